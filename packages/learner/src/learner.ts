import { BaseLearner, type LearnerHooks } from "./base-learner.js";
import { catalog } from "./catalog.js";
import type { OptionsOf } from "./options/option.js";
import type { FeatureObject, FeatureVector } from "./parsers/object-hasher.js";

type Merged<Groups> = Groups extends readonly [infer First, ...infer Rest] ? OptionsOf<First> & Merged<Rest> : unknown;

export interface LearnerOptions extends Merged<typeof catalog.options> {}

/** An online learner with Vowpal Wabbit's numbers. */
export class Learner extends BaseLearner<FeatureObject | FeatureVector, number | boolean, number> {
  /** Takes typed options, or VW's flags. */
  constructor(options?: LearnerOptions | string, hooks?: LearnerHooks);
  /** @internal */
  constructor(options: LearnerOptions | string, hooks: LearnerHooks, model: Uint8Array);
  constructor(options: LearnerOptions | string = {}, hooks: LearnerHooks = {}, model?: Uint8Array) {
    super(catalog, options, hooks, model);
  }

  /** Opens what `save` or `getModel` gave, or a native VW model. `options` add to those stored. */
  static load(model: Uint8Array, options: LearnerOptions | string = {}, hooks: LearnerHooks = {}): Learner {
    return new Learner(options, hooks, model ?? null);
  }
}
