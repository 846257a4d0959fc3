// Emits every package's declarations side by side. They count as CommonJS, which both kinds of program can import, so
// one copy serves `require` and `import`, and a class is the same type through either.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { apiPage } from "./api-page.js";
import { entryNames, filesUnder, linkPackages, specifier } from "./files.js";
import { addHoverHelp } from "./hover-help.js";

const TYPES = join("dist", "types");

const IMPORT = /(?:from |import[ (])"(\.[^"]*)\.js"/g;
const RE_EXPORT = /^export (?:type )?\{([^}]*)\} from .*\n/gm;

/** An internal entry, less the lines that export nothing that `importers` name. */
function trimmed(entry: string, importers: string): string {
  const words = new Set(importers.match(/\w+/g));
  return entry.replace(RE_EXPORT, (line, names: string) =>
    names.match(/\w+(?=\s*(,|$))/g)?.some((name) => words.has(name)) ? line : "",
  );
}

/**
 * Keeps only what the public entries reach, which is under half. Some of the rest names the bundled libraries, whose
 * types the package does not carry.
 */
function removeUnreached(): void {
  const texts = new Map(filesUnder(TYPES, ".d.ts").map((path) => [path, readFileSync(path, "utf8")]));
  const importers = new Map(entryNames().map((name) => [join(TYPES, "src", `${name}.d.ts`), new Set<string>()]));
  const textOf = (path: string): string => {
    const text = texts.get(path) as string;
    if (!/\binternal(-node)?\.d\.ts$/.test(path)) return text;
    return trimmed(text, [...(importers.get(path) ?? [])].map((importer) => texts.get(importer)).join());
  };
  // A new importer of an internal entry can bring back one of its lines, and so reach more files.
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const path of importers.keys()) {
      for (const [, name] of textOf(path).matchAll(IMPORT)) {
        const target = join(dirname(path), `${name}.d.ts`);
        const known = importers.get(target) ?? new Set();
        hasGrown ||= !known.has(path);
        importers.set(target, known.add(path));
      }
    }
  }
  for (const path of texts.keys()) {
    if (importers.has(path)) writeFileSync(path, textOf(path));
    else rmSync(path);
  }
}

/** Also writes the API reference, which follows from the declarations. */
export async function bundleTypes(): Promise<void> {
  const tsc = join("node_modules", "typescript", "bin", "tsc");
  execFileSync(process.execPath, [tsc, "-p", join("scripts", "tsconfig.types.json")], { stdio: "inherit" });
  linkPackages(TYPES, ".d.ts");
  await addHoverHelp((name) => join(TYPES, "packages", name, "src"));
  for (const path of filesUnder(TYPES, ".d.ts")) {
    const text = readFileSync(path, "utf8")
      // The package may be installed under another name.
      .replaceAll('import("leveret")', `import("${specifier(path, join(TYPES, "src", "index.js"))}")`)
      // Indentation is a quarter of the bytes.
      .replace(/^(?: {4})+/gm, (spaces) => "\t".repeat(spaces.length / 4));
    writeFileSync(path, text);
  }
  removeUnreached();
  writeFileSync(join(TYPES, "package.json"), '{ "type": "commonjs" }\n');
  // TypeScript 6 is slow to load, and a build without declarations does not need it.
  const { publicApi } = await import("./public-api.js");
  writeFileSync(join("dist", "api.md"), apiPage(publicApi()));
}

/** The declarations of each entry as a module. */
export function declareModules(): void {
  for (const name of entryNames()) {
    writeFileSync(join("dist", `${name}.d.ts`), `export * from "./types/src/${name}.js";\n`);
  }
}
