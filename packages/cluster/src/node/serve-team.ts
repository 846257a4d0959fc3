import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { sendable } from "../sent-error.js";
import { type News, type Orders, peersIn, type RunShard, takeSeat } from "../threads/team-messages.js";

/** The whole work of a thread that `runTeam` has started. */
export async function serveTeam<Shard, Result>(run: RunShard<Shard, Result>): Promise<void> {
  const { group, placements } = workerData as Orders<Shard>;
  const tell = (news: News<Result>): void => (parentPort as MessagePort).postMessage(news);
  try {
    await Promise.all(placements.map((each) => takeSeat(run, each, { peers: peersIn(group, each.rank) }, tell)));
  } catch (error) {
    tell({ error: sendable(error) });
  }
}
