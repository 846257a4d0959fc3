import { type MessagePort, parentPort } from "node:worker_threads";
import { Table } from "@leveret/table/internal";
import { Evaluator } from "./evaluation/evaluator.js";
import { loadStage } from "./persistence/load-stage.js";
import { Pipeline } from "./stage/pipeline.js";
import type { BatchRequest, Reply } from "./threads/task-worker.js";
import { type BlockSetup, serveBlocks } from "./trees/boosting/block-scheduler.js";
import { type ForestPlan, TreeGrower } from "./trees/forest/tree-grower.js";
import { type PackedTrials, runTrial } from "./tuning/trials.js";

type Run = (task: number) => unknown;

const JOBS: Record<BatchRequest["job"], (setup: never) => Run> = {
  blocks: (setup: BlockSetup) => (worker) => serveBlocks(setup, worker),
  trees(plan: ForestPlan) {
    const grower = new TreeGrower(plan);
    return (tree) => grower.grow(tree);
  },
  trials(packed: PackedTrials) {
    const trials = {
      options: packed.options,
      training: new Table(packed.training),
      validation: new Table(packed.validation),
      candidates: packed.candidates.map((bytes) => loadStage(bytes, Pipeline)),
      evaluator: loadStage(packed.evaluator, Evaluator),
    };
    return (task) => runTrial(trials, task);
  },
};

const port = parentPort as MessagePort;
const send = (reply: Reply) => port.postMessage(reply);

async function runBatch({ job, setup, count, claimed }: BatchRequest): Promise<void> {
  let run: Run;
  try {
    run = JOBS[job](setup as never);
  } catch (error) {
    return send({ obstacle: (error as Error).message });
  }
  try {
    for (let task = Atomics.add(claimed, 0, 1); task < count; task = Atomics.add(claimed, 0, 1)) {
      send({ task, result: await run(task) });
    }
  } catch {
    // The calling thread does the task again, and so gets the error with its class and its stack.
  }
  send({ obstacle: undefined });
}

let queue = Promise.resolve();
port.on("message", (request: BatchRequest) => {
  queue = queue.then(() => runBatch(request));
});
