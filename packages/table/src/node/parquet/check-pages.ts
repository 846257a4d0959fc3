// hyparquet reads a page's checksum without checking it, and trusts the counts in a page. These checks come first.
import zlib from "node:zlib";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { DataReader } from "hyparquet";

/** The most that a run can exceed its page by: a bit-packed run is padded, to 256 values by DuckDB. */
const MAX_PADDING = 4096;

export interface Leaf {
  readonly column: string;
  readonly numValues: number;
  /** The highest repetition and definition levels. */
  readonly maxLevels: readonly [number, number];
}

/** Checks each page of a column chunk. The numbered fields are those of PageHeader in parquet.thrift. */
export async function checkPages(chunk: DataView, { column, numValues, maxLevels }: Leaf): Promise<void> {
  const { deserializeTCompactProtocol, readVarInt } = await import("hyparquet/src/thrift.js");
  const reader = { view: chunk, offset: 0 };
  for (let values = 0; values < numValues; ) {
    const { field_3: length, field_4: crc, field_5: v1, field_8: v2 } = deserializeTCompactProtocol(reader);
    const count = v1 || v2 ? (v2 ?? v1).field_1 : 0;
    values += count;
    // Without the lengths of its levels, hyparquet would read one byte for ever.
    const sizes = v2 ? [length, count, v2.field_2, count - v2.field_2, v2.field_5, v2.field_6] : [length, count];
    const areSizes = sizes.every((size) => Number.isInteger(size) && size >= 0);
    if (!areSizes || reader.offset + length > chunk.byteLength || values > numValues) {
      throw new Error("a page's header is damaged");
    }
    const start = chunk.byteOffset + reader.offset;
    if (crc !== undefined && crc >>> 0 !== crc32(new Uint8Array(chunk.buffer, start, length))) {
      throw new DataError(`the file is damaged: a page of column ${quoted(column)} fails its checksum`);
    }
    // A page of version 2 starts with its levels, which are not compressed.
    for (const [kind, offset] of v2 ? [0, v2.field_6].entries() : []) {
      const levels = { view: new DataView(chunk.buffer, start, length), offset };
      if (maxLevels[kind] > 0) checkRuns(levels, maxLevels[kind], count, readVarInt);
    }
    reader.offset += length;
  }
}

/** Walks the runs of the RLE and bit-packing hybrid. A damaged one can state billions of values. */
function checkRuns(
  reader: DataReader,
  maxLevel: number,
  count: number,
  readVarInt: (from: DataReader) => number,
): void {
  const bits = 32 - Math.clz32(maxLevel);
  for (let seen = 0; seen < count; ) {
    const header = readVarInt(reader);
    const [isPacked, length] = [header & 1, header >>> 1];
    seen += isPacked ? 8 * length : length;
    reader.offset += isPacked ? length * bits : Math.ceil(bits / 8);
    if (seen > count + MAX_PADDING) throw new Error("a page's levels are damaged");
  }
}

/** Node has `zlib.crc32` from 20.15 on. Before that, gzip's trailer gives the same sum. */
function crc32(bytes: Uint8Array): number {
  if (zlib.crc32) return zlib.crc32(bytes);
  const packed = zlib.gzipSync(bytes, { level: 0 });
  return packed.readUInt32LE(packed.length - 8);
}
