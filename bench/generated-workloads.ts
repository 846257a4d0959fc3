// Workloads whose inputs the benchmark draws itself.
import { appendFileSync, existsSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Run } from "./section.js";
import type { Workload } from "./workloads.js";

export interface Input {
  readonly name: string;
  /** Examples at `--scale 1`. */
  readonly size: number;
  /** Returns a function that draws the text of one example, with its line ends. `random` is uniform from 0 up to 1. */
  start(random: () => number): () => string;
}

const EXAMPLES_PER_WRITE = 1000;

/** Marsaglia's xorshift. */
function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function fileOf({ folder, scale, seed }: Run, { name, size, start }: Input): string {
  const path = join(folder, `${name}-${scale}-${seed}.vw`);
  if (existsSync(path)) return path;
  const draw = start(seeded(seed));
  writeFileSync(`${path}.part`, "");
  for (let left = Math.ceil(size * scale); left > 0; left -= EXAMPLES_PER_WRITE)
    appendFileSync(`${path}.part`, Array.from({ length: Math.min(left, EXAMPLES_PER_WRITE) }, draw).join(""));
  renameSync(`${path}.part`, path);
  return path;
}

/** Writes any inputs that are missing for the jobs that the run asks for. */
export function generatedWorkloads(
  run: Run,
  jobs: Readonly<Record<string, [Input, flags: string, lossTolerance?: number]>>,
): Workload[] {
  return Object.entries(jobs)
    .filter(([name]) => run.only.length === 0 || run.only.includes(name))
    .map(([name, [input, flags, lossTolerance]]) => ({
      name,
      data: fileOf(run, input),
      flags: flags.split(" "),
      isPiped: false,
      lossTolerance,
    }));
}
