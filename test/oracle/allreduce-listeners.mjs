// Runs inside a network namespace, and prints the addresses on which a coordinator and a waiting node listen.
import { execFileSync } from "node:child_process";
import { joinCluster, startCoordinator } from "../../packages/allreduce/dist/node.js";

const [host] = process.argv.slice(2);
const env = { PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
if (host) execFileSync("ip", ["address", "add", `${host}/32`, "dev", "lo"], { env });

await startCoordinator({ host, onLog: printListeners });
await joinCluster({ host, size: 2, rank: 0 });

function printListeners() {
  const rows = execFileSync("ss", ["--listening", "--tcp", "--numeric", "--no-header"], { env, encoding: "utf8" });
  console.log(
    JSON.stringify(
      rows
        .trim()
        .split("\n")
        .map((row) => row.split(/\s+/)[3].replace(/:\d+$/, "")),
    ),
  );
  process.exit();
}
