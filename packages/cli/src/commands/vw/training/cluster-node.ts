import type { Member } from "@leveret/allreduce";
import { type Engine, flagWords, modelOptions, type Settings, trainingOptions } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { clusterOptions } from "../../../options/cluster-options.js";
import { fileOptions, reportOptions } from "../../../options/command-options.js";

const { threads, syncsPerPass, spanServer, spanServerPort, total, node, uniqueId, spanTimeout } = clusterOptions;

/** Fails on flags for threads or a cluster that do not go together. */
export function checkClusterFlags(settings: Settings): void {
  for (const option of [spanServerPort, total, node, uniqueId, spanTimeout]) settings.refuseWithout(option, spanServer);
  settings.refuseWithout(syncsPerPass, threads, spanServer);
  settings.refuseTogether(threads, spanServer);
  settings.refuseTogether(syncsPerPass, trainingOptions.examples, fileOptions.cacheFile);
  if (settings.get(node) >= settings.get(total)) {
    throw new OptionError(`--node ${settings.get(node)} must be below --total ${settings.get(total)}`);
  }
  if (settings.get(threads) === 1) return;
  // These outputs need every example or every feature's name, and no single thread sees them all.
  const { predictions, rawPredictions, explain, auditRegressor, invertHash, namedWeights, collisions } = fileOptions;
  settings.refuseTogether(threads, predictions, rawPredictions, explain, auditRegressor, reportOptions.audit);
  settings.refuseTogether(threads, fileOptions.extraMetrics);
  settings.refuseTogether(threads, invertHash, namedWeights, collisions, fileOptions.cacheFile, fileOptions.validation);
}

/** What nodes must agree on: the meaning of each weight, and the sums that they will ask for. */
function agreedSettings({ settings, stack }: Engine): string {
  const { passes, holdoutOff, earlyTerminate } = trainingOptions;
  const { bits, stride } = stack.model.weights;
  const stored = settings.entries("model").filter(([{ short }]) => short !== "b");
  const run = [passes, holdoutOff, earlyTerminate, syncsPerPass, modelOptions.testOnly]
    .filter((option) => settings.get<unknown>(option) !== option.fallback)
    .map((option) =>
      option.arity === "none" ? `--${option.flag}` : `--${option.flag} ${settings.get<unknown>(option)}`,
    );
  return [`-b ${bits}`, ...flagWords(stored), ...run, `(${stride} floats a weight)`].join(" ");
}

export async function joinAsNode(engine: Engine): Promise<Member> {
  const { joinCluster } = await import("@leveret/allreduce/node");
  const { settings } = engine;
  return joinCluster({
    host: settings.get(spanServer),
    port: settings.get(spanServerPort),
    jobId: BigInt(settings.get(uniqueId) ?? 0),
    size: settings.get(total),
    rank: settings.get(node),
    timeoutMs: 1000 * settings.get(spanTimeout),
    settings: agreedSettings(engine),
  });
}
