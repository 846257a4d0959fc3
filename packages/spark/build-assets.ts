// Writes what a Spark job needs beside the driver's code: the Python launcher, and the tasks' code as one file to ship.
// Usage: tsx build-assets.ts FOLDER
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inPackage = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The others load only to plot or to decode Parquet, which Spark does. */
const BUNDLED = ["typed-array-utils", "@uwdata/flechette", "papaparse"];

export async function writeSparkAssets(folder: string): Promise<void> {
  for (const path of ["python/launcher.py", "python/leveret/__init__.py", "python/leveret/transport"]) {
    cpSync(inPackage(path), join(folder, path), { recursive: true, filter: (name) => !name.endsWith("__pycache__") });
  }
  const { dependencies } = JSON.parse(readFileSync(inPackage("../../package.json"), "utf8"));
  await build({
    entryPoints: [inPackage("src/main.ts")],
    outfile: join(folder, "leveret-task.mjs"),
    bundle: true,
    minifySyntax: true,
    minifyWhitespace: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    tsconfig: inPackage("../../tsconfig.json"),
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // Papa Parse asks for Node's streams through `require`.
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
    logLevel: "warning",
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await writeSparkAssets(process.argv[2]);
