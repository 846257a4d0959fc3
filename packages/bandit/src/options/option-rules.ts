// Which bandit options need which others.
import { activeOptions, classOptions, type Option, type Settings, type Stack } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { banditOptions, explorationOptions } from "./options.js";

const { cb, cbExplore, cbAdf, cbExploreAdf, ccbExploreAdf, slates, cbify, cbifyLdf, exploreEval } = banditOptions;
const LEARNERS: readonly Option[] = [
  cbExploreAdf,
  cbAdf,
  cbExplore,
  cb,
  ccbExploreAdf,
  slates,
  cbify,
  cbifyLdf,
  exploreEval,
];
const EXPLORATION: readonly Option[] = Object.values(explorationOptions).filter(({ group }) => group === "Exploration");

/** Options, each list with the options that read them once all are implied. */
const READERS: readonly [readonly Option[], readonly Option[]][] = [
  [EXPLORATION, [cbExploreAdf, cbExplore]],
  [
    [explorationOptions.cover, explorationOptions.mellowness],
    [cbExploreAdf, cbExplore, activeOptions.activeCover, activeOptions.active],
  ],
  [[banditOptions.clipP, banditOptions.rankAll, banditOptions.noPredict], [cbAdf]],
  [[banditOptions.cbForceLegacy], [cb, cbExplore, cbify]],
  [[banditOptions.multiplier, banditOptions.targetRate], [exploreEval]],
  [[banditOptions.allSlotsLoss, banditOptions.ccbNoSlotIndex], [ccbExploreAdf]],
  [[banditOptions.cbifyCs, banditOptions.flipLossSign], [cbify]],
  [
    [banditOptions.loss0, banditOptions.loss1],
    [cbify, cbifyLdf],
  ],
];

/** Whether numbered actions have a regressor each. A model from before VW 8.11 says so only by its `--csoaa`. */
export function isLegacy(settings: Settings): boolean {
  return [banditOptions.cbForceLegacy, banditOptions.eval, classOptions.csoaa].some((option) => settings.has(option));
}

/** Fails on a bandit's option where there is no bandit, and on numbers of actions that disagree. */
export function refuseStrayOptions(settings: Settings): void {
  settings.refuseWithout(banditOptions.eval, cb);
  settings.refuseTogether(banditOptions.eval, cbExplore, cbify);
  if (!LEARNERS.some((learner) => settings.has(learner))) {
    for (const option of [...Object.values(banditOptions), ...Object.values(explorationOptions)]) {
      settings.refuseWithout(
        option,
        ...(READERS.find(([options]) => options.includes(option))?.[1] ?? [cbExploreAdf, cbAdf]),
      );
    }
    return;
  }
  const [one, ...rest] = [cbify, cbExplore, cb, classOptions.csoaa].filter((option) => settings.has(option));
  const other = rest.find((option) => settings.get(option) !== settings.get(one));
  if (other) {
    throw new OptionError(
      `--${one.flag} ${settings.get(one)} cannot be used with --${other.flag} ${settings.get(other)}`,
    );
  }
}

/** Warns of options that this bandit does not read. VW takes them silently, and so scripts have them. */
export function warnOfUnusedOptions(stack: Stack): void {
  const { settings } = stack;
  // An optional reduction, whose options are not known here.
  const isWarmStart = settings.entries("model").some(([{ flag }]) => flag === "warm_cb");
  for (const [options, readers] of READERS) {
    if (readers.some((reader) => settings.has(reader)) || (isWarmStart && readers.includes(cbifyLdf))) continue;
    const needed = readers.map(({ flag }) => `--${flag}`).join(" or ");
    for (const option of options.filter((candidate) => settings.has(candidate) && !settings.isInherited(candidate))) {
      stack.advise(`unread-${option.flag}`, `--${option.flag} has no effect without ${needed}`);
    }
  }
}
