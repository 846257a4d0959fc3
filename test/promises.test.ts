// What a release promises to programs: a line may be added to these snapshots, and none removed.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalog } from "../packages/bandit/dist/internal.js";
import { commandTable } from "../packages/cli/dist/main.js";
import { OptionTable } from "../packages/learner/dist/internal.js";
import { optionsPage } from "../scripts/options-page.js";

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
const BUILT_IN = new Set(["length", "name", "prototype", "constructor"]);

const DECLARATIONS = readdirSync("dist/types", { recursive: true })
  .filter((name) => name.endsWith(".d.ts"))
  .map((name) => readFileSync(`dist/types/${name}`, "utf8"))
  .join("\n");

/** A member marked `@internal` exists at run time, but is left out of its class's declaration and is no promise. */
function isDeclared(Class, member) {
  // The bundler decorates names, as in `_Table` and `Learner2`.
  const name = Class.name.replace(/^_|\d+$/g, "");
  const declaration = new RegExp(`^export declare (abstract )?class ${name}\\b.*?^}$`, "ms").exec(DECLARATIONS);
  return !declaration || new RegExp(`^ {4}(\\w+ )*${member}[(<:? ]`, "m").test(declaration[0]);
}

function membersOf(value) {
  if (!/^class\b/.test(String(value))) return [];
  const classes = [];
  for (let Class = value; Class !== Function.prototype && Class !== Error; Class = Object.getPrototypeOf(Class)) {
    classes.push(Class);
  }
  const names = (ownerOf) => {
    const own = (Class) =>
      Object.getOwnPropertyNames(ownerOf(Class)).filter((name) => !BUILT_IN.has(name) && isDeclared(Class, name));
    return [...new Set(classes.flatMap(own))].sort();
  };
  return [...names((Class) => Class).map((name) => `static ${name}`), ...names((Class) => Class.prototype)];
}

/** Entries name each export, so their declarations list the types too. */
function typesOf(declarations) {
  const lists = [...declarations.matchAll(/export (type )?\{([^}]*)\}/g)];
  return lists.flatMap(([, allTypes, list]) =>
    list
      .split(",")
      .flatMap((item) => (item.trim() && (allTypes || /^\s*type /.test(item)) ? [item.trim().split(" ").at(-1)] : [])),
  );
}

test("the exports are those of the snapshot", async () => {
  const lines = [];
  for (const folder of [".", ...readdirSync("packages").map((name) => `packages/${name}`)]) {
    const { name, exports } = manifestOf(folder);
    for (const [entry, target] of Object.entries(exports)) {
      if (/internal|package\.json/.test(entry)) continue;
      const file = `${folder}/${target.import?.default ?? target}`;
      const values = Object.entries(await import(`../${file}`)).map(([exported, value]) => {
        const members = folder === "." ? membersOf(value) : [];
        return members.length > 0 ? `${exported}: ${members.join(", ")}` : exported;
      });
      const types = folder === "." ? [] : typesOf(readFileSync(file.replace(/js$/, "d.ts"), "utf8"));
      lines.push(
        `${name}${entry.slice(1)}`,
        ...[...values.sort(), ...types.sort().map((type) => `type ${type}`)].map((line) => `  ${line}`),
      );
    }
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("fixtures/public-api.txt");
});

test("the page of options lists every flag", async () => {
  await expect(optionsPage(commandTable, new OptionTable(catalog.options))).toMatchFileSnapshot("../docs/options.md");
});
