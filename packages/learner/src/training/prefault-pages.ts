const PAGE_WORDS = 1024;
/** A larger table is left to fill as it is used. */
const MAX_PAGES = 2 ** 16;
/** Most features of an input are repeats. */
const FEATURES_PER_PAGE = 2;

/**
 * Writes to each page of the weights, if there are enough features to reach most of them anyway. A page that is read
 * before it is written is mapped twice, and the second time interrupts every other thread of the process.
 */
export function prefaultPages({ buffer, byteOffset, length }: Float32Array, features: number): void {
  if (length / PAGE_WORDS > Math.min(MAX_PAGES, features / FEATURES_PER_PAGE)) return;
  const words = new Int32Array(buffer, byteOffset, length);
  // A write that changes nothing, and that no read comes before.
  for (let at = 0; at < length; at += PAGE_WORDS) Atomics.compareExchange(words, at, 0, 0);
}
