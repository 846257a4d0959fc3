// A member in a thread or a process of its own. It sums a large vector until told to misbehave, and reports the outcome.
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import { joinCluster, joinThreadGroup } from "@leveret/allreduce/node";

const { group, options, length, fate, leaveOpen } = isMainThread ? JSON.parse(process.argv[2]) : workerData;
const report = (outcome) => (isMainThread ? console.log(JSON.stringify(outcome)) : parentPort.postMessage(outcome));

try {
  const member = await (group ? joinThreadGroup(group, options) : joinCluster(options));
  const values = new Float32Array(length).fill(member.rank);
  if (fate) meetFateMidway(values);
  await member.allreduce(values);
  if (!leaveOpen) member.close();
  report({ sums: [...new Set(values)] });
} catch ({ code, ranks, message }) {
  report({ code, ranks, message });
}

/** Fails when the call reads the second half of the vector. */
function meetFateMidway(values) {
  values.subarray = (start, end) => {
    if (start >= length / 2) isMainThread ? process.kill(process.pid, fate) : process.exit(1);
    return Float32Array.prototype.subarray.call(values, start, end);
  };
}
