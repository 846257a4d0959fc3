import fc from "fast-check";
import { allOf, bits, decimal, lines, maybe, oneOf, only, signs, weighted } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const rule = allOf(
  maybe(
    "--sgd -l 0.01",
    "--adaptive -l 0.3",
    "--normalized -l 0.1",
    "--invariant",
    "--adaptive --normalized",
    "--adaptive --invariant",
    "--normalized --invariant",
    "--adaptive --normalized --invariant",
    "-l 2",
    "--adax",
  ),
  maybe("--power_t 0", "--power_t 0.3", "--power_t 0.7", "--power_t 1"),
  maybe("--initial_t 4", "--l1 0.001", "--l2 0.01", "--l1 0.0005 --l2 0.001", "--sparse_l2 0.01", "--constant 0.5"),
);

const featureFlags = allOf(
  bits,
  maybe(
    "-q ab",
    "-q ba -q aa",
    "-q ::",
    "-q a:",
    "--cubic abc",
    "--cubic aba",
    "--interactions :::",
    "--interactions aabu -q \\x20a",
    "-q :: --leave_duplicate_interactions",
    "-q aa --cubic bbc --permutations",
    "--cubic a::",
    "--experimental_full_name_interactions user|ad",
    "--experimental_full_name_interactions b|b|ad",
    "--experimental_full_name_interactions :|:",
  ),
  maybe("--ngram 2", "--ngram 3 --skips 1", "--ngram a2 --skips a2", "--ignore b", "--keep ab", "--ignore_linear a"),
  maybe("--hash all", "--hash_seed 77", "--noconstant"),
);

const training = maybe(
  "--passes 3 --holdout_off",
  "--passes 6 --holdout_period 2 --early_terminate 2",
  "--passes 2 --decay_learning_rate 0.8 --holdout_after 4",
  "--examples 5",
  "--predict_only_model",
);

const repeated = only(
  "--loss_function",
  "--quantile_tau",
  "--expectile_q",
  "--logistic_min",
  "--permutations",
  "--leave_duplicate_interactions",
  "--l1",
  "--l2",
  "--adax",
);

// VW's cache forgets the names of namespaces, so that from the second pass on it silently drops these interactions.
const avoid = ({ flags, training }) =>
  flags.includes("--experimental_full_name_interactions") && training.includes("--passes");

const spec = (loss, label): LearnerSpec => ({
  flags: allOf(loss, rule, featureFlags),
  example: lines(weighted(label)),
  training,
  repeated,
  avoid,
  share: 3,
});

export const learners = {
  squared: spec(oneOf("", "", "--loss_function classic", "--min_prediction -1 --max_prediction 2"), decimal(-2, 4)),
  logistic: spec(
    allOf(oneOf("--loss_function logistic"), oneOf("", "--link logistic", "--link glf1", "--binary")),
    signs,
  ),
  "logistic-soft": spec(oneOf("--loss_function logistic --logistic_min 0"), fc.constantFrom("0", "1", "0.25")),
  hinge: spec(oneOf("--loss_function hinge", "--loss_function hinge --binary"), signs),
  quantile: spec(oneOf("--loss_function quantile", "--loss_function quantile --quantile_tau 0.8"), decimal(-2, 4)),
  expectile: spec(oneOf("--loss_function expectile --expectile_q 0.2"), decimal(-2, 4)),
  poisson: spec(
    oneOf("--loss_function poisson", "--loss_function poisson --link poisson"),
    fc.constantFrom("0", "1", "2", "5"),
  ),
};
