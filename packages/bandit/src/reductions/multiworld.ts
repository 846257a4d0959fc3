// `--multiworld_test NS`: each feature of these namespaces is a policy, and its value is the action that the policy would
// have taken. A policy's estimated cost is the mean of cost / probability over the log, counting 0 wherever it differs
// from the logged action. `--learn N` also trains `--cb N`, with a feature for each policy and its action.
// Agarwal et al., "Making Contextual Decisions with Low Technical Debt", 2016.
import {
  Byte,
  Example,
  type Features,
  formatGeneral,
  indexOf,
  type Layer,
  letterSet,
  type ModelFile,
  type Output,
  type ProgressCells,
  REGRESSOR,
  type Reduction,
  type Stack,
  type Task,
  writeTagAndNewline,
} from "@leveret/learner/internal";
import { ModelError, OptionError } from "@leveret/runtime/internal";
import { LegacyLabels } from "../labels/legacy-label.js";
import type { Outcome } from "../labels/outcome.js";
import { catsOptions } from "../options/cats-options.js";
import { multiworldOptions } from "../options/multiworld-options.js";
import { isFamilyOn } from "../options/option-families.js";
import { banditOptions } from "../options/options.js";
import { CbTaskBase } from "../tasks/cb-task.js";
import type { Lines } from "../tasks/event-source.js";
import { OWN_TASK } from "../tasks/kinds.js";
import type { MultiworldPrediction } from "../tasks/results.js";
import { CB } from "./cb-legacy/cb.js";
import { type CbCostLearner, CbQuery } from "./cb-legacy/cb-query.js";

const f32 = Math.fround;
const { multiworldTest, learn, excludeEval } = multiworldOptions;
const MAX_ACTION = 2 ** 32 - 1;

interface Evaluated {
  /** The index of its feature's weight. */
  readonly index: number;
  costSum: number;
  /** In the event under way, or else 0. */
  action: number;
}

class Multiworld extends CbTaskBase implements Layer {
  readonly width: number;
  readonly labels: LegacyLabels;
  readonly multiline = false;
  /** Without a learner there is no loss, and so no table. */
  readonly row: Task["row"];
  readonly #stack: Stack;
  readonly #isPolicy: Uint8Array;
  readonly #learner: CbCostLearner | undefined;
  readonly #excludesPolicies: boolean;
  readonly #shape: { bits: number; width: number; stride: number };
  /** In the order in which they were first seen. */
  readonly #policies = new Map<number, Evaluated>();
  readonly #present: Evaluated[] = [];
  #events = 0;
  readonly #query: CbQuery;
  #featureCount = 0;

  constructor(stack: Stack) {
    super(stack);
    const { settings } = stack;
    // A model from native VW has the flags of the learner, but not `--learn` itself.
    const kind = settings.has(banditOptions.cb) ? CB : REGRESSOR;
    const { layer, model, spread } = stack.baseByIndex<Layer>(kind, 1);
    this.width = layer.width;
    this.#learner = settings.has(learn) ? (layer as CbCostLearner) : undefined;
    this.labels = new LegacyLabels(this.#learner?.count ?? MAX_ACTION);
    this.row = this.#learner ? undefined : () => "";
    this.#stack = stack;
    this.#isPolicy = letterSet([settings.get(multiworldTest) as string]);
    this.#excludesPolicies = settings.get(excludeEval);
    this.#shape = { bits: model.weights.bits, width: spread, stride: 1 };
    this.#query = new CbQuery(stack);
    this.#query.example = new Example(undefined);
  }

  protected runEvent(lines: Lines, learning: boolean): Outcome | undefined {
    const line = lines[0];
    const outcome = line.labelled ? line.label.outcome : undefined;
    if (outcome) outcome.weight = line.weight;
    this.#checkActions(line.features);
    this.#featureCount = line.features.count;
    if (this.#learner) this.#runLearner(this.#learner, lines, learning && !line.heldOut ? outcome : undefined);
    if (outcome && !this.#stack.isProbing) this.#evaluate(line.features, outcome);
    return outcome;
  }

  #checkActions({ values, runLetters, runBounds, firstRun, endRun }: Features): void {
    for (let run = firstRun; run < endRun; run++) {
      if (!this.#isPolicy[runLetters[run]]) continue;
      for (let at = runBounds[run], end = runBounds[run + 1]; at < end; at++) {
        const value = values[at];
        if (value >>> 0 === value) continue;
        this.#stack.complain("policy-action", () => `a policy's value is ${formatGeneral(value)}, which is no action`);
      }
    }
  }

  #evaluate({ hashes, values, runLetters, runBounds, firstRun, endRun }: Features, outcome: Outcome): void {
    const present = this.#present;
    let count = 0;
    for (let run = firstRun; run < endRun; run++) {
      if (!this.#isPolicy[runLetters[run]]) continue;
      for (let at = runBounds[run], end = runBounds[run + 1]; at < end; at++) {
        const index = indexOf(this.#shape, hashes[at], 0);
        // Most logs list the same policies in every event.
        const policy =
          count < present.length && present[count].index === index ? present[count] : this.#policyAt(index);
        policy.action = Math.trunc(values[at]);
        present[count++] = policy;
      }
    }
    const cost = outcome.estimate(outcome.action) * outcome.weight;
    for (let at = 0; at < count; at++) {
      if (present[at].action === outcome.action) present[at].costSum += cost;
      present[at].action = 0;
    }
    this.#events += outcome.weight;
  }

  #policyAt(index: number): Evaluated {
    let policy = this.#policies.get(index);
    if (!policy) {
      policy = { index, costSum: 0, action: 0 };
      this.#policies.set(index, policy);
    }
    return policy;
  }

  #runLearner(learner: CbCostLearner, [line]: Lines, outcome: Outcome | undefined): void {
    const query = this.#query;
    const { features } = query.example;
    const { runLetters, runNamespaces, firstRun, endRun } = line.features;
    const { listed } = line.label;
    const { count } = learner;
    const shape = this.#shape;
    features.clear();
    if (line.features.names) features.names ??= [];
    for (let run = firstRun; run < endRun; run++) {
      const isPolicy = this.#isPolicy[runLetters[run]] === 1;
      if (isPolicy && this.#excludesPolicies) continue;
      const start = features.end;
      features.addRun(line.features, run);
      const { hashes, values, end } = features;
      for (let at = start; at < end; at++) {
        const index = indexOf(shape, hashes[at], 0);
        hashes[at] = isPolicy ? Math.imul(index, count) + (values[at] | 0) : index;
        if (isPolicy) values[at] = 1;
      }
      features.closeRun(runLetters[run], runNamespaces[run]);
    }
    query.allowed.length = 0;
    for (let at = 0; at < listed.count; at++) query.allowed.push(listed.classes[at]);
    query.random.begin();
    if (outcome && learner.learn) learner.learn(query, outcome);
    else learner.predict(query);
    this.#featureCount += query.featureCount - features.count;
  }

  protected loss(outcome: Outcome): number {
    return this.#learner ? outcome.estimate(this.#query.prediction) * outcome.weight : 0;
  }

  protected featureCount(): number {
    return this.#featureCount;
  }

  protected predictionCell(): string {
    return String(this.#query.prediction);
  }

  /** VW's table has the two words the wrong way round. */
  override progress(): ProgressCells {
    return { ...super.progress(), label: this.outcome ? "unknown" : "known" };
  }

  prediction(): MultiworldPrediction {
    const costs = Array.from(this.#policies.values(), ({ costSum }) => f32(f32(costSum) / f32(this.#events)));
    return this.#learner ? { action: this.#query.prediction, costs } : { costs };
  }

  writePrediction([line]: Lines, output: Output): void {
    const { action, costs } = this.prediction();
    for (const [at, value] of (action === undefined ? costs : [action, ...costs]).entries()) {
      if (at > 0) output.byte(Byte.Space);
      output.general(value);
    }
    writeTagAndNewline(line, output);
  }

  state({ fields }: ModelFile): void {
    this.#events = fields.field("total: ", "float64", this.#events);
    const count = fields.field("policies: ", "uint64", this.#policies.size);
    const known = [...this.#policies.keys()];
    for (let at = 0; at < count; at++) this.#policyAt(fields.field("policy: ", "uint64", known[at]));
    if (this.#policies.size !== count) throw new ModelError("the model is damaged: it lists a policy twice");
    for (const policy of this.#policies.values()) {
      policy.costSum = fields.field("cost: ", "float64", policy.costSum);
      fields.field("action: ", "uint32", 0);
      fields.field("seen: ", "uint8", 1);
    }
  }
}

export const multiworld: Reduction<Layer & Task> = {
  name: "multiworld-test",
  options: [multiworldTest],
  provides: OWN_TASK,
  isOn: (settings) => isFamilyOn(settings, multiworldOptions, multiworldTest),
  build(stack) {
    const { settings } = stack;
    const { cb, cbForceLegacy } = banditOptions;
    const actions = settings.get(learn);
    settings.refuseTogether(multiworldTest, banditOptions.eval, catsOptions.catsTree);
    if (actions !== undefined) settings.imply(cb, String(actions));
    if (actions !== undefined && actions !== settings.get(cb)) {
      throw new OptionError(`--learn ${actions} cannot be used with --cb ${settings.get(cb)}`);
    }
    if (settings.has(cb)) settings.imply(cbForceLegacy);
    return new Multiworld(stack);
  },
};
