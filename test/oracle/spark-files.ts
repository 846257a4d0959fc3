import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { python } from "./python.js";

export const QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

/** The lines of a folder that Spark has written. */
export const readParts = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.startsWith("part-"))
    .sort()
    .flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n").slice(0, -1));

/** Spark's workers write into its home, so they are given one of links. */
export function linkSparkHome(folder: string): string {
  const home = execFileSync(python, [
    "-c",
    "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])",
  ]);
  mkdirSync(folder);
  for (const name of ["bin", "jars", "python"]) symlinkSync(join(String(home).trim(), name), join(folder, name));
  return folder;
}
