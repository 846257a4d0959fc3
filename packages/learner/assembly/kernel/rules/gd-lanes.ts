// Gradient descent on neighbouring submodels of the selected example, with a submodel in each lane. Each lane adds up
// its features in VW's order, so the results are those of one submodel after another. `lanes` counts them in bytes.
import {
  ACTIVE_VECTORS,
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
import { highHalves, lowHalves, ONES, zipHigh, zipLow } from "../vectors";
import { isUsable, multiplied, squaredGradientOf, stepOf, updateMultiplier } from "./gd";
import { adaptive, MIN_VECTOR_VALUE, normalized, powerT, rescale } from "./gd-rates";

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
  if (hasRates) adaptLanes(listActiveVectors(lanes));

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
  if (hasRates) stepLanesByRates(listActiveVectors(lanes));
  else stepLanes(listActiveVectors(lanes));
}

/** Lists the vectors in which some lane is set, and returns the list's length. */
function listActiveVectors(lanes: i32): i32 {
  v128.store(lanes, i32x4.splat(0), LANE_MASKS);
  v128.store(lanes, i32x4.splat(0), LANE_FACTORS);
  let listed = 0;
  for (let lane = 0; lane < lanes; lane += 16) {
    store<i32>(listed, lane, ACTIVE_VECTORS);
    listed += i32(v128.any_true(v128.load(lane, LANE_MASKS))) << 2;
  }
  return listed;
}

/** `LANE_FACTORS` holds the squared gradients. */
function adaptLanes(vectors: i32): void {
  const isAdaptive = adaptive;
  const isNormalized = normalized;
  const ones = v128.load(ONES);
  for (let at = start, stop = end; at < stop; at += 4) {
    const size = abs(load<f32>(at, VALUES));
    const sizes = f32x4.splat(size);
    const squares = f32x4.mul(sizes, sizes);
    const inverseSizes = f32x4.div(ones, sizes);
    for (let listed = 0; listed < vectors; listed += 4) {
      const lane = load<i32>(listed, ACTIVE_VECTORS);
      const slot = load<i32>(at, SLOTS) + (lane << 2);
      const mask = v128.load(lane, LANE_MASKS);
      let ab = zipHigh(v128.load(slot, WEIGHTS), v128.load(slot, WEIGHTS + 16));
      let cd = zipHigh(v128.load(slot, WEIGHTS + 32), v128.load(slot, WEIGHTS + 48));
      let scales = lowHalves(ab, cd);
      const oldRates = highHalves(ab, cd);
      // Mostly a feature has one size, which is then its scale, and two divisions can be spared.
      let inverseScales = inverseSizes;
      let norms = ones;
      if (isNormalized && v128.any_true(v128.andnot(mask, f32x4.eq(sizes, scales)))) {
        const outgrown = v128.and(mask, f32x4.gt(sizes, scales));
        const rescaled = i32x4.bitmask(v128.and(outgrown, f32x4.gt(scales, f32x4.splat(0))));
        for (let bits = rescaled; bits !== 0; bits &= bits - 1) inline.always(rescale(slot + (ctz(bits) << 4), size));
        scales = v128.bitselect(sizes, scales, outgrown);
        inverseScales = f32x4.div(ones, scales);
        norms = f32x4.div(squares, f32x4.mul(scales, scales));
      }
      ab = zipLow(v128.load(slot, WEIGHTS), v128.load(slot, WEIGHTS + 16));
      cd = zipLow(v128.load(slot, WEIGHTS + 32), v128.load(slot, WEIGHTS + 48));
      const weights = lowHalves(ab, cd);
      let sums = highHalves(ab, cd);
      let rates = inverseScales;
      if (isAdaptive) {
        sums = f32x4.add(sums, f32x4.mul(v128.load(lane, LANE_FACTORS), squares));
        rates = f32x4.div(ones, f32x4.sqrt(sums));
      }
      if (isNormalized) rates = f32x4.mul(rates, inverseScales);
      v128.store(lane, f32x4.add(v128.load(lane, LANE_SENSITIVITIES), f32x4.mul(squares, rates)), LANE_SENSITIVITIES);
      v128.store(lane, f32x4.add(v128.load(lane, LANE_NORMS), v128.and(norms, mask)), LANE_NORMS);
      rates = v128.bitselect(rates, oldRates, mask);

      const firstLow = zipLow(weights, sums);
      const secondLow = zipLow(scales, rates);
      const firstHigh = zipHigh(weights, sums);
      const secondHigh = zipHigh(scales, rates);
      v128.store(slot, lowHalves(firstLow, secondLow), WEIGHTS);
      v128.store(slot, highHalves(firstLow, secondLow), WEIGHTS + 16);
      v128.store(slot, lowHalves(firstHigh, secondHigh), WEIGHTS + 32);
      v128.store(slot, highHalves(firstHigh, secondHigh), WEIGHTS + 48);
    }
  }
}

/** `LANE_FACTORS` holds the steps. */
function stepLanesByRates(vectors: i32): void {
  for (let at = start, stop = end; at < stop; at += 4) {
    const values = v128.load32_splat(at, VALUES);
    for (let listed = 0; listed < vectors; listed += 4) {
      const lane = load<i32>(listed, ACTIVE_VECTORS);
      const slot = load<i32>(at, SLOTS) + (lane << 2);
      const a = v128.load(slot, WEIGHTS);
      const b = v128.load(slot, WEIGHTS + 16);
      const c = v128.load(slot, WEIGHTS + 32);
      const d = v128.load(slot, WEIGHTS + 48);
      const moves = f32x4.mul(
        v128.load(lane, LANE_FACTORS),
        f32x4.mul(values, highHalves(zipHigh(a, b), zipHigh(c, d))),
      );
      const weights = f32x4.add(lowHalves(zipLow(a, b), zipLow(c, d)), v128.and(moves, v128.load(lane, LANE_MASKS)));
      v128.store32_lane(slot, weights, 0, WEIGHTS);
      v128.store32_lane(slot, weights, 1, WEIGHTS + 16);
      v128.store32_lane(slot, weights, 2, WEIGHTS + 32);
      v128.store32_lane(slot, weights, 3, WEIGHTS + 48);
    }
  }
}

/** Without rates a weight is one float, so four submodels are one vector. */
function stepLanes(vectors: i32): void {
  for (let at = start, stop = end; at < stop; at += 4) {
    const values = v128.load32_splat(at, VALUES);
    for (let listed = 0; listed < vectors; listed += 4) {
      const lane = load<i32>(listed, ACTIVE_VECTORS);
      const slot = load<i32>(at, SLOTS) + lane;
      const moves = v128.and(f32x4.mul(v128.load(lane, LANE_FACTORS), values), v128.load(lane, LANE_MASKS));
      v128.store(slot, f32x4.add(v128.load(slot, WEIGHTS), moves), WEIGHTS);
    }
  }
}
