import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The interpreter that has `requirements.txt` installed. `.ci/run` makes the default one. */
export const python = process.env.PYTHON ?? fileURLToPath(new URL("../../.venv/bin/python", import.meta.url));

/** The folder with the conformance suite, the benchmark's input writer and the real data sets. */
export const shared = process.env.SHARED ?? fileURLToPath(new URL("../../../shared", import.meta.url));

/** Runs a Python script that reads JSON on standard input and prints JSON as its last line. */
export function askPython(script: string, input: unknown) {
  const output = execFileSync(python, [script], {
    input: JSON.stringify(input),
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: "pipe",
    env: { ...process.env, PYSPARK_PYTHON: python },
  });
  return JSON.parse(output.trimEnd().split("\n").at(-1));
}
