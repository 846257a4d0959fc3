import { DataError } from "@leveret/runtime/internal";
import type { ftrlOptions } from "../optimizers/ftrl/ftrl.js";
import { gradientDescent } from "../optimizers/gd/gd.js";
import { coreOptions } from "../options/core-options.js";
import type { OptionsOfAll } from "../options/option.js";
import type { LineParser } from "../parsers/common/line-parser.js";
import { TextParser } from "../parsers/text/text-parser.js";
import { binary } from "../reductions/scalar/binary.js";
import { scorer } from "../reductions/scalar/scorer.js";
import type { Catalog } from "../stack/reduction.js";
import { BaseLearner } from "./base-learner.js";
import type { KindTable, RowOf } from "./learner-kinds.js";
import type { LearnerSetup } from "./optional-reductions.js";

/** Only text is refused, so that a model which was trained on JSON or CSV still loads, and takes objects. */
function unavailableParser(syntax: string): LineParser {
  return {
    parseLine(): never {
      throw new DataError(`LinearLearner takes objects and VW text; use Learner for --${syntax}`);
    },
  };
}

const catalog = {
  options: coreOptions,
  reductions: [binary, scorer, gradientDescent],
  parserFor: ({ syntax }, builder) => ({
    parser: syntax === "text" ? new TextParser(builder) : unavailableParser(syntax),
  }),
} as const satisfies Catalog;

export interface LinearLearnerOptions extends OptionsOfAll<[...typeof catalog.options, typeof ftrlOptions]> {}

type Scalar = RowOf<KindTable, "scalar">;

/**
 * A `Learner` for regression and two classes, with the default optimizer. Flags can turn on any reduction while a
 * program runs, so a bundle of `Learner` holds them all. This one leaves them out, with the parsers of JSON and CSV.
 * Its numbers and models are the same. It takes the FTRL optimizers too, given the import of `leveret/ftrl`.
 */
export class LinearLearner extends BaseLearner<
  Scalar["input"],
  Scalar["label"],
  Scalar["prediction"],
  LinearLearnerOptions
> {
  /** Takes typed options, or VW's flags. Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options?: LinearLearnerOptions | string, hooks?: LearnerSetup);
  /** @internal */
  constructor(options: LinearLearnerOptions | string, hooks: LearnerSetup, model: Uint8Array);
  constructor(options: LinearLearnerOptions | string = {}, hooks: LearnerSetup = {}, model?: Uint8Array) {
    super(catalog, options, hooks, model);
  }

  /**
   * Opens what `save` or `getModel` gave, or a native VW model. `options` add to those stored.
   * Throws a `ModelError` if the bytes are damaged, or the model needs a reduction that this class lacks.
   */
  static load(model: Uint8Array, options: LinearLearnerOptions | string = {}, hooks: LearnerSetup = {}): LinearLearner {
    return new LinearLearner(options, hooks, model ?? null);
  }
}
