// Imports run one way, as the table in docs/architecture.md says.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const rows = [
  ...readFileSync("docs/architecture.md", "utf8")
    .split("\n## ")[1]
    .matchAll(/^\| `(\w+)` .*\|(.*)\|$/gm),
];
const names = rows.map(([, name]) => name);
const allowed = rows.map(([, name, list], at) => [
  name,
  /any of the above/.test(list) ? names.slice(0, at) : (list.match(/\w+/g) ?? []),
]);

function importsOf(name) {
  const files = readdirSync(`packages/${name}/src`, { recursive: true }).filter((file) => file.endsWith(".ts"));
  return files.flatMap((file) => {
    const source = readFileSync(`packages/${name}/src/${file}`, "utf8");
    return [...source.matchAll(/(?:^(?:import|export|\}).* from |import\()"([^"\n]+)"/gm)].map(([, target]) => ({
      file,
      target,
    }));
  });
}

test("the table has every package, each after those that it may import", () => {
  expect([...names].sort()).toEqual(readdirSync("packages").sort());
  for (const [at, [, list]] of allowed.entries()) expect(names.slice(0, at)).toEqual(expect.arrayContaining(list));
});

test.each(allowed)("%s imports only what the table allows, and declares it", (name, list) => {
  const manifest = JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8"));
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const strays = importsOf(name).filter(({ file, target }) => {
    if (target.startsWith(".")) return target.split("../").length > file.split("/").length;
    const [, dependency, own] = /^(@leveret\/(\w+)|@[^/]+\/[^/]+|[^/]+)/.exec(target);
    return !target.startsWith("node:") && (!declared.includes(dependency) || (own && !list.includes(own)));
  });
  expect(strays).toEqual([]);
});
