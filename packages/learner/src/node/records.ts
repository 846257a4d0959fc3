// Packed batches in a file, each after its length and checksum. A length of zero ends them.
import { fstatSync, readSync } from "node:fs";
import { DataError } from "@leveret/runtime/internal";

export const END_OF_RECORDS = new Uint8Array(8);

/** Fletcher's two running sums, over 32-bit words. */
function checksum(bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let sum = 0;
  let sumOfSums = 0;
  for (let at = 0; at < words.length; at++) {
    sum = (sum + words[at]) | 0;
    sumOfSums = (sumOfSums + sum) | 0;
  }
  for (let at = 4 * words.length; at < bytes.length; at++) sum = (Math.imul(sum, 257) + bytes[at]) | 0;
  return sum ^ Math.imul(sumOfSums, 2);
}

export function writeRecord(write: (bytes: Uint8Array) => void, record: Uint8Array): void {
  write(new Uint8Array(Int32Array.of(record.length, checksum(record)).buffer));
  write(record);
}

/** Each record is good until the next is asked for. */
export function* readRecords(descriptor: number, start: number, source: string): Generator<Uint8Array> {
  const { size } = fstatSync(descriptor);
  const frame = new Int32Array(2);
  let buffer = new Uint8Array(0);
  for (let at = start; ; at += 8 + frame[0]) {
    const hasFrame = readSync(descriptor, frame, 0, 8, at) === 8;
    // A power cut can leave zeros anywhere, and they must not pass for the end.
    if (hasFrame && frame[0] === 0 && at + 8 === size) return;
    const isWhole = hasFrame && frame[0] > 0 && at + 8 + frame[0] <= size;
    if (isWhole && frame[0] > buffer.length) buffer = new Uint8Array(frame[0] + (frame[0] >> 2));
    const record = buffer.subarray(0, frame[0]);
    if (
      !isWhole ||
      readSync(descriptor, record, 0, record.length, at + 8) < record.length ||
      checksum(record) !== frame[1]
    ) {
      throw new DataError(`the cache is damaged at byte ${at}; build it anew with -k`, { source });
    }
    yield record;
  }
}
