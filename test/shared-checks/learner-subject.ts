import fc from "fast-check";
import { expect } from "vitest";
import { Learner } from "../../dist/index.js";
import { only } from "../support/arbitraries.js";
import type { Case, LearnerSpec } from "../support/learner-spec.js";
import type { Subject } from "../support/shared-checks.js";

export const lenient = { onWarning() {} };

export const runsOf = (spec: LearnerSpec) => Math.ceil(Number(process.env.RUNS ?? 6) * (spec.share ?? 1));

/** The kernels have their own power function, exact only for the default exponent, and their own logarithm for `--rnd`. */
export const toleranceFor = (flags: string) => (/--power_t (?!0\.5\b)|--rnd /.test(flags) ? 1e-4 : undefined);

/** A `Learner` on a drawn case. It trains by `fit` and goes on by `learn`, so both blocks and single examples run. */
export function learnerSubject(spec: Partial<LearnerSpec>, drawn: Case, Class = Learner): Subject {
  const { first, second, training } = drawn;
  const flags = [...drawn.flags, ...(training[0] === "--passes" ? training : [])].join(" ");
  const runFlags = spec.learnsByPass ? only("--passes", "--holdout_off", "--holdout_period")(drawn.flags) : [];
  const asData = (examples) => examples.map((example) => (spec.multiline ? `${example}\n\n` : example));
  const [good] = second;
  const broken = spec.broken?.(good) ?? [`${good} broken:1,5`, `${good} huge:Infinity`];
  return {
    async train() {
      const learner = new Class(flags, lenient);
      await learner.fit(asData(first));
      return learner;
    },
    load: (bytes, strict) => Class.load(bytes, [...runFlags, ...(strict ? ["--strict_parse"] : [])].join(" "), lenient),
    async predict(learner) {
      const predictions = second.map((example) => learner.predict(example));
      const tested = [];
      const statistics = await learner.test(asData(second), { onPrediction: (prediction) => tested.push(prediction) });
      // Within one call of `test`, a learner that draws random numbers goes on drawing.
      expect(tested[0], "test and predict disagree").toEqual(predictions[0]);
      return { predictions, tested, statistics };
    },
    async learn(learner) {
      if (spec.learnsByPass) return (await learner.fit(asData(second))).averageLoss;
      return second.map((example) => learner.learn(example));
    },
    refusals: [
      ...[...broken, `${good}\n\n${good}`].map((bad) => (learner) => learner.learn(bad)),
      ...broken.map((bad) => (learner) => learner.predict(bad)),
      (learner) => learner.learn({ x: Number.NaN }, 1),
    ],
    fastTolerance: toleranceFor(flags),
    [fc.toStringMethod]: () => fc.stringify(drawn),
  };
}

/** `fit` sends blocks to the kernel, and `learn` single examples. */
export async function expectFitEqualsLearn(spec: Partial<LearnerSpec>, { flags, first }: Case) {
  const [inBlocks, oneByOne] = [new Learner(flags.join(" "), lenient), new Learner(flags.join(" "), lenient)];
  await inBlocks.fit(first.map((example) => (spec.multiline ? `${example}\n\n` : example)));
  for (const example of first) oneByOne.learn(example);
  expect(inBlocks.statistics).toEqual(oneByOne.statistics);
  expect(first.map((example) => inBlocks.predict(example))).toEqual(first.map((example) => oneByOne.predict(example)));
}
