// Runs neighbouring submodels on one example in one call. Query i is for the submodel at `offset + i`.
import {
  BASES,
  CONTRACTION,
  IMPORTANCES,
  LABELS,
  LANE_MASKS,
  LEARN,
  MODES,
  PREDICT,
  PREDICTIONS,
  RAWS,
  SKIP,
  SLOTS,
  UPDATE,
  VALUES,
  WEIGHTS,
} from "./layout";
import { clamp, observe } from "./losses";
import { LINE_BYTES, prefetch } from "./prefetch";
import * as rules from "./rules/index";
import { isWeighed, needsRegularizing, runQuery } from "./run";
import { end, locate, pad, selectExample, start, strideBytes, tableBytes } from "./table";
import { lowHalves, zipLow } from "./vectors";

/**
 * `runSubmodels` on a layer's own columns, which have `pitch` floats each and lie one after another from `columns`: the
 * labels, the importances, the raw scores and the predictions. An update skips the submodels without a label. With
 * `rescores`, for one submodel, the answer is from after it has learnt.
 */
export function runColumns(
  example: i32,
  count: i32,
  offset: i32,
  mode: i32,
  base: f32,
  areIndependent: bool,
  columns: i32,
  pitch: i32,
  rescores: bool,
): i32 {
  const weights = columns + (pitch << 2);
  const raws = weights + (pitch << 2);
  const predictions = raws + (pitch << 2);
  for (let lane = 0; mode !== PREDICT && lane < count << 2; lane += 16) {
    const labels = v128.load(columns + lane);
    const skips = mode === UPDATE ? f32x4.ne(labels, labels) : i32x4.splat(0);
    v128.store(lane, v128.bitselect(i32x4.splat(SKIP), i32x4.splat(mode), skips), MODES);
    v128.store(lane, labels, LABELS);
    v128.store(lane, v128.load(weights + lane), IMPORTANCES);
    v128.store(lane, v128.load(predictions + lane), PREDICTIONS);
  }
  const done = runSubmodels(example, count, offset, mode, base, areIndependent);
  if (rescores && done === 1) rescore();
  for (let lane = 0; mode !== UPDATE && lane < done << 2; lane += 4) {
    store<f32>(raws + lane, load<f32>(lane, RAWS));
    store<f32>(predictions + lane, load<f32>(lane, PREDICTIONS));
  }
  return done;
}

/** Where the reference must make the prediction, it leaves NaN. */
function rescore(): void {
  const raw = needsRegularizing() ? f32.NaN : rules.score(load<f32>(BASES));
  store<f32>(RAWS, raw);
  store<f32>(PREDICTIONS, clamp(raw));
}

/**
 * `mode` is what every query asks, unless `MODES` says to skip it. `areIndependent` says that no L1 or L2 couples them.
 * Returns how many queries it did.
 */
export function runSubmodels(example: i32, count: i32, offset: i32, mode: i32, base: f32, areIndependent: bool): i32 {
  for (let lane = 0; lane < count << 2; lane += 16) v128.store(lane, f32x4.splat(base), BASES);
  selectExample(example << 2);
  const lanes = count << 2;
  const updates = mode === LEARN || mode === UPDATE;
  locate(start, end, offset);
  pad(end);
  if (count > 1 && areIndependent && (!updates || rules.canUpdateLanes()) && lieSideBySide(count)) {
    if (mode !== UPDATE && !scoreLanes(lanes)) return 0;
    for (let lane = 0; lane < lanes; lane += 4) {
      const isAsked = updates && load<i32>(lane, MODES) === mode;
      if (isAsked) observe(load<f32>(lane, LABELS));
      if (mode !== UPDATE) store<f32>(lane, inline.always(clamp(load<f32>(lane, RAWS))), PREDICTIONS);
      store<i32>(lane, i32(isAsked && (mode === UPDATE || isWeighed(lane))), LANE_MASKS);
    }
    if (updates) rules.updateLanes(lanes, offset);
    return count;
  }
  for (let submodel = 0; submodel < count; submodel++) {
    if (!updates) store<i32>(submodel << 2, mode, MODES);
    locate(start, end, offset + submodel);
    pad(end);
    if (!runQuery(submodel << 2, offset + submodel, true, false)) return submodel;
  }
  return count;
}

/** Whether each feature's weights of these submodels are neighbours, and no two submodels share one. */
function lieSideBySide(count: i32): bool {
  const first = load<i32>(start, SLOTS);
  let differences = 0;
  let last = 0;
  for (let at = start, stop = end; at < stop; at += 4) {
    differences |= load<i32>(at, SLOTS) ^ first;
    last = max(last, load<i32>(at, SLOTS));
  }
  const span = strideBytes << (32 - clz(count - 1));
  return (differences & (span - 1)) === 0 && <u32>(last + count * strideBytes) <= <u32>tableBytes;
}

/** Fills `RAWS`, with a submodel in each lane. False if a score is not a number. */
function scoreLanes(lanes: i32): bool {
  const bytes = (lanes >> 2) * strideBytes;
  if (bytes > 2 * LINE_BYTES) prefetch(start, end, bytes);
  for (let lane = 0; lane < lanes; lane += 16) {
    if (strideBytes === 16) inline.always(scoreVector(lane, 16));
    else inline.always(scoreVector(lane, strideBytes));
  }
  const contraction = <f32>load<f64>(CONTRACTION);
  for (let lane = 0; lane < lanes; lane += 4) {
    const raw = load<f32>(lane, RAWS) * (rules.takesPrediction() ? contraction : 1);
    if (Number.isNaN(raw)) return false;
    store<f32>(lane, raw, RAWS);
  }
  return true;
}

/** Inlined with the usual stride as a constant. */
function scoreVector(lane: i32, stride: i32): void {
  const shift = (lane >> 2) * stride;
  let sums = v128.load(lane, BASES);
  for (let at = start, stop = end; at < stop; at += 4) {
    const slot = load<i32>(at, SLOTS) + shift;
    const weights = stride === 4 ? v128.load(slot, WEIGHTS) : inline.always(gather(slot, stride));
    sums = f32x4.add(sums, f32x4.mul(weights, v128.load32_splat(at, VALUES)));
  }
  v128.store(lane, sums, RAWS);
}

function gather(slot: i32, stride: i32): v128 {
  const low = zipLow(v128.load32_zero(slot, WEIGHTS), v128.load32_zero(slot + stride, WEIGHTS));
  return lowHalves(
    low,
    zipLow(v128.load32_zero(slot + 2 * stride, WEIGHTS), v128.load32_zero(slot + 3 * stride, WEIGHTS)),
  );
}
