import { once } from "node:events";
import { parentPort, Worker, workerData } from "node:worker_threads";
import {
  type ClusterOptions,
  createThreadGroup,
  joinCluster,
  joinThreadGroup,
  startCoordinator,
  type ThreadGroup,
} from "@leveret/allreduce/node";
import { median } from "../measure.js";
import { type Section, table } from "../section.js";

interface Task {
  group?: ThreadGroup;
  options: ClusterOptions;
  length: number;
  rounds: number;
}

// Node 20 does not carry tsx over into a worker, so the worker starts it before loading this file.
const LOAD_THIS_FILE = `import("tsx/esm/api").then(({ tsImport }) =>
  tsImport(${JSON.stringify(import.meta.url)}, ${JSON.stringify(import.meta.url)}))`;

const MEMBERS = 2;
const LENGTH = 2 ** 24;

/** Each member has a thread of its own, and TCP runs over loopback. A time is the slowest member's median. */
export const allreduce: Section = async ({ runs }) => {
  const row = table(`Allreduce of 2^24 floats, ${MEMBERS} members`, ["Transport", "Seconds", "MB/s", "One float, ms"]);
  const coordinator = await startCoordinator({ port: 0 });
  const time = (transport: string, length: number, rounds: number): Promise<number> => {
    const group = transport === "threads" ? createThreadGroup(MEMBERS) : undefined;
    const options = { port: coordinator.port, size: MEMBERS };
    return timeMembers(
      Array.from({ length: MEMBERS }, (_, rank) => ({ group, options: { ...options, rank }, length, rounds })),
    );
  };
  try {
    for (const transport of ["threads", "tcp"]) {
      const [seconds, latency] = [await time(transport, LENGTH, 2 * runs + 1), await time(transport, 1, 201)];
      row(transport, seconds.toFixed(3), ((4 * LENGTH) / 1e6 / seconds).toFixed(0), (1000 * latency).toFixed(3));
    }
  } finally {
    await coordinator.close();
  }
};

async function timeMembers(tasks: Task[]): Promise<number> {
  const workers = tasks.map(
    (allreduceTask) => new Worker(LOAD_THIS_FILE, { eval: true, workerData: { allreduceTask } }),
  );
  try {
    const medians = await Promise.all(workers.map((worker) => once(worker, "message")));
    return Math.max(...medians.flat());
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

async function runMember({ group, options, length, rounds }: Task): Promise<number> {
  const member = await (group ? joinThreadGroup(group, options) : joinCluster(options));
  const expected = (member.size * (member.size + 1)) / 2;
  const values = new Float32Array(length);
  const seconds: number[] = [];
  for (let round = 0; round < rounds; round++) {
    values.fill(member.rank + 1);
    // An empty call synchronizes the members.
    await member.allreduce(new Float32Array(0));
    const start = performance.now();
    await member.allreduce(values);
    seconds.push((performance.now() - start) / 1000);
  }
  await member.allreduce(new Float32Array(0));
  member.close();
  if (values.some((value) => value !== expected))
    throw new Error(`node ${member.rank} got a sum other than ${expected}`);
  return median(seconds);
}

if (workerData?.allreduceTask) parentPort?.postMessage(await runMember(workerData.allreduceTask));
