// Roll-in and roll-out, the inner loop of `--search`. One run of the task, the roll-in, fixes a trajectory. At each of
// its steps the task runs again with each one-step deviation and rolls out to the end. The losses of those runs are the
// costs that the step learns.
// Chang, Krishnamurthy, Agarwal, Daumé and Langford, "Learning to Search Better than Your Teacher", 2015.
import { DataError, described } from "@leveret/runtime/internal";
import type { Random } from "../../stack/random.js";
import type { Stack } from "../../stack/reduction.js";
import { CachedRandom, DRAW_UNIT } from "./cached-random.js";
import { ORACLE, type Policies } from "./policies.js";
import { searchOptions } from "./search-options.js";
import type { Search, StepOptions } from "./search-task.js";
import type { Step } from "./step-learner.js";
import { spreadOut, subsampleTimesteps } from "./timesteps.js";

/** The most steps in one run of a task. */
const MAX_STEPS = 2 ** 20;

/** Which policy takes the steps of a run. */
enum RollMethod {
  Learned,
  Oracle,
  MixPerState,
  MixPerRoll,
}

const ROLL_METHODS = {
  learn: RollMethod.Learned,
  policy: RollMethod.Learned,
  ref: RollMethod.Oracle,
  oracle: RollMethod.Oracle,
  mix_per_state: RollMethod.MixPerState,
  mix_per_roll: RollMethod.MixPerRoll,
  mix: RollMethod.MixPerRoll,
  none: undefined,
};

enum Phase {
  Idle,
  Testing,
  RollingIn,
  RollingOut,
}

/** Predictions made already, found by key, policy and history in turn. */
interface PredictionCache {
  action: number;
  readonly next: PredictionCache[];
}

const childOf = (cached: PredictionCache, part: number): PredictionCache =>
  (cached.next[part] ??= { action: 0, next: [] });

type Oracle = number | readonly number[] | undefined;

export class Searcher<Input> implements Search<Input> {
  /** Of the latest run. */
  totalLoss = 0;
  featureCount = 0;
  steps = 0;
  /** Over all runs. */
  predictionsMade = 0;
  predictionsReused = 0;
  /** Checks each step of a test, which comes before anything is learnt. */
  validateStep: ((oracle: Oracle, options: StepOptions | undefined) => void) | undefined = undefined;
  /** Whether the task's loss is 1 for each step that differs from its oracle, which earlier actions do not affect. */
  hasHammingLoss = false;

  readonly #policies: Policies;
  readonly #random: Random;
  readonly #draws = new CachedRandom();
  /** For the step at hand, and for the one that is being learnt. */
  readonly #step: Step<Input>;
  readonly #learnStep: Step<Input>;
  readonly #rollIn: RollMethod;
  readonly #rollOut: RollMethod | undefined;
  readonly #historyLength: number;
  readonly #horizon: number;
  readonly #subsample: number;
  readonly #perturbation: number;
  readonly #isInOrder: boolean;
  readonly #caches: boolean;

  #phase = Phase.Idle;
  #roll = RollMethod.Learned;
  #policyOfRun: number | undefined = undefined;
  #lossCount = 0;
  /** A roll-out keeps the roll-in's actions up to this step, and there tries the action at place `#deviationAction`. */
  #deviationStep = -1;
  #deviationAction = 0;
  #deviationOracle: Oracle = undefined;
  readonly #trajectory: number[] = [];
  readonly #taken: number[] = [];
  readonly #recent: number[] = [];
  #cache: PredictionCache = { action: 0, next: [] };

  constructor(policies: Policies, { settings, random }: Stack, newStep: () => Step<Input>) {
    this.#policies = policies;
    this.#random = random;
    this.#step = newStep();
    this.#learnStep = newStep();
    this.#rollIn = ROLL_METHODS[settings.get(searchOptions.searchRollin)];
    this.#rollOut = ROLL_METHODS[settings.get(searchOptions.searchRollout)];
    this.#historyLength = settings.get(searchOptions.searchHistoryLength);
    this.#horizon = settings.get(searchOptions.searchRolloutNumSteps) || 2 ** 30 - 1;
    this.#subsample = settings.get(searchOptions.searchSubsampleTime);
    this.#perturbation = settings.get(searchOptions.searchPerturbOracle);
    this.#isInOrder = settings.get(searchOptions.searchLinearOrdering);
    this.#caches = !settings.get(searchOptions.searchNoCaching) && this.#rollOut !== undefined;
  }

  /** Runs the task with what has been learnt. Every run with the same `seed` draws the same random numbers. */
  test<Output>(task: () => Output, seed: number): Output {
    return this.#run(task, seed, Phase.Testing, RollMethod.Learned, -1);
  }

  /** The first half of learning; without roll-outs, all of it. */
  rollIn(task: () => unknown, seed: number): void {
    this.#cache = { action: 0, next: [] };
    this.#run(task, seed, Phase.RollingIn, this.#rollIn, -1);
    for (let step = 0; step < this.steps; step++) this.#trajectory[step] = this.#taken[step];
  }

  /** Follows `rollIn`. Returns false if the task has declared no loss to learn from. */
  rollOut(task: () => unknown, seed: number): boolean {
    if (this.#rollOut === undefined || this.steps === 0) return true;
    if (this.#lossCount === 0) return false;
    const steps = subsampleTimesteps(this.steps, this.#subsample, this.#random);
    for (const step of this.#isInOrder ? steps : spreadOut(steps)) {
      this.#findCosts(task, seed, this.#rollOut, step);
      this.#draws.syncRandom(this.#random);
      this.#learn(this.#learnStep);
    }
    return true;
  }

  /** Rolls out from each action of one step. */
  #findCosts(task: () => unknown, seed: number, roll: RollMethod, step: number): void {
    const { costs } = this.#learnStep;
    const predictions = this.predictionsMade + this.predictionsReused;
    this.#deviationAction = 0;
    do {
      this.#run(task, seed, Phase.RollingOut, roll, step);
      if (this.steps <= step) throw new DataError("the task took fewer steps when it was given the same actions again");
      costs.values[this.#deviationAction] = this.totalLoss;
      if (this.hasHammingLoss && this.predictionsMade + this.predictionsReused === predictions) {
        // Every roll-out makes the same draws, so the oracle would finish the others too, and only this step would differ.
        for (let at = 0; at < costs.count; at++) costs.values[at] = Number(costs.classes[at] !== this.#deviationOracle);
        return;
      }
    } while (++this.#deviationAction < costs.count);
  }

  #run<Output>(task: () => Output, seed: number, phase: Phase, roll: RollMethod, deviationStep: number): Output {
    if (this.#phase !== Phase.Idle) throw new DataError("a task cannot use the learner that is running it");
    this.#phase = phase;
    this.#roll = roll;
    this.#deviationStep = deviationStep;
    this.#policyOfRun = undefined;
    this.steps = this.totalLoss = this.#lossCount = this.featureCount = 0;
    this.#policies.anneal();
    this.#draws.rewind(seed);
    try {
      return task();
    } finally {
      this.#phase = Phase.Idle;
      if (phase !== Phase.RollingOut) this.#draws.syncRandom(this.#random);
    }
  }

  loss(amount: number): void {
    this.#lossCount++;
    if (amount !== 0) this.#addLoss(amount);
  }

  #addLoss(amount: number): void {
    if (!Number.isFinite(amount)) throw new DataError(`a loss must be a finite number, got ${described(amount)}`);
    if (this.#lossCount > this.#horizon && this.#phase === Phase.RollingOut) return;
    this.totalLoss = Math.fround(this.totalLoss + Math.fround(amount));
  }

  predict(input: Input, oracle?: Oracle, options?: StepOptions): number {
    const step = this.steps;
    const action = step < this.#deviationStep ? this.#trajectory[step] : this.#chooseAction(input, oracle, options);
    this.#taken[step] = action;
    this.steps = step + 1;
    return action;
  }

  #chooseAction(input: Input, oracle: Oracle, options: StepOptions | undefined): number {
    const phase = this.#phase;
    if (phase === Phase.Idle) throw new DataError("predict was called after its task returned; a task cannot be async");
    if (this.steps >= MAX_STEPS) throw new DataError(`the task has taken more than ${MAX_STEPS} steps`);
    if (this.steps === this.#deviationStep) {
      if (this.#deviationAction === 0) this.#load(this.#learnStep, input, options);
      this.#deviationOracle = oracle;
      this.#lossCount = 0;
      return this.#learnStep.costs.classes[this.#deviationAction];
    }
    if (phase === Phase.RollingOut && this.#lossCount >= this.#horizon) return options?.allowed?.[0] ?? 1;

    if (phase === Phase.Testing) this.validateStep?.(oracle, options);
    const policy = this.#choosePolicy();
    const action =
      policy === ORACLE ? this.#oracleAction(oracle, options?.allowed) : this.#policyAction(policy, input, options);
    if (phase === Phase.RollingIn && this.#rollOut === undefined) this.#learnFromOracle(input, oracle, options);
    return action;
  }

  #choosePolicy(): number {
    if (this.#roll === RollMethod.Oracle) return ORACLE;
    if (this.#roll !== RollMethod.MixPerRoll)
      return this.#policies.draw(this.#draws, this.#roll === RollMethod.MixPerState);
    this.#policyOfRun ??= this.#policies.draw(this.#draws, true);
    return this.#policyOfRun;
  }

  /** One of the oracle's actions, or any that is allowed if it has none. */
  #oracleAction(oracle: Oracle, allowed: readonly number[] | undefined): number {
    const draws = this.#draws;
    const errs =
      this.#phase === Phase.RollingIn && this.#perturbation > 0 && draws.next() * DRAW_UNIT < this.#perturbation;
    const draw = draws.next() * DRAW_UNIT;
    if (typeof oracle === "number" && !errs) return oracle;
    const choices = typeof oracle === "object" && oracle.length > 0 && !errs ? oracle : allowed;
    const place = Math.floor(Math.fround(draw * (choices?.length ?? this.#step.actionCount)));
    return choices ? choices[place] : place + 1;
  }

  #policyAction(policy: number, input: Input, options: StepOptions | undefined): number {
    let cached: PredictionCache | undefined;
    if (this.#caches && this.#phase !== Phase.Testing && options?.key !== undefined) {
      const history = options.history ?? this.#recentActions();
      cached = childOf(childOf(this.#cache, policy), options.key);
      for (let at = 0, length = this.#lengthOfHistory(options); at < length; at++)
        cached = childOf(cached, history[at]);
      if (cached.action !== 0) {
        this.predictionsReused++;
        return cached.action;
      }
    }
    this.#load(this.#step, input, options);
    const action = this.#step.predict(policy);
    this.predictionsMade++;
    this.featureCount += this.#step.featureCount;
    if (cached) cached.action = action;
    return action;
  }

  /** Learns a step at once, as if every action but the oracle's cost 1. */
  #learnFromOracle(input: Input, oracle: Oracle, options: StepOptions | undefined): void {
    if (oracle === undefined || (typeof oracle === "object" && oracle.length === 0)) return;
    this.#load(this.#step, input, options);
    const { classes, values, count } = this.#step.costs;
    for (let at = 0; at < count; at++) {
      values[at] = (typeof oracle === "number" ? oracle === classes[at] : oracle.includes(classes[at])) ? 0 : 1;
    }
    this.#learn(this.#step);
  }

  #learn(step: Step<Input>): void {
    step.learn(this.#policies.current);
    this.#policies.learnedSteps++;
  }

  #load(step: Step<Input>, input: Input, options: StepOptions | undefined): void {
    const history = options?.history ?? this.#recentActions();
    step.load(input, history, this.#lengthOfHistory(options), options?.allowed);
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
