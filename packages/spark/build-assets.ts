// Writes what a Spark job needs beside the driver's code: the Python launcher, and the tasks' code as one file to ship.
// Usage: tsx build-assets.ts FOLDER
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inPackage = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export async function writeSparkAssets(folder: string): Promise<void> {
  copyFileSync(inPackage("python/launcher.py"), join(folder, "launcher.py"));
  const { dependencies } = JSON.parse(readFileSync(inPackage("../../package.json"), "utf8"));
  await build({
    entryPoints: [inPackage("src/task/main.ts")],
    outfile: join(folder, "leveret-task.mjs"),
    bundle: true,
    minifySyntax: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    tsconfig: inPackage("../../tsconfig.json"),
    // The others load only to read a table's file, and on executors Spark does the reading.
    external: Object.keys(dependencies).filter((name) => name !== "typed-array-utils"),
    logLevel: "warning",
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await writeSparkAssets(process.argv[2]);
