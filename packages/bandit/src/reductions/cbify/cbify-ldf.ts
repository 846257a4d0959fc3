// `--cbify_ldf`: runs a bandit on the examples of `--csoaa_ldf`. It samples one line, and learns only that line's cost.
// Bietti, Agarwal and Langford, "A Contextual Bandit Bake-off", 2021.

import {
  type CandidateLabel,
  candidateLabels,
  type Example,
  type ExampleWriter,
  firstActionLine,
  type LabelType,
  type Layer,
  type ModelFields,
  misplacedSharedLine,
  type Output,
  type ProgressCells,
  type Reduction,
  type RunStats,
  type Stack,
  type Task,
  writeCandidates,
  writeTagAndNewline,
} from "@leveret/learner/internal";
import { Outcome } from "../../labels/outcome.js";
import { banditOptions } from "../../options/options.js";
import { Decision, type Policy } from "../../stack/policy.js";
import { EventWarnings } from "../../tasks/event-warnings.js";
import { EXPLORER, OWN_TASK } from "../../tasks/kinds.js";
import { CbifySampler } from "./cbify-sampler.js";

const MISNUMBERED =
  "--cbify_ldf takes the lines of an example to be numbered 1, 2, 3 and so on, and gives any others the wrong cost";

type Lines = readonly Example<CandidateLabel>[];

class CbifyLdf implements Layer, Task<CandidateLabel, number> {
  readonly width: number;
  readonly labels: LabelType<CandidateLabel> = candidateLabels;
  readonly multiline = true;
  readonly #stack: Stack;
  readonly #policy: Policy;
  readonly #sampler: CbifySampler;
  readonly #decision: Decision;
  readonly #warnings: EventWarnings;
  readonly #outcome = new Outcome();
  /** Of the action that was drawn; NaN if it is not known. */
  #cost = Number.NaN;

  constructor(stack: Stack) {
    stack.settings.imply(banditOptions.cbExploreAdf);
    this.#stack = stack;
    this.#warnings = new EventWarnings(stack);
    this.#sampler = new CbifySampler(stack);
    this.#sampler.implyRange(stack);
    this.#policy = stack.base(EXPLORER);
    this.#decision = new Decision(stack);
    this.width = this.#policy.width;
  }

  write(writer: ExampleWriter, input: unknown, costs: unknown, importance: number): void {
    writeCandidates(writer, input, costs, importance, 1);
  }

  run(lines: Lines, learning: boolean): void {
    const decision = this.#decision;
    const sampler = this.#sampler;
    const first = this.#read(lines);
    decision.random.begin();
    this.#policy.predict(decision);
    sampler.draw(decision.ranking, decision.random);
    this.#warnings.checkActions(decision, lines);
    // As in VW, an action's number is its place, and a number that no line has costs nothing.
    this.#cost = lines[first].labelled ? 0 : Number.NaN;
    for (let at = lines.length - 1; at >= first; at--) {
      const { count, classes, values } = lines[at].label;
      if (count > 0 && classes[0] === sampler.action + 1) this.#cost = values[0];
    }
    if (!learning || Number.isNaN(this.#cost)) return;
    this.#outcome.set(sampler.action, sampler.scaled(this.#cost), sampler.probability, decision.weight);
    this.#policy.update(decision, this.#outcome);
  }

  /** Returns the place of the first action's line. */
  #read(lines: Lines): number {
    const decision = this.#decision;
    const first = firstActionLine(lines);
    for (let at = first; at < lines.length; at++) {
      const { label, labelled } = lines[at];
      if (label.isShared) throw misplacedSharedLine(lines[at]);
      if (labelled && label.classes[0] !== at - first + 1) this.#stack.advise("line-numbers", MISNUMBERED);
    }
    decision.setLines(lines, first, lines.length - first, lines[0], first ? lines[0].features : undefined);
    decision.weight = lines[0].weight;
    return first;
  }

  record(lines: Lines, stats: RunStats): void {
    const { weight, count, featureCount } = this.#decision;
    const { action } = this.#sampler;
    const { t } = stats;
    const isOwnCost = lines[lines.length - count + action].label.classes[0] === action + 1;
    const labelled = !Number.isNaN(this.#cost);
    stats.add(false, labelled, labelled && isOwnCost ? this.#cost * weight : 0, weight, featureCount);
    // As in VW, these examples do not advance t, by which non-adaptive learning rates decay.
    stats.t = t;
  }

  prediction(): number {
    return this.#sampler.action;
  }

  /** VW's row shows only the first line. */
  progress(): ProgressCells {
    const label = Number.isNaN(this.#cost) ? "unknown" : "known";
    return { label, prediction: this.#sampler.action === 0 ? "1" : "0", features: this.#decision.featureCount };
  }

  writePrediction(lines: Lines, output: Output): void {
    const { count } = this.#decision;
    for (let action = 0; action < count; action++) {
      output.digits(action === this.#sampler.action ? action + 1 : 0);
      writeTagAndNewline(lines[lines.length - count + action], output);
    }
  }

  extraState(fields: ModelFields): void {
    this.#sampler.extraState(fields);
  }
}

export const cbifyLdf: Reduction<Layer & Task> = {
  name: "simulated-lines",
  options: [banditOptions.cbifyLdf],
  provides: OWN_TASK,
  build: (stack) => new CbifyLdf(stack),
};
