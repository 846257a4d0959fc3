import type { Warnings } from "@leveret/runtime/internal";
import { DataError, decodeUtf8, quoted } from "@leveret/runtime/internal";
import { type Batch, BLANK, LABEL_END, LINE, MARKS, ROW_WIDTH, TAG_END } from "../examples/batch.js";
import { Example, LineError } from "../examples/example.js";
import { Features } from "../examples/features.js";
import { MAX_EXAMPLE_LINES } from "../examples/limits.js";
import type { Problem } from "../examples/problem.js";
import type { Task } from "../stack/task.js";
import { BlockFeed } from "./block-feed.js";
import { TOO_MANY_LINES } from "./event-limit.js";
import { bindFeaturesAndTag, Keyword, LabelBinder } from "./example-binder.js";
import type { FeedPlan } from "./feed-plan.js";
import { prefetchRows } from "./prefetch-rows.js";
import { RecentIds } from "./recent-ids.js";
import { nextSaveCommand, saveCommandAt } from "./save-command.js";
import type { Trainable } from "./trainable.js";

const REMEMBERED_EVENTS = 2 ** 20;
/** Fewer rows than this have just been written, as by a single call. */
const MIN_PREFETCHED = 32;

/** Takes examples out of batches, reads their labels, and runs the task on them. */
export class Feed {
  readonly #task: Task;
  readonly #stack: Trainable["stack"];
  readonly #warnings: Warnings;
  readonly #plan: FeedPlan;
  readonly #binder: LabelBinder;
  readonly #blocks: BlockFeed | undefined;
  /** For each place in a multi-line example. */
  readonly #pool: Example[] = [];
  readonly #keywords: Keyword[] = [];
  /** The lines of the example under way are the first `#count`. Emptying the array would free its storage. */
  readonly #group: Example[] = [];
  #count = 0;
  /** How many of those came from earlier batches, and their features. */
  #detached = 0;
  readonly #kept = new Features();
  #eventIds: RecentIds | undefined = undefined;
  #linesBefore = 0;
  #taken = 0;
  #finished = 0;
  /** The first problem of the current batch that stops the run. */
  #firstError: Problem | undefined = undefined;

  constructor({ task, stack, warnings }: Trainable, plan: FeedPlan) {
    this.#task = task;
    this.#stack = stack;
    this.#warnings = warnings;
    this.#plan = plan;
    this.#binder = new LabelBinder(task.labels, warnings.complain);
    this.#blocks = BlockFeed.for(task, stack.plan.block, plan);
    if (!task.multiline) this.#group.push(new Example(task.labels.create()));
  }

  /** Starts a pass. `linesBefore` is -1 for input whose lines have no numbers. */
  start(source: string | undefined, linesBefore = 0, linesBeforePart?: () => number): void {
    this.#warnings.linesBefore = linesBeforePart;
    this.#warnings.source = source;
    this.#linesBefore = linesBefore;
    this.#eventIds = undefined;
    this.#taken = this.#finished = this.#detached = this.#count = 0;
  }

  /**
   * Returns false once the pass has reached its limit. With `isLast`, the batch ends any multi-line example.
   * A batch may be given in consecutive slices, each `from` one line `to` another.
   */
  consume(batch: Batch, isLast = false, from = 0, to: number = batch.size): boolean {
    this.#stack.plan.openBatch(batch);
    try {
      const firstLine = this.#linesBefore + 1;
      const wantsMore = this.#consume(batch, isLast, from | 0, to | 0);
      if (wantsMore || isLast) this.#plan.checks?.observe(batch, from, to, firstLine);
      return wantsMore;
    } finally {
      this.#stack.plan.openBatch(undefined);
    }
  }

  #consume(batch: Batch, isLast: boolean, from: number, to: number): boolean {
    const { rows } = batch;
    const warnings = this.#warnings;
    const limit = this.#plan.limit ?? Infinity;
    if (from === 0) this.#firstError = batch.problems.length > 0 ? this.#report(batch.problems) : undefined;
    const firstError = this.#firstError;
    const { onSaveCommand } = this.#plan;
    let end = to;
    while (firstError && end > from && rows[end * ROW_WIDTH + LINE] >= firstError.line) end--;
    for (let index = from; index < end; ) {
      if (this.#taken >= limit) return this.finish();
      const command = onSaveCommand ? nextSaveCommand(batch, index, end) : end;
      const stop = Math.min(command, index + limit - this.#taken) | 0;
      if (index === command) {
        this.#taken++;
        warnings.line = this.#lineOf(rows, index);
        onSaveCommand?.(saveCommandAt(batch, index++) as string);
        continue;
      }
      if (this.#task.multiline) this.#runEvents(batch, index, stop);
      else this.#runRows(batch, index, stop);
      index = stop;
    }
    if (to < batch.size) return true;
    if (isLast && !firstError) return this.finish();
    if (this.#taken >= limit) return this.finish();
    if (firstError) {
      warnings.line = this.#linesBefore + firstError.line + 1;
      throw warnings.error(firstError.message);
    }
    if (this.#detached === 0) this.#kept.clear();
    while (this.#detached < this.#count) this.#group[this.#detached++].detach(this.#kept);
    this.#linesBefore += batch.lines;
    return true;
  }

  /** Runs a last multi-line example that no blank line has ended. */
  finish(): false {
    if (this.#count > 0) {
      if (this.#group.length > this.#count) this.#group.length = this.#count;
      this.#warnings.line = this.#group[0].line;
      this.#run();
      this.#count = this.#detached = 0;
    }
    return false;
  }

  /** Passes on the parser's warnings, and returns the first problem that stops the run. */
  #report(problems: readonly Problem[]): Problem | undefined {
    const warnings = this.#warnings;
    for (const problem of problems) {
      warnings.line = this.#linesBefore + problem.line + 1;
      if (problem.severity === "advice") warnings.advise(problem.kind, problem.message);
      else if (problem.severity === "fatal" || (warnings.strict && problem.severity !== "remark")) return problem;
      else warnings.count(problem.kind, () => problem.message, problem.count);
    }
    return undefined;
  }

  #runRows(batch: Batch, start: number, end: number): void {
    const blocks = this.#firstError ? undefined : this.#blocks;
    const { lookAhead } = this.#stack.plan;
    for (let index = start, fetched = start; index < end; ) {
      this.#warnings.line = this.#lineOf(batch.rows, index);
      const inBlock = blocks ? blocks.run(batch, index, end, this.#taken + 1) : 0;
      this.#taken += inBlock || 1;
      if (inBlock === 0 && index >= fetched && lookAhead) fetched = lookAhead.fetch(batch, index, end);
      if (inBlock === 0) this.#runRow(batch, index);
      index += inBlock || 1;
    }
  }

  #runRow(batch: Batch, index: number): void {
    if (batch.rows[(index + 1) * ROW_WIDTH + MARKS] === BLANK) return;
    const example = this.#group[0];
    bindFeaturesAndTag(example, batch, index);
    example.line = this.#warnings.line;
    example.heldOut = this.#plan.holdsOut?.(this.#taken) ?? false;
    try {
      this.#binder.bind(example, batch, index);
    } catch (error) {
      throw this.#located(error);
    }
    this.#run();
  }

  #runEvents(batch: Batch, start: number, end: number): void {
    this.#taken += end - start;
    for (let index = start, fetched = start + MIN_PREFETCHED; index < end; index++) {
      if (index >= fetched) fetched = prefetchRows(batch, index);
      index = this.#addLines(batch, index, end);
      if (index === end) return;
      this.#warnings.line = this.#lineOf(batch.rows, index);
      this.finish();
      this.#checkEventId(batch, index);
      this.#finished++;
      if (this.#plan.stats === this.#stack.stats) this.#task.blank?.();
    }
  }

  /** Adds lines to the example under way, and returns the index of the blank one that ends it, or else `end`. */
  #addLines(batch: Batch, start: number, end: number): number {
    const { rows } = batch;
    const group = this.#group;
    const heldOut = this.#plan.holdsOut?.(this.#finished + 1) ?? false;
    let index = start;
    try {
      for (; index < end && rows[(index + 1) * ROW_WIDTH + MARKS] !== BLANK; index++) {
        const line = this.#lineOf(rows, index);
        const place = this.#count;
        this.#warnings.line = line;
        if (place === group.length) this.#extendGroup();
        const example = group[this.#count++];
        bindFeaturesAndTag(example, batch, index);
        example.line = line;
        example.heldOut = heldOut;
        this.#binder.bindLine(example, this.#keywords[place], batch, index);
      }
    } catch (error) {
      throw this.#located(error);
    }
    return index;
  }

  #lineOf(rows: Batch["rows"], index: number): number {
    return this.#linesBefore + rows[(index + 1) * ROW_WIDTH + LINE] + 1;
  }

  #extendGroup(): void {
    const place = this.#group.length;
    if (place === MAX_EXAMPLE_LINES) throw this.#warnings.error(TOO_MANY_LINES);
    if (place === this.#pool.length) {
      this.#pool.push(new Example(this.#task.labels.create()));
      this.#keywords.push(new Keyword());
    }
    this.#group.push(this.#pool[place]);
  }

  /** Warns of a repeated EventId, which a logger may write after a crash. As in VW, both lines are learnt from. */
  #checkEventId({ rows, text }: Batch, index: number): void {
    const start = rows[(index + 1) * ROW_WIDTH + LABEL_END];
    const end = rows[(index + 1) * ROW_WIDTH + TAG_END];
    // Single calls have no line numbers, and later passes have been reported on.
    if (end === start || this.#linesBefore < 0 || this.#warnings.muted) return;
    this.#eventIds ??= new RecentIds(REMEMBERED_EVENTS);
    if (this.#eventIds.add(text, start, end)) return;
    const message = (): string =>
      `the EventId ${quoted(decodeUtf8(text, start, end))} has come before, and both lines count; if a crash logged it again, drop the later line`;
    this.#warnings.count("repeated-event", message, 1);
  }

  /** Adds the current line to a `DataError` that has none. */
  #located(error: unknown): unknown {
    return error instanceof DataError && error.line === undefined ? this.#warnings.error(error.message) : error;
  }

  #run(): void {
    const { learning, stats, onExample } = this.#plan;
    this.#stack.isProbing = stats !== this.#stack.stats;
    this.#stack.currentStats = stats;
    try {
      this.#task.run(this.#group, learning);
    } catch (error) {
      if (error instanceof LineError) this.#warnings.line = error.example.line;
      throw this.#located(error);
    }
    if (stats) this.#task.record(this.#group, stats);
    onExample?.(this.#group);
  }
}
