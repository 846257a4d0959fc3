// Gathers the packages into the root's `dist`, straight from their sources. It needs no workspace links, so it also
// runs when npm installs from a git URL; and a few bundled files start faster than hundreds of modules.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { writeSparkAssets } from "../packages/spark/build-assets.js";
import { bundleBrowser } from "./bundle-browser.js";
import { bundleCommand } from "./bundle-command.js";
import { bundleLibraries, useLibraries, writeLicences } from "./bundle-libraries.js";
import { bundleTypes, declareModules } from "./bundle-types.js";
import { filesUnder } from "./files.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const BUNDLING = {
  bundle: true,
  // Inlines constants across modules, which the hot loops gain from.
  minifySyntax: true,
  // Names are kept, and lines are short enough for a stack trace to be of use.
  minifyWhitespace: true,
  lineLimit: 200,
  format: "esm",
  platform: "node",
  target: "es2022",
  tsconfig: "tsconfig.json",
  external: dependencies,
  plugins: [useLibraries("./vendor", ".js")],
  logLevel: "warning",
} satisfies BuildOptions;

// Output is flat, so `new URL("./NAME.worker.js", import.meta.url)` holds from whichever file it lands in.
const flat = (paths: string[]): BuildOptions["entryPoints"] =>
  paths.map((path) => ({ in: path, out: basename(path, ".ts") }));

const workers = readdirSync("packages").flatMap((name) => filesUnder(join("packages", name, "src"), ".worker.ts"));

/** These threads need little of the library, and start sooner from one file each. */
const isSmall = (worker: string): boolean => /(parse|checkpoint)\.worker/.test(worker);

/** These start from the command's script. */
const isInCommand = (worker: string): boolean => /(scoring|shard)\.worker/.test(worker);

/** The other threads need most of the library, so they share the entries' files. */
async function bundleEntries(): Promise<Metafile> {
  await build({ ...BUNDLING, entryPoints: flat(workers.filter(isSmall)), outdir: "dist" });
  const others = workers.filter((worker) => !isSmall(worker) && !isInCommand(worker));
  const entryPoints = flat([...filesUnder("src", ".ts"), ...others]);
  return (await build({ ...BUNDLING, entryPoints, outdir: "dist", splitting: true, metafile: true })).metafile;
}

rmSync("dist", { recursive: true, force: true });
const libraryFiles = await bundleLibraries();
await bundleBrowser(await bundleEntries());
const commandFiles = await bundleCommand(BUNDLING);
await writeSparkAssets("dist");
writeLicences([...libraryFiles, ...commandFiles]);
await bundleTypes();
declareModules();
