// The learning kernel: what the files src/linear/simd-*.ts call.
import * as loops from "./loops";

export { configureBlock, runBlock, scoreLines } from "./block";
export { configurePairs } from "./expand";
export * from "./layout";
export { configure, cross } from "./loops";

function prepare(start: i32, end: i32, offset: i32): void {
  loops.pad(end);
  loops.locate(start, end, offset);
}

export function dot(start: i32, end: i32, offset: i32, base: f32): f32 {
  prepare(start, end, offset);
  return loops.dot(start, end, base);
}

export function adapt(start: i32, end: i32, offset: i32, squaredGradient: f32): f32 {
  prepare(start, end, offset);
  return loops.adapt(start, end, squaredGradient);
}

export function step(start: i32, end: i32, offset: i32, size: f32): void {
  prepare(start, end, offset);
  loops.step(start, end, size);
}

export function accumulate(start: i32, end: i32, offset: i32, field: i32, size: f32): void {
  prepare(start, end, offset);
  loops.accumulate(start, end, field, size);
}
