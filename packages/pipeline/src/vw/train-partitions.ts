// The one place where a table's partitions become learners' data.

import { MAX_SHARDS, runWorkers, type WorkerContext } from "@leveret/cluster/internal";
import { allreduceObstacle, REPLAY_BUDGET_BYTES, trainingOptions } from "@leveret/learner/internal";
import { countCores, DataError, OptionError, workerObstacle } from "@leveret/runtime/internal";
import { shareTable, Table, type TableData, TableStream } from "@leveret/table/internal";
import type { FitContext } from "../stage/fit-context.js";
import { columnsOf } from "./layout.js";
import { settingsOf } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import { hasOneClassPartition } from "./partition-classes.js";
import { evenSyncs, type PartitionOptions, partitionSource, type RowReporter } from "./partition-source.js";
import { orderBySplit, type Splits } from "./splits.js";
import type { TrainingStatistics } from "./statistics.js";
import { type JobResult, type TrainingJob, trainJob } from "./train-job.js";

export interface Trained {
  /** In Leveret's container. */
  readonly learner: Uint8Array;
  /** A row for each learner that took part. */
  readonly statistics: readonly TrainingStatistics[];
  readonly oneStepAhead?: OneStepAhead;
}

/** For each row in the order of training, its id and what was predicted before it was learnt from. */
export interface OneStepAhead {
  readonly idCol: string;
  readonly ids: readonly unknown[];
  readonly predictions: readonly unknown[];
}

/** One learner's work. Plain data. */
export interface Partition extends PartitionOptions {
  readonly job: TrainingJob;
  readonly rows: TableData;
}

/** A thread takes about a tenth of a second to start and warm up, in which this many rows are learnt without it. */
const MIN_ROWS_FOR_THREADS = 50_000;

/** A learner takes each partition that has rows, and they average their weights. A stream is one partition. */
export async function trainPartitions(
  job: TrainingJob,
  data: TableStream,
  context: FitContext,
  splits?: Splits,
): Promise<Trained> {
  const { signal, remote } = context.options;
  const { table } = data;
  const filled = [...(table?.data.partitionSizes.entries() ?? [])].filter(([, size]) => size > 0).map(([id]) => id);
  if (table && filled.length > 1) {
    const obstacle = allreduceObstacle(openEngine(job.flags, job.initialModel));
    if (!obstacle) return trainWithAllreduce({ ...job, kernels: undefined }, table, filled, context, splits);
    context.warn(`one learner takes the partitions in order, because ${obstacle}`);
  }
  const ordered = table && splits && orderBySplit(table, splits);
  if (ordered?.rows.numRows === 0 && !remote) throw noRowsInSplits();
  const rows = ordered ? TableStream.from(ordered.rows) : data;
  const syncs = remote ? (ordered?.syncs ?? evenSyncs(remote.numRows, job.syncsPerPass)) : [];
  const options = { firstRow: 0, syncs, budget: REPLAY_BUDGET_BYTES };
  const source = partitionSource(rows, job.layout, options, reporterFor(context, table?.numRows));
  const { learner, statistics, predictions } = await trainJob(job, source, remote?.worker, {
    signal,
    warn: (message) => context.warn(message),
  });
  return { learner, statistics: [statistics], ...(await withIds(job, rows, predictions)) };
}

const noRowsInSplits = (): DataError => new DataError("no row has one of splitColValues");

async function withIds(
  { idCol }: TrainingJob,
  rows: TableStream,
  predictions: readonly unknown[],
): Promise<Pick<Trained, "oneStepAhead">> {
  if (idCol === undefined) return {};
  const ids: unknown[] = [];
  for await (const chunk of rows) for (const id of chunk.column(idCol).values) ids.push(id);
  if (ids.length === predictions.length) return { oneStepAhead: { idCol, ids, predictions } };
  throw new OptionError(
    `predictionIdCol needs a prediction for each row; ${ids.length} rows gave ${predictions.length}`,
  );
}

async function trainWithAllreduce(
  job: TrainingJob,
  table: Table,
  ids: number[],
  context: FitContext,
  splits: Splits | undefined,
): Promise<Trained> {
  if (ids.length > MAX_SHARDS) {
    throw new OptionError(`at most ${MAX_SHARDS} partitions can have rows, not ${ids.length}; repartition the table`);
  }
  if (
    !job.isQuiet &&
    job.layout.kind === "vectors" &&
    job.layout.classes &&
    hasOneClassPartition(table, job.layout.labelCol)
  ) {
    context.warn("the rows are sorted by label, so a partition's learner sees only one class; shuffle() the table");
  }
  const passes = settingsOf(job.flags).get(trainingOptions.passes);
  const threads = context.options.threads ?? (table.numRows * passes < MIN_ROWS_FOR_THREADS ? 1 : countCores());
  const ordered = splits && table.partitions().map((partition) => orderBySplit(partition, splits));
  const inOrder = ordered ? Table.concat(ordered.map(({ rows }) => rows)) : table;
  if (inOrder.numRows === 0) throw noRowsInSplits();
  const needed = inOrder.select(...columnsOf(job.layout));
  const partitions = (threads > 1 && !workerObstacle() ? shareTable(needed) : needed).partitions();
  let rowsSoFar = 0;
  const shards = ids.map((id): Partition => {
    const { numRows, data: rows } = partitions[id];
    rowsSoFar += numRows;
    const syncs = ordered?.[id].syncs ?? evenSyncs(numRows, job.syncsPerPass);
    return { job, rows, syncs, firstRow: rowsSoFar - numRows, budget: REPLAY_BUDGET_BYTES / ids.length };
  });
  const reporter = reporterFor(context, table.numRows, partitions[ids[0]].numRows);
  const results = await runWorkers({
    shards,
    threads,
    run: (shard: Partition, worker) => trainPartition(shard, worker, worker.peers.rank === 0 ? reporter : undefined),
    workerFile: { name: "partition.worker.js", beside: import.meta.url },
    signal: context.options.signal,
    warn: (message) => context.warn(message),
  });
  const statistics = results.map((result, rank) => ({ ...result.statistics, partitionId: ids[rank] }));
  const predictions = results.flatMap((result) => result.predictions);
  return { learner: results[0].learner, statistics, ...(await withIds(job, TableStream.from(inOrder), predictions)) };
}

export function trainPartition(
  { job, rows, ...options }: Partition,
  worker: WorkerContext,
  reporter?: RowReporter,
): Promise<JobResult> {
  return trainJob(job, partitionSource(TableStream.from(new Table(rows)), job.layout, options, reporter), worker, {
    warn: (message) => worker.warn(message),
  });
}

/** Only the first learner reports, so its `own` rows are scaled to the `total`. */
function reporterFor(context: FitContext, total: number | undefined, own = total): RowReporter {
  return {
    startPass: () => context.startPass(),
    report: (done) => context.report(total && own ? Math.round((done * total) / own) : done, total),
  };
}
