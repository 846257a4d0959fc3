import { holdoutRule } from "../options/holdout-rule.js";
import { modelOptions } from "../options/learning-options.js";
import { trainingOptions } from "../options/training-options.js";
import type { InputSample } from "../parsers/input-sample.js";
import type { AllreduceGroup } from "../stack/allreduce-group.js";
import type { Run } from "../stack/layer.js";
import { RunStats } from "../stack/run-stats.js";
import { allreduceLabelRange, allreduceLoss, requireAllreduce } from "./allreduce.js";
import { TrainingChecks } from "./checks/training-checks.js";
import { type DataReader, type DataSource, openData } from "./data-source.js";
import { EarlyStopping, type EarlyStoppingState } from "./early-stopping.js";
import { withLineLimit } from "./event-limit.js";
import { Feed } from "./feed.js";
import type { FeedPlan } from "./feed-plan.js";
import { prefaultPages } from "./prefault-pages.js";
import { runPass } from "./run-pass.js";
import type { Trainable } from "./trainable.js";
import { withWeightRollback } from "./weight-rollback.js";

export interface Progress {
  /** Counted from 1. */
  readonly pass: number;
  readonly passes: number;
  /** Examples so far, over all passes, apart from those held out. */
  readonly examples: number;
  /** How much of all the passes is done, from 0 to 1, where the size of the data is known. */
  readonly fraction: number | undefined;
  readonly averageLoss: number | undefined;
}

export interface ProgressOptions {
  /** Called after each batch of a few thousand examples, and within one that takes long. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the run when it is aborted, which then rejects with its reason. */
  readonly signal?: AbortSignal;
}

/** The state of a run between two passes. With the model saved at that point, the run can resume from it. */
export interface PassCheckpoint {
  /** How many passes of the run are done. */
  readonly pass: number;
  readonly standing: EarlyStoppingState | undefined;
}

export interface TrainingHooks
  extends ProgressOptions,
    Pick<Run, "outputNeeds" | "report" | "inform" | "group" | "actsAsVw"> {
  /** Data whose loss is measured after each pass, in place of held-out examples. */
  readonly validation?: DataSource;
  readonly onExample?: FeedPlan["onExample"];
  readonly onSaveCommand?: FeedPlan["onSaveCommand"];
  readonly onlyWhenDue?: FeedPlan["onlyWhenDue"];
  /** Called after each pass; `isBest` if its held-out loss is the lowest so far. */
  readonly onPass?: (isBest: boolean, validationLoss: number | undefined) => void;
  /** Follows `onPass`, if another pass is to come. */
  readonly onCheckpoint?: (checkpoint: PassCheckpoint) => void | Promise<void>;
  readonly resumeFrom?: PassCheckpoint;
}

export interface TrainingResult {
  /** Undefined if there was neither a holdout nor validation data. */
  readonly stopping: EarlyStopping | undefined;
  readonly stoppedEarly: boolean;
}

async function average({ stack }: Trainable, group: AllreduceGroup): Promise<void> {
  for (const { layer } of stack.layers) await layer.average?.(group);
  await allreduceLabelRange(group, stack.objective);
}

function open(
  engine: Trainable,
  source: DataSource,
  replay: boolean,
  group?: AllreduceGroup,
  inputs?: InputSample,
): DataReader {
  const { settings, format, parserFor, task, warnings } = engine;
  const [cache, rebuildCache] = [settings.get(trainingOptions.cache), settings.get(trainingOptions.killCache)];
  const reader = source[openData]({
    format,
    parserFor,
    task,
    inputs,
    replay,
    cache,
    rebuildCache,
    advise: (kind, message) => warnings.advise(kind, message),
    sync: group && (() => average(engine, group)),
  });
  return task.multiline ? withLineLimit(reader) : reader;
}

/** Runs every pass that the settings ask for, counting into the engine's stats. */
export async function train(engine: Trainable, source: DataSource, hooks: TrainingHooks): Promise<TrainingResult> {
  const { settings, task, warnings } = engine;
  const { stats, training, layers } = engine.stack;
  const { group, resumeFrom } = hooks;
  if (group) requireAllreduce(engine);
  hooks.signal?.throwIfAborted();
  const keepsCounts = resumeFrom || (training && settings.get(modelOptions.preservePerformanceCounters));
  if (!keepsCounts) stats.restart(stats.experience);
  const passes = settings.get(trainingOptions.passes);
  const lines = settings.get(trainingOptions.examples);
  const holdsOut = hooks.validation || task.isUnsupervised ? undefined : holdoutRule(settings, task.multiline);
  const patience = settings.get(trainingOptions.earlyTerminate);
  const stopping = holdsOut || hooks.validation ? new EarlyStopping(patience, resumeFrom?.standing) : undefined;
  const checks = training ? new TrainingChecks(engine, false) : undefined;
  const feed = new Feed(engine, {
    learning: training,
    checks,
    stats,
    holdsOut,
    limit: lines < 0 ? undefined : lines,
    onExample: hooks.onExample,
    onSaveCommand: hooks.onSaveCommand,
    onlyWhenDue: hooks.onlyWhenDue,
  });

  // The learners of a group have one model, so only the first warns about its loss.
  const checkLoss = (): void => (group?.peers.rank ? undefined : checks?.endRun());

  const reader = open(engine, source, passes > 1, group, checks?.inputs);
  checks?.readNamesFrom(reader.head);
  let validation: DataReader | undefined;
  try {
    validation = hooks.validation && open(engine, hooks.validation, passes > 1);
    const run = {
      passes,
      holdsOut: holdsOut !== undefined,
      outputNeeds: hooks.outputNeeds,
      actsAsVw: hooks.actsAsVw,
      report: hooks.report,
      inform: hooks.inform,
      group,
    };
    for (const { layer } of layers) layer.beginRun?.(run);
    const fillsTable = !layers.some(({ layer }) => layer.usesFewSubmodels);
    for (let pass = (resumeFrom?.pass ?? 0) + 1; pass <= passes; pass++) {
      warnings.muted = pass > 1;
      const showProgress = (fraction: number | undefined): void =>
        hooks.onProgress?.(progressOf(fraction, stats, pass, passes));
      const expect = (features: number): void => prefaultPages(engine.stack.model.weights.data, features);
      await runPass(
        feed,
        reader,
        hooks.signal,
        showProgress,
        undefined,
        training && pass === 1 && fillsTable ? expect : undefined,
      );
      checks?.endPass();
      stats.passes++;
      const stopRequests = await Promise.all(layers.map(({ layer }) => layer.endPass?.()));
      if (group) await average(engine, group);
      const validated = validation && (await measurePass(engine, validation, { signal: hooks.signal }));
      const [loss, weight] = validated
        ? [validated.loss, validated.labelledWeight]
        : [stats.heldOutLossThisPass, stats.heldOutWeightThisPass];
      const heldOutLoss = group && stopping ? await allreduceLoss(group, loss, weight) : Math.fround(loss / weight);
      stats.heldOutLossThisPass = stats.heldOutWeightThisPass = 0;
      const isBest = stopping?.recordPass(heldOutLoss, stats.passes) ?? false;
      warnings.muted = false;
      hooks.onPass?.(isBest, validated && averageLoss(validated));
      if (stopping?.shouldStop) {
        if (stopping.bestLoss === undefined) warnings.advise("no-holdout", NOTHING_HELD_OUT);
        checkLoss();
        return { stopping, stoppedEarly: true };
      }
      if (stopRequests.includes("stop")) break;
      if (pass < passes) await hooks.onCheckpoint?.({ pass, standing: stopping && { ...stopping } });
    }
    checkLoss();
    return { stopping, stoppedEarly: false };
  } finally {
    for (const { layer } of layers) layer.endRun?.();
    reader.close();
    validation?.close();
    warnings.muted = false;
    warnings.summarize();
  }
}

const NOTHING_HELD_OUT =
  "no example was held out, so training stopped early and kept the first pass's model; use --holdout_off for so little data";

/** Predicts for all of `source`, and changes nothing. */
export async function measure(
  engine: Trainable,
  source: DataSource,
  hooks: Omit<TrainingHooks, "validation" | "onPass">,
): Promise<RunStats> {
  const reader = open(engine, source, false);
  try {
    return await measurePass(engine, reader, hooks);
  } finally {
    reader.close();
    engine.warnings.summarize();
  }
}

async function measurePass(engine: Trainable, reader: DataReader, hooks: TrainingHooks): Promise<RunStats> {
  const stats = new RunStats();
  const feed = new Feed(engine, { learning: false, stats, onExample: hooks.onExample });
  await runPass(
    feed,
    reader,
    hooks.signal,
    (fraction) => hooks.onProgress?.(progressOf(fraction, stats, 1, 1)),
    withWeightRollback(engine.stack),
  );
  return stats;
}

export function averageLoss({ loss, labelledWeight }: RunStats): number | undefined {
  return labelledWeight > 0 ? loss / labelledWeight : undefined;
}

function progressOf(fraction: number | undefined, stats: RunStats, pass: number, passes: number): Progress {
  const done = fraction === undefined ? undefined : (pass - 1 + fraction) / passes;
  return { pass, passes, examples: stats.examples, fraction: done, averageLoss: averageLoss(stats) };
}
