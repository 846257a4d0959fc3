// The learning kernel: what the files of src/execution/simd call. Arguments here count items, not bytes.
import { expand, measureValues } from "./expand";
import { BLOCK, ENDS, PREDICTIONS, UPDATED } from "./layout";
import { updatedPrediction } from "./rules/index";
import { runQuery } from "./run";
import * as table from "./table";

export { runBlock } from "./block";
export { configureExpansion, shiftBounds } from "./expand";
export * from "./layout";
export { expandLines, learnLines, scoreLines } from "./lines";
export { configureObjective } from "./losses";
export { configureRule, takesPrediction } from "./rules/index";
export { runSubmodels } from "./submodels";
export { configureTable } from "./table";

/** Expands an example after the one before it in the window. False if it does not fit, or has too large a value. */
export function expandExample(example: i32, run: i32, endRun: i32, sharedRun: i32, sharedEnd: i32): bool {
  const at = example << 2;
  const to = example === 0 ? 0 : load<i32>(at - 4, ENDS) + 16;
  return expand(at, run << 2, endRun << 2, sharedRun << 2, sharedEnd << 2, to) >= 0 && measureValues(at, at + 4);
}

function prepare(example: i32, offset: i32): void {
  table.selectExample(example << 2);
  table.locate(table.start, table.end, offset);
  table.pad(table.end);
}

/** Runs the query at the place `BLOCK`, as the optimizer alone would. False if it is left to the reference. */
export function runOne(example: i32, offset: i32): bool {
  const query = BLOCK << 2;
  inline.always(prepare(example, offset));
  if (!runQuery(query, offset, false, false)) return false;
  store<f32>(query, updatedPrediction(load<f32>(query, PREDICTIONS)), UPDATED);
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
