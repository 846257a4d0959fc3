// FTRL-Proximal, coin betting and PiSTOL on the selected example; the files of src/optimizers/ftrl are the reference.
// A vector holds four features. Where two of them share a weight, they are stored one at a time.
import { exp } from "../elementary";
import { PARAMETERS, SLOTS, VALUES, WEIGHTS } from "../layout";
import { end, normSums, start, weightSums } from "../table";
import {
  absolute,
  addInOrder,
  highHalves,
  lowHalves,
  ONES,
  RULE_VECTORS,
  repeatedLanes,
  SIGNS,
  zipHigh,
  zipLow,
} from "../vectors";

const ALPHAS = RULE_VECTORS;
const BETAS = RULE_VECTORS + 16;
const L1S = RULE_VECTORS + 32;
const L2S = RULE_VECTORS + 48;
const ZEROS = RULE_VECTORS + 64;
const ALL_LANES = 15;

/** After `coinScore`: the sums of norms and of importances, with this example in them. */
let normSum: f64 = 0;
let weightSum: f64 = 0;

export function configure(): void {
  for (let at = 0; at < 4; at++) v128.store(ALPHAS + 16 * at, f32x4.splat(<f32>load<f64>(at << 3, PARAMETERS)));
}

/** The first four floats of the weight of the feature at `at`. */
function stateAt(at: i32): v128 {
  return v128.load(load<i32>(at, SLOTS), WEIGHTS);
}

/** Transposes four fields back, and stores them for the features whose bits are set in `lanes`. */
function storeStates(at: i32, lanes: i32, first: v128, second: v128, third: v128, fourth: v128): void {
  const low = zipLow(first, second);
  const high = zipHigh(first, second);
  const nextLow = zipLow(third, fourth);
  const nextHigh = zipHigh(third, fourth);
  if (lanes & 1) v128.store(load<i32>(at, SLOTS), lowHalves(low, nextLow), WEIGHTS);
  if (lanes & 2) v128.store(load<i32>(at, SLOTS + 4), highHalves(low, nextLow), WEIGHTS);
  if (lanes & 4) v128.store(load<i32>(at, SLOTS + 8), lowHalves(high, nextHigh), WEIGHTS);
  if (lanes & 8) v128.store(load<i32>(at, SLOTS + 12), highHalves(high, nextHigh), WEIGHTS);
}

function sharesWeights(at: i32): bool {
  return v128.any_true(repeatedLanes(v128.load(at, SLOTS)));
}

export function proximalUpdate(slope: f32): void {
  for (let at = start, stop = end; at < stop; at += 16) {
    if (!sharesWeights(at)) inline.always(proximalVector(at, ALL_LANES, slope));
    else for (let lanes = 1; lanes <= 8; lanes <<= 1) inline.always(proximalVector(at, lanes, slope));
  }
}

function proximalVector(at: i32, lanes: i32, slope: f32): void {
  const a = stateAt(at);
  const b = stateAt(at + 4);
  const c = stateAt(at + 8);
  const d = stateAt(at + 12);
  const w = lowHalves(zipLow(a, b), zipLow(c, d));
  const oldZ = highHalves(zipLow(a, b), zipLow(c, d));
  const oldN = lowHalves(zipHigh(a, b), zipHigh(c, d));
  const g = f32x4.mul(f32x4.splat(slope), v128.load(at, VALUES));
  const n = f32x4.add(oldN, f32x4.mul(g, g));
  const root = f32x4.sqrt(n);
  const sigma = f32x4.div(f32x4.sub(root, f32x4.sqrt(oldN)), v128.load(ALPHAS));
  const z = f32x4.add(oldZ, f32x4.sub(g, f32x4.mul(sigma, w)));
  const damping = f32x4.div(f32x4.add(v128.load(BETAS), root), v128.load(ALPHAS));
  const rate = f32x4.div(v128.load(ONES), f32x4.add(v128.load(L2S), damping));
  const shrunk = f32x4.sub(v128.xor(v128.load(L1S), v128.and(z, v128.load(SIGNS))), z);
  const weights = v128.andnot(f32x4.mul(rate, shrunk), f32x4.le(absolute(z), v128.load(L1S)));
  inline.always(storeStates(at, lanes, weights, z, n, v128.load(ZEROS)));
}

/** Coin betting's last two fields: the reward, and the largest gradient. */
function extrasAt(at: i32): v128 {
  return v128.load64_zero(load<i32>(at, SLOTS), WEIGHTS + 16);
}

function bet(theta: v128, sumAbsGradients: v128, reward: v128, bound: v128): v128 {
  const stake = f32x4.div(f32x4.add(v128.load(ALPHAS), reward), f32x4.mul(bound, f32x4.add(bound, sumAbsGradients)));
  return v128.and(f32x4.mul(stake, theta), f32x4.gt(bound, v128.load(ZEROS)));
}

function meanNorm(): f32 {
  return <f32>((normSum + 1e-6) / weightSum);
}

/** Changes nothing: `coinUpdate` stores the new sums. */
export function coinScore(importance: f32): f32 {
  let score: f32 = 0;
  let norm: f32 = 0;
  for (let at = start, stop = end; at < stop; at += 16) {
    const a = stateAt(at);
    const b = stateAt(at + 4);
    const c = stateAt(at + 8);
    const d = stateAt(at + 12);
    const ab = zipLow(extrasAt(at), extrasAt(at + 4));
    const cd = zipLow(extrasAt(at + 8), extrasAt(at + 12));
    const x = v128.load(at, VALUES);
    const maxAbsValue = f32x4.pmax(highHalves(zipHigh(a, b), zipHigh(c, d)), absolute(x));
    const theta = highHalves(zipLow(a, b), zipLow(c, d));
    const bets = bet(
      theta,
      lowHalves(zipHigh(a, b), zipHigh(c, d)),
      lowHalves(ab, cd),
      f32x4.mul(highHalves(ab, cd), maxAbsValue),
    );
    const scaled = v128.and(f32x4.div(x, maxAbsValue), f32x4.gt(maxAbsValue, v128.load(ZEROS)));
    score = addInOrder(score, f32x4.mul(bets, x));
    norm = addInOrder(norm, f32x4.mul(scaled, scaled));
  }
  normSum = load<f64>(normSums) + <f64>importance * norm;
  weightSum = load<f64>(weightSums) + importance;
  return score / meanNorm();
}

export function coinUpdate(slope: f32): void {
  store<f64>(normSums, normSum);
  store<f64>(weightSums, weightSum);
  const divisor = meanNorm();
  for (let at = start, stop = end; at < stop; at += 16) {
    if (!sharesWeights(at)) inline.always(coinVector(at, ALL_LANES, slope, divisor));
    else for (let lanes = 1; lanes <= 8; lanes <<= 1) inline.always(coinVector(at, lanes, slope, divisor));
  }
}

function coinVector(at: i32, lanes: i32, slope: f32, divisor: f32): void {
  const a = stateAt(at);
  const b = stateAt(at + 4);
  const c = stateAt(at + 8);
  const d = stateAt(at + 12);
  const ab = zipLow(extrasAt(at), extrasAt(at + 4));
  const cd = zipLow(extrasAt(at + 8), extrasAt(at + 12));
  const x = v128.load(at, VALUES);
  const g = f32x4.mul(f32x4.splat(slope), x);
  const theta = highHalves(zipLow(a, b), zipLow(c, d));
  const sumAbsGradients = lowHalves(zipHigh(a, b), zipHigh(c, d));
  const maxAbsValue = f32x4.pmax(highHalves(zipHigh(a, b), zipHigh(c, d)), absolute(x));
  const absSlope = f32x4.splat(abs(slope));
  const oldMaxSlope = highHalves(ab, cd);
  const maxSlope = v128.bitselect(f32x4.pmax(absSlope, v128.load(BETAS)), oldMaxSlope, f32x4.gt(absSlope, oldMaxSlope));
  const bets = bet(theta, sumAbsGradients, lowHalves(ab, cd), f32x4.mul(maxSlope, maxAbsValue));
  const reward = f32x4.sub(lowHalves(ab, cd), f32x4.mul(g, bets));
  const weights = f32x4.div(bets, f32x4.splat(divisor));
  inline.always(
    storeStates(at, lanes, weights, f32x4.sub(theta, g), f32x4.add(sumAbsGradients, absolute(g)), maxAbsValue),
  );
  if (lanes & 1) v128.store64_lane(load<i32>(at, SLOTS), zipLow(reward, maxSlope), 0, WEIGHTS + 16);
  if (lanes & 2) v128.store64_lane(load<i32>(at, SLOTS + 4), zipLow(reward, maxSlope), 1, WEIGHTS + 16);
  if (lanes & 4) v128.store64_lane(load<i32>(at, SLOTS + 8), zipHigh(reward, maxSlope), 0, WEIGHTS + 16);
  if (lanes & 8) v128.store64_lane(load<i32>(at, SLOTS + 12), zipHigh(reward, maxSlope), 1, WEIGHTS + 16);
}

/** Works the weights out from their state, so doing it twice does no harm. */
export function pistolScore(): f32 {
  let score: f32 = 0;
  for (let at = start; at < end; at += 4) {
    const slot = load<i32>(at, SLOTS);
    const x = load<f32>(at, VALUES);
    const theta = load<f32>(slot, WEIGHTS + 4);
    const sumAbsGradients = load<f32>(slot, WEIGHTS + 8);
    const maxAbsValue = max(load<f32>(slot, WEIGHTS + 12), abs(x));
    const inverse: f32 = 1 / (load<f32>(ALPHAS) * maxAbsValue * (sumAbsGradients + maxAbsValue));
    const weight =
      sqrt(sumAbsGradients) * load<f32>(BETAS) * theta * <f32>exp(((theta * theta) / 2) * inverse) * inverse;
    store<f32>(slot, maxAbsValue, WEIGHTS + 12);
    store<f32>(slot, weight, WEIGHTS);
    score += weight * x;
  }
  return score;
}

export function pistolUpdate(slope: f32): void {
  for (let at = start; at < end; at += 4) {
    const slot = load<i32>(at, SLOTS);
    const g = slope * load<f32>(at, VALUES);
    store<f32>(slot, load<f32>(slot, WEIGHTS + 4) - g, WEIGHTS + 4);
    store<f32>(slot, load<f32>(slot, WEIGHTS + 8) + abs(g), WEIGHTS + 8);
  }
}
