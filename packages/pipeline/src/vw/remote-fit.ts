// Fitting on partitions that lie in other processes, as on Spark. No process sees all the rows, so each first says what
// its own partition holds, and all then fit the one estimator that follows from that.
import { DataError, OptionError } from "@leveret/runtime/internal";
import { type ClassLabel, Table, type TableStream } from "@leveret/table/internal";
import { classLabels, sortedClasses } from "../evaluation/classes.js";
import { Estimator } from "../stage/estimator.js";
import type { RemotePartition } from "../stage/fit-context.js";
import { Pipeline, PipelineModel } from "../stage/pipeline.js";
import type { Transformer } from "../stage/transformer.js";
import { UNCHECKED } from "../stage/warning-options.js";
import { VowpalWabbitClassifier } from "./classifier.js";
import type { FeatureCounts } from "./known-features.js";
import { MAX_SPLITS } from "./splits.js";
import type { TrainingStatistics } from "./statistics.js";
import type { OneStepAhead } from "./train-partitions.js";
import { VowpalWabbitEstimator } from "./vw-estimator.js";
import { VowpalWabbitModel, type VwState } from "./vw-model.js";

/** The distinct values that the estimator has to know of beforehand. */
export interface PartitionValues {
  readonly labels: readonly ClassLabel[];
  readonly splits: readonly ClassLabel[];
}

export interface RemoteResult {
  /** Only rank 0's model has the weights. */
  readonly model: Uint8Array | undefined;
  readonly statistics: TrainingStatistics;
}

/** With fewer rows, a partition may lack another's classes by chance. */
const MIN_ROWS_FOR_SORTED = 100;

/** The stages before the learner, and the learner. Fails unless each task can run them on its partition alone. */
export function splitStages(estimator: Estimator): [readonly Transformer[], VowpalWabbitEstimator] {
  const stages = estimator instanceof Pipeline ? (estimator as Pipeline).stages : [estimator];
  const [before, last] = [stages.slice(0, -1), stages.at(-1)];
  if (!(last instanceof VowpalWabbitEstimator))
    throw new OptionError("on Spark, the last stage must be a VW estimator");
  const unfit = before.find((stage) => stage instanceof Estimator || !stage.isRowWise);
  if (!unfit) return [before as Transformer[], last];
  throw new OptionError(
    `${unfit.stageName} needs all the rows at once; on Spark, use a model that was fitted on a sample`,
  );
}

const findsClasses = (last: VowpalWabbitEstimator): last is VowpalWabbitClassifier =>
  last instanceof VowpalWabbitClassifier && !last.params.classes;

const findsSplits = ({ params }: VowpalWabbitEstimator): boolean =>
  params.splitCol !== undefined && !(params.splitColValues as unknown[] | undefined)?.length;

/** `read` gives the named columns of the partition, out of `columns`. */
export async function findPartitionValues(
  estimator: Estimator,
  columns: readonly string[],
  read: (columns: readonly string[]) => TableStream,
): Promise<PartitionValues> {
  const [before, last] = splitStages(estimator);
  const distinct = async (column: string, most: number): Promise<ClassLabel[]> => {
    const rows = columns.includes(column)
      ? read([column])
      : new PipelineModel(before).transform(read(columns), UNCHECKED);
    const found = new Set<ClassLabel>();
    for await (const chunk of rows) {
      for (const value of classLabels(chunk, column)) found.add(value);
      if (found.size > most) break;
    }
    return [...found];
  };
  return {
    labels: findsClasses(last) ? await distinct(last.params.labelCol, last.maxClasses) : [],
    splits: findsSplits(last) ? await distinct(last.params.splitCol as string, MAX_SPLITS) : [],
  };
}

/** The estimator with its classes and splits listed, since a partition may lack some. */
export async function withPartitionValues(
  estimator: Estimator,
  partitions: readonly (PartitionValues & { readonly rows: number })[],
  onWarning: (message: string) => void,
): Promise<Estimator> {
  let [before, last] = splitStages(estimator);
  if (findsSplits(last))
    last = last.copy({ splitColValues: sortedClasses(partitions.flatMap(({ splits }) => splits)) });
  if (findsClasses(last)) {
    const labels = Table.fromColumns({ [last.params.labelCol]: partitions.flatMap((own) => own.labels) });
    if (labels.numRows === 0) throw new DataError("there are no rows to fit");
    last = await last.withClassesIn(labels, { onWarning });
    const [first, ...others] = partitions.filter(({ rows }) => rows >= MIN_ROWS_FOR_SORTED);
    if (others.some((own) => !own.labels.some((label) => first.labels.includes(label)))) {
      onWarning(
        `${last.stageName}: the rows are sorted by label, so two learners see no class in common; shuffle them`,
      );
    }
  }
  return estimator instanceof Pipeline ? new Pipeline([...before, last]) : last;
}

export async function fitRemotePartition(
  estimator: Estimator,
  rows: TableStream,
  remote: RemotePartition,
): Promise<RemoteResult & { readonly oneStepAhead: OneStepAhead | undefined }> {
  const fitted = await estimator.fit(rows, { remote, onWarning: remote.worker.warn, warnsOnConsole: true });
  const { statistics, oneStepAhead } = vwStateOf(fitted) as VwState;
  const model = remote.worker.peers.rank === 0 ? withVwState(fitted, { oneStepAhead: undefined }).save() : undefined;
  return { model, statistics: statistics[0], oneStepAhead };
}

const stagesOf = (model: Transformer): readonly Transformer[] => model.innerStages?.() ?? [model];

/** That of the last stage, if it is a VW model. */
export function vwStateOf(model: Transformer): VwState | undefined {
  const last = stagesOf(model).at(-1);
  return last instanceof VowpalWabbitModel ? last.state : undefined;
}

/** Takes a VW model, or a pipeline that ends in one. */
export function withVwState(model: Transformer, changes: Partial<VwState>): Transformer {
  const stages = stagesOf(model);
  const last = (stages.at(-1) as VowpalWabbitModel).withState(changes);
  return model instanceof PipelineModel ? model.copy({ stages: [...stages.slice(0, -1), last] }) : last;
}

/** Takes a VW model, or a pipeline that ends in one. */
export function countKnownFeatures(model: Transformer, table: Table): FeatureCounts {
  const stages = stagesOf(model);
  const features = new PipelineModel(stages.slice(0, -1)).transform(table, UNCHECKED);
  return (stages.at(-1) as VowpalWabbitModel).countFeatures(features);
}

/** The columns that held text when a pipeline was fitted. */
export function textColumnsOf(model: Transformer): string[] {
  const kinds = model instanceof PipelineModel ? (model.state?.columnKinds ?? []) : [];
  return [...kinds].filter(([, kind]) => kind === "text").map(([column]) => column);
}
