// Cost-sensitive labels (`class:cost ...`), and what `--csoaa` predicts and reports.
import { DataError, described } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { Kind, Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Scores, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";
import { classOptions } from "../multiclass/class-options.js";
import type { ClassSet } from "../multiclass/class-set.js";
import { CostQuery, type CostSensitive } from "./cost-sensitive.js";
import { Costs, parseCosts, spellCost } from "./costs.js";

/** `class:cost class:cost ...`; in the typed API, an array of every class's cost or an object of costs by class. */
function costLabels(classes: ClassSet): LabelType<Costs> {
  return {
    create: () => new Costs(),
    parse: (words, example) => parseCosts(words, example, classes),
    spell(value: unknown): string {
      if (Array.isArray(value) && value.length === classes.count) {
        return Array.from(value, (cost, place) => spellCost(classes.shown(classes.first + place), cost)).join(" ");
      }
      const entries = typeof value === "object" && !Array.isArray(value) ? Object.entries(value ?? {}) : [];
      if (entries.length === 0) {
        const expected = `an array of ${classes.count} costs, or an object of costs by class`;
        throw new DataError(`the label must be ${expected}, got ${described(value)}`);
      }
      const classOf = (key: string): unknown => (classes.names || !/^\d+$/.test(key) ? key : Number(key));
      return entries.map(([key, cost]) => spellCost(classes.spell(classOf(key)), cost)).join(" ");
    },
  };
}

type Examples = readonly Example<Costs>[];

/** All that the task needs of a layer. */
export type CostPredictor = Omit<CostSensitive, "regressor">;

export class CostTask implements Task<Costs, number | string> {
  readonly labels: LabelType<Costs>;
  readonly multiline = false;
  readonly scores: Scores | undefined;
  readonly #query = new CostQuery();
  readonly #stack: Stack;
  readonly #layer: CostPredictor;
  readonly #training: boolean;
  readonly #isAbsolute: boolean;
  #learnt = false;
  #hasWarned = false;

  constructor(layer: CostPredictor, stack: Stack) {
    const { settings, training } = stack;
    if (settings.get(classOptions.csoaaRank) && settings.has(classOptions.csoaa)) {
      stack.advise("csoaa-rank", "--csoaa_rank has no effect on --csoaa; it ranks the lines of --csoaa_ldf");
    }
    this.labels = costLabels(layer.classes);
    this.#layer = layer;
    this.#training = training;
    this.#stack = stack;
    const scores: Scores = { raw: () => this.#predictedCosts(), keyAt: (place) => layer.classes.keyAt(place) };
    this.scores = "regressor" in layer ? scores : undefined;
    this.#isAbsolute = settings.get(classOptions.csAbsoluteLoss);
  }

  run([example]: Examples, learning: boolean): void {
    const query = this.#query;
    const { classes } = this.#layer;
    const { first, isSettled } = classes;
    // Under -t the labels still tell where the classes start, since a VW model does not.
    let keepsNumbering = false;
    try {
      this.#load(example);
      this.#learnt = learning && example.labelled && !example.heldOut;
      if (this.#learnt) this.#warnOfMissingCosts();
      if (this.#learnt) this.#layer.learn(query);
      else this.#layer.predict(query);
      keepsNumbering = learning || !this.#training;
    } finally {
      if (!keepsNumbering) {
        classes.first = first;
        classes.isSettled = isSettled;
      }
    }
  }

  #load(example: Example<Costs>): void {
    const query = this.#query;
    const { classes } = this.#layer;
    const { label } = example;
    query.costs.clear();
    for (let at = 0; at < label.count; at++) {
      const number = label.classes[at];
      classes.observe(number);
      const substitute = classes.first === 0 ? 0 : classes.last;
      query.costs.add(classes.admits(number) ? number : substitute, label.values[at]);
    }
    query.example = example;
    query.features = example.features;
    query.weight = example.weight;
  }

  #warnOfMissingCosts(): void {
    const { count, classes, values } = this.#query.costs;
    for (let at = 0; at < count; at++) {
      if (!Number.isNaN(values[at]) || this.#hasWarned) continue;
      const name = this.#layer.classes.shown(classes[at]);
      this.#hasWarned = true;
      this.#stack.advise(
        "missing-cost",
        `the class ${name} has no cost, so it may be predicted but is neither learned nor counted in the loss; give every class a cost, as in ${name}:1`,
      );
    }
  }

  #predictedCosts(): Float32Array {
    const { costs, scores } = this.#query;
    const { count, first } = this.#layer.classes;
    if (costs.count === 0) return scores.subarray(0, count);
    const all = new Float32Array(count).fill(Number.NaN);
    for (let at = 0; at < costs.count; at++) all[costs.classes[at] - first] = scores[at];
    return all;
  }

  record([{ heldOut, labelled }]: Examples, stats: RunStats): void {
    const { costs, prediction, weight, featureCount } = this.#query;
    let chosen = Number.NaN;
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < costs.count; at++) {
      const cost = costs.values[at];
      if (costs.classes[at] === prediction) chosen = cost;
      if (cost < least) least = cost;
      if (cost > most) most = cost;
    }
    if (Number.isNaN(chosen)) chosen = most;
    // VW counts an example with the weight that it gave to its last class.
    const counted = this.#learnt && Number.isNaN(costs.values[costs.count - 1]) ? 0 : weight;
    const loss = labelled ? Math.fround((this.#isAbsolute ? chosen : chosen - least) * counted) : 0;
    stats.add(heldOut, labelled, loss, counted, featureCount);
  }

  prediction(): number | string {
    return this.#layer.classes.shown(this.#query.prediction);
  }

  progress([{ labelled }]: Examples): ProgressCells {
    const label = labelled ? "known" : "unknown";
    const { names } = this.#layer.classes;
    const prediction = names ? (names[this.#query.prediction - 1] ?? "") : String(this.#query.prediction);
    return { label, prediction, features: this.#query.featureCount };
  }

  writePrediction([example]: Examples, output: Output): void {
    this.#layer.classes.write(this.#query.prediction, output);
    writeTagAndNewline(example, output);
  }

  writeRaw([example]: Examples, output: Output): void {
    const { costs, scores } = this.#query;
    for (let at = 0; at < costs.count; at++) {
      if (at > 0) output.byte(Byte.Space);
      output.text(`${costs.classes[at]}:`);
      output.general(scores[at]);
    }
    writeTagAndNewline(example, output);
  }
}

export const COST_SENSITIVE: Kind<CostSensitive> = {
  name: "costs by class",
  task: (top, stack) => new CostTask(top, stack),
};
