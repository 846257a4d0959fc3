import { catalog } from "@leveret/bandit/internal";
import {
  type Engine,
  type FitReport,
  flagWords,
  type Host,
  type ProgressOptions,
  parseFlags,
  reportOf,
  requireAllreduce,
  type Settings,
  sumTotals,
  tableOf,
  trainingOptions,
  weightOptions,
} from "@leveret/learner/internal";
import { OptionError, Warnings } from "@leveret/runtime/internal";
import { groupOf, openWorkerEngine, trainAsWorker, type WorkerContext } from "../common/worker-context.js";
import { type FileShard, readShard, requireSplittable } from "./file-shard.js";

/** All that a learner needs besides its shard. Plain data. */
export interface FileJob {
  readonly flags: readonly string[];
  readonly initialModel: Uint8Array | undefined;
  /** Whether doubtful input is an error. */
  readonly isStrict: boolean;
  readonly namesSyntax?: boolean;
  /** Whether `save|` lines are commands, as they are for the VW command, and not examples. */
  readonly skipsSaveCommands?: boolean;
}

export interface TrainedModel {
  /** In Leveret's container, for `Learner.load`. After an early stop it is the best pass's model. */
  readonly model: Uint8Array;
  /** Totals over all shards. */
  readonly report: FitReport;
}

/** Of these settings, the ones that a learner takes, as words. */
export function learnerFlags(settings: Settings): string[] {
  const { options } = tableOf(catalog);
  const given = settings.entries("model", "resume", "container", "never");
  return flagWords(given.filter(([option]) => options.includes(option)));
}

export function openJob(
  job: FileJob,
  { warn, resumeFrom }: Pick<WorkerContext, "warn"> & Partial<WorkerContext>,
): Engine {
  const given = parseFlags(tableOf(catalog), job.flags);
  const host: Host = { warnings: new Warnings(warn, job.isStrict), namesSyntax: job.namesSyntax };
  return openWorkerEngine(catalog, given, host, job.initialModel, resumeFrom);
}

/** Throws if the learner's settings cannot be used with sharded data. */
export function checkShardable(engine: Engine): void {
  requireAllreduce(engine);
  requireSplittable(engine);
  const { examples, holdoutAfter } = trainingOptions;
  const whole = [examples, holdoutAfter, weightOptions.keepNames].find((option) => engine.settings.has(option));
  if (whole) throw new OptionError(`--${whole.flag} needs one learner that sees all the data, so it cannot be sharded`);
}

/** No learner has the whole model during a pass, so a save command can only be skipped. */
export function saveCommandSkipper({ warnings }: Engine): () => void {
  return () => warnings.advise("save-skipped", "a save command is skipped under --threads; use --save_per_pass");
}

/** Only rank 0 gives the model. */
export async function trainShard(
  job: FileJob,
  shard: FileShard,
  worker: WorkerContext,
  progressOptions: ProgressOptions = {},
  engine: Engine = openJob(job, worker),
): Promise<TrainedModel | undefined> {
  const { stats } = engine.stack;
  const onSaveCommand = job.skipsSaveCommands ? saveCommandSkipper(engine) : undefined;
  const result = await trainAsWorker(engine, readShard(engine, shard), worker, { ...progressOptions, onSaveCommand });
  await sumTotals(groupOf(worker), stats);
  return worker.peers.rank === 0 ? { model: result.best ?? engine.save(), report: reportOf(stats, result) } : undefined;
}
