// What `npm start` runs: learns which adverts get clicked, from impressions that are made up on the spot.
import { Learner } from "leveret";

const COUNTRIES = ["DE", "FR", "JP", "BR", "US", "IN"];
const TOPICS = ["travel", "games", "cars", "food", "books", "sport"];

let seed = 1;
function random(): number {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return seed / 2 ** 32;
}

function impression(): { features: { user: { country: string; age: number }; ad: { topic: string } }; label: boolean } {
  const [country, topic] = [COUNTRIES, TOPICS].map(({ length }) => Math.floor(random() * length));
  const age = 18 + Math.floor(random() * 50);
  // Each country has its favourite topics, and games appeal to the young. Only an interaction can tell.
  const appeal = ((country + topic) % 3 === 0 ? 2 : -2) + (TOPICS[topic] === "games" ? (40 - age) / 10 : 0);
  return {
    features: { user: { country: COUNTRIES[country], age }, ad: { topic: TOPICS[topic] } },
    label: random() < 1 / (1 + Math.exp(-appeal)),
  };
}

const training = Array.from({ length: 40_000 }, impression);
const testing = Array.from({ length: 10_000 }, impression);
const model = new Learner({ lossFunction: "logistic", link: "logistic", interactions: [["user", "ad"]] });

console.log("examples  average loss");
for (const [index, { features, label }] of training.entries()) {
  model.learn(features, label);
  const seen = index + 1;
  if (seen === training.length || (seen >= 16 && Number.isInteger(Math.log2(seen)))) {
    console.log(`${String(seen).padStart(8)}  ${model.statistics.averageLoss?.toFixed(6)}`);
  }
}

const share = (count: number): string => `${((100 * count) / testing.length).toFixed(1)}%`;
const right = testing.filter(({ features, label }) => model.predict(features) > 0.5 === label).length;
const clicks = testing.filter(({ label }) => label).length;
const { averageLoss } = await model.test(testing);
console.log(`\ntest loss ${averageLoss?.toFixed(6)}, test accuracy ${share(right)}`);
console.log(`(always saying "no click" gets ${share(testing.length - clicks)})`);
