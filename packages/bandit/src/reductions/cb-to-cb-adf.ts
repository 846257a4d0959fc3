// `--cb N` and `--cb_explore N`: runs one line with N numbered actions as an event of `--cb_adf` or `--cb_explore_adf`.
// Each action gets the line's features, at weights of its own. The update is that of cb-adf.ts.
import type { Kind, Layer, Reduction, Stack, Task } from "@leveret/learner/internal";
import { NumberedLabels } from "../labels/cb-label.js";
import { Outcome } from "../labels/outcome.js";
import { isLegacy, refuseStrayOptions } from "../options/option-rules.js";
import { banditOptions } from "../options/options.js";
import type { Decision, Policy } from "../stack/policy.js";
import { CostRankingTask, ProbabilityTask } from "../tasks/adf-tasks.js";
import type { EventSource, Lines } from "../tasks/event-source.js";
import { COST_POLICY, EXPLORER, OWN_TASK } from "../tasks/kinds.js";
import { NumberedActionFeatures } from "./numbered-action-features.js";

const { cb, cbExplore, cbify } = banditOptions;
const LIST_IGNORED = "any action may be chosen, whichever the label lists; only --cb_force_legacy keeps to the list";

class CbToCbAdf<P extends Policy> implements EventSource {
  readonly labels: NumberedLabels;
  readonly multiline = false;
  readonly actions: NumberedActionFeatures<P>;
  readonly #count: number;
  readonly #stack: Stack;
  readonly #outcome = new Outcome();

  constructor(stack: Stack, kind: Kind<P>, count: number) {
    this.labels = new NumberedLabels(count);
    this.actions = new NumberedActionFeatures(stack, kind, count);
    this.#count = count;
    this.#stack = stack;
  }

  read(lines: Lines, decision: Decision): Outcome | undefined {
    const line = lines[0];
    const { listed, outcome } = line.label;
    if (listed.count > 1 && listed.count < this.#count) this.#stack.advise("action-list", LIST_IGNORED);
    this.actions.fill(line, decision);
    if (!line.labelled) return undefined;
    return this.#outcome.set(outcome.action - 1, outcome.cost, outcome.probability, line.weight);
  }
}

export const cbToCbAdf: Reduction<Layer & Task> = {
  name: "numbered-actions",
  options: [cbExplore, cb],
  provides: OWN_TASK,
  isOn(settings) {
    // This reduction is tested first, before any option is implied.
    refuseStrayOptions(settings);
    return (settings.has(cb) || settings.has(cbExplore)) && !settings.has(cbify) && !isLegacy(settings);
  },
  build(stack) {
    const { settings } = stack;
    const explored = settings.get(cbExplore);
    if (explored === undefined) {
      settings.imply(banditOptions.cbAdf);
      const events = new CbToCbAdf(stack, COST_POLICY, settings.get(cb) as number);
      return new CostRankingTask(events.actions.policy, stack, events);
    }
    settings.imply(banditOptions.cbExploreAdf);
    const events = new CbToCbAdf(stack, EXPLORER, explored);
    return new ProbabilityTask(events.actions.policy, stack, events);
  },
};
