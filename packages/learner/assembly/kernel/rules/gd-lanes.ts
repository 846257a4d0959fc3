// Gradient descent on neighbouring submodels of the selected example, with a submodel in each lane. Each lane adds up
// its features in VW's order, so the results are those of one submodel after another. `lanes` counts them in bytes.
import {
  IMPORTANCES,
  LABELS,
  LANE_FACTORS,
  LANE_MASKS,
  LANE_NORMS,
  LANE_SENSITIVITIES,
  PREDICTIONS,
  SLOTS,
  VALUES,
  WEIGHTS,
} from "../layout";
import { hasLoss } from "../losses";
import { end, smallest, start, sumOfSquares } from "../table";
import { absolute, highHalves, lowHalves, ONES, zipHigh, zipLow } from "../vectors";
import { isUsable, multiplied, squaredGradientOf, stepOf, updateMultiplier } from "./gd";
import { adaptive, MAX_ABS_VALUE, MIN_VECTOR_VALUE, normalized, powerT, rescale } from "./gd-rates";

export function canUpdateLanes(): bool {
  return !(adaptive || normalized) || (powerT === 0.5 && smallest >= MIN_VECTOR_VALUE);
}

/** Updates each submodel whose lane is set in `LANE_MASKS`, given its prediction. */
export function updateLanes(lanes: i32, offset: i32): void {
  const hasRates = adaptive || normalized;
  for (let lane = 0; lane < lanes; lane += 4) {
    const prediction = load<f32>(lane, PREDICTIONS);
    const label = load<f32>(lane, LABELS);
    const moves = load<i32>(lane, LANE_MASKS) !== 0 && inline.always(hasLoss(prediction, label));
    const squaredGradient: f32 =
      moves && hasRates ? squaredGradientOf(prediction, label, load<f32>(lane, IMPORTANCES)) : 0;
    store<f32>(lane, squaredGradient, LANE_FACTORS);
    store<i32>(lane, -i32(squaredGradient !== 0), LANE_MASKS);
    // NaN marks a submodel that stays as it is.
    store<f32>(lane, moves ? 0 : NaN, LANE_NORMS);
    store<f32>(lane, 0, LANE_SENSITIVITIES);
  }
  clearLanesAfter(lanes);
  for (let lane = 0; hasRates && lane < lanes; lane += 16) if (isActive(lane)) adaptLanes(lane);

  const squares: f32 = hasRates ? 1 : sumOfSquares();
  for (let lane = 0; lane < lanes; lane += 4) {
    const importance = load<f32>(lane, IMPORTANCES);
    const isAdapted = load<i32>(lane, LANE_MASKS) !== 0;
    const norm = load<f32>(lane, LANE_NORMS);
    store<i32>(lane, 0, LANE_MASKS);
    if (!isAdapted && Number.isNaN(norm)) continue;
    let sensitivity = isAdapted ? load<f32>(lane, LANE_SENSITIVITIES) : squares;
    if (isAdapted && normalized) sensitivity *= updateMultiplier(offset + (lane >> 2), importance, norm);
    const step = stepOf(load<f32>(lane, PREDICTIONS), load<f32>(lane, LABELS), importance, sensitivity);
    store<i32>(lane, -i32(isUsable(step)), LANE_MASKS);
    store<f32>(lane, multiplied(step), LANE_FACTORS);
  }
  for (let lane = 0; lane < lanes; lane += 16) {
    if (!isActive(lane)) continue;
    if (hasRates) stepLanesByRates(lane);
    else stepLanes(lane);
  }
}

function clearLanesAfter(lanes: i32): void {
  v128.store(lanes, i32x4.splat(0), LANE_MASKS);
  v128.store(lanes, i32x4.splat(0), LANE_FACTORS);
}

/** Whether any of the four lanes from `lane` on is set. */
function isActive(lane: i32): bool {
  return v128.any_true(v128.load(lane, LANE_MASKS));
}

/** Brings the rates of four submodels up to date. `LANE_FACTORS` holds their squared gradients. */
function adaptLanes(lane: i32): void {
  for (let at = start; ; ) {
    if (adaptive && normalized) at = inline.always(adaptWithinScales(lane, at, true, true));
    else at = inline.always(adaptWithinScales(lane, at, adaptive, normalized));
    if (at === end) return;
    const size = abs(load<f32>(at, VALUES));
    for (let each = lane; each < lane + 16; each += 4) {
      const slot = load<i32>(at, SLOTS) + (each << 2);
      if (load<i32>(each, LANE_MASKS) !== 0 && size > load<f32>(slot, MAX_ABS_VALUE)) rescale(slot, size);
    }
  }
}

/**
 * Goes on from the feature at `at`, and returns the place of the first that outgrows its scale, or the end. With a call
 * to `rescale` inside the loop, V8 would keep its vectors on the stack.
 */
function adaptWithinScales(lane: i32, at: i32, isAdaptive: bool, isNormalized: bool): i32 {
  const mask = v128.load(lane, LANE_MASKS);
  let sensitivities = v128.load(lane, LANE_SENSITIVITIES);
  let norms = v128.load(lane, LANE_NORMS);
  for (const stop = end; at < stop; at += 4) {
    const slot = load<i32>(at, SLOTS) + (lane << 2);
    const a = v128.load(slot, WEIGHTS);
    const b = v128.load(slot, WEIGHTS + 16);
    const c = v128.load(slot, WEIGHTS + 32);
    const d = v128.load(slot, WEIGHTS + 48);
    const ones = v128.load(ONES);
    const sizes = absolute(v128.load32_splat(at, VALUES));
    const squares = f32x4.mul(sizes, sizes);
    const weights = lowHalves(zipLow(a, b), zipLow(c, d));
    let sums = highHalves(zipLow(a, b), zipLow(c, d));
    let scales = lowHalves(zipHigh(a, b), zipHigh(c, d));
    const oldRates = highHalves(zipHigh(a, b), zipHigh(c, d));
    let inverseScales = ones;
    if (isNormalized) {
      scales = v128.or(scales, v128.and(v128.and(sizes, mask), i32x4.eq(scales, i32x4.splat(0))));
      // Words and categories have the value 1, which spares two divisions.
      if (v128.any_true(v128.and(mask, v128.or(v128.xor(scales, ones), v128.xor(sizes, ones))))) {
        if (v128.any_true(v128.and(mask, f32x4.gt(sizes, scales)))) break;
        inverseScales = f32x4.div(ones, scales);
        norms = f32x4.add(norms, v128.and(mask, f32x4.div(squares, f32x4.mul(scales, scales))));
      } else {
        norms = f32x4.add(norms, v128.and(mask, ones));
      }
    }
    let rates = inverseScales;
    if (isAdaptive) {
      sums = f32x4.add(sums, f32x4.mul(v128.load(lane, LANE_FACTORS), squares));
      rates = f32x4.div(ones, f32x4.sqrt(sums));
    }
    if (isNormalized) rates = f32x4.mul(rates, inverseScales);
    sensitivities = f32x4.add(sensitivities, f32x4.mul(squares, rates));
    rates = v128.bitselect(rates, oldRates, mask);
    v128.store(slot, lowHalves(zipLow(weights, sums), zipLow(scales, rates)), WEIGHTS);
    v128.store(slot, highHalves(zipLow(weights, sums), zipLow(scales, rates)), WEIGHTS + 16);
    v128.store(slot, lowHalves(zipHigh(weights, sums), zipHigh(scales, rates)), WEIGHTS + 32);
    v128.store(slot, highHalves(zipHigh(weights, sums), zipHigh(scales, rates)), WEIGHTS + 48);
  }
  v128.store(lane, sensitivities, LANE_SENSITIVITIES);
  v128.store(lane, norms, LANE_NORMS);
  return at;
}

/** `LANE_FACTORS` holds the steps. */
function stepLanesByRates(lane: i32): void {
  const steps = v128.load(lane, LANE_FACTORS);
  const mask = v128.load(lane, LANE_MASKS);
  for (let at = start, stop = end; at < stop; at += 4) {
    const slot = load<i32>(at, SLOTS) + (lane << 2);
    const a = v128.load(slot, WEIGHTS);
    const b = v128.load(slot, WEIGHTS + 16);
    const c = v128.load(slot, WEIGHTS + 32);
    const d = v128.load(slot, WEIGHTS + 48);
    const moves = f32x4.mul(steps, f32x4.mul(v128.load32_splat(at, VALUES), highHalves(zipHigh(a, b), zipHigh(c, d))));
    const weights = f32x4.add(lowHalves(zipLow(a, b), zipLow(c, d)), v128.and(moves, mask));
    v128.store32_lane(slot, weights, 0, WEIGHTS);
    v128.store32_lane(slot, weights, 1, WEIGHTS + 16);
    v128.store32_lane(slot, weights, 2, WEIGHTS + 32);
    v128.store32_lane(slot, weights, 3, WEIGHTS + 48);
  }
}

/** Without rates a weight is one float, so four submodels are one vector. */
function stepLanes(lane: i32): void {
  const steps = v128.load(lane, LANE_FACTORS);
  const mask = v128.load(lane, LANE_MASKS);
  for (let at = start, stop = end; at < stop; at += 4) {
    const slot = load<i32>(at, SLOTS) + lane;
    const moves = v128.and(f32x4.mul(steps, v128.load32_splat(at, VALUES)), mask);
    v128.store(slot, f32x4.add(v128.load(slot, WEIGHTS), moves), WEIGHTS);
  }
}
