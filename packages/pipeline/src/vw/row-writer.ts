import type { BatchBuilder } from "@leveret/learner/internal";
import type { Row, Table } from "@leveret/table/internal";

/** Adds rows to a batch as examples. */
export interface RowWriter {
  readonly batch: BatchBuilder;
  /** Gives a function that writes one row of this table. */
  open(table: Table, withLabels: boolean): (row: number) => void;
  /** Writes a single row. */
  write(row: Row, withLabel?: boolean): void;
}

/** Batches of about this size stay in the processor's cache between being written and being learnt from. */
const BATCH_FEATURES = 65_536;
const BATCH_ROWS = 4096;

/** Writes a table a batch at a time. Each batch is good until the next is asked for. */
export function* batchesOf(table: Table, writer: RowWriter, withLabels: boolean): Iterable<BatchBuilder> {
  const { batch } = writer;
  const write = writer.open(table, withLabels);
  for (let row = 0; row < table.numRows; ) {
    row = fill(batch, write, row, table.numRows);
    yield batch;
    batch.clear();
  }
}

/** Returns the first row that did not fit. */
function fill(batch: BatchBuilder, write: (row: number) => void, start: number, end: number): number {
  let row = start;
  while (row < end && batch.lines < BATCH_ROWS && batch.features.end < BATCH_FEATURES) {
    try {
      write(row++);
    } catch (error) {
      // The error is raised in its turn, with the number of its row.
      batch.fail(error);
      break;
    }
    batch.lines++;
  }
  return row;
}
