// The loss functions, operation for operation as in src/losses.
import { exp, expf, log } from "./elementary";
import { MAX_PREDICTION, MIN_PREDICTION } from "./layout";

// In the order of src/execution/simd/kernel-losses.ts.
const SQUARED = 0;
const LOGISTIC = 1;
const QUANTILE = 2;
const HINGE = 3;
const CLASSIC = 4;
const EXPECTILE = 5;

const TINY_STEP = 1e-6;
/** Below this margin, logistic loss does not round to zero. */
const LOSSY_MARGIN: f32 = 16;
const MAX_POISSON_EXPONENT: f32 = 44;

let kind = SQUARED;
/** Quantile loss's tau, expectile loss's q, or logistic loss's negative and positive labels. */
let first: f32 = 0;
let second: f32 = 0;
let widens = false;

// An update asks for the same exponential twice.
let lastMargin: f32 = 0;
let lastOdds: f32 = 1;

export function configureObjective(loss: i32, firstParameter: f32, secondParameter: f32, widensRange: bool): void {
  kind = loss;
  first = firstParameter;
  second = secondParameter;
  widens = widensRange;
}

export function observe(label: f32): void {
  if (!widens) return;
  if (label < load<f64>(MIN_PREDICTION)) store<f64>(MIN_PREDICTION, label);
  if (label > load<f64>(MAX_PREDICTION)) store<f64>(MAX_PREDICTION, label);
}

/** In a vector, since a branch here could not be foreseen. */
export function clamp(score: f32): f32 {
  const scores = f32x4.splat(score);
  const most = f32x4.splat(<f32>load<f64>(MAX_PREDICTION));
  const raised = f32x4.pmax(scores, f32x4.splat(<f32>load<f64>(MIN_PREDICTION)));
  return f32x4.extract_lane(v128.bitselect(most, raised, f32x4.gt(scores, most)), 0);
}

export function lossValue(prediction: f32, label: f32): f32 {
  const error = prediction - label;
  if (kind === SQUARED || kind === CLASSIC) return error * error;
  if (kind === LOGISTIC) {
    const share = shareOf(label);
    if (isPure(share)) return inline.always(logisticLoss(signOf(share) * prediction));
    return blend(share, logisticLoss(prediction), logisticLoss(-prediction));
  }
  if (kind === QUANTILE) return quantileSlope(prediction, label) * error;
  if (kind === HINGE) return max<f32>(0, 1 - label * prediction);
  if (kind === EXPECTILE) return error * error * sideOf(prediction, label);
  return 2 * (label * (<f32>log(label + <f32>1e-6) - bounded(prediction)) - (label - poissonMean(prediction)));
}

/** Whether `lossValue` is above zero, mostly without working it out. */
export function hasLoss(prediction: f32, label: f32): bool {
  if (kind === SQUARED) return (prediction - label) * (prediction - label) > 0;
  if (kind === LOGISTIC && isPure(shareOf(label)) && signOf(shareOf(label)) * prediction < LOSSY_MARGIN) return true;
  return lossValue(prediction, label) > 0;
}

export function slope(prediction: f32, label: f32): f32 {
  if (kind === SQUARED || kind === CLASSIC) return 2 * (prediction - label);
  if (kind === LOGISTIC) return -inline.always(logisticPlainStep(prediction, label, 1));
  if (kind === QUANTILE) return quantileSlope(prediction, label);
  if (kind === HINGE) return label * prediction >= 1 ? 0 : -label;
  if (kind === EXPECTILE) return 2 * (prediction - label) * sideOf(prediction, label);
  return poissonMean(prediction) - label;
}

export function plainStep(prediction: f32, label: f32, rate: f32): f32 {
  if (kind === LOGISTIC) return logisticPlainStep(prediction, label, rate);
  if (kind === EXPECTILE) return 2 * (label - prediction) * (sideOf(prediction, label) * rate);
  return -slope(prediction, label) * rate;
}

/** For a loss above zero. */
export function invariantStep(prediction: f32, label: f32, rate: f32, sensitivity: f32): f32 {
  const error = label - prediction;
  if (kind === SQUARED || kind === EXPECTILE) {
    if (kind === EXPECTILE) rate *= sideOf(prediction, label);
    const reach = rate * sensitivity;
    return <f64>reach < TINY_STEP
      ? 2 * error * rate
      : (error * (<f32>1 - inline.always(expf(-2 * reach)))) / sensitivity;
  }
  const reach = rate * sensitivity;
  if (kind === CLASSIC || (kind === LOGISTIC && <f64>reach < TINY_STEP)) return plainStep(prediction, label, rate);
  if (kind === LOGISTIC) {
    const share = shareOf(label);
    if (isPure(share)) return logisticInvariantStep(signOf(share), prediction, reach, sensitivity);
    const up = logisticInvariantStep(1, prediction, reach, sensitivity);
    return blend(share, up, logisticInvariantStep(-1, prediction, reach, sensitivity));
  }
  if (kind === QUANTILE) {
    const gradient = quantileSlope(prediction, label);
    return abs(gradient) * reach < abs(error) ? -gradient * rate : error / sensitivity;
  }
  if (kind !== HINGE) return poissonInvariantStep(prediction, label, rate, sensitivity);
  const shortfall: f32 = 1 - label * prediction;
  return label * (reach < shortfall ? rate : shortfall / sensitivity);
}

function quantileSlope(prediction: f32, label: f32): f32 {
  return prediction === label ? 0 : <f32>i32(!(prediction < label)) - first;
}

function sideOf(prediction: f32, label: f32): f32 {
  return prediction > label ? first : 1 - first;
}

/** How much of a logistic label belongs to the positive class. */
function shareOf(label: f32): f32 {
  return (label - first) / (second - first);
}

/** Has no branch on the class, which no processor could foresee. */
function isPure(share: f32): bool {
  return share * (1 - share) === 0;
}

function signOf(share: f32): f32 {
  return 2 * share - 1;
}

function blend(share: f32, positive: f32, negative: f32): f32 {
  return share * positive + (1 - share) * negative;
}

function logisticLoss(margin: f32): f32 {
  return <f32>inline.always(log(<f32>1 + inline.always(expf(-margin))));
}

function oddsAt(margin: f32): f32 {
  lastMargin = margin;
  lastOdds = inline.always(expf(margin));
  return lastOdds;
}

function logisticPlainStep(prediction: f32, label: f32, rate: f32): f32 {
  const share = shareOf(label);
  if (isPure(share)) return (signOf(share) * rate) / (1 + inline.always(oddsAt(signOf(share) * prediction)));
  return blend(share, rate / (1 + oddsAt(prediction)), -rate / (1 + oddsAt(-prediction)));
}

function logisticInvariantStep(sign: f32, prediction: f32, reach: f32, sensitivity: f32): f32 {
  const margin = sign * prediction;
  const odds = margin === lastMargin ? lastOdds : oddsAt(margin);
  return -(sign * lambertOfExpLessX(reach + margin + odds) + prediction) / sensitivity;
}

function lambertOfExpLessX(x: f64): f32 {
  const guess = x >= 1 ? 0.86 * x + 0.01 : inline.always(exp(0.8 * x - 0.65));
  const residual = (x >= 1 ? x - inline.always(log(guess)) : 0.2 * x + 0.65) - guess;
  const incline = 1 + guess;
  const q = 2 * incline * (incline + (2 * residual) / 3);
  return <f32>(guess * (1 + ((residual / incline) * (q - residual)) / (q - 2 * residual)) - x);
}

function bounded(prediction: f32): f32 {
  return min(MAX_POISSON_EXPONENT, max(-MAX_POISSON_EXPONENT, prediction));
}

function poissonMean(prediction: f32): f32 {
  return <f32>exp(bounded(prediction));
}

function poissonInvariantStep(prediction: f32, label: f32, rate: f32, sensitivity: f32): f32 {
  const mean = poissonMean(prediction);
  if (label <= 0) {
    const growth = mean * rate * sensitivity;
    return (
      -(abs(growth) < Infinity ? <f32>Math.log1p(growth) : bounded(prediction) + <f32>log(rate * sensitivity)) /
      sensitivity
    );
  }
  const pull = label * rate;
  const reach = pull * sensitivity;
  if (reach > MAX_POISSON_EXPONENT) return (<f32>log(label) - bounded(prediction)) / sensitivity;
  return pull - <f32>Math.log1p((mean * <f32>Math.expm1(reach)) / label) / sensitivity;
}
