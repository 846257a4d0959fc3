// The losses that a block knows, operation for operation as in src/losses. Call `assess` first for each example.
import { exp, log } from "./elementary";

// In the order of `BLOCK_LOSSES`.
const SQUARED = 0;
const LOGISTIC = 1;
const QUANTILE = 2;
const TINY_STEP = 1e-6;

let kind = SQUARED;
/** Quantile loss's tau; or logistic loss's negative and positive labels. */
let first: f32 = 0;
let second: f32 = 0;

let prediction: f32 = 0;
/** Under logistic loss, -1 or 1. */
let label: f32 = 0;
/** Under logistic loss, e to the margin; set by `slope`. */
let odds: f32 = 0;

export function chooseLoss(loss: i32, firstParameter: f32, secondParameter: f32): void {
  kind = loss;
  first = firstParameter;
  second = secondParameter;
}

/** Logistic labels between the two classes are left to TypeScript. */
export function knowsLabel(given: f32): bool {
  return kind !== LOGISTIC || (given - first) * (given - second) === 0;
}

/** Returns the loss. */
export function assess(predicted: f32, given: f32): f32 {
  prediction = predicted;
  label = given;
  if (kind === SQUARED) return (predicted - given) * (predicted - given);
  if (kind === LOGISTIC) {
    label = select<f32>(1, -1, given === second);
    return <f32>log(<f32>1 + <f32>exp(-label * predicted));
  }
  return kind === QUANTILE ? slope() * (predicted - given) : max<f32>(0, 1 - given * predicted);
}

export function slope(): f32 {
  if (kind === SQUARED) return 2 * (prediction - label);
  if (kind === LOGISTIC) {
    odds = <f32>exp(label * prediction);
    return -label / (1 + odds);
  }
  if (kind === QUANTILE) return prediction === label ? 0 : <f32>i32(prediction > label) - first;
  return label * prediction >= 1 ? 0 : -label;
}

/** Follows `slope`, for a loss above zero. */
export function invariantStep(gradient: f32, rate: f32, sensitivity: f32): f32 {
  const reach = rate * sensitivity;
  const error = label - prediction;
  if (kind === SQUARED) {
    return <f64>reach < TINY_STEP ? 2 * error * rate : (error * (<f32>1 - <f32>exp(-2 * <f64>reach))) / sensitivity;
  }
  if (kind === LOGISTIC) {
    if (<f64>reach < TINY_STEP) return (label * rate) / (1 + odds);
    return -(label * lambertOfExpLessX(reach + label * prediction + odds) + prediction) / sensitivity;
  }
  if (kind === QUANTILE) return abs(gradient) * reach < abs(error) ? -gradient * rate : error / sensitivity;
  const shortfall: f32 = 1 - label * prediction;
  return label * (reach < shortfall ? rate : shortfall / sensitivity);
}

function lambertOfExpLessX(x: f64): f32 {
  const guess = x >= 1 ? 0.86 * x + 0.01 : exp(0.8 * x - 0.65);
  const residual = (x >= 1 ? x - log(guess) : 0.2 * x + 0.65) - guess;
  const incline = 1 + guess;
  const q = 2 * incline * (incline + (2 * residual) / 3);
  return <f32>(guess * (1 + ((residual / incline) * (q - residual)) / (q - 2 * residual)) - x);
}
