import { type Batch, type DataSource, openData } from "@leveret/learner/internal";
import { TableStream } from "@leveret/table/internal";
import type { FitContext } from "../stage/fit-context.js";
import type { Layout } from "./layout.js";
import { tableSource } from "./table-source.js";

/** How one learner reads its partition. Plain data. */
export interface PartitionOptions {
  /** For messages: the place of its first row among all the rows. */
  readonly firstRow: number;
  /** The numbers of its rows after which the learners average their weights, in rising order. */
  readonly syncs: readonly number[];
  /** Bytes in which to keep its examples for later passes. */
  readonly budget: number;
}

/** Is told of each pass, and of the rows done in it. */
export interface RowReporter extends Pick<FitContext, "startPass"> {
  report(done: number): Promise<void>;
}

export function evenSyncs(numRows: number, count: number): number[] {
  return Array.from({ length: count }, (_, sync) => Math.floor((numRows * (sync + 1)) / (count + 1)));
}

export function partitionSource(
  rows: TableStream,
  layout: Layout,
  options: PartitionOptions,
  reporter?: RowReporter,
): DataSource {
  const { firstRow, syncs, budget } = options;
  return {
    [openData](request) {
      const reader = tableSource(splitChunksAt(rows, syncs), layout, budget)[openData](request);
      return {
        name: undefined,
        fraction: undefined,
        linesBefore: () => firstRow,
        async *pass(): AsyncIterable<Batch> {
          reporter?.startPass();
          let [done, synced] = [0, 0];
          for await (const batch of reader.pass()) {
            for (; syncs[synced] <= done; synced++) await request.sync?.();
            yield batch;
            done += batch.lines;
            await reporter?.report(done);
          }
          // The other learners wait at each of these, even where this one has no rows left.
          for (; synced < syncs.length; synced++) await request.sync?.();
        },
        close: () => reader.close(),
      };
    },
  };
}

/** The same rows, with a chunk ending at each of these places, so that a batch does too. */
function splitChunksAt(rows: TableStream, places: readonly number[]): TableStream {
  if (places.length === 0) return rows;
  return new TableStream(async function* () {
    let [before, next] = [0, 0];
    for await (const chunk of rows) {
      let start = 0;
      for (; places[next] < before + chunk.numRows; start = places[next++] - before) {
        yield chunk.slice(start, places[next] - before);
      }
      yield chunk.slice(start);
      before += chunk.numRows;
    }
  });
}
