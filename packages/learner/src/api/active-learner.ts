import { OptionError } from "@leveret/runtime/internal";
import type { ExampleFeatures } from "../examples/values.js";
import { activeOptions } from "../reductions/active/active-options.js";
import type { ActivePrediction } from "../reductions/active/active-task.js";
import { BaseLearner } from "./base-learner.js";
import { catalog } from "./catalog.js";
import type { LearnerOptions } from "./learner.js";
import type { LearnerSetup } from "./optional-reductions.js";

export type ActiveLearnerOptions = Omit<LearnerOptions, "active" | "simulation" | "direct" | "activeCover">;

/** A binary classifier that chooses which labels to ask for: `consider` each example, and `learn` the answers. */
export class ActiveLearner extends BaseLearner<
  ExampleFeatures,
  number | boolean,
  ActivePrediction,
  ActiveLearnerOptions
> {
  /** Takes typed options, or VW's flags. Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options?: ActiveLearnerOptions | string, hooks?: LearnerSetup);
  /** @internal */
  constructor(options: ActiveLearnerOptions | string, hooks: LearnerSetup, model: Uint8Array);
  constructor(options: ActiveLearnerOptions | string = {}, hooks: LearnerSetup = {}, model?: Uint8Array) {
    super(catalog, typeof options === "string" ? `--active ${options}` : { ...options, active: true }, hooks, model);
    const mode = [activeOptions.simulation, activeOptions.direct].find((option) => this.settings.has(option));
    if (mode) throw new OptionError(`an ActiveLearner cannot be used with --${mode.flag}; a Learner can`);
  }

  /**
   * Opens what an active learner's `save` or `getModel` gave. `options` add to those stored.
   * Throws a `ModelError` if the bytes are damaged or are not such a model.
   */
  static load(model: Uint8Array, options: ActiveLearnerOptions | string = {}, hooks: LearnerSetup = {}): ActiveLearner {
    return new ActiveLearner(options, hooks, model ?? null);
  }

  /**
   * Says whether an example's label is worth asking for. If it is, pass the answer to `learn` with the importance
   * given here. Unlike `predict`, this counts the example as seen and uses up a random draw.
   * Throws a `DataError` if a feature cannot be used.
   */
  consider(input: ExampleFeatures | string): ActivePrediction {
    return this.observe(input);
  }
}
