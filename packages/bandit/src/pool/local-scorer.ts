import { type Engine, SingleRunner } from "@leveret/learner/internal";
import { errorOf, notPlainData, type Request, type Scorer } from "./messages.js";
import { portableRequest } from "./own-fields.js";
import { answer } from "./scorer.js";

/** Answers on the calling thread, where no worker thread can start. */
export class LocalScorer implements Scorer {
  readonly load = 0;
  readonly #runner: SingleRunner;
  readonly #hasFields: boolean;

  constructor(engine: Engine) {
    this.#runner = new SingleRunner(engine);
    this.#hasFields = engine.format.rules.fields !== undefined;
  }

  async ask(request: Request): Promise<unknown[]> {
    const portable = portableRequest(request, this.#hasFields);
    let copy: Request;
    try {
      // A worker gets a copy, so this gives the same answers and refuses the same inputs.
      copy = structuredClone(portable);
    } catch (error) {
      throw notPlainData(error);
    }
    const reply = answer(this.#runner, copy);
    if (!Array.isArray(reply)) throw errorOf(reply);
    return reply;
  }

  async retire(): Promise<void> {}
}
