import type { Example, Stack } from "@leveret/learner/internal";
import { isLegacy } from "../../option-rules.js";
import { banditOptions, explorationOptions } from "../../options.js";
import { Outcome } from "../../outcome.js";
import { Decision, type Policy } from "../../policy.js";
import { EXPLORER } from "../../tasks/kinds.js";
import { ActionCopies } from "../action-copies.js";
import { Choice, type Chooser } from "../legacy/choice.js";
import { EXPLORING_CHOOSER } from "../legacy/numbered-explorers.js";
import type { Player } from "./player.js";

/** A bandit that plays on one line, whose classes are its actions. */
export interface Game {
  readonly width: number;
  /** Has the player draw an action, and returns the number of features to report. */
  play(example: Example): number;
  /** Learns what that action cost. */
  pay(cost: number, weight: number): void;
}

class CopiedGame implements Game {
  readonly width: number;
  readonly #player: Player;
  readonly #copies: ActionCopies<Policy>;
  readonly #decision: Decision;
  readonly #outcome = new Outcome();

  constructor(stack: Stack, player: Player, count: number) {
    const { settings } = stack;
    settings.refuseTogether(banditOptions.cbify, banditOptions.cb);
    settings.imply(banditOptions.cbExploreAdf);
    if (settings.has(explorationOptions.regcb) || settings.has(explorationOptions.squarecb)) player.implyRange(stack);
    this.#player = player;
    this.#copies = new ActionCopies(stack, EXPLORER, count);
    this.#decision = new Decision(stack);
    this.width = this.#copies.policy.width;
  }

  play(example: Example): number {
    const decision = this.#decision;
    this.#copies.fill(example, decision);
    decision.draws.begin();
    this.#copies.policy.predict(decision);
    this.#player.draw(decision.ranking, decision.draws);
    return example.features.count;
  }

  pay(cost: number, weight: number): void {
    const { action, probability } = this.#player;
    this.#copies.policy.update(this.#decision, this.#outcome.set(action, cost, probability, weight));
  }
}

class LegacyGame implements Game {
  readonly width: number;
  readonly #player: Player;
  readonly #chooser: Chooser;
  readonly #choice: Choice;
  readonly #outcome = new Outcome();

  constructor(stack: Stack, player: Player, count: number) {
    stack.settings.imply(banditOptions.cbExplore, String(count));
    this.#player = player;
    this.#chooser = stack.base(EXPLORING_CHOOSER);
    this.#choice = new Choice(stack);
    this.width = this.#chooser.width;
  }

  play(example: Example): number {
    const choice = this.#choice;
    choice.example = example;
    choice.draws.begin();
    this.#chooser.predict(choice);
    this.#player.draw(choice.probabilities, choice.draws);
    return choice.featureCount;
  }

  pay(cost: number, weight: number): void {
    const { action, probability } = this.#player;
    this.#chooser.update(this.#choice, this.#outcome.set(action + 1, cost, probability, weight));
  }
}

export function gameOf(stack: Stack, player: Player, count: number): Game {
  const { settings } = stack;
  const isCopied = !isLegacy(settings) || settings.has(banditOptions.cbExploreAdf);
  return isCopied ? new CopiedGame(stack, player, count) : new LegacyGame(stack, player, count);
}
