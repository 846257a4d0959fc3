import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { type Engine, SingleRunner } from "@leveret/learner/internal";
import { failureOf, type Reply, type Request, type SharedModel, type ThreadSetup } from "./messages.js";
import { answer, openForScoring } from "./scorer.js";

const pool = parentPort as MessagePort;
const reply = (message: Reply): void => pool.postMessage(message);
const warn = (warning: string): void => reply({ warning });

async function start(setup: ThreadSetup): Promise<Engine> {
  const { model, source, targets } = setup;
  const [received] = source ? ((await once(source, "message")) as [SharedModel]) : [];
  const bytes = received?.outline ?? (model as Uint8Array);
  const engine = openForScoring(setup, warn, bytes, received?.weights);
  const shared: SharedModel = received ?? { weights: engine.stack.model.weights.data, outline: engine.outline(bytes) };
  for (const port of targets) port.postMessage(shared);
  return engine;
}

async function serve(): Promise<void> {
  const engine = await start(workerData);
  const runner = new SingleRunner(engine);
  // The file is several times the size of the weights, and `workerData` lives as long as the thread.
  const { buffer } = workerData.model ?? {};
  if (buffer instanceof ArrayBuffer) structuredClone(buffer, { transfer: [buffer] });
  pool.on("message", (request: Request) => reply(answer(runner, request)));
  reply([engine.format.rules.fields !== undefined]);
}

serve().catch((error) => reply(failureOf(error)));
