import { type Engine, SingleRunner } from "@leveret/learner/internal";
import { errorOf, notPlainData, type Request, type Scorer } from "./messages.js";
import { answer } from "./scorer.js";

/** Answers on the calling thread, where no worker thread can start. */
export class LocalScorer implements Scorer {
  readonly load = 0;
  readonly #runner: SingleRunner;

  constructor(engine: Engine) {
    this.#runner = new SingleRunner(engine);
  }

  async ask(request: Request): Promise<unknown[]> {
    let copy: Request;
    try {
      // A worker gets a copy, so this gives the same answers and refuses the same inputs.
      copy = structuredClone(request);
    } catch (error) {
      throw notPlainData(error);
    }
    const reply = answer(this.#runner, copy);
    if (!Array.isArray(reply)) throw errorOf(reply);
    return reply;
  }

  async retire(): Promise<void> {}
}
