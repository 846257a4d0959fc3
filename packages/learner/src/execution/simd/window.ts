import { type Batch, BLANK, MARKS, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";
import type { Expansion } from "../../examples/expansion.js";
import { Features } from "../../examples/features.js";
import { FIRST_NAMED_GROUP, type Interactions } from "../../examples/interactions.js";
import type { LineQuery } from "../../stack/line-query.js";
import { GivenFeatures } from "./given-features.js";
import type { KernelExports, SimdMemory } from "./simd-memory.js";

/** How many single examples the window keeps. More would spread the window beyond the L1 cache. */
const KEPT_EXAMPLES = 6;

/** An example in the window, and what it was made from. */
class Expanded {
  features: Features | undefined = undefined;
  version = 0;
  /** Interactions included. */
  featureCount = 0;
}

/**
 * What the kernel has expanded: a block, the lines of one query, or a few single examples. Lines and examples stay for
 * later queries, until their features change or they are pushed out.
 */
export class Window {
  /** After `loadBlock`: the kernel's number for the block's first run. */
  blockRun = 0;
  /** After `loadLines`: the line that is the kernel's example 0. */
  firstLine = 0;
  readonly given: GivenFeatures;
  readonly #memory: SimdMemory;
  readonly #exports: KernelExports;
  readonly #expansion: Expansion;
  readonly #runEnds: Int32Array;
  readonly #blockFeatures = new Features();
  /** The single examples are the first `#count`. */
  readonly #examples = Array.from({ length: KEPT_EXAMPLES }, () => new Expanded());
  #count = 0;
  /** The query whose lines from `firstLine` up to `#endLine` are held. */
  #lines: LineQuery | undefined = undefined;
  #linesVersion = 0;
  #endLine = 0;
  /** The interactions that the kernel was last given, and whether it had room for them. */
  #plan: Interactions["plan"] | undefined = undefined;
  #planFits = false;

  constructor(memory: SimdMemory, expansion: Expansion) {
    const { exports } = memory;
    this.#memory = memory;
    this.#exports = exports;
    this.#expansion = expansion;
    this.given = new GivenFeatures(memory);
    this.#runEnds = memory.integers("RUN_ENDS", exports.BLOCK.value);
    if (expansion.ignoredLinear) memory.integers("IGNORED_LETTERS", FIRST_NAMED_GROUP).set(expansion.ignoredLinear);
  }

  openBatch(batch: Batch | undefined): void {
    this.given.openBatch(batch);
  }

  /** Returns the kernel's number for an example, or -1 if the kernel cannot take it. */
  load(features: Features): number {
    const example = features.expandedAt;
    if (example < this.#count && this.#plan === this.#expansion.interactions.plan) {
      const expanded = this.#examples[example];
      if (expanded.features === features && expanded.version === features.version) return example;
    }
    return this.#expand(features);
  }

  #expand(features: Features): number {
    if (!this.#noteNamespaces(features) || !this.#hasPlan()) return -1;
    const { given } = this;
    given.begin(features, undefined);
    const run = given.place(features);
    if (run < 0) return -1;
    const endRun = run + features.endRun - features.firstRun;
    let example = this.#count < KEPT_EXAMPLES ? this.#count : 0;
    let featureCount = this.#exports.expandExample(example, run, endRun);
    if (featureCount < 0 && example > 0) {
      example = 0;
      featureCount = this.#exports.expandExample(example, run, endRun);
    }
    this.#clear();
    if (featureCount < 0) return -1;
    const expanded = this.#examples[example];
    if (expanded.features !== features) expanded.features = features;
    expanded.version = features.version;
    expanded.featureCount = featureCount;
    this.#count = example + 1;
    features.expandedAt = example;
    return example;
  }

  featureCount(example: number): number {
    return this.#examples[example].featureCount;
  }

  /** Returns how many of the lines `from` up to `to` the kernel holds. */
  loadLines(query: LineQuery, from: number, to: number): number {
    const isHeld = from >= this.firstLine && from < this.#endLine && this.#plan === this.#expansion.interactions.plan;
    if (isHeld && query === this.#lines && query.version === this.#linesVersion)
      return Math.min(to, this.#endLine) - from;
    this.#clear();
    const done = this.#expandLines(query, from, Math.min(to, from + (this.#runEnds.length >> 1)));
    if (query !== this.#lines) this.#lines = query;
    this.#linesVersion = query.version;
    this.firstLine = from;
    this.#endLine = from + done;
    return done;
  }

  /** Gives the kernel the shared features once, and expands as many lines as fit in one call. */
  #expandLines(query: LineQuery, from: number, to: number): number {
    const { shared } = query;
    const { given } = this;
    const runs = this.#runEnds;
    if ((this.#expansion.interactions.hasWildcards && !this.#noteLines(query, from, to)) || !this.#hasPlan()) return 0;
    given.begin(query.own(from), shared);
    const sharedRun = shared ? given.place(shared) : 0;
    if (sharedRun < 0) return 0;
    let placed = 0;
    for (; from + placed < to; placed++) {
      const own = query.own(from + placed);
      const run = given.place(own);
      if (run < 0) break;
      runs[2 * placed] = run;
      runs[2 * placed + 1] = run + own.endRun - own.firstRun;
    }
    return this.#exports.expandLines(placed, sharedRun, shared ? sharedRun + shared.endRun - shared.firstRun : 0);
  }

  /** Brings the weights of the next examples of the open batch into the cache: `bytes` at each index `hash * spread`. */
  prefetch(firstRun: number, endRun: number, spread: number, bytes: number): void {
    const { given } = this;
    const held = given.reach(firstRun, endRun);
    if (held > firstRun) this.#exports.prefetchGiven(given.runOf(firstRun), given.runOf(held), spread, bytes);
  }

  /** Gives the kernel the examples from `start` on, short of `end` and of any blank line. Returns how many fit. */
  loadBlock(batch: Batch, start: number, end: number): number {
    const { rows } = batch;
    const { given } = this;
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
    this.#clear();
    // A wildcard's letters from other examples do no harm, since an interaction with an absent letter has no features.
    this.#blockFeatures.window(batch.features, firstRun, endRun);
    return count > 0 && this.#noteNamespaces(this.#blockFeatures) && this.#hasPlan() ? count : 0;
  }

  #clear(): void {
    this.#count = this.#endLine = 0;
  }

  /** Fills in wildcards. False if they make too many interactions, which the plain path then reports. */
  #noteNamespaces(features: Features): boolean {
    const { interactions } = this.#expansion;
    try {
      if (interactions.hasWildcards) interactions.prepare(features);
      return true;
    } catch {
      return false;
    }
  }

  /** The same for lines. If a second round still changes the plan, their namespaces are too many together. */
  #noteLines(query: LineQuery, from: number, to: number): boolean {
    const { interactions } = this.#expansion;
    for (let round = 0; round < 2; round++) {
      const { plan } = interactions;
      if (query.shared && !this.#noteNamespaces(query.shared)) return false;
      for (let line = from; line < to; line++) if (!this.#noteNamespaces(query.own(line))) return false;
      if (interactions.plan === plan) return true;
    }
    return false;
  }

  /** Makes sure that the kernel has the current interactions, if they fit. Changing them empties the window. */
  #hasPlan(): boolean {
    if (this.#expansion.interactions.plan !== this.#plan) this.#giveInteractions();
    return this.#planFits;
  }

  #giveInteractions(): void {
    const exports = this.#exports;
    const { interactions, ignoredLinear, limit } = this.#expansion;
    const { plan, named, permutations } = interactions;
    const length = plan.reduce((sum, terms) => sum + 1 + terms.length, 0);
    const groups = FIRST_NAMED_GROUP + named.length;
    this.#clear();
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
