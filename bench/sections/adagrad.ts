// AdaGrad on `clicks`, beside fwumious_wabbit. Its arithmetic is approximate, so only times are compared.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measureInTurn } from "../measure.js";
import { fwumious, leveret, nativeModes } from "../programs.js";
import { inScratch } from "../scratch.js";
import { type Section, table, times } from "../section.js";
import { headlineWorkloads } from "../workloads.js";

const NAMESPACES = ["i", "u", "a", "c"];
/** All three programs take these. */
const FLAGS = [
  ..."-l 0.1 -b 22 --adaptive --sgd --loss_function logistic --link logistic --power_t 0.5 --hash all".split(" "),
  ...NAMESPACES.flatMap((letter) => ["--keep", letter]),
  ...["--data", "clicks.vw", "-p", "predictions"],
];
const JOBS = { "adagrad-linear": [], "adagrad-quadratic": ["--interactions", "ua"] };

export const adagrad: Section = (run) => {
  const jobs = Object.entries(JOBS).filter(([name]) => run.only.length === 0 || run.only.includes(name));
  if (jobs.length === 0) return;
  if (fwumious === undefined) return console.log("\nSet FW to fwumious_wabbit's executable to time AdaGrad beside it.");
  const programs = [leveret, [fwumious], ...nativeModes];
  const [{ data }] = headlineWorkloads({ ...run, only: ["clicks"] });
  const columns = ["Workload", "Native s", "fwumious s", "Leveret s", "Over native", "Over fwumious"];
  const row = table("AdaGrad on clicks, with predictions written", columns);
  inScratch(run, (cwd) => {
    // fwumious_wabbit needs the ending .vw, and looks for its map beside the data.
    symlinkSync(data, join(cwd, "clicks.vw"));
    writeFileSync(join(cwd, "vw_namespace_map.csv"), NAMESPACES.map((letter) => `${letter},${letter}\n`).join(""));
    for (const [name, interactions] of jobs) {
      const commands = programs.map((program) => [...program, ...FLAGS, ...interactions]);
      const [ours, peer, ...modes] = measureInTurn(commands, run.runs, { cwd }).map(({ seconds }) => seconds);
      const native = Math.min(...modes);
      row(name, ...[native, peer, ours].map((seconds) => seconds.toFixed(2)), times(native / ours), times(peer / ours));
    }
  });
};
