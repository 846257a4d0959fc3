import { expf } from "../../losses/expf.js";
import type { ModelFields } from "../../model/fields.js";
import { KeyedRows } from "../keyed-rows.js";

const f32 = Math.fround;

// An id's numbers. Under `--compete` two experts follow: the id's mean, and the model on the id's examples.
const LABEL_SUM = 0;
const WEIGHT_SUM = 1;
export const MEAN_EXPERT = 2;
export const MODEL_EXPERT = 5;
// The numbers of an expert of AdaNormalHedge: Luo and Schapire, "Achieving All with No Parameters", 2015.
const REGRET = 0;
const SQUARES = 1;
const WEIGHT = 2;
const NEW_EXPERT = [0, 0, 1];

/** What is known of each id, by its index. */
export class MarginalTable extends KeyedRows {
  /** For `--invert_hash`. */
  readonly names = new Map<number, string>();
  readonly #competes: boolean;

  constructor(labelSum: number, weightSum: number, competes: boolean) {
    super([labelSum, weightSum, ...(competes ? [...NEW_EXPERT, ...NEW_EXPERT] : [])]);
    this.#competes = competes;
  }

  mean(row: number): number {
    return f32(this.data[row + LABEL_SUM] / this.data[row + WEIGHT_SUM]);
  }

  /** `kept` is the share of the earlier labels' weight that is left. */
  addLabel(row: number, label: number, importance: number, kept: number): void {
    const { data } = this;
    data[row + LABEL_SUM] = data[row + LABEL_SUM] * kept + f32(label * importance);
    data[row + WEIGHT_SUM] = data[row + WEIGHT_SUM] * kept + importance;
  }

  /** `expert` is a row plus `MEAN_EXPERT` or `MODEL_EXPERT`. */
  weightOf(expert: number): number {
    return this.data[expert + WEIGHT];
  }

  /** `regret` is how much less the expert's loss was than the mix's. */
  addRegret(expert: number, regret: number, importance: number): void {
    const { data } = this;
    const lead = f32(data[expert + REGRET] + f32(regret * importance));
    const squares = f32(data[expert + SQUARES] + f32(f32(regret * regret) * importance));
    const scale = f32(3 * squares);
    data[expert + REGRET] = lead;
    data[expert + SQUARES] = squares;
    data[expert + WEIGHT] =
      lead > 0 && scale !== 0 ? f32(f32(2 * lead * expf(f32(f32(lead * lead) / scale))) / scale) : 0;
  }

  /** Reads or writes the ids in VW's format. */
  state(fields: ModelFields, showsNames: boolean): void {
    const written = this.keys();
    const each = (title: string, showsName: boolean, describe: (data: Float64Array, row: number) => void): void => {
      for (let at = 0, count = fields.field(`${title} size = `, "uint64", written.length); at < count; at++) {
        let index = written[at];
        const name = showsName ? this.names.get(index) : undefined;
        if (name !== undefined && !fields.reading) fields.output.text(`${name}:`);
        else index = fields.field("", "uint64", index, ":");
        const row = this.add(index);
        describe(this.data, row);
      }
    };
    each("marginals", showsNames, (data, row) => {
      data[row + LABEL_SUM] = fields.field("", "float64", data[row + LABEL_SUM], ":");
      data[row + WEIGHT_SUM] = fields.field("", "float64", data[row + WEIGHT_SUM]);
    });
    if (!this.#competes) return;
    each("expert_state", false, (data, row) => {
      for (let at = row + MEAN_EXPERT; at <= row + MODEL_EXPERT + WEIGHT; at++)
        data[at] = fields.field("", "float32", data[at], ":");
    });
  }
}
