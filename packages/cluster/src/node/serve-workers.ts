import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { serializeError } from "../common/serialized-error.js";
import { peersIn, type RunShard, runWorker, type WorkerMessage, type WorkerSetup } from "../threads/worker-messages.js";

/** The main function of a thread that `runWorkers` has started. */
export async function serveWorkers<Shard, Result>(run: RunShard<Shard, Result>): Promise<void> {
  const { group, tasks } = workerData as WorkerSetup<Shard>;
  const send = (message: WorkerMessage<Result>): void => (parentPort as MessagePort).postMessage(message);
  try {
    await Promise.all(tasks.map((each) => runWorker(run, each, { peers: peersIn(group, each.rank) }, send)));
  } catch (error) {
    send({ error: serializeError(error) });
  }
}
