import { grown } from "@leveret/runtime/internal";
import type { Weights } from "../../weights/weights.js";
import { softmax } from "../experts/softmax.js";
import { Encoder, type FeatureList } from "../features/encoder.js";
import { RowReader } from "../features/row-reader.js";
import { Classes, type ClassPrediction } from "../labels.js";
import type { OnlineExport } from "./format.js";
import { readExport } from "./read-export.js";

/** Predicts from the export of an `OnlineClassifier` or an `OnlineRegressor`. It cannot learn. */
export class ExportedOnlineModel<Prediction extends ClassPrediction | number = ClassPrediction> {
  readonly #model: OnlineExport;
  readonly #tables: readonly Weights[];
  readonly #reader: RowReader;
  readonly #encoder: Encoder;
  readonly #classes: Classes | undefined;
  readonly #scores: Float64Array;
  #positions = new Uint32Array(0);

  private constructor(bytes: Uint8Array) {
    const [model, tables] = readExport<OnlineExport>(bytes, "online");
    this.#model = model;
    this.#tables = tables;
    this.#reader = new RowReader(model.fields);
    this.#encoder = new Encoder(model.schema);
    this.#classes = model.classes && new Classes(model.classes);
    this.#scores = new Float64Array(model.linear.length);
  }

  /**
   * Opens what `exportModel` gave. Bytes have no type, so for a regressor write `ExportedOnlineModel.load<number>(bytes)`.
   * Throws a `ModelError` if the bytes are damaged or hold something else.
   */
  static load<Prediction extends ClassPrediction | number = ClassPrediction>(
    bytes: Uint8Array,
  ): ExportedOnlineModel<Prediction> {
    return new ExportedOnlineModel(bytes);
  }

  /** Predicts in the same form as the model did. Throws a `DataError` that names the field of a value that cannot be used. */
  predict(features: object): Prediction {
    const scores = this.#scores;
    const { dense, main, crossed } = this.#encoder;
    this.#encoder.encode(this.#reader.read(features));
    for (const [submodel, linear] of this.#model.linear.entries()) {
      scores[submodel] = linear.reduce((sum, weight, place) => sum + weight * dense[place], 0);
      if (submodel < this.#model.firstSubmodel) continue;
      scores[submodel] += this.#dot(main, this.#tables[0], submodel) + this.#dot(crossed, this.#tables[1], submodel);
    }
    if (!this.#classes) return scores[0] as Prediction;
    softmax(scores, scores.length);
    return this.#classes.prediction(scores) as Prediction;
  }

  #dot({ hashes, values, size }: FeatureList, weights: Weights, submodel: number): number {
    const positions = grown(this.#positions, size);
    this.#positions = positions;
    weights.locate(hashes, 0, size, submodel, positions, false);
    let sum = 0;
    for (let at = 0; at < size; at++) sum += values[at] * weights.data[positions[at]];
    return sum;
  }
}
