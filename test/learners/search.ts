import fc from "fast-check";
import { allOf, bits, features, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const policies = allOf(
  // The default of 1e-10 would leave every step to the oracle.
  oneOf("", "--search_alpha 0.01", "--search_alpha 0.05", "--search_alpha 0.3"),
  maybe("--search_rollin learn", "--search_rollin ref", "--search_rollin mix_per_roll"),
  oneOf("", "", "--search_rollout learn", "--search_rollout ref", "--search_rollout mix", "--search_rollout none"),
  maybe("--search_rollout_num_steps 2", "--search_no_caching", "--search_linear_ordering"),
  maybe("--search_subsample_time 0.5", "--search_subsample_time 2", "--search_perturb_oracle 0.3"),
);

const context = allOf(
  bits,
  maybe(
    "--search_history_length 0",
    "--search_history_length 3",
    "--search_history_length 2 --search_max_bias_ngram_length 2",
  ),
  maybe("--search_max_quad_ngram_length 1", "--search_condition_feature_value 0.5"),
  maybe("--search_neighbor_features -1:a,1:b", "--search_neighbor_features +2,-2:u"),
  maybe("-q ab", "-q ::", "--sgd -l 0.05", "--invariant -l 0.1", "--noconstant"),
);

/** Lines with these classes, or now and then with none. */
const linesOf = (classes: fc.Arbitrary<number[]>) =>
  fc
    .tuple(classes, fc.array(features, { minLength: 6, maxLength: 6 }), fc.noBias(fc.nat(9)))
    .map(([labels, bodies, draw]) =>
      labels.map((label, at) => `${draw > 0 ? label : ""} ${draw === 1 ? "'note " : ""}${bodies[at]}`).join("\n"),
    );

const classesUpTo = (max: number) => fc.array(fc.noBias(fc.integer({ min: 1, max })), { minLength: 1, maxLength: 6 });

const spec = (task: fc.Arbitrary<string[]>, classes: number, share: number): LearnerSpec => ({
  flags: allOf(task, policies, context),
  example: linesOf(classesUpTo(classes)),
  multiline: true,
  training: maybe("--passes 2 --holdout_off", "--passes 3 --holdout_period 3", "--predict_only_model"),
  repeated: only("--search_span_bilou", "--search_alpha", "--search_rollin", "--search_rollout", "--cost", "--max"),
  share,
});

const sequence = "--search 4 --search_task sequence";
const spans = "--search 5 --search_task sequencespan";
const argmax = "--search 2 --search_task argmax";

export const learners: Record<string, LearnerSpec> = {
  "search-sequence": spec(oneOf(sequence), 4, 1),
  "search-spans": spec(oneOf(spans, `${spans} --search_span_bilou`), 5, 1),
  "search-argmax": spec(oneOf(argmax, `${argmax} --cost 3 --negative_weight 2`, `${argmax} --max`), 2, 0.5),
  "search-series": {
    ...spec(oneOf(`${sequence} --search_interpolation policy`), 4, 0.5),
    training: oneOf("--passes 3 --holdout_off", "--passes 4 --holdout_off --search_passes_per_policy 2"),
    exempt: { "native models": "VW's format forgets how many policies there are, so VW cannot read these back itself" },
  },
};
