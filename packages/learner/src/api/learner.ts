import type { OptionsOfAll } from "../options/option.js";
import { BaseLearner, type LearnerHooks } from "./base-learner.js";
import { catalog } from "./catalog.js";
import type { ClassIn, KindIn, KindTable, LearnerKind, OnlyKnown, RowOf } from "./learner-kinds.js";

export interface LearnerOptions extends OptionsOfAll<typeof catalog.options> {}

/** An online learner with Vowpal Wabbit's numbers. `Class` is `number`, or the names in `namedLabels`. */
export interface Learner<Kind extends LearnerKind = "scalar", Class extends number | string = number>
  extends BaseLearner<
    RowOf<KindTable<Class>, Kind>["input"],
    RowOf<KindTable<Class>, Kind>["label"],
    RowOf<KindTable<Class>, Kind>["prediction"]
  > {}

interface LearnerConstructor {
  /** Takes typed options, or VW's flags. The types of labels and predictions follow from them. */
  new <const Options extends LearnerOptions | string = "">(
    options?: Options & NoInfer<OnlyKnown<Options, LearnerOptions>>,
    hooks?: LearnerHooks,
  ): Learner<KindIn<KindTable, Options>, ClassIn<Options>>;
  new (options?: LearnerOptions | string, hooks?: LearnerHooks): Learner;

  /**
   * Opens what `save` or `getModel` gave, or a native VW model. `options` add to those stored. Bytes have no type, so
   * state any kind but the scalar one: `Learner.load<"multiclass">(bytes)`.
   */
  load<Kind extends LearnerKind = "scalar", Class extends number | string = number>(
    model: Uint8Array,
    options?: LearnerOptions | string,
    hooks?: LearnerHooks,
  ): Learner<Kind, Class>;
}

// A class's constructor cannot choose the type arguments of its instances, so the types are declared apart from it.
export const Learner = class Learner extends BaseLearner<unknown, unknown, unknown> {
  constructor(options: LearnerOptions | string = {}, hooks: LearnerHooks = {}, model?: Uint8Array) {
    super(catalog, options, hooks, model);
  }

  static load(model: Uint8Array, options: LearnerOptions | string = {}, hooks: LearnerHooks = {}): Learner {
    return new Learner(options, hooks, model ?? null);
  }
} as LearnerConstructor;
