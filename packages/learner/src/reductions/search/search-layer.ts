import { OptionError } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import type { ModelFields } from "../../model/fields.js";
import type { Settings } from "../../options/settings.js";
import type { Layer, Run } from "../../stack/layer.js";
import type { Stack } from "../../stack/reduction.js";
import type { CostSensitive } from "../cost-sensitive/cost-sensitive.js";
import { COST_SENSITIVE } from "../cost-sensitive/cost-task.js";
import { RANKER } from "../cost-sensitive/ldf-task.js";
import type { Ranker } from "../cost-sensitive/ranker.js";
import { classOptions } from "../multiclass/class-options.js";
import { Policies } from "./policies.js";
import { searchOptions } from "./search-options.js";
import { Searcher } from "./searcher.js";
import { StepLearner } from "./step-learner.js";

/** Checks the options against the task, and returns how many actions a step has. */
function actionCount(settings: Settings): number {
  const { search, searchTask, searchSpanBilou, argmaxCost, argmaxNegativeWeight, argmaxUnstructured } = searchOptions;
  const { csoaa, namedLabels, indexing } = classOptions;
  const classes = settings.get(search) as number;
  const task = settings.get(searchTask);
  settings.refuseTogether(search, indexing);
  const owners = [
    [searchSpanBilou, "sequencespan"],
    [argmaxCost, "argmax"],
    [argmaxNegativeWeight, "argmax"],
    [argmaxUnstructured, "argmax"],
    [namedLabels, "sequence"],
  ] as const;
  for (const [option, owner] of owners) {
    if (settings.has(option) && task !== owner) throw new OptionError(`--${option.flag} needs --search_task ${owner}`);
  }
  if (classes === 0) {
    if (task !== "hook")
      throw new OptionError(`--search_task ${task} needs a number of classes; --search 0 is for SearchLearner`);
    settings.refuseTogether(search, csoaa);
    if (!settings.has(classOptions.wapLdf)) settings.imply(classOptions.csoaaLdf, "m");
    return 0;
  }
  if (task === "sequencespan") {
    if (classes % 2 === 0) {
      throw new OptionError(`--search_task sequencespan needs an odd --search: 1, and 2 for each kind of span`);
    }
    // A VW model does not hold the flag, but its number of actions gives it away.
    if (classes > 1 && settings.get(csoaa) === 2 * classes - 1) settings.imply(searchSpanBilou);
  }
  const count = settings.get(searchSpanBilou) ? 2 * classes - 1 : classes;
  settings.imply(csoaa, String(count));
  if (settings.get(csoaa) !== count) {
    throw new OptionError(`--search ${classes} has ${count} actions, but --csoaa is ${settings.get(csoaa)}`);
  }
  return count;
}

function warnOfUnusedOptions(stack: Stack, policies: Policies): void {
  const { settings } = stack;
  const { searchBeta, searchPassesPerPolicy, searchInterpolation } = searchOptions;
  if (settings.has(searchBeta))
    stack.advise("search-beta", "--search_beta has no effect, as in VW 9; use --search_alpha");
  if (settings.has(searchPassesPerPolicy) && settings.get(searchInterpolation) === "data") {
    stack.advise("search-passes", "--search_passes_per_policy has no effect without --search_interpolation policy");
  }
  if (policies.count > 1 && stack.training) {
    const flag = `--search_trained_nb_policies ${policies.count}`;
    stack.advise("search-policies", `VW's format forgets how many policies a model has; load it with ${flag}`);
  }
}

const NO_LOSS = "the task has declared no loss, so nothing was learnt; call search.loss";

interface Outcome<Output> {
  /** Undefined if the example was not tested. */
  readonly output: Output | undefined;
  readonly loss: number;
  readonly featureCount: number;
}

/** What learning to search keeps from one example to the next. A `Searcher` does the work. */
export class SearchLayer implements Layer {
  readonly width: number;
  /** Every learned policy is a submodel of this one layer. It is a ranker under `--search 0`. */
  readonly base: CostSensitive | Ranker;
  readonly policies: Policies;
  readonly #policyWidth: number;
  /** Counted as VW counts them, which seeds each example: blank lines and the ends of passes included. */
  #linesRead = 0;
  /** The call of `train` that is under way. */
  run: Run | undefined = undefined;
  /** The blank line after an example is counted with it, before it has come. */
  #awaitsBlank = false;
  readonly #stack: Stack;

  constructor(stack: Stack) {
    const actions = actionCount(stack.settings);
    // VW leaves room for as many rounds of span labelling as there are actions.
    const copies = stack.settings.get(searchOptions.searchTask) === "sequencespan" ? actions : 1;
    this.policies = new Policies(stack);
    this.base = stack.base<CostSensitive | Ranker>(
      actions === 0 ? RANKER : COST_SENSITIVE,
      this.policies.count * copies,
    );
    if ("classes" in this.base) this.base.classes.isSettled = true;
    this.#policyWidth = copies * this.base.width;
    this.width = this.policies.count * this.#policyWidth;
    this.#stack = stack;
    warnOfUnusedOptions(stack, this.policies);
  }

  /** A searcher for steps whose actions are the classes of `classifier`, which is the base. */
  searcherOver<Input>(classifier: CostSensitive, featuresOf: (input: Input) => Features): Searcher<Input> {
    const stack = this.#stack;
    return new Searcher(
      this.policies,
      stack,
      () => new StepLearner(classifier, this.#policyWidth, stack.settings, featuresOf),
    );
  }

  /**
   * Runs a task on one example: once with what has been learnt, if it `tests`, and then to learn, if it `learns`.
   * Without `lines`, the example counts as having a line for each step.
   */
  process<Input, Output>(
    searcher: Searcher<Input>,
    task: () => Output,
    lines: number | undefined,
    tests: boolean,
    learns: boolean,
  ): Outcome<Output> {
    const { random, stats, isProbing } = this.#stack;
    const { state } = random;
    const { t } = stats;
    let counts = false;
    try {
      const output = tests ? searcher.test(task, this.#seed(lines ?? 1)) : undefined;
      const outcome = { output, loss: tests ? searcher.totalLoss : 0, featureCount: searcher.featureCount };
      const length = lines ?? searcher.steps;
      if (learns) {
        // VW's clock counts an example before its steps are learnt, as soon as there has been a run to measure.
        if (tests) stats.t = t + 1;
        searcher.rollIn(task, this.#seed(length));
        if (!tests) outcome.featureCount = searcher.featureCount;
        stats.t = t + 1;
        if (!searcher.rollOut(task, this.#seed(length))) this.#stack.advise("search-no-loss", NO_LOSS);
      }
      counts = !isProbing;
      if (counts) {
        this.#linesRead += length + 1;
        this.#awaitsBlank = true;
      }
      return outcome;
    } finally {
      stats.t = t;
      if (!counts) random.state = state;
    }
  }

  /** VW's seed for the next example, if it has this many lines. */
  #seed(lines: number): number {
    return Math.imul(Math.imul(this.#linesRead + lines - 1, 147483) + 4831921, 0x7fffffff) >>> 0;
  }

  countBlank(): void {
    if (!this.#awaitsBlank) this.#linesRead++;
    this.#awaitsBlank = false;
  }

  beginRun(run: Run): void {
    this.run = run;
    this.#awaitsBlank = false;
  }

  endPass(): undefined {
    this.countBlank();
    if (this.#stack.training) this.policies.endPass();
  }

  endRun(): void {
    this.run = undefined;
  }

  extraState(fields: ModelFields): void {
    this.#linesRead = fields.field("", "uint64", this.#linesRead);
    this.policies.extraState(fields);
  }
}
