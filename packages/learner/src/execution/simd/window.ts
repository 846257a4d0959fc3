import { type Batch, BLANK, MARKS, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";
import type { Expansion } from "../../examples/expansion.js";
import { Features } from "../../examples/features.js";
import { FIRST_NAMED_GROUP, type Interactions } from "../../examples/interactions.js";
import type { Line } from "../../stack/bulk.js";
import { GivenFeatures } from "./given-features.js";
import type { KernelExports, SimdMemory } from "./simd-memory.js";

/** A call keeps this many examples of earlier calls. More would spread the window beyond the L1 cache. */
const KEPT_EXAMPLES = 6;

/** What an expansion in the window was made from. */
class Origin {
  own: Features | undefined = undefined;
  ownVersion = 0;
  shared: Features | undefined = undefined;
  sharedVersion = 0;
}

/** The examples that the kernel has expanded. Each stays for later queries, until its features change or it is pushed out. */
export class Window {
  /** After `loadBlock`: the kernel's number for the block's first run. */
  blockRun = 0;
  readonly #memory: SimdMemory;
  readonly #exports: KernelExports;
  readonly #expansion: Expansion;
  readonly #given: GivenFeatures;
  readonly #listed: Int32Array;
  readonly #ends: Int32Array;
  readonly #runEnds: Int32Array;
  readonly #origins: Origin[] = [];
  readonly #blockFeatures = new Features();
  #count = 0;
  /** The interactions that the kernel was last given, and whether it had room for them. */
  #plan: Interactions["plan"] | undefined = undefined;
  #planFits = false;

  constructor(memory: SimdMemory, expansion: Expansion) {
    const { exports } = memory;
    this.#memory = memory;
    this.#exports = exports;
    this.#expansion = expansion;
    this.#given = new GivenFeatures(memory);
    this.#listed = memory.integers("LISTED", exports.MAX_EXAMPLES.value);
    this.#ends = memory.integers("ENDS", exports.MAX_EXAMPLES.value);
    this.#runEnds = memory.integers("RUN_ENDS", exports.BLOCK.value);
    if (expansion.ignoredLinear) memory.integers("IGNORED_LETTERS", FIRST_NAMED_GROUP).set(expansion.ignoredLinear);
  }

  openBatch(batch: Batch | undefined): void {
    this.#given.openBatch(batch);
  }

  /**
   * Returns the kernel's number for an example, or -1 if the kernel cannot take it now. Only the first example of a call
   * may push out others.
   */
  load(own: Features, shared: Features | undefined, isFirst: boolean): number {
    if (this.#holds(own, shared)) return own.expandedAt;
    if (isFirst && this.#count >= KEPT_EXAMPLES) this.#count = 0;
    if (!this.#prepareInteractions(own, shared, isFirst)) return -1;
    const example = this.#expand(own, shared);
    if (example >= 0 || !isFirst || this.#count === 0) return example;
    this.#count = 0;
    return this.#expand(own, shared);
  }

  /** `load` for many lines. Returns how many the kernel has taken, and puts their numbers in `examples`. */
  loadLines(lines: readonly Line[], start: number, count: number, examples: Int32Array): number {
    let loaded = count > 1 ? this.#expandLines(lines, start, count, examples) : 0;
    for (; loaded < count; loaded++) {
      const { own, shared } = lines[start + loaded];
      const example = this.load(own, shared, loaded === 0);
      if (example < 0) break;
      examples[loaded] = example;
    }
    return loaded;
  }

  /**
   * Unless the first of these lines is expanded already, expands as many as fit in one call, with their shared features
   * given to the kernel once. Returns how many.
   */
  #expandLines(lines: readonly Line[], start: number, count: number, examples: Int32Array): number {
    const { own: first, shared } = lines[start];
    if (this.#holds(first, shared) || !this.#prepareInteractions(first, shared, true)) return 0;
    if (this.#count >= KEPT_EXAMPLES) this.#count = 0;
    const given = this.#given;
    const runs = this.#runEnds;
    const { hasWildcards } = this.#expansion.interactions;
    given.begin(first, shared);
    const sharedRun = shared ? given.place(shared) : 0;
    if (sharedRun < 0) return 0;
    let placed = 0;
    for (const most = Math.min(count, runs.length >> 1); placed < most; placed++) {
      const line = lines[start + placed];
      const { own } = line;
      if (line.shared !== shared || (hasWildcards && !this.#prepareInteractions(own, undefined, false))) break;
      const run = given.place(own);
      if (run < 0) break;
      runs[2 * placed] = run;
      runs[2 * placed + 1] = run + own.endRun - own.firstRun;
    }
    const sharedEnd = shared ? sharedRun + shared.endRun - shared.firstRun : 0;
    const done = this.#exports.expandLines(this.#count, placed, sharedRun, sharedEnd);
    for (let at = 0; at < done; at++) examples[at] = this.#noteOrigin(lines[start + at].own, shared);
    // A later line may have brought new interactions, which the earlier ones must have too.
    return this.#plan === this.#expansion.interactions.plan ? done : 0;
  }

  /** Interactions included. */
  featureCount(example: number): number {
    return (this.#ends[example] - this.#listed[example]) >> 2;
  }

  /** Gives the kernel the examples from `start` on, short of `end` and of any blank line. Returns how many fit. */
  loadBlock(batch: Batch, start: number, end: number): number {
    const { rows } = batch;
    const given = this.#given;
    const runEnds = this.#runEnds;
    const firstRun = rows[start * ROW_WIDTH + RUNS_END];
    let most = 0;
    for (const limit = Math.min(end - start, runEnds.length); most < limit; most++)
      if (rows[(start + most + 1) * ROW_WIDTH + MARKS] === BLANK) break;
    given.openBatch(batch);
    const endRun = given.hold(firstRun, rows[(start + most) * ROW_WIDTH + RUNS_END]);
    let count = 0;
    for (let row = (start + 1) * ROW_WIDTH; count < most && rows[row + RUNS_END] <= endRun; row += ROW_WIDTH)
      runEnds[count++] = given.runOf(rows[row + RUNS_END]);
    this.blockRun = given.runOf(firstRun);
    this.#count = 0;
    // A wildcard's letters from other examples do no harm, since an interaction with an absent letter has no features.
    this.#blockFeatures.window(batch.features, firstRun, endRun);
    return count > 0 && this.#prepareInteractions(this.#blockFeatures, undefined, true) ? count : 0;
  }

  #expand(own: Features, shared: Features | undefined): number {
    const example = this.#count;
    if (example === this.#ends.length) return -1;
    const given = this.#given;
    given.begin(own, shared);
    const run = given.place(own);
    const sharedRun = shared ? given.place(shared) : 0;
    if (run < 0 || sharedRun < 0) return -1;
    const sharedEnd = shared ? sharedRun + shared.endRun - shared.firstRun : 0;
    if (!this.#exports.expandExample(example, run, run + own.endRun - own.firstRun, sharedRun, sharedEnd)) return -1;
    return this.#noteOrigin(own, shared);
  }

  #holds(own: Features, shared: Features | undefined): boolean {
    if (own.expandedAt >= this.#count || this.#plan !== this.#expansion.interactions.plan) return false;
    const origin = this.#origins[own.expandedAt];
    const isSame = origin.own === own && origin.ownVersion === own.version && origin.shared === shared;
    return isSame && (!shared || origin.sharedVersion === shared.version);
  }

  /** Counts one more example as expanded, and returns its number. */
  #noteOrigin(own: Features, shared: Features | undefined): number {
    const example = this.#count++;
    if (example === this.#origins.length) this.#origins.push(new Origin());
    const origin = this.#origins[example];
    if (origin.own !== own) origin.own = own;
    if (origin.shared !== shared) origin.shared = shared;
    origin.ownVersion = own.version;
    origin.sharedVersion = shared ? shared.version : 0;
    own.expandedAt = example;
    return example;
  }

  /** Makes sure that the kernel has the interactions that these features need. Changing them empties the window. */
  #prepareInteractions(own: Features, shared: Features | undefined, mayChange: boolean): boolean {
    const { interactions } = this.#expansion;
    // A second change would mean that the two parts' wildcards are too many together.
    for (let changes = 0; changes < 2; changes++) {
      try {
        interactions.prepare(own);
        if (shared) interactions.prepare(shared);
      } catch {
        return false;
      }
      if (interactions.plan === this.#plan) return this.#planFits;
      if (!mayChange) return false;
      this.#giveInteractions();
    }
    return false;
  }

  #giveInteractions(): void {
    const exports = this.#exports;
    const { interactions, ignoredLinear, limit } = this.#expansion;
    const { plan, named, permutations } = interactions;
    const length = plan.reduce((sum, terms) => sum + 1 + terms.length, 0);
    const groups = FIRST_NAMED_GROUP + named.length;
    this.#count = 0;
    this.#plan = plan;
    this.#planFits = length <= exports.MAX_TERMS.value && groups <= exports.MAX_GROUPS.value;
    if (!this.#planFits) return;
    const words = this.#memory.integers("TERMS", length);
    let at = 0;
    for (const terms of plan) {
      words[at++] = terms.length;
      for (const group of terms) words[at++] = group;
    }
    for (const [index, { letter, hash }] of named.entries()) {
      this.#memory.integers("GROUP_LETTERS", groups)[FIRST_NAMED_GROUP + index] = letter;
      this.#memory.integers("GROUP_NAMESPACES", groups)[FIRST_NAMED_GROUP + index] = hash;
    }
    exports.configureExpansion(length, named.length, permutations, ignoredLinear !== undefined, limit);
  }
}
