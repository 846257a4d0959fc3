import { murmurBytes, murmurText } from "./murmur3.js";

/** VW's `--hash`: "strings" lets a name made of digits stand for that number; "all" hashes every name. */
export type HashMode = "strings" | "all";

/** Hashes a name from a string or a byte range, to a signed 32-bit integer. */
export interface NameHasher {
  text(name: string, seed: number): number;
  bytes(bytes: Uint8Array, start: number, end: number, seed: number): number;
}

const SPACE = 0x20;
const ZERO = 0x30;

export const nameHashers: Readonly<Record<HashMode, NameHasher>> = {
  all: {
    text: (name: string, seed: number): number => murmurText(name, 0, name.length, seed),
    bytes: murmurBytes,
  },
  strings: {
    text(name: string, seed: number): number {
      let start = 0;
      let end = name.length;
      while (start < end && name.charCodeAt(start) <= SPACE) start++;
      while (start < end && name.charCodeAt(end - 1) <= SPACE) end--;
      let number = 0;
      for (let at = start; at < end; at++) {
        const digit = name.charCodeAt(at) - ZERO;
        if (digit < 0 || digit > 9) return murmurText(name, start, end, seed);
        number = (Math.imul(number, 10) + digit) | 0;
      }
      return (number + seed) | 0;
    },
    bytes(bytes: Uint8Array, from: number, to: number, seed: number): number {
      let start = from;
      let end = to;
      while (start < end && bytes[start] <= SPACE) start++;
      while (start < end && bytes[end - 1] <= SPACE) end--;
      let number = 0;
      for (let at = start; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit < 0 || digit > 9) return murmurBytes(bytes, start, end, seed);
        number = (Math.imul(number, 10) + digit) | 0;
      }
      return (number + seed) | 0;
    },
  },
};
