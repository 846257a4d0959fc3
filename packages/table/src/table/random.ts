import { described, OptionError } from "@leveret/runtime/internal";

/** Uniform numbers in [0, 1), from the sfc32 generator. Users rely on a seed giving the same split in every release. */
export function seededRandom(seed: number): () => number {
  if (!Number.isSafeInteger(seed)) throw new OptionError(`a seed must be a whole number, not ${described(seed)}`);
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  const next = () => {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  };
  // Neighbouring seeds start out alike.
  for (let round = 0; round < 15; round++) next();
  return next;
}

/** 0 to `length` - 1 in a random order (Fisher and Yates). */
export function permutation(length: number, random: () => number): Uint32Array {
  const order = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    const j = Math.floor(random() * (i + 1));
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}
