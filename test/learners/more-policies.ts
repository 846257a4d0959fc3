import fc from "fast-check";
import { allOf, bits, decimal, features, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";
import { event } from "./bandits.js";

const base = allOf(
  bits,
  maybe("--sgd -l 0.05", "--coin", "--random_seed 5"),
  maybe("-q ab", "-q ua -q bc", "--cubic abc", "--noconstant", "-q aa --ignore_linear a", "-q ::"),
);
const methods = maybe("--cb_type ips", "--cb_type dr");
const ofEvents = (...flags: fc.Arbitrary<string[]>[]): LearnerSpec => ({
  flags: allOf(...flags, base),
  example: event,
  multiline: true,
  training: maybe("--passes 2 --holdout_off", "--predict_only_model"),
  repeated: only("--coin", "--target_rate"),
  share: 0.5,
});

/** Where two actions span equally well, the rounding of VW's linear algebra picks one. Values at random never tie. */
const denseAction = fc
  .array(fc.noBias(fc.integer({ min: -9999, max: 9999 })), { minLength: 14, maxLength: 14 })
  .map((values) => values.map((value, at) => `${["|a ", "|b "][at / 7] ?? ""}x${at}:${value / 10000}`).join(" "));
const manyActions = fc
  .tuple(features, fc.array(denseAction, { minLength: 9, maxLength: 9 }), fc.nat(9), decimal(-1, 1))
  .map(([shared, actions, taken, cost]) =>
    [`shared ${shared}`, ...actions.map((line, at) => `${at === taken ? `0:${cost}:0.2` : ""} ${line}`)].join("\n"),
  );

const action = fc.constantFrom("1", "2", "3");
/** Where a line lacks a namespace, native VW crosses that of an earlier line in its place. */
const labelled = (label: fc.Arbitrary<string>) =>
  fc.tuple(label, features).map((parts) => `${parts.join(" ")} | k |a k |ad k |b k |c k |user k`);

const warmStart = (flags: fc.Arbitrary<string[]>, label: fc.Arbitrary<string>): LearnerSpec => ({
  flags: allOf(
    flags,
    oneOf(
      "--cb_explore_adf --epsilon 0.2 --warm_start 4 --interaction 15",
      "--cb_explore_adf --epsilon 0.4 --warm_start 2",
    ),
    maybe("--choices_lambda 2", "--choices_lambda 5 --lambda_scheme 2", "--choices_lambda 4 --lambda_scheme 3"),
    maybe("--sim_bandit", "--loss0=-1 --loss1 0"),
    base,
  ),
  example: labelled(label),
  // Native VW would learn under -t if it were given these.
  training: oneOf("--warm_start_update --interaction_update", "--warm_start_update", "--interaction_update"),
  resuming: ["--warm_start_update", "--interaction_update"],
  repeated: only("--coin", "--warm_cb_cs", "--warm_start", "--interaction", "--choices_lambda", "--sim_bandit"),
  share: 0.5,
});

const evaluated = fc
  .tuple(action, decimal(-1, 1), fc.constantFrom("0.5", "0.2"), action, fc.option(action), features)
  .map(([taken, cost, chance, first, second, rest]) => {
    return `${taken}:${cost}:${chance} |p old:${first} ${second ? `new:${second}` : ""} ${rest}`;
  });

export const learners: Record<string, LearnerSpec> = {
  "cb-large-action-space": {
    ...ofEvents(
      oneOf("--cb_explore_adf --large_action_space"),
      oneOf("--max_actions 2", "--max_actions 4", "--max_actions 5 --spanner_c 1.1", "--max_actions 9"),
      maybe(
        "--squarecb",
        "--squarecb --gamma_scale 500",
        "--cb_type ips",
        "--softmax",
        "--explore_eval --target_rate 0.7",
      ),
    ),
    example: manyActions,
  },
  "cb-synthcover": ofEvents(
    oneOf("--cb_explore_adf --synthcover"),
    maybe("--synthcoversize 7", "--synthcoverpsi 1.5"),
    maybe("--epsilon 0.2"),
    methods,
  ),
  "cb-rnd": {
    ...ofEvents(
      oneOf("--cb_explore_adf --rnd 1", "--cb_explore_adf --rnd 3"),
      maybe("--rnd_alpha 0.5", "--rnd_invlambda 2"),
      maybe("--epsilon 0.2"),
      methods,
    ),
    // Native VW seeds the draw for a feature without a name by its whole hash, and any other by its weight's index.
    example: event.map((text) => text.replaceAll(" :", " unnamed:")),
  },
  "cb-dro": ofEvents(
    oneOf("--cb_adf --rank_all --cb_dro", "--cb_explore_adf --cb_dro", "--cb_explore_adf --softmax --cb_dro"),
    maybe("--cb_dro_alpha 0.3", "--cb_dro_tau 0.9", "--cb_dro_wmax 5"),
    methods,
  ),
  "cb-metrics": {
    ...ofEvents(oneOf("--cb_explore_adf --collect_metrics", "--cb_explore_adf --bag 2 --collect_metrics")),
    exempt: {
      "native predictions": "VW has no --collect_metrics; test/oracle/extra-metrics.test.ts compares the figures",
    },
  },
  "warm-cb": warmStart(
    allOf(
      oneOf("--warm_cb 3"),
      maybe(...[1, 2, 3].map((type) => `--corrupt_prob_warm_start 0.6 --corrupt_type_warm_start ${type}`)),
    ),
    action,
  ),
  "warm-cb-costs": warmStart(
    oneOf("--warm_cb 3 --warm_cb_cs"),
    fc
      .array(decimal(0, 1), { minLength: 3, maxLength: 3 })
      .map((costs) => costs.map((x, at) => `${at + 1}:${x}`).join(" ")),
  ),
  "multiworld-test": {
    flags: allOf(
      oneOf(
        "--multiworld_test p",
        "--multiworld_test p --learn 3",
        "--multiworld_test p --learn 3 --cb_type ips",
        "--multiworld_test p --learn 3 --cb_type dm",
      ),
      base,
    ),
    example: evaluated,
    repeated: only("--coin", "--learn"),
    share: 0.5,
  },
};
