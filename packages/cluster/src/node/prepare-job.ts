import { catalog } from "@leveret/bandit/internal";
import {
  consoleWarner,
  type Engine,
  type LearnerHooks,
  settingsFrom,
  tableOf,
  trainingOptions,
} from "@leveret/learner/internal";
import { described, OptionError } from "@leveret/runtime/internal";
import { MAX_SYNCS_PER_PASS } from "../common/worker-context.js";
import { checkShardable, type FileJob, learnerFlags, openJob } from "./file-job.js";

export interface JobOptions extends LearnerHooks {
  /** A model to continue training from, VW's or Leveret's. */
  readonly initialModel?: Uint8Array;
  /** How often to average the weights within each pass, besides at its end. */
  readonly numSyncsPerPass?: number;
}

export interface PreparedJob {
  readonly job: FileJob;
  /** A learner for the job, which has not been trained. */
  readonly engine: Engine;
  readonly syncsPerPass: number;
  warn(message: string): void;
}

export function checkCount(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new OptionError(`${name}: expected a whole number from ${min} up to ${max}, got ${described(value)}`);
}

/** Checks what the typed API was given, before any thread or process is started for it. */
export function prepareJob(learner: object | string, options: JobOptions): PreparedJob {
  const given = settingsFrom(tableOf(catalog), learner);
  const { initialModel, numSyncsPerPass = 0, onWarning } = options;
  const syncsPerPass = checkCount("numSyncsPerPass", numSyncsPerPass, 0, MAX_SYNCS_PER_PASS);
  const warn = onWarning ?? consoleWarner(given);
  const job = {
    flags: learnerFlags(given),
    initialModel,
    isStrict: !onWarning || given.get(trainingOptions.strictParse),
  };
  const engine = openJob(job, { warn });
  checkShardable(engine);
  return { job, engine, syncsPerPass, warn };
}
