// `--ccb_explore_adf`, VW's conditional contextual bandit: one `--cb_explore_adf` decision for each slot in turn, among
// the actions that no earlier slot took. The slot's features and index join the shared features, and each slot is learnt
// from its own cost.
import { nameHashers } from "@leveret/hashing/internal";
import {
  CONSTANT_LETTER,
  DEFAULT_LETTER,
  type Example,
  Features,
  featureOptions,
  type Kind,
  type ModelFile,
  type Reduction,
  SLOT_LETTER,
  type Stack,
  versionNumber,
} from "@leveret/learner/internal";
import { DataError, OptionError } from "@leveret/runtime/internal";
import { Outcome } from "../labels/outcome.js";
import { banditOptions } from "../options/options.js";
import type { CcbLearner, CcbQuery, CcbSlot } from "../stack/ccb-query.js";
import { Decision, type Policy } from "../stack/policy.js";
import { hasOnlyConstant } from "../tasks/event-warnings.js";
import { EXPLORER } from "../tasks/kinds.js";
import { CcbTask } from "../tasks/slot-tasks.js";

const { ccbExploreAdf, noPredict, ccbNoSlotIndex } = banditOptions;
/** The letter, and the hash, of the namespace that holds a slot's index. */
export const SLOT_ID_LETTER = 140;
/** Every slot scores and ranks the actions that are left. */
const MAX_PAIRINGS = 2 ** 24;

class Ccb implements CcbLearner {
  readonly width: number;
  readonly #base: Policy;
  readonly #stack: Stack;
  readonly #predicts: boolean;
  readonly #addsSlotIds: boolean;
  /** Until there has been an event with several slots, or a slot with features, the model is a plain bandit's. */
  #hasSeenSlots = false;
  readonly #slotIdHashes: number[] = [];
  readonly #decision: Decision;
  readonly #outcome = new Outcome();
  /** What all actions share for the current slot. */
  readonly #context = new Features();
  /** The lines of the actions that are left for it, and their numbers in the event. */
  readonly #lines: Example[] = [];
  readonly #eventActions: number[] = [];
  /** By action: the last slot that it was allowed for, counted from 1; or -1 once it is used. */
  readonly #marks: number[] = [];

  constructor(stack: Stack) {
    const { settings } = stack;
    const method = settings.get(banditOptions.cbType) ?? "mtr";
    this.#predicts = !settings.get(noPredict);
    if (!this.#predicts && method !== "mtr")
      throw new OptionError(`--no_predict cannot be used with --cb_type ${method}`);
    settings.imply(banditOptions.cbExploreAdf);
    if (this.#predicts) settings.imply(banditOptions.cbSample);
    this.#base = stack.base(EXPLORER);
    this.width = this.#base.width;
    this.#stack = stack;
    this.#decision = new Decision(stack);
    this.#addsSlotIds = !settings.get(ccbNoSlotIndex);
  }

  fill(event: CcbQuery, learning: boolean): void {
    const { actions, slots, slotCount } = event;
    if (slotCount > actions.length) {
      throw new DataError(`the event has ${slotCount} slots, and only ${actions.length} actions to fill them`);
    }
    if (slotCount * actions.length > MAX_PAIRINGS) {
      throw new DataError(`${slotCount} slots and ${actions.length} actions make more than ${MAX_PAIRINGS} pairings`);
    }
    const decision = this.#decision;
    decision.random.begin();
    decision.weight = event.weight;
    decision.isInTraining = learning && this.#predicts;
    const hasSeenSlots =
      this.#hasSeenSlots || slotCount > 1 || (slotCount === 1 && !hasOnlyConstant(slots[0].line.features));
    event.hasSlotIds = hasSeenSlots && this.#addsSlotIds;
    this.#stack.model.expansion.interactions.crossAllWith(event.hasSlotIds ? SLOT_ID_LETTER : undefined);
    for (let action = 0; action < actions.length; action++) this.#marks[action] = event.crossedCounts[action] = 0;
    for (let position = 0; position < slotCount; position++) {
      this.#listActions(event, position);
      this.#decide(event, slots[position], learning);
    }
    if (decision.random.isLive) this.#hasSeenSlots = hasSeenSlots;
  }

  #listActions(event: CcbQuery, position: number): void {
    const { actions } = event;
    const { line, allowed } = event.slots[position];
    const marks = this.#marks;
    for (const action of allowed) if (action < actions.length && marks[action] >= 0) marks[action] = position + 1;
    let count = 0;
    for (let action = 0; action < actions.length; action++) {
      if (marks[action] < 0 || (allowed.length > 0 && marks[action] !== position + 1)) continue;
      this.#eventActions[count] = action;
      this.#lines[count++] = actions[action];
    }

    const context = this.#context;
    context.clear();
    if (event.shared) context.append(event.shared.features, CONSTANT_LETTER);
    const slotStart = context.endRun;
    context.append(line.features, CONSTANT_LETTER);
    // A slot's default namespace is kept apart from the others'.
    for (let run = slotStart; run < context.endRun; run++) {
      if (context.runLetters[run] === DEFAULT_LETTER) context.runLetters[run] = SLOT_LETTER;
    }
    if (event.hasSlotIds) this.#addSlotId(position);
    this.#decision.setLines(this.#lines, 0, count, line, context);
  }

  #addSlotId(position: number): void {
    const context = this.#context;
    if (position === this.#slotIdHashes.length) {
      const { settings } = this.#stack;
      const hasher = nameHashers[settings.get(featureOptions.hash)];
      this.#slotIdHashes.push(
        hasher.text(`index${position}`, hasher.text("_id", settings.get(featureOptions.hashSeed))),
      );
    }
    context.add(
      this.#slotIdHashes[position],
      1,
      context.names && { namespace: "_ccb_slot_index", name: `index${position}` },
    );
    context.closeRun(SLOT_ID_LETTER, SLOT_ID_LETTER);
  }

  #decide(event: CcbQuery, slot: CcbSlot, learning: boolean): void {
    const decision = this.#decision;
    const { ranking, featureCounts, count } = decision;
    const eventActions = this.#eventActions;
    slot.ranking.clear();
    slot.featureCount = slot.line.features.count;
    if (count === 0) return;

    const logged = learning ? slot.outcome : undefined;
    const taken = logged ? eventActions.indexOf(logged.action) : -1;
    if (!logged || taken < 0 || taken >= count) {
      this.#base.predict(decision);
    } else {
      this.#outcome.set(taken, logged.cost, logged.probability, event.weight);
      if (!this.#predicts) {
        this.#base.update(decision, this.#outcome);
        this.#marks[logged.action] = -1;
        return;
      }
      this.#base.learn(decision, this.#outcome);
    }
    for (let at = 0; at < count; at++) {
      slot.ranking.add(eventActions[ranking.actions[at]], ranking.scores[at]);
      event.crossedCounts[eventActions[at]] = featureCounts[at] - decision.own(at).count - this.#context.count;
    }
    slot.featureCount = decision.featureCount;
    this.#marks[slot.ranking.actions[0]] = -1;
  }

  state({ fields }: ModelFile): void {
    // A plain bandit's model may be loaded to go on with slots.
    const isStored = fields.version >= versionNumber(8, 9, 0) && this.#stack.settings.isInherited(ccbExploreAdf);
    if (fields.reading && !isStored) return;
    if (!fields.reading && fields.asText)
      fields.output.text(`CCB: has_seen_multi_slot_example = ${this.#hasSeenSlots}\n`);
    else this.#hasSeenSlots = fields.field("the mark of slots", "uint8", Number(this.#hasSeenSlots)) !== 0;
  }
}

export const CCB: Kind<CcbLearner> = { name: "slots", task: (top, stack) => new CcbTask(top, stack) };

export const ccb: Reduction<CcbLearner> = {
  name: "slots",
  options: [ccbExploreAdf],
  provides: CCB,
  build: (stack) => new Ccb(stack),
};
