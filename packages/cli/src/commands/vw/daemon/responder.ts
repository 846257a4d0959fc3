import { type Engine, Feed, Output, type Sink, saveCommandAt } from "@leveret/learner/internal";
import { ChunkParser } from "@leveret/learner/internal-node";
import { decodeUtf8, LeveretError, located } from "@leveret/runtime/internal";
import type { RequestHandler, RequestRules } from "./request-reader.js";

/** Forms that are save commands in every input format. In VW, `save |` is not one. */
const PLAIN_SAVE = /^(?:'?(save(?:_[^|]*)?)\s*(?:\|\s*)?|\{\s*"_tag"\s*:\s*"(save(?:_[^"]*)?)"\s*\}\s*)$/;

/** Runs the requests of all clients on one engine, and gives each exactly one reply: a prediction or an error. */
export class Responder implements Omit<RequestHandler, "http"> {
  readonly rules: RequestRules;
  /** Where replies go: to the client whose turn it is. */
  sink: Sink = () => {};
  readonly #output = new Output((bytes) => this.sink(bytes));
  readonly #engine: Engine;
  readonly #parser: ChunkParser;
  readonly #feed: Feed;
  readonly #saveModel: () => void;
  /** An error ends as a prediction does, so that a client reads both in the same way. */
  readonly #ending: string;
  #isAnswered = false;

  constructor(engine: Engine, maxBytes: number, saveModel: () => void) {
    const { task, stack, format } = engine;
    this.rules = {
      multiline: task.multiline && format.syntax === "text",
      maxBytes,
      saveCommandIn: (line) => this.#saveCommandIn(line),
    };
    this.#engine = engine;
    this.#parser = new ChunkParser(format);
    this.#saveModel = saveModel;
    this.#ending = task.multiline && stack.layers[0].reduction.name !== "search" ? "\n\n" : "\n";
    this.#feed = new Feed(engine, {
      learning: stack.training,
      stats: stack.stats,
      onExample: (examples) => {
        task.writePrediction(examples, this.#output);
        this.#isAnswered = true;
      },
    });
  }

  example(bytes: Uint8Array, length: number, line: number): void {
    const { objective } = this.#engine.stack;
    const { min, max } = objective;
    this.#isAnswered = false;
    try {
      const batch = this.#parser.parse({ bytes, length });
      this.#feed.start(undefined, line - 1);
      this.#feed.consume(batch, true);
      if (!this.#isAnswered) this.refuse(batch.problems.at(-1)?.message ?? "there is no example here", line);
    } catch (error) {
      // The label range is widened before the features are expanded, which can fail.
      Object.assign(objective, { min, max });
      this.#report(error);
    }
  }

  /** As in VW, a save that succeeds has no reply. */
  save(namesFile: boolean, line: number): void {
    try {
      if (namesFile) this.refuse("a client cannot name a file; the tag save writes to the daemon's own", line);
      else this.#saveModel();
    } catch (error) {
      this.#report(error, line);
    }
  }

  tooLong(line: number): void {
    this.refuse(`the example is longer than ${this.rules.maxBytes} bytes; see --max_example_bytes`, line);
  }

  refuse(message: string, line?: number): void {
    this.#output.text(`error: ${located(message, undefined, line).replace(/[\r\n]/g, " ")}${this.#ending}`);
  }

  flush(): void {
    this.#output.flush();
  }

  #saveCommandIn(line: Uint8Array): string | undefined {
    const plain = PLAIN_SAVE.exec(decodeUtf8(line, 0, line.length));
    if (plain) return plain[1] ?? plain[2];
    const batch = this.#parser.parse({ bytes: line, length: line.length });
    // A JSON line can hold several examples, the first of which may have no features.
    return batch.size === 1 ? saveCommandAt(batch, 0) : undefined;
  }

  #report(error: unknown, line?: number): void {
    if (!(error instanceof LeveretError)) throw error;
    this.refuse(error.message, line);
  }
}
