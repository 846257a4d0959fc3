import { DataError } from "@leveret/runtime/internal";
import type { Execution } from "../execution/plan.js";
import { type CollisionReport, collisionReport } from "../insight/collisions.js";
import { type NamedWeight, namedWeights } from "../insight/named-weights.js";
import { settingsFrom } from "../options/flags.js";
import type { Settings } from "../options/settings.js";
import { trainingOptions } from "../options/training-options.js";
import { hasOwnLabel } from "../parsers/labelled-object.js";
import type { Peers } from "../stack/allreduce-group.js";
import type { Catalog } from "../stack/reduction.js";
import { sumTotalsIfAble } from "../training/allreduce.js";
import { type Data, sourceOf, type WithLabel } from "../training/row-source.js";
import { measure, type ProgressOptions, train } from "../training/train.js";
import { isLines } from "../training/write-example.js";
import { Engine, type Host, tableOf } from "./engine.js";
import type { Explanation } from "./explain.js";
import { hostFor } from "./hooks.js";
import { type LearnerSetup, withReductions } from "./optional-reductions.js";
import { SingleRunner } from "./single-runner.js";
import { type FitReport, reportOf, type Statistics, statisticsOf } from "./statistics.js";

export interface FitOptions<Input, Label> extends ProgressOptions {
  /** Evaluates each pass, so that no training example is held out. */
  readonly validation?: Data<Input, Label>;
  /** Takes the progress table of `bfgs` and `conjugateGradient`, in whole lines. */
  readonly onReport?: (text: string) => void;
  /** Trains as one node of a cluster, on this node's part of the data. The other nodes may be native VW's. */
  readonly member?: Peers;
}

export interface TestOptions<Prediction> extends ProgressOptions {
  /** Takes each example's prediction and tag, in order. */
  readonly onPrediction?: (prediction: Prediction, tag: string) => void;
}

/** Features alone, for a learner that takes no label. */
type Unlabelled<Input, Label> = [Label] extends [undefined] ? Input : never;

/** The typed API over any catalog of reductions. Each package's `Learner` fills in its own. */
export class BaseLearner<Input, Label, Prediction, Options = object> {
  readonly #catalog: Catalog;
  readonly #host: Host;
  #engine: Engine;
  #runner: SingleRunner | undefined;
  #explainer: SingleRunner | undefined;
  #isFitting = false;

  protected constructor(builtIn: Catalog, options: object | string, hooks: LearnerSetup, model?: Uint8Array) {
    const catalog = withReductions(builtIn, hooks.reductions);
    const given = settingsFrom(tableOf(catalog), options);
    this.#catalog = catalog;
    this.#host = hostFor(given, hooks);
    this.#engine = new Engine(catalog, given, this.#host, model);
  }

  /** @internal */
  get engine(): Engine {
    return this.#engine;
  }

  /** @internal The options in force, those of a loaded model included. */
  protected get settings(): Settings {
    return this.#engine.settings;
  }

  /**
   * Learns from one example, and returns the prediction that was made for it beforehand. The example is text, a list
   * of its lines, an object with a `_label`, or features and then their label. Throws a DataError, and changes nothing,
   * if the example cannot be read.
   */
  learn(example: string | readonly string[] | WithLabel<Input, Label> | Unlabelled<Input, Label>): Prediction;
  learn(features: Input, label: Label, importance?: number): Prediction;
  learn(input: Input | string | readonly string[], label?: Label, importance?: number): Prediction {
    if (label !== undefined || typeof input === "string") return this.observe(input as Input, label, importance);
    if (isLines(input)) return this.observe(input.join("\n"), label, importance);
    if (hasOwnLabel(input) && importance === undefined) return this.observe(input as Input);
    if (this.#engine.task.isUnsupervised) return this.observe(input as Input, label, importance);
    throw new DataError("learn needs a label after the features, or under their key _label");
  }

  /** @internal Runs one example as a part of training, with or without a label. */
  protected observe(input: Input | string, label?: Label, importance?: number): Prediction {
    this.#requireNotFitting();
    this.#runner ??= new SingleRunner(this.#engine);
    return this.#runner.run(true, input, label, importance) as Prediction;
  }

  /** Predicts for one example, and changes nothing. Throws a DataError if the example cannot be read. */
  predict(input: Input | string): Prediction {
    this.#runner ??= new SingleRunner(this.#engine);
    return this.#runner.run(false, input) as Prediction;
  }

  /**
   * Gives each feature's contribution to each linear score of a prediction: one score, or one for each class or action.
   * Throws a `DataError` if a feature cannot be used.
   */
  explain(input: Input | string): Explanation[] {
    this.#explainer ??= new SingleRunner(this.#engine, true);
    return this.#explainer.run(false, input) as Explanation[];
  }

  /** Every weight that is not zero, with its feature's name, the largest first. Needs `keepNames`. */
  weights(): NamedWeight[] {
    return namedWeights(this.#engine.dictionary, this.#engine.stack.model);
  }

  /** Which features share a weight, and how many bits would separate them. Needs `keepNames`. */
  collisions(): CollisionReport {
    return collisionReport(this.#engine.dictionary, this.#engine.stack.model.weights);
  }

  /**
   * Learns from many examples, with the passes, holdout and early stopping that the options ask for.
   * Rejects with a `DataError` if an example cannot be used.
   */
  async fit(
    data: Data<Input, Label>,
    { validation, onProgress, onReport, signal, member }: FitOptions<Input, Label> = {},
  ): Promise<FitReport> {
    this.#requireNotFitting();
    const engine = this.#engine;
    const mayStopEarly =
      engine.settings.get(trainingOptions.passes) > engine.settings.get(trainingOptions.earlyTerminate);
    let best: Uint8Array | undefined;
    const onPass = (isBest: boolean): void => {
      if (isBest && mayStopEarly) best = engine.save();
    };
    for (const { layer } of engine.stack.layers) if (layer.heading) onReport?.(layer.heading);
    this.#isFitting = true;
    try {
      const inform = (message: string): void => onReport?.(`${message}\n`);
      const group = member && { peers: member, actsNative: true };
      const hooks = {
        group,
        validation: validation && sourceOf(validation),
        onProgress,
        signal,
        onPass,
        report: onReport,
        inform,
      };
      const result = await train(engine, sourceOf(data), hooks);
      if (group) await sumTotalsIfAble(group, engine);
      if (result.stoppedEarly && best) {
        this.#engine = new Engine(this.#catalog, engine.given, this.#host, best);
        this.#explainer = undefined;
      }
      return reportOf(engine.stack.stats, result);
    } finally {
      this.#isFitting = false;
      // Its checks follow totals that the run has started anew.
      this.#runner = undefined;
    }
  }

  /**
   * Predicts for many examples and measures the loss on those with labels, without learning.
   * Rejects with a `DataError` if an example cannot be used.
   */
  async test(
    data: Data<Input, Label>,
    { onPrediction, onProgress, signal }: TestOptions<Prediction> = {},
  ): Promise<Statistics> {
    const engine = this.#engine;
    const stats = await measure(engine, sourceOf(data), {
      onProgress,
      signal,
      onExample:
        onPrediction && ((examples) => onPrediction(engine.task.prediction(examples) as Prediction, examples[0].tag)),
    });
    return statisticsOf(stats);
  }

  /**
   * The options that were given, implied or stored in a loaded model, in the form that the constructor takes. An option
   * that is absent has its default.
   */
  get options(): Options {
    return this.settings.toObject() as Options;
  }

  /** Totals of the examples learnt from, since the last `fit` began. */
  get statistics(): Statistics {
    return statisticsOf(this.#engine.stack.stats);
  }

  /** The path on which the learner does its arithmetic, and what ruled out a faster one. */
  get execution(): Execution {
    return this.#engine.stack.plan.execution;
  }

  /** The whole learner in Leveret's container, from which training resumes exactly. */
  save(): Uint8Array {
    return this.#engine.save();
  }

  /** The model in VW's binary format, which native VW opens with `-i`. */
  getModel(): Uint8Array {
    return this.#engine.vwModel();
  }

  #requireNotFitting(): void {
    if (this.#isFitting) throw new DataError("the learner is in the middle of fit; await that first");
  }
}
