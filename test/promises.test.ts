// What a release promises to programs: a line may be added to these snapshots, and none removed.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalog } from "../packages/bandit/dist/internal.js";
import { commandTable } from "../packages/cli/dist/main.js";
import { OptionTable } from "../packages/learner/dist/internal.js";
import { optionsPage } from "../scripts/options-page.js";

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
const BUILT_IN = new Set(["length", "name", "prototype", "constructor"]);

function membersOf(value) {
  const names = (start, end) => {
    const found = [];
    for (let owner = start; owner && !end.includes(owner); owner = Object.getPrototypeOf(owner)) {
      found.push(...Object.getOwnPropertyNames(owner).filter((name) => !BUILT_IN.has(name)));
    }
    return [...new Set(found)].sort();
  };
  if (!/^class\b/.test(String(value))) return [];
  const statics = names(value, [Function.prototype, Error]).map((name) => `static ${name}`);
  return [...statics, ...names(value.prototype, [Object.prototype, Error.prototype])];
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
