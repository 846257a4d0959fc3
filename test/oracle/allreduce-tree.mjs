// Runs one job inside a network namespace. A native node trains on RANK.vw and writes RANK.txt; a Leveret node makes
// the calls of a native node that has no examples. Prints the weights that each Leveret node received.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { joinCluster, startCoordinator } from "../../packages/allreduce/dist/node.js";

const { python, kinds, bits } = JSON.parse(process.argv[2]);
const coordinator = await startCoordinator();

async function runNative(rank) {
  const flags = `--span_server 127.0.0.1 --unique_id 5 --total ${kinds.length} --node ${rank} -b ${bits}`;
  const files = `-d ${rank}.vw --readable_model ${rank}.txt`;
  await promisify(execFile)(python, ["-m", "vowpalwabbit", ...`${flags} ${files}`.split(" ")]);
}

async function runLeveret(rank) {
  const member = await joinCluster({ jobId: 5, size: kinds.length, rank, settings: `-b ${bits}`, timeoutMs: 60_000 });
  const gradientSums = new Float32Array(2 ** bits);
  const slots = new Float32Array(4 * 2 ** bits);
  // These two calls are the weighted average. The `vw` executable goes on to sum six totals; its Python module does not.
  await member.allreduce(gradientSums);
  await member.allreduce(slots);
  member.close();
  const weights = [...gradientSums.keys()]
    .map((index) => [index, slots[4 * index]])
    .filter(([, weight]) => weight !== 0);
  return Object.fromEntries(weights);
}

const outcomes = await Promise.all(kinds.map((kind, rank) => (kind === "native" ? runNative(rank) : runLeveret(rank))));
await coordinator.close();
console.log(JSON.stringify(outcomes));
