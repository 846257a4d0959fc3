// The imports of a package's source, type imports included, and the ways in which they can break the layering.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** The text of each file, by its path under some folder. */
export type Sources = Record<string, string>;

export function sourcesOf(folder: string): Sources {
  const under = (path: string): string[] =>
    readdirSync(posix.join(folder, path), { withFileTypes: true }).flatMap((entry) => {
      if (["node_modules", "dist"].includes(entry.name)) return [];
      return entry.isDirectory() ? under(posix.join(path, entry.name)) : [posix.join(path, entry.name)];
    });
  const files = under("").filter((file) => /(?<!\.generated)\.ts$/.test(file));
  return Object.fromEntries(files.map((file) => [file, readFileSync(`${folder}/${file}`, "utf8")]));
}

const COMMENT = /^\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const SPECIFIER = /(?:^(?:import|export|\})[^\n"]*from |^import |\bimport\(\s*)"([^"\n]+)"/gm;

/** A relative `target` is resolved to a path like `file`, and starts with "../" if it leaves that folder. */
export function importsIn(sources: Sources): { file: string; target: string; isRelative: boolean }[] {
  return Object.entries(sources).flatMap(([file, text]) =>
    [...text.replace(COMMENT, "").matchAll(SPECIFIER)].map(([, specifier]) => {
      const isRelative = specifier.startsWith(".");
      const target = isRelative ? posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts") : specifier;
      return { file, target, isRelative };
    }),
  );
}

const localImports = (sources: Sources) =>
  importsIn(sources).filter(({ target, isRelative }) => isRelative && !target.startsWith("../"));

/**
 * Circles among the entries of any one folder, where a subfolder counts as one entry. A circle among files is always
 * one of these. Each is given as the imports that make it.
 */
export function circlesIn(sources: Sources): string[][] {
  const edges = new Map<string, Map<string, string>>();
  for (const { file, target } of localImports(sources)) {
    const paths = [file.split("/"), target.split("/")];
    const depth = paths[0].findIndex((part, at) => part !== paths[1][at]);
    const [from, to] = paths.map((parts) => parts.slice(0, depth + 1).join("/"));
    edges.set(from, (edges.get(from) ?? new Map()).set(to, `${file} imports ${target}`));
  }
  const circles: string[][] = [];
  const done = new Set<string>();
  const visit = (path: string[]) => {
    const node = path.at(-1);
    for (const next of edges.get(node)?.keys() ?? []) {
      if (path.includes(next)) {
        const circle = path.slice(path.indexOf(next));
        circles.push(circle.map((from, at) => edges.get(from).get(circle[at + 1] ?? next)));
      } else if (!done.has(next)) visit([...path, next]);
    }
    done.add(node);
  };
  for (const node of edges.keys()) if (!done.has(node)) visit([node]);
  return circles;
}

const folderOf = (file: string) => (file.includes("/") ? file.split("/")[0] : undefined);

export const foldersIn = (sources: Sources) => [
  ...new Set(Object.keys(sources).flatMap((file) => folderOf(file) ?? [])),
];

/** Imports of an earlier folder in `order` by a later one, directly or through files that are in no folder. */
export function upwardImports(sources: Sources, order: string[]): string[] {
  const imports = localImports(sources);
  const reached = (target: string, seen: string[]): string[] =>
    folderOf(target) || seen.includes(target)
      ? [target]
      : imports.filter(({ file }) => file === target).flatMap((next) => reached(next.target, [...seen, target]));
  const rank = (file: string) => order.indexOf(folderOf(file));
  return imports
    .filter(({ file }) => rank(file) >= 0)
    .flatMap(({ file, target }) =>
      reached(target, [])
        .filter((end) => rank(end) >= 0 && rank(end) < rank(file))
        .map((end) => `${file} imports ${end}${end === target ? "" : ` through ${target}`}`),
    );
}
