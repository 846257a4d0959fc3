import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { shared } from "./programs.js";
import type { Run } from "./section.js";

export interface Workload {
  readonly name: string;
  readonly data: string;
  readonly flags: readonly string[];
  /** Whether the data is piped to standard input. */
  readonly isPiped: boolean;
  /** How far the loss may be from native VW's, where rounding alone parts them. */
  readonly lossTolerance?: number;
}

/** Runs a script that writes any inputs that are missing, and lists its workloads. */
function listedBy(script: string, { folder, scale, seed, only }: Run): Workload[] {
  const args = [join(shared, "bench", script), folder, String(scale), String(seed)];
  const listed: { name: string; args: string[]; stdin?: string }[] = JSON.parse(
    execFileSync(process.execPath, args, { encoding: "utf8" }),
  );
  return listed
    .filter(({ name }) => only.length === 0 || only.includes(name))
    .map(({ name, args, stdin }) =>
      stdin === undefined
        ? { name, data: args[1], flags: args.slice(2), isPiped: false }
        : { name, data: stdin, flags: args, isPiped: true },
    );
}

/** The six workloads that the headline figures are taken on. */
export const headlineWorkloads = (run: Run): Workload[] => listedBy("workloads.mjs", run);

/** Thirty other jobs: every common learner, input and output. */
export const everydayWorkloads = (run: Run): Workload[] => listedBy("everyday.mjs", run);
