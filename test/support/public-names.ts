// The names that a built copy of Leveret offers, one to a line.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const BUILT_IN = new Set(["length", "name", "prototype", "constructor"]);

/** The public entries of `leveret` and `@leveret/NAME`, each with its built file. */
export function publicEntries(root: string): { entry: string; file: string }[] {
  const folders = [".", ...readdirSync(join(root, "packages")).map((name) => join("packages", name))];
  return folders.flatMap((folder) => {
    const { name, exports } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    return Object.entries(exports)
      .filter(([path]) => !/internal|package\.json/.test(path))
      .map(([path, target]) => ({
        entry: name + path.slice(1),
        file: resolve(root, folder, target.import?.default ?? target),
      }));
  });
}

function membersOf(value): string[] {
  const members: string[] = [];
  if (!/^class\b/.test(String(value))) return members;
  const own = (owner) => Object.getOwnPropertyNames(owner).filter((name) => !BUILT_IN.has(name));
  for (let Class = value; Class !== Function.prototype && Class !== Error; Class = Object.getPrototypeOf(Class)) {
    members.push(...own(Class), ...own(Class.prototype).map((name) => `prototype.${name}`));
  }
  return [...members, ...Object.keys(value.paramSpecs ?? {}).map((name) => `paramSpecs.${name}`)];
}

/** What exists at run time, as `ENTRY NAME`, `ENTRY Class.staticMember` and `ENTRY Class.prototype.member`. */
export async function exportedNames(root: string): Promise<string[]> {
  const lines: string[] = [];
  for (const { entry, file } of publicEntries(root)) {
    for (const [name, value] of Object.entries(await import(pathToFileURL(file).href))) {
      lines.push(`${entry} ${name}`, ...membersOf(value).map((member) => `${entry} ${name}.${member}`));
    }
  }
  return [...new Set(lines)].sort();
}

/** What a command's help lists, as `leveret [SUBCOMMAND] [-s] --flag`, followed by `VALUE` if the flag takes one. */
export function flagNames(root: string, command: string): string[] {
  const args = [join(root, "bin", "leveret.js"), ...command.split(" ").slice(1), "--help"];
  const help = execFileSync(process.execPath, args, { encoding: "utf8" });
  return [...help.matchAll(/^ {2}(?:(-\w),| {3}) (--\w+)( \S)?/gm)].flatMap(([, short, flag, value]) => {
    const long = `${flag}${value ? " VALUE" : ""}`;
    return [`${command} ${long}`, ...(short ? [`${command} ${short} ${long}`] : [])];
  });
}
