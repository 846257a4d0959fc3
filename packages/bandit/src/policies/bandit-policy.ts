import {
  type Advise,
  type FieldTypes,
  featureOptions,
  fieldTypesIn,
  type LearnerHooks,
  ObjectChecks,
} from "@leveret/learner/internal";
import { containerKind, DataError, described, OptionError, Warnings } from "@leveret/runtime/internal";
import { isReward, warnOnce } from "../options/params.js";
import type { ActionProbability } from "../tasks/results.js";
import { AutoExplorer } from "./auto/auto-explorer.js";
import { AUTO, AUTO_KIND } from "./auto/saved-model.js";
import type { BanditAction, BanditSlot, Choice, Decision, Explorer } from "./decision.js";
import { joinedLine } from "./dsjson-lines.js";
import { DsjsonPolicy } from "./dsjson-policy.js";
import { includedActions, loggedSlots, offeredActions, slotObjects } from "./slots.js";
import { VwExplorer } from "./vw-explorer.js";

/** The learning rate never decays, so that the policy follows a world that changes. */
export const DEFAULT_POLICY = "--cb_explore_adf --epsilon 0.2 --power_t 0 -l 0.02";

export interface PolicyOptions extends LearnerHooks {
  /** "auto", VW's flags, or a learner's typed options. */
  readonly policy?: object | string | undefined;
  readonly fields?: "auto" | FieldTypes;
}

export interface RankRequest {
  readonly context: object;
  readonly actions: readonly BanditAction[];
  /** The ids of actions that must not be chosen. They are left out of the decision and its log. */
  readonly excluded?: readonly (string | number)[] | undefined;
  readonly slots?: readonly BanditSlot[] | undefined;
}

export interface Ranked {
  readonly decision: Decision;
  /**
   * One for each slot, or just one: the drawn action, then the others on offer, the best first. Each `action` is an
   * index into the request's actions.
   */
  readonly rankings: ActionProbability[][];
}

function openExplorer(options: PolicyOptions, snapshot: Uint8Array | undefined): Explorer {
  const { policy, fields, onWarning } = options;
  const isAuto = snapshot === undefined ? policy === AUTO : containerKind(snapshot) === AUTO_KIND;
  if (policy != null && isAuto !== (policy === AUTO)) {
    const [stored, given] = isAuto ? ['"auto"', "VW's flags"] : ["VW's", '"auto"'];
    throw new OptionError(
      `the stored policy is ${stored}, and cannot go on as ${given}; leave out the option policy, or make a new bandit`,
    );
  }
  if (!isAuto)
    return new VwExplorer(
      new DsjsonPolicy(policy ?? (snapshot === undefined ? DEFAULT_POLICY : ""), options, snapshot),
    );
  const word = fields == null ? undefined : (featureOptions.fields.spell(fields as never)?.[0] as string | undefined);
  if (fields != null && (word === undefined || !fieldTypesIn(word))) {
    throw new OptionError(`fields: expected ${featureOptions.fields.expects}, got ${described(word ?? fields)}`);
  }
  return new AutoExplorer(word, new Warnings(onWarning ?? warnOnce(undefined), false), snapshot);
}

/**
 * A bandit without its queue of waiting events. Ranking changes nothing, and learning uses no clock and no outside
 * randomness. So copies of one snapshot that learn the same decisions in the same order stay equal.
 */
export class BanditPolicy {
  readonly #explorer: Explorer;
  readonly #objectChecks: ObjectChecks;

  /** `snapshot` is what `save` gave, or a learner's model. Throws an `OptionError` or a `ModelError`. */
  constructor(options: PolicyOptions = {}, snapshot?: Uint8Array) {
    this.#explorer = openExplorer(options, snapshot);
    this.#objectChecks = new ObjectChecks(this.#explorer.fields);
  }

  get isAuto(): boolean {
    return this.#explorer instanceof AutoExplorer;
  }

  /**
   * Whether events must be learnt in the order of their ranking. If clicks are learnt before the silence of the same age,
   * whatever was shown lately looks best.
   */
  get learnsInOrder(): boolean {
    return this.isAuto;
  }

  get warnings(): Warnings {
    return this.#explorer.warnings;
  }

  get flags(): string {
    return this.#explorer.flags;
  }

  /** Draws with one number from `random`, in [0, 1), for each slot. Throws a `DataError` if the request cannot be used. */
  rank(request: RankRequest, random: () => number): Ranked {
    return this.prepare(request)(random);
  }

  /** The first half of `rank`, which does all the checks. The second may follow calls of `learn`. */
  prepare({ context, actions, excluded, slots }: RankRequest): (random: () => number) => Ranked {
    const kept = excluded && Array.isArray(actions) ? includedActions(actions, excluded, "the event") : undefined;
    const shown = kept ? kept.map((action) => actions[action]) : actions;
    const objects = slots === undefined ? undefined : slotObjects(slots);
    const { features, distribution } = this.#explorer.read({ context, actions: shown, slots: objects });
    const logged = slots && loggedSlots(slots, shown);
    if (logged && offeredActions(logged, shown.length, []).length === 0) {
      throw new DataError(`the ${logged.length} slots cannot each have a different one of the actions that they allow`);
    }
    this.#objectChecks.observe(context, this.#advise);
    for (const action of shown) this.#objectChecks.observe(action, this.#advise, "id");

    return (random) => {
      const rankings: ActionProbability[][] = [];
      const choices: Choice[] = [];
      const taken: number[] = [];
      for (let slot = 0; slot < (logged?.length ?? 1); slot++) {
        const ranking = distribution(slot, logged && offeredActions(logged, shown.length, taken));
        sampleToFront(ranking, random());
        taken.push(ranking[0].action);
        choices.push({
          actions: ranking.map(({ action }) => action),
          probabilities: ranking.map(({ probability }) => probability),
        });
        if (kept) for (const entry of ranking) entry.action = kept[entry.action];
        rankings.push(ranking);
      }
      return { decision: logged ? { features, choices, slots: logged } : { features, choices }, rankings };
    };
  }

  /** Takes a reward for each of the decision's choices. Throws a `DataError`, and learns nothing, if one is not finite. */
  learn(decision: Decision, rewards: readonly number[]): void {
    if (rewards.length !== decision.choices.length || !rewards.every(isReward)) {
      throw new DataError(`expected ${decision.choices.length} finite rewards, got [${rewards.map(described)}]`);
    }
    this.#explorer.learn(decision, rewards);
  }

  /** The event as a line of Decision Service JSON, with its newline. `time` is in milliseconds since 1970. */
  dsjson(eventId: string, time: number, decision: Decision, rewards: readonly number[]): string {
    return joinedLine(eventId, time, { ...decision, features: this.#explorer.loggedFeatures(decision) }, rewards);
  }

  /** A snapshot, which holds the policy's settings too. */
  save(): Uint8Array {
    return this.#explorer.save();
  }

  vwModel(): Uint8Array {
    return this.#explorer.vwModel();
  }

  readonly #advise: Advise = (kind, message) => {
    // The automatic policy finds the words and the numbers in strings by itself.
    if (!(this.isAuto && /^object-(text|number)-/.test(kind))) this.warnings.adviseAt(0, kind, message);
  };
}

/** Moves to the front the choice on which `draw` falls. What rounding leaves over goes to the first. */
function sampleToFront(choices: ActionProbability[], draw: number): void {
  let sum = 0;
  for (let place = 0; place < choices.length; place++) {
    const choice = choices[place];
    sum += choice.probability;
    if (draw >= sum) continue;
    for (; place > 0; place--) choices[place] = choices[place - 1];
    choices[0] = choice;
    return;
  }
}
