// The whole of VW's default learner over many examples in one call: src/reductions/scorer.ts and
// src/reductions/gradient-descent.ts are its reference. Arguments named `example` are in bytes.
import { exp, log } from "./elementary";
import { fetchAhead, wholeVectors } from "./expand";
import { BASES, COUNTS, IMPORTANCES, LABELS, LEARNS, LOSSES, NORM_SUM, PREDICTIONS, RAWS, STATE } from "./layout";
import { adapt, dot, powerT, step } from "./loops";
import { assess, chooseLoss, invariantStep, knowsLabel, slope } from "./losses";

const MIN = STATE;
const MAX = STATE + 8;
const NORM_TOTAL = STATE + 16;
const WEIGHT_TOTAL = STATE + 24;
const MULTIPLIER = STATE + 32;
const LEARNING_RATE = STATE + 40;
const SKIPPED_STEPS = STATE + 48;

let widens = false;

export function configureBlock(loss: i32, first: f32, second: f32, widensRange: bool): void {
  chooseLoss(loss, first, second);
  widens = widensRange;
}

/**
 * Runs `count` examples, whose runs start at `firstRun`, each joined by the first `sharedRuns` runs; the bounds of runs
 * are `shift` more than places in the given arrays. Returns how many it did: it stops before an example that it cannot
 * do, and has then changed nothing for it.
 */
export function runBlock(count: i32, firstRun: i32, sharedRuns: i32, shift: i32, pairs: i32, offset: i32): i32 {
  for (let example = 0; example < count << 2; ) {
    const ahead = inline.always(fetchAhead(example, count, firstRun, sharedRuns, shift, pairs, offset));
    if (ahead === example) return example >> 2;
    for (let start = 0; example < ahead; example += 4) {
      const end = start + load<i32>(example, COUNTS);
      if (!inline.always(runExample(example, start, end))) return example >> 2;
      start = wholeVectors(start, end);
    }
  }
  return count;
}

/** Likewise, but gives only raw scores, and so serves any update rule. The runs follow the shared ones. */
export function scoreLines(count: i32, sharedRuns: i32, pairs: i32, offset: i32): i32 {
  for (let example = 0; example < count << 2; ) {
    const ahead = inline.always(fetchAhead(example, count, sharedRuns, sharedRuns, 0, pairs, offset));
    if (ahead === example) return example >> 2;
    for (let start = 0; example < ahead; example += 4) {
      const end = start + load<i32>(example, COUNTS);
      store<f32>(example, inline.always(dot(start, end, 0)), RAWS);
      start = wholeVectors(start, end);
    }
  }
  return count;
}

function runExample(example: i32, start: i32, end: i32): bool {
  const label = load<f32>(example, LABELS);
  const importance = load<f32>(example, IMPORTANCES);
  const learns = load<i32>(example, LEARNS) !== 0;
  const isWeighed = importance > 0 && !Number.isNaN(label);
  const raw = dot(start, end, load<f32>(example, BASES));
  if (Number.isNaN(raw) || (isWeighed && !knowsLabel(label))) return false;

  if (learns && widens) {
    if (label < load<f64>(MIN)) store<f64>(MIN, label);
    if (label > load<f64>(MAX)) store<f64>(MAX, label);
  }
  const prediction = clamp(raw, <f32>load<f64>(MIN), <f32>load<f64>(MAX));
  const loss: f32 = isWeighed ? inline.always(assess(prediction, label)) : 0;
  store<f32>(example, raw, RAWS);
  store<f32>(example, prediction, PREDICTIONS);
  store<f32>(example, isWeighed ? loss * importance : 0, LOSSES);
  if (learns && loss > 0) inline.always(update(start, end, importance));
  return true;
}

function clamp(score: f32, least: f32, most: f32): f32 {
  if (score > most) return most;
  if (score < least) return least;
  return score;
}

function update(start: i32, end: i32, importance: f32): void {
  const gradient = inline.always(slope());
  const squaredGradient = importance * (gradient * gradient);
  let sensitivity: f32 = 1;
  if (squaredGradient !== 0) {
    sensitivity = adapt(start, end, squaredGradient);
    const norms = load<f64>(NORM_TOTAL) + <f64>importance * load<f32>(NORM_SUM);
    const weights = load<f64>(WEIGHT_TOTAL) + importance;
    const multiplier =
      powerT === 0.5 ? sqrt(<f32>weights / <f32>norms) : <f32>exp(log(<f32>norms / <f32>weights) * (powerT - 1));
    store<f64>(NORM_TOTAL, norms);
    store<f64>(WEIGHT_TOTAL, weights);
    store<f64>(MULTIPLIER, multiplier);
    sensitivity *= multiplier;
  }
  const size = inline.always(invariantStep(gradient, <f32>load<f64>(LEARNING_RATE) * importance, sensitivity));
  if (Number.isNaN(size)) store<f64>(SKIPPED_STEPS, 1);
  else if (size !== 0) step(start, end, size * <f32>load<f64>(MULTIPLIER));
}
