// A logged event as the lines that a learner under evaluation reads.
import { labelledLine } from "../policies/dsjson-lines.js";
import type { DsjsonPolicy } from "../policies/dsjson-policy.js";
import { featuresJson, SLOT } from "../policies/features-json.js";
import { FieldsJson } from "../policies/fields-json.js";
import { SlotsJson } from "../policies/slots-json.js";
import { type LoggedEvent, objectsOf } from "./logged-event.js";

/** The "c" of one slot's choice, from the features as they are logged. A slot without features gets its id for one. */
function loggedFeatures({ logged, outcomes }: LoggedEvent, at: number): string {
  const { offered, slot } = outcomes[at];
  const own = Object.keys(logged.slots[at]).length > 0 ? logged.slots[at] : { [SLOT]: { id: slot?.id } };
  // The slot's members are written apart, since one may have the key of one of the context's.
  const members = [logged.context, own, { _multi: offered.map((action) => logged.actions[action]) }];
  return `{${members.map((object) => JSON.stringify(object).slice(1, -1)).filter(Boolean)}}`;
}

/**
 * Gives a line for each slot, as an event without slots, with the features that `policy` knows. A learner without the
 * option `fields` reads them as they are logged. A `Bandit`, or a learner with that option, makes its own from the objects.
 */
export function lineWriter(policy: DsjsonPolicy, isBandit: boolean): (event: LoggedEvent) => string[] {
  const { fields } = policy.engine.format.rules;
  const objects = fields === undefined ? undefined : new FieldsJson(fields);
  const makesOwn = isBandit || objects !== undefined;
  return (event) => {
    const { choice, outcomes, dropProbability } = event;
    const hasSlots = outcomes[0].slot !== undefined;
    if (!hasSlots && (event.fields === fields || !makesOwn)) return [event.line];
    const json = hasSlots && makesOwn ? new SlotsJson(objectsOf(event), objects) : undefined;
    return outcomes.map(({ action, probability, reward, offered }, at) => {
      const features = hasSlots
        ? (json?.ofSlot(at, offered) ?? loggedFeatures(event, at))
        : featuresJson(choice.context, choice.actions, objects);
      return `{"pdrop":${dropProbability},${labelledLine(features, offered.indexOf(action), probability, reward).slice(1)}`;
    });
  };
}

/** The event for `--ccb_explore_adf`, in which each slot but the one `at` must take the action that the log has. */
export function lineWithOpenSlot({ logged, outcomes }: LoggedEvent, at: number): string {
  const _slots = outcomes.map(({ action, offered }, slot) => {
    // Without a seed, the learner warns that `predict` does not explore.
    return { ...logged.slots[slot], _tag: "seed=0", _inc: slot === at ? offered : [action] };
  });
  const _outcomes = outcomes.map(({ action }) => ({ _label_cost: 0, _a: [action], _p: [1] }));
  // A later slot's action may be drawn for the open one. That slot is then left empty, which does no harm.
  return `${JSON.stringify({ c: { ...logged.context, _multi: logged.actions, _slots }, _outcomes })}\n`;
}
