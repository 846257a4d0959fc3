// Shuffles a stream, or sorts it by time, in bounded memory: a distribution sort. Rows are dealt into buckets by ranges of
// their key, and each bucket is then sorted in memory. In Node the buckets wait in a temporary file; elsewhere the stream
// is read again for each one.
import { LeveretError } from "@leveret/runtime/internal";
import { type Column, seededRandom, Table, type TableData } from "@leveret/table/internal";

export interface Ordering {
  readonly seed: number;
  /** Rows are in the order of this, and at random where it is equal or absent. */
  readonly timesOf: ((table: Table) => Float64Array) | undefined;
  /** Random rows of the stream, whose keys divide the buckets. */
  readonly sample: Table;
  /** The size of the whole stream, by `bytesOf`. */
  readonly bytes: number;
}

/** Buckets grow with the square root of a stream of over 4 GB, so that its parts in the file stay over 8 KB. */
const bucketBytesFor = (bytes: number): number => Math.max(2 ** 23, Math.sqrt(bytes * 2 ** 14));

/** Roughly the memory that a table's cells take. */
export function bytesOf({ data }: Table): number {
  let bytes = 0;
  for (const column of data.columns.values()) bytes += column.values.length * (8 + meanExtraBytes(column));
  return bytes;
}

function meanExtraBytes({ type, values }: Column): number {
  if (type === "number" || type === "boolean" || type === "vector" || values.length === 0) return 0;
  const sizeOf = (cell: unknown): number => {
    if (typeof cell !== "object" || cell === null) return typeof cell === "string" ? 16 + cell.length : 0;
    return [...(cell instanceof Map ? cell.values() : Object.values(cell))].reduce(
      (sum: number, inner) => sum + 8 + sizeOf(inner),
      32,
    );
  };
  const count = Math.min(values.length, 64);
  let sum = 0;
  for (let k = 0; k < count; k++) sum += sizeOf(values[Math.floor((k * values.length) / count)]);
  return sum / count;
}

/** `pass` starts the stream again. */
export async function* orderedChunks(
  pass: () => AsyncIterable<Table>,
  ordering: Ordering,
  bucketBytes = bucketBytesFor(ordering.bytes),
): AsyncIterable<Table> {
  const { seed, timesOf, sample } = ordering;
  const count = Math.max(1, Math.ceil(ordering.bytes / bucketBytes));
  const random = seededRandom(seed + 1);
  const sampled = Array.from(timesOf?.(sample) ?? new Float64Array(sample.numRows), (time) => [time, random()]);
  sampled.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const edges = Array.from({ length: count - 1 }, (_, k) => sampled[Math.floor(((k + 1) * sampled.length) / count)]);

  /** Gives each bucket's rows of each stretch of the stream, the same on every call. */
  async function* deal(): AsyncIterable<[bucket: number, rows: Table]> {
    const draw = seededRandom(seed);
    for await (const table of joined(pass(), bucketBytes / 2)) {
      const times = timesOf?.(table);
      const rows: number[][] = Array.from({ length: count }, () => []);
      for (let row = 0; row < table.numRows; row++) rows[bucketOf(edges, times?.[row] ?? 0, draw())].push(row);
      for (const [bucket, own] of rows.entries()) if (own.length > 0) yield [bucket, table.take(own)];
    }
  }

  const file = count > 1 && globalThis.process?.getBuiltinModule !== undefined ? new BucketFile() : undefined;
  try {
    if (file) for await (const [bucket, rows] of deal()) file.append(bucket, rows);
    for (let bucket = 0; bucket < count; bucket++) {
      const parts = file?.read(bucket) ?? [];
      if (!file) for await (const [own, rows] of deal()) if (own === bucket) parts.push(detached(rows));
      if (parts.length === 0) continue;
      const table = Table.concat(parts.splice(0))
        .repartition(1)
        .shuffle(seed + bucket);
      const times = timesOf?.(table);
      yield times ? table.take(Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b])) : table;
    }
  } finally {
    file?.close();
  }
}

/** A copy whose strings are no slices of a reader's text, which they would keep in memory. */
export const detached = (table: Table): Table => new Table(structuredClone(table.data));

function bucketOf(edges: readonly number[][], time: number, draw: number): number {
  let [low, high] = [0, edges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((time - edges[middle][0] || draw - edges[middle][1]) < 0) high = middle;
    else low = middle + 1;
  }
  return low;
}

async function* joined(chunks: AsyncIterable<Table>, bytes: number): AsyncIterable<Table> {
  const held: Table[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    size += bytesOf(chunk);
    if (size < bytes) continue;
    yield Table.concat(held.splice(0)).repartition(1);
    size = 0;
  }
  if (held.length > 0) yield Table.concat(held).repartition(1);
}

/** Its name is removed at once, so nothing is left behind however the process ends. */
class BucketFile {
  readonly #fs = process.getBuiltinModule("node:fs");
  readonly #v8 = process.getBuiltinModule("node:v8");
  readonly #folder = process.getBuiltinModule("node:os").tmpdir();
  readonly #descriptor: number;
  readonly #parts: { position: number; length: number }[][] = [];
  #size = 0;

  constructor() {
    const path = `${this.#folder}/leveret-${crypto.randomUUID()}`;
    this.#descriptor = this.#attempt(() => this.#fs.openSync(path, "wx+", 0o600));
    this.#attempt(() => this.#fs.unlinkSync(path));
  }

  append(bucket: number, rows: Table): void {
    const bytes = this.#v8.serialize(rows.data);
    this.#attempt(() => this.#fs.writeFileSync(this.#descriptor, bytes));
    this.#parts[bucket] ??= [];
    this.#parts[bucket].push({ position: this.#size, length: bytes.length });
    this.#size += bytes.length;
  }

  read(bucket: number): Table[] {
    return (this.#parts[bucket] ?? []).map(({ position, length }) => {
      const bytes = new Uint8Array(length);
      this.#attempt(() => this.#fs.readSync(this.#descriptor, bytes, 0, length, position));
      return new Table(this.#v8.deserialize(bytes) as TableData);
    });
  }

  close(): void {
    this.#fs.closeSync(this.#descriptor);
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      const fix = "set TMPDIR to a folder with room for the data";
      throw new LeveretError(`cannot shuffle the rows in ${this.#folder} (${(cause as Error).message}); ${fix}`, {
        cause,
      });
    }
  }
}
