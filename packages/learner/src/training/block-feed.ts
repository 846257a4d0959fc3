import type { Batch } from "../examples/batch.js";
import { Example } from "../examples/example.js";
import type { Block } from "../execution/block.js";
import { type ScalarLabel, ScalarTask } from "../reductions/scalar/scalar-task.js";
import { LEARN, PREDICT } from "../stack/bulk.js";
import type { Task } from "../stack/task.js";
import { bindFeaturesAndTag, LabelBinder } from "./example-binder.js";
import type { FeedPlan } from "./feed-plan.js";

/** Setting a block up costs about as much as this many examples run one by one. */
const MIN_BLOCK = 8;

/** Runs ranges of a batch as blocks. An example that needs a warning, or that the kernel refuses, is left to `Feed`. */
export class BlockFeed {
  readonly #task: ScalarTask;
  readonly #block: Block;
  readonly #plan: FeedPlan;
  readonly #examples: readonly Example<ScalarLabel>[];
  readonly #binder: LabelBinder;
  /** Set for the rest of a batch in which a block has stopped early, since the next one is likely to as well. */
  #disabledForBatch = false;

  static for(task: Task, block: Block | undefined, plan: FeedPlan): BlockFeed | undefined {
    return task instanceof ScalarTask && block ? new BlockFeed(task, block, plan) : undefined;
  }

  private constructor(task: ScalarTask, block: Block, plan: FeedPlan) {
    this.#task = task;
    this.#block = block;
    this.#plan = plan;
    this.#binder = new LabelBinder(task.labels, () => {});
    this.#examples = [new Example(task.labels.create())];
  }

  /** Runs examples from `start` on, short of `end`, and returns how many. `number` is the first one's in its pass. */
  run(batch: Batch, start: number, end: number, number: number): number {
    if (start === 0) this.#disabledForBatch = false;
    if (this.#disabledForBatch || end - start < MIN_BLOCK) return 0;
    const room = this.#block.open(batch, start, end);
    if (room < MIN_BLOCK) return 0;
    const labelled = this.#readLabels(batch, start, room, number);
    const done = labelled < MIN_BLOCK ? 0 : this.#block.run(labelled, this.#plan.learning);
    this.#disabledForBatch = done < Math.max(labelled, MIN_BLOCK);
    this.#record(batch, start, done, number);
    return done;
  }

  /** Fills in the labels, up to the first that calls for a warning. */
  #readLabels(batch: Batch, start: number, count: number, number: number): number {
    const { numbers, importances } = batch;
    const { labels, weights, bases, modes } = this.#block;
    const { learning, holdsOut } = this.#plan;
    const syntax = this.#task.labels;
    for (let at = 0; at < count; at++) {
      labels[at] = numbers[start + at];
      weights[at] = importances[start + at];
      bases[at] = 0;
      if (!syntax.needsNoWarning(labels[at]) && !this.#readLabel(batch, start + at, at)) return at;
      modes[at] = learning && !holdsOut?.(number + at) ? LEARN : PREDICT;
    }
    return count;
  }

  #readLabel(batch: Batch, index: number, at: number): boolean {
    const example = this.#examples[0];
    const { complaints } = this.#binder;
    this.#binder.bind(example, batch, index);
    this.#block.labels[at] = example.label.value;
    this.#block.weights[at] = example.weight;
    this.#block.bases[at] = example.label.base;
    return this.#binder.complaints === complaints;
  }

  #record(batch: Batch, start: number, count: number, number: number): void {
    const { labels, weights, losses, featureCounts } = this.#block;
    const { holdsOut, stats, onExample, onlyWhenDue } = this.#plan;
    const task = this.#task;
    for (let at = 0; at < count; at++) {
      const heldOut = holdsOut?.(number + at) ?? false;
      if (stats) task.count(stats, labels[at], heldOut, losses[at], weights[at], featureCounts[at]);
      if (!onExample || (onlyWhenDue && stats && stats.weight < stats.nextReport)) continue;
      this.#restore(batch, start + at, at, heldOut);
      onExample(this.#examples);
    }
  }

  /** Leaves the example and the task as a run of that example alone would have. */
  #restore(batch: Batch, index: number, at: number, heldOut: boolean): void {
    const block = this.#block;
    const example = this.#examples[0];
    const { query } = this.#task;
    bindFeaturesAndTag(example, batch, index);
    example.heldOut = heldOut;
    example.labelled = !Number.isNaN(block.labels[at]);
    query.label = example.label.value = block.labels[at];
    query.base = example.label.base = block.bases[at];
    query.weight = example.weight = block.weights[at];
    query.raw = block.raws[at];
    query.prediction = block.prediction(at);
    query.loss = block.losses[at];
    query.featureCount = block.featureCounts[at];
  }
}
