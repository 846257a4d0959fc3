// VW's hash of a name, as in the package @leveret/hashing.
import { byteAt, isDigit, leadingDigits, leadingNumber, ZERO } from "./bytes";
import { INPUT } from "./layout";

function scramble(block: u32): u32 {
  return rotl<u32>(block * 0xcc9e2d51, 15) * 0x1b873593;
}

function mix(hash: u32, at: i32): u32 {
  return rotl<u32>(hash ^ scramble(load<u32>(at, INPUT)), 13) * 5 + 0xe6546b64;
}

function murmur(start: i32, length: i32, seed: u32): u32 {
  const tail = start + (length & ~3);
  // A branch on the length would be mispredicted, so the first block is always mixed.
  let hash = select(mix(seed, start), seed, length >= 4);
  for (let at = start + 4; at < tail; at += 4) hash = mix(hash, at);
  hash ^= scramble(load<u32>(tail, INPUT) & ((1 << (8 * (length & 3))) - 1)) ^ length;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** It makes no calls, since V8 spills a loop's registers around any call in it, even one that is seldom made. */
export function hashName(start: i32, length: i32, seed: i32, digitsAreNumbers: bool): i32 {
  const first = load<u64>(start, INPUT);
  if (leadingDigits(first) >= min(length, 8) && digitsAreNumbers) {
    let number = leadingNumber(first, min(length, 8));
    let at = start + 8;
    for (; at < start + length && isDigit(byteAt(at)); at++) number = number * 10 + byteAt(at) - ZERO;
    if (at >= start + length) return number + seed;
  }
  return inline.always(murmur(start, length, seed));
}
