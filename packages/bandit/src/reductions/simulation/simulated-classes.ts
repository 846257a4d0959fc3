import {
  CLASSIFIER,
  type Classifier,
  type ClassQuery,
  ClassSet,
  type CostPredictor,
  type CostQuery,
  CostTask,
  type Example,
  type ModelFields,
  type Reduction,
  type Stack,
} from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { banditOptions } from "../../options.js";
import { type Game, gameOf } from "./game.js";
import { Player } from "./player.js";

const { cbify, cbifyCs, flipLossSign } = banditOptions;

abstract class Simulation {
  readonly width: number;
  readonly classes: ClassSet;
  protected readonly player: Player;
  protected readonly game: Game;

  constructor(stack: Stack) {
    this.classes = new ClassSet(stack, cbify);
    // Actions always count from 1.
    this.classes.isSettled = true;
    this.player = new Player(stack);
    this.game = gameOf(stack, this.player, this.classes.count);
    this.width = this.game.width;
  }

  predict(query: ClassQuery | CostQuery): void {
    query.featureCount = this.game.play(query.example as Example);
    query.prediction = this.player.action + 1;
  }

  extraState(fields: ModelFields): void {
    this.player.extraState(fields);
  }
}

class ClassSimulation extends Simulation implements Classifier {
  readonly #sign: number;

  constructor(stack: Stack) {
    super(stack);
    this.#sign = stack.settings.get(flipLossSign) ? -1 : 1;
  }

  learn(query: ClassQuery): void {
    this.predict(query);
    const { costIfRight, costIfWrong } = this.player;
    this.game.pay(this.#sign * (query.prediction === query.label ? costIfRight : costIfWrong), query.weight);
  }
}

class CostSimulation extends Simulation implements CostPredictor {
  override predict(query: CostQuery): void {
    super.predict(query);
    // No class is scored.
    query.scores = grown(query.scores, query.costs.count);
  }

  learn(query: CostQuery): void {
    this.predict(query);
    const { classes, values, count } = query.costs;
    const place = classes.indexOf(query.prediction);
    // As in VW, a class that is not listed costs nothing.
    const cost = place >= 0 && place < count ? values[place] : 0;
    if (!Number.isNaN(cost)) this.game.pay(this.player.scaled(cost), query.weight);
  }
}

/** A class to a bandit's outcome: it guesses, and is told only whether it was right. */
export const simulatedClasses: Reduction<Classifier> = {
  name: "simulated-classes",
  options: [cbify],
  provides: CLASSIFIER,
  isOn: (settings) => settings.has(cbify) && !settings.has(cbifyCs),
  build: (stack) => new ClassSimulation(stack),
};

/** Costs by class to a bandit's outcome: it guesses, and is told only the cost of that guess. */
export const simulatedCosts: Reduction<CostPredictor> = {
  name: "simulated-costs",
  options: [cbify],
  provides: { name: "costs by class", task: (top, stack) => new CostTask(top, stack) },
  isOn: (settings) => settings.has(cbify) && settings.has(cbifyCs),
  build(stack) {
    stack.settings.refuseTogether(cbifyCs, flipLossSign);
    return new CostSimulation(stack);
  },
};
