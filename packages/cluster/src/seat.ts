import {
  type Catalog,
  type DataSource,
  Engine,
  type Host,
  type Milestone,
  type Peers,
  type Settings,
  type Team,
  type TrainingHooks,
  type TrainingResult,
  train,
  trainingOptions,
  updateOptions,
} from "@leveret/learner/internal";
import type { Checkpoint } from "./checkpoints.js";

/** One learner's place in a team that something else supervises, and starts again if a learner is lost. */
export interface Seat {
  readonly peers: Peers;
  readonly resumeFrom: Checkpoint | undefined;
  /** Fires when the attempt has failed elsewhere. */
  readonly signal?: AbortSignal;
  keep(checkpoint: Checkpoint): void | Promise<void>;
  warn(message: string): void;
}

export interface SeatResult extends TrainingResult {
  /** After an early stop, the learner as it was after its best pass. Only rank 0 keeps it. */
  readonly best: Uint8Array | undefined;
}

export const MAX_SYNCS_PER_PASS = 10_000;

/** Flags that set a first state, and would win over the one in a checkpoint. */
const STARTING_STATES = [updateOptions.randomSeed, updateOptions.l1State, updateOptions.l2State];

export const teamOf = ({ peers }: Seat): Team => ({ peers, actsNative: false });

/** The learner as a checkpoint left it or, without one, as it is before training. */
export function openInSeat(
  catalog: Catalog,
  given: Settings,
  host: Host,
  initialModel: Uint8Array | undefined,
  checkpoint: Checkpoint | undefined,
): Engine {
  if (!checkpoint) return new Engine(catalog, given, host, initialModel);
  const settings = given.copy();
  for (const option of STARTING_STATES) settings.delete(option);
  return new Engine(catalog, settings, host, checkpoint.learner);
}

/** Runs the passes that are left, with a checkpoint after each. Without a seat, the learner trains alone. */
export async function trainInSeat(
  engine: Engine,
  source: DataSource,
  seat: Seat | undefined,
  { keepsBest = true, ...hooks }: TrainingHooks & { readonly keepsBest?: boolean },
): Promise<SeatResult> {
  const { settings, stack } = engine;
  const isFirst = (seat?.peers.rank ?? 0) === 0;
  const mayStopEarly = settings.get(trainingOptions.passes) > settings.get(trainingOptions.earlyTerminate);
  const sharesTable = !stack.layers.some(({ layer }) => layer.keepsOwnRates);
  let best = seat?.resumeFrom?.best;
  let saved: Uint8Array | undefined;
  const onPass = (isBest: boolean, validationLoss: number | undefined): void => {
    saved = isBest && keepsBest && isFirst && mayStopEarly ? engine.save() : undefined;
    best = saved ?? best;
    hooks.onPass?.(isBest, validationLoss);
  };
  const keep = (milestone: Milestone): void | Promise<void> =>
    seat?.keep({ ...milestone, best, learner: saved ?? engine.save({ omitsWeights: sharesTable && !isFirst }) });
  // A batch optimizer's search is no part of a saved learner, so its run starts again from the first pass.
  const canResume = stack.layers.every(({ layer }) => layer.teamwork !== "sums");

  if (seat?.resumeFrom && sharesTable) await receiveWeights(engine, seat.peers);
  const result = await train(engine, source, {
    ...hooks,
    team: seat && seat.peers.size > 1 ? teamOf(seat) : undefined,
    resumeFrom: seat?.resumeFrom,
    signal: seat?.signal ?? hooks.signal,
    onPass,
    onMilestone: canResume ? keep : undefined,
  });
  return { ...result, best: result.stoppedEarly ? best : undefined };
}

/** Summed as integers, to which the others add zeros, rank 0's weights keep every bit. */
function receiveWeights({ stack }: Engine, peers: Peers): Promise<void> {
  const { buffer, byteOffset, length } = stack.model.weights.data;
  const bits = new Uint32Array(buffer, byteOffset, length);
  return peers.allreduce(peers.rank === 0 ? bits : bits.fill(0));
}
