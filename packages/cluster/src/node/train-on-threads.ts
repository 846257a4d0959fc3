import { availableParallelism } from "node:os";
import type { LearnerOptions } from "@leveret/bandit";
import type { ProgressOptions } from "@leveret/learner/internal";
import type { ExampleInput } from "@leveret/learner/internal-node";
import { OptionError } from "@leveret/runtime/internal";
import { MAX_SHARDS } from "../threads/run-workers.js";
import { type TrainedModel, trainShard } from "./file-job.js";
import { type PlainFile, splitIntoShards, withPlainFile } from "./file-shard.js";
import { checkCount, type JobOptions, prepareJob } from "./prepare-job.js";
import { runOnThreads } from "./run-on-threads.js";

export interface ThreadTrainingOptions extends JobOptions, ProgressOptions {
  /** How many shards to cut one input into; by default, one for each core. The model depends on it, and not on the cores. */
  readonly threads?: number;
  /** For text that is neither UTF-8 nor marked as UTF-16, such as "latin1". */
  readonly encoding?: string;
}

/**
 * Trains one model on several threads. `data` is a file or a stream, which is cut into shards, or a list of files that
 * are the shards. Progress is that of the first shard.
 * Rejects with an `OptionError` if an option is not valid, and with a `FileError` if the data cannot be read.
 */
export async function trainOnThreads(
  data: ExampleInput | readonly string[],
  learner: LearnerOptions | string = {},
  options: ThreadTrainingOptions = {},
): Promise<TrainedModel> {
  const { threads, encoding, onProgress, signal } = options;
  const { job, engine, syncsPerPass, warn } = prepareJob(learner, options);
  let attempts = 0;
  const trainOn = (parts: readonly PlainFile[]): Promise<TrainedModel | undefined> =>
    runOnThreads({
      job,
      parts,
      syncsPerPass,
      signal,
      warn,
      trainRankZero: (shard, worker) =>
        trainShard(job, shard, worker, { onProgress }, attempts++ === 0 ? engine : undefined),
    });

  if (!Array.isArray(data)) {
    const count = checkCount("threads", threads ?? Math.min(availableParallelism(), MAX_SHARDS), 1, MAX_SHARDS);
    const trainOnSplits = (file: PlainFile) => trainOn(splitIntoShards(engine, file, count));
    return (await withPlainFile(data as ExampleInput, { encoding }, trainOnSplits)) as TrainedModel;
  }
  if (threads !== undefined) throw new OptionError("each file of a list is one shard, so threads cannot be given");
  checkCount("the number of files", data.length, 1, MAX_SHARDS);
  const gather = (files: readonly PlainFile[]): Promise<TrainedModel | undefined> => {
    if (files.length < data.length)
      return withPlainFile(data[files.length], { encoding }, (file) => gather([...files, file]));
    const filled = files.filter(({ end }) => end > 0);
    return trainOn(filled.length > 0 ? filled : [files[0]]);
  };
  return (await gather([])) as TrainedModel;
}
