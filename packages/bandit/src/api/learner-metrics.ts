import type { Engine } from "@leveret/learner/internal";
import { described } from "@leveret/runtime/internal";
import { type MetricGroup, metricGroups } from "../stack/metric-group.js";

export interface LearnerMetrics {
  [name: string]: number | string | LearnerMetrics;
}

function flattened({ counts, floats, texts, groups = {} }: MetricGroup): LearnerMetrics {
  const nested = Object.entries(groups).map(([name, group]) => [name, flattened(group)]);
  return { ...counts, ...floats, ...texts, ...Object.fromEntries(nested) };
}

/**
 * What a `Learner`'s reductions report, under the names that `--extra_metrics` gives them: the models of `automl`, the
 * rank that `largeActionSpace` found and, with `collectMetrics`, counts of a bandit's events.
 * Throws a `TypeError` if `learner` is not a `Learner`.
 */
export function learnerMetrics(learner: { save(): Uint8Array }): LearnerMetrics {
  const { engine } = Object(learner) as { engine?: Engine };
  if (!engine?.stack) throw new TypeError(`learnerMetrics takes a Learner, not ${described(learner)}`);
  return flattened({ groups: metricGroups(engine) });
}
