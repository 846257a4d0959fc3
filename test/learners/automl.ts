import { allOf, bits, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";
import { event, slotsEvent } from "./bandits.js";

/** Rewards from 0 to 1. Native VW takes an event without a label for one with the lowest float as its reward. */
const rewarded = event.filter((text) => /^0:/m.test(text)).map((text) => text.replace(/^0:-?/m, "0:-"));

const base = allOf(bits, maybe("--sgd -l 0.05", "--coin", "--random_seed 5"), maybe("--noconstant"));
const common = { multiline: true, share: 0.5, repeated: only("--coin", "--debug_reversed_learn") };

// Once it has loaded a model, native VW compares at the level 0.05 whatever the flags say. So these keep to that level.
const AUTOML_LEVEL = "--fixed_significance_level";
const DECAY_LEVEL = "--bonferroni_denominator 1";

/** Short leases, so that a few events replace challengers. */
const search = allOf(
  oneOf(AUTOML_LEVEL),
  oneOf("--automl 2", "--automl 3", "--automl 4"),
  oneOf("--default_lease 1", "--default_lease 3", "--default_lease 100"),
  maybe(
    "--oracle_type rand",
    "--oracle_type one_diff_inclusion",
    "--oracle_type qbase_cubic",
    "--oracle_type champdupe",
  ),
  maybe("--priority_type favor_popular_namespaces"),
  maybe("--priority_challengers 0", "--interaction_type cubic", "--debug_reversed_learn"),
);

export const learners: Record<string, LearnerSpec> = {
  automl: {
    ...common,
    flags: allOf(
      oneOf("--cb_adf --rank_all", "--cb_explore_adf", "--cb_explore_adf --squarecb", "--cb_explore_adf --bag 2"),
      search,
      base,
    ),
    example: rewarded,
  },
  "automl-slots": {
    ...common,
    flags: allOf(oneOf(`--ccb_explore_adf ${AUTOML_LEVEL}`), oneOf("--automl 2", "--automl 3 --default_lease 2"), base),
    example: slotsEvent,
  },
  "automl-champion": {
    ...common,
    // Native VW misplaces the champion's weights unless the number of models is a power of 2.
    flags: allOf(oneOf("--cb_explore_adf"), oneOf("--automl 2", "--automl 4", "--automl 2 --bag 2"), base),
    training: oneOf("--predict_only_model"),
    example: rewarded,
  },
  "epsilon-decay": {
    ...common,
    flags: allOf(
      oneOf(`--cb_explore_adf --epsilon_decay ${DECAY_LEVEL}`),
      oneOf("--model_count 1", "--model_count 2", "--model_count 4"),
      oneOf("--min_scope 1", "--min_scope 3", "--min_scope 2 --shift_model_bounds 2"),
      maybe("--constant_epsilon --epsilon 0.3", "--initial_epsilon 0.5", "--challenger_epsilon"),
      maybe("--squarecb", "--cb_type ips"),
      maybe("-q ab"),
      base,
    ),
    example: rewarded,
  },
};
