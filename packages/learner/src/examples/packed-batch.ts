// A batch as one block of bytes, which can cross to another thread, wait in memory for the next pass, or sit in a
// cache file. Unpacking copies nothing.
import { decodeUtf8, encodeUtf8 } from "@leveret/runtime/internal";
import { type Batch, ROW_WIDTH, RUNS_END, TAG_END } from "./batch.js";

const HEADER_WORDS = 7;
const NO_PROBLEMS = new Uint8Array(0);

/** Stands in for the values of a batch in which all are 1, as in most text and click data. */
let ones = new Float32Array(0);

/** V8 copies into and out of shared memory bytewise, unless both sides are aligned to eight bytes. */
const padded = (length: number): number => Math.ceil(length / 8) * 8;

function allOnes(values: Float32Array, count: number): boolean {
  if (values === ones) return true;
  for (let at = 0; at < count; at++) if (values[at] !== 1) return false;
  return true;
}

/** Memory for batches that are packed only to be written out, each valid until the next. */
export function reusableBuffer(): (length: number) => Uint8Array {
  let room = new Uint8Array(0);
  return (length) => {
    if (length > room.length) room = new Uint8Array(2 * length);
    return room;
  };
}

/** Packs all but the features' names. `allocate` gives at least that many bytes, aligned to eight. */
export function packBatch(batch: Batch, allocate = (length: number): Uint8Array => new Uint8Array(length)): Uint8Array {
  const { size, rows, features } = batch;
  const runs = rows[size * ROW_WIDTH + RUNS_END];
  const count = features.runBounds[runs];
  const values = features.values.subarray(0, allOnes(features.values, count) ? 0 : count);
  const text = batch.text.subarray(0, rows[size * ROW_WIDTH + TAG_END]);
  const problems = batch.problems.length > 0 ? encodeUtf8(JSON.stringify(batch.problems)) : NO_PROBLEMS;
  const parts = [
    Int32Array.of(size, batch.lines, runs, count, values.length, text.length, problems.length),
    rows.subarray(0, (size + 1) * ROW_WIDTH),
    batch.importances.subarray(0, size),
    batch.numbers.subarray(0, size),
    features.runLetters.subarray(0, runs),
    features.runNamespaces.subarray(0, runs),
    features.runBounds.subarray(0, runs + 1),
    features.hashes.subarray(0, count),
    values,
    text,
    problems,
  ];
  const length = parts.reduce((sum, part) => sum + padded(part.byteLength), 0);
  const packed = allocate(length);
  let at = 0;
  for (const part of parts) {
    packed.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += padded(part.byteLength);
  }
  return packed.subarray(0, length);
}

/** The same batch as an object of the shape that `unpackBatch` gives. A second shape makes V8 recompile its readers. */
export function plainBatch({ size, lines, rows, importances, numbers, text, features, problems }: Batch): Batch {
  const { names, runLetters, runNamespaces, runBounds, hashes, values } = features;
  const arrays = { names, runLetters, runNamespaces, runBounds, hashes, values };
  return { size, lines, rows, importances, numbers, text, features: arrays, problems };
}

export function unpackBatch({ buffer, byteOffset }: Uint8Array): Batch {
  let at = byteOffset;
  const take = <View extends ArrayBufferView>(
    Type: new (buffer: ArrayBufferLike, offset: number, length: number) => View,
    length: number,
  ): View => {
    const view = new Type(buffer, at, length);
    at += padded(view.byteLength);
    return view;
  };
  const [size, lines, runs, count, valueCount, textLength, problemsLength] = take<Int32Array>(Int32Array, HEADER_WORDS);
  if (valueCount === 0 && ones.length < count) ones = new Float32Array(2 * count).fill(1);
  const rows = take<Int32Array>(Int32Array, (size + 1) * ROW_WIDTH);
  const importances = take<Float32Array>(Float32Array, size);
  const numbers = take<Float32Array>(Float32Array, size);
  const features = {
    names: undefined,
    runLetters: take<Int32Array>(Int32Array, runs),
    runNamespaces: take<Int32Array>(Int32Array, runs),
    runBounds: take<Int32Array>(Int32Array, runs + 1),
    hashes: take<Int32Array>(Int32Array, count),
    values: valueCount === 0 ? ones : take<Float32Array>(Float32Array, count),
  };
  const text = take<Uint8Array>(Uint8Array, textLength);
  const problems = problemsLength === 0 ? [] : JSON.parse(decodeUtf8(take<Uint8Array>(Uint8Array, problemsLength)));
  return { size, lines, rows, importances, numbers, text, features, problems };
}
