// Builds the example that a layer derives from the one it is given; src/stack/derived-features.ts is the reference.
// Places and runs are counted in bytes, except in the arguments of exports and in `DERIVED_BOUNDS`.
import { nextState, uniformOf } from "../common/random";
import {
  DERIVED_BOUNDS,
  DERIVED_FEATURES,
  DERIVED_HASHES,
  DERIVED_LETTERS,
  DERIVED_NAMESPACES,
  DERIVED_RUNS,
  DERIVED_START,
  DERIVED_VALUES,
  GIVEN_HASHES,
  GIVEN_VALUES,
  RUN_BOUNDS,
  RUN_LETTERS,
  RUN_NAMESPACES,
  WEIGHTS,
} from "./layout";
import { strideBytes, tableBytes } from "./table";

/** Starts with a copy of these given runs, whose hashes are multiplied by `spread`. False if they do not fit. */
export function deriveFrom(firstRun: i32, endRun: i32, spread: i32): bool {
  const first = load<i32>(firstRun << 2, RUN_BOUNDS);
  const size = load<i32>(endRun << 2, RUN_BOUNDS) - first;
  if (size > DERIVED_FEATURES << 2 || endRun - firstRun >= DERIVED_RUNS) return false;
  for (let at = 0; at < size; at += 16) {
    v128.store(at, i32x4.mul(v128.load(first + at, GIVEN_HASHES), i32x4.splat(spread)), DERIVED_HASHES);
    v128.store(at, v128.load(first + at, GIVEN_VALUES), DERIVED_VALUES);
  }
  for (let from = firstRun << 2, to = 0; from < endRun << 2; from += 4, to += 4) {
    store<i32>(to, load<i32>(from, RUN_LETTERS), DERIVED_LETTERS);
    store<i32>(to, load<i32>(from, RUN_NAMESPACES), DERIVED_NAMESPACES);
    store<i32>(to, (load<i32>(from, RUN_BOUNDS + 4) - first) >> 2, DERIVED_BOUNDS + 4);
  }
  return true;
}

/** Lists the derived example's runs among the given ones, from `run` on. */
export function placeDerived(run: i32, runs: i32): void {
  for (let from = 0, to = run << 2; from <= runs << 2; from += 4, to += 4) {
    store<i32>(to, load<i32>(from, DERIVED_LETTERS), RUN_LETTERS);
    store<i32>(to, load<i32>(from, DERIVED_NAMESPACES), RUN_NAMESPACES);
    store<i32>(to, DERIVED_START + bound(from), RUN_BOUNDS);
  }
}

function bound(run: i32): i32 {
  return load<i32>(run, DERIVED_BOUNDS) << 2;
}

/**
 * Appends at `end` the products of two letters of the first `runs`, and returns the new end; or -1 if they do not fit.
 * A factor at zero is first given a random value over `divisor`, unless that is 0.
 */
export function addProducts(
  runs: i32,
  end: i32,
  held: i32,
  learnt: i32,
  rank: i32,
  heldShift: i32,
  learntShift: i32,
  divisor: f32,
  spread: i32,
): i32 {
  const stop = runs << 2;
  let to = end << 2;
  for (let run = 0; run < stop; run += 4) {
    if (load<i32>(run, DERIVED_LETTERS) !== held) continue;
    for (let at = bound(run), last = bound(run + 4); at < last; at += 4) {
      const hash = load<i32>(at, DERIVED_HASHES);
      for (let k = 0; k < rank; k++) {
        const slot = ((hash + heldShift + k) * strideBytes) & (tableBytes - strideBytes);
        if (load<f32>(slot, WEIGHTS) === 0 && divisor !== 0)
          store<f32>(slot, inline.always(initialFactor(hash, heldShift + k, spread)) / divisor, WEIGHTS);
        const multiplier = load<f32>(slot, WEIGHTS) * load<f32>(at, DERIVED_VALUES);
        to = inline.always(appendScaled(stop, learnt, learntShift + k, multiplier, to));
        if (to < 0) return -1;
      }
    }
  }
  return to >> 2;
}

function initialFactor(hash: i32, shift: i32, spread: i32): f32 {
  const place = (u64(<u32>hash) & (u64(<u32>tableBytes / <u32>strideBytes) * spread - 1)) + shift;
  return inline.always(uniformOf(inline.always(nextState(place * (strideBytes >> 2)))));
}

function appendScaled(stop: i32, letter: i32, shift: i32, multiplier: f32, to: i32): i32 {
  for (let run = 0; run < stop; run += 4) {
    if (load<i32>(run, DERIVED_LETTERS) !== letter) continue;
    const from = bound(run);
    const size = bound(run + 4) - from;
    if (to + size > DERIVED_FEATURES << 2) return -1;
    for (let at = 0; at < size; at += 16) {
      v128.store(to + at, i32x4.add(v128.load(from + at, DERIVED_HASHES), i32x4.splat(shift)), DERIVED_HASHES);
      v128.store(to + at, f32x4.mul(v128.load(from + at, DERIVED_VALUES), f32x4.splat(multiplier)), DERIVED_VALUES);
    }
    to += size;
  }
  return to;
}
