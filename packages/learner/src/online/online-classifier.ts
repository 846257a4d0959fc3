import { DataError, described, quoted } from "@leveret/runtime/internal";
import { ClassEnsemble } from "./experts/class-ensemble.js";
import { newSchema } from "./experts/ensemble.js";
import { loadEnsemble } from "./experts/saved-ensemble.js";
import type { FieldExplanation } from "./explain.js";
import type { Row } from "./features/row.js";
import { Classes, type ClassLabel, type ClassPrediction } from "./labels.js";
import { type ClassifierMetrics, ClassTracker } from "./monitor/class-tracker.js";
import type { Drift } from "./monitor/loss-log.js";
import { type Forecast, loadingOptions, OnlineModel, readOptions } from "./online-model.js";
import { CLASSIFIER_PARAMS, type OnlineClassifierOptions } from "./params.js";
import type { Sections } from "./sections.js";

/** `score` is the log odds of `label` against `versus`. Either is undefined if the model knows too few classes. */
export interface ClassExplanation<Label extends ClassLabel = ClassLabel> extends FieldExplanation {
  readonly label: Label | undefined;
  /** The most probable of the other classes. */
  readonly versus: Label | undefined;
}

const KIND = "online classifier";
/** By this row, the labels show whether they are classes, and whether `sampled` names them. */
const CHECKED_ROW = 256;

/**
 * Predicts a class from an object, and learns row by row with no settings. A new class may come at any time. It follows
 * change, takes late labels, and reports how well it is doing.
 */
export class OnlineClassifier<Label extends ClassLabel = ClassLabel> extends OnlineModel<
  Label,
  ClassPrediction<Label>
> {
  /** @internal */
  override readonly ensemble: ClassEnsemble;
  /** @internal */
  readonly classes: Classes;
  /** @internal */
  override readonly tracker: ClassTracker;
  readonly #rates: ReadonlyMap<string, number>;
  /** The log of each class's rate. */
  readonly #offsets: number[];

  /** Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options: OnlineClassifierOptions = {}) {
    const [values, saved] = readOptions("OnlineClassifier", CLASSIFIER_PARAMS, options);
    super(KIND, { ...values, defaultLabel: values.defaultLabel as Label | undefined }, saved);
    this.ensemble = new ClassEnsemble(values.bits, saved?.json("schema") ?? newSchema());
    this.classes = new Classes(saved?.json("classes"));
    this.tracker = new ClassTracker(values.window, saved?.json("monitor"), saved?.numbers("window", Float64Array));
    this.#rates = new Map(Object.entries(values.sampled ?? {}));
    this.#offsets = this.classes.names.map((name) => this.#offsetOf(name));
    if (saved) {
      loadEnsemble(this.ensemble, this.classes.labels.length, saved);
      this.ensemble.shares = saved.json("shares");
    }
    if (values.defaultLabel !== undefined) this.#indexOf(values.defaultLabel);
  }

  /**
   * Opens what `save` gave. Give the hooks again in `options`; any others replace those stored, except that `bits`,
   * `fields` and `window` cannot change. Throws a `ModelError` if the bytes are damaged or hold something else.
   */
  static load<Label extends ClassLabel = ClassLabel>(
    bytes: Uint8Array,
    options: OnlineClassifierOptions = {},
  ): OnlineClassifier<Label> {
    return new OnlineClassifier(loadingOptions("OnlineClassifier", KIND, bytes, options));
  }

  /** How well the model has predicted the latest labels, beside a constant guess. */
  get metrics(): ClassifierMetrics {
    this.settle();
    return this.tracker.metrics(this.classes.names);
  }

  /**
   * Each field's share of the log odds of `label`, by default the predicted class, against the most probable other
   * class. Throws a `DataError` as `learn` does, or if `label` is not a known class.
   */
  explain(features: object, label?: Label): ClassExplanation<Label> {
    const labels = this.classes.labels as Label[];
    const given = label === undefined ? undefined : this.classes.indexOf(label);
    if (label !== undefined && given === undefined)
      throw new DataError(`the model has no class ${described(label)} to explain`);
    let [chosen, rival] = [0, 1];
    const explanation = this.explainRow(features, () => {
      const probabilities = this.predicted();
      const ranked = labels.map((_, at) => at).sort((a, b) => probabilities[b] - probabilities[a]);
      chosen = given ?? ranked[0];
      rival = ranked[ranked[0] === chosen ? 1 : 0];
      return labels.length < 2
        ? []
        : [
            [chosen, 1],
            [rival, -1],
          ];
    });
    return { label: labels[chosen], versus: labels[rival], ...explanation };
  }

  /** @internal */
  protected override checkLabel(label: unknown): void {
    this.classes.check(label);
  }

  /** @internal */
  protected override predicted(): Float64Array {
    return this.ensemble.probabilities(this.ensemble.experts.scores, this.classes.labels.length);
  }

  /** @internal */
  protected override present(probabilities: ArrayLike<number>): ClassPrediction<Label> {
    return this.classes.prediction(probabilities) as ClassPrediction<Label>;
  }

  /** @internal */
  protected override update(row: Row, label: Label, forecast: Forecast | undefined): Drift | undefined {
    const { ensemble, classes } = this;
    const known = classes.labels.length;
    const predicted = forecast?.prediction ?? this.predicted();
    const index = this.#indexOf(label);
    // With a default label every event is learned, so the events are no sample.
    const isSampled = this.#rates.size > 0 && !(forecast && this.options.defaultLabel !== undefined);
    const weight = isSampled ? Math.exp(-this.#offsets[index]) : 1;
    const drift = this.tracker.add(predicted, forecast?.prediction.length ?? known, index, weight);
    if (classes.labels.length > known) ensemble.score(row);
    ensemble.learn(row, index, isSampled ? this.#offsets : undefined, forecast?.scores);
    if (ensemble.encoder.schema.rows === CHECKED_ROW) this.#checkClasses();
    return drift;
  }

  /** @internal */
  protected override saveOwn(sections: Sections): void {
    sections.setJson("classes", this.classes.labels);
    sections.setJson("shares", this.ensemble.shares);
  }

  #offsetOf(label: ClassLabel): number {
    return Math.log(this.#rates.get(String(label)) ?? 1);
  }

  /** Adds the class if it is new. A boolean brings the other with it, so that both always have a probability. */
  #indexOf(label: ClassLabel): number {
    const known = this.classes.indexOf(label);
    if (known !== undefined) return known;
    for (const added of typeof label === "boolean" && this.#offsets.length === 0 ? [false, true] : [label]) {
      this.classes.add(added);
      this.#offsets.push(this.#offsetOf(added));
      this.ensemble.addClass(this.#offsets);
    }
    return this.classes.indexOf(label) as number;
  }

  #checkClasses(): void {
    const { labels, names } = this.classes;
    if (
      labels.length > CHECKED_ROW / 4 &&
      labels.some((label) => typeof label === "number" && !Number.isInteger(label))
    ) {
      this.warnings.advise(
        "classes",
        `the first ${CHECKED_ROW} labels make ${labels.length} classes; to predict an amount, use OnlineRegressor`,
      );
    }
    const unseen = [...this.#rates.keys()].find((name) => !names.includes(name));
    if (unseen === undefined) return;
    const seen = names.slice(0, 10).map(quoted).join(", ");
    this.warnings.advise(
      "sampled",
      `sampled names the class ${quoted(unseen)}, which is not among the first ${CHECKED_ROW} labels: ${seen}`,
    );
  }
}
