import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface Measurement {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
  /** From VW's closing summary, if the command printed one. */
  readonly averageLoss: number;
}

const WRAPPER = fileURLToPath(new URL("measure.py", import.meta.url));

export interface Setting {
  /** The working folder. */
  readonly cwd?: string;
  /** A file to pipe to standard input. */
  readonly piped?: string;
}

/** Times one whole process. */
export function measure(command: readonly string[], { cwd, piped = "" }: Setting = {}): Measurement {
  const { status, stdout, stderr } = spawnSync("python3", [WRAPPER, piped, ...command], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr?.slice(-2000)}`);
  return { ...JSON.parse(stdout), averageLoss: Number(/^average loss = (\S+)/m.exec(stderr)?.[1]) };
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Runs the commands in turn, so that a slow period affects all equally, and gives each one's run of median wall time. */
export function measureInTurn(
  commands: readonly (readonly string[])[],
  runs: number,
  setting?: Setting,
): Measurement[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => measure(command, setting)));
  return commands.map(
    (_, index) => rounds.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[runs >> 1],
  );
}
