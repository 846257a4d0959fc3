// What must hold for every learner, whatever it predicts.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataError, Learner } from "../dist/index.js";
import { cases, specs } from "./support/learner-spec.js";

const lenient = { onWarning() {} };
const expectSameBytes = (a, b) => expect(Buffer.compare(a, b), "saved models differ").toBe(0);
const learnAll = (learner, examples) => examples.map((example) => learner.learn(example));

/** A learner that has seen the first examples: one by one, or in passes if its flags ask for them. */
async function trained({ flags, first }, spec) {
  const learner = new Learner(flags.join(" "), lenient);
  if (flags.includes("--passes"))
    await learner.fit(first.map((example) => (spec.multiline ? `${example}\n\n` : example)));
  else learnAll(learner, first);
  return learner;
}

const checks = {
  async "save and load"(drawn, spec) {
    const learner = await trained(drawn, spec);
    const copy = Learner.load(learner.save(), {}, lenient);
    expectSameBytes(copy.save(), learner.save());
    for (const example of drawn.second) expect(copy.predict(example)).toEqual(learner.predict(example));
  },

  async resume(drawn, spec) {
    const uninterrupted = await trained(drawn, spec);
    const resumed = Learner.load(uninterrupted.save(), {}, lenient);
    expect(learnAll(resumed, drawn.second)).toEqual(learnAll(uninterrupted, drawn.second));
    expectSameBytes(resumed.save(), uninterrupted.save());
  },

  async "predict changes nothing"(drawn, spec) {
    const [asked, untouched] = [await trained(drawn, spec), await trained(drawn, spec)];
    for (const example of drawn.second) asked.predict(example);
    expectSameBytes(asked.save(), untouched.save());
    expect(learnAll(asked, drawn.second)).toEqual(learnAll(untouched, drawn.second));
  },

  async seed(drawn, spec) {
    const flags = drawn.flags.includes("--random_seed") ? drawn.flags : [...drawn.flags, "--random_seed", "7"];
    const [one, other] = [await trained({ ...drawn, flags }, spec), await trained({ ...drawn, flags }, spec)];
    expectSameBytes(one.save(), other.save());
  },

  async refusal(drawn, spec) {
    const saved = (await trained(drawn, spec)).save();
    const strict = Learner.load(saved, { quiet: true });
    const before = strict.save();
    const [good] = drawn.second;
    const broken = spec.broken?.(good) ?? [`${good} broken:1,5`, `${good} huge:Infinity`];
    for (const bad of [...broken, `${good}\n\n${good}`]) {
      expect(() => strict.learn(bad)).toThrow(DataError);
    }
    expectSameBytes(strict.save(), before);
  },
};

describe.each(specs)("%s", (_name, spec) => {
  test.each(Object.keys(checks).filter((check) => !spec.exempt?.[check]))("%s", async (check) => {
    const numRuns = Math.ceil(Number(process.env.RUNS ?? 6) * (spec.share ?? 1));
    await fc.assert(
      fc.asyncProperty(cases(spec), (drawn) => checks[check](drawn, spec)),
      { numRuns },
    );
  });
});
