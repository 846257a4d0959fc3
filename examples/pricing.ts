import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Learner } from "leveret";
import type { Example } from "./example.js";

const MAX_PRICE = 100;
const VISITS = 60_000;
/** The price at which half of each made-up kind of customer buys. The learner is never told these. */
const WORTH: Record<string, number> = { student: 25, family: 50, business: 85 };

const chanceOfSale = (segment: string, price: number): number => 1 / (1 + Math.exp((price - WORTH[segment]) / 4));
const revenueAt = (segment: string, price: number): number => price * chanceOfSale(segment, price);

const highest = (score: (price: number) => number): number =>
  Array.from({ length: MAX_PRICE + 1 }, (_, price) => price).reduce((best, price) =>
    score(price) > score(best) ? price : best,
  );

export const pricing: Example = {
  summary:
    "A price for each customer, chosen from a range by --cats and learnt from sales alone; it makes its own data",
  files: {},
  async run({ output }) {
    let state = 1;
    const random = (): number => {
      state = (state * 48_271) % 2_147_483_647;
      return state / 2_147_483_647;
    };
    const segments = Object.keys(WORTH);
    const range = { minValue: 0, maxValue: MAX_PRICE, bandwidth: 3, epsilon: 0.2 };
    const seller = new Learner({ cats: 16, ...range });

    let revenue = 0;
    for (let visit = 1; visit <= VISITS; visit++) {
      const segment = segments[Math.floor(random() * segments.length)];
      const customer = { customer: { segment } };
      const offer = seller.predict(customer);
      const paid = random() < chanceOfSale(segment, offer.action) ? offer.action : 0;
      // A bandit lowers its cost, so revenue counts as a negative one.
      seller.learn(customer, { ...offer, cost: -paid / MAX_PRICE });
      revenue += paid;
    }

    const meanRevenue = (price: number): number =>
      segments.reduce((sum, segment) => sum + revenueAt(segment, price), 0) / segments.length;
    const onePrice = highest(meanRevenue);
    console.log(`Revenue for each visit, exploration included: ${(revenue / VISITS).toFixed(1)}`);
    console.log(`With the best single price, ${onePrice}: ${meanRevenue(onePrice).toFixed(1)}`);

    const model = seller.save();
    await writeFile(join(output, "pricing.leveret"), model);
    const greedy = Learner.load<"continuousAction">(model, { epsilon: 0 });
    const errors = segments.map((segment) => {
      const offers = Array.from({ length: 100 }, (_, at) => greedy.predict(`'seed=${at} |customer segment:${segment}`));
      const usual = offers.reduce((sum, { action }) => sum + action, 0) / offers.length;
      const best = highest((price) => revenueAt(segment, price));
      console.log(`${segment.padEnd(10)} is offered about ${usual.toFixed(0)}; the best price is ${best}`);
      return Math.abs(usual - best);
    });
    return { mae: errors.reduce((sum, error) => sum + error) / errors.length };
  },
};
