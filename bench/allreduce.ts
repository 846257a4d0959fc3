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

export interface AllreduceThroughput {
  transport: "threads" | "tcp";
  memberCount: number;
  length: number;
  /** The median time of one allreduce, on the slowest member. */
  seconds: number;
  /** The size of one member's vector over that time. */
  megabytesPerSecond: number;
}

interface Task {
  group?: ThreadGroup;
  options: ClusterOptions;
  length: number;
  rounds: number;
}

// Node 20 does not carry tsx over into a worker, so the worker starts it before loading this file.
const LOAD_THIS_FILE = `import("tsx/esm/api").then(({ tsImport }) =>
  tsImport(${JSON.stringify(import.meta.url)}, ${JSON.stringify(import.meta.url)}))`;

/** Times the sum of `length` floats, with each member on a thread of its own. TCP runs over loopback. */
export async function measureAllreduce({
  memberCount = 2,
  length = 2 ** 24,
  rounds = 7,
} = {}): Promise<AllreduceThroughput[]> {
  const coordinator = await startCoordinator({ port: 0 });
  const results: AllreduceThroughput[] = [];
  try {
    for (const transport of ["threads", "tcp"] as const) {
      const group = transport === "threads" ? createThreadGroup(memberCount) : undefined;
      const tasks = Array.from({ length: memberCount }, (_, rank) => {
        return { group, options: { port: coordinator.port, size: memberCount, rank }, length, rounds };
      });
      const seconds = await timeMembers(tasks);
      results.push({ transport, memberCount, length, seconds, megabytesPerSecond: (4 * length) / 1e6 / seconds });
    }
  } finally {
    await coordinator.close();
  }
  return results;
}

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
    // An empty call lines the members up.
    await member.allreduce(new Float32Array(0));
    const start = performance.now();
    await member.allreduce(values);
    seconds.push((performance.now() - start) / 1000);
  }
  await member.allreduce(new Float32Array(0));
  member.close();
  if (values.some((value) => value !== expected))
    throw new Error(`node ${member.rank} got a sum other than ${expected}`);
  return seconds.sort((a, b) => a - b)[rounds >> 1];
}

if (workerData?.allreduceTask) parentPort?.postMessage(await runMember(workerData.allreduceTask));
