// The default update (adaptive, normalized) in WebAssembly SIMD. src/linear/plain-kernel.ts is its reference: at
// power_t 0.5 the two agree bit for bit. Arguments named `start` and `end` count features in the window.
import { HASHES, NORM_SUM, SCALE_POWERS, SEEN_SCALES, SLOTS, VALUES, WEIGHTS } from "./layout";
import { power } from "./power";

const GRADIENTS = WEIGHTS + 4;
const SCALE = WEIGHTS + 8;
const RATE = WEIGHTS + 12;
const SMALLEST: f32 = 1.084202e-19;
const INTERACTION_PRIME = 16777619;

// A feature's weight lies ((hash * width + offset) & mask) * stride bytes in; these have the stride multiplied in.
let hashFactor: i32 = 0;
let strideBytes: i32 = 0;
let slotMask: i32 = 0;
let spareSlots: i32 = 0;
export let powerT: f32 = 0.5;

export function configure(bits: i32, width: i32, stride: i32, power: f32): void {
  strideBytes = stride * 4;
  hashFactor = width * strideBytes;
  slotMask = ((1 << bits) - 1) * strideBytes;
  powerT = power;
  spareSlots = slotMask + strideBytes;
  for (let at = 0; at < 64; at += 4) store<f32>(spareSlots + at, 1, WEIGHTS);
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

export function dot(start: i32, end: i32, offset: i32, base: f32): f32 {
  const factor = hashFactor;
  const shift = offset * strideBytes;
  const mask = slotMask;
  let sum = base;
  for (let at = start << 2, stop = end << 2; at < stop; at += 4) {
    sum += load<f32>((load<i32>(at, HASHES) * factor + shift) & mask, WEIGHTS) * load<f32>(at, VALUES);
  }
  return sum;
}

/**
 * Reads the weights of the first `end` features for no reason but to fetch them. WebAssembly has no prefetch, and
 * these loads wait for nothing, so the processor has dozens under way at once.
 */
export function touch(end: i32): void {
  const factor = hashFactor;
  const mask = slotMask;
  let seen = 0;
  for (let at = 0; at < end << 2; at += 8) {
    seen |= load<i32>((load<i32>(at, HASHES) * factor) & mask, WEIGHTS);
    seen |= load<i32>((load<i32>(at, HASHES + 4) * factor) & mask, WEIGHTS);
  }
  store<i32>(0, seen, SLOTS);
}

export function accumulate(start: i32, end: i32, offset: i32, field: i32, size: f32): void {
  const factor = hashFactor;
  const shift = offset * strideBytes + (field << 2);
  const mask = slotMask | (field << 2);
  for (let at = start << 2, stop = end << 2; at < stop; at += 4) {
    const slot = (load<i32>(at, HASHES) * factor + shift) & mask;
    store<f32>(slot, load<f32>(slot, WEIGHTS) + size * load<f32>(at, VALUES), WEIGHTS);
  }
}

/** Whether `power` may be given x. */
function isModerate(x: f32): bool {
  return x > 1e-36 && x < 1e36;
}

function coarsePart(p: f32): f32 {
  return nearest<f32>(p * 4096) / 4096;
}

function vectorPower(x: v128, p: f32): v128 {
  return power(x, f32x4.splat(p), f32x4.splat(coarsePart(p)), f32x4.splat(p - coarsePart(p)));
}

/** Agrees with the vector loop, so that a result does not depend on which lane a feature falls in. */
function scalarPower(x: f32, p: f32): f32 {
  return isModerate(x) ? f32x4.extract_lane(vectorPower(f32x4.splat(x), p), 0) : <f32>x ** p;
}

function adaptAll(start: i32, end: i32, offset: i32, squaredGradient: f32, isRoot: bool): f32 {
  const factors = i32x4.splat(hashFactor);
  const shifts = i32x4.splat(offset * strideBytes);
  const masks = i32x4.splat(slotMask);
  const gradient = f32x4.splat(squaredGradient);
  const ones = f32x4.splat(1);
  const lowest = f32x4.splat(1e-36);
  const highest = f32x4.splat(1e36);
  const p = f32x4.splat(-powerT);
  const coarse = f32x4.splat(coarsePart(-powerT));
  const fine = f32x4.sub(p, coarse);
  const lanes = i32x4(0, 4, 8, 12);
  const spares = i32x4.add(i32x4.splat(spareSlots), i32x4.shl(lanes, 2));
  const stop = end << 2;
  let sensitivity: f32 = 0;
  let normSum: f32 = 0;

  for (let at = start << 2; at < stop; at += 16) {
    // Lanes past the end get a spare weight and the value 0, which adds nothing to either sum.
    const isPast = i32x4.gt_s(lanes, i32x4.splat(stop - at - 4));
    const hashed = v128.and(i32x4.add(i32x4.mul(v128.load(at, HASHES), factors), shifts), masks);
    const slots = v128.bitselect(spares, hashed, isPast);
    v128.store(at, slots, SLOTS);
    const a = load<i32>(at, SLOTS);
    const b = load<i32>(at, SLOTS + 4);
    const c = load<i32>(at, SLOTS + 8);
    const d = load<i32>(at, SLOTS + 12);
    const ab = v128.shuffle<f32>(v128.load64_zero(a, GRADIENTS), v128.load64_zero(b, GRADIENTS), 0, 4, 1, 5);
    const cd = v128.shuffle<f32>(v128.load64_zero(c, GRADIENTS), v128.load64_zero(d, GRADIENTS), 0, 4, 1, 5);
    const sizes = v128.andnot(f32x4.abs(v128.load(at, VALUES)), isPast);
    const squares = f32x4.mul(sizes, sizes);
    const gradients = f32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), f32x4.mul(gradient, squares));
    const scales = v128.shuffle<i64>(ab, cd, 1, 3);
    const scaleSquares = f32x4.mul(scales, scales);

    // Four features go together unless two share a weight, one sets a new scale, or a number is extreme.
    const shared = v128.or(
      i32x4.eq(slots, v128.shuffle<i32>(slots, slots, 1, 2, 3, 0)),
      i32x4.eq(slots, v128.shuffle<i32>(slots, slots, 2, 3, 0, 1)),
    );
    let usual = v128.and(f32x4.le(sizes, scales), v128.and(f32x4.gt(squares, lowest), f32x4.lt(scaleSquares, highest)));
    if (!isRoot) usual = v128.and(usual, v128.and(f32x4.gt(gradients, lowest), f32x4.lt(gradients, highest)));
    if (i32x4.bitmask(v128.or(v128.andnot(usual, shared), isPast)) === 15) {
      let rates: v128;
      if (isRoot) {
        rates = f32x4.mul(f32x4.div(ones, f32x4.sqrt(gradients)), f32x4.div(ones, scales));
      } else {
        // Scales seldom change, and dense or binary features meet the same ones at the same place in every example.
        const place = at - (start << 2);
        if (i32x4.bitmask(i32x4.eq(scales, v128.load(place, SEEN_SCALES))) !== 15) {
          v128.store(place, scales, SEEN_SCALES);
          v128.store(place, vectorPower(scaleSquares, powerT - 1), SCALE_POWERS);
        }
        rates = f32x4.mul(inline.always(power(gradients, p, coarse, fine)), v128.load(place, SCALE_POWERS));
      }
      v128.store32_lane(a, gradients, 0, GRADIENTS);
      v128.store32_lane(b, gradients, 1, GRADIENTS);
      v128.store32_lane(c, gradients, 2, GRADIENTS);
      v128.store32_lane(d, gradients, 3, GRADIENTS);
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
      const gradients = load<f32>(slot, GRADIENTS) + squaredGradient * square;
      let scale = load<f32>(slot, SCALE);
      if (size > scale) {
        if (scale > 0) {
          const rescaling = isRoot ? scale / size : scalarPower((size / scale) * (size / scale), powerT - 1);
          store<f32>(slot, load<f32>(slot, WEIGHTS) * rescaling, WEIGHTS);
        }
        scale = size;
        store<f32>(slot, scale, SCALE);
      }
      const rate: f32 = isRoot
        ? (1 / sqrt(gradients)) * (1 / scale)
        : scalarPower(gradients, -powerT) * scalarPower(scale * scale, powerT - 1);
      store<f32>(slot, gradients, GRADIENTS);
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

/** For power_t 0.5. */
export function adaptByRoot(start: i32, end: i32, offset: i32, squaredGradient: f32): f32 {
  return inline.always(adaptAll(start, end, offset, squaredGradient, true));
}

/** For any power_t from 0 to 1. */
export function adaptByPower(start: i32, end: i32, offset: i32, squaredGradient: f32): f32 {
  return inline.always(adaptAll(start, end, offset, squaredGradient, false));
}

export function step(start: i32, end: i32, offset: i32, size: f32): void {
  const factor = hashFactor;
  const shift = offset * strideBytes;
  const mask = slotMask;
  for (let at = start << 2, stop = end << 2; at < stop; at += 4) {
    const slot = (load<i32>(at, HASHES) * factor + shift) & mask;
    const value = load<f32>(at, VALUES);
    if (abs(value) < f32.MAX_VALUE)
      store<f32>(slot, load<f32>(slot, WEIGHTS) + size * (value * load<f32>(slot, RATE)), WEIGHTS);
  }
}
