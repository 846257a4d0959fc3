/** A tree's nodes, each followed by its left branch and then its right. This is the saved form. */
export interface Tree {
  /** The slot that each node tests, or `LEAF`. */
  readonly slots: Int32Array;
  /** A value up to this goes left. For a category, where the node's run of `goesLeft` starts. */
  readonly thresholds: Float64Array;
  /** Each node's right child. For a leaf, where its run of `outputs` starts. */
  readonly links: Uint32Array;
  /** How much each split lowered the impurity, times the weight of its rows. */
  readonly gains: Float64Array;
  /** For each split on a category, 1 or 0 for each category. */
  readonly goesLeft: Uint8Array;
  /** For each leaf, the mean label or the weight of each class. */
  readonly outputs: Float64Array;
}

export const LEAF = -1;

/** A tree while it grows. */
export type TreeNode =
  | { readonly outputs: readonly number[]; readonly prediction: number }
  | {
      readonly slot: number;
      /** A threshold, or 1 for each category that goes left. */
      readonly test: number | Uint8Array;
      readonly gain: number;
      readonly left: TreeNode;
      readonly right: TreeNode;
    };

export function flattenTree(root: TreeNode): Tree {
  const [slots, thresholds, links, gains, goesLeft, outputs]: number[][] = [[], [], [], [], [], []];
  const append = (node: TreeNode): void => {
    const at = links.push(outputs.length) - 1;
    if ("outputs" in node) {
      slots.push(LEAF);
      thresholds.push(0);
      gains.push(0);
      outputs.push(...node.outputs);
      return;
    }
    slots.push(node.slot);
    thresholds.push(typeof node.test === "number" ? node.test : goesLeft.length);
    gains.push(node.gain);
    if (typeof node.test !== "number") for (const flag of node.test) goesLeft.push(flag);
    append(node.left);
    links[at] = slots.length;
    append(node.right);
  };
  append(root);
  return {
    slots: new Int32Array(slots),
    thresholds: new Float64Array(thresholds),
    links: new Uint32Array(links),
    gains: new Float64Array(gains),
    goesLeft: new Uint8Array(goesLeft),
    outputs: new Float64Array(outputs),
  };
}

/** Whether every path leads forward to a leaf with its outputs. A tree from a file may not, and a cycle would never end. */
export function isValidTree(
  { slots, thresholds, links, gains, outputs }: Tree,
  numSlots: number,
  width: number,
): boolean {
  const { length } = slots;
  if (length === 0 || [thresholds, links, gains].some((values) => values.length !== length)) return false;
  for (let node = 0; node < length; node++) {
    const [slot, link] = [slots[node], links[node]];
    const fits =
      slot === LEAF ? link + width <= outputs.length : slot >= 0 && slot < numSlots && link > node + 1 && link < length;
    if (!fits) return false;
  }
  return true;
}

export function depthOf(tree: Tree, node = 0): number {
  return tree.slots[node] === LEAF ? 0 : 1 + Math.max(depthOf(tree, node + 1), depthOf(tree, tree.links[node]));
}
