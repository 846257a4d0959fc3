// Runs a store's calls, so that no request waits on this thread's disk, and no busy app keeps the store locked.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { type StoreCall, StoreHost } from "./store-host.js";

// Node 22 warns that its SQLite is experimental. The warnings of `pg` are about the user's URL, and are kept.
if (workerData.location.kind === "sqlite") process.removeAllListeners("warning");
const port = parentPort as MessagePort;
const host = new StoreHost(workerData);
port.on("message", async (call: StoreCall) => {
  port.postMessage(await host.call(call));
  if (call.method === "close") port.close();
});
