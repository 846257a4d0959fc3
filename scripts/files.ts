import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";

export function filesUnder(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

/** The package's entries: "index" for `leveret`, "node" for `leveret/node`, and so on. */
export const entryNames = (): string[] => filesUnder("src", ".ts").map((path) => basename(path, ".ts"));

/** What the file `from` writes to import the file `to`. */
export const specifier = (from: string, to: string): string => `./${relative(dirname(from), to).replaceAll(sep, "/")}`;

/** Points the packages' imports of each other at their files in `folder`. */
export function linkPackages(folder: string, ending: string): void {
  for (const path of filesUnder(folder, ending)) {
    const linked = readFileSync(path, "utf8").replace(
      /"@leveret\/(\w+)(?:\/([\w-]+))?"/g,
      (_, name, entry = "index") => `"${specifier(path, join(folder, "packages", name, "src", `${entry}.js`))}"`,
    );
    writeFileSync(path, linked);
  }
}
