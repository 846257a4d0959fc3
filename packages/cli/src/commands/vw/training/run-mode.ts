import { groupOf, openWorkerEngine, trainAsWorker } from "@leveret/cluster/internal";
import {
  checkShardable,
  learnerFlags,
  type PlainFile,
  readShard,
  runOnThreads,
  saveCommandSkipper,
  splitIntoShards,
  withPlainFile,
} from "@leveret/cluster/internal-node";
import {
  type Catalog,
  type DataSource,
  type Engine,
  requireAllreduce,
  type Settings,
  sumTotals,
  sumTotalsIfAble,
  type TrainingHooks,
  type TrainingResult,
  train,
  trainingOptions,
} from "@leveret/learner/internal";
import { readWholeFile } from "@leveret/runtime/internal-node";
import { clusterOptions } from "../../../options/cluster-options.js";
import { fileOptions } from "../../../options/command-options.js";
import { implyLearnerOptions } from "../../../options/implied-options.js";
import { joinAsNode } from "./cluster-node.js";

export interface Request {
  readonly catalog: Catalog;
  readonly settings: Settings;
  readonly engine: Engine;
  readonly data: DataSource;
  /** How to report on a learner's run. */
  hooksFor(engine: Engine): TrainingHooks;
  warn(message: string): void;
}

export interface Outcome {
  /** After a lost thread, this is not the engine of the request. */
  readonly engine: Engine;
  readonly result: TrainingResult;
}

/** Trains alone, on threads, or as one node of a cluster. */
export async function trainInMode(request: Request): Promise<Outcome> {
  const { settings, engine, data, hooksFor } = request;
  if (settings.get(clusterOptions.threads) > 1) {
    checkShardable(engine);
    return withData(request, (file) => trainOnThreads(request, file));
  }
  if (!settings.has(clusterOptions.spanServer)) return { engine, result: await train(engine, data, hooksFor(engine)) };
  requireAllreduce(engine);
  const syncsPerPass = settings.get(clusterOptions.syncsPerPass);
  if (syncsPerPass === 0) return trainAsNode(request, data);
  const reading = { syncsPerPass, learnersInProcess: 1, hasSpareCore: true };
  return withData(request, (file) => trainAsNode(request, readShard(engine, { ...file, ...reading })));
}

function withData({ settings, warn }: Request, use: (file: PlainFile) => Promise<Outcome>): Promise<Outcome> {
  if (settings.get(trainingOptions.cache))
    warn("no cache file is kept of data that is cut into parts; --passes needs none");
  const [path, encoding] = [settings.get(fileOptions.data), settings.get(fileOptions.encoding)];
  if (path !== undefined && path !== "-") return withPlainFile(path, { encoding }, use);
  const input = settings.get(fileOptions.noStdin) ? (async function* nothing() {})() : process.stdin;
  return withPlainFile(input, { encoding, name: "standard input" }, use);
}

async function trainAsNode({ engine, hooksFor }: Request, data: DataSource): Promise<Outcome> {
  const member = await joinAsNode(engine);
  try {
    const group = { peers: member, actsNative: true };
    const result = await train(engine, data, { ...hooksFor(engine), group });
    await sumTotalsIfAble(group, engine);
    return { engine, result };
  } finally {
    member.close();
  }
}

function trainOnThreads(
  { catalog, settings, engine: first, hooksFor, warn }: Request,
  file: PlainFile,
): Promise<Outcome> {
  const given = implyLearnerOptions(settings);
  const path = settings.get(fileOptions.initialRegressor) ?? settings.get(fileOptions.featureMask);
  const initialModel = path === undefined ? undefined : readWholeFile(path);
  const host = { warnings: first.warnings, namesSyntax: true };
  let attempts = 0;
  return runOnThreads({
    job: {
      flags: learnerFlags(given),
      initialModel,
      isStrict: given.get(trainingOptions.strictParse),
      namesSyntax: true,
      skipsSaveCommands: true,
    },
    parts: splitIntoShards(first, file, settings.get(clusterOptions.threads)),
    syncsPerPass: settings.get(clusterOptions.syncsPerPass),
    warn,
    async trainRankZero(shard, worker) {
      const engine = attempts++ === 0 ? first : openWorkerEngine(catalog, given, host, initialModel, worker.resumeFrom);
      // The best pass's model is kept in the command's files.
      const result = await trainAsWorker(engine, readShard(engine, shard), worker, {
        ...hooksFor(engine),
        onSaveCommand: saveCommandSkipper(engine),
        keepsBest: false,
      });
      await sumTotals(groupOf(worker), engine.stack.stats);
      return { engine, result };
    },
  });
}
