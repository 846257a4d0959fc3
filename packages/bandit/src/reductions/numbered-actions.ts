import type { Kind, Layer, Reduction, Stack, Task } from "@leveret/learner/internal";
import { NumberedLabels } from "../labels/bandit-label.js";
import { isLegacy, refuseStrayOptions } from "../option-rules.js";
import { banditOptions } from "../options.js";
import { Outcome } from "../outcome.js";
import type { Decision, Policy } from "../policy.js";
import { CostRankingTask, ProbabilityTask } from "../tasks/decision-task.js";
import type { EventSource, Lines } from "../tasks/event-source.js";
import { COST_POLICY, EXPLORER, TOPMOST } from "../tasks/kinds.js";
import { ActionCopies } from "./action-copies.js";

const { cb, cbExplore, cbify } = banditOptions;
const LIST_UNREAD = "any action may be chosen, whichever the label lists; only --cb_force_legacy keeps to the list";

class NumberedEvents<P extends Policy> implements EventSource {
  readonly labels: NumberedLabels;
  readonly multiline = false;
  readonly copies: ActionCopies<P>;
  readonly #count: number;
  readonly #stack: Stack;
  readonly #outcome = new Outcome();

  constructor(stack: Stack, kind: Kind<P>, count: number) {
    this.labels = new NumberedLabels(count);
    this.copies = new ActionCopies(stack, kind, count);
    this.#count = count;
    this.#stack = stack;
  }

  read(lines: Lines, decision: Decision): Outcome | undefined {
    const line = lines[0];
    const { listed, outcome } = line.label;
    if (listed.count > 1 && listed.count < this.#count) this.#stack.advise("action-list", LIST_UNREAD);
    this.copies.fill(line, decision);
    if (!line.labelled) return undefined;
    return this.#outcome.set(outcome.action - 1, outcome.cost, outcome.probability, line.weight);
  }
}

/** One line with numbered actions to an event with a line for each. */
export const numberedActions: Reduction<Layer & Task> = {
  name: "numbered-actions",
  options: [cbExplore, cb],
  provides: TOPMOST,
  isOn(settings) {
    // This is the first of all to be asked, before any option is implied.
    refuseStrayOptions(settings);
    return (settings.has(cb) || settings.has(cbExplore)) && !settings.has(cbify) && !isLegacy(settings);
  },
  build(stack) {
    const { settings } = stack;
    const explored = settings.get(cbExplore);
    if (explored === undefined) {
      settings.imply(banditOptions.cbAdf);
      const events = new NumberedEvents(stack, COST_POLICY, settings.get(cb) as number);
      return new CostRankingTask(events.copies.policy, stack, events);
    }
    settings.imply(banditOptions.cbExploreAdf);
    const events = new NumberedEvents(stack, EXPLORER, explored);
    return new ProbabilityTask(events.copies.policy, stack, events);
  },
};
