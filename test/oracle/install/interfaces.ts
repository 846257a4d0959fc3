// Values whose types are interfaces, wherever features, a context or an action are given. It must compile and run.
import { ActiveLearner, Bandit, Learner, LinearLearner, OnlineClassifier, OnlineRegressor, Table } from "leveret";
import type { ScoringPool } from "leveret/node";
import type { DurableBandit } from "leveret/server";

interface Place {
  city: string;
}
interface User {
  age: number;
  tags: string[];
  nickname?: string;
  place: Place;
}
interface Story {
  id: string;
  topic: string;
}

const user: User = { age: 30, tags: ["new"], place: { city: "Oslo" } };
const stories: Story[] = [
  { id: "a", topic: "trains" },
  { id: "b", topic: "boats" },
];

new Learner().learn(user, 1);
new Learner().learn({ user, stories }, 1);
new Learner({ oaa: 3 }).predict(user);
new LinearLearner().predict(user);
new ActiveLearner().consider(user);
new OnlineRegressor().learn(user, 1);
new OnlineClassifier().learn(user, "yes");
new Learner({ cbExploreAdf: true }).predict({ shared: user, actions: stories });
new Learner({ ccbExploreAdf: true }).predict({ shared: user, actions: stories, slots: [{ features: user.place }] });
new Learner({ csoaaLdf: "m" }).predict({ shared: user, actions: stories });
Table.fromRows(stories);
const chosen: Story = new Bandit().rank(user, stories).action;
new Bandit().rankSlots(user, stories, [{ id: "top", features: user.place }]);

export function compiledOnly(pool: ScoringPool, durable: DurableBandit): void {
  pool.predict(user);
  durable.rank(user, stories);
  // @ts-expect-error A promise that was not awaited.
  new Learner().predict(Promise.resolve(user));
  // @ts-expect-error A function that was not called.
  new Learner().predict(() => user);
}

console.log(stories.includes(chosen));
