import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Writes what a Spark job needs beside the driver's code: the launcher, and the tasks' code as one file to ship. */
export async function writeSparkAssets(folder: string): Promise<void> {
  copyFileSync(inProject("packages/spark/src/launcher.py"), join(folder, "launcher.py"));
  await build({
    entryPoints: [inProject("packages/spark/src/task/main.ts")],
    outfile: join(folder, "leveret-task.mjs"),
    bundle: true,
    minifySyntax: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    tsconfig: inProject("tsconfig.json"),
    // These load only when such a file is read, and on executors Spark does the reading.
    external: ["papaparse", "hyparquet", "hyparquet-compressors"],
    logLevel: "warning",
  });
}
