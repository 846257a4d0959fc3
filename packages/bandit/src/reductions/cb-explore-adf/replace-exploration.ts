// `--replace_exploration`: another exploration algorithm over a trained bandit. Every algorithm stands on the same
// regression of cost, so each policy of the new one starts as the stored policy, or as the mean of a bag's.
import { type ConvertedStack, flagWords, type ModelConversion, type Settings } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { isLegacy } from "../../options/option-rules.js";
import { banditOptions, changeOptions, explorationOptions } from "../../options/options.js";
import { CbAdf } from "../cb-adf.js";
import { Explorer } from "./explorer.js";

const { cb, cbAdf, cbExplore, cbExploreAdf, cbify, cbSample, cbType } = banditOptions;
const { bag, cover, cbMinCost, cbMaxCost } = explorationOptions;
const EXPLORATION_OPTIONS = Object.values(explorationOptions);
/** In every layout that has one, the first policy's cost model is the regressor after it. */
const COST_MODEL = 1;

const cbAdfOf = ({ layers }: ConvertedStack): CbAdf | undefined =>
  layers.map(({ layer }) => layer).find((layer) => layer instanceof CbAdf);

/** How a bandit's regressors lie side by side. */
function layoutOf(settings: Settings) {
  const type = settings.get(cbType) ?? "mtr";
  const perPolicy = type === "dr" ? 2 : 1;
  const hasCostModel = type === "dr" || (settings.has(cover) && type === "mtr");
  return {
    flags: flagWords(settings.entries("model").filter(([option]) => option === bag || option === cover)).join(" "),
    hasCostModel,
    isCostModel: (regressor: number): boolean =>
      hasCostModel && (settings.has(cover) ? regressor : regressor % perPolicy) === COST_MODEL,
    /** The regressors that estimate cost without a bonus. */
    policies: Array.from({ length: settings.get(bag) ?? 1 }, (_, policy) => policy * perPolicy),
    perPolicy,
  };
}

export const replaceExploration: ModelConversion = {
  option: changeOptions.replaceExploration,
  newOptions: EXPLORATION_OPTIONS,

  convert(settings, given, stored) {
    const width = cbAdfOf(stored)?.ranker.width;
    if (width === undefined || isLegacy(settings) || (settings.has(cb) && !settings.has(cbExplore))) {
      throw new OptionError(
        "--replace_exploration needs a model that was trained with --cb_explore_adf, --cb_adf, --cb_explore, --cbify, --ccb_explore_adf or --slates, and without --cb_force_legacy",
      );
    }
    const from = layoutOf(settings);
    // The range of costs is a fact about the data, and outlasts the algorithm.
    for (const option of EXPLORATION_OPTIONS) {
      if (given.has(option) || (option !== cbMinCost && option !== cbMaxCost)) settings.delete(option);
    }
    for (const [option, words] of given.entries("model", "resume", "container", "never")) {
      if (EXPLORATION_OPTIONS.some((known) => known === option)) settings.add(option, words[0]);
    }
    // `--cb_adf` alone asks for no exploration, and so for the predicted costs.
    const explores = !given.has(cbAdf) || [cbExploreAdf, ...EXPLORATION_OPTIONS].some((option) => given.has(option));
    if (explores) settings.imply(cbExploreAdf);
    else for (const option of [cbExploreAdf, cbSample, cbMinCost, cbMaxCost]) settings.delete(option);

    const to = layoutOf(settings);
    if (to.flags === from.flags) return (submodel) => [submodel];
    if (settings.has(cbExplore) || settings.has(cbify)) {
      throw new OptionError(
        `--replace_exploration cannot change ${[from.flags, to.flags].filter(Boolean).join(" to ")} in a model of numbered actions, ` +
          "whose weights lie where the count of policies puts them; choose an algorithm without policies, or train a new model",
      );
    }
    return (submodel) => {
      const regressor = Math.floor(submodel / width);
      // One bag's policies go to another's as they are, so that they still disagree.
      const policy = Math.floor(regressor / to.perPolicy) % from.policies.length;
      const policies = settings.has(bag) ? [from.policies[policy]] : from.policies;
      const shift = to.isCostModel(regressor) && from.hasCostModel ? COST_MODEL : 0;
      return policies.map((source) => (source + shift) * width + (submodel % width));
    };
  },

  finish(changed, stored) {
    const explorer = changed.layers.map(({ layer }) => layer).find((layer) => layer instanceof Explorer);
    const events = Math.max(cbAdfOf(stored)?.eventCount ?? 0, Math.floor(stored.stats.t));
    explorer?.continueAfter(events, stored.settings);
  },
};
