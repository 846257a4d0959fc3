import {
  Engine,
  type FieldTypes,
  featureOptions,
  flagWords,
  hostFor,
  inputOptions,
  interactionOptions,
  type LearnerHooks,
  SingleRunner,
  settingsFrom,
  tableOf,
} from "@leveret/learner/internal";
import { notAPolicy, policyCatalog } from "../api/policy-catalog.js";
import { banditOptions } from "../options/options.js";
import { CostRankingTask, ProbabilityTask } from "../tasks/adf-tasks.js";
import type { ActionCost, ActionProbability } from "../tasks/results.js";
import { CcbTask } from "../tasks/slot-tasks.js";

const { quadratic, cubic, interactions, fullNameInteractions } = interactionOptions;

/** A bandit learner that takes each event as a line of Decision Service JSON, and so sees what a log's reader sees. */
export class DsjsonPolicy {
  readonly engine: Engine;
  /** Whether it gives probabilities, and not costs. */
  readonly explores: boolean;
  /** Whether it is `--ccb_explore_adf`. */
  readonly fillsSlots: boolean;
  readonly #runner: SingleRunner;

  /** A new policy crosses every namespace unless it names interactions. A stored `model` keeps its own settings. */
  constructor(options: object | string, hooks: LearnerHooks & { fields?: "auto" | FieldTypes }, model?: Uint8Array) {
    const given = settingsFrom(tableOf(policyCatalog), options);
    given.set(featureOptions.fields, hooks.fields);
    given.imply(inputOptions.dsjson);
    if (model === undefined) {
      if (!given.has(banditOptions.cbAdf)) given.imply(banditOptions.cbExploreAdf);
      if (![cubic, interactions, fullNameInteractions].some((option) => given.has(option)))
        given.imply(quadratic, "::");
      given.imply(inputOptions.chainHash);
    }
    this.engine = new Engine(policyCatalog, given, hostFor(given, hooks), model);
    const { task } = this.engine;
    this.explores = task instanceof ProbabilityTask;
    this.fillsSlots = task instanceof CcbTask;
    if (!task.multiline || !(this.explores || this.fillsSlots || task instanceof CostRankingTask)) {
      throw notAPolicy();
    }
    this.#runner = new SingleRunner(this.engine);
  }

  /** The command line that makes such a policy anew. */
  get flags(): string {
    // The log holds the features that `fields` has made, so its reader needs no such option.
    const entries = this.engine.settings.entries("model", "resume", "container");
    const words = flagWords(entries.filter(([option]) => option !== featureOptions.fields));
    return words.map((word) => (/[\s|]/.test(word) ? `'${word}'` : word)).join(" ");
  }

  predict(line: string): ActionProbability[] | ActionCost[] {
    return this.#runner.run(false, line) as ActionProbability[] | ActionCost[];
  }

  predictSlots(line: string): ActionProbability[][] {
    return this.#runner.run(false, line) as ActionProbability[][];
  }

  /** Returns the prediction that was made beforehand. */
  learn(line: string): ActionProbability[] | ActionCost[] {
    return this.#runner.run(true, line) as ActionProbability[] | ActionCost[];
  }
}
