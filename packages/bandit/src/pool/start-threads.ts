import { MessageChannel } from "node:worker_threads";
import { WorkerStartError } from "@leveret/runtime/internal";
import { LocalScorer } from "./local-scorer.js";
import type { Scorer, ThreadSetup } from "./messages.js";
import { openForScoring } from "./scorer.js";
import { ScoringThread } from "./scoring-thread.js";

/**
 * Starts `count` threads for a model, and keeps the list filled: a thread that dies is replaced in it. The first thread
 * loads the model and hands its weights to the others, so that the calling thread never holds them.
 */
export async function startThreads(
  model: Uint8Array,
  count: number,
  common: Pick<ThreadSetup, "learnerOptions" | "isLenient">,
  warn: (message: string) => void,
): Promise<Scorer[]> {
  const threads: ScoringThread[] = [];
  const start = (place: number, own: Pick<ThreadSetup, "model" | "source" | "targets">): void => {
    threads[place] = new ScoringThread({ ...common, ...own }, warn, async (cause, source) => {
      try {
        const { hasFields } = threads[place];
        start(place, { source, targets: [] });
        // It is asked before it is ready.
        threads[place].hasFields = hasFields;
        warn(`a scoring thread ${cause} and is replaced; the calls that it had not answered are rejected`);
        await threads[place].ready;
      } catch (error) {
        source.close();
        warn(`a scoring thread ${cause} and cannot be replaced, because ${(error as Error).message}`);
      }
    });
  };
  const channels = Array.from({ length: count - 1 }, () => new MessageChannel());
  try {
    start(0, { model, targets: channels.map(({ port1 }) => port1) });
    for (const [at, { port2 }] of channels.entries()) start(at + 1, { source: port2, targets: [] });
    await Promise.all(threads.map(({ ready }) => ready));
    return threads;
  } catch (error) {
    await Promise.allSettled(threads.flatMap((thread) => [thread.ready, thread.terminate()]));
    if (!(error instanceof WorkerStartError)) throw error;
    warn(`the pool answers on the calling thread, with the same results, because ${error.message}`);
    return [new LocalScorer(openForScoring(common, warn, model))];
  }
}
