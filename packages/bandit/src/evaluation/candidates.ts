import type { LearnerHooks } from "@leveret/learner/internal";
import { containerKind, DataError, described, LeveretError, quoted } from "@leveret/runtime/internal";
import type { LearnerOptions } from "../api/learner.js";
import { Bandit } from "../loop/bandit.js";
import { BANDIT_KIND, policySnapshot } from "../loop/saved-bandit.js";
import { requireArgument } from "../options/params.js";
import { joinedLine } from "../policies/dsjson-lines.js";
import { DsjsonPolicy } from "../policies/dsjson-policy.js";
import { featuresJson } from "../policies/features-json.js";
import { FieldsJson } from "../policies/fields-json.js";
import type { ActionCost } from "../tasks/results.js";
import { type LoggedChoice, type LoggedEvent, Skip } from "./logged-event.js";
import { isProbability } from "./policy-estimator.js";

/**
 * A policy to evaluate, which is one of:
 * - a function that gives the index of the action to take, or a probability for each action;
 * - a `Bandit`, or the bytes of a model, which is evaluated without learning;
 * - flags or typed options of a new learner, which goes through the log and learns from each event after choosing.
 */
export type CandidatePolicy =
  | ((choice: LoggedChoice) => number | readonly number[])
  | Bandit
  | Uint8Array
  | LearnerOptions
  | string;

/** Gives a number for each action of an event, or says why the event cannot be used. */
export type EventScorer = (event: LoggedEvent) => readonly number[] | Skip;

const SUM_TOLERANCE = 1e-3;

/** A learner reads more of a line than the evaluation does, and so can find more that is wrong with it. */
function skippingRefused(score: (event: LoggedEvent) => number[]): EventScorer {
  return (event) => {
    try {
      return score(event);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return new Skip("malformed", error.message.replace(/^.*? is skipped: /, ""), event.choice.eventId);
    }
  };
}

/**
 * Gives an event's line with the features that `policy` knows. A learner without the option `fields` reads them as
 * they are logged. A `Bandit`, or a learner with that option, makes its own from the objects if the log's differ.
 */
function lineWriter(policy: DsjsonPolicy, isBandit: boolean): (event: LoggedEvent) => string {
  const { fields } = policy.engine.format.rules;
  const objects = fields === undefined ? undefined : new FieldsJson(fields);
  return (event) => {
    if (event.fields === fields || !(objects || isBandit)) return event.line;
    const { choice, action, probability, reward, dropProbability } = event;
    const features = featuresJson(choice.context, choice.actions, objects);
    const line = joinedLine(
      choice.eventId ?? "",
      0,
      { features, choices: [{ actions: [action], probabilities: [probability] }] },
      [reward],
    );
    return `{"pdrop":${dropProbability},${line.slice(1)}`;
  };
}

/** Says which of several policies is at fault. */
function naming(name: string, open: () => DsjsonPolicy): DsjsonPolicy {
  try {
    return open();
  } catch (error) {
    if (error instanceof LeveretError) error.message = `the policy ${quoted(name)}: ${error.message}`;
    throw error;
  }
}

function functionScorer(name: string, choose: (choice: LoggedChoice) => unknown): EventScorer {
  return ({ choice }) => {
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
}

/** Gives the probability with which the candidate takes each action. */
export function candidateScorer(name: string, candidate: CandidatePolicy, hooks: LearnerHooks): EventScorer {
  if (typeof candidate === "function") return functionScorer(name, candidate);
  const model =
    candidate instanceof Bandit ? candidate.save() : candidate instanceof Uint8Array ? candidate : undefined;
  const isOptions = typeof candidate === "string" || candidate?.constructor === Object;
  requireArgument(
    model !== undefined || isOptions,
    name,
    "a function, a Bandit, a model's bytes, or options",
    candidate,
  );
  const policy = naming(name, () => new DsjsonPolicy(model ? "" : candidate, hooks, model && policySnapshot(model)));
  const lineFor = lineWriter(policy, containerKind(model) === BANDIT_KIND);
  return skippingRefused((event) => {
    const line = lineFor(event);
    const probabilities = event.choice.actions.map(() => 0);
    for (const [place, entry] of (model ? policy.predict(line) : policy.learn(line)).entries()) {
      probabilities[entry.action] = "probability" in entry ? Math.min(1, entry.probability) : Number(place === 0);
    }
    return probabilities;
  });
}

/** Gives the reward to expect of each action, having learnt from earlier events only. */
export function rewardScorer(options: LearnerOptions | string, hooks: LearnerHooks): EventScorer {
  const model = new DsjsonPolicy(
    typeof options === "string" ? `--cb_adf ${options}` : { cbAdf: true, ...options },
    hooks,
  );
  requireArgument(!model.explores, "rewardModel", "a learner of costs, with no --cb_explore_adf", options);
  const lineFor = lineWriter(model, false);
  return skippingRefused((event) => {
    const line = lineFor(event);
    const rewards = event.choice.actions.map(() => 0);
    for (const { action, cost } of model.learn(line) as ActionCost[]) rewards[action] = -cost;
    return rewards;
  });
}
