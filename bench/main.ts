// npm run bench -- [all | SECTION...] [--only WORKLOAD[,WORKLOAD...]] [--runs N] [--folder DIR] [--seed N] [--scale X]

import { mkdirSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { nativeModes } from "./programs.js";
import type { Section } from "./section.js";
import { adagrad } from "./sections/adagrad.js";
import { everyday, oneCore, prediction, training } from "./sections/against-native.js";
import { allreduce } from "./sections/allreduce.js";
import { boosting } from "./sections/boosting.js";
import { dense } from "./sections/dense.js";
import { embedded, startup } from "./sections/embedded.js";
import { forest } from "./sections/forest.js";
import { floor, memory } from "./sections/memory.js";
import { models } from "./sections/models.js";
import { online, onlineEndurance, onlineExport, onlineHeldOut } from "./sections/online.js";
import { pipeline } from "./sections/pipeline.js";
import { policies } from "./sections/policies.js";
import { rank } from "./sections/rank.js";
import { scaling } from "./sections/scaling.js";
import { server } from "./sections/server.js";
import { serving } from "./sections/serving.js";
import { size } from "./sections/size.js";
import { spark } from "./sections/spark.js";
import { tables } from "./sections/tables.js";
import { threads } from "./sections/threads.js";
import { train } from "./sections/train.js";
import { worlds, worldsEndurance } from "./sections/worlds.js";

const sections: Record<string, Section> = {
  training,
  everyday,
  prediction,
  adagrad,
  models,
  policies,
  "one-core": oneCore,
  threads,
  allreduce,
  tables,
  pipeline,
  floor,
  memory,
  embedded,
  rank,
  worlds,
  "worlds-endurance": worldsEndurance,
  online,
  "online-held-out": onlineHeldOut,
  "online-endurance": onlineEndurance,
  "online-export": onlineExport,
  train,
  startup,
  forest,
  boosting,
  scaling,
  spark,
  dense,
  serving,
  server,
  size,
};

const DEFAULT_SECTIONS = ["training", "everyday", "prediction", "adagrad"];

// Where it is set, every Node process reads those certificates before it runs a line of any program.
delete process.env.NODE_EXTRA_CA_CERTS;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", multiple: true },
    runs: { type: "string" },
    folder: { type: "string" },
    seed: { type: "string" },
    scale: { type: "string" },
  },
});
const chosen =
  positionals.length === 0
    ? DEFAULT_SECTIONS
    : positionals.flatMap((name) => (name === "all" ? Object.keys(sections) : name));
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) throw new Error(`there is no section ${unknown}; choose from ${Object.keys(sections).join(", ")}`);

const run = {
  folder: resolve(values.folder ?? join(tmpdir(), "leveret-bench")),
  scale: Number(values.scale ?? 1),
  seed: Number(values.seed ?? 1),
  runs: Number(values.runs ?? 3),
  only: values.only?.flatMap((names) => names.split(",")) ?? [],
};
mkdirSync(run.folder, { recursive: true });
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}; median of ${run.runs}`);
console.log(`Native VW: ${nativeModes.length > 1 ? "the faster of the executable's two modes" : "the Python wheel"}`);
for (const name of chosen) await sections[name](run);
