// In the command's script, importing a package's internal entry evaluates every module that the entry names, for
// whichever subcommand. This plugin makes each such import name the modules that it needs.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";

const IMPORT = /^import \{([^}]*)\} from "@leveret\/(\w+)\/(internal[\w-]*)";/gm;
const EXPORT = /^export \{([^}]*)\} from "(\.[^"]*)";/gm;

/** The values in a list such as `a, type B, c as d`, each as its name there and its name here. */
function valuesIn(list: string): [original: string, local: string][] {
  const items = list.split(",").map((item) => item.trim());
  return items
    .filter((item) => item !== "" && !item.startsWith("type "))
    .map((item) => item.split(" as "))
    .map(([original, local = original]) => [original, local]);
}

const origins = new Map<string, Map<string, [name: string, path: string]>>();

/** Where each value that an entry exports is declared. */
function originsOf(name: string, entry: string): Map<string, [name: string, path: string]> {
  const folder = resolve("packages", name, "src");
  const path = resolve(folder, `${entry}.ts`);
  const found = origins.get(path) ?? new Map();
  if (origins.has(path)) return found;
  for (const [, list, from] of readFileSync(path, "utf8").matchAll(EXPORT))
    for (const [original, exported] of valuesIn(list)) found.set(exported, [original, resolve(folder, from)]);
  origins.set(path, found);
  return found;
}

export const directImports: Plugin = {
  name: "direct-imports",
  setup({ onLoad }) {
    onLoad({ filter: /packages.\w+.src.*\.ts$/ }, ({ path }) => {
      const contents = readFileSync(path, "utf8").replace(IMPORT, (_, list, name, entry) => {
        const imports = valuesIn(list).map(([exported, local]) => {
          const [original, from] = originsOf(name, entry).get(exported) ?? [exported, `@leveret/${name}/${entry}`];
          return `import { ${original} as ${local} } from ${JSON.stringify(from)};`;
        });
        return imports.join(" ");
      });
      return { contents, loader: "ts" };
    });
  },
};
