import { expf } from "../../losses/expf.js";
import type { ModelFields } from "../../model/fields.js";

const f32 = Math.fround;

/** An expert of AdaNormalHedge: Luo and Schapire, "Achieving All with No Parameters", 2015. */
export class Expert {
  #regret = 0;
  #squares = 0;
  weight = 1;

  /** `regret` is how much less its loss was than the mix's. */
  add(regret: number, importance: number): void {
    this.#regret = f32(this.#regret + f32(regret * importance));
    this.#squares = f32(this.#squares + f32(f32(regret * regret) * importance));
    const lead = this.#regret;
    const scale = f32(3 * this.#squares);
    this.weight = lead > 0 && scale !== 0 ? f32(f32(2 * lead * expf(f32(f32(lead * lead) / scale))) / scale) : 0;
  }

  state(fields: ModelFields): void {
    this.#regret = fields.field("", "float32", this.#regret, ":");
    this.#squares = fields.field("", "float32", this.#squares, ":");
    this.weight = fields.field("", "float32", this.weight, ":");
  }
}

/** What is known of one id. */
export class Marginal {
  labelSum: number;
  weightSum: number;
  /** Under `--compete`: the id's mean, and the model on the id's examples. */
  readonly experts: readonly [Expert, Expert] | undefined;
  /** For `--invert_hash`. */
  name: string | undefined = undefined;

  constructor(labelSum: number, weightSum: number, competes: boolean) {
    this.labelSum = labelSum;
    this.weightSum = weightSum;
    this.experts = competes ? [new Expert(), new Expert()] : undefined;
  }

  get mean(): number {
    return f32(this.labelSum / this.weightSum);
  }
}

/** Reads or writes the ids by index, in VW's format. */
export function marginalsState(
  fields: ModelFields,
  marginals: Map<number, Marginal>,
  competes: boolean,
  showsNames: boolean,
): void {
  const written = [...marginals].sort(([a], [b]) => a - b);
  const each = (title: string, showsName: boolean, describe: (marginal: Marginal) => void): void => {
    for (let at = 0, count = fields.field(`${title} size = `, "uint64", written.length); at < count; at++) {
      let [index, marginal] = written[at] ?? [];
      if (showsName && !fields.reading && marginal.name !== undefined) fields.output.text(`${marginal.name}:`);
      else index = fields.field("", "uint64", index, ":");
      marginal = marginals.get(index) ?? new Marginal(0, 0, competes);
      marginals.set(index, marginal);
      describe(marginal);
    }
  };
  each("marginals", showsNames, (marginal) => {
    marginal.labelSum = fields.field("", "float64", marginal.labelSum, ":");
    marginal.weightSum = fields.field("", "float64", marginal.weightSum);
  });
  if (!competes) return;
  each("expert_state", false, ({ experts = [] }) => {
    for (const expert of experts) expert.state(fields);
  });
}
