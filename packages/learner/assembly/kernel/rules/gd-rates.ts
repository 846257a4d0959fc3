// Gradient descent's loops over one example, with a feature in each lane. src/optimizers/gd/rates.ts is the reference,
// and at power_t 0.5 the two agree bit for bit.
import { RESCALE_RATIO, RESCALE_VALUE, SLOTS, VALUES, WEIGHTS } from "../layout";
import { configurePower, power } from "../power";
import { end, resetSpareWeights, smallest, start } from "../table";
import {
  absolute,
  addInOrder,
  highHalves,
  lowHalves,
  ONES,
  RULE_VECTORS,
  repeatedLanes,
  zipHigh,
  zipLow,
} from "../vectors";

const SUM_SQUARED_GRADIENTS = WEIGHTS + 4;
export const MAX_ABS_VALUE = WEIGHTS + 8;
const RATE = WEIGHTS + 12;
/** Smaller values count as this one. */
const MIN_ABS_VALUE: f32 = 1.084202e-19;
/** No example with a smaller value than this goes through a vector loop. */
export const MIN_VECTOR_VALUE: f32 = 1e-18;
// Between these, `power` is exact enough.
const LOWEST: f32 = 1e-36;
const HIGHEST: f32 = 1e36;

const ZEROS = RULE_VECTORS;
const LOWESTS = RULE_VECTORS + 16;
const HIGHESTS = RULE_VECTORS + 32;
const SQUARED_GRADIENTS = RULE_VECTORS + 48;

export let adaptive = false;
export let normalized = false;
export let powerT: f32 = 0.5;
/** After `adapt`: the sum of each feature's squared value over its squared scale. */
export let normSum: f32 = 0;
/** What `adaptEach` has added up. */
let partialSensitivity: f32 = 0;

export function configureRates(isAdaptive: bool, isNormalized: bool, power: f32): void {
  adaptive = isAdaptive;
  normalized = isNormalized;
  powerT = power;
  v128.store(LOWESTS, f32x4.splat(LOWEST));
  v128.store(HIGHESTS, f32x4.splat(HIGHEST));
  if (power !== 0.5) configurePower(-power);
}

function isModerate(x: v128): v128 {
  return v128.and(f32x4.gt(x, v128.load(LOWESTS)), f32x4.lt(x, v128.load(HIGHESTS)));
}

/** Brings the features' rates up to date, and returns how far a unit step would move the score. */
export function adapt(squaredGradient: f32): f32 {
  // An infinite gradient must keep away from the spare weights.
  if (smallest < MIN_VECTOR_VALUE || !(squaredGradient < HIGHEST)) {
    partialSensitivity = normSum = 0;
    adaptEach(start, end, squaredGradient);
    return partialSensitivity;
  }
  v128.store(SQUARED_GRADIENTS, f32x4.splat(squaredGradient));
  if (powerT !== 0.5 && adaptive && normalized) return inline.always(adaptVectors(true, true, false));
  if (powerT !== 0.5) return inline.always(adaptVectors(adaptive, normalized, false));
  if (!adaptive) return inline.always(adaptVectors(false, true, true));
  if (!normalized) return inline.always(adaptVectors(true, false, true));
  return inline.always(adaptVectors(true, true, true));
}

/** Inlined with constant flags, so that each rule gets a loop of its own. */
function adaptVectors(isAdaptive: bool, isNormalized: bool, isRoot: bool): f32 {
  const first = start;
  const stop = end;
  let sensitivity: f32 = 0;
  let norm: f32 = 0;
  for (let at = first; at < stop; at += 16) {
    const a = load<i32>(at, SLOTS);
    const b = load<i32>(at, SLOTS + 4);
    const c = load<i32>(at, SLOTS + 8);
    const d = load<i32>(at, SLOTS + 12);
    const ab = zipLow(v128.load64_zero(a, SUM_SQUARED_GRADIENTS), v128.load64_zero(b, SUM_SQUARED_GRADIENTS));
    const cd = zipLow(v128.load64_zero(c, SUM_SQUARED_GRADIENTS), v128.load64_zero(d, SUM_SQUARED_GRADIENTS));
    const sizes = absolute(v128.load(at, VALUES));
    const squares = f32x4.mul(sizes, sizes);
    const sums = f32x4.add(lowHalves(ab, cd), f32x4.mul(v128.load(SQUARED_GRADIENTS), squares));
    let scales = highHalves(ab, cd);
    // Four features go together unless two share a weight, one outgrows its scale, or a number is extreme.
    let unusual = repeatedLanes(v128.load(at, SLOTS));
    if (isNormalized) {
      scales = v128.or(scales, v128.and(sizes, i32x4.eq(scales, v128.load(ZEROS))));
      unusual = v128.or(unusual, f32x4.gt(sizes, scales));
    }
    const scaleSquares = f32x4.mul(scales, scales);
    const ones = v128.load(ONES);
    let base = isAdaptive ? sums : ones;
    if (!isRoot && isNormalized) base = f32x4.div(base, scaleSquares);
    if (!isRoot) unusual = v128.or(unusual, v128.not(isModerate(base)));
    if (v128.any_true(unusual)) {
      partialSensitivity = sensitivity;
      normSum = norm;
      adaptEach(at, min(at + 16, stop), load<f32>(SQUARED_GRADIENTS));
      sensitivity = partialSensitivity;
      norm = normSum;
      continue;
    }

    let rates = ones;
    if (isRoot) {
      rates = f32x4.div(ones, isAdaptive ? f32x4.sqrt(sums) : scales);
      if (isNormalized) rates = f32x4.mul(rates, f32x4.div(ones, scales));
    } else {
      // G^-p (s^2)^(p-1) is (G / s^2)^-p / s^2, which takes one power.
      rates = inline.always(power(base));
      if (isNormalized) rates = f32x4.div(rates, scaleSquares);
    }
    if (isAdaptive) {
      v128.store32_lane(a, sums, 0, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(b, sums, 1, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(c, sums, 2, SUM_SQUARED_GRADIENTS);
      v128.store32_lane(d, sums, 3, SUM_SQUARED_GRADIENTS);
    }
    const low = zipLow(scales, rates);
    const high = zipHigh(scales, rates);
    v128.store64_lane(a, low, 0, MAX_ABS_VALUE);
    v128.store64_lane(b, low, 1, MAX_ABS_VALUE);
    v128.store64_lane(c, high, 0, MAX_ABS_VALUE);
    v128.store64_lane(d, high, 1, MAX_ABS_VALUE);
    sensitivity = addInOrder(sensitivity, f32x4.mul(squares, rates));
    if (isNormalized) norm = addInOrder(norm, f32x4.div(squares, scaleSquares));
  }
  normSum = norm;
  return sensitivity;
}

function adaptEach(from: i32, to: i32, squaredGradient: f32): void {
  for (let at = from; at < to; at += 4) {
    const slot = load<i32>(at, SLOTS);
    const value = load<f32>(at, VALUES);
    const size = value * value < MIN_ABS_VALUE * MIN_ABS_VALUE ? MIN_ABS_VALUE : abs(value);
    const square = size * size;
    const sum: f32 = adaptive ? load<f32>(slot, SUM_SQUARED_GRADIENTS) + squaredGradient * square : 0;
    if (normalized && size > load<f32>(slot, MAX_ABS_VALUE)) rescale(slot, size);
    const scale = load<f32>(slot, MAX_ABS_VALUE);
    const rate = rateOf(sum, scale);
    store<f32>(slot, sum, SUM_SQUARED_GRADIENTS);
    store<f32>(slot, rate, RATE);
    partialSensitivity += square * rate;
    if (normalized) normSum += square / (scale * scale);
  }
}

/** Makes a weight what it would be if its feature had always had the larger scale. */
export function rescale(slot: i32, larger: f32): void {
  const scale = load<f32>(slot, MAX_ABS_VALUE);
  store<f32>(slot, larger, MAX_ABS_VALUE);
  if (!(scale > 0)) return;
  const ratio = scale / larger;
  const growth = larger / scale;
  if (growth > load<f64>(RESCALE_RATIO)) {
    store<f64>(RESCALE_RATIO, growth);
    store<f64>(RESCALE_VALUE, larger);
  }
  const factor = powerT !== 0.5 ? (growth * growth) ** (powerT - 1) : adaptive ? ratio : ratio * ratio;
  store<f32>(slot, load<f32>(slot, WEIGHTS) * factor, WEIGHTS);
}

function rateOf(sum: f32, scale: f32): f32 {
  if (powerT !== 0.5) {
    // As in the vector loop where it can be, so that a result does not depend on which lane a feature falls in.
    const square: f32 = normalized ? scale * scale : 1;
    const base: f32 = (adaptive ? sum : 1) / square;
    if (base > LOWEST && base < HIGHEST) return f32x4.extract_lane(power(f32x4.splat(base)), 0) / square;
    return (adaptive ? sum ** -powerT : 1) * square ** (powerT - 1);
  }
  const decay: f32 = 1 / (adaptive ? sqrt(sum) : scale);
  return normalized ? decay * (1 / scale) : decay;
}

function move(at: i32, size: f32): void {
  const slot = load<i32>(at, SLOTS);
  store<f32>(slot, load<f32>(slot, WEIGHTS) + size * (load<f32>(at, VALUES) * load<f32>(slot, RATE)), WEIGHTS);
}

/** Adds to each weight its feature's value, times its rate, times `size`. */
export function stepByRates(size: f32): void {
  for (let at = start, stop = end; at < stop; at += 16) {
    move(at, size);
    move(at + 4, size);
    move(at + 8, size);
    move(at + 12, size);
  }
  if (!(abs(size) < Infinity)) resetSpareWeights();
}
