import { DataError, type DataSource, type TrainingHooks, train, trainingOptions } from "@leveret/learner/internal";
import type { Layout } from "./layout.js";
import { openEngine } from "./open-engine.js";
import { StatisticsMeter, type TrainingStatistics } from "./statistics.js";

/** All that a learner needs besides its rows. Plain data. */
export interface TrainingJob {
  readonly flags: readonly string[];
  readonly initialModel?: Uint8Array;
  readonly layout: Layout;
}

/** Runs every pass. As in VW, a run that stops early gives the model of its best pass. */
export async function trainJob(
  { flags, initialModel }: TrainingJob,
  source: DataSource,
  hooks: Omit<TrainingHooks, "onPass" | "onExample">,
): Promise<{ learner: Uint8Array; statistics: TrainingStatistics }> {
  const engine = openEngine(flags, initialModel);
  const meter = new StatisticsMeter(engine);
  const mayStopEarly =
    engine.settings.get(trainingOptions.passes) > engine.settings.get(trainingOptions.earlyTerminate);
  let best: Uint8Array | undefined;
  const onPass = (isBest: boolean): void => {
    meter.endPass();
    if (isBest && mayStopEarly) best = engine.save();
  };
  try {
    const { stopping, stoppedEarly } = await train(engine, source, { ...hooks, onPass, onExample: meter.onExample });
    const statistics = meter.finish(flags, stopping?.bestLoss);
    return { learner: stoppedEarly && best ? best : engine.save(), statistics };
  } catch (error) {
    throw atRow(error);
  }
}

/** The engine counts lines from 1; here they are a table's rows, which count from 0. */
export function atRow(error: unknown): unknown {
  if (!(error instanceof DataError) || !error.message.startsWith(`line ${error.line}: `)) return error;
  return new DataError(error.message.replace(/^line \d+/, `row ${(error.line as number) - 1}`));
}
