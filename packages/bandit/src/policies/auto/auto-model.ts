import { copyRow, emptyRow, fieldTypesIn, mix, type Row, RowReader } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import type { ActionProbability } from "../../tasks/results.js";
import type { Distribution, EventObjects } from "../decision.js";
import { SLOT } from "../features-json.js";
import { ACTION_SALT, CONTEXT_SALT, CrossEncoder } from "./cross-encoder.js";
import { searchCrosses } from "./cross-search.js";
import { type MixtureState, newMixture, RewardModel } from "./reward-model.js";
import { newRewardWindows, type RewardWindows, standardize } from "./reward-scale.js";
import type { Schema } from "./schema.js";
import { chancesOfBest } from "./thompson.js";
import { evictFields, trackFields } from "./track-fields.js";

/** The share of choices that are at random, so that every action can be evaluated, and a change can be noticed. */
const RANDOM_SHARE = 0.03;
/** A factor on the posterior's deviations. Sampling at their full size explores far more than pays. */
const SPREAD = 0.4;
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

/** Gives the probabilities of actions, and learns from rewards. It draws nothing itself. */
export class AutoModel {
  /** The word of the option `fields`. */
  readonly fields: string;
  readonly state: AutoState;
  readonly rewardModel: RewardModel;
  /** Of the fields of the event that was read last. */
  longestPath = 0;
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
    this.longestPath = 0;
    this.#readInto(rows[0], context);
    for (let at = 0; at < count; at++) this.#readInto(rows[1 + at], actions[at]);
    for (let at = 0; at < slots.length; at++) this.#readInto(rows[1 + count + at], { [SLOT]: slots[at] });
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
    const contextRows = (slots ? [context, { [SLOT]: slots[slot] }] : [context]).map((object, at) => {
      const row = copyRow(reader.read(object), this.#learntRows[at]);
      trackFields(encoder, reader, CONTEXT_SALT, true);
      return row;
    });
    // The moments come from any of the actions. Those of the chosen ones would move as the policy learns.
    reader.read(actions[(mix(schema.rows | 0, 0) >>> 0) % actions.length]);
    trackFields(encoder, reader, ACTION_SALT, true);
    const chosen = reader.read(actions[action]);
    trackFields(encoder, reader, ACTION_SALT, false);

    encoder.setContext(contextRows, true);
    this.rewardModel.learn(encoder.encode(chosen), standardize(rewards, reward), ++schema.rows);
    searchCrosses(encoder);
    evictFields(encoder);
  }

  #readInto(row: Row, object: object): void {
    const reader = this.#reader;
    copyRow(reader.read(object), row);
    for (let at = 0; at < row.size; at++) this.longestPath = Math.max(this.longestPath, reader.paths[at].length);
  }

  #distribution(count: number, offered: readonly number[] | undefined): ActionProbability[] {
    const { rewardModel } = this;
    this.#means = grown(this.#means, count);
    this.#deviations = grown(this.#deviations, count);
    this.#chances = grown(this.#chances, count);
    const means = this.#means;
    for (let at = 0; at < count; at++) {
      const prediction = rewardModel.predict(this.#encoder.encode(this.#rows[1 + (offered ? offered[at] : at)]));
      means[at] = prediction[0];
      this.#deviations[at] = SPREAD * Math.sqrt(prediction[1] + LEAST_VARIANCE);
    }
    chancesOfBest(means, this.#deviations, count, this.#chances);
    const ranking: ActionProbability[] = [];
    for (let at = 0; at < count; at++)
      ranking.push({
        action: at,
        probability: Math.min(1, (1 - RANDOM_SHARE) * this.#chances[at] + RANDOM_SHARE / count),
      });
    ranking.sort((a, b) => means[b.action] - means[a.action]);
    if (offered) for (const entry of ranking) entry.action = offered[entry.action];
    return ranking;
  }
}
