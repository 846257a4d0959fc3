// Reductions that a browser bundle holds only if the page imports them. `new Learner` and `load` are synchronous and
// cannot fetch code, so the page passes them in.
import { described, OptionError } from "@leveret/runtime/internal";
import type { Settings } from "../options/settings.js";
import type { Catalog, OptionalReduction, Reduction } from "../stack/reduction.js";
import type { LearnerHooks } from "./hooks.js";

/** The second argument of a learner's constructor. */
export interface LearnerSetup extends LearnerHooks {
  /** Further reductions for a browser bundle, imported from `leveret/reductions`. Default none. */
  readonly reductions?: readonly OptionalReduction[];
}

/** The flags of each optional reduction. Every bundle has this list, so that an error can name the missing import. */
export const OPTIONAL_FLAGS: Readonly<Record<string, string>> = {
  // The learner package's.
  ftrl: "ftrl coin pistol ftrl_alpha ftrl_beta",
  lda: "lda lda_alpha lda_rho lda_D lda_epsilon minibatch math-mode",
  factorization: "rank lrqfa",
  labelTrees:
    "plt kary_tree threshold top_k log_multi swap_resistance no_progress recall_tree max_candidates max_depth bern_hyper node_only randomized_routing",
  kernelSvm: "ksvm kernel degree reprocess pool_size pool_greedy bandwidth",
  onlineBoosting: "boosting alg gamma",
  derivedFeatures:
    "stage_poly sched_exponent batch_sz batch_sz_no_doubling marginal initial_numerator initial_denominator decay compete update_before_learn unweighted_marginals interact",
  updateRules:
    "freegrad restart project radius fepsilon flipschitz_const baseline lr_multiplier global_only replay_b replay_b_count replay_m replay_m_count replay_c replay_c_count noop",

  // The bandit package's.
  cats: "bandwidth cats cats_pdf min_value max_value cbify_reg cb_discrete loss_option loss_report loss_01_ratio cats_tree tree_bandwidth sample_pdf cb_explore_pdf pmf_to_pdf get_pmf",
  automl:
    "automl default_lease priority_type priority_challengers interaction_type oracle_type automl_significance_level fixed_significance_level verbose_metrics debug_reversed_learn epsilon_decay model_count min_scope epsilon_decay_significance_level bonferroni_denominator constant_epsilon initial_epsilon min_champ_examples shift_model_bounds challenger_epsilon reward_as_cost tol_x opt_func",
  largeActionSpace:
    "large_action_space max_actions spanner_c action_cache_slack thread_pool_size block_size las_hint_explicit_simd",
  synthcover: "synthcover synthcoverpsi synthcoversize",
  rnd: "rnd rnd_alpha rnd_invlambda",
  cbDro: "cb_dro cb_dro_alpha cb_dro_tau cb_dro_wmax",
  warmCb:
    "warm_cb warm_cb_cs warm_start interaction warm_start_update interaction_update choices_lambda lambda_scheme sim_bandit corrupt_prob_warm_start corrupt_type_warm_start overwrite_label",
  multiworldTest: "multiworld_test learn exclude_eval",
  collectMetrics: "collect_metrics",
};

/** The catalog with those of `added` that it lacks. */
export function withReductions<Given extends Catalog>(catalog: Given, added: readonly OptionalReduction[] = []): Given {
  if (!Array.isArray(added) || !added.every((item) => item?.reductions)) {
    throw new OptionError(`reductions: expected a list of imports from leveret/reductions, got ${described(added)}`);
  }
  const known = catalog.optional ?? [];
  const missing = added.filter((item) => !known.includes(item));
  if (missing.length === 0) return catalog;
  const options = [...catalog.options, ...missing.flatMap((item) => item.options)];
  return { ...catalog, options, optional: [...known, ...missing] };
}

/**
 * The catalog's reductions from the top of the stack down, with the optional ones that have an option in `settings`.
 * Without `settings`, all of them.
 */
export function reductionsFor({ reductions, optional = [] }: Catalog, settings?: Settings): readonly Reduction[] {
  const ordered = [...reductions];
  const indexOf = (name: string): number => ordered.findIndex((reduction) => reduction.name === name);
  for (const item of optional) {
    const isWanted = item.options.some((group) => Object.values(group).some((option) => settings?.has(option) ?? true));
    for (const [reduction, ...below] of isWanted ? item.reductions() : []) {
      if (indexOf(reduction.name) >= 0) continue;
      const index = below.map(indexOf).find((found) => found >= 0);
      if (index === undefined) throw new OptionError(`${item.name} cannot be added to this learner; use Learner`);
      ordered.splice(index, 0, reduction);
    }
  }
  return ordered;
}
