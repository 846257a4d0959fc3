// What the built declarations say of every public name, and the reference that the build writes from them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { entryNames } from "../scripts/files.js";
import { publicApi } from "../scripts/public-api.js";

/** These accept every value of their arguments' types, or are called by Leveret and not by a program. */
const THROW_NOTHING = [
  ...["hashChain", "hashFeature", "hashInteraction", "hashNamespace", "showProgress"],
  ...["AllreduceError", "DataError", "FileError", "FitContext", "Schema", "SparkSession", "Table", "TableStream"].map(
    (name) => `${name}.constructor`,
  ),
  ...["DenseKernels.gram", "DenseKernels.product", "DenseKernels.quadraticForms", "EventLog.write"],
  ...["FitContext.warn", "Schema.has", "Table.filter", "TableStream.map"],
];

const api = publicApi();
const callables = api.flatMap((each) => [
  ...(each.kind === "function" ? [each] : []),
  ...each.members
    .filter(({ kind }) => kind !== "property")
    .map((member) => ({ ...member, name: `${member.owner || each.name}.${member.name}` })),
]);
const namesOf = (items) => [...new Set(items.map(({ name }) => name))].sort();

test("every class, function, constant and method has help", () => {
  expect(callables.length).toBeGreaterThan(500);
  expect(namesOf([...api.filter(({ kind }) => kind !== "type"), ...callables].filter(({ help }) => !help))).toEqual([]);
});

test("whatever takes arguments says what it throws", () => {
  const silent = callables.filter(({ takesArguments, help }) => takesArguments && !/throw|reject/i.test(help));
  expect(namesOf(silent)).toEqual(THROW_NOTHING.toSorted());
});

test("every member of a type of options has help", () => {
  const options = api
    .filter(({ name }) => /(Options|Hooks)$/.test(name))
    .flatMap(({ name, members }) => members.map((member) => ({ ...member, name: `${name}.${member.name}` })));
  expect(options.length).toBeGreaterThan(500);
  expect(namesOf(options.filter(({ help }) => !help))).toEqual([]);
});

test("the reference has every export, and each method's signature and help", async () => {
  const page = readFileSync("dist/api.md", "utf8");
  for (const entry of entryNames()) {
    const names = Object.keys(await import(`../dist/${entry}.js`));
    expect(names.filter((name) => !page.includes(`\n#### ${name}\n`))).toEqual([]);
  }
  expect(page).toMatch(
    /^- `reward\(eventId: string, value: number, .*\): boolean`: Says how well.*Throws a `DataError`/m,
  );
  expect(page).toMatch(/^- `learningRate\?: number`: Learning rate.*Default: `0\.5`/m);
});
