import fc from "fast-check";
import { afterAll, test } from "vitest";
import { learners } from "../learners/active.js";
import { expectSameUse, leveret, outcomeOf, useWith } from "../support/differential.js";
import { cases } from "../support/learner-spec.js";
import { startNativeVw } from "./native-vw.js";

const native = startNativeVw();
afterAll(native.stop);

test.each(["active", "active-asking"])(
  "%s: native VW with our model predicts as we do with its model",
  async (name) => {
    const spec = learners[name];
    // The range of labels is what native's model lacks. With no label below 0, it is the default.
    const withoutNegatives = (lines) => lines.map((line) => line.replace(/^-1/, "0"));
    const drawnCases = cases(spec).map((drawn) => ({ ...drawn, first: withoutNegatives(drawn.first) }));
    await fc.assert(
      fc.asyncProperty(drawnCases, async (drawn) => {
        const [ours, theirs] = [await outcomeOf(leveret, spec, drawn), await outcomeOf(native.run, spec, drawn)];
        const expected = await useWith(native.run, spec, drawn, ours.model);
        expectSameUse(await useWith(leveret, spec, drawn, theirs.model), expected, "native's model");
        expectSameUse(await useWith(leveret, spec, drawn, ours.model), expected, "our own model");
      }),
      { numRuns: Number(process.env.RUNS ?? 6), endOnFailure: true },
    );
  },
);
