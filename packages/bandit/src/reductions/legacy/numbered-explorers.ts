import {
  CostQuery,
  type Kind,
  type ModelFields,
  type ModelFile,
  type Reduction,
  type Stack,
  versionNumber,
} from "@leveret/learner/internal";
import { fillEvenly } from "../../distributions.js";
import { isLegacy } from "../../option-rules.js";
import { banditOptions, explorationOptions } from "../../options.js";
import type { Outcome } from "../../outcome.js";
import { Coverage } from "../exploration/coverage.js";
import { USUAL_EPSILON } from "../exploration/epsilon-greedy.js";
import { checkExploration } from "../exploration/explorer.js";
import type { CheapestChooser, Choice, Chooser } from "./choice.js";
import { ExploringChoiceTask } from "./choice-tasks.js";
import { CHEAPEST_CHOOSER } from "./numbered-costs.js";
import { NumberedGuesser } from "./numbered-guesser.js";

const f32 = Math.fround;
const { epsilon, first, bag, cover, psi, noUnif, softmax, squarecb, regcb, regcbopt } = explorationOptions;

abstract class NumberedExplorer implements Chooser {
  readonly width: number;
  readonly count: number;
  protected readonly base: CheapestChooser;
  /** Only the cover counts its events, but every model has the field. */
  protected events = 0;

  constructor(stack: Stack, copies = 1) {
    this.base = stack.base(CHEAPEST_CHOOSER, copies);
    this.width = copies * this.base.width;
    this.count = this.base.count;
  }

  abstract predict(choice: Choice): void;

  update(choice: Choice, outcome: Outcome): void {
    this.base.update(choice, outcome);
  }

  guess(_action: number): number {
    return 0;
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 9, 0)) return;
    this.events = fields.field("cb cover storing example counter:  = ", "uint64", this.events);
  }
}

class Greedy extends NumberedExplorer {
  readonly #epsilon: number;

  constructor(stack: Stack) {
    checkExploration(stack, [], [epsilon]);
    super(stack);
    this.#epsilon = stack.settings.get(epsilon) ?? USUAL_EPSILON;
  }

  predict(choice: Choice): void {
    this.base.predict(choice);
    fillEvenly(choice.probabilities, this.count, this.#epsilon / this.count);
    choice.probabilities.scores[choice.prediction - 1] += f32(1 - this.#epsilon);
  }
}

/** As in VW, a prediction and an update each use up one turn. */
class First extends NumberedExplorer {
  #turnsLeft: number;

  constructor(stack: Stack) {
    checkExploration(stack, [first], []);
    super(stack);
    this.#turnsLeft = stack.settings.get(first) ?? 0;
  }

  predict(choice: Choice): void {
    this.base.predict(choice);
    fillEvenly(choice.probabilities, this.count, this.#turnsLeft > 0 ? 1 / this.count : 0);
    if (this.#turnsLeft === 0) choice.probabilities.scores[choice.prediction - 1] = 1;
    else if (choice.draws.isLive) this.#turnsLeft--;
  }

  override update(choice: Choice, outcome: Outcome): void {
    if (outcome.probability < 1) this.base.update(choice, outcome);
    if (this.#turnsLeft > 0) this.#turnsLeft--;
  }

  extraState(fields: ModelFields): void {
    this.#turnsLeft = fields.field("", "uint64", this.#turnsLeft);
  }
}

class Bag extends NumberedExplorer {
  constructor(stack: Stack) {
    checkExploration(stack, [bag], []);
    super(stack, stack.settings.get(bag));
  }

  predict(choice: Choice): void {
    fillEvenly(choice.probabilities, this.count, 0);
    for (let offset = 0; offset < this.width; offset += this.base.width) {
      // VW draws here too, and later draws depend on it.
      choice.draws.random.next();
      this.base.predict(choice, offset);
      choice.probabilities.scores[choice.prediction - 1] += f32(this.base.width / this.width);
    }
  }

  override update(choice: Choice, outcome: Outcome): void {
    for (let offset = 0; offset < this.width; offset += this.base.width) {
      for (let times = choice.draws.random.poisson(); times > 0; times--) this.base.update(choice, outcome, offset);
    }
  }
}

class Cover extends NumberedExplorer {
  readonly #coverage: Coverage;
  readonly #guesser: NumberedGuesser;
  readonly #query = new CostQuery();
  /** Each policy's latest choice, from 0. */
  readonly #choices: Uint32Array;

  constructor(stack: Stack) {
    checkExploration(stack, [cover], [epsilon, psi, noUnif]);
    const coverage = new Coverage(stack.settings);
    super(stack, coverage.size + 1);
    this.#coverage = coverage;
    this.#guesser = new NumberedGuesser(this.base.classifier, stack);
    this.#choices = new Uint32Array(coverage.size);
  }

  predict(choice: Choice): void {
    const coverage = this.#coverage;
    coverage.start(this.count, this.events);
    for (let policy = 0; policy < coverage.size; policy++) {
      const query = this.#ask(choice, policy);
      this.base.classifier.predict(query);
      this.#choices[policy] = query.prediction - 1;
      coverage.vote(query.prediction - 1, coverage.share);
    }
    choice.probabilities.copy(coverage.finish());
    choice.featureCount = this.#query.featureCount;
  }

  override update(choice: Choice, outcome: Outcome): void {
    const { classifier } = this.base;
    const coverage = this.#coverage;
    this.base.update(choice, outcome);
    this.#guesser.run(choice, classifier.width);
    coverage.start(this.count, this.events++);
    for (let policy = 1; policy < coverage.size; policy++) {
      coverage.vote(this.#choices[policy - 1], coverage.share);
      const query = this.#ask(choice, policy);
      for (let action = 1; action <= this.count; action++) {
        query.costs.add(action, f32(outcome.estimate(action, this.guess(action)) - coverage.bonus(action - 1)) + 1);
      }
      query.weight = outcome.weight;
      classifier.learn(query);
    }
  }

  override guess(action: number): number {
    return this.#guesser.guess(action);
  }

  /** The guesses stand between the first policy and the rest. */
  #ask({ example }: Choice, policy: number): CostQuery {
    const query = this.#query;
    query.example = example;
    query.features = example.features;
    query.offset = policy === 0 ? 0 : (policy + 1) * this.base.classifier.width;
    query.costs.clear();
    return query;
  }
}

export const EXPLORING_CHOOSER: Kind<Chooser> = {
  name: "numbered actions by probability",
  task: (top, stack) => new ExploringChoiceTask(top, stack),
};

/** The cheapest of numbered actions to a probability for each. */
export const numberedExplorer: Reduction<Chooser> = {
  name: "numbered-explorer",
  options: [banditOptions.cbExplore],
  provides: EXPLORING_CHOOSER,
  isOn: (settings) => settings.has(banditOptions.cbExplore) && isLegacy(settings),
  build(stack) {
    const { settings } = stack;
    settings.imply(banditOptions.cbForceLegacy);
    settings.refuseTogether(banditOptions.cbForceLegacy, softmax, squarecb, regcb, regcbopt);
    settings.imply(banditOptions.cb, String(settings.get(banditOptions.cbExplore)));
    if (settings.has(cover)) return new Cover(stack);
    if (settings.has(bag)) return new Bag(stack);
    return settings.has(first) ? new First(stack) : new Greedy(stack);
  },
};
