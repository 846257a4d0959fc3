// The class `Learner` and its typing, for any catalog. The learner and bandit packages each make theirs from it.
import type { Catalog } from "../stack/reduction.js";
import { BaseLearner } from "./base-learner.js";
import type { ClassIn, KindIn, OnlyKnown, RowOf } from "./learner-kinds.js";
import type { LearnerSetup } from "./optional-reductions.js";

/** A learner whose input, label and prediction are those of one row of a table of kinds. */
export type LearnerOfKind<
  Table extends readonly { input: unknown; label: unknown; prediction: unknown }[],
  Kind,
  Options,
> = BaseLearner<RowOf<Table, Kind>["input"], RowOf<Table, Kind>["label"], RowOf<Table, Kind>["prediction"], Options>;

/**
 * One package's types. TypeScript cannot take a generic type as an argument, so `instance` is written in terms of
 * `this["kind"]` and `this["class"]`, which `Instance` narrows.
 */
export interface LearnerTypes {
  options: object;
  table: unknown;
  kind: string;
  class: number | string;
  instance: unknown;
}

type Instance<Types extends LearnerTypes, Kind, Class> = (Types & { kind: Kind; class: Class })["instance"];

/** A class's constructor cannot choose the type arguments of its instances, so these are declared apart from it. */
export interface LearnerConstructor<Types extends LearnerTypes> {
  /**
   * Takes typed options, or VW's flags. The types of labels and predictions follow from them. Throws an OptionError
   * for an option that is unknown, out of range or in conflict with another.
   */
  new <const Options extends Types["options"] | string = "">(
    options?: Options & NoInfer<OnlyKnown<Options, Types["options"]>>,
    hooks?: LearnerSetup,
  ): Instance<Types, KindIn<Types["table"], Options>, ClassIn<Options>>;
  new (options?: Types["options"] | string, hooks?: LearnerSetup): Instance<Types, "scalar", number>;

  /**
   * Opens what `save` or `getModel` gave, or a native VW model. `options` add to those stored. Bytes have no type, so
   * state any kind but the scalar one: `Learner.load<"multiclass">(bytes)`. Throws a ModelError if they are damaged.
   */
  load<Kind extends Types["kind"] = "scalar", Class extends number | string = number>(
    model: Uint8Array,
    options?: Types["options"] | string,
    hooks?: LearnerSetup,
  ): Instance<Types, Kind, Class>;
}

export function learnerClass<Types extends LearnerTypes>(catalog: Catalog): LearnerConstructor<Types> {
  return class Learner extends BaseLearner<unknown, unknown, unknown> {
    constructor(options: object | string = {}, hooks: LearnerSetup = {}, model?: Uint8Array) {
      super(catalog, options, hooks, model);
    }

    static load(model: Uint8Array, options: object | string = {}, hooks: LearnerSetup = {}): Learner {
      // The engine refuses null, where undefined would make a new model.
      return new Learner(options, hooks, model ?? null);
    }
  } as LearnerConstructor<Types>;
}
