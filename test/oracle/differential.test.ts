import fc from "fast-check";
import { afterAll, test } from "vitest";
import { expectAgreement, expectSameUse, outcomeOf, useWith } from "../support/differential.js";
import { cases, specs } from "../support/learner-spec.js";
import { record } from "../support/recordings.js";
import { startNativeVw } from "./native-vw.js";

const RUNS = Number(process.env.RUNS ?? 5);
const native = startNativeVw();
afterAll(native.stop);

test.each(specs.filter(([, spec]) => !spec.exempt?.["native predictions"]))(
  "%s gives live native VW's predictions, and models pass both ways",
  async (name, spec) => {
    const outcomes = [];
    await fc.assert(
      fc.asyncProperty(cases(spec), async (drawn) => {
        const expected = await outcomeOf(native.run, spec, drawn);
        const model = await expectAgreement(spec, drawn, expected);
        if (!spec.exempt?.["native models"]) {
          expectSameUse(await useWith(native.run, spec, drawn, model), expected, "our model in native VW");
        }
        outcomes.push({ drawn, native: expected });
      }),
      { numRuns: Math.ceil(RUNS * (spec.share ?? 1)), endOnFailure: !process.env.SHRINK },
    );
    if (process.env.RECORD) record(name, outcomes.slice(0, Math.ceil(3 * (spec.share ?? 1))));
  },
);
