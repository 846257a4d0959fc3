import { ModelError } from "@leveret/runtime/internal";
import type { ModelFields } from "../../model/fields.js";
import { KeyedRows } from "../keyed-rows.js";

const f32 = Math.fround;
const pLogP = (count: number, total: number): number => (count === 0 ? 0 : (count / total) * Math.log(count / total));

/** A node of `--recall_tree`: the classes of the examples that have reached it. */
export class RecallNode {
  /** In order of depth-first creation, which its feature and VW's format depend on. */
  readonly number: number;
  readonly parent: RecallNode | undefined;
  readonly depth: number;
  left: RecallNode | undefined = undefined;
  right: RecallNode | undefined = undefined;
  router = 0;
  /** The classes, the commonest first, and the weight of each. */
  readonly labels: number[] = [];
  readonly #counts: number[] = [];
  #places: KeyedRows | undefined = undefined;
  #total = 0;
  #entropy = 0;
  /** A lower bound on the chance that an example's class is among the candidates here. */
  recall = 0;

  constructor(number: number, parent?: RecallNode) {
    this.number = number;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** A class's place in `labels`, or Infinity. */
  placeOf(label: number): number {
    return this.#places ? this.#places.data[this.#places.find(label)] : Infinity;
  }

  /** How much one more example would add to the total weight times the entropy. VW takes its `given` importance here. */
  entropyGain(label: number, weight: number, given: number): number {
    const entropy = this.#entropyWith(this.placeOf(label), weight);
    return this.#total * (entropy - this.#entropy) + given * entropy;
  }

  add(label: number, weight: number): void {
    const { labels } = this;
    const counts = this.#counts;
    let place = Math.min(this.placeOf(label), labels.length);
    this.#entropy = this.#entropyWith(place, weight);
    const count = (place < counts.length ? counts[place] : 0) + weight;
    for (; place > 0 && counts[place - 1] < count; place--) this.#put(place, labels[place - 1], counts[place - 1]);
    this.#put(place, label, count);
    this.#total += weight;
  }

  /** The empirical Bernstein bound. */
  boundRecall(candidates: number, caution: number): void {
    if (this.#total <= 0) return;
    let covered = 0;
    for (let place = 0, end = Math.min(candidates, this.#counts.length); place < end; place++)
      covered += this.#counts[place];
    const total = f32(this.#total);
    const share = f32(f32(covered) / total);
    const deviation = f32(Math.sqrt(f32(f32(share * f32(1 - share)) / total)));
    const range = f32(15 / f32(f32(Math.sqrt(18)) * total));
    const bound = f32(f32(share - f32(f32(Math.sqrt(caution)) * deviation)) - f32(caution * range));
    this.recall = Math.max(bound, 0) || 0;
  }

  /** Reads or writes the node in VW's format. The tree's shape follows from its flags, and is only checked. */
  state(fields: ModelFields, classCount: number): void {
    const expect = (name: string, type: "uint8" | "uint32", value = 0): void => {
      if (fields.field(`${name} = `, type, value) !== value) throw misfit();
    };
    expect("parent", "uint32", this.parent?.number);
    this.recall = fields.field("recall_lbest = ", "float32", this.recall);
    expect("internal", "uint8", Number(this.left !== undefined));
    expect("depth", "uint32", this.depth);
    expect("base_router", "uint32", this.router);
    expect("left", "uint32", this.left?.number);
    expect("right", "uint32", this.right?.number);
    this.#total = fields.field("n = ", "float64", this.#total);
    this.#entropy = fields.field("entropy = ", "float64", this.#entropy);
    fields.field("passes = ", "float64", 1);
    for (let place = 0, count = fields.field("n_preds = ", "uint64", this.labels.length); place < count; place++) {
      const label = fields.field("label = ", "uint32", this.labels[place]);
      if (label < 1 || label > classCount) throw misfit();
      this.#put(place, label, fields.field("label_count = ", "float64", this.#counts[place]));
    }
  }

  #put(place: number, label: number, count: number): void {
    this.#places ??= new KeyedRows([Infinity]);
    if (this.labels[place] !== label) {
      const row = this.#places.add(label);
      this.#places.data[row] = place;
    }
    this.labels[place] = label;
    this.#counts[place] = count;
  }

  /** In constant time: takes the class's term out, rescales the others, and puts the new term in. */
  #entropyWith(place: number, weight: number): number {
    const count = place < this.#counts.length ? this.#counts[place] : 0;
    const total = this.#total;
    const kept = total / (total + weight);
    const others = (this.#entropy + pLogP(count, total)) * kept;
    const rescaling = (kept === 0 ? 0 : Math.log(kept)) * ((total - count) / (total + weight));
    return others - rescaling - pLogP(count + weight, total + weight);
  }
}

export const misfit = (): ModelError => new ModelError("the model is damaged: its tree does not fit --recall_tree");
