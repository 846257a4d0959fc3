import {
  type CandidateLabel,
  candidateLabels,
  type Example,
  type ExampleWriter,
  type LabelType,
  type Layer,
  type ModelFields,
  type Output,
  type ProgressCells,
  type Reduction,
  type RunStats,
  type Stack,
  type Task,
  writeCandidates,
  writeTagAndNewline,
} from "@leveret/learner/internal";
import { DataError } from "@leveret/runtime/internal";
import { banditOptions } from "../../options.js";
import { Outcome } from "../../outcome.js";
import { Decision, type Policy } from "../../policy.js";
import { EXPLORER, TOPMOST } from "../../tasks/kinds.js";
import { Player } from "./player.js";

const MISNUMBERED =
  "--cbify_ldf takes the lines of an example to be numbered 1, 2, 3 and so on, and misprices any others";

type Lines = readonly Example<CandidateLabel>[];

class LineSimulation implements Layer, Task<CandidateLabel, number> {
  readonly width: number;
  readonly labels: LabelType<CandidateLabel> = candidateLabels;
  readonly multiline = true;
  readonly #stack: Stack;
  readonly #policy: Policy;
  readonly #player: Player;
  readonly #decision: Decision;
  readonly #outcome = new Outcome();
  /** Of the action that was drawn; NaN if it is not known. */
  #cost = Number.NaN;

  constructor(stack: Stack) {
    stack.settings.imply(banditOptions.cbExploreAdf);
    this.#stack = stack;
    this.#player = new Player(stack);
    this.#player.implyRange(stack);
    this.#policy = stack.base(EXPLORER);
    this.#decision = new Decision(stack);
    this.width = this.#policy.width;
  }

  write(writer: ExampleWriter, input: unknown, costs: unknown, importance: number): void {
    writeCandidates(writer, input, costs, importance, 1);
  }

  run(lines: Lines, learning: boolean): void {
    const decision = this.#decision;
    const player = this.#player;
    const first = this.#read(lines);
    decision.draws.begin();
    this.#policy.predict(decision);
    player.draw(decision.ranking, decision.draws);
    // As in VW, an action's number is its place, and one that no line claims costs nothing.
    this.#cost = lines[first].labelled ? 0 : Number.NaN;
    for (let at = lines.length - 1; at >= first; at--) {
      const { count, classes, values } = lines[at].label;
      if (count > 0 && classes[0] === player.action + 1) this.#cost = values[0];
    }
    if (!learning || Number.isNaN(this.#cost)) return;
    this.#outcome.set(player.action, player.scaled(this.#cost), player.probability, decision.weight);
    this.#policy.update(decision, this.#outcome);
  }

  /** Returns the place of the first action's line. */
  #read(lines: Lines): number {
    const decision = this.#decision;
    const first = Number(lines[0].label.isShared);
    decision.clear();
    for (let at = first; at < lines.length; at++) {
      const { features, label, labelled } = lines[at];
      if (label.isShared)
        throw new DataError("a shared line must be the first of its example; is a blank line missing?");
      decision.add(features, at - first, Number.NaN, 1, lines[at]);
      if (labelled && label.classes[0] !== decision.count) this.#stack.advise("line-numbers", MISNUMBERED);
    }
    if (decision.count === 0) throw new DataError("the example has a shared line and no actions");
    if (first === 1) decision.share(lines[0].features);
    decision.head = lines[0];
    decision.weight = lines[0].weight;
    return first;
  }

  record(lines: Lines, stats: RunStats): void {
    const { weight, count, featureCount } = this.#decision;
    const { action } = this.#player;
    const { t } = stats;
    const isOwnCost = lines[lines.length - count + action].label.classes[0] === action + 1;
    const labelled = !Number.isNaN(this.#cost);
    stats.add(false, labelled, labelled && isOwnCost ? this.#cost * weight : 0, weight, featureCount);
    // VW's clock, by which rates that are not adaptive fall, stands still for these examples.
    stats.t = t;
  }

  prediction(): number {
    return this.#player.action;
  }

  /** VW's row speaks of the first line alone. */
  progress(): ProgressCells {
    const label = Number.isNaN(this.#cost) ? "unknown" : "known";
    return { label, prediction: this.#player.action === 0 ? "1" : "0", features: this.#decision.featureCount };
  }

  writePrediction(lines: Lines, output: Output): void {
    const { count } = this.#decision;
    for (let action = 0; action < count; action++) {
      output.digits(action === this.#player.action ? action + 1 : 0);
      writeTagAndNewline(lines[lines.length - count + action], output);
    }
  }

  extraState(fields: ModelFields): void {
    this.#player.extraState(fields);
  }
}

/** Lines with a cost each to a bandit's outcome: it picks one, and is told only that cost. */
export const simulatedLines: Reduction<Layer & Task> = {
  name: "simulated-lines",
  options: [banditOptions.cbifyLdf],
  provides: TOPMOST,
  build: (stack) => new LineSimulation(stack),
};
