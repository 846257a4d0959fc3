import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { Learner, mergeModels } from "leveret";
import { expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";

const file = scratchFiles();
const leveret = (args: string[]) => spawnSync(process.execPath, ["bin/leveret.js", ...args], { encoding: "utf8" });

function modelOf(name: string, flags: string, line: string): string {
  const learner = new Learner(flags);
  learner.learn(line);
  return file(name, learner.save());
}

test("merge writes what mergeModels gives, and nothing if the models do not fit", () => {
  const models = [modelOf("north", "", "1 | oslo"), modelOf("south", "", "3 | rome")];
  expect(leveret(["merge", ...models, "-o", file("merged")]).status).toBe(0);
  expect(new Uint8Array(readFileSync(file("merged")))).toEqual(mergeModels(models.map((path) => readFileSync(path))));

  const { status, stderr } = leveret(["merge", models[0], modelOf("wide", "-b 20", "1 | x"), "-o", file("none")]);
  expect(status).toBe(1);
  expect(stderr).toContain(`only ${file("wide")} has -b 20`);
  expect(existsSync(file("none"))).toBe(false);
});
