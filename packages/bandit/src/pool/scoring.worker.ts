import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import {
  Engine,
  modelOptions,
  SingleRunner,
  settingsFrom,
  tableOf,
  trainingOptions,
  weightOptions,
} from "@leveret/learner/internal";
import { OptionError, Warnings } from "@leveret/runtime/internal";
import { catalog } from "../catalog.js";
import { failureOf, type Reply, type Request, type SharedModel, type ThreadSetup } from "./messages.js";

const pool = parentPort as MessagePort;
const reply = (message: Reply): void => pool.postMessage(message);

/** Opens the model for prediction only, so that a weight is one float. */
function open({ learnerOptions, isLenient }: ThreadSetup, model: Uint8Array, filled?: Float32Array): Engine {
  const settings = settingsFrom(tableOf(catalog), learnerOptions);
  settings.imply(modelOptions.testOnly);
  const show = (warning: string): void => {
    if (isLenient || !settings.get(trainingOptions.quiet)) reply({ warning });
  };
  const warnings = new Warnings(show, !isLenient || settings.get(trainingOptions.strictParse));
  return new Engine(catalog, settings, { warnings, sharedWeights: filled ?? "new" }, model);
}

async function start(setup: ThreadSetup): Promise<Engine> {
  if (!setup.model) {
    const [{ outline, weights }] = (await once(setup.ports[0], "message")) as [SharedModel];
    return open(setup, outline, weights);
  }
  const engine = open(setup, setup.model);
  if (engine.settings.get(weightOptions.sparseWeights)) {
    throw new OptionError("threads cannot share sparse weights; give the pool the model from getModel(), or from -f");
  }
  const shared: SharedModel = { weights: engine.stack.model.weights.data, outline: engine.outline(setup.model) };
  for (const port of setup.ports) port.postMessage(shared);
  return engine;
}

function answer(runner: SingleRunner, [inputs, isList]: Request): Reply {
  const predictions: unknown[] = [];
  try {
    for (const input of inputs) predictions.push(runner.run(false, input));
    return predictions;
  } catch (error) {
    return failureOf(error, isList ? `inputs[${predictions.length}]: ` : "");
  }
}

try {
  const runner = new SingleRunner(await start(workerData));
  // The file is several times the size of the weights, and `workerData` lives as long as the thread.
  const { buffer } = workerData.model ?? {};
  if (buffer instanceof ArrayBuffer) structuredClone(buffer, { transfer: [buffer] });
  pool.on("message", (request: Request) => reply(answer(runner, request)));
  reply([]);
} catch (error) {
  reply(failureOf(error));
}
