// A program written against a release keeps working. Each folder of test/releases holds what one release offered.
// Those files are not snapshots: no command rewrites them, and a new export or flag needs no change to them.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { catalog } from "../packages/bandit/dist/internal.js";
import { OptionTable } from "../packages/learner/dist/internal.js";
import { exportedNames, flagNames } from "./support/public-names.js";
import { typeErrors, userProject } from "./support/type-checker.js";

/** The start of the SHA-256 of each release's files, so that a rename across the repository cannot change them. */
const CHECKSUMS = { "0159210": "608131fefc45b1a2" };

describe.each(readdirSync("test/releases"))("release %s", (release) => {
  const folder = resolve("test/releases", release);
  const linesOf = (name) => readFileSync(`${folder}/${name}`, "utf8").trimEnd().split("\n");
  const missing = (name, today) => linesOf(name).filter((line) => !today.includes(line));

  test("its files are unchanged", () => {
    const hash = createHash("sha256");
    for (const name of readdirSync(folder).sort()) hash.update(readFileSync(`${folder}/${name}`));
    expect(hash.digest("hex").slice(0, 16)).toBe(CHECKSUMS[release]);
  });

  test("every export, class member and stage parameter still exists", async () => {
    expect(missing("exports.txt", await exportedNames("."))).toEqual([]);
  });

  test("every flag still exists, with its short form and its value", () => {
    const commands = new Set(linesOf("flags.txt").map((line) => line.split(" -")[0]));
    const today = [...commands].flatMap((command) => flagNames(".", command));
    expect(missing("flags.txt", today)).toEqual([]);
  });

  test("every option of Learner still stands for the same flag", () => {
    const today = new OptionTable(catalog.options).options.map(({ name, flag }) => `${name} --${flag}`);
    expect(missing("options.txt", today)).toEqual([]);
  });

  test("its programs compile against today's declarations", () => {
    expect(typeErrors(userProject([folder]))).toBe("");
  });
});

test("the first release's program does not compile against declarations that break it", () => {
  const leveret = `
    import type * as built from "built/index";
    export * from "built/index";
    export declare function murmur3(key: "only this", seed?: number): number;
    export declare function hashNamespace(...given: Parameters<typeof built.hashNamespace>): "a string";
    export type RocOptions = Omit<built.RocOptions, "weightCol">;`;
  const program = resolve("test/releases/0159210/signatures.ts");
  const errors = typeErrors(userProject([program], { leveret, "leveret/tfjs": "export {};" }));
  expect(errors, "a narrower parameter").toMatch(/not assignable to parameter of type '"only this"'/);
  expect(errors, "another result").toMatch(/Type 'string' does not satisfy the expected type 'number'/);
  expect(errors, "a removed option").toMatch(/"weightCol".* does not satisfy the constraint/);
  expect(errors, "a removed export").toMatch(/Property 'loadKernels' does not exist/);
});
