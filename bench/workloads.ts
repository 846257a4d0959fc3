import { execFileSync } from "node:child_process";
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shared } from "./programs.js";
import type { Run } from "./section.js";

export interface Workload {
  readonly name: string;
  readonly data: string;
  readonly flags: readonly string[];
}

const wanted = (workloads: Workload[], { only }: Run): Workload[] =>
  workloads.filter(({ name }) => only.length === 0 || only.includes(name));

function allShared(folder: string, scale: number): Workload[] {
  const writer = join(shared, "bench", "workloads.mjs");
  const listed = execFileSync(process.execPath, [writer, folder, String(scale)], { encoding: "utf8" });
  return JSON.parse(listed).map(({ name, args: [, data, ...flags] }: { name: string; args: string[] }) => {
    return { name, data, flags };
  });
}

/** The six workloads that the headline figures are taken on. */
export function headlineWorkloads(run: Run, scale = 1): Workload[] {
  return wanted(allShared(run.folder, scale), run);
}

/** One workload for each of the other families of learners. */
export function familyWorkloads(run: Run): Workload[] {
  const news = allShared(run.folder, 1)[0].data;
  const passes = "-k -c --holdout_off --passes";
  const workloads = [
    ["oaa-10", written(run, "topics", 300_000, topicLine), "--oaa 10 -b 22"],
    ["bfgs", news, `--bfgs --loss_function logistic --l2 1 ${passes} 12`],
    ["sequence", written(run, "sentences", 20_000, sentence), `--search 12 --search_task sequence -b 22 ${passes} 3`],
  ];
  return wanted(
    workloads.map(([name, data, flags]) => ({ name, data, flags: flags.split(" ") })),
    run,
  );
}

type Draw = (below: number) => number;

function written({ folder }: Run, name: string, count: number, example: (draw: Draw) => string): string {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  let state = 1;
  const draw: Draw = (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  writeFileSync(`${path}.partial`, Array.from({ length: count }, () => example(draw)).join(""));
  renameSync(`${path}.partial`, path);
  return path;
}

/** A rank in a vocabulary, with the long tail of real words. */
const rank = (draw: Draw): number => Math.floor(20_000 ** (draw(1e6) / 1e6));

/** Forty words, of which about one in eight leans to the line's class. */
function topicLine(draw: Draw): string {
  const topic = 1 + draw(10);
  const words = Array.from({ length: 40 }, () => `w${rank(draw) * (draw(8) === 0 ? topic : 1 + draw(10))}`);
  return `${topic} |text ${words.join(" ")}\n`;
}

/** Tokens whose tags follow a Markov chain, and whose words and endings hint at them. */
function sentence(draw: Draw): string {
  let tag = draw(12);
  const tokens = Array.from({ length: 8 + draw(25) }, () => {
    tag = (5 * tag + 1 + draw(3)) % 12;
    const word = rank(draw) * 12 + (draw(4) === 0 ? draw(12) : tag);
    return `${tag + 1} |w w${word} |s ending${word % 60} shape${word % 7}\n`;
  });
  return `${tokens.join("")}\n`;
}
