import { DataError, grown } from "@leveret/runtime/internal";
import { type Expansion, expansionOf } from "../../examples/expansion.js";
import type { Features } from "../../examples/features.js";
import { links, toProbabilities } from "../../losses/links.js";
import { ExampleWriter } from "../../parsers/example-writer.js";
import { TextParser } from "../../parsers/text/text-parser.js";
import type { Weights } from "../../weights/weights.js";
import type { LearnerExport } from "./format.js";
import { readExport } from "./read-export.js";

/** Predicts from the export of a linear `Learner`. It cannot learn. */
export class ExportedLearner<Prediction = number> {
  readonly #model: LearnerExport;
  readonly #weights: Weights;
  readonly #writer: ExampleWriter;
  readonly #expansion: Expansion;
  readonly #scores: Float32Array;
  #positions = new Uint32Array(0);

  private constructor(bytes: Uint8Array) {
    const [model, [weights]] = readExport<LearnerExport>(bytes, "learner");
    const format = { syntax: "text", rules: model.features } as const;
    this.#model = model;
    this.#weights = weights;
    this.#writer = new ExampleWriter(format, (_, builder) => ({ parser: new TextParser(builder) }));
    this.#expansion = expansionOf(model.expansion);
    this.#scores = new Float32Array(model.classes?.length ?? 1);
  }

  /**
   * Opens what `exportModel` gave. Bytes have no type, so state any prediction but a number, as in
   * `ExportedLearner.load<number[]>(bytes)`. Throws a `ModelError` if the bytes are damaged or hold something else.
   */
  static load<Prediction = number>(bytes: Uint8Array): ExportedLearner<Prediction> {
    return new ExportedLearner(bytes);
  }

  /** Predicts as the learner did, for an object or a line of VW's text. Throws a `DataError` if it cannot be read. */
  predict(input: object | string): Prediction {
    const [model, weights, expansion, scores] = [this.#model, this.#weights, this.#expansion, this.#scores];
    expansion.loadFirstPart(this.#read(input));
    scores.fill(0);
    do {
      const { hashes, values, start, end } = expansion;
      const positions = grown(this.#positions, end);
      this.#positions = positions;
      for (let submodel = 0; submodel < scores.length; submodel++) {
        weights.locate(hashes, start, end, submodel, positions, false);
        for (let at = start; at < end; at++) scores[submodel] += values[at] * weights.data[positions[at]];
      }
    } while (expansion.loadNextPart());
    for (const [at, score] of scores.entries()) {
      const bounded = Math.min(Math.max(score || 0, model.min ?? -Infinity), model.max ?? Infinity);
      scores[at] = links[model.link]?.(bounded) ?? bounded;
    }
    return present(model, scores) as Prediction;
  }

  #read(input: unknown): Features {
    const { batch } = this.#writer;
    const { syntax } = this.#model;
    batch.clear();
    if (typeof input !== "string") this.#writer.object(input, "");
    else if (syntax === "text") this.#writer.text(input);
    else throw new DataError(`the export of a --${syntax} learner takes objects, not text`);
    const problem = batch.problems.find(({ severity }) => severity === undefined || severity === "fatal");
    if (problem) throw new DataError(problem.message);
    if (batch.size !== 1 || batch.endsBlank) throw new DataError("expected one example");
    return batch.features;
  }
}

function present({ output, classes = [] }: LearnerExport, scores: Float32Array): unknown {
  if (output === "score") return scores[0];
  if (output === "sign") return scores[0] > 0 ? 1 : -1;
  if (output === "class") return classes[scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0)];
  if (output === "probabilities") toProbabilities(scores, scores.length);
  return typeof classes[0] === "string"
    ? Object.fromEntries(classes.map((name, at) => [name, scores[at]]))
    : [...scores];
}
