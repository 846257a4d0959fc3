import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/scratch.js";
import { main } from "../dist/index.js";

describe("the command", () => {
  const folder = scratchFolder(afterAll);
  const run = async (line) =>
    expect(await main(`--quiet ${line}`.split(" ").map((word) => word.replace("@", `${folder}/`)))).toBe(0);
  const read = (name) => readFileSync(join(folder, name), "utf8").trimEnd().split("\n");
  writeFileSync(join(folder, "data"), "1 first| 1 262145 x:2\n0 | y\n");

  test("writes names, collisions and explanations", async () => {
    await run("-d @data --passes 3 --holdout_off -c --collisions @report --save @model");
    expect(read("report")).toEqual([
      "features = 5",
      "colliding at -b 18 = 2 (40.0%)",
      "shared weights = 1",
      '  1: "1" "262145"',
      "suggested: -b 19",
    ]);

    await run("-i @model --no_stdin --named_weights @weights --invert_hash @inverted");
    expect(
      read("weights")
        .map((line) => JSON.parse(line).feature)
        .sort(),
    ).toEqual(["1", "262145", "Constant", "x", "y"]);
    expect(read("inverted").filter((line) => /^(x|y):/.test(line))).toHaveLength(2);

    await run("-i @model -t -d @data --explain @why -r @raw");
    const [{ tag, explanations }] = read("why").map((line) => JSON.parse(line));
    expect(tag).toBe("first");
    expect(explanations[0].score).toBeCloseTo(Number.parseFloat(read("raw")[0]), 5);
  });

  test("learns only what a mask has", async () => {
    writeFileSync(join(folder, "few"), "1 | x\n");
    await run("-d @few -f @mask");
    await run("-d @data --feature_mask @mask --named_weights @masked");
    expect(
      read("masked")
        .map((line) => JSON.parse(line).feature)
        .sort(),
    ).toEqual(["Constant", "x"]);
  });
});
