// The one place where a table's partitions become a learner's data.
import { type Batch, type DataSource, openData, REPLAY_BUDGET_BYTES } from "@leveret/learner/internal";
import type { FitContext } from "../stage/fit-context.js";
import { TableStream } from "../table/table-stream.js";
import type { TrainingStatistics } from "./statistics.js";
import { tableSource } from "./table-source.js";
import { type TrainingJob, trainJob } from "./train-job.js";

export interface Trained {
  /** In Leveret's container. */
  readonly learner: Uint8Array;
  /** A row for each learner that took part. */
  readonly statistics: readonly TrainingStatistics[];
}

/** One learner takes the partitions in order. A stream is one partition. */
export async function trainPartitions(job: TrainingJob, data: TableStream, context: FitContext): Promise<Trained> {
  const partitions = data.table?.partitions().map(TableStream.from) ?? [data];
  const sources = partitions.map((rows) => tableSource(rows, job.layout, REPLAY_BUDGET_BYTES / partitions.length));
  const source = inOrder(sources, context, data.table?.numRows);
  const { learner, statistics } = await trainJob(job, source, { signal: context.options.signal });
  return { learner, statistics: [statistics] };
}

function inOrder(sources: readonly DataSource[], context: FitContext, total: number | undefined): DataSource {
  return {
    [openData](request) {
      const readers = sources.map((source) => source[openData](request));
      return {
        name: undefined,
        fraction: undefined,
        async *pass(): AsyncIterable<Batch> {
          context.startPass();
          let done = 0;
          for (const reader of readers) {
            for await (const batch of reader.pass()) {
              yield batch;
              done += batch.lines;
              await context.report(done, total);
            }
          }
        },
        close(): void {
          for (const reader of readers) reader.close();
        },
      };
    },
  };
}
