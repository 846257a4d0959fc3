import { type Column, concatColumns, Table, type TableStream } from "@leveret/table/internal";
import { type FitContext, rowsPerBlock } from "./fit-context.js";
import { isBuiltIn } from "./stage.js";
import type { Transformer } from "./transformer.js";
import { UNCHECKED } from "./warning-options.js";

/** A transform that is expected to take less than this is not worth cutting into blocks. */
const MAX_UNINTERRUPTED_MS = 200;

/** Transforms a table on behalf of an estimator. If the fit can be aborted, a long transform pauses between blocks. */
export async function transformInFit(transformer: Transformer, table: Table, context: FitContext): Promise<Table> {
  const blockRows = rowsPerBlock(table);
  // A user's stage claims to be row-wise by default, even if it is not.
  const canCut = context.options.signal && isBuiltIn(transformer) && transformer.isRowWise;
  await context.pause();
  if (!canCut || table.numRows <= blockRows) return transformer.transform(table, UNCHECKED);

  const started = performance.now();
  const blocks: Table[] = [];
  const partitionSizes: number[] = [];
  for (const partition of table.partitions()) {
    let size = 0;
    for (let start = 0; start < partition.numRows; start += blockRows) {
      const block = transformer.transform(partition.slice(start, start + blockRows), UNCHECKED);
      size += block.numRows;
      const expectedMs = ((performance.now() - started) * table.numRows) / Math.min(blockRows, partition.numRows);
      if (blocks.push(block) === 1 && expectedMs < MAX_UNINTERRUPTED_MS) return transformer.transform(table, UNCHECKED);
      await context.pause();
    }
    partitionSizes.push(size);
  }
  const keptAllRows = blocks.reduce((sum, block) => sum + block.numRows, 0) === table.numRows;
  const columns = new Map<string, Column>();
  for (const name of blocks[0].schema.names) {
    // An inner stage may be a user's, and replace a column.
    const isUnchanged = keptAllRows && table.schema.has(name) && !transformer.innerStages;
    columns.set(
      name,
      isUnchanged
        ? table.column(name)
        : concatColumns(
            name,
            blocks.map((block) => block.column(name)),
          ),
    );
    await context.pause();
  }
  return new Table({ columns, partitionSizes });
}

/** Shows `inspect` the first chunk that has rows: at once for a table, and for a stream when it is first read. */
export function inspectFirstChunk(data: TableStream, inspect: (chunk: Table) => void): TableStream {
  let isDone = false;
  return data.map((chunk) => {
    if (!isDone && chunk.numRows > 0) {
      isDone = true;
      inspect(chunk);
    }
    return chunk;
  });
}
