import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { python } from "./programs.js";

export const inBench = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** A script as plain JavaScript that imports the built package, so that no compiling is timed. */
export function compiled(name: string, as = name): string[] {
  const outfile = inBench(`dist/${as}.js`);
  const entryPoints = [inBench(`${name}.ts`)];
  buildSync({ entryPoints, outfile, bundle: true, format: "esm", packages: "external", tsconfigRaw: {} });
  return [process.execPath, outfile];
}

/** Runs a script, and gives the line of JSON that it prints last. */
export function printedBy<Figures>([program, ...args]: readonly string[], input?: string): Figures {
  const env = { ...process.env, PYSPARK_PYTHON: python };
  const output = execFileSync(program, args, { encoding: "utf8", stdio: "pipe", env, input });
  return JSON.parse(output.trimEnd().split("\n").at(-1) as string);
}
