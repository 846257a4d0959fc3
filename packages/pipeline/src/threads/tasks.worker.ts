import { type MessagePort, parentPort } from "node:worker_threads";
import { Table } from "@leveret/table/internal";
import { type ForestPlan, TreeGrower } from "../trees/forest/tree-grower.js";
import { type PackedTrials, runTrial } from "../tuning/trials.js";
import type { Assignment, Reply } from "./helper-thread.js";
import { unpackStage } from "./unpack-stage.js";

type Run = (task: number) => unknown;

const JOBS: Record<Assignment["job"], (setup: never) => Run> = {
  trees(plan: ForestPlan) {
    const grower = new TreeGrower(plan);
    return (tree) => grower.grow(tree);
  },
  trials(packed: PackedTrials) {
    const trials = {
      training: new Table(packed.training),
      validation: new Table(packed.validation),
      candidates: packed.candidates.map(unpackStage),
      evaluator: unpackStage(packed.evaluator),
    };
    return (task) => runTrial(trials, task, {});
  },
};

const port = parentPort as MessagePort;
const send = (reply: Reply) => port.postMessage(reply);

async function carryOut({ job, setup, count, claimed }: Assignment): Promise<void> {
  let run: Run;
  try {
    run = JOBS[job](setup as never);
  } catch (error) {
    return send({ refusal: (error as Error).message });
  }
  try {
    for (let task = Atomics.add(claimed, 0, 1); task < count; task = Atomics.add(claimed, 0, 1)) {
      send({ task, result: await run(task) });
    }
  } catch {
    // The calling thread does the task again, and so gets the error with its class and its stack.
  }
  send({ refusal: undefined });
}

let queue = Promise.resolve();
port.on("message", (assignment: Assignment) => {
  queue = queue.then(() => carryOut(assignment));
});
