import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { sendable } from "../sent-error.js";
import { type News, type Orders, peersIn, type RunShard, runWorker } from "../threads/worker-messages.js";

/** The whole work of a thread that `runWorkers` has started. */
export async function serveWorkers<Shard, Result>(run: RunShard<Shard, Result>): Promise<void> {
  const { group, placements } = workerData as Orders<Shard>;
  const tell = (news: News<Result>): void => (parentPort as MessagePort).postMessage(news);
  try {
    await Promise.all(placements.map((each) => runWorker(run, each, { peers: peersIn(group, each.rank) }, tell)));
  } catch (error) {
    tell({ error: sendable(error) });
  }
}
