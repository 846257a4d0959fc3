import { LEAF } from "../forest/tree.js";

/**
 * Boosted trees, end to end, each node followed by its left branch and then its right. This is the saved form.
 * An output's score is its base score plus, for each of its trees, the tree's weight times the value of the row's leaf.
 */
export interface Ensemble {
  readonly version: number;
  /** One for each output. Tree t adds to the output t modulo their number. */
  readonly baseScores: Float64Array;
  /** Each tree's first node. */
  readonly roots: Uint32Array;
  readonly treeWeights: Float64Array;
  /** The slot that each node tests, or `LEAF`. */
  readonly slots: Int32Array;
  /** A value up to this goes left. For a category, where the node's list in `categories` starts. For a leaf, its value. */
  readonly values: Float64Array;
  /** How far ahead each node's right child is. For a leaf, its number in its tree. */
  readonly links: Uint32Array;
  /** `MISSING_GOES_LEFT` and `IS_CATEGORICAL`. */
  readonly flags: Uint8Array;
  /** How much each split lowered the loss, in the second-order estimate, times two. */
  readonly gains: Float64Array;
  /** Lists, each a length and then categories in rising order. Those go the other way than a missing value does. */
  readonly categories: Uint32Array;
}

export const ENSEMBLE_VERSION = 1;
export const MISSING_GOES_LEFT = 1;
export const IS_CATEGORICAL = 2;

/** Collects trees. Push a root and a weight, and then add the tree's nodes. */
export class EnsembleBuilder {
  readonly roots: number[] = [];
  readonly treeWeights: number[] = [];
  readonly links: number[] = [];
  readonly #slots: number[] = [];
  readonly #values: number[] = [];
  readonly #flags: number[] = [];
  readonly #gains: number[] = [];
  readonly #categories: number[] = [];
  /** For each tree, the length of `#categories` before it. */
  readonly #categoryStarts: number[] = [];

  startTree(weight: number): void {
    this.roots.push(this.links.length);
    this.treeWeights.push(weight);
    this.#categoryStarts.push(this.#categories.length);
  }

  /** Returns the node's place, at which a split's link must be set once its left branch is in. */
  addNode(slot: number, value: number, link: number, flags: number, gain: number): number {
    this.#slots.push(slot);
    this.#values.push(value);
    this.#flags.push(flags);
    this.#gains.push(gain);
    return this.links.push(link) - 1;
  }

  /** Returns the value for the node that tests them. */
  addCategories(categories: ArrayLike<number>): number {
    const start = this.#categories.push(categories.length) - 1;
    for (let k = 0; k < categories.length; k++) this.#categories.push(categories[k]);
    return start;
  }

  /** The first `numTrees` trees. */
  build(baseScores: Float64Array, numTrees = this.roots.length): Ensemble {
    const numNodes = this.roots[numTrees] ?? this.links.length;
    return {
      version: ENSEMBLE_VERSION,
      baseScores,
      roots: new Uint32Array(this.roots.slice(0, numTrees)),
      treeWeights: new Float64Array(this.treeWeights.slice(0, numTrees)),
      slots: new Int32Array(this.#slots.slice(0, numNodes)),
      values: new Float64Array(this.#values.slice(0, numNodes)),
      links: new Uint32Array(this.links.slice(0, numNodes)),
      flags: new Uint8Array(this.#flags.slice(0, numNodes)),
      gains: new Float64Array(this.#gains.slice(0, numNodes)),
      categories: new Uint32Array(this.#categories.slice(0, this.#categoryStarts[numTrees])),
    };
  }
}

/** The categories that a node lists. */
export function categoriesOf({ values, categories }: Ensemble, node: number): Uint32Array {
  return categories.subarray(values[node] + 1, values[node] + 1 + categories[values[node]]);
}

/** One ensemble whose scores are the mean of theirs, or with `shares`, which should sum to 1, the weighted mean. */
export function averageEnsembles(ensembles: readonly Ensemble[], shares?: readonly number[]): Ensemble {
  const builder = new EnsembleBuilder();
  const baseScores = new Float64Array(ensembles[0].baseScores.length);
  for (const [place, ensemble] of ensembles.entries()) {
    const { roots, treeWeights, slots, values, links, flags, gains } = ensemble;
    const share = shares?.[place] ?? 1 / ensembles.length;
    for (const [output, score] of ensemble.baseScores.entries()) baseScores[output] += share * score;
    for (const [tree, root] of roots.entries()) {
      builder.startTree(share * treeWeights[tree]);
      for (let node = root, end = roots[tree + 1] ?? slots.length; node < end; node++) {
        const value = flags[node] & IS_CATEGORICAL ? builder.addCategories(categoriesOf(ensemble, node)) : values[node];
        builder.addNode(slots[node], value, links[node], flags[node], share * gains[node]);
      }
    }
  }
  return builder.build(baseScores);
}

/** Whether every path leads forward to a leaf. One from a file may not, and a cycle would never end. */
export function isValidEnsemble(ensemble: Ensemble, numSlots: number): boolean {
  const { baseScores, roots, treeWeights, slots, values, links, flags, gains, categories } = ensemble;
  const { length } = slots;
  if ([values, links, flags, gains].some((array) => array.length !== length)) return false;
  if (treeWeights.length !== roots.length || roots.length % baseScores.length !== 0) return false;
  const isValidNode = (slot: number, node: number): boolean => {
    if (slot === LEAF) return true;
    const hasList = !(flags[node] & IS_CATEGORICAL) || values[node] + categories[values[node]] < categories.length;
    return slot >= 0 && slot < numSlots && links[node] > 1 && node + links[node] < length && hasList;
  };
  return roots.every((root) => root < length) && slots.every(isValidNode);
}

/** The leaf that a row reaches from `root`. The row's slots start at `first`. */
export function leafOf(ensemble: Ensemble, root: number, row: Float64Array, first: number): number {
  const { slots, values, links, flags } = ensemble;
  let node = root;
  for (let slot = slots[node]; slot !== LEAF; slot = slots[node]) {
    const value = row[first + slot];
    const flag = flags[node];
    // Either comparison is false for a missing value.
    let goesLeft: boolean;
    if (flag === 0) goesLeft = value <= values[node];
    else if (flag === MISSING_GOES_LEFT) goesLeft = !(value > values[node]);
    else goesLeft = isListed(ensemble.categories, values[node] | 0, value) === (flag === IS_CATEGORICAL);
    node += goesLeft ? 1 : links[node];
  }
  return node;
}

function isListed(categories: Uint32Array, list: number, value: number): boolean {
  let low = list + 1;
  let high = low + categories[list];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (categories[middle] === value) return true;
    if (categories[middle] < value) low = middle + 1;
    else high = middle;
  }
  return false;
}
