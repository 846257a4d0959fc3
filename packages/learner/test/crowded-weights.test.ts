import { expect, test } from "vitest";
import { Learner } from "../dist/index.js";

/** Classes in a scattered order, each with one feature of its own. */
const rowsOf = (classes, nameOf = (label) => `own${label}`) =>
  Array.from({ length: classes }, (_, at) => 1 + ((at * 37) % classes)).map((label) => `${label} | ${nameOf(label)}`);

async function warningsOf(flags, rows, learn = (learner) => learner.fit(rows)) {
  const warnings = [];
  await learn(new Learner(flags, { onWarning: (message) => warnings.push(message) }));
  return warnings.filter((message) => message.includes("too few"));
}

test("1,000 classes at 18 bits are warned of once, by fit and by learn", async () => {
  const rows = rowsOf(1000);
  const warning = [
    expect.stringMatching(/18 bits, divided among 1000 classes.* room for 256 features.*raise -b .* to 2\d/),
  ];
  expect(await warningsOf("--oaa 1000", rows)).toEqual(warning);
  expect(await warningsOf("--oaa 1000", rows, (learner) => rows.map((row) => learner.learn(row)))).toEqual(warning);
  expect(await warningsOf("--ect 1000", rows)).toHaveLength(1);
});

test("the bits that are advised give a good model, and no warning", async () => {
  const rows = rowsOf(200);
  const [warning] = await warningsOf("--oaa 200 -b 14", rows);
  const flags = `--oaa 200 -b ${/to (\d+) or more/.exec(warning)[1]}`;
  const errorRate = async (options) => {
    const learner = new Learner(`${options} --quiet --passes 3 --holdout_off`);
    await learner.fit(rows);
    return (await learner.test(rows)).averageLoss;
  };
  expect(await errorRate("--oaa 200 -b 14")).toBeGreaterThan(0.5);
  expect(await errorRate(flags)).toBeLessThan(0.05);
  expect(await warningsOf(flags, rows)).toEqual([]);
});

test("numbered features that fill the table without sharing are not warned of", async () => {
  expect(
    await warningsOf(
      "--oaa 1000",
      rowsOf(1000, (label) => label % 250),
    ),
  ).toEqual([]);
});
