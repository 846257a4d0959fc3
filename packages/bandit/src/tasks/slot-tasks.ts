import {
  Byte,
  type Example,
  formatGeneral,
  type LabelType,
  LineError,
  misplacedSharedLine,
  type Output,
  type ProgressCells,
  type RunStats,
  type Stack,
  type Task,
} from "@leveret/learner/internal";
import type { Complain } from "@leveret/runtime/internal";
import { ccbLabels, type SlotLabel, slatesLabels } from "../labels/slot-label.js";
import { writeSlateEvent, writeSlotsEvent } from "../labels/typed-events.js";
import { banditOptions } from "../options/options.js";
import { type CcbLearner, CcbQuery, type CcbSlot } from "../stack/ccb-query.js";
import { EventWarnings } from "./event-warnings.js";
import { LabelWarnings } from "./label-warnings.js";
import { type ActionProbability, actionProbabilities } from "./results.js";

const f32 = Math.fround;
const SHOWN_SLOTS = 2;

type Lines = readonly Example<SlotLabel>[];

abstract class SlotTask implements Task<SlotLabel, ActionProbability[][]> {
  abstract readonly labels: LabelType<SlotLabel>;
  readonly width: number;
  readonly multiline = true;
  protected readonly event = new CcbQuery();
  protected labelled = false;
  readonly #ccb: CcbLearner;
  readonly #warnings: EventWarnings;
  readonly #labelWarnings: LabelWarnings;

  constructor(ccb: CcbLearner, stack: Stack) {
    this.width = ccb.width;
    this.#ccb = ccb;
    this.#warnings = new EventWarnings(stack);
    this.#labelWarnings = new LabelWarnings(stack);
  }

  run(lines: Lines, learning: boolean): void {
    const { event } = this;
    event.clear();
    event.weight = lines[0].weight;
    for (const line of lines) {
      const { role, allowed, outcome } = line.label;
      if (role === "action") event.actions.push(line);
      else if (role === "slot") event.addSlot(line, allowed, line.labelled ? outcome : undefined);
      else if (line === lines[0]) event.shared = line;
      else throw misplacedSharedLine(line);
    }
    this.labelled = this.prepare();
    this.#ccb.fill(event, learning);
    if (event.shared && event.actions.length > 1 && event.slotCount > 0) {
      this.#warnings.checkContext(event.shared.features, event.actions[0].features);
    }
    this.#warnings.checkDistinct(event.actions);
    if (lines[0].heldOut) this.#warnings.noteHeldOut();
    for (let at = 0; learning && at < event.slotCount; at++) {
      const { outcome, line } = event.slots[at];
      // A slate's one cost is on its shared line, and every slot has a copy.
      if (outcome && this.labels === ccbLabels) this.#labelWarnings.checkCost(outcome.cost, line);
      else if (outcome && at === 0) this.#labelWarnings.checkCost(outcome.cost, lines[0]);
    }
  }

  /** Checks and completes the event's slots. Returns whether it is labelled. */
  protected abstract prepare(): boolean;
  protected abstract loss(): number;
  protected abstract labelCell(slot: CcbSlot): string;

  protected featureCount(): number {
    let sum = 0;
    for (let at = 0; at < this.event.slotCount; at++) sum += this.event.slots[at].featureCount;
    return sum;
  }

  protected get slots(): CcbSlot[] {
    return this.event.slots.slice(0, this.event.slotCount);
  }

  record(lines: Lines, stats: RunStats): void {
    const { labelled } = this;
    stats.add(lines[0].heldOut, labelled, labelled ? this.loss() : 0, this.event.weight, this.featureCount());
  }

  prediction(): ActionProbability[][] {
    return this.slots.map(({ ranking }) => actionProbabilities(ranking));
  }

  progress(): ProgressCells {
    const { slots } = this;
    const labels = slots.slice(0, SHOWN_SLOTS).map((slot) => this.labelCell(slot));
    return {
      label: (slots.length > SHOWN_SLOTS ? [...labels, "..."] : labels).join(),
      prediction: slots.map(({ ranking }) => (ranking.count > 0 ? ranking.actions[0] : "None")).join(),
      features: this.featureCount(),
    };
  }

  writePrediction(_lines: Lines, output: Output): void {
    for (let at = 0; at < this.event.slotCount; at++) {
      this.event.slots[at].ranking.write(output);
      output.byte(Byte.Newline);
    }
    output.byte(Byte.Newline);
  }
}

/** Slots that share a list of actions, and each have a cost of their own. */
export class CcbTask extends SlotTask {
  readonly labels: LabelType<SlotLabel> = ccbLabels;
  readonly write = writeSlotsEvent;
  readonly #complain: Complain;
  readonly #countsAllSlots: boolean;
  readonly #isSilent: boolean;

  constructor(ccb: CcbLearner, stack: Stack) {
    super(ccb, stack);
    this.#complain = stack.complain;
    this.#countsAllSlots = stack.settings.get(banditOptions.allSlotsLoss);
    this.#isSilent = stack.settings.get(banditOptions.noPredict) && stack.training;
  }

  protected prepare(): boolean {
    const { slots, slotCount, actions } = this.event;
    let labelled = false;
    for (let at = 0; at < slotCount; at++) {
      const { outcome, allowed } = slots[at];
      if (outcome && outcome.action >= actions.length) this.#complainOfAction(outcome.action);
      for (const action of allowed) if (action >= actions.length) this.#complainOfAction(action);
      labelled ||= outcome !== undefined;
    }
    return labelled;
  }

  #complainOfAction(action: number): void {
    const { length } = this.event.actions;
    this.#complain("slot-action", () => `a slot names action ${action}, but the ${length} actions count from 0`);
  }

  protected loss(): number {
    const { slots, slotCount, weight } = this.event;
    let loss = 0;
    for (let at = 0; at < (this.#countsAllSlots ? slotCount : 1); at++) {
      const { outcome, ranking } = slots[at];
      if (!outcome || ranking.count === 0) continue;
      loss = f32(loss + f32(f32(outcome.estimate(ranking.actions[0]) * ranking.scores[0]) * weight));
    }
    return loss;
  }

  protected labelCell({ outcome }: CcbSlot): string {
    return outcome ? `${outcome.action}:${formatGeneral(outcome.cost)}` : "?";
  }

  override record(lines: Lines, stats: RunStats): void {
    if (!this.#isSilent) super.record(lines, stats);
  }

  override writePrediction(lines: Lines, output: Output): void {
    if (!this.#isSilent) super.writePrediction(lines, output);
  }
}

/** Slots that have actions of their own, numbered from 0 within each, and one cost between them. */
export class SlatesTask extends SlotTask {
  readonly labels: LabelType<SlotLabel> = slatesLabels;
  readonly write = writeSlateEvent;
  /** For each slot, its actions among all those of the event. */
  readonly #slotActions: number[][] = [];
  /** For each action of the event, its number within its slot. */
  readonly #numbers: number[] = [];

  override run(lines: Lines, learning: boolean): void {
    super.run(lines, learning);
    for (let at = 0; at < this.event.slotCount; at++) {
      const { actions, count } = this.event.slots[at].ranking;
      for (let place = 0; place < count; place++) actions[place] = this.#numbers[actions[place]];
    }
  }

  protected prepare(): boolean {
    const { shared, actions, slots, slotCount } = this.event;
    const slotActions = this.#slotActions;
    while (slotActions.length < slotCount) slotActions.push([]);
    for (let at = 0; at < slotCount; at++) slotActions[at].length = 0;
    for (let action = 0; action < actions.length; action++) {
      const { slot } = actions[action].label;
      if (slot >= slotCount)
        throw new LineError(actions[action], `an action is for slot ${slot}, but the ${slotCount} slots count from 0`);
      this.#numbers[action] = slotActions[slot].push(action) - 1;
    }

    const cost = shared?.labelled ? shared.label.outcome.cost : Number.NaN;
    let labelled = !Number.isNaN(cost);
    for (let at = 0; at < slotCount; at++) {
      const { isFilled, outcome } = slots[at].line.label;
      const { length } = slotActions[at];
      if (length === 0) throw new LineError(slots[at].line, `slot ${at} of the slate has no actions`);
      if (!isFilled && !Number.isNaN(cost))
        throw new LineError(slots[at].line, `the slate has a cost, but slot ${at} has no action:probability`);
      if (isFilled && outcome.action >= length) {
        throw new LineError(
          slots[at].line,
          `slot ${at} names action ${outcome.action}, but its ${length} actions count from 0`,
        );
      }
      slots[at].allowed = slotActions[at];
      labelled &&= slots[at].line.labelled;
      if (isFilled) outcome.set(slotActions[at][outcome.action], cost, outcome.probability, 1);
    }
    for (let at = 0; at < slotCount && !labelled; at++) slots[at].outcome = undefined;
    return labelled;
  }

  /** The pseudoinverse estimate of Swaminathan et al., "Off-policy Evaluation for Slate Recommendation", 2017. */
  protected loss(): number {
    const { shared, slots, slotCount } = this.event;
    let ratios = 0;
    for (let at = 0; at < slotCount; at++) {
      ratios = f32(ratios + f32(slots[at].ranking.scores[0] / slots[at].line.label.outcome.probability));
    }
    return f32((shared?.label.outcome.cost ?? 0) * f32(ratios - (slotCount - 1)));
  }

  /** VW counts the shared line and the actions once more. */
  protected override featureCount(): number {
    const { shared, actions, crossedCounts, hasSlotIds } = this.event;
    let sum = super.featureCount() + (shared?.features.count ?? 0) + Number(hasSlotIds);
    for (let action = 0; action < actions.length; action++)
      sum += actions[action].features.count + crossedCounts[action];
    return sum;
  }

  protected labelCell({ line }: CcbSlot): string {
    return line.labelled ? String(this.#numbers[line.label.outcome.action]) : "?";
  }
}
