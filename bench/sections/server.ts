// `leveret serve` under load, on each kind of store. The clients and PostgreSQL share the server's cores.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { startPostgres } from "../../test/oracle/server/postgres.js";
import { median } from "../measure.js";
import { leveret } from "../programs.js";
import { inBench } from "../scripts.js";
import { type Run, type Section, table } from "../section.js";
import { type Load, type PairFigures, sendPairs } from "../serving/pairs.js";

const NODE_22 = inBench("../test/oracle/server/node_modules/node/bin/node");
const PACED = { perSecond: 2000, connections: 128 };
const FLAT_OUT = { connections: 64, hasRequestIds: false };

interface Server {
  readonly port: number;
  metric(name: string): Promise<number>;
}

async function withServer(node: string, store: string, use: (server: Server) => Promise<void>): Promise<void> {
  const child = spawn(node, [leveret[1], "serve", "--store", store, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  try {
    const [line] = await Promise.race([once(child.stdout, "data"), exited]);
    const port = Number(/:(\d+)\n/.exec(String(line))?.[1]);
    if (!port) throw new Error("the server did not start");
    const metric = async (name: string): Promise<number> => {
      const text = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
      return Number(new RegExp(`^${name} (.*)`, "m").exec(text)?.[1]);
    };
    await use({ port, metric });
  } finally {
    child.kill();
    await exited;
  }
}

/** A rate counts only if learning has kept up with it. */
async function checkLearnt({ metric }: Server, pairs: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const learnt = (await metric("leveret_store_events_settled_total")) - (await metric("leveret_events_behind"));
  if (learnt !== pairs) throw new Error(`a second after the load, ${learnt} of ${pairs} events were learnt`);
}

export const server: Section = async ({ folder, scale, runs, only }: Run) => {
  const title = "leveret serve: pairs of a rank of 10 actions and its reward, over HTTP";
  const row = table(title, [
    "Store".padEnd(14),
    "Load".padEnd(30),
    "Pairs a second",
    "Rank's median ms",
    "Rank's p99 ms",
  ]);
  const memory: Promise<number>[] = [];
  let longRun = "";

  /** The paced runs follow the other, so that they meet a store that is large. */
  async function measure(
    name: string,
    node: string,
    store: string,
    flatOutPairs: number,
    isLong: boolean,
  ): Promise<void> {
    await withServer(node, store, async (running) => {
      let sent = 0;
      const report = async (title: string, load: Load, times: number): Promise<void> => {
        const pairs = Math.ceil(load.pairs * scale);
        const all: PairFigures[] = [];
        for (let run = 0; run < times; run++) {
          all.push(await sendPairs(running.port, { ...load, pairs }));
          sent += pairs;
          await checkLearnt(running, sent);
        }
        const middle = (figure: keyof PairFigures): number => median(all.map((figures) => figures[figure]));
        row(name, title, middle("perSecond").toFixed(0), middle("p50").toFixed(1), middle("p99").toFixed(1));
      };
      const onTenth = isLong ? () => void memory.push(running.metric("process_resident_memory_bytes")) : undefined;
      await report(
        `flat out, ${Math.ceil(flatOutPairs * scale)} pairs`,
        { ...FLAT_OUT, pairs: flatOutPairs, onTenth },
        1,
      );
      if (isLong) longRun = `${name}, ${(statSync(store).size / sent).toFixed(0)} bytes of store for each event`;
      await report("2,000 a second", { ...PACED, pairs: 20_000, hasRequestIds: false }, runs);
      await report("the same, with request ids", { ...PACED, pairs: 20_000, hasRequestIds: true }, runs);
    });
  }

  const wanted = (name: string): boolean => only.length === 0 || only.includes(name);
  const own = Number.parseInt(process.versions.node, 10) >= 22 ? "node:sqlite" : "better-sqlite3";
  const scratch = mkdtempSync(join(folder, "scratch-"));
  try {
    if (wanted(own)) await measure(own, process.execPath, join(scratch, "own.db"), 1_000_000, true);
    if (own !== "node:sqlite" && wanted("node:sqlite") && existsSync(NODE_22)) {
      await measure("node:sqlite", NODE_22, join(scratch, "node-22.db"), 30_000, false);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  if (wanted("PostgreSQL")) {
    const postgres = await startPostgres();
    try {
      await measure("PostgreSQL", process.execPath, await postgres.newDatabase(), 30_000, false);
    } finally {
      await postgres.remove();
    }
  }
  const megabytes = (await Promise.all(memory)).map((bytes) => (bytes / 2 ** 20).toFixed(0));
  if (longRun) console.log(`\nResident MiB after each tenth of the first run (${longRun}): ${megabytes.join(", ")}`);
};
