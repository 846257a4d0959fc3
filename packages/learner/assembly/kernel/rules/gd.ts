// Online gradient descent on the selected example; src/optimizers/gd/gd.ts is the reference.
import { exp, log } from "../elementary";
import { CONTRACTION, EXPERIENCE, GRAVITY, LEARNING_RATE, MULTIPLIER, PARAMETERS, SKIPPED_UPDATES } from "../layout";
import { hasLoss, invariantStep, plainStep, slope } from "../losses";
import { accumulate, dot, normSums, sumOfSquares, truncatedDot, weightSums } from "../table";
import { adapt, adaptive, configureRates, normalized, normSum, powerT, stepByRates } from "./gd-rates";

const NEGLIGIBLE = 1e-8;

let invariant = false;
let adax = false;
let l1: f64 = 0;
let l2: f64 = 0;
let sparseL2: f32 = 0;

/** After an update: about what the prediction would now be. */
export let updated: f32 = 0;

function parameter(index: i32): f64 {
  return load<f64>(index << 3, PARAMETERS);
}

export function configure(): void {
  configureRates(parameter(0) !== 0, parameter(1) !== 0, <f32>parameter(2));
  invariant = parameter(3) !== 0;
  adax = parameter(4) !== 0;
  l1 = parameter(5);
  l2 = parameter(6);
  sparseL2 = <f32>parameter(7);
}

export function score(base: f32): f32 {
  const sum = l1 > 0 ? truncatedDot(base, <f32>load<f64>(GRAVITY)) : inline.always(dot(base, 0));
  return sum * <f32>load<f64>(CONTRACTION);
}

export function update(offset: i32, prediction: f32, label: f32, importance: f32): void {
  let step: f32 = 0;
  updated = prediction;
  if (inline.always(hasLoss(prediction, label))) {
    let sensitivity: f32 = 1;
    if (adaptive || normalized) {
      const squaredGradient = squaredGradientOf(prediction, label, importance);
      if (squaredGradient !== 0) {
        sensitivity = adapt(squaredGradient);
        if (normalized) sensitivity *= updateMultiplier(offset, importance, normSum);
      }
    } else {
      sensitivity = sumOfSquares();
    }
    step = stepOf(prediction, label, importance, sensitivity);
    updated = prediction + sensitivity * step;
    if (l1 > 0 || l2 > 0) step = regularize(step, slope(prediction, label));
  }
  if (sparseL2 > 0) step -= sparseL2 * prediction;
  if (!isUsable(step)) return;
  if (adaptive || normalized) stepByRates(multiplied(step));
  else accumulate(0, step);
}

export function squaredGradientOf(prediction: f32, label: f32, importance: f32): f32 {
  if (adax) return importance;
  const gradient = inline.always(slope(prediction, label));
  return importance * (gradient * gradient);
}

/** Adds an example to a submodel's mean norm, and returns the normalized update's correction for that mean. */
export function updateMultiplier(offset: i32, importance: f32, norm: f32): f32 {
  const norms = load<f64>(normSums + (offset << 3)) + <f64>importance * norm;
  const weights = load<f64>(weightSums + (offset << 3)) + importance;
  store<f64>(normSums + (offset << 3), norms);
  store<f64>(weightSums + (offset << 3), weights);
  let multiplier = <f32>weights / <f32>norms;
  if (powerT !== 0.5) multiplier = powerT === 1 ? 1 : <f32>exp(log(<f32>norms / <f32>weights) * (powerT - 1));
  else if (adaptive) multiplier = sqrt(multiplier);
  store<f64>(MULTIPLIER, multiplier);
  return multiplier;
}

export function stepOf(prediction: f32, label: f32, importance: f32, sensitivity: f32): f32 {
  let rate = <f32>load<f64>(LEARNING_RATE) * importance;
  if (!adaptive) {
    const t = <f32>(load<f64>(EXPERIENCE) + importance);
    rate *= powerT === 0.5 ? <f32>(1 / sqrt<f64>(t)) : t ** -powerT;
  }
  return invariant ? invariantStep(prediction, label, rate, sensitivity) : plainStep(prediction, label, rate);
}

/** Whether there is a step to take. One that is not a number is reported. */
export function isUsable(step: f32): bool {
  if (Number.isNaN(step)) store<f64>(SKIPPED_UPDATES, 1);
  return abs(step) > 0;
}

export function multiplied(step: f32): f32 {
  return normalized ? step * <f32>load<f64>(MULTIPLIER) : step;
}

function regularize(step: f32, gradient: f32): f32 {
  if (!(<f64>abs(step) > NEGLIGIBLE)) return step;
  const effectiveRate = <f64>abs(gradient) > NEGLIGIBLE ? -(<f64>step) / gradient : 0;
  store<f64>(CONTRACTION, load<f64>(CONTRACTION) * (1 - l2 * effectiveRate));
  store<f64>(GRAVITY, load<f64>(GRAVITY) + l1 * effectiveRate);
  return step / <f32>load<f64>(CONTRACTION);
}
