// The loops of the default update (adaptive, normalized). src/linear/plain-kernel.ts is their reference: at power_t 0.5
// the two agree bit for bit. `start` and `end` count features in the window, and `pad` and `locate` come first.
import { HASHES, NORM_SUM, SCALE_POWERS, SEEN_SCALES, SLOTS, VALUES, VECTORS, WEIGHTS } from "./layout";
import { power } from "./power";

const SUM_SQUARED_GRADIENTS = WEIGHTS + 4;
const MAX_ABS_VALUE = WEIGHTS + 8;
const RATE = WEIGHTS + 12;
const SMALLEST: f32 = 1.084202e-19;
const INTERACTION_PRIME = 16777619;
// Between these, `power` is exact enough and no square overflows.
const LOWEST: f32 = 1e-36;
const HIGHEST: f32 = 1e36;

// V8 builds a vector anew at each use, even in a loop, which takes longer than loading it. So these wait in memory.
// A feature's weight lies ((hash * width + offset) & mask) * stride bytes in; the first two have the stride multiplied in.
const HASH_FACTORS = VECTORS;
const SLOT_MASKS = VECTORS + 16;
const SPARE_SLOTS = VECTORS + 32;
const ONES = VECTORS + 48;
const LOWESTS = VECTORS + 64;
const HIGHESTS = VECTORS + 80;
const SIGNS = VECTORS + 96;
const SHIFTS = VECTORS + 112;
const SQUARED_GRADIENTS = VECTORS + 128;
const POWERS = VECTORS + 144;
const COARSE_POWERS = VECTORS + 160;
const FINE_POWERS = VECTORS + 176;

let strideBytes: i32 = 0;
export let powerT: f32 = 0.5;

export function configure(bits: i32, width: i32, stride: i32, power: f32): void {
  strideBytes = stride * 4;
  powerT = power;
  const tableBytes = strideBytes << bits;
  v128.store(HASH_FACTORS, i32x4.splat(width * strideBytes));
  v128.store(SLOT_MASKS, i32x4.splat(tableBytes - strideBytes));
  v128.store(SPARE_SLOTS, i32x4.add(i32x4.splat(tableBytes), i32x4(0, 64, 128, 192)));
  v128.store(ONES, f32x4.splat(1));
  v128.store(LOWESTS, f32x4.splat(LOWEST));
  v128.store(HIGHESTS, f32x4.splat(HIGHEST));
  v128.store(SIGNS, i32x4.splat(i32.MIN_VALUE));
  v128.store(POWERS, f32x4.splat(-power));
  v128.store(COARSE_POWERS, f32x4.splat(coarsePart(-power)));
  v128.store(FINE_POWERS, f32x4.splat(-power - coarsePart(-power)));
  for (let at = 0; at < 256; at += 64) v128.store(tableBytes + at, f32x4(0, 1, 1, 1), WEIGHTS);
}

export function cross(aStart: i32, aEnd: i32, bStart: i32, bEnd: i32, triangle: bool, to: i32): i32 {
  let out = to << 2;
  const bStop = bEnd << 2;
  for (let a = aStart << 2; a < aEnd << 2; a += 4) {
    const hash = i32x4.splat(load<i32>(a, HASHES) * INTERACTION_PRIME);
    const value = v128.load32_splat(a, VALUES);
    const first = triangle ? a : bStart << 2;
    // Up to three items too many are written, and overwritten by the next row.
    for (let b = first, at = out; b < bStop; b += 16, at += 16) {
      v128.store(at, v128.xor(hash, v128.load(b, HASHES)), HASHES);
      v128.store(at, f32x4.mul(value, v128.load(b, VALUES)), VALUES);
    }
    out += bStop - first;
  }
  return out >> 2;
}

/** Lanes past an example's end get the value 0 here and a spare weight in `locate`, so that no loop needs a tail. */
export function pad(end: i32): void {
  v128.store(end << 2, f32x4.splat(0), VALUES);
}

/** Finds the features' weights. */
export function locate(start: i32, end: i32, offset: i32): void {
  v128.store(SHIFTS, i32x4.splat(offset * strideBytes));
  for (let at = start << 2; at < end << 2; at += 16) {
    const unmasked = i32x4.add(i32x4.mul(v128.load(at, HASHES), v128.load(HASH_FACTORS)), v128.load(SHIFTS));
    v128.store(at, v128.and(unmasked, v128.load(SLOT_MASKS)), SLOTS);
  }
  v128.store(end << 2, v128.load(SPARE_SLOTS), SLOTS);
}

function wordAt(at: i32): i32 {
  return load<i32>(load<i32>(at, SLOTS), WEIGHTS);
}

/**
 * Reads weights for no reason but to fetch them. WebAssembly has no prefetch, and these loads wait for nothing, so the
 * processor has dozens under way at once.
 */
export function touch(start: i32, end: i32): void {
  let seen = 0;
  for (let at = start << 2; at < end << 2; at += 16)
    seen |= wordAt(at) | wordAt(at + 4) | wordAt(at + 8) | wordAt(at + 12);
  store<i32>(NORM_SUM + 4, seen);
}

export function dot(start: i32, end: i32, base: f32): f32 {
  let sum = base;
  for (let at = start << 2; at < end << 2; at += 16) {
    sum += load<f32>(load<i32>(at, SLOTS), WEIGHTS) * load<f32>(at, VALUES);
    sum += load<f32>(load<i32>(at, SLOTS + 4), WEIGHTS) * load<f32>(at, VALUES + 4);
    sum += load<f32>(load<i32>(at, SLOTS + 8), WEIGHTS) * load<f32>(at, VALUES + 8);
    sum += load<f32>(load<i32>(at, SLOTS + 12), WEIGHTS) * load<f32>(at, VALUES + 12);
  }
  return sum;
}

export function accumulate(start: i32, end: i32, field: i32, size: f32): void {
  for (let at = start << 2; at < end << 2; at += 4) {
    const slot = load<i32>(at, SLOTS) + (field << 2);
    store<f32>(slot, load<f32>(slot, WEIGHTS) + size * load<f32>(at, VALUES), WEIGHTS);
  }
}

function coarsePart(p: f32): f32 {
  return nearest<f32>(p * 4096) / 4096;
}

function vectorPower(x: v128, p: f32): v128 {
  return power(x, f32x4.splat(p), f32x4.splat(coarsePart(p)), f32x4.splat(p - coarsePart(p)));
}

/** Agrees with the vector loop, so that a result does not depend on which lane a feature falls in. */
function scalarPower(x: f32, p: f32): f32 {
  return x > LOWEST && x < HIGHEST ? f32x4.extract_lane(vectorPower(f32x4.splat(x), p), 0) : <f32>x ** p;
}

function adaptAll(start: i32, end: i32, squaredGradient: f32, isRoot: bool): f32 {
  v128.store(SQUARED_GRADIENTS, f32x4.splat(squaredGradient));
  // An infinite gradient must keep away from the spare weights.
  const allLanes = squaredGradient < HIGHEST ? 15 : -1;
  const stop = end << 2;
  let sensitivity: f32 = 0;
  let normSum: f32 = 0;

  for (let at = start << 2; at < stop; at += 16) {
    const a = load<i32>(at, SLOTS);
    const b = load<i32>(at, SLOTS + 4);
    const c = load<i32>(at, SLOTS + 8);
    const d = load<i32>(at, SLOTS + 12);
    const ab = v128.shuffle<f32>(
      v128.load64_zero(a, SUM_SQUARED_GRADIENTS),
      v128.load64_zero(b, SUM_SQUARED_GRADIENTS),
      0,
      4,
      1,
      5,
    );
    const cd = v128.shuffle<f32>(
      v128.load64_zero(c, SUM_SQUARED_GRADIENTS),
      v128.load64_zero(d, SUM_SQUARED_GRADIENTS),
      0,
      4,
      1,
      5,
    );
    const sizes = v128.andnot(v128.load(at, VALUES), v128.load(SIGNS));
    const squares = f32x4.mul(sizes, sizes);
    const gradients = f32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), f32x4.mul(v128.load(SQUARED_GRADIENTS), squares));
    const scales = v128.shuffle<i64>(ab, cd, 1, 3);
    const scaleSquares = f32x4.mul(scales, scales);

    // Four features go together unless two share a weight, one sets a new scale, or a number is extreme.
    const slots = v128.load(at, SLOTS);
    const shared = v128.or(
      i32x4.eq(slots, v128.shuffle<i32>(slots, slots, 1, 2, 3, 0)),
      i32x4.eq(slots, v128.shuffle<i32>(slots, slots, 2, 3, 0, 1)),
    );
    const isSpare = i32x4.ge_u(slots, v128.load32_splat(SPARE_SLOTS));
    const isModerate = v128.and(
      v128.or(f32x4.gt(squares, v128.load(LOWESTS)), isSpare),
      f32x4.lt(scaleSquares, v128.load(HIGHESTS)),
    );
    let usual = v128.andnot(v128.and(f32x4.le(sizes, scales), isModerate), shared);
    if (!isRoot)
      usual = v128.and(
        usual,
        v128.and(f32x4.gt(gradients, v128.load(LOWESTS)), f32x4.lt(gradients, v128.load(HIGHESTS))),
      );
    if (i32x4.bitmask(usual) === allLanes) {
      let rates = v128.load(ONES);
      if (isRoot) {
        rates = f32x4.mul(f32x4.div(rates, f32x4.sqrt(gradients)), f32x4.div(rates, scales));
      } else {
        // Scales seldom change, and dense or binary features meet the same ones at the same place in every example.
        const place = at - (start << 2);
        if (i32x4.bitmask(i32x4.eq(scales, v128.load(place, SEEN_SCALES))) !== 15) {
          v128.store(place, scales, SEEN_SCALES);
          v128.store(place, vectorPower(scaleSquares, powerT - 1), SCALE_POWERS);
        }
        const decay = inline.always(
          power(gradients, v128.load(POWERS), v128.load(COARSE_POWERS), v128.load(FINE_POWERS)),
        );
        rates = f32x4.mul(decay, v128.load(place, SCALE_POWERS));
      }
      v128.store32_lane(a, gradients, 0, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(b, gradients, 1, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(c, gradients, 2, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(d, gradients, 3, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(a, rates, 0, RATE);
      v128.store32_lane(b, rates, 1, RATE);
      v128.store32_lane(c, rates, 2, RATE);
      v128.store32_lane(d, rates, 3, RATE);
      sensitivity = addInOrder(sensitivity, f32x4.mul(squares, rates));
      normSum = addInOrder(normSum, f32x4.div(squares, scaleSquares));
      continue;
    }

    for (let one = at, last = min(at + 16, stop); one < last; one += 4) {
      const slot = load<i32>(one, SLOTS);
      const value = load<f32>(one, VALUES);
      const size = value * value < SMALLEST * SMALLEST ? SMALLEST : abs(value);
      const square = size * size;
      const gradients = load<f32>(slot, SUM_SQUARED_GRADIENTS) + squaredGradient * square;
      let scale = load<f32>(slot, MAX_ABS_VALUE);
      if (size > scale) {
        if (scale > 0) {
          const rescaling = isRoot ? scale / size : scalarPower((size / scale) * (size / scale), powerT - 1);
          store<f32>(slot, load<f32>(slot, WEIGHTS) * rescaling, WEIGHTS);
        }
        scale = size;
        store<f32>(slot, scale, MAX_ABS_VALUE);
      }
      const rate: f32 = isRoot
        ? (1 / sqrt(gradients)) * (1 / scale)
        : scalarPower(gradients, -powerT) * scalarPower(scale * scale, powerT - 1);
      store<f32>(slot, gradients, SUM_SQUARED_GRADIENTS);
      store<f32>(slot, rate, RATE);
      sensitivity += square * rate;
      normSum += square > f32.MAX_VALUE ? 1 : square / (scale * scale);
    }
  }
  store<f32>(NORM_SUM, normSum);
  return sensitivity;
}

/** Lane by lane, as VW would add them. The divisions hide the wait. */
function addInOrder(sum: f32, terms: v128): f32 {
  return (
    sum +
    f32x4.extract_lane(terms, 0) +
    f32x4.extract_lane(terms, 1) +
    f32x4.extract_lane(terms, 2) +
    f32x4.extract_lane(terms, 3)
  );
}

/** For any power_t from 0 to 1. */
export function adapt(start: i32, end: i32, squaredGradient: f32): f32 {
  if (powerT === 0.5) return inline.always(adaptAll(start, end, squaredGradient, true));
  return inline.always(adaptAll(start, end, squaredGradient, false));
}

function move(slot: i32, value: f32, size: f32): void {
  store<f32>(slot, load<f32>(slot, WEIGHTS) + size * (value * load<f32>(slot, RATE)), WEIGHTS);
}

export function step(start: i32, end: i32, size: f32): void {
  for (let at = start << 2; at < end << 2; at += 16) {
    if (i32x4.bitmask(f32x4.lt(v128.andnot(v128.load(at, VALUES), v128.load(SIGNS)), v128.load(HIGHESTS))) === 15) {
      move(load<i32>(at, SLOTS), load<f32>(at, VALUES), size);
      move(load<i32>(at, SLOTS + 4), load<f32>(at, VALUES + 4), size);
      move(load<i32>(at, SLOTS + 8), load<f32>(at, VALUES + 8), size);
      move(load<i32>(at, SLOTS + 12), load<f32>(at, VALUES + 12), size);
      continue;
    }
    for (let one = at; one < at + 16; one += 4) {
      if (abs(load<f32>(one, VALUES)) < f32.MAX_VALUE) move(load<i32>(one, SLOTS), load<f32>(one, VALUES), size);
    }
  }
  // An infinite step would leave the spare weights not a number.
  if (!(abs(size) < HIGHEST)) for (let at = 0; at < 16; at += 4) store<f32>(load<i32>(at, SPARE_SLOTS), 0, WEIGHTS);
}
