// Runs jobs inside a network namespace, through the command's coordinator. Each job is a list of nodes' commands.
// Prints what each node wrote to standard error.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";

const { command, jobs } = JSON.parse(process.argv[2]);
const coordinator = spawn(process.execPath, [command, "spanning-tree"], { stdio: ["ignore", "pipe", "ignore"] });
await once(coordinator.stdout, "data");

const logs = [];
for (const [job, nodes] of jobs.entries()) {
  const run = async ([program, ...args], node) => {
    const place = `--span_server 127.0.0.1 --unique_id ${job} --total ${nodes.length} --node ${node}`;
    return (await promisify(execFile)(program, [...args, ...place.split(" ")])).stderr;
  };
  logs.push(await Promise.all(nodes.map(run)));
}
coordinator.kill();
console.log(JSON.stringify(logs));
