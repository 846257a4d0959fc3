import {
  COST_SENSITIVE,
  CostQuery,
  type CostSensitive,
  classOptions,
  type Kind,
  type Reduction,
  type Stack,
} from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { adviseOfUnread, isLegacy } from "../../option-rules.js";
import { banditOptions } from "../../options.js";
import type { Outcome } from "../../outcome.js";
import type { CheapestChooser, Choice } from "./choice.js";
import { CheapestChoiceTask, EvaluationTask } from "./choice-tasks.js";
import { NumberedGuesser } from "./numbered-guesser.js";

const { cb, cbType } = banditOptions;

function methodOf(stack: Stack): "ips" | "dm" | "dr" {
  const { settings } = stack;
  settings.imply(cbType, "dr");
  const method = settings.get(cbType);
  if (method === "dm" && settings.has(banditOptions.eval)) {
    throw new OptionError("--eval cannot be used with --cb_type dm, whose estimate is biased");
  }
  if (method === "ips" || method === "dm" || method === "dr") return method;
  stack.advise("legacy-method", `--cb_type ${method} is taken as dr under --cb_force_legacy and --eval`);
  return "dr";
}

/** Dudík, Langford and Li, "Doubly Robust Policy Evaluation and Learning", 2011. */
class NumberedCosts implements CheapestChooser {
  readonly width: number;
  readonly count: number;
  readonly classifier: CostSensitive;
  /** Under the direct method the guesses are the policy. */
  readonly #isDirect: boolean;
  readonly #guesser: NumberedGuesser | undefined;
  readonly #guessOffset: number;
  readonly #question = new CostQuery();
  readonly #lesson = new CostQuery();

  constructor(stack: Stack) {
    const { settings } = stack;
    const method = methodOf(stack);
    const copies = method === "dr" ? 2 : 1;
    this.count = settings.get(cb) as number;
    settings.refuseTogether(cb, classOptions.indexing);
    settings.imply(classOptions.csoaa, String(this.count));
    adviseOfUnread(stack);
    this.classifier = stack.base(COST_SENSITIVE, copies);
    this.width = copies * this.classifier.width;
    this.#isDirect = method === "dm";
    this.#guesser = method === "ips" ? undefined : new NumberedGuesser(this.classifier, stack);
    this.#guessOffset = this.width - this.classifier.width;
  }

  get scores(): Float32Array {
    return this.#question.scores;
  }

  predict(choice: Choice, offset = 0): void {
    if (this.#isDirect && this.#guesser) {
      choice.prediction = this.#guesser.run(choice, offset);
      return;
    }
    const question = this.#list(this.#question, choice, undefined, offset);
    this.classifier.predict(question);
    choice.prediction = question.prediction;
    choice.featureCount = question.featureCount;
  }

  update(choice: Choice, outcome: Outcome, offset = 0): void {
    this.#guesser?.run(choice, offset + this.#guessOffset, outcome);
    if (!this.#isDirect) this.classifier.learn(this.#list(this.#lesson, choice, outcome, offset));
  }

  guessAll(choice: Choice, outcome?: Outcome): void {
    this.#guesser?.run(choice, this.#guessOffset, outcome);
  }

  guess(action: number): number {
    return this.#guesser?.guess(action) ?? 0;
  }

  #list(query: CostQuery, { example, allowed }: Choice, outcome: Outcome | undefined, offset: number): CostQuery {
    query.example = example;
    query.features = example.features;
    query.offset = offset;
    query.weight = outcome?.weight ?? 1;
    query.costs.clear();
    for (let at = 0; at < (allowed.length || this.count); at++) {
      const action = allowed[at] ?? at + 1;
      query.costs.add(action, outcome ? outcome.estimate(action, this.guess(action)) : Number.NaN);
    }
    return query;
  }
}

export const CHEAPEST_CHOOSER: Kind<CheapestChooser> = {
  name: "numbered actions by cost",
  task: (top, stack) =>
    stack.settings.has(banditOptions.eval) ? new EvaluationTask(top, stack) : new CheapestChoiceTask(top, stack),
};

/** One logged outcome to a cost for each numbered action, for a cost-sensitive classifier to learn. */
export const numberedCosts: Reduction<CheapestChooser> = {
  name: "numbered-costs",
  options: [cb],
  provides: CHEAPEST_CHOOSER,
  isOn: (settings) => settings.has(cb) && isLegacy(settings),
  build: (stack) => new NumberedCosts(stack),
};
