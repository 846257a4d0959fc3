import { trainAsWorker, type WorkerContext } from "@leveret/cluster/internal";
import type { DataSource, DenseKernels, Example } from "@leveret/learner/internal";
import { withDenseRoute } from "@leveret/learner/internal";
import { DataError } from "@leveret/runtime/internal";
import { denseRouteOf } from "./dense-route-of.js";
import type { Layout } from "./layout.js";
import { openEngine, withRowNumbers } from "./open-engine.js";
import { StatisticsCollector, type TrainingStatistics } from "./statistics.js";

/** All that a learner needs besides its rows. Plain data, but for `kernels`. */
export interface TrainingJob {
  readonly flags: readonly string[];
  readonly initialModel?: Uint8Array;
  readonly layout: Layout;
  readonly syncsPerPass: number;
  /** Whether to drop the learner's warnings. */
  readonly isQuiet: boolean;
  readonly kernels?: DenseKernels;
  /** Set if the predictions of the first pass are wanted. */
  readonly idCol?: string;
}

export interface JobResult {
  /** Empty for all but the first learner of a group, since they end with the same weights. */
  readonly learner: Uint8Array;
  readonly statistics: TrainingStatistics;
  /** With `idCol`, what was predicted for each row before it was first learnt from. */
  readonly predictions: readonly unknown[];
}

/** Runs every pass. As in VW, a run that stops early gives the model of its best pass. */
export async function trainJob(
  { flags, initialModel, layout, kernels, isQuiet, idCol }: TrainingJob,
  source: DataSource,
  given: WorkerContext | undefined,
  { signal, warn }: { readonly signal?: AbortSignal; warn(message: string): void },
): Promise<JobResult> {
  const worker = given && idCol !== undefined ? withoutCheckpoints(given) : given;
  const engine = openEngine(flags, initialModel, { warn: isQuiet ? undefined : warn, resumeFrom: worker?.resumeFrom });
  const collector = new StatisticsCollector(engine, worker?.resumeFrom?.pass);
  const predictions: unknown[] = [];
  const record = (examples: readonly Example[]): void => {
    collector.onExample?.();
    if (collector.passes === 0) predictions.push(engine.task.prediction(examples));
  };
  try {
    const onExample = idCol === undefined ? collector.onExample : record;
    const hooks = { signal, onPass: () => collector.endPass(), onExample };
    const routed = withDenseRoute(source, denseRouteOf(engine, layout, kernels));
    const { stopping, best } = await trainAsWorker(engine, routed, worker, hooks);
    const statistics = collector.finish(flags, stopping?.bestLoss);
    return { learner: worker?.peers.rank ? new Uint8Array(0) : (best ?? engine.save()), statistics, predictions };
  } catch (error) {
    throw atRow(error);
  }
}

/** A checkpoint lacks the predictions of the first pass, so a run that needs them starts again from the beginning. */
function withoutCheckpoints(worker: WorkerContext): WorkerContext {
  const { peers, signal } = worker;
  return { peers, signal, resumeFrom: undefined, saveCheckpoint() {}, warn: (message) => worker.warn(message) };
}

export function atRow(error: unknown): unknown {
  if (!(error instanceof DataError) || !error.message.startsWith(`line ${error.line}: `)) return error;
  return new DataError(withRowNumbers(error.message));
}
