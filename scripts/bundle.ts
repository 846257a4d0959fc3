// Gathers the packages into the root's `dist`, straight from their sources. It needs no workspace links, so it also
// runs when npm installs from a git URL; and a few bundled files start faster than hundreds of modules.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { writeSparkAssets } from "../packages/spark/build-assets.js";
import { bundleCommand } from "./bundle-command.js";
import { addHoverHelp } from "./hover-help.js";

const TYPES = join("dist", "types");
const BROWSER = join("dist", "browser");
const BROWSER_ENTRIES = ["src/index.ts", "src/ftrl.ts", "src/plot.ts", "src/reductions.ts"];
const REQUIRE_TYPES = join("dist", "require-types");

function filesUnder(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const BUNDLING = {
  bundle: true,
  // Inlines constants across modules, which the hot loops gain from.
  minifySyntax: true,
  format: "esm",
  platform: "node",
  target: "es2022",
  tsconfig: "tsconfig.json",
  external: dependencies,
  logLevel: "warning",
} satisfies BuildOptions;

// Output is flat, so `new URL("./NAME.worker.js", import.meta.url)` holds from whichever file it lands in.
const flat = (paths: string[]): BuildOptions["entryPoints"] =>
  paths.map((path) => ({ in: path, out: basename(path, ".ts") }));

const workersOf = (name: string): string[] => filesUnder(join("packages", name, "src"), ".worker.ts");

/** The pipeline's workers need most of the library, so they share the entries' files. */
async function bundleEntries(): Promise<Metafile> {
  const entryPoints = flat([...filesUnder("src", ".ts"), ...workersOf("pipeline")]);
  return (await build({ ...BUNDLING, entryPoints, outdir: "dist", splitting: true, metafile: true })).metafile;
}

/** Other threads start sooner from one file each. */
async function bundleWorkers(): Promise<void> {
  const workers = readdirSync("packages").flatMap((name) => (name === "pipeline" ? [] : workersOf(name)));
  await build({ ...BUNDLING, entryPoints: flat(workers), outdir: "dist" });
}

/**
 * The entries that run in a browser, with a file for each module. A bundler drops a whole module that is not used, but
 * within one file it must keep every top-level call, and all that the call reaches.
 */
async function gatherModules({ inputs }: Metafile): Promise<void> {
  const modules = new Set(BROWSER_ENTRIES);
  for (const module of modules)
    for (const { path, external } of inputs[module].imports) if (!external) modules.add(path);
  // NAME.browser.ts takes the place of NAME.ts.
  const entryPoints = [...modules].map((path) => {
    const out = path.replace(/\.ts$/, "");
    return { in: existsSync(`${out}.browser.ts`) ? `${out}.browser.ts` : path, out };
  });
  await build({ entryPoints, outdir: BROWSER, format: "esm", target: "es2022" });
  linkPackages(BROWSER, ".js");
}

/** Emits every package's declarations side by side. */
function gatherTypes(): void {
  const tsc = join("node_modules", "typescript", "bin", "tsc");
  execFileSync(process.execPath, [tsc, "-p", join("scripts", "tsconfig.types.json")], { stdio: "inherit" });
  linkPackages(TYPES, ".d.ts");
}

/** Points the packages' imports of each other at their files in `folder`. */
function linkPackages(folder: string, ending: string): void {
  for (const path of filesUnder(folder, ending)) {
    const linked = readFileSync(path, "utf8").replace(
      /"@leveret\/(\w+)(?:\/([\w-]+))?"/g,
      (_, name, entry = "index") => {
        const target = relative(dirname(path), join(folder, "packages", name, "src", `${entry}.js`));
        return `"./${target.replaceAll(sep, "/")}"`;
      },
    );
    writeFileSync(path, linked);
  }
}

/**
 * Node 20.19 and later can require a module, so CommonJS programs share the one build. They need only a way in, and
 * declarations that count as CommonJS.
 */
function admitRequire(): void {
  for (const name of filesUnder("src", ".ts").map((path) => basename(path, ".ts"))) {
    writeFileSync(join("dist", `${name}.cjs`), `module.exports = require("./${name}.js");\n`);
  }
  cpSync(TYPES, REQUIRE_TYPES, { recursive: true });
  writeFileSync(join(REQUIRE_TYPES, "package.json"), '{ "type": "commonjs" }\n');
}

rmSync("dist", { recursive: true, force: true });
await gatherModules(await bundleEntries());
await bundleWorkers();
await bundleCommand(BUNDLING);
await writeSparkAssets("dist");
gatherTypes();
await addHoverHelp((name) => join(TYPES, "packages", name, "src"));
admitRequire();
