import { DataError, Warnings } from "@leveret/runtime/internal";
import { settingsFrom } from "../options/flags.js";
import type { Settings } from "../options/settings.js";
import { trainingOptions } from "../options/training-options.js";
import type { Catalog } from "../stack/reduction.js";
import type { RunStats } from "../stack/run-stats.js";
import { type Peers, sumTotalsIfAble } from "../training/allreduce.js";
import { type Data, sourceOf } from "../training/row-source.js";
import { averageLoss, measure, type TrainingResult, train, type Watching } from "../training/train.js";
import { type CollisionReport, collisionReport } from "../weights/collisions.js";
import { type NamedWeight, namedWeights } from "../weights/named-weights.js";
import { Engine, type Host, tableOf } from "./engine.js";
import type { Explanation } from "./explain.js";
import { SingleRunner } from "./single-runner.js";

export interface LearnerHooks {
  /**
   * Takes warnings. With it, doubtful input is read as VW reads it and reported here, unless `strictParse` is on;
   * without it, such input throws a DataError.
   */
  readonly onWarning?: (message: string) => void;
}

/** Totals by progressive validation: each example is scored before it is learnt from. */
export interface Statistics {
  /** Over all passes, apart from those held out. */
  readonly examples: number;
  readonly features: number;
  readonly weightSum: number;
  readonly labelSum: number;
  /** Undefined until there has been a label. */
  readonly averageLoss: number | undefined;
}

export interface FitReport extends Statistics {
  readonly passes: number;
  /** The lowest loss of any pass on the held-out or validation examples, and that pass. */
  readonly heldOutLoss: number | undefined;
  readonly bestPass: number | undefined;
  /** If so, the learner is back at the model of its best pass. */
  readonly stoppedEarly: boolean;
}

export interface FitOptions<Input, Label> extends Watching {
  /** Judges each pass, so that no training example is held out. */
  readonly validation?: Data<Input, Label>;
  /** Takes the table in which `bfgs` and `conjugateGradient` tell of each step, in whole lines. */
  readonly onReport?: (text: string) => void;
  /** Trains as one node of a cluster, on this node's part of the data. The other nodes may be native VW's. */
  readonly member?: Peers;
}

export interface TestOptions<Prediction> extends Watching {
  readonly onPrediction?: (prediction: Prediction, tag: string) => void;
}

export function statisticsOf(stats: RunStats): Statistics {
  const { examples, features, weight, labelSum } = stats;
  return { examples, features, weightSum: weight, labelSum, averageLoss: averageLoss(stats) };
}

export function reportOf(stats: RunStats, { stopping, stoppedEarly }: TrainingResult): FitReport {
  const bestPass = stopping?.bestLoss === undefined ? undefined : stopping.bestPass;
  return { ...statisticsOf(stats), passes: stats.passes, heldOutLoss: stopping?.bestLoss, bestPass, stoppedEarly };
}

/** Where warnings go if the user has no hook for them. */
export function consoleWarner(given: Settings): (message: string) => void {
  return (message) => {
    if (!given.get(trainingOptions.quiet)) console.warn(`leveret: ${message}`);
  };
}

export function hostFor(given: Settings, { onWarning }: LearnerHooks): Host {
  return {
    warnings: new Warnings(onWarning ?? consoleWarner(given), !onWarning || given.get(trainingOptions.strictParse)),
  };
}

/** Set by the class below, whose private field it reads. */
export let engineOf: (learner: BaseLearner<never, never, unknown>) => Engine;

/** The typed API over any catalog of reductions. Each package's `Learner` fills in its own. */
export class BaseLearner<Input, Label, Prediction> {
  readonly #catalog: Catalog;
  readonly #given: Settings;
  readonly #host: Host;
  #engine: Engine;
  #runner: SingleRunner | undefined;
  #explainer: SingleRunner | undefined;
  #isFitting = false;

  static {
    engineOf = (learner) => learner.#engine;
  }

  protected constructor(catalog: Catalog, options: object | string, hooks: LearnerHooks, model?: Uint8Array) {
    const given = settingsFrom(tableOf(catalog), options);
    this.#catalog = catalog;
    this.#given = given;
    this.#host = hostFor(given, hooks);
    this.#engine = new Engine(catalog, given, this.#host, model);
  }

  /** Learns from one example, and returns the prediction that was made for it beforehand. */
  learn(text: string): Prediction;
  learn(features: Input, label: Label, importance?: number): Prediction;
  learn(input: Input | string, label?: Label, importance?: number): Prediction {
    if (label === undefined && typeof input !== "string") throw new DataError("learn needs a label after the features");
    return this.observe(input, label, importance);
  }

  /** @internal Runs one example as a part of training, with or without a label. */
  protected observe(input: Input | string, label?: Label, importance?: number): Prediction {
    this.#refuseWhileFitting();
    this.#runner ??= new SingleRunner(this.#engine);
    return this.#runner.run(true, input, label, importance) as Prediction;
  }

  predict(input: Input | string): Prediction {
    this.#runner ??= new SingleRunner(this.#engine);
    return this.#runner.run(false, input) as Prediction;
  }

  /** Takes apart each linear score behind a prediction: the only one, or one for each class or action. */
  explain(input: Input | string): Explanation[] {
    this.#explainer ??= new SingleRunner(this.#engine, true);
    return this.#explainer.run(false, input) as Explanation[];
  }

  /** Every weight that is not zero, with its feature's name, the largest first. Needs `keepNames`. */
  weights(): NamedWeight[] {
    return namedWeights(this.#engine.dictionary, this.#engine.stack.model);
  }

  /** Which features share a weight, and how many bits would part them. Needs `keepNames`. */
  collisions(): CollisionReport {
    return collisionReport(this.#engine.dictionary, this.#engine.stack.model.weights);
  }

  /** Learns from many examples, with the passes, holdout and early stopping that the options ask for. */
  async fit(
    data: Data<Input, Label>,
    { validation, onProgress, onReport, signal, member }: FitOptions<Input, Label> = {},
  ): Promise<FitReport> {
    this.#refuseWhileFitting();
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
        this.#engine = new Engine(this.#catalog, this.#given, this.#host, best);
        this.#runner = this.#explainer = undefined;
      }
      return reportOf(engine.stack.stats, result);
    } finally {
      this.#isFitting = false;
    }
  }

  /** Predicts for many examples and measures the loss on those with labels, without learning. */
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

  /** Totals of the examples learnt from, since the last `fit` began. */
  get statistics(): Statistics {
    return statisticsOf(this.#engine.stack.stats);
  }

  /** The whole learner in Leveret's container, from which training resumes exactly. */
  save(): Uint8Array {
    return this.#engine.save();
  }

  /** The model in VW's binary format, which native VW opens with `-i`. */
  getModel(): Uint8Array {
    return this.#engine.vwModel();
  }

  #refuseWhileFitting(): void {
    if (this.#isFitting) throw new DataError("the learner is in the middle of fit; await that first");
  }
}
