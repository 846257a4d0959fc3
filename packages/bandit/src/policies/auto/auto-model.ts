import { copyRow, emptyRow, fieldTypesIn, type Row, RowReader } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import type { ActionProbability } from "../../tasks/results.js";
import type { Distribution, EventObjects } from "../decision.js";
import { SLOT } from "../features-json.js";
import { ACTION_SALT, CONTEXT_SALT, CrossEncoder } from "./cross-encoder.js";
import { type MixtureState, newMixture, RewardModel } from "./reward-model.js";
import { newRewardWindows, type RewardWindows, standardize } from "./reward-scale.js";
import type { Schema } from "./schema.js";
import { searchCrosses, trackFields } from "./schema-search.js";
import { chancesOfBest } from "./thompson.js";
import { T } from "./tune.js";

/** Keeps a deviation above 0 where an action has no known feature. */
const LEAST_VARIANCE = 1e-12;

/** All of the model but its weights. It is stored as JSON. */
export interface AutoState {
  readonly schema: Schema;
  readonly rewards: RewardWindows;
  readonly mixture: MixtureState;
}

const newState = (): AutoState => ({
  schema: { rows: 0, fields: [], crosses: [] },
  rewards: newRewardWindows(),
  mixture: newMixture(),
});

export class AutoModel {
  /** The word of the option `fields`. */
  readonly fields: string;
  readonly state: AutoState;
  readonly rewardModel: RewardModel;
  readonly #encoder: CrossEncoder;
  readonly #reader: RowReader;
  /** The rows of the event that was read last: its context, its actions, and its slots. */
  readonly #rows: Row[] = [];
  readonly #learntRows = [emptyRow(), emptyRow()];
  #means = new Float64Array(0);
  #deviations = new Float64Array(0);
  #chances = new Float64Array(0);

  constructor(fields: string, state: AutoState = newState()) {
    this.fields = fields;
    this.state = state;
    this.rewardModel = new RewardModel(state.mixture);
    this.#encoder = new CrossEncoder(state.schema);
    this.#reader = new RowReader({ id: "category", ...fieldTypesIn(fields) });
  }

  /** The result holds until the next `read`, and uses whatever has been learnt by the time that it is called. */
  read({ context, actions, slots = [] }: EventObjects): Distribution {
    const rows = this.#rows;
    const count = actions.length;
    while (rows.length < 1 + count + slots.length) rows.push(emptyRow());
    copyRow(this.#reader.read(context), rows[0]);
    for (let at = 0; at < count; at++) copyRow(this.#reader.read(actions[at]), rows[1 + at]);
    for (let at = 0; at < slots.length; at++) copyRow(this.#reader.read({ [SLOT]: slots[at] }), rows[1 + count + at]);
    return (slot, offered) => {
      this.#encoder.setContext(slots.length > 0 ? [rows[0], rows[1 + count + slot]] : [rows[0]], false);
      return this.#distribution(offered?.length ?? count, offered);
    };
  }

  /** Learns the reward of `action` in a slot. */
  learn({ context, actions, slots }: EventObjects, slot: number, action: number, reward: number): void {
    const encoder = this.#encoder;
    const reader = this.#reader;
    const { schema, rewards } = this.state;
    let hasNewField = false;
    const contextRows = (slots ? [context, { [SLOT]: slots[slot] }] : [context]).map((object, at) => {
      hasNewField = trackFields(encoder, reader.read(object), reader.paths, CONTEXT_SALT) || hasNewField;
      return copyRow(reader.row, this.#learntRows[at]);
    });
    // The moments come from all actions in turn. Those of the chosen ones would move as the policy learns.
    const other = reader.read(actions[schema.rows % actions.length]);
    hasNewField = trackFields(encoder, other, reader.paths, ACTION_SALT) || hasNewField;

    encoder.setContext(contextRows, true);
    const features = encoder.encode(reader.read(actions[action]));
    this.rewardModel.learn(features, standardize(rewards, reward), ++schema.rows);
    searchCrosses(encoder, hasNewField);
  }

  #distribution(count: number, offered: readonly number[] | undefined): ActionProbability[] {
    const { rewardModel } = this;
    this.#means = grown(this.#means, count);
    this.#deviations = grown(this.#deviations, count);
    this.#chances = grown(this.#chances, count);
    const means = this.#means;
    for (let at = 0; at < count; at++) {
      rewardModel.predict(this.#encoder.encode(this.#rows[1 + (offered ? offered[at] : at)]));
      means[at] = rewardModel.mean;
      this.#deviations[at] = T.spread * Math.sqrt(rewardModel.variance + LEAST_VARIANCE);
    }
    chancesOfBest(means, this.#deviations, count, this.#chances);
    const ranking: ActionProbability[] = [];
    for (let at = 0; at < count; at++)
      ranking.push({ action: at, probability: Math.min(1, (1 - T.floor) * this.#chances[at] + T.floor / count) });
    ranking.sort((a, b) => means[b.action] - means[a.action]);
    if (offered) for (const entry of ranking) entry.action = offered[entry.action];
    return ranking;
  }
}
