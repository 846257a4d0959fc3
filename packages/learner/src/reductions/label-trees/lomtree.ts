// The shape of `--log_multi`'s tree, and the counts that decide how it grows.
import { ModelError } from "@leveret/runtime/internal";
import type { FieldType, ModelFields } from "../../model/fields.js";
import { ABSENT, KeyedRows } from "../keyed-rows.js";

// The numbers that follow a router's scores, of all of a node's examples or of one class's; and that class's examples.
const SUM = 0;
const COUNT = 1;
const MEAN = 2;
const ARRIVALS = 3;
const NO_SCORES = [0, 0, 0, 0];

function addScore(numbers: Float64Array, row: number, score: number): void {
  numbers[row + SUM] += score;
  numbers[row + MEAN] = Math.fround(Math.fround(numbers[row + SUM]) / Math.fround(++numbers[row + COUNT]));
}

export class TreeNode {
  parent: TreeNode | undefined = undefined;
  /** Both are undefined in a leaf. */
  left: TreeNode | undefined = undefined;
  right: TreeNode | undefined = undefined;
  /** The number of its submodel, in an inner node. */
  router = 0;
  readonly scores = Float64Array.from(NO_SCORES);
  classes = new KeyedRows(NO_SCORES);
  /** The examples of a leaf; in an inner node, those of the least used leaf below. */
  size = 0;
  commonest = 1;
  commonestCount = 0;

  /** Counts an example of this class, and returns the class's row. */
  arrive(label: number): number {
    const row = this.classes.add(label);
    const arrivals = ++this.classes.data[row + ARRIVALS];
    if (arrivals > this.commonestCount) {
      this.commonestCount = arrivals;
      this.commonest = label;
    }
    return row;
  }

  /** The side that the router should learn for the class in this row: -1 if its mean score is below that of all. */
  sideOf(row: number): number {
    return this.scores[MEAN] > this.classes.data[row + MEAN] ? -1 : 1;
  }

  noteScore(row: number, score: number): void {
    addScore(this.scores, 0, score);
    addScore(this.classes.data, row, score);
  }
}

export class Lomtree {
  /** The root is first. */
  readonly nodes: TreeNode[] = [new TreeNode()];
  readonly #maxRouters: number;
  #swapResistance: number;
  #showsProgress: boolean;

  constructor(classCount: number, swapResistance: number, showsProgress: boolean) {
    this.#maxRouters = classCount - 1;
    this.#swapResistance = swapResistance;
    this.#showsProgress = showsProgress;
  }

  /** Counts an example that ends at this leaf. */
  count(leaf: TreeNode): void {
    leaf.size++;
    updateSizesAbove(leaf);
  }

  /** Splits a leaf with several classes, if a router is free or a far less used one can be taken. */
  trySplit(leaf: TreeNode): void {
    const { nodes } = this;
    if (leaf.classes.size < 2) return;
    if (nodes.length >> 1 < this.#maxRouters) {
      leaf.router = nodes.length >> 1;
      nodes.push(new TreeNode(), new TreeNode());
      attach(leaf, nodes[nodes.length - 2], nodes[nodes.length - 1]);
    } else if (leaf.size - leaf.commonestCount > this.#swapResistance * (nodes[0].size + 1)) this.#recycleFor(leaf);
  }

  /** Removes the least used leaf and its parent, whose other child takes its place, and hangs both under `leaf`. */
  #recycleFor(leaf: TreeNode): void {
    let orphan = this.nodes[0];
    while (orphan.left && orphan.right) orphan = orphan.left.size < orphan.right.size ? orphan.left : orphan.right;
    const { parent } = orphan;
    const grandparent = parent?.parent;
    // VW would recycle the root here, and lose the whole tree.
    if (!parent || !grandparent || orphan === leaf) return;
    const sibling = (parent.right === orphan ? parent.left : parent.right) as TreeNode;
    grandparent[grandparent.left === parent ? "left" : "right"] = sibling;
    sibling.parent = grandparent;
    updateSizesAbove(sibling);
    leaf.router = parent.router;
    attach(leaf, orphan, parent);
  }

  /** Reads or writes the tree in VW's format. */
  state(fields: ModelFields): void {
    const { nodes } = this;
    const maxRouters = this.#maxRouters;
    const field = (label: string, type: FieldType, value: number, end = ""): number =>
      fields.field(label, type, value, end);
    field("k = ", "uint32", !fields.reading && fields.asText ? maxRouters + 1 : maxRouters);
    const count = field("nodes = ", "uint32", nodes.length, " ");
    field("max predictors = ", "uint64", maxRouters, " ");
    const routers = field("predictors_used = ", "uint64", nodes.length >> 1, " ");
    this.#showsProgress = field("progress = ", "uint8", Number(this.#showsProgress), " ") === 1;
    this.#swapResistance = field("swap_resist = ", "uint32", this.#swapResistance, "\n");
    if (routers > maxRouters || count !== 2 * routers + 1) throw damaged();
    while (nodes.length < count) nodes.push(new TreeNode());

    const numbers = new Map<TreeNode | undefined, number>(nodes.map((node, number) => [node, number]));
    const link = (label: string, node: TreeNode | undefined): TreeNode => {
      const number = field(label, "uint32", numbers.get(node) ?? 0);
      if (number >= count) throw damaged();
      return nodes[number];
    };
    for (const node of nodes) {
      const parent = link(" parent = ", node.parent);
      if (node !== nodes[0]) node.parent = parent;
      const classCount = field(" preds = ", "uint32", node.classes.size);
      node.size = field(" min_count = ", "uint32", node.size);
      if (field(" internal = ", "uint8", Number(node.left !== undefined))) {
        node.router = field(" base_predictor = ", "uint32", node.router);
        node.left = link(" left = ", node.left);
        node.right = link(" right = ", node.right);
        node.scores[MEAN] = field(" norm_Eh = ", "float32", node.scores[MEAN]);
        node.scores[SUM] = field(" Eh = ", "float64", node.scores[SUM]);
        node.scores[COUNT] = field(" n = ", "uint32", node.scores[COUNT], "\n");
      } else {
        node.commonestCount = field(" max_count = ", "uint32", node.commonestCount);
        node.commonest = field(" max_count_label = ", "uint32", node.commonest, "\n");
      }
      const written = node.classes.keys();
      for (let at = 0; at < classCount; at++) {
        const { classes } = node;
        const old = fields.reading ? ABSENT : classes.find(written[at]);
        const sum = field("  Ehk = ", "float64", classes.data[old + SUM]);
        const mean = field(" norm_Ehk = ", "float32", classes.data[old + MEAN]);
        const scored = field(" nk = ", "uint32", classes.data[old + COUNT]);
        const row = classes.add(field(" label = ", "uint32", written[at]));
        classes.data.set(
          [sum, scored, mean, field(" label_count = ", "uint32", classes.data[old + ARRIVALS], "\n")],
          row,
        );
      }
    }
    // With these links no walk from the root can go round in a circle.
    const isSound = (node: TreeNode): boolean =>
      !node.left || (node.left.parent === node && node.right?.parent === node && node.router < routers);
    if (!nodes.every(isSound)) throw damaged();
  }
}

const damaged = (): ModelError => new ModelError("the model is damaged: the nodes of --log_multi do not make a tree");

/** Makes two nodes the empty leaves of a former leaf, whose examples they share. */
function attach(parent: TreeNode, left: TreeNode, right: TreeNode): void {
  for (const leaf of [left, right]) {
    leaf.parent = parent;
    leaf.left = leaf.right = undefined;
    leaf.scores.fill(0);
    leaf.classes = new KeyedRows(NO_SCORES);
    leaf.commonest = parent.commonest;
    leaf.commonestCount = 0;
  }
  parent.left = left;
  parent.right = right;
  left.size = parent.size >>> 1;
  right.size = parent.size - left.size;
  updateSizesAbove(left);
}

function updateSizesAbove(changed: TreeNode): void {
  for (let node = changed; node.parent && node.parent.size !== node.size; node = node.parent) {
    const { parent } = node;
    parent.size = Math.min((parent.left as TreeNode).size, (parent.right as TreeNode).size);
  }
}
