// Writes what a Spark job needs beside the driver's code: the Python launcher, and the tasks' code as one file to ship.
// Usage: tsx build-assets.ts FOLDER
import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inPackage = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** These load only to plot or to decode Parquet and compressed Arrow, which Spark does. */
const LEFT_OUT = ["@observablehq/plot", "linkedom", "hyparquet", "hyparquet-compressors", "fzstd", "lz4js"];

export async function writeSparkAssets(folder: string): Promise<void> {
  for (const path of ["python/launcher.py", "python/leveret/__init__.py", "python/leveret/transport"]) {
    cpSync(inPackage(path), join(folder, path), { recursive: true, filter: (name) => !name.endsWith("__pycache__") });
  }
  await build({
    entryPoints: [inPackage("src/main.ts")],
    outfile: join(folder, "leveret-task.mjs"),
    bundle: true,
    minify: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    tsconfig: inPackage("../../tsconfig.json"),
    external: LEFT_OUT,
    // Papa Parse asks for Node's streams through `require`.
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
    logLevel: "warning",
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await writeSparkAssets(process.argv[2]);
