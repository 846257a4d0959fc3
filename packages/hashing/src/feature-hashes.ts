import { crossHashes } from "./combine.js";
import { murmurBytes, murmurText } from "./murmur3.js";
import { type HashMode, nameHashers } from "./name-hasher.js";

// Every function here returns an unsigned 32-bit hash. A weight's index is its lowest `-b` bits.

/**
 * MurmurHash3 x86-32 of a string's UTF-8 form or of bytes; `start` and `end` count code units or bytes.
 * Throws a `RangeError` if they are not within the data.
 */
export function murmur3(data: string | Uint8Array, seed = 0, start = 0, end: number = data.length): number {
  if (!(start >= 0 && start <= end && end <= data.length)) {
    throw new RangeError(`murmur3: the range ${start} to ${end} is not within the data's length of ${data.length}`);
  }
  return (typeof data === "string" ? murmurText(data, start, end, seed) : murmurBytes(data, start, end, seed)) >>> 0;
}

/** The hash of a namespace under `--hash_seed seed`. The empty name is the default namespace. */
export function hashNamespace(name: string, seed = 0, mode: HashMode = "strings"): number {
  return nameHashers[name === "" ? "all" : mode].text(name, seed) >>> 0;
}

/** The hash of the feature `name` within a namespace. */
export function hashFeature(name: string, namespaceHash = 0, mode: HashMode = "strings"): number {
  return nameHashers[mode].text(name, namespaceHash) >>> 0;
}

/** The hash of a feature with a string value, `name:value` in VW's text. */
export function hashChain(name: string, value: string, namespaceHash = 0, mode: HashMode = "strings"): number {
  return hashFeature(value, hashFeature(name, namespaceHash, mode), mode);
}

/** The hash of two features crossed. Fold from the left for longer interactions. */
export function hashInteraction(left: number, right: number): number {
  return crossHashes(left, right) >>> 0;
}
