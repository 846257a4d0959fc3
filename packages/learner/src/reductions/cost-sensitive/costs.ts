import { nameHashers } from "@leveret/hashing/internal";
import { DataError, described, grown, quoted } from "@leveret/runtime/internal";
import type { Example } from "../../examples/example.js";
import type { LabelWords } from "../../examples/label-words.js";
import { Byte } from "../../text/byte.js";
import type { ClassSet } from "../multiclass/class-set.js";

/** Some classes, each with its cost, or NaN where that is not known. */
export class Costs {
  count = 0;
  classes: Uint32Array = new Uint32Array(4);
  values: Float32Array = new Float32Array(4);

  clear(): void {
    this.count = 0;
  }

  add(number: number, cost: number): void {
    if (this.count === this.classes.length) {
      this.classes = grown(this.classes, this.count + 1);
      this.values = grown(this.values, this.count + 1);
    }
    this.classes[this.count] = number;
    this.values[this.count++] = cost;
  }
}

/** Reads `class:cost class:cost ...`, where a class alone has no known cost. Without `classes`, any word is a class. */
export function parseCosts(words: LabelWords, example: Example<Costs>, classes?: ClassSet): void {
  const { label } = example;
  const { bytes } = words;
  label.clear();
  example.labelled = false;
  for (let word = 0; word < words.count; word++) {
    const start = words.start(word);
    const end = words.end(word);
    let colon = start;
    while (colon < end && bytes[colon] !== Byte.Colon) colon++;
    if (colon === start) throw new DataError(`the label ${quoted(words.text(word))} has no class before its colon`);
    if (colon === end - 1) words.complain("no-cost", () => `${quoted(words.text(word))} has no cost after its colon`);
    const hasCost = colon < end - 1;
    label.add(
      classes ? classes.read(words, start, colon) : nameHashers.strings.bytes(bytes, start, colon, 0),
      hasCost ? words.numberBetween(colon + 1, end, "cost") : Number.NaN,
    );
    if (hasCost) example.labelled = true;
  }
}

/** The text of one class and its cost, from the typed API. */
export function spellCost(name: number | string, cost: unknown): string {
  if (typeof cost === "number" && Number.isFinite(Math.fround(cost))) return `${name}:${cost}`;
  throw new DataError(`the cost of ${described(name)} must be a finite number, got ${described(cost)}`);
}
