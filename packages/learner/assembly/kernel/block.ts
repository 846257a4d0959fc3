// The whole of VW's default learner over many examples in one call: src/linear/expansion.ts, src/reductions/scorer.ts
// and src/reductions/gradient-descent.ts are its reference. Arguments named `example` and `run` are in bytes.
import { exp, log } from "./elementary";
import {
  BASES,
  COUNTS,
  GIVEN_HASHES,
  GIVEN_VALUES,
  GROUP_SIZES,
  GROUP_STARTS,
  HASHES,
  IMPORTANCES,
  LABELS,
  LEARNS,
  LOSSES,
  NORM_SUM,
  PAIRS,
  PREDICTIONS,
  RAWS,
  RUN_BOUNDS,
  RUN_ENDS,
  RUN_LETTERS,
  STATE,
  VALUES,
  WINDOW,
} from "./layout";
import { adapt, cross, dot, locate, pad, powerT, step, touch } from "./loops";
import { assess, chooseLoss, invariantStep, knowsLabel, slope } from "./losses";

const MIN = STATE;
const MAX = STATE + 8;
const NORM_TOTAL = STATE + 16;
const WEIGHT_TOTAL = STATE + 24;
const MULTIPLIER = STATE + 32;
const LEARNING_RATE = STATE + 40;
const SKIPPED_STEPS = STATE + 48;

/** Features whose weights are fetched together. Fewer leave the memory idle; more fall out of the first cache. */
const LOOK_AHEAD = 512;

let widens = false;
let permutations = false;

export function configureBlock(loss: i32, first: f32, second: f32, widensRange: bool, everyOrder: bool): void {
  chooseLoss(loss, first, second);
  widens = widensRange;
  permutations = everyOrder;
}

/**
 * Runs `count` examples, whose runs start at `firstRun`; the bounds of runs are `shift` more than places in the given
 * arrays. Returns how many it did: it stops before an example that it cannot do, and has then changed nothing for it.
 */
export function runBlock(count: i32, firstRun: i32, shift: i32, pairs: i32): i32 {
  let run = firstRun << 2;
  for (let example = 0; example < count << 2; ) {
    let ahead = example;
    let end = 0;
    for (; ahead < count << 2 && end < LOOK_AHEAD; ahead += 4) {
      const endRun = load<i32>(ahead, RUN_ENDS) << 2;
      const further = inline.always(expand(run, endRun, shift, pairs, end));
      if (further < 0) break;
      store<i32>(ahead, further - end, COUNTS);
      pad(further);
      end = wholeVectors(end, further);
      run = endRun;
    }
    if (ahead === example) return example >> 2;
    // Apart from the loop above, whose stores these loads would otherwise wait for.
    for (let one = example, start = 0; one < ahead; one += 4) {
      locate(start, start + load<i32>(one, COUNTS), 0);
      start = wholeVectors(start, start + load<i32>(one, COUNTS));
    }
    touch(0, end);
    for (let start = 0; example < ahead; example += 4) {
      end = start + load<i32>(example, COUNTS);
      if (!inline.always(runExample(example, start, end))) return example >> 2;
      start = wholeVectors(start, end);
    }
  }
  return count;
}

function wholeVectors(start: i32, end: i32): i32 {
  return start + ((end - start + 3) & ~3);
}

/** Writes an example's features into the window at `to`, and returns their end; or -1 if they do not fit. */
function expand(firstRun: i32, endRun: i32, shift: i32, pairs: i32, to: i32): i32 {
  if (to + load<i32>(endRun, RUN_BOUNDS) - load<i32>(firstRun, RUN_BOUNDS) > WINDOW) return -1;
  let end = to;
  for (let run = firstRun; run < endRun; run += 4) {
    const letter = load<i32>(run, RUN_LETTERS);
    if (load<i32>(letter << 2, GROUP_SIZES) > 0) continue;
    const start = end;
    for (let same = run; same < endRun; same += 4) {
      if (load<i32>(same, RUN_LETTERS) !== letter) continue;
      end = inline.always(copy(load<i32>(same, RUN_BOUNDS) - shift, load<i32>(same, RUN_BOUNDS + 4) - shift, end));
    }
    store<i32>(letter << 2, start, GROUP_STARTS);
    store<i32>(letter << 2, end - start, GROUP_SIZES);
  }
  for (let pair = 0; pair < pairs << 3 && end >= 0; pair += 8) {
    const a = load<i32>(pair, PAIRS) << 2;
    const b = load<i32>(pair, PAIRS + 4) << 2;
    const aSize = load<i32>(a, GROUP_SIZES);
    const bSize = load<i32>(b, GROUP_SIZES);
    const aStart = load<i32>(a, GROUP_STARTS);
    const bStart = load<i32>(b, GROUP_STARTS);
    if (end + aSize * bSize > WINDOW) end = -1;
    else if (aSize * bSize > 0)
      end = cross(aStart, aStart + aSize, bStart, bStart + bSize, a === b && !permutations, end);
  }
  for (let run = firstRun; run < endRun; run += 4) store<i32>(load<i32>(run, RUN_LETTERS) << 2, 0, GROUP_SIZES);
  return end;
}

function copy(start: i32, end: i32, to: i32): i32 {
  for (let from = start << 2, at = to << 2; from < end << 2; from += 16, at += 16) {
    v128.store(at, v128.load(from, GIVEN_HASHES), HASHES);
    v128.store(at, v128.load(from, GIVEN_VALUES), VALUES);
  }
  return to + end - start;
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
