import { murmur3 } from "@leveret/hashing";

export const sigmoid = (x) => 1 / (1 + Math.exp(-x));
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function seeded(seed) {
  let draws = 0;
  const uniform = () => (murmur3("draw", murmur3("seed", seed) + draws++) + 0.5) / 2 ** 32;
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
    below: (count) => Math.floor(uniform() * count),
    flip: (logOdds) => uniform() < sigmoid(logOdds),
  };
}

/** Teaches a model `count` rows of `draw(random, index)`, which gives [features, label]. */
export function teach(model, count, draw, seed = 1) {
  const random = seeded(seed);
  for (let index = 0; index < count; index++) model.learn(...draw(random, index));
  return model;
}

/** Every kind of field. The score is a function of most of them. */
export function shopper({ normal, below, uniform }, index) {
  const [x, y, city, word] = [normal(), normal(), below(6), below(4)];
  const features = {
    user: { age: Math.round(40 + 10 * x), city: `city${city}` },
    spend: uniform() < 0.8 ? Math.exp(y) : null,
    note: `a ${["good", "fine", "poor", "bad"][word]} day`,
    seen: new Date(Date.UTC(2024, 0) + 3_600_000 * index),
    tags: [`t${below(3)}`, `t${below(9)}`],
  };
  return { features, score: x * (city % 2 ? 2 : -1) + y + 1.5 - word };
}
