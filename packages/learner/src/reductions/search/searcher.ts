import { DataError, described } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import type { Random } from "../../stack/random.js";
import type { Stack } from "../../stack/reduction.js";
import { DRAW_UNIT, DrawTape } from "./draw-tape.js";
import { chooseSteps, scattered } from "./lesson-plan.js";
import { ORACLE, type Policies } from "./policies.js";
import type { Search, StepOptions } from "./search.js";
import type { SearchLayer } from "./search-layer.js";
import { searchOptions } from "./search-options.js";
import { StepLearner } from "./step-learner.js";

/** The most steps in one run of a task. */
const MAX_STEPS = 2 ** 20;

/** Who takes the steps of a run. */
enum Roll {
  Learnt,
  Oracle,
  MixedByStep,
  MixedByRun,
}

const ROLLS = {
  learn: Roll.Learnt,
  policy: Roll.Learnt,
  ref: Roll.Oracle,
  oracle: Roll.Oracle,
  mix_per_state: Roll.MixedByStep,
  mix_per_roll: Roll.MixedByRun,
  mix: Roll.MixedByRun,
  none: undefined,
};

enum Phase {
  Idle,
  Testing,
  RollingIn,
  RollingOut,
}

/** Predictions made already, found by key, policy and history in turn. */
interface Memo {
  action: number;
  readonly next: Memo[];
}

const below = (memo: Memo, part: number): Memo => (memo.next[part] ??= { action: 0, next: [] });

type Oracle = number | readonly number[] | undefined;

/**
 * Runs a task, and learns it: Chang, Krishnamurthy, Agarwal, Daumé and Langford, "Learning to Search Better than Your
 * Teacher", 2015. One run, the roll-in, fixes a path. For each step of it, the task is run again with each action in
 * that step's place and is rolled out to the end; the losses of those runs are the costs that the step learns.
 */
export class Searcher<Input> implements Search<Input> {
  /** Of the latest run. */
  totalLoss = 0;
  featureCount = 0;
  steps = 0;
  /** Over all runs. */
  predictionsMade = 0;
  predictionsReused = 0;
  /** Looks at each step of a test, which comes before anything is learnt. */
  vet: ((oracle: Oracle, options: StepOptions | undefined) => void) | undefined = undefined;

  readonly #featuresOf: (input: Input) => Features;
  readonly #policies: Policies;
  readonly #random: Random;
  readonly #draws = new DrawTape();
  readonly #actionCount: number;
  /** For the step at hand, and for the one that is being learnt. */
  readonly #step: StepLearner;
  readonly #lesson: StepLearner;
  readonly #rollIn: Roll;
  readonly #rollOut: Roll | undefined;
  readonly #historyLength: number;
  readonly #horizon: number;
  readonly #subsample: number;
  readonly #perturbation: number;
  readonly #isInOrder: boolean;
  readonly #remembers: boolean;

  #phase = Phase.Idle;
  #roll = Roll.Learnt;
  #policyOfRun: number | undefined = undefined;
  #lossCount = 0;
  /** A roll-out keeps the roll-in's actions up to this step, and there tries the action at place `#trial`. */
  #branch = -1;
  #trial = 0;
  readonly #path: number[] = [];
  readonly #taken: number[] = [];
  readonly #recent: number[] = [];
  #memo: Memo = { action: 0, next: [] };

  constructor(layer: SearchLayer, { settings, random }: Stack, featuresOf: (input: Input) => Features) {
    this.#featuresOf = featuresOf;
    this.#policies = layer.policies;
    this.#random = random;
    this.#actionCount = layer.classifier.classes.count;
    this.#step = new StepLearner(layer.classifier, layer.policyWidth, settings);
    this.#lesson = new StepLearner(layer.classifier, layer.policyWidth, settings);
    this.#rollIn = ROLLS[settings.get(searchOptions.searchRollin)];
    this.#rollOut = ROLLS[settings.get(searchOptions.searchRollout)];
    this.#historyLength = settings.get(searchOptions.searchHistoryLength);
    this.#horizon = settings.get(searchOptions.searchRolloutNumSteps) || 2 ** 30 - 1;
    this.#subsample = settings.get(searchOptions.searchSubsampleTime);
    this.#perturbation = settings.get(searchOptions.searchPerturbOracle);
    this.#isInOrder = settings.get(searchOptions.searchLinearOrdering);
    this.#remembers = !settings.get(searchOptions.searchNoCaching) && this.#rollOut !== undefined;
  }

  /** Runs the task with what has been learnt. Every run with the same `seed` draws the same random numbers. */
  test<Output>(task: () => Output, seed: number): Output {
    return this.#run(task, seed, Phase.Testing, Roll.Learnt, -1);
  }

  /** The first half of learning; without roll-outs, all of it. */
  rollIn(task: () => unknown, seed: number): void {
    this.#memo = { action: 0, next: [] };
    this.#run(task, seed, Phase.RollingIn, this.#rollIn, -1);
    for (let step = 0; step < this.steps; step++) this.#path[step] = this.#taken[step];
  }

  /** Follows `rollIn`. Returns false if the task has declared no loss to learn from. */
  rollOut(task: () => unknown, seed: number): boolean {
    if (this.#rollOut === undefined || this.steps === 0) return true;
    if (this.#lossCount === 0) return false;
    const steps = chooseSteps(this.steps, this.#subsample, this.#random);
    const { costs } = this.#lesson;
    for (const step of this.#isInOrder ? steps : scattered(steps)) {
      this.#trial = 0;
      do {
        this.#run(task, seed, Phase.RollingOut, this.#rollOut, step);
        if (this.steps <= step)
          throw new DataError("the task took fewer steps when it was given the same actions again");
        costs.values[this.#trial] = this.totalLoss;
      } while (++this.#trial < costs.count);
      this.#draws.settle(this.#random);
      this.#learn(this.#lesson);
    }
    return true;
  }

  #run<Output>(task: () => Output, seed: number, phase: Phase, roll: Roll, branch: number): Output {
    if (this.#phase !== Phase.Idle) throw new DataError("a task cannot use the learner that is running it");
    this.#phase = phase;
    this.#roll = roll;
    this.#branch = branch;
    this.#policyOfRun = undefined;
    this.steps = this.totalLoss = this.#lossCount = this.featureCount = 0;
    this.#policies.anneal();
    this.#draws.rewind(seed);
    try {
      return task();
    } finally {
      this.#phase = Phase.Idle;
      if (phase !== Phase.RollingOut) this.#draws.settle(this.#random);
    }
  }

  loss(amount: number): void {
    this.#lossCount++;
    if (amount !== 0) this.#suffer(amount);
  }

  #suffer(amount: number): void {
    if (!Number.isFinite(amount)) throw new DataError(`a loss must be a finite number, got ${described(amount)}`);
    if (this.#lossCount > this.#horizon && this.#phase === Phase.RollingOut) return;
    this.totalLoss = Math.fround(this.totalLoss + Math.fround(amount));
  }

  predict(input: Input, oracle?: Oracle, options?: StepOptions): number {
    const step = this.steps;
    const action = step < this.#branch ? this.#path[step] : this.#decide(input, oracle, options);
    this.#taken[step] = action;
    this.steps = step + 1;
    return action;
  }

  #decide(input: Input, oracle: Oracle, options: StepOptions | undefined): number {
    const phase = this.#phase;
    if (phase === Phase.Idle) throw new DataError("predict was called after its task returned; a task cannot be async");
    if (this.steps >= MAX_STEPS) throw new DataError(`the task has taken more than ${MAX_STEPS} steps`);
    if (this.steps === this.#branch) {
      if (this.#trial === 0) this.#load(this.#lesson, input, options);
      this.#lossCount = 0;
      return this.#lesson.costs.classes[this.#trial];
    }
    if (phase === Phase.RollingOut && this.#lossCount >= this.#horizon) return options?.allowed?.[0] ?? 1;

    if (phase === Phase.Testing) this.vet?.(oracle, options);
    const policy = this.#choosePolicy();
    const action = policy === ORACLE ? this.#consult(oracle, options?.allowed) : this.#follow(policy, input, options);
    if (phase === Phase.RollingIn && this.#rollOut === undefined) this.#imitate(input, oracle, options);
    return action;
  }

  #choosePolicy(): number {
    if (this.#roll === Roll.Oracle) return ORACLE;
    if (this.#roll !== Roll.MixedByRun) return this.#policies.draw(this.#draws, this.#roll === Roll.MixedByStep);
    this.#policyOfRun ??= this.#policies.draw(this.#draws, true);
    return this.#policyOfRun;
  }

  /** One of the oracle's actions, or any that is allowed if it has none. */
  #consult(oracle: Oracle, allowed: readonly number[] | undefined): number {
    const draws = this.#draws;
    const errs =
      this.#phase === Phase.RollingIn && this.#perturbation > 0 && draws.next() * DRAW_UNIT < this.#perturbation;
    const draw = draws.next() * DRAW_UNIT;
    if (typeof oracle === "number" && !errs) return oracle;
    const choices = typeof oracle === "object" && oracle.length > 0 && !errs ? oracle : allowed;
    const place = Math.floor(Math.fround(draw * (choices?.length ?? this.#actionCount)));
    return choices ? choices[place] : place + 1;
  }

  #follow(policy: number, input: Input, options: StepOptions | undefined): number {
    let memo: Memo | undefined;
    if (this.#remembers && this.#phase !== Phase.Testing && options?.key !== undefined) {
      const history = options.history ?? this.#recentActions();
      memo = below(below(this.#memo, policy), options.key);
      for (let at = 0, length = this.#lengthOfHistory(options); at < length; at++) memo = below(memo, history[at]);
      if (memo.action !== 0) {
        this.predictionsReused++;
        return memo.action;
      }
    }
    this.#load(this.#step, input, options);
    const action = this.#step.predict(policy);
    this.predictionsMade++;
    this.featureCount += this.#step.featureCount;
    if (memo) memo.action = action;
    return action;
  }

  /** Learns a step at once, as if every action but the oracle's cost 1. */
  #imitate(input: Input, oracle: Oracle, options: StepOptions | undefined): void {
    if (oracle === undefined || (typeof oracle === "object" && oracle.length === 0)) return;
    this.#load(this.#step, input, options);
    const { classes, values, count } = this.#step.costs;
    for (let at = 0; at < count; at++) {
      values[at] = (typeof oracle === "number" ? oracle === classes[at] : oracle.includes(classes[at])) ? 0 : 1;
    }
    this.#learn(this.#step);
  }

  #learn(step: StepLearner): void {
    step.learn(this.#policies.current);
    this.#policies.lessons++;
  }

  #load(step: StepLearner, input: Input, options: StepOptions | undefined): void {
    const history = options?.history ?? this.#recentActions();
    step.load(this.#featuresOf(input), history, this.#lengthOfHistory(options), options?.allowed);
  }

  #lengthOfHistory(options: StepOptions | undefined): number {
    return options?.history?.length ?? Math.min(this.#historyLength, this.steps + 1);
  }

  /** The latest first, and then a 0 for the start of the run. */
  #recentActions(): readonly number[] {
    const { steps } = this;
    for (let age = 0; age < this.#historyLength && age <= steps; age++) {
      this.#recent[age] = age < steps ? this.#taken[steps - age - 1] : 0;
    }
    return this.#recent;
  }
}
