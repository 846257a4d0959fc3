// Writes the help and default of every option and parameter into declaration files, as the doc comment that an editor
// shows. The types of options are mapped from their declarations, and a mapped type keeps each property's comment.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Option } from "@leveret/learner/internal";
import type { ParamSpec } from "@leveret/runtime/internal";
import { build, type Plugin } from "esbuild";

/** A constant's whole statement, which runs until a line starts another. */
const CONSTANT = /^(?:export )?declare const (\w+): .*(?:\n[ }\]].*)*/gm;
const DECLARES_HELP = /readonly help\??:|\bOption</;
/** A property of such a constant, with any comment that it has already. */
const PROPERTY = /^(?: +\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?( +)((?:readonly )?(\w+): )/gm;

interface DeclarationFile {
  readonly path: string;
  readonly source: string;
  readonly constants: readonly string[];
}

function optionHelp({ help, flag, expects, arity, fallback }: Option): string[] {
  const takes = arity === "none" ? "" : ` Takes ${expects}.`;
  // Defaults are held in 32 bits, which gives about seven digits.
  const value = typeof fallback === "number" ? Number(fallback.toPrecision(7)) : fallback;
  const shown = typeof value === "bigint" ? String(value) : JSON.stringify(value);
  return [`${help}.${takes} The flag is \`--${flag}\`.`, ...(shown && arity !== "many" ? [`@default ${shown}`] : [])];
}

function paramHelp({ help, default: value, optional }: ParamSpec): string[] {
  if (value === undefined) return [optional ? `${help}` : `${help} Required.`];
  return [`${help}`, `@default ${typeof value === "number" ? value : JSON.stringify(value)}`];
}

/** The lines of help for each name, from a group of declarations or anything that holds groups. */
function helpIn(value: unknown, found = new Map<string, string[]>(), seen = new Set<unknown>()): Map<string, string[]> {
  if (typeof value !== "object" || value === null || seen.has(value)) return found;
  seen.add(value);
  for (const [name, item] of Object.entries(value)) {
    if (typeof item?.help !== "string") helpIn(item, found, seen);
    else found.set(name, "arity" in item ? optionHelp(item) : paramHelp(item));
  }
  return found;
}

function documented(statement: string, help: ReadonlyMap<string, string[]>): string {
  // A declaration's own fields lie deeper, and may have a parameter's name, as `type` or `min` do.
  let depth = Infinity;
  return statement.replace(PROPERTY, (whole, indent: string, start: string, name: string) => {
    const lines = help.get(name);
    if (!lines || indent.length > depth) return whole;
    depth = indent.length;
    const body = lines.map((line) => `${indent} * ${line.replaceAll("*/", "*\\/")}\n`).join("");
    return `${indent}/**\n${body}${indent} */\n${indent}${start}`;
  });
}

/** The values of the files' constants. Many are not exported, so the sources are bundled with exports added. */
async function valuesOf(files: readonly DeclarationFile[]): Promise<Record<string, unknown>[]> {
  const exportConstants: Plugin = {
    name: "export-constants",
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = files.find(({ source }) => source === path);
        const added = `\nexport const declaredConstants = { ${file?.constants.join(", ")} };`;
        return file && { contents: readFileSync(path, "utf8") + added, loader: "ts" };
      });
    },
  };
  const imports = files.map(
    ({ source }, at) => `export { declaredConstants as file${at} } from ${JSON.stringify(source)};`,
  );
  // Here Node finds the dependencies.
  const folder = resolve("node_modules", ".cache", `hover-help-${process.pid}`);
  const outfile = join(folder, "constants.mjs");
  mkdirSync(folder, { recursive: true });
  try {
    await build({
      stdin: { contents: imports.join("\n"), resolveDir: "." },
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
      tsconfig: "tsconfig.json",
      plugins: [exportConstants],
      outfile,
      logLevel: "warning",
    });
    const values = await import(pathToFileURL(outfile).href);
    return files.map((_, at) => values[`file${at}`]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `folderOf` gives the folder that has the declarations of a package's `src`. */
export async function addHoverHelp(folderOf: (name: string) => string): Promise<void> {
  const files = readdirSync("packages").flatMap((name) =>
    readdirSync(join("packages", name, "src"), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file): DeclarationFile[] => {
        const path = join(folderOf(name), file.replace(/ts$/, "d.ts"));
        const statements = existsSync(path) ? [...readFileSync(path, "utf8").matchAll(CONSTANT)] : [];
        const constants = statements.filter(([text]) => DECLARES_HELP.test(text)).map(([, constant]) => constant);
        return constants.length > 0 ? [{ path, source: resolve("packages", name, "src", file), constants }] : [];
      }),
  );
  const values = await valuesOf(files);
  for (const [at, { path }] of files.entries()) {
    const text = readFileSync(path, "utf8");
    writeFileSync(
      path,
      text.replace(CONSTANT, (statement, name) => documented(statement, helpIn(values[at][name]))),
    );
  }
}
