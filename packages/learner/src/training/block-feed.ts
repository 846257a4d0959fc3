import { type Batch, BLANK, MARKS, ROW_WIDTH, RUNS_END } from "../examples/batch.js";
import { Example } from "../examples/example.js";
import { LabelWords } from "../examples/label-words.js";
import type { Block } from "../stack/block.js";
import type { Task } from "../stack/task.js";
import { bindFeaturesAndTag, bindLabel } from "./bind-example.js";
import type { FeedPlan } from "./feed-plan.js";

/** Setting a block up costs about as much as this many examples run one by one. */
const LEAST_BLOCK = 8;

/** Runs stretches of a batch as blocks. Whatever needs a warning, or is beyond the kernel, is left to `Feed`. */
export class BlockFeed {
  readonly #task: Task;
  readonly #block: Block<Example>;
  readonly #plan: FeedPlan;
  readonly #examples: readonly Example[];
  #isDoubtful = false;
  readonly #words = new LabelWords(() => {
    this.#isDoubtful = true;
  });
  /** Set when the kernel has turned an example down. Its neighbours are likely to be of the same kind. */
  #isResting = false;

  constructor(task: Task, block: Block<Example>, plan: FeedPlan) {
    this.#task = task;
    this.#block = block;
    this.#plan = plan;
    this.#examples = [new Example(task.labels.create())];
  }

  /** Runs examples from `start` on, short of `end`, and returns how many. `number` is the first one's in its pass. */
  run(batch: Batch, start: number, end: number, number: number): number {
    if (start === 0) this.#isResting = false;
    if (this.#isResting || end - start < LEAST_BLOCK) return 0;
    const asked = this.#ask(batch, start, end, number);
    const done = asked < LEAST_BLOCK ? 0 : this.#block.run();
    this.#isResting = asked >= LEAST_BLOCK && done < asked;
    this.#answer(batch, start, done, number);
    return done;
  }

  #ask(batch: Batch, start: number, end: number, number: number): number {
    const { rows } = batch;
    const { learning, holdsOut } = this.#plan;
    const { labels } = this.#task;
    const example = this.#examples[0];
    this.#block.open(batch.features, rows[start * ROW_WIDTH + RUNS_END]);
    this.#isDoubtful = false;
    let index = start;
    for (; index < end && rows[(index + 1) * ROW_WIDTH + MARKS] !== BLANK; index++) {
      bindLabel(example, batch, index, labels, this.#words);
      example.heldOut = holdsOut?.(number + index - start) ?? false;
      if (this.#isDoubtful || !this.#block.ask(example, rows[(index + 1) * ROW_WIDTH + RUNS_END], learning)) break;
    }
    return index - start;
  }

  #answer(batch: Batch, start: number, count: number, number: number): void {
    const { holdsOut, tally, onExample } = this.#plan;
    const examples = this.#examples;
    const example = examples[0];
    for (let place = 0; place < count; place++) {
      bindFeaturesAndTag(example, batch, start + place);
      example.heldOut = holdsOut?.(number + place) ?? false;
      this.#block.answer(place, example);
      if (tally) this.#task.record(examples, tally);
      onExample?.(examples);
    }
  }
}
