import { type ClassLabel, type Slot, slotsOf } from "@leveret/table/internal";
import type { ForestState } from "./forest.js";
import { indexOfMax } from "./impurity.js";
import { LEAF, type Tree } from "./tree.js";

export interface FeatureImportance {
  /** The slot's name, such as "bedrooms" or "city_Oslo". */
  readonly name: string;
  /** The column that was put into the vector. */
  readonly column: string;
  readonly slot: number;
  readonly importance: number;
}

/** Each slot's share of a tree's gains, averaged over the trees (Hastie et al., 2009, section 10.13), greatest first. */
export function featureImportances({ trees, slots }: ForestState): FeatureImportance[] {
  const named = slotsOf(slots);
  const shares = new Float64Array(named.length);
  const splitting = trees.filter((tree) => tree.slots[0] !== LEAF);
  for (const tree of splitting) {
    const total = tree.gains.reduce((sum, gain) => sum + gain, 0);
    for (const [node, slot] of tree.slots.entries()) if (slot !== LEAF) shares[slot] += tree.gains[node] / total;
  }
  return rankSlots(named, shares, splitting.length || 1);
}

/** Each slot's share of the total, greatest first. */
export function rankSlots(named: readonly Slot[], shares: Float64Array, total: number): FeatureImportance[] {
  return named
    .map(({ name, column }, slot) => ({ name, column, slot, importance: shares[slot] / total }))
    .sort((a, b) => b.importance - a.importance);
}

/** A tree's rules in Spark's layout, with the names of features and categories in place of their numbers. */
export function treeRules(
  tree: Tree,
  slots: readonly Slot[],
  classes: readonly ClassLabel[] | undefined,
  margin: string,
): string {
  const describe = (node: number, indent: string): string => {
    const link = tree.links[node];
    if (tree.slots[node] === LEAF) {
      const prediction = classes ? classes[indexOfMax(tree.outputs, link, link + classes.length)] : tree.outputs[link];
      return `${indent}Predict: ${plain(String(prediction))}\n`;
    }
    const { name, levels } = slots[tree.slots[node]];
    const threshold = tree.thresholds[node];
    const chosen = levels?.filter((_, level) => tree.goesLeft[threshold + level]).map((level) => JSON.stringify(level));
    const [left, right] = chosen ? ["in", "not in"] : ["<=", ">"];
    const operand = chosen ? `{${chosen.join(", ")}}` : threshold;
    return (
      `${indent}If (${plain(name)} ${left} ${operand})\n${describe(node + 1, `${indent} `)}` +
      `${indent}Else (${plain(name)} ${right} ${operand})\n${describe(link, `${indent} `)}`
    );
  };
  return describe(0, margin);
}

/** Quotes text that holds control characters. */
export function plain(text: string): string {
  return /\p{Cc}/u.test(text) ? JSON.stringify(text) : text;
}
