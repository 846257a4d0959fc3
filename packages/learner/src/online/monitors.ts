import { DataError, described, quoted, resolveParams } from "@leveret/runtime/internal";
import { Classes, type ClassLabel, checkNumber, MAX_CLASSES } from "./labels.js";
import { type ClassifierMetrics, ClassTracker } from "./monitor/class-tracker.js";
import { historyOf, type MonitorPoint } from "./monitor/loss-log.js";
import { NumberTracker, type RegressorMetrics } from "./monitor/number-tracker.js";
import { MONITOR_PARAMS, type MonitorOptions } from "./params.js";

const BINARY_LABELS = new Map<unknown, boolean>([
  [true, true],
  [1, true],
  [false, false],
  [0, false],
  [-1, false],
]);

/** Reports on the predictions of any classifier, as `OnlineClassifier` does on its own. */
export class ClassifierMonitor {
  readonly #tracker: ClassTracker;
  readonly #onDrift: MonitorOptions["onDrift"];
  readonly #classes = new Classes();

  /** Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options: MonitorOptions = {}) {
    const { window, onDrift } = resolveParams("ClassifierMonitor", MONITOR_PARAMS, options);
    this.#tracker = new ClassTracker(window);
    this.#onDrift = onDrift;
  }

  /**
   * Takes a prediction that was made before its label was seen. It is one of:
   * - the probability of the positive class, with a label of true or false, 1 or 0, or 1 or -1;
   * - an object of probabilities by label;
   * - an array of probabilities, with the label an index into it, from 0.
   *
   * Throws a `DataError`, and changes nothing, if they are not probabilities or the label does not suit them.
   */
  add(prediction: number | ArrayLike<number> | Readonly<Record<string, number>>, label: ClassLabel): void {
    const classes = this.#classes;
    const [entries, truth] = readPrediction(prediction, label);
    classes.check(truth);
    const unknown = new Set(
      [...entries.map(([name]) => name), String(truth)].filter((name) => classes.indexOf(name) === undefined),
    );
    if (classes.names.length + unknown.size > MAX_CLASSES)
      throw new DataError(`there are more than ${MAX_CLASSES} classes`);
    for (const name of unknown) classes.add(name);
    const probabilities = new Float64Array(classes.names.length);
    for (const [name, probability] of entries) probabilities[classes.indexOf(name) as number] = probability;
    const drift = this.#tracker.add(probabilities, probabilities.length, classes.indexOf(truth) as number, 1);
    if (drift) this.#onDrift?.(drift);
  }

  get metrics(): ClassifierMetrics {
    return this.#tracker.metrics(this.#classes.names);
  }

  /** The loss over the whole stream, in at most 512 intervals. `plotHistory` in `leveret/plot` draws it. */
  get history(): MonitorPoint[] {
    return historyOf(this.#tracker.state.log);
  }
}

function readPrediction(prediction: unknown, label: ClassLabel): [entries: [string, number][], label: ClassLabel] {
  if (typeof prediction === "number") {
    if (!(prediction >= 0 && prediction <= 1)) {
      throw new DataError(
        `the prediction is ${prediction}; expected a probability, as a Learner gives with link: "logistic"`,
      );
    }
    const isPositive = BINARY_LABELS.get(label);
    if (isPositive === undefined) {
      throw new DataError(`with one probability, the label must be true, false, 1, 0 or -1, got ${described(label)}`);
    }
    return [
      [
        ["false", 1 - prediction],
        ["true", prediction],
      ],
      isPositive,
    ];
  }
  if (typeof prediction !== "object" || prediction === null) {
    throw new DataError(
      `the prediction must be a probability, or an object or array of them, got ${described(prediction)}`,
    );
  }
  const entries = Object.entries(prediction);
  for (const [name, probability] of entries) {
    if (typeof probability === "number" && probability >= 0 && probability <= 1) continue;
    throw new DataError(`the prediction's ${quoted(name)} is ${described(probability)}; expected a probability`);
  }
  const isList = Array.isArray(prediction) || ArrayBuffer.isView(prediction);
  if (isList && !entries.some(([name]) => name === String(label))) {
    throw new DataError(
      `the label is ${described(label)}; expected an index from 0 to ${entries.length - 1} into the probabilities`,
    );
  }
  return [entries, label];
}

/** Reports on the predictions of any regressor, as `OnlineRegressor` does on its own. */
export class RegressorMonitor {
  readonly #tracker: NumberTracker;
  readonly #onDrift: MonitorOptions["onDrift"];

  /** Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options: MonitorOptions = {}) {
    const { window, onDrift } = resolveParams("RegressorMonitor", MONITOR_PARAMS, options);
    this.#tracker = new NumberTracker(window);
    this.#onDrift = onDrift;
  }

  /** Takes a prediction that was made before its label was seen. Throws a `DataError` unless both are finite numbers. */
  add(prediction: number, label: number): void {
    checkNumber(prediction, "prediction");
    checkNumber(label, "label");
    const drift = this.#tracker.add(prediction, label);
    if (drift) this.#onDrift?.(drift);
  }

  get metrics(): RegressorMetrics {
    return this.#tracker.metrics();
  }

  /** The absolute error over the whole stream, in at most 512 intervals. `plotHistory` in `leveret/plot` draws it. */
  get history(): MonitorPoint[] {
    return historyOf(this.#tracker.state.log);
  }
}
