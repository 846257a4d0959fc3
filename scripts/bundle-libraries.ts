// Builds the libraries that the package carries into dist/vendor, each as one module and one CommonJS file. As
// dependencies they would add about 70 packages and 14 MB to an install, mostly in files that are never loaded.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { filesUnder } from "./files.js";

/** The file in dist/vendor, without its ending, for each name that the sources import. */
export const LIBRARIES: Readonly<Record<string, string>> = {
  "@observablehq/plot": "plot",
  "@uwdata/flechette": "flechette",
  hyparquet: "hyparquet",
  "hyparquet/src/thrift.js": "hyparquet-thrift",
  "hyparquet-compressors": "hyparquet-compressors",
  linkedom: "linkedom",
  papaparse: "papaparse",
};

/** Sends imports of the libraries to their files in `folder`, which is a path from the importing output. */
export const useLibraries = (folder: string, ending: string): Plugin => ({
  name: "use-libraries",
  setup({ onResolve }) {
    const filter = new RegExp(`^(${Object.keys(LIBRARIES).join("|")})$`);
    onResolve({ filter }, ({ path }) => ({ path: `${folder}/${LIBRARIES[path]}${ending}`, external: true }));
  },
});

/** Most of Plot's marks are not used, so its file exports only the names that the sources take from it. */
function plotNames(): string[] {
  const sources = filesUnder(join("packages", "pipeline", "src"), ".ts").map((path) => readFileSync(path, "utf8"));
  // The names of types are in upper case.
  return [...new Set(sources.join().match(/(?<=\bPlot\.)[a-z]\w*/g))];
}

function entryOf(name: string): string {
  // Only Node reads Parquet, and the library's entry for browsers cannot open a file.
  if (name === "hyparquet") return 'export * from "hyparquet/src/node.js";';
  // Whichever way its file is loaded, the default export is then the library.
  if (name === "papaparse") return 'module.exports = require("papaparse");';
  const names = { "@observablehq/plot": plotNames(), linkedom: ["parseHTML"] }[name];
  return `export ${names ? `{ ${names.join()} }` : "*"} from "${name}";`;
}

const entries: Plugin = {
  name: "library-entries",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice("entry:".length), namespace: "entry" }));
    onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({ contents: entryOf(path), resolveDir: "." }));
    // linkedom tries a native addon before its own stand-in. The plots are SVG, and need neither.
    onResolve({ filter: /commonjs\/canvas\.cjs$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, dirname(path), "canvas-shim.cjs"),
    }));
  },
};

/** Gives the paths of the files that went in. */
export async function bundleLibraries(): Promise<string[]> {
  const builds = (["esm", "cjs"] as const).map((format) =>
    build({
      entryPoints: Object.entries(LIBRARIES).map(([name, out]) => ({ in: `entry:${name}`, out })),
      outdir: join("dist", "vendor"),
      outExtension: { ".js": format === "esm" ? ".js" : ".cjs" },
      format,
      // The builds for browsers import nothing of Node's, and run in Node too.
      platform: "browser",
      external: ["fs", "node:fs"],
      supported: { "dynamic-import": format === "esm" },
      target: "es2022",
      bundle: true,
      minify: true,
      lineLimit: 500,
      banner: { js: "/*! Other people's code. See THIRD-PARTY-LICENSES.txt in the folder above. */" },
      metafile: true,
      plugins: [entries],
      logLevel: "warning",
    }),
  );
  return (await Promise.all(builds)).flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

/** Writes the licence of every package that has a file among `inputs`. Throws if one has no licence file. */
export function writeLicences(inputs: readonly string[]): void {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    if (files.length === 0) throw new Error(`${name} ${version} is bundled, but has no licence file`);
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [`== ${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
  });
  const heading = "The files in this folder include code from these packages, each under its own licence.";
  writeFileSync(join("dist", "THIRD-PARTY-LICENSES.txt"), `${[heading, ...notices.sort()].join("\n\n")}\n`);
}
