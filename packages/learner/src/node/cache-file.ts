// Parsed data kept between runs. The first record says what it was made from; a cache of other data or options is rebuilt.
import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { DataError, decodeUtf8, encodeUtf8 } from "@leveret/runtime/internal";
import { AtomicFile, attempt } from "@leveret/runtime/internal-node";
import { unsafeCompareUint8Arrays } from "typed-array-utils";
import type { Batch } from "../examples/batch.js";
import { packBatch, reusableBuffer, unpackBatch } from "../examples/packed-batch.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import { END_OF_RECORDS, readRecords, writeRecord } from "./records.js";

const MAGIC = encodeUtf8("leveret cache 1\n");

/** How the batches were parsed, and from which state of which file. */
export interface CacheOrigin {
  readonly parsing: string;
  readonly data: string;
}

export function cacheOrigin(
  format: InputFormat,
  encoding: string | undefined,
  dataPath: string | undefined,
): CacheOrigin {
  const file = dataPath === undefined ? undefined : statSync(dataPath, { bigint: true });
  return {
    parsing: JSON.stringify({
      ...format,
      rules: { ...format.rules, crossed: [], names: false, dictionaries: undefined },
      encoding,
    }),
    // The change time also moves when a file is replaced by one with the same size and modification time.
    data: file ? [file.ino, file.size, file.mtimeNs, file.ctimeNs].join() : "",
  };
}

/** What a cache was made from: "none" if it is missing or damaged, "foreign" if the file is not Leveret's. */
export function inspectCache(path: string): CacheOrigin | "none" | "foreign" {
  if (!existsSync(path)) return "none";
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  try {
    const magic = new Uint8Array(MAGIC.length);
    if (attempt("read", path, () => readSync(descriptor, magic)) === 0) return "none";
    if (!unsafeCompareUint8Arrays(magic.subarray(0, -2), MAGIC.subarray(0, -2))) return "foreign";
    if (!unsafeCompareUint8Arrays(magic, MAGIC)) return "none";
    const [first] = readRecords(descriptor, MAGIC.length, path);
    const [parsing, data] = decodeUtf8(first ?? new Uint8Array(0)).split("\n");
    return { parsing, data };
  } catch (error) {
    if (error instanceof DataError) return "none";
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

export function* readCache(path: string, onFraction: (fraction: number) => void): Iterable<Batch> {
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  try {
    const { size } = fstatSync(descriptor);
    const records = readRecords(descriptor, MAGIC.length, path);
    records.next();
    let read = 0;
    for (const record of records) {
      read += record.length;
      onFraction(read / size);
      yield unpackBatch(record);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Passes batches on while writing them to a cache, which is committed only after the last one. */
export async function* writingCache(
  batches: AsyncIterable<Batch>,
  path: string,
  origin: CacheOrigin,
): AsyncIterable<Batch> {
  const file = new AtomicFile(path);
  const write = (bytes: Uint8Array): void => file.write(bytes);
  const reuseBuffer = reusableBuffer();
  try {
    write(MAGIC);
    writeRecord(write, encodeUtf8(`${origin.parsing}\n${origin.data}`));
    for await (const batch of batches) {
      writeRecord(write, packBatch(batch, reuseBuffer));
      yield batch;
    }
    write(END_OF_RECORDS);
    // Its checksums tell if a power cut has damaged it, so there is no need to wait for the disk.
    file.commit({ durable: false });
  } finally {
    file.discard();
  }
}
