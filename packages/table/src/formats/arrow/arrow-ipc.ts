// Flechette's IPC decoder, fitted to the files that it does not read by itself.
import { DataError } from "@leveret/runtime/internal";
import type * as Flechette from "@uwdata/flechette";
import { EXACT_VALUES } from "./arrow-type.js";
import { checkBatch } from "./check-batch.js";
import { checkFile, checkStream } from "./ipc-metadata.js";
import { decompressLz4Frame } from "./lz4-frame.js";

type Arrow = typeof Flechette;

const FILE_MAGIC = "ARROW1";
/** The magic and its padding. */
const HEAD_BYTES = 8;

export async function decodeIpc(arrow: Arrow, given: Uint8Array): Promise<Flechette.Table> {
  if (startsWith(given, "FEA1")) throw new DataError("this is Feather version 1; write it again as version 2");
  if (startsWith(given, "PAR1")) throw new DataError("this is Parquet and not Arrow; read it with readParquet");
  const isFile = startsWith(given, FILE_MAGIC);
  if (!isFile) checkStream(given);
  const table = await decodeWithCodecs(arrow, aligned(isFile ? withDictionariesFirst(given, checkFile(given)) : given));
  for (const column of table.children) for (const batch of column.data) checkBatch(arrow, batch);
  return table;
}

async function decodeWithCodecs(arrow: Arrow, bytes: Uint8Array): Promise<Flechette.Table> {
  try {
    return arrow.tableFromIPC(bytes, EXACT_VALUES);
  } catch (error) {
    if (!(error as Error).message.startsWith("Missing compression codec")) throw error;
    await addCodecs(arrow);
    return arrow.tableFromIPC(bytes, EXACT_VALUES);
  }
}

/** Values are read in place, through typed arrays that must be aligned. */
function aligned(bytes: Uint8Array): Uint8Array {
  return bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
}

function startsWith(bytes: Uint8Array, magic: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, magic.length)) === magic;
}

/** Flechette keeps one list of codecs for the whole program, so any that the app has set are left as they are. */
async function addCodecs({ CompressionType, getCompressionCodec, setCompressionCodec }: Arrow): Promise<void> {
  const [lz4, zstd] = await Promise.all([import("lz4js"), import("fzstd")]);
  const decoders: [Flechette.CompressionType_, Flechette.Codec["decode"]][] = [
    [CompressionType.LZ4_FRAME, (bytes, length = 0) => decompressLz4Frame(bytes, length, lz4.default.decompressBlock)],
    [CompressionType.ZSTD, (bytes) => aligned(zstd.decompress(bytes))],
  ];
  for (const [type, decode] of decoders) {
    if (getCompressionCodec(type)) continue;
    setCompressionCodec(type, {
      decode,
      encode() {
        throw new Error("Leveret's Arrow codecs only decode; set one that encodes with setCompressionCodec");
      },
    });
  }
}

/**
 * In the file format a dictionary may follow the batches that use it, as Polars writes it, but Flechette reads blocks
 * in the order of their places. This gives a file with a copy of each dictionary in front.
 */
function withDictionariesFirst(file: Uint8Array, { dictionaries, batches }: ReturnType<typeof checkFile>): Uint8Array {
  if (batches.length === 0 || dictionaries.every(({ start }) => start < batches[0].start)) return file;
  const parts = dictionaries.map(({ start, length }) => file.subarray(start, start + length));
  const padded = (length: number) => 8 * Math.ceil(length / 8);
  const shift = parts.reduce((sum, { length }) => sum + padded(length), HEAD_BYTES);
  if (shift > 2 * file.length) throw new Error("the dictionaries overlap");
  const moved = new Uint8Array(shift + file.length);
  moved.set(file.subarray(0, HEAD_BYTES));
  moved.set(file, shift);
  const footer = new DataView(moved.buffer, shift);
  let at = HEAD_BYTES;
  for (const [d, part] of parts.entries()) {
    moved.set(part, at);
    footer.setBigInt64(dictionaries[d].entry, BigInt(at), true);
    at += padded(part.length);
  }
  for (const { entry, start } of batches) footer.setBigInt64(entry, BigInt(start + shift), true);
  return moved;
}
