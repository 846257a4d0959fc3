// The shared checks over every reduction, policy, optimizer and loss, as the files of test/learners describe them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Learner } from "../../dist/index.js";
import { catalog } from "../../packages/bandit/dist/internal.js";
import { Engine, reductionsFor, settingsFrom, tableOf } from "../../packages/learner/dist/internal.js";
import { Warnings } from "../../packages/runtime/dist/internal.js";
import { cases, specs } from "../support/learner-spec.js";
import { sharedChecks, withoutWebAssembly } from "../support/shared-checks.js";
import { expectFitEqualsLearn, learnerSubject, runsOf } from "./learner-subject.js";

describe.each(specs)("%s", (_name, spec) => {
  sharedChecks(
    cases(spec).map((drawn) => learnerSubject(spec, drawn)),
    runsOf(spec),
  );

  if (spec.learnsByPass) return;
  test("one pass of fit equals learning one example at a time", () =>
    fc.assert(
      fc.asyncProperty(cases(spec), (drawn) => expectFitEqualsLearn(spec, drawn)),
      { numRuns: runsOf(spec), endOnFailure: !process.env.SHRINK },
    ));
});

describe("the cases that the checks draw", () => {
  const engines = () =>
    specs
      .flatMap(([, spec]) => fc.sample(cases(spec), runsOf(spec)))
      .map(({ flags }) => settingsFrom(tableOf(catalog), flags.join(" ")))
      .map((settings) => new Engine(catalog, settings, { warnings: new Warnings(() => {}, false) }));

  test("reach every reduction of the catalog, and every loss", () => {
    const built = engines();
    const reached = new Set(built.flatMap(({ stack }) => stack.layers.map(({ reduction }) => reduction)));
    const missing = reductionsFor(catalog)
      .filter((reduction) => !reached.has(reduction))
      .map(({ name }) => name);
    expect(missing, "describe these in a file of test/learners").toEqual([]);
    const loss = tableOf(catalog).named("lossFunction");
    expect([...new Set(built.map(({ settings }) => settings.get(loss)))].sort()).toEqual([...loss.of].sort());
  });
});

test("the two sides of fast equals plain take different paths", async () => {
  expect(new Learner().execution.path).toBe("block");
  expect((await withoutWebAssembly(() => new Learner())).execution.path).toBe("plain");
});
