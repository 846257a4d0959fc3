// Imports run one way, as the tables of packages and folders in docs/architecture.md say.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { circlesIn, foldersIn, importsIn, sourcesOf, upwardImports } from "./support/import-graph.js";

/** Each package in the table under a heading, with the last cell of its row. */
function tableUnder(heading: string): Map<string, string> {
  const [section] = readFileSync("docs/architecture.md", "utf8").split(`\n## ${heading}\n`)[1].split("\n## ");
  return new Map([...section.matchAll(/^\| `(\w+)` .*\|(.*)\|$/gm)].map(([, name, cell]) => [name, cell]));
}

const wordsIn = (cell = "") => cell.match(/[\w-]+/g) ?? [];
const [packages, folders] = [tableUnder("Packages"), tableUnder("Folders")];
const names = [...packages.keys()];

test("the table has every package", () => {
  expect([...names].sort()).toEqual(readdirSync("packages").sort());
});

describe.each(names)("%s", (name) => {
  const sources = sourcesOf(`packages/${name}/src`);
  const earlier = names.slice(0, names.indexOf(name));
  const allowed = /any of the above/.test(packages.get(name)) ? earlier : wordsIn(packages.get(name));

  test("imports only earlier packages that the table allows, and only what it declares", () => {
    expect(earlier).toEqual(expect.arrayContaining(allowed));
    const manifest = JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8"));
    const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    const strays = importsIn(sources).filter(({ target, isRelative }) => {
      if (isRelative) return target.startsWith("../");
      const [, dependency, own] = /^(@leveret\/(\w+)|@[^/]+\/[^/]+|[^/]+)/.exec(target);
      return !target.startsWith("node:") && (!declared.includes(dependency) || (own && !allowed.includes(own)));
    });
    expect(strays).toEqual([]);
  });

  test("has the folders of its row, each importing only later ones", () => {
    const order = wordsIn(folders.get(name));
    expect(foldersIn(sources).sort(), "the table of folders in docs/architecture.md").toEqual([...order].sort());
    expect(upwardImports(sources, order)).toEqual([]);
  });

  test("has no circle among files or folders", () => {
    expect(circlesIn(sources)).toEqual([]);
  });

  test("takes nothing from scripts/, in its build and tests either", () => {
    const all = sourcesOf(`packages/${name}`);
    expect(importsIn(all).filter(({ target }) => target.startsWith("../../scripts/"))).toEqual([]);
    expect(readFileSync(`packages/${name}/package.json`, "utf8")).not.toContain("../../scripts/");
  });

  test("names each export of its internal entries", () => {
    const starred = Object.keys(sources).filter(
      (file) => /^internal/.test(file) && /^export (type )?\*/m.test(sources[file]),
    );
    expect(starred).toEqual([]);
  });
});

describe("the check", () => {
  test.each([
    'import type { B } from "./b.js";',
    'import {\n  type B,\n} from "./b.js";',
    'export type { B } from "./b.js";',
    'import "./b.js";',
    'type B = import("./b.js").B;',
    'const b = await import(\n  "./b.js"\n);',
  ])("finds a circle through %j", (text) => {
    expect(circlesIn({ "a.ts": text, "b.ts": 'import { a } from "./a.js";' })).toEqual([
      ["a.ts imports b.ts", "b.ts imports a.ts"],
    ]);
  });

  test("finds a circle of folders whose files make none", () => {
    const sources = { "top/x/a.ts": 'import "../y/b.js";', "top/y/c.ts": 'import "../x/d.js";' };
    expect(circlesIn(sources)).toHaveLength(1);
  });

  test("finds an upward import, also through a file in no folder", () => {
    const sources = {
      "high/a.ts": 'import "../low/b.js";',
      "low/b.ts": 'import "../high/c.js";\nimport "../loose.js";',
      "loose.ts": 'import "./high/d.js";',
    };
    expect(upwardImports(sources, ["high", "low"])).toEqual([
      "low/b.ts imports high/c.ts",
      "low/b.ts imports high/d.ts through loose.ts",
    ]);
  });
});
