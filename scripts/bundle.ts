// Gathers the packages into the root's `dist`, straight from their sources. It needs no workspace links, so it also
// runs when npm installs from a git URL; and a few bundled files start faster than hundreds of modules.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { build } from "esbuild";

const TYPES = join("dist", "types");

function filesUnder(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

async function bundleCode(): Promise<void> {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  // Output is flat, so `new URL("./NAME.worker.js", import.meta.url)` holds from whichever chunk it lands in.
  const workers = readdirSync("packages").flatMap((name) => filesUnder(join("packages", name, "src"), ".worker.ts"));
  await build({
    entryPoints: [...filesUnder("src", ".ts"), ...workers].map((path) => ({ in: path, out: basename(path, ".ts") })),
    outdir: "dist",
    bundle: true,
    splitting: true,
    // Inlines constants across modules, which the hot loops gain from.
    minifySyntax: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    tsconfig: "tsconfig.json",
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    logLevel: "warning",
  });
}

/** Emits every package's declarations side by side, and points their imports of each other at those files. */
function gatherTypes(): void {
  const tsc = join("node_modules", "typescript", "bin", "tsc");
  execFileSync(process.execPath, [tsc, "-p", join("scripts", "tsconfig.types.json")], { stdio: "inherit" });
  for (const path of filesUnder(TYPES, ".d.ts")) {
    const linked = readFileSync(path, "utf8").replace(
      /"@leveret\/(\w+)(?:\/([\w-]+))?"/g,
      (_, name, entry = "index") => {
        const target = relative(dirname(path), join(TYPES, "packages", name, "src", `${entry}.js`));
        return `"./${target.replaceAll(sep, "/")}"`;
      },
    );
    writeFileSync(path, linked);
  }
}

rmSync("dist", { recursive: true, force: true });
await bundleCode();
gatherTypes();
