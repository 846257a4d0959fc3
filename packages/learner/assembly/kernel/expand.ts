// Writes out an example's features and interactions in the window; src/examples/expansion.ts is the reference. Places,
// runs, groups and examples are counted in bytes.
import {
  ENDS,
  GIVEN_HASHES,
  GIVEN_VALUES,
  GROUP_LETTERS,
  GROUP_NAMESPACES,
  GROUP_SIZES,
  GROUP_STARTS,
  HASHES,
  IGNORED_LETTERS,
  LARGEST_VALUES,
  LISTED,
  RUN_BOUNDS,
  RUN_LETTERS,
  RUN_LIST,
  RUN_NAMESPACES,
  SMALLEST_VALUES,
  STARTS,
  TERMS,
  VALUES,
  WINDOW,
} from "./layout";
import { absolute, ONES } from "./vectors";

const FNV_PRIME = 16777619;
const CONSTANT_LETTER = 128;
const FIRST_NAMED_GROUP = 256 << 2;
const WINDOW_END = WINDOW << 2;
/** An example with a larger value is left to the plain path, so that no square overflows here. */
const MAX_VALUE: f32 = 1e18;

let termsEnd = 0;
let groupsEnd = FIRST_NAMED_GROUP;
let permutations = false;
let ignoresLinear = false;
let maxFeatures = 0;

export function configureExpansion(terms: i32, namedGroups: i32, everyOrder: bool, ignoresSome: bool, most: i32): void {
  maxFeatures = most;
  termsEnd = terms << 2;
  groupsEnd = FIRST_NAMED_GROUP + (namedGroups << 2);
  permutations = everyOrder;
  ignoresLinear = ignoresSome;
}

/** Makes the bounds of runs, as a batch has them, into places in the given arrays. */
export function shiftBounds(firstRun: i32, endRun: i32, shift: i32): void {
  for (let run = firstRun << 2; run <= endRun << 2; run += 4)
    store<i32>(run, (load<i32>(run, RUN_BOUNDS) + shift) << 2, RUN_BOUNDS);
}

/**
 * Expands the runs from `run` up to `endRun`, and then the shared ones apart from their constant, at the place `to`.
 * Returns where the next example may start, or -1 if this one does not fit.
 */
export function expand(example: i32, run: i32, endRun: i32, sharedRun: i32, sharedEnd: i32, to: i32): i32 {
  const given = bound(endRun) - bound(run) + bound(sharedEnd) - bound(sharedRun);
  if (to + given > WINDOW_END) return -1;
  let runs = 0;
  for (; run < endRun; run += 4, runs += 4) store<i32>(runs, run, RUN_LIST);
  for (; sharedRun < sharedEnd; sharedRun += 4) {
    store<i32>(runs, sharedRun, RUN_LIST);
    runs += i32(load<i32>(sharedRun, RUN_LETTERS) !== CONSTANT_LETTER) << 2;
  }

  for (let group = FIRST_NAMED_GROUP; group < groupsEnd; group += 4) {
    to = gather(group, 0, runs, to);
    if (to + given > WINDOW_END) return -1;
  }
  store<i32>(example, to, LISTED);
  if (ignoresLinear) to = gatherLetters(runs, to, true);
  store<i32>(example, to, STARTS);
  const inOrder = ignoresLinear ? -1 : inline.always(copyIfGrouped(runs, to));
  to = inOrder >= 0 ? inOrder : gatherLetters(runs, to, false);

  for (let term = 0; term < termsEnd && to >= 0; ) {
    const last = term + (load<i32>(term, TERMS) << 2);
    if (inline.always(hasAllGroups(term + 4, last))) to = cross(term + 4, last, 0, 0, 1, to);
    term = last + 4;
  }
  forgetLetters(runs);
  if (to < 0 || (to - load<i32>(example, LISTED)) >> 2 > maxFeatures) return -1;
  store<i32>(example, to, ENDS);
  // Until `pad` replaces them, these stay out of the way of `measureValues`.
  v128.store(to, v128.load(ONES), VALUES);
  return to + 16;
}

/** Notes bounds on the values of neighbouring examples that have just been expanded. False if one is too large. */
export function measureValues(firstExample: i32, endExample: i32): bool {
  // Compared as integers, so that NaN counts as the largest.
  let most = v128.load(ONES);
  let least = most;
  const stop = load<i32>(endExample - 4, ENDS);
  for (let at = load<i32>(firstExample, LISTED); at < stop; at += 16) {
    const sizes = absolute(v128.load(at, VALUES));
    most = i32x4.max_s(most, sizes);
    least = i32x4.min_s(least, sizes);
  }
  most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
  most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 1, 0, 3, 2));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
  for (let example = firstExample; example < endExample; example += 4) {
    v128.store32_lane(example, most, 0, LARGEST_VALUES);
    v128.store32_lane(example, least, 0, SMALLEST_VALUES);
  }
  return f32x4.extract_lane(most, 0) <= MAX_VALUE;
}

function bound(run: i32): i32 {
  return load<i32>(run, RUN_BOUNDS);
}

/** The group of the letter of a listed run. */
function letterAt(place: i32): i32 {
  return load<i32>(load<i32>(place, RUN_LIST), RUN_LETTERS) << 2;
}

function forgetLetters(runs: i32): void {
  for (let place = 0; place < runs; place += 4) store<i32>(letterAt(place), 0, GROUP_SIZES);
}

/** Up to three items too many are written, and overwritten by what follows. */
function copy(run: i32, to: i32): i32 {
  const from = bound(run);
  const size = bound(run + 4) - from;
  for (let at = 0; at < size; at += 16) {
    v128.store(to + at, v128.load(from + at, GIVEN_HASHES), HASHES);
    v128.store(to + at, v128.load(from + at, GIVEN_VALUES), VALUES);
  }
  return to + size;
}

/** The usual case, in which the runs of each letter are neighbours. Otherwise returns -1. */
function copyIfGrouped(runs: i32, to: i32): i32 {
  for (let place = 0, previous = -1; place < runs; place += 4) {
    const group = letterAt(place);
    if (group !== previous) {
      if (load<i32>(group, GROUP_SIZES) > 0) {
        forgetLetters(runs);
        return -1;
      }
      store<i32>(group, to, GROUP_STARTS);
    }
    to = inline.always(copy(load<i32>(place, RUN_LIST), to));
    store<i32>(group, to - load<i32>(group, GROUP_STARTS), GROUP_SIZES);
    previous = group;
  }
  return to;
}

function gatherLetters(runs: i32, to: i32, onlyIgnored: bool): i32 {
  for (let place = 0; place < runs; place += 4) {
    const group = letterAt(place);
    if (load<i32>(group, GROUP_SIZES) === 0 && (!onlyIgnored || load<i32>(group, IGNORED_LETTERS) !== 0))
      to = gather(group, place, runs, to);
  }
  return to;
}

/** Brings together the runs of one letter, or of one namespace that is named in full. */
function gather(group: i32, place: i32, runs: i32, to: i32): i32 {
  const isNamed = group >= FIRST_NAMED_GROUP;
  const letter = isNamed ? load<i32>(group, GROUP_LETTERS) : group >> 2;
  store<i32>(group, to, GROUP_STARTS);
  for (; place < runs; place += 4) {
    const run = load<i32>(place, RUN_LIST);
    if (load<i32>(run, RUN_LETTERS) !== letter) continue;
    if (!isNamed || load<i32>(run, RUN_NAMESPACES) === load<i32>(group, GROUP_NAMESPACES)) to = copy(run, to);
  }
  store<i32>(group, to - load<i32>(group, GROUP_STARTS), GROUP_SIZES);
  return to;
}

function groupOf(term: i32): i32 {
  return load<i32>(term, TERMS) << 2;
}

function hasAllGroups(term: i32, last: i32): bool {
  for (; term <= last; term += 4) if (load<i32>(groupOf(term), GROUP_SIZES) === 0) return false;
  return true;
}

/**
 * Extends one choice of features from the earlier groups by every choice from those of `term` up to `last`. A group that
 * repeats the one before it starts at `first`, so that it gives each combination once. Returns -1 if they do not fit.
 */
function cross(term: i32, last: i32, first: i32, hash: i32, value: f32, to: i32): i32 {
  const group = groupOf(term);
  const next = groupOf(term + 4);
  const repeats = group === next && !permutations;
  const nextStart = load<i32>(next, GROUP_STARTS);
  const nextEnd = nextStart + load<i32>(next, GROUP_SIZES);
  const stop = load<i32>(group, GROUP_STARTS) + load<i32>(group, GROUP_SIZES);
  first = max(first, load<i32>(group, GROUP_STARTS));
  if (term + 4 === last && nextEnd - nextStart === 4 && !repeats)
    return inline.always(crossWithOne(first, stop, hash, value, nextStart, to));
  for (let at = first; at < stop && to >= 0; at += 4) {
    const crossed = (hash * FNV_PRIME) ^ load<i32>(at, HASHES);
    const product = value * load<f32>(at, VALUES);
    const from = repeats ? at : nextStart;
    if (term + 4 < last) to = cross(term + 4, last, from, crossed, product, to);
    else to = inline.always(crossLast(from, nextEnd, crossed, product, to));
  }
  return to;
}

/** The last two groups, where the last has the one feature at `only`, as the index of a slot does: 5% of `--ccb_explore_adf`. */
function crossWithOne(from: i32, stop: i32, hash: i32, value: f32, only: i32, to: i32): i32 {
  const size = stop - from;
  if (to + size > WINDOW_END) return -1;
  for (let at = 0; at < size; at += 16) {
    const crossed = v128.xor(i32x4.splat(hash * FNV_PRIME), v128.load(from + at, HASHES));
    const products = f32x4.mul(f32x4.splat(value), v128.load(from + at, VALUES));
    v128.store(to + at, v128.xor(i32x4.mul(crossed, i32x4.splat(FNV_PRIME)), v128.load32_splat(only, HASHES)), HASHES);
    v128.store(to + at, f32x4.mul(products, v128.load32_splat(only, VALUES)), VALUES);
  }
  return to + size;
}

function crossLast(from: i32, stop: i32, hash: i32, value: f32, to: i32): i32 {
  const size = stop - from;
  if (to + size > WINDOW_END) return -1;
  const hashes = i32x4.splat(hash * FNV_PRIME);
  const values = f32x4.splat(value);
  for (let at = 0; at < size; at += 16) {
    v128.store(to + at, v128.xor(hashes, v128.load(from + at, HASHES)), HASHES);
    v128.store(to + at, f32x4.mul(values, v128.load(from + at, VALUES)), VALUES);
  }
  return to + size;
}
