import { newSchema } from "./experts/ensemble.js";
import { NumberEnsemble } from "./experts/number-ensemble.js";
import { loadEnsemble } from "./experts/saved-ensemble.js";
import type { FieldExplanation } from "./explain.js";
import type { Row } from "./features/row.js";
import { checkNumber } from "./labels.js";
import type { Drift } from "./monitor/loss-log.js";
import { NumberTracker, type RegressorMetrics } from "./monitor/number-tracker.js";
import { type Forecast, loadingOptions, OnlineModel, readOptions } from "./online-model.js";
import { type OnlineRegressorOptions, REGRESSOR_PARAMS } from "./params.js";
import type { Sections } from "./sections.js";

const KIND = "online regressor";

/**
 * Predicts a number from an object, and learns row by row with no settings. It follows change, resists outliers, and
 * reports how well it is doing. It predicts 0 until it has had a label.
 */
export class OnlineRegressor extends OnlineModel<number, number> {
  /** @internal */
  override readonly ensemble: NumberEnsemble;
  /** @internal */
  override readonly tracker: NumberTracker;

  /** Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options: OnlineRegressorOptions = {}) {
    const [values, saved] = readOptions("OnlineRegressor", REGRESSOR_PARAMS, options);
    super(KIND, values, saved);
    this.ensemble = new NumberEnsemble(values.bits, saved?.json("schema") ?? newSchema());
    this.tracker = new NumberTracker(values.window, saved?.json("monitor"), saved?.numbers("window", Float64Array));
    if (!saved) return;
    loadEnsemble(this.ensemble, 1, saved);
    this.ensemble.errors = saved.json("errors");
  }

  /**
   * Opens what `save` gave. Give the hooks again in `options`; any others replace those stored, except that `bits`,
   * `fields` and `window` cannot change. Throws a `ModelError` if the bytes are damaged or hold something else.
   */
  static load(bytes: Uint8Array, options: OnlineRegressorOptions = {}): OnlineRegressor {
    return new OnlineRegressor(loadingOptions("OnlineRegressor", KIND, bytes, options));
  }

  /** How well the model has predicted the latest labels, beside a constant guess. */
  get metrics(): RegressorMetrics {
    this.settle();
    return this.tracker.metrics();
  }

  /** Each field's share of the prediction for this row, which is the `score`. Throws a `DataError` as `learn` does. */
  explain(features: object): FieldExplanation {
    return this.explainRow(features, () => [[0, 1]]);
  }

  /** @internal */
  protected override checkLabel(label: unknown): void {
    checkNumber(label, "label");
  }

  /** @internal */
  protected override predicted(): number[] {
    return [this.ensemble.prediction];
  }

  /** @internal */
  protected override present(predicted: ArrayLike<number>): number {
    return predicted[0];
  }

  /** @internal */
  protected override update(row: Row, label: number, forecast: Forecast | undefined): Drift | undefined {
    const drift = this.tracker.add(forecast?.prediction[0] ?? this.ensemble.prediction, label);
    this.ensemble.learn(row, label, forecast?.scores);
    return drift;
  }

  /** @internal */
  protected override saveOwn(sections: Sections): void {
    sections.setJson("errors", this.ensemble.errors);
  }
}
