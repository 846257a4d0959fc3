// Which models are tried. Sizes decide, and never the clock, so that a seed always gives the same model.
import { momentsOf } from "./basis.js";
import { boostedCandidate } from "./boosted.js";
import type { Candidate, Problem } from "./candidate.js";
import { extraTreesCandidate } from "./extra-trees.js";
import { linearCandidate } from "./linear.js";
import { liveCandidate } from "./live.js";
import { textCandidate } from "./text.js";

/** Rows times slots times scores, over all folds. */
const MAX_LIVE_WORK = 400_000;
const MAX_SPLINE_WORK = 2_000_000;
/** A text costs the online model about as much as this many other columns. */
const SLOTS_PER_TEXT = 30;
const MAX_FOREST_ROWS = 20_000;
const MAX_SPLINE_SLOTS = 300;
const MIN_WIDE_SLOTS = 30;
const SKEWED_LABEL = 0.75;

export function chooseCandidates(problem: Problem): Candidate[] {
  const { encoder, table, target, split, isOnline } = problem;
  const texts = encoder.features.filter(({ kind }) => kind === "text").length;
  const text = texts > 0 ? [textCandidate] : [];
  if (isOnline) return [...text, liveCandidate];

  const work = table.numRows * encoder.numSlots * target.prior.length * split.folds.length;
  const hasSplines = encoder.numSlots <= MAX_SPLINE_SLOTS && encoder.numLevels.includes(0) && work <= MAX_SPLINE_WORK;
  const isWide = encoder.numSlots >= Math.max(MIN_WIDE_SLOTS, table.numRows / 10);
  const isSkewed = target.numClasses === 0 && target.min >= 0 && momentsOf(problem.labels).skew > SKEWED_LABEL;
  const liveWork = (work / encoder.numSlots) * (encoder.features.length + SLOTS_PER_TEXT * texts);
  const live = liveWork <= MAX_LIVE_WORK ? [liveCandidate] : [];
  if (texts === encoder.features.length) return [...text, ...live];
  return [
    ...text,
    ...(table.numRows <= MAX_FOREST_ROWS ? [extraTreesCandidate] : []),
    boostedCandidate,
    linearCandidate("linear", {}),
    ...(isWide ? [linearCandidate("linear, few columns", { isScreened: true })] : []),
    ...(hasSplines ? [linearCandidate("additive splines", { hasSplines })] : []),
    ...(isSkewed ? [linearCandidate("log-linear", { hasSplines, isLog: true })] : []),
    ...live,
  ];
}
