// MurmurHash3, x86 32-bit variant (Austin Appleby, public domain). Hashes are carried as signed 32-bit integers,
// which JavaScript engines keep unboxed.

function scramble(block: number): number {
  const spread = Math.imul(block, 0xcc9e2d51);
  return Math.imul((spread << 15) | (spread >>> 17), 0x1b873593);
}

/** Folds four little-endian bytes into a running hash. */
export function mixBlock(state: number, block: number): number {
  const mixed = state ^ scramble(block);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

/** Ends a hash of `length` bytes, given the zero to three bytes that did not fill a block. */
export function finishHash(state: number, tail: number, length: number): number {
  let hash = state ^ scramble(tail) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function murmurBytes(bytes: Uint8Array, start: number, end: number, seed: number): number {
  let state = seed | 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    state = mixBlock(state, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  }
  let tail = 0;
  for (let shift = 0; at < end; at++, shift += 8) tail |= bytes[at] << shift;
  return finishHash(state, tail, end - start);
}

/** Hashes the UTF-8 form of a range of UTF-16 code units, without building it. */
export function murmurText(text: string, start: number, end: number, seed: number): number {
  return resumeText(text, start, end, seed | 0, 0, 0);
}

/** Hashes many texts that follow one prefix, which is hashed only once. */
export class PrefixHasher {
  readonly #state: number;
  readonly #tail: number;
  readonly #length: number;

  constructor(prefix: string, seed: number) {
    let [state, block, length] = [seed | 0, 0, 0];
    for (const character of prefix) {
      const point = character.codePointAt(0) as number;
      let encoded = point < 0x80 ? point : packUtf8(point);
      do {
        block |= (encoded & 0xff) << ((length++ & 3) << 3);
        if ((length & 3) === 0) [state, block] = [mixBlock(state, block), 0];
        encoded >>>= 8;
      } while (encoded !== 0);
    }
    this.#state = state;
    this.#tail = block;
    this.#length = length;
  }

  /** The hash of the prefix and then `text`. */
  hash(text: string): number {
    return resumeText(text, 0, text.length, this.#state, this.#tail, this.#length);
  }
}

/** Goes on from `length` bytes, of which those that do not fill a block are in `block`. */
function resumeText(text: string, start: number, end: number, state: number, block: number, length: number): number {
  for (let at = start; at < end; at++) {
    let encoded = text.charCodeAt(at);
    if (encoded >= 0x80) {
      const point = at + 1 < end ? (text.codePointAt(at) as number) : encoded;
      if (point > 0xffff) at++;
      encoded = packUtf8(point);
    }
    // No byte of a longer sequence is zero, so the sequence ends when its bits run out.
    do {
      block |= (encoded & 0xff) << ((length++ & 3) << 3);
      if ((length & 3) === 0) {
        state = mixBlock(state, block);
        block = 0;
      }
      encoded >>>= 8;
    } while (encoded !== 0);
  }
  return finishHash(state, block, length);
}

const continuation = (bits: number): number => 0x80 | (bits & 0x3f);

/** The UTF-8 bytes of a code point past ASCII, first byte lowest. A lone surrogate is U+FFFD, as in TextEncoder. */
function packUtf8(point: number): number {
  if (point < 0x800) return 0xc0 | (point >> 6) | (continuation(point) << 8);
  if (point >= 0xd800 && point <= 0xdfff) return packUtf8(0xfffd);
  if (point < 0x10000) return 0xe0 | (point >> 12) | (continuation(point >> 6) << 8) | (continuation(point) << 16);
  const rest = continuation(point >> 12) | (continuation(point >> 6) << 8) | (continuation(point) << 16);
  return 0xf0 | (point >> 18) | (rest << 8);
}
