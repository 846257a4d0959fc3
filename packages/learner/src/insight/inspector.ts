import { CONSTANT_HASH } from "@leveret/hashing/internal";
import { type FeatureName, NO_NAME } from "../examples/features.js";
import { Byte } from "../text/byte.js";
import { formatGeneral } from "../text/format-number.js";
import { onOneLine } from "../text/one-line.js";
import type { Output } from "../text/output.js";
import type { LinearModel } from "../weights/linear-model.js";
import { SUM_SQUARED_GRADIENTS } from "../weights/linear-model.js";
import { indexOf } from "../weights/weights.js";
import type { NameDictionary } from "./name-dictionary.js";
import { namesByIndex } from "./named-weights.js";

/** The first feature that was seen to use a weight: its parts, if it is an interaction, and its submodel. */
export interface WeightName {
  readonly parts: readonly FeatureName[];
  readonly offset: number;
}

/** A feature as VW's audit writes it: `user^age*ad^id^a7`. */
export function spellParts(parts: readonly FeatureName[]): string {
  let text: string | undefined;
  for (const part of parts) {
    if (part === NO_NAME) continue;
    const spelt = `${part.namespace && `${part.namespace}^`}${part.name}${part.value ? `^${part.value}` : ""}`;
    text = text === undefined ? spelt : `${text}*${spelt}`;
  }
  return onOneLine(text ?? "");
}

export function spellWeightName({ parts, offset }: WeightName): string {
  return spellParts(parts) + (offset === 0 ? "" : `[${offset}]`);
}

const MAX_MASK_BITS = 26;

/** Called at each prediction of the linear model, to print `--audit` or record names for `--invert_hash`. */
export class Inspector {
  readonly #audit: Output | undefined;
  readonly names: Map<number, WeightName> | undefined;
  readonly dictionary: NameDictionary | undefined;
  /** A bit for each index in `names`, which is much faster to test. Above `MAX_MASK_BITS`, indices share bits. */
  #named: Uint8Array | undefined;

  constructor(audit: Output | undefined, keepNames: boolean, dictionary?: NameDictionary) {
    this.dictionary = dictionary;
    this.#audit = audit;
    this.names = keepNames ? new Map() : undefined;
  }

  /** The names for `--invert_hash`: those met in this run, and then those stored in a loaded model. */
  namesOf({ weights }: LinearModel): ReadonlyMap<number, WeightName> | undefined {
    if (!this.names || !this.dictionary) return this.names;
    const names = new Map(this.names);
    const byIndex = namesByIndex(this.dictionary, weights);
    weights.forEach((_, index) => {
      const offset = index % weights.width;
      const parts = byIndex.get(index - offset)?.[0];
      if (parts && !names.has(index)) names.set(index, { parts, offset });
    });
    return names;
  }

  /** Follows a prediction, while the model's expansion still holds its features. `describe` replaces the audit's line of them. */
  inspect(
    model: LinearModel,
    offset: number,
    prediction: number,
    tag: string,
    showGradients: boolean,
    describe?: () => string,
  ): void {
    if (this.names) this.#noteNames(this.names, model, offset);
    this.dictionary?.note(model.expansion);
    if (!this.#audit) return;
    this.#audit.scalar(prediction);
    this.#audit.text(tag === "" ? "\n" : ` ${onOneLine(tag)}\n`);
    if (describe) this.#audit.text(describe());
    else for (const entry of auditEntries(model, offset, showGradients)) this.#audit.text(`\t${entry}`);
    this.#audit.byte(Byte.Newline);
  }

  #noteNames(names: Map<number, WeightName>, { expansion, weights }: LinearModel, offset: number): void {
    const { hashes, parts, listed, end } = expansion;
    if (!parts) return;
    const maskBits = Math.min(weights.bits, MAX_MASK_BITS);
    this.#named ??= new Uint8Array(Math.ceil(2 ** maskBits / 8));
    const named = this.#named;
    for (let at = listed; at < end; at++) {
      const index = indexOf(weights, hashes[at], offset);
      const byte = (index >>> 3) & (named.length - 1);
      const bit = 1 << (index & 7);
      if ((named[byte] & bit) !== 0 && (maskBits === weights.bits || names.has(index))) continue;
      named[byte] |= bit;
      names.set(index, { parts: parts[at], offset });
    }
  }
}

/** `name:index:value:weight@gradients` for each feature, the largest contribution first. */
function auditEntries(model: LinearModel, offset: number, showGradients: boolean): string[] {
  const { hashes, values, parts, listed, end } = model.expansion;
  const { positions } = model.locate(offset, false);
  const { data } = model.weights;
  const size = (at: number): number => Math.abs(Math.fround(data[positions[at]] * values[at]));
  // A cache holds no names. VW adds the constant after reading one, so that feature alone still has its name.
  const nameOf = (at: number): string =>
    parts ? spellParts(parts[at]) : hashes[at] === CONSTANT_HASH && values[at] === 1 ? "Constant" : "";
  const order = Array.from({ length: end - listed }, (_, index) => listed + index).sort((a, b) => size(b) - size(a));
  return order.map((at) => {
    const numbers = [values[at], model.trueWeight(data[positions[at]])].map((number) => formatGeneral(number));
    const entry = [nameOf(at), indexOf(model.weights, hashes[at], offset), ...numbers].join(":");
    return showGradients ? `${entry}@${formatGeneral(data[positions[at] + SUM_SQUARED_GRADIENTS])}` : entry;
  });
}
