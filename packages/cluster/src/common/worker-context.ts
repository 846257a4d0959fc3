import {
  type AllreduceGroup,
  type Catalog,
  type DataSource,
  Engine,
  type Host,
  type PassCheckpoint,
  type Peers,
  type Settings,
  type TrainingHooks,
  type TrainingResult,
  train,
  trainingOptions,
  updateOptions,
} from "@leveret/learner/internal";
import type { Checkpoint } from "./checkpoints.js";

/** One learner's context in a group whose supervisor restarts it from checkpoints if a learner is lost. */
export interface WorkerContext {
  readonly peers: Peers;
  readonly resumeFrom: Checkpoint | undefined;
  /** Fires when the attempt has failed elsewhere. */
  readonly signal?: AbortSignal;
  saveCheckpoint(checkpoint: Checkpoint): void | Promise<void>;
  warn(message: string): void;
}

export interface WorkerResult extends TrainingResult {
  /** After an early stop, the learner as it was after its best pass. Only rank 0 keeps it. */
  readonly best: Uint8Array | undefined;
}

export const MAX_SYNCS_PER_PASS = 10_000;

/** Flags that set an initial state, and would override the one in a checkpoint. */
const INITIAL_STATE_OPTIONS = [updateOptions.randomSeed, updateOptions.l1State, updateOptions.l2State];

export const groupOf = ({ peers }: WorkerContext): AllreduceGroup => ({ peers, actsNative: false });

/** The learner as a checkpoint left it or, without one, as it is before training. */
export function openWorkerEngine(
  catalog: Catalog,
  given: Settings,
  host: Host,
  initialModel: Uint8Array | undefined,
  checkpoint: Checkpoint | undefined,
): Engine {
  if (!checkpoint) return new Engine(catalog, given, host, initialModel);
  const settings = given.copy();
  for (const option of INITIAL_STATE_OPTIONS) settings.delete(option);
  return new Engine(catalog, settings, host, checkpoint.learner);
}

/** Runs the passes that are left, with a checkpoint after each. Without a worker, the learner trains alone. */
export async function trainAsWorker(
  engine: Engine,
  source: DataSource,
  worker: WorkerContext | undefined,
  { keepsBest = true, ...hooks }: TrainingHooks & { readonly keepsBest?: boolean },
): Promise<WorkerResult> {
  const { settings, stack } = engine;
  const isFirst = (worker?.peers.rank ?? 0) === 0;
  const mayStopEarly = settings.get(trainingOptions.passes) > settings.get(trainingOptions.earlyTerminate);
  const sharesTable = !stack.layers.some(({ layer }) => layer.keepsOwnRates);
  let best = worker?.resumeFrom?.best;
  let saved: Uint8Array | undefined;
  const onPass = (isBest: boolean, validationLoss: number | undefined): void => {
    saved = isBest && keepsBest && isFirst && mayStopEarly ? engine.save() : undefined;
    best = saved ?? best;
    hooks.onPass?.(isBest, validationLoss);
  };
  const saveCheckpoint = (checkpoint: PassCheckpoint): void | Promise<void> =>
    worker?.saveCheckpoint({
      ...checkpoint,
      best,
      learner: saved ?? engine.save({ omitsWeights: sharesTable && !isFirst }),
    });
  // A batch optimizer's search is no part of a saved learner, so its run starts again from the first pass.
  const canResume = stack.layers.every(({ layer }) => layer.allreduce !== "sums");

  if (worker?.resumeFrom && sharesTable) await receiveWeights(engine, worker.peers);
  const result = await train(engine, source, {
    ...hooks,
    group: worker && worker.peers.size > 1 ? groupOf(worker) : undefined,
    resumeFrom: worker?.resumeFrom,
    signal: worker?.signal ?? hooks.signal,
    onPass,
    onCheckpoint: canResume ? saveCheckpoint : undefined,
  });
  return { ...result, best: result.stoppedEarly ? best : undefined };
}

/** Summed as integers, to which the others add zeros, rank 0's weights keep every bit. */
function receiveWeights({ stack }: Engine, peers: Peers): Promise<void> {
  const { buffer, byteOffset, length } = stack.model.weights.data;
  const bits = new Uint32Array(buffer, byteOffset, length);
  return peers.allreduce(peers.rank === 0 ? bits : bits.fill(0));
}
