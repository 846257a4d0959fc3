import { decodeUtf8 } from "@leveret/runtime/internal";
import type { FeatureName } from "../../examples/features.js";

/** A larger table was no faster: what it saves in decoding, it loses in cache misses. */
const SLOTS = 2 ** 11;

function spells(text: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  // Bytes outside ASCII are not their characters' codes, so such a name is decoded each time.
  for (let at = start; at < end; at++) if (text.charCodeAt(at - start) !== bytes[at] || bytes[at] > 0x7f) return false;
  return true;
}

/** Gives a recent feature's name again in place of a new object, which leaves much less to collect. */
export class NameCache {
  #names: (FeatureName | undefined)[] | undefined;

  get(hash: number, namespace: string, bytes: Uint8Array, start: number, end: number): FeatureName {
    this.#names ??= new Array(SLOTS).fill(undefined);
    const slot = hash & (SLOTS - 1);
    const known = this.#names[slot];
    if (known && known.namespace === namespace && spells(known.name, bytes, start, end)) return known;
    const name = { namespace, name: decodeUtf8(bytes, start, end) };
    this.#names[slot] = name;
    return name;
  }
}
