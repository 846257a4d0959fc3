import { ModelError } from "@leveret/runtime/internal";
import type { ClassLabel, SlotGroup, Vector } from "@leveret/table/internal";
import { badFeature, isCategory } from "../binning/bin-features.js";
import { isValidTree, LEAF, type Tree } from "./tree.js";

/** What any tree model learned. */
export interface ForestState {
  readonly trees: readonly Tree[];
  readonly slots: readonly SlotGroup[];
  /** A classifier's classes, in the order of its leaves' outputs. */
  readonly classes?: readonly ClassLabel[];
}

/** Finds the leaf of each tree for a row, and sums the leaves' outputs. */
export class Forest {
  /** The length of an input. */
  readonly size: number;
  /** The number of outputs of a leaf. */
  readonly width: number;
  /** For each slot, its number of categories, or 0 if it is continuous. */
  readonly #numLevels: Uint32Array;
  /** Holds a sparse row while it is scored, and zeros otherwise. */
  readonly #denseRow: Float64Array;

  /** With `normalizesLeaves`, each leaf's outputs are scaled to sum to 1, so that every tree has one vote. */
  constructor(
    private readonly state: ForestState,
    private readonly normalizesLeaves: boolean,
  ) {
    this.size = state.slots.reduce((sum, group) => sum + group.size, 0);
    this.width = state.classes?.length ?? 1;
    const damaged = state.trees.findIndex((tree) => !isValidTree(tree, this.size, this.width));
    if (damaged >= 0) throw new ModelError(`tree ${damaged} of the saved model is damaged`);
    this.#denseRow = new Float64Array(this.size);
    this.#numLevels = new Uint32Array(this.size);
    let slot = 0;
    for (const { size, levels } of state.slots) {
      this.#numLevels.fill(levels?.length ?? 0, slot, slot + size);
      slot += size;
    }
  }

  /** `width` sums for each row. Row r has the entries from `offsets[r]` up to `offsets[r + 1]`. */
  sums({ indices, values }: Vector, offsets: ArrayLike<number>): Float64Array {
    const numRows = offsets.length - 1;
    const sums = new Float64Array(numRows * this.width);
    const denseRow = this.#denseRow;
    for (let row = 0; row < numRows; row++) {
      if (!indices) {
        this.#addLeaves(values, offsets[row], sums, row * this.width);
        continue;
      }
      for (let k = offsets[row]; k < offsets[row + 1]; k++) denseRow[indices[k]] += values[k];
      try {
        this.#addLeaves(denseRow, 0, sums, row * this.width);
      } finally {
        for (let k = offsets[row]; k < offsets[row + 1]; k++) denseRow[indices[k]] = 0;
      }
    }
    return sums;
  }

  #addLeaves(values: Float64Array, first: number, sums: Float64Array, at: number): void {
    const { width } = this;
    for (const tree of this.state.trees) {
      const leaf = this.#leafOf(tree, values, first);
      let total = this.normalizesLeaves ? 0 : 1;
      if (this.normalizesLeaves) for (let k = 0; k < width; k++) total += tree.outputs[leaf + k];
      for (let k = 0; k < width; k++) sums[at + k] += tree.outputs[leaf + k] / total;
    }
  }

  #leafOf({ slots, thresholds, links, goesLeft }: Tree, values: Float64Array, first: number): number {
    let node = 0;
    for (let slot = slots[0]; slot !== LEAF; slot = slots[node]) {
      const value = values[first + slot];
      const numLevels = this.#numLevels[slot];
      if (numLevels > 0 ? !isCategory(value, numLevels) : Number.isNaN(value)) {
        throw badFeature(this.state.slots, slot, value);
      }
      const isLeft = numLevels > 0 ? goesLeft[(thresholds[node] + value) | 0] === 1 : value <= thresholds[node];
      node = isLeft ? node + 1 : links[node];
    }
    return links[node];
  }
}
