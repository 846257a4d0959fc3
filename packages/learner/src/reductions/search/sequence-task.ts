import { DataError, described, OptionError } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { Features } from "../../examples/features.js";
import type { ExampleWriter } from "../../parsers/example-writer.js";
import type { Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type TableLosses, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";
import type { CostSensitive } from "../cost-sensitive/cost-sensitive.js";
import { type ClassLabel, classLabels } from "../multiclass/class-labels.js";
import type { ClassSet } from "../multiclass/class-set.js";
import { builtInTask, type LineTask } from "./built-in-tasks.js";
import { NeighborFeatures } from "./neighbor-features.js";
import type { SearchLayer } from "./search-layer.js";
import { searchOptions } from "./search-options.js";
import { SEARCH_HEADING, searchRow } from "./search-table.js";
import type { Search } from "./search-task.js";
import type { Searcher } from "./searcher.js";

type Examples = readonly Example<ClassLabel>[];

/** Follows the oracle, so that a task's output is the truth. */
const ORACLE_POLICY: Search<Features> = { predict: (_line, oracle) => oracle as number, loss(): void {} };

export const hookTask = (): never => {
  throw new OptionError("--search_task hook is a task written in code; give it to SearchLearner");
};

/** A built-in task, on examples that have a class on each line. */
export class SequenceTask implements Task<ClassLabel> {
  readonly labels: LabelType<ClassLabel>;
  readonly multiline = true;
  readonly heading = SEARCH_HEADING;
  readonly #layer: SearchLayer;
  readonly #stack: Stack;
  readonly #classes: ClassSet;
  readonly #classCount: number;
  readonly #isOfSpans: boolean;
  readonly #task: LineTask;
  readonly #searcher: Searcher<Features>;
  readonly #neighbors: NeighborFeatures;
  readonly #lines: Features[] = [];
  readonly #truth: number[] = [];
  #labelled = false;
  #output: number[] | number = [];
  #loss = 0;
  #featureCount = 0;

  constructor(layer: SearchLayer, classifier: CostSensitive, stack: Stack) {
    const { settings } = stack;
    this.#layer = layer;
    this.#stack = stack;
    this.#classes = classifier.classes;
    this.#classCount = settings.get(searchOptions.search) as number;
    this.#isOfSpans = settings.get(searchOptions.searchTask) === "sequencespan";
    this.labels = classLabels(this.#classes);
    this.#task = builtInTask(settings) ?? hookTask;
    this.#searcher = layer.searcherOver(classifier, (features: Features) => features);
    this.#searcher.hasHammingLoss = settings.get(searchOptions.searchTask) === "sequence";
    this.#neighbors = new NeighborFeatures(settings.get(searchOptions.searchNeighborFeatures));
  }

  readonly #runTask = (): number[] | number =>
    this.#task(this.#searcher, this.#lines, this.#labelled ? this.#truth : undefined);

  run(examples: Examples, learning: boolean): void {
    this.#read(examples);
    const { heldOut } = examples[0];
    const learns = learning && this.#labelled && !heldOut;
    const isTested = this.#needsPrediction(heldOut);
    const result = this.#layer.process(this.#searcher, this.#runTask, examples.length, isTested, learns);
    this.#output = result.output ?? [];
    this.#loss = result.loss;
    this.#featureCount = result.featureCount;
  }

  #read(examples: Examples): void {
    const stack = this.#stack;
    let known = 0;
    this.#lines.length = this.#truth.length = 0;
    for (let line = 0; line < examples.length; line++) {
      const { label, labelled, weight } = examples[line];
      this.#lines.push(this.#neighbors.of(examples, line));
      this.#truth.push(labelled ? label.value | 0 : 0);
      if (!labelled) continue;
      known++;
      if (weight !== 1) stack.complain("search-importance", () => "--search takes no importance, and ignores this one");
      if (label.value >= 1 && label.value <= this.#classCount) continue;
      const problem = `the class ${label.value} is not from 1 to ${this.#classCount}`;
      if (this.#isOfSpans) throw new DataError(problem);
      if (!this.#classes.names) stack.complain("class-range", () => problem);
    }
    this.#labelled = known === examples.length;
    if (known > 0 && !this.#labelled) {
      stack.complain("some-classes", () => "only some lines of the example have a class, so it is not learnt");
    }
  }

  /** Whether this example's prediction or loss is reported. As in VW, it is not computed otherwise. */
  #needsPrediction(heldOut: boolean): boolean {
    const { stats, isProbing } = this.#stack;
    const { run } = this.#layer;
    if (isProbing || !run?.outputNeeds || run.outputNeeds.wantsPredictions) return true;
    const { table } = run.outputNeeds;
    // Held-out losses choose the model, whether or not they are shown.
    if (!table) return heldOut;
    return table.isDueAt(stats.weight + 1) || (this.#labelled && (!run.holdsOut || heldOut || stats.passes === 0));
  }

  blank(): void {
    if (this.#layer.run) this.#layer.countBlank();
  }

  record(examples: Examples, stats: RunStats): void {
    if (this.#labelled) stats.add(examples[0].heldOut, true, this.#loss, 1, this.#featureCount);
  }

  prediction(): unknown {
    const output = this.#output;
    return typeof output === "number" ? output : output.map((number) => this.#classes.shown(number));
  }

  #spelt(output: number[] | number): string {
    return typeof output === "number"
      ? String(output)
      : output.map((number) => `${this.#classes.shown(number)} `).join("");
  }

  progress(): ProgressCells {
    return {
      label: this.#labelled ? this.#spelt(this.#task(ORACLE_POLICY, this.#lines, this.#truth)) : "**test**",
      prediction: this.#spelt(this.#output),
      features: this.#featureCount,
    };
  }

  row({ label, prediction }: ProgressCells, losses: TableLosses): string {
    const { examples, passes } = this.#stack.stats;
    const { current, learnedSteps, beta } = this.#layer.policies;
    const counts = [this.#searcher.predictionsMade, this.#searcher.predictionsReused, learnedSteps];
    return searchRow(losses, { examples, truth: label, prediction, pass: passes, policy: current, counts, beta });
  }

  writePrediction(examples: Examples, output: Output): void {
    if (typeof this.#output === "number") output.digits(this.#output);
    else {
      for (const number of this.#output) {
        this.#classes.write(number, output);
        output.byte(Byte.Space);
      }
    }
    writeTagAndNewline(examples[0], output);
  }

  write(writer: ExampleWriter, lines: unknown, classes: unknown, importance: number): void {
    if (!Array.isArray(lines) || lines.length === 0) {
      throw new DataError(`an example must be an array with the features of each step, got ${described(lines)}`);
    }
    if (classes !== undefined && !(Array.isArray(classes) && classes.length === lines.length)) {
      throw new DataError(`the label must be an array of ${lines.length} classes, got ${described(classes)}`);
    }
    for (let at = 0; at < lines.length; at++) {
      writer.object(lines[at], Array.isArray(classes) ? this.labels.spell(classes[at]) : "", importance);
    }
  }
}
