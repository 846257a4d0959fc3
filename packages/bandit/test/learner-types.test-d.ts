// Checked by `npm run typecheck`, and never run.

import { expectTypeOf } from "vitest";
import { type ActionCost, type ActionProbability, type BanditEvent, Learner } from "../src/index.js";

const x = { a: 1 };
const event: BanditEvent = { shared: x, actions: [x, x], seed: "e1" };
const outcome = { action: 1, cost: -1, probability: 0.5 };

expectTypeOf(new Learner({ cbExploreAdf: true, bag: 3 }).learn(event, outcome)).toEqualTypeOf<ActionProbability[]>();
expectTypeOf(new Learner("--cb_explore_adf --cover 3")).toEqualTypeOf<Learner<"actionProbabilities">>();
expectTypeOf(new Learner("--cb_adf --cb_type dr").predict(event)).toEqualTypeOf<ActionCost[]>();
expectTypeOf(new Learner("--cb 3").learn(x, outcome)).toEqualTypeOf<number>();
expectTypeOf(new Learner({ cbExplore: 3 }).predict(x)).toEqualTypeOf<number[]>();
expectTypeOf(new Learner({ cb: 3, eval: true }).learn(x, { ...outcome, evaluated: 2 })).toEqualTypeOf<number>();
expectTypeOf(new Learner("--ccb_explore_adf")).toEqualTypeOf<Learner<"slots">>();
expectTypeOf(new Learner({ slates: true }).predict({ slots: [{ actions: [x] }] })).toEqualTypeOf<
  ActionProbability[][]
>();
expectTypeOf(new Learner("--cbify 3 --cb_explore_adf")).toEqualTypeOf<Learner<"multiclass">>();

// @ts-expect-error An outcome without its probability.
new Learner({ cbAdf: true }).learn(event, { action: 0, cost: 1 });
// @ts-expect-error No such method.
new Learner({ cbAdf: true, cbType: "snips" });
