// The differential test's cases are short, and a confidence bound seldom replaces a model in them. Here it does.
import { afterAll, test } from "vitest";
import { expectAgreement, expectSameUse, outcomeOf, useWith } from "../support/differential.js";
import { tasteLog } from "../support/policy-logs.js";
import { startNativeVw } from "./native-vw.js";

const native = startNativeVw();
afterAll(native.stop);

// Once it has loaded a model, native VW compares at the level 0.05 whatever the flags say. These flags say the same.
const AUTOML = "--default_lease 150 --fixed_significance_level --automl";
const DECAY = "--epsilon_decay --bonferroni_denominator 1 -q ua --model_count";

test.each([
  `${AUTOML} 4 --oracle_type one_diff_inclusion`,
  `${AUTOML} 3 --oracle_type one_diff_inclusion --priority_challengers 0 --opt_func brentq`,
  `${DECAY} 4 --shift_model_bounds 20 --power_t 1 -l 2`,
  `${DECAY} 2 --min_scope 400 --challenger_epsilon --power_t 1 -l 2`,
])("%s replaces its models where native VW does", async (flags) => {
  const events = tasteLog(3000, { changeAt: 1000 });
  const spec = { multiline: true };
  const drawn = {
    flags: `--cb_explore_adf -b 14 ${flags}`.split(" "),
    training: [],
    first: events.slice(0, 2000),
    second: events.slice(2000),
  };
  const expected = await outcomeOf(native.run, spec, drawn);
  const model = await expectAgreement(spec, drawn, expected);
  expectSameUse(await useWith(native.run, spec, drawn, model), expected, "our model in native VW");
});
