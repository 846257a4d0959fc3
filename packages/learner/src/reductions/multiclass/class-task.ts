// What a multiclass learner predicts and reports: a class, `--scores` or `--probabilities`.

import type { Example, LabelType } from "../../examples/example.js";
import { toProbabilities } from "../../losses/links.js";
import { predictionOptions } from "../../options/model-change-options.js";
import type { Kind, Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Scores, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import { formatFixed } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { type ClassLabel, classLabels } from "./class-labels.js";
import { classOptions } from "./class-options.js";
import type { ClassSet } from "./class-set.js";
import { type Classifier, ClassQuery } from "./classifier.js";
import { LogLoss } from "./probabilities.js";

type Examples = readonly Example<ClassLabel>[];

function classScores(query: ClassQuery, classes: ClassSet): Scores {
  return {
    raw: () => query.scores,
    probabilities(): Float32Array {
      const values = query.scores.slice();
      toProbabilities(values, values.length);
      return values;
    },
    needsLogisticLoss: true,
    keyAt: (place) => classes.keyAt(place),
  };
}

/** Predicts one class. */
class MulticlassTask implements Task<ClassLabel> {
  readonly labels: LabelType<ClassLabel>;
  readonly multiline = false;
  readonly scores: Scores | undefined;
  protected readonly query = new ClassQuery();
  protected readonly classes: ClassSet;
  readonly #classifier: Classifier;
  readonly #isMeasured: boolean;

  constructor(classifier: Classifier, { settings }: Stack) {
    this.#classifier = classifier;
    this.classes = classifier.classes;
    this.labels = classLabels(this.classes);
    this.scores = settings.has(classOptions.oaa) ? classScores(this.query, this.classes) : undefined;
    // As in VW, a run with subsampling reports no loss.
    const subsample = settings.get(classOptions.oaaSubsample);
    this.#isMeasured = subsample === 0 || subsample >= this.classes.count;
  }

  run(examples: Examples, learning: boolean): void {
    const example = examples[0];
    const { query } = this;
    if (query.example !== example) query.example = example;
    if (query.features !== example.features) query.features = example.features;
    query.label = example.label.value;
    query.weight = example.weight;
    if (example.labelled) this.classes.admits(query.label);
    if (learning && example.labelled && !example.heldOut) this.#classifier.learn(query);
    else this.#classifier.predict(query);
  }

  record(examples: Examples, stats: RunStats): void {
    const { heldOut, labelled } = examples[0];
    const { label, prediction, weight, featureCount } = this.query;
    stats.add(
      heldOut,
      labelled && this.#isMeasured,
      labelled && label !== prediction ? weight : 0,
      weight,
      featureCount,
    );
  }

  prediction(): unknown {
    return this.classes.shown(this.query.prediction);
  }

  progress([{ labelled, label }]: Examples): ProgressCells {
    return {
      label: labelled ? String(this.classes.shown(label.value)) : "unknown",
      prediction: String(this.classes.shown(this.query.prediction)),
      features: this.query.featureCount,
    };
  }

  writePrediction(examples: Examples, output: Output): void {
    this.classes.write(this.query.prediction, output);
    writeTagAndNewline(examples[0], output);
  }

  writeRaw(examples: Examples, output: Output): void {
    const { scores } = this.query;
    for (let place = 0; place < scores.length; place++) {
      output.text(` ${this.classes.first + place}:`);
      output.general(scores[place]);
    }
    writeTagAndNewline(examples[0], output);
  }
}

/** Predicts a score for each class. */
class ScoresTask extends MulticlassTask {
  /** The scores as they are given out. */
  protected get values(): Float32Array {
    return this.query.scores;
  }

  override run(examples: Examples, learning: boolean): void {
    const { query, classes } = this;
    const { first } = classes;
    super.run(examples, learning);
    // The label may just have shown that the classes count from 0.
    query.prediction += classes.first - first;
  }

  override prediction(): unknown {
    const { names } = this.classes;
    return names ? Object.fromEntries(names.map((name, at) => [name, this.values[at]])) : Array.from(this.values);
  }

  override writePrediction(examples: Examples, output: Output): void {
    const { classes, values } = this;
    for (let place = 0; place < classes.count; place++) {
      if (place > 0) output.byte(Byte.Space);
      classes.write(classes.first + place, output);
      output.byte(Byte.Colon);
      output.general(values[place]);
    }
    writeTagAndNewline(examples[0], output);
  }
}

/** Predicts a probability for each class. */
class ProbabilitiesTask extends ScoresTask {
  readonly #probabilities: Float32Array;
  readonly #logLoss: LogLoss;

  constructor(classifier: Classifier, stack: Stack) {
    super(classifier, stack);
    this.#probabilities = new Float32Array(classifier.classes.count);
    this.#logLoss = new LogLoss(stack.settings);
  }

  protected override get values(): Float32Array {
    return this.#probabilities;
  }

  override run(examples: Examples, learning: boolean): void {
    super.run(examples, learning);
    this.#probabilities.set(this.query.scores);
    toProbabilities(this.#probabilities, this.classes.count);
  }

  override record(examples: Examples, stats: RunStats): void {
    super.record(examples, stats);
    const { heldOut, labelled } = examples[0];
    const { label, weight } = this.query;
    const { first, count } = this.classes;
    if (labelled) this.#logLoss.add(this.#probabilities[((label - first) >>> 0) % count], weight, heldOut);
  }

  override progress(examples: Examples): ProgressCells {
    const cells = super.progress(examples);
    if (this.classes.names) return cells;
    const percent = formatFixed(Math.fround(100 * this.#probabilities[this.query.prediction - this.classes.first]), 0);
    return { ...cells, prediction: `${cells.prediction}(${percent.padStart(2)}%)` };
  }

  summary(stats: RunStats): string[] {
    return [this.#logLoss.summary(stats)];
  }
}

export const CLASSIFIER: Kind<Classifier> = {
  name: "classes",
  task(top: Classifier, stack: Stack): Task {
    const { settings } = stack;
    const wantsScores = settings.get(classOptions.scores);
    if (!settings.get(classOptions.probabilities)) return new (wantsScores ? ScoresTask : MulticlassTask)(top, stack);
    if (wantsScores && !settings.has(predictionOptions.predictionType)) {
      const whose = settings.isInherited(classOptions.probabilities) ? "the model's " : "";
      const remedy = "for raw scores, use --prediction_type scores";
      stack.advise("scores", `as in VW, --scores has no effect beside ${whose}--probabilities; ${remedy}`);
    }
    return new ProbabilitiesTask(top, stack);
  },
};
