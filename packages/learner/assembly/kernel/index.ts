// The learning kernel: what the files of src/execution/simd call. Arguments here count items, not bytes.
import { expand, measureValues } from "./expand";
import { ANSWER, BASES, BLOCK, ENDS, IMPORTANCES, LABELS, LISTED, MODES, PREDICTIONS, RAWS } from "./layout";
import { updatedPrediction } from "./rules/index";
import { runQuery } from "./run";
import * as table from "./table";

export { runBlock } from "./block";
export { addProducts, deriveFrom, placeDerived } from "./derive";
export { configureExpansion, shiftBounds } from "./expand";
export * from "./layout";
export { expandLines, learnLines, scoreLines } from "./lines";
export { configureObjective } from "./losses";
export { orderScores } from "./order";
export { prefetchGiven } from "./prefetch";
export { configureRule, takesPrediction } from "./rules/index";
export { runColumns, runSubmodels } from "./submodels";
export { configureTable } from "./table";

/**
 * Expands an example after the one before it in the window, and returns its count of features; or -1 if it does not fit,
 * or has too large a value.
 */
export function expandExample(example: i32, run: i32, endRun: i32): i32 {
  const at = example << 2;
  const to = example === 0 ? 0 : load<i32>(at - 4, ENDS) + 16;
  if (expand(at, run << 2, endRun << 2, 0, 0, to) < 0 || !measureValues(at, at + 4)) return -1;
  return (load<i32>(at, ENDS) - load<i32>(at, LISTED)) >> 2;
}

function prepare(example: i32, offset: i32): void {
  table.selectExample(example << 2);
  table.locate(table.start, table.end, offset);
  table.pad(table.end);
}

/** Runs one query as the optimizer alone would, and fills `ANSWER`. False if it is left to the reference. */
export function runOne(example: i32, offset: i32, mode: i32, label: f32, weight: f32, base: f32, given: f32): bool {
  const query = BLOCK << 2;
  store<i32>(query, mode, MODES);
  store<f32>(query, label, LABELS);
  store<f32>(query, weight, IMPORTANCES);
  store<f32>(query, base, BASES);
  store<f32>(query, given, PREDICTIONS);
  inline.always(prepare(example, offset));
  if (!runQuery(query, offset, false, false)) return false;
  store<f32>(ANSWER, load<f32>(query, RAWS));
  store<f32>(ANSWER + 4, load<f32>(query, PREDICTIONS));
  store<f32>(ANSWER + 8, updatedPrediction(load<f32>(query, PREDICTIONS)));
  return true;
}

export function dot(example: i32, offset: i32, field: i32, base: f32): f32 {
  prepare(example, offset);
  return table.dot(base, field << 2);
}

export function accumulate(example: i32, offset: i32, field: i32, size: f32, ofSquares: bool): void {
  prepare(example, offset);
  if (ofSquares) table.accumulateSquares(field << 2, size);
  else table.accumulate(field << 2, size);
}
