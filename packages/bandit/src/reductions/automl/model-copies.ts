import {
  formatGeneral,
  type Option,
  type OptionGroup,
  type Settings,
  type Stack,
  type SubmodelSources,
  weightOptions,
} from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { automlOptions, comparisonOptions, epsilonDecayOptions } from "../../options/automl-options.js";
import { banditOptions } from "../../options/options.js";

/** What `--automl` and `--epsilon_decay` share: copies of the base, side by side in the weights, that are compared. */
export class ModelCopies {
  readonly count: number;
  readonly #stack: Stack;
  readonly #flag: string;
  /** The submodels of one copy. */
  readonly #width: number;
  /** The sets of copies that the layers above have asked for. */
  readonly #sets: number;
  readonly #rewardSign: number;

  /** Call it before the base is built. */
  static check(settings: Settings, option: Option): void {
    const { cb, cbExplore, cbify } = banditOptions;
    settings.refuseTogether(option, weightOptions.sparseWeights, cb, cbExplore, cbify);
  }

  constructor(stack: Stack, option: Option, count: number, width: number) {
    this.count = count;
    this.#stack = stack;
    this.#flag = `--${option.flag}`;
    this.#width = width;
    this.#sets = stack.copiesAbove;
    this.#rewardSign = stack.settings.get(comparisonOptions.rewardAsCost) ? 1 : -1;
  }

  /** Warns of a reward outside 0 to 1, for which the confidence bounds do not hold. */
  rewardOf({ cost }: Outcome): number {
    const reward = this.#rewardSign * cost;
    if (reward >= 0 && reward <= 1) return reward;
    const range = this.#rewardSign < 0 ? "-1 to 0" : "0 to 1";
    this.#stack.advise(
      "reward-range",
      `${this.#flag} can compare models only on costs from ${range}, and one is ${formatGeneral(cost)}; shift and scale the costs`,
    );
    return reward;
  }

  clear(copy: number): void {
    const { data } = this.#stack.model.weights;
    this.#forEachRun(copy, copy, (start, _, length) => {
      for (let at = start; at < start + length; at++) data[at] = 0;
    });
  }

  copy(from: number, to: number): void {
    const { data } = this.#stack.model.weights;
    this.#forEachRun(from, to, (source, target, length) => {
      // A page that is only ever read takes no memory.
      for (let at = 0; at < length; at++)
        if (data[target + at] !== data[source + at]) data[target + at] = data[source + at];
    });
  }

  swap(first: number, second: number): void {
    const { data } = this.#stack.model.weights;
    this.#forEachRun(first, second, (one, other, length) => {
      for (let at = 0; at < length; at++) {
        const kept = data[one + at];
        data[one + at] = data[other + at];
        data[other + at] = kept;
      }
    });
  }

  /** Visits the floats of two copies under each feature, with their optimizer's state. */
  #forEachRun(first: number, second: number, visit: (first: number, second: number, length: number) => void): void {
    const { data, width, stride } = this.#stack.model.weights;
    const length = this.#width * stride;
    const rowLength = width * stride;
    for (let set = 0; set < this.#sets; set++) {
      const start = set * this.count * length;
      for (let row = 0; row + rowLength <= data.length; row += rowLength) {
        visit(row + start + first * length, row + start + second * length, length);
      }
    }
  }

  /** Edits the settings into those of a model that is one copy alone, without this group of options. */
  keepOnly(copy: number, settings: Settings, group: OptionGroup): SubmodelSources {
    for (const option of Object.values(group)) settings.delete(option);
    if (!settings.has(automlOptions.automl) && !settings.has(epsilonDecayOptions.epsilonDecay)) {
      for (const option of Object.values(comparisonOptions)) settings.delete(option);
    }
    const width = this.#width;
    return (submodel) => [(Math.floor(submodel / width) * this.count + copy) * width + (submodel % width)];
  }
}
