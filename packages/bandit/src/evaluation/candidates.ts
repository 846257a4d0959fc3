import type { LearnerHooks } from "@leveret/learner/internal";
import { containerKind, DataError, described, LeveretError, quoted } from "@leveret/runtime/internal";
import type { LearnerOptions } from "../api/learner.js";
import { Bandit } from "../loop/bandit.js";
import { BANDIT_KIND, policySnapshot } from "../loop/saved-bandit.js";
import { requireArgument } from "../options/params.js";
import { AutoModel } from "../policies/auto/auto-model.js";
import { AUTO, AUTO_KIND, loadAutoModel } from "../policies/auto/saved-model.js";
import { DsjsonPolicy } from "../policies/dsjson-policy.js";
import type { ActionCost, ActionProbability } from "../tasks/results.js";
import { lineWithOpenSlot, lineWriter } from "./learner-lines.js";
import { type LoggedChoice, type LoggedEvent, objectsOf, Skip } from "./logged-event.js";
import { isProbability } from "./policy-estimator.js";
import type { SlotScores } from "./slot-estimators.js";

/**
 * A policy to evaluate, which is one of:
 * - a function that gives the index of the action to take, or a probability for each action;
 * - a `Bandit`, or the bytes of a model, which is evaluated without learning;
 * - "auto", or the flags or typed options of a new learner, which goes through the log and learns from each event after choosing.
 */
export type CandidatePolicy =
  | ((choice: LoggedChoice) => number | readonly number[])
  | Bandit
  | Uint8Array
  | LearnerOptions
  | string;

/** Gives a number for each action in each slot of an event, or says why the event cannot be used. */
export type EventScorer = (event: LoggedEvent) => SlotScores | Skip;

const SUM_TOLERANCE = 1e-3;

/** A learner reads more of a line than the evaluation does, and so can find more that is wrong with it. */
function skippingRefused(score: (event: LoggedEvent) => SlotScores): EventScorer {
  return (event) => {
    try {
      return score(event);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return new Skip("malformed", error.message.replace(/^.*? is skipped: /, ""), event.choice.eventId);
    }
  };
}

/** Lays out a slot's numbers by the event's actions, with 0 for any that has none. */
function byAction<Entry>(
  { choice }: LoggedEvent,
  entries: readonly Entry[],
  read: (entry: Entry, place: number) => [action: number, value: number],
): number[] {
  const values = choice.actions.map(() => 0);
  for (const [action, value] of entries.map(read)) values[action] = value;
  return values;
}

/** Says which of several policies is at fault. */
function naming<Policy>(name: string, open: () => Policy): Policy {
  try {
    return open();
  } catch (error) {
    if (error instanceof LeveretError) error.message = `the policy ${quoted(name)}: ${error.message}`;
    throw error;
  }
}

function functionScorer(name: string, choose: (choice: LoggedChoice) => unknown): EventScorer {
  const ask = (choice: LoggedChoice): number[] => {
    const { actions } = choice;
    const answer = choose(choice);
    if (typeof answer === "number" && actions[answer]) return actions.map((_, at) => Number(at === answer));
    const isList = Array.isArray(answer) && answer.length === actions.length && Array.from(answer).every(isProbability);
    if (isList && Math.abs(answer.reduce((sum, probability) => sum + probability, 0) - 1) <= SUM_TOLERANCE)
      return answer;
    const expected = `an index below ${actions.length}, or ${actions.length} probabilities that sum to 1`;
    const got = Array.isArray(answer) ? `[${answer.slice(0, 12).map(described).join(", ")}]` : described(answer);
    throw new DataError(`the policy ${quoted(name)} must give ${expected}, got ${got}`);
  };
  return (event) =>
    event.outcomes.map(({ offered, slot }) => {
      const { choice } = event;
      if (!slot) return ask(choice);
      const answer = ask({ ...choice, actions: offered.map((action) => choice.actions[action]), slot });
      return byAction(event, answer, (probability, place) => [offered[place], probability]);
    });
}

/** Predicts every slot before it learns any, so that no prediction knows a reward of its own event. */
function learnerScorer(
  policy: DsjsonPolicy,
  { isBandit, learns }: { isBandit: boolean; learns: boolean },
  numberOf: (entry: ActionProbability | ActionCost, place: number) => number,
): EventScorer {
  const linesOf = lineWriter(policy, isBandit);
  return skippingRefused((event) => {
    const lines = linesOf(event);
    const isOneCall = learns && lines.length === 1;
    const rankings = lines.map((line) => (isOneCall ? policy.learn(line) : policy.predict(line)));
    if (learns && !isOneCall) for (const line of lines) policy.learn(line);
    return event.outcomes.map(({ offered }, at) =>
      byAction<ActionProbability | ActionCost>(event, rankings[at], (entry, place) => [
        offered[entry.action],
        numberOf(entry, place),
      ]),
    );
  });
}

const probabilityOf = ({ action, probability }: ActionProbability): [number, number] => [
  action,
  Math.min(1, probability),
];

/** `--ccb_explore_adf` reads the features as they are logged. */
function ccbScorer(policy: DsjsonPolicy, learns: boolean): EventScorer {
  return skippingRefused((event) => {
    const scores = event.outcomes.map((_, at) =>
      byAction(event, policy.predictSlots(lineWithOpenSlot(event, at))[at], probabilityOf),
    );
    if (learns) policy.learn(event.line);
    return scores;
  });
}

/** A new model takes the types that the first event's bandit declared. */
function autoScorer(saved: AutoModel | undefined): EventScorer {
  let model = saved;
  return skippingRefused((event) => {
    model ??= new AutoModel(event.fields ?? AUTO);
    const objects = objectsOf(event);
    const distribution = model.read(objects);
    const scores = event.outcomes.map(({ offered }, at) => byAction(event, distribution(at, offered), probabilityOf));
    if (!saved)
      for (const [at, { action, reward }] of event.outcomes.entries()) model.learn(objects, at, action, reward);
    return scores;
  });
}

/** Gives the probability with which the candidate takes each action. */
export function candidateScorer(name: string, candidate: CandidatePolicy, hooks: LearnerHooks): EventScorer {
  if (typeof candidate === "function") return functionScorer(name, candidate);
  if (candidate === AUTO) return autoScorer(undefined);
  const model =
    candidate instanceof Bandit ? candidate.save() : candidate instanceof Uint8Array ? candidate : undefined;
  const isOptions = typeof candidate === "string" || candidate?.constructor === Object;
  requireArgument(
    model !== undefined || isOptions,
    name,
    "a function, a Bandit, a model's bytes, or options",
    candidate,
  );
  const snapshot = model && naming(name, () => policySnapshot(model));
  if (snapshot && containerKind(snapshot) === AUTO_KIND) return autoScorer(naming(name, () => loadAutoModel(snapshot)));
  const policy = naming(name, () => new DsjsonPolicy(model ? "" : candidate, hooks, snapshot));
  if (policy.fillsSlots) return ccbScorer(policy, !model);
  return learnerScorer(policy, { isBandit: containerKind(model) === BANDIT_KIND, learns: !model }, (entry, place) =>
    "probability" in entry ? Math.min(1, entry.probability) : Number(place === 0),
  );
}

/** Gives the reward to expect of each action, having learnt from earlier events only. */
export function rewardScorer(options: LearnerOptions | string, hooks: LearnerHooks): EventScorer {
  const model = new DsjsonPolicy(
    typeof options === "string" ? `--cb_adf ${options}` : { cbAdf: true, ...options },
    hooks,
  );
  requireArgument(
    !model.explores && !model.fillsSlots,
    "rewardModel",
    "a learner of costs, with no --cb_explore_adf",
    options,
  );
  return learnerScorer(model, { isBandit: false, learns: true }, (entry) => -(entry as ActionCost).cost);
}
