import { murmur3 } from "leveret";

/** Seeded draws from 0 up to 1. */
export function drawsFrom(seed: number): () => number {
  const counter = new Uint32Array(1);
  const bytes = new Uint8Array(counter.buffer);
  return () => {
    counter[0]++;
    return murmur3(bytes, seed) / 2 ** 32;
  };
}

/** The chance of a reward of 1, by context and action. */
const RATES = [
  [0.2, 0.7, 0.4],
  [0.5, 0.1, 0.8],
];
export const LOGGING = [0.6, 0.3, 0.1];

/** What a policy truly earns, given its probabilities in each context. */
export const trueValue = (policy: number[][]): number =>
  RATES.flatMap((rates, context) => rates.map((rate, action) => rate * policy[context][action])).reduce(
    (a, b) => a + b,
  ) / 2;

export function drawEvents(seed: number, count: number) {
  const draw = drawsFrom(seed);
  return Array.from({ length: count }, () => {
    const [context, chance] = [Number(draw() < 0.5), draw()];
    const action = chance < LOGGING[0] ? 0 : chance < LOGGING[0] + LOGGING[1] ? 1 : 2;
    return { context, action, probability: LOGGING[action], reward: Number(draw() < RATES[context][action]) };
  });
}

export function logLine({ context = 0, action, probability, reward }, more = {}): string {
  return JSON.stringify({
    _label_cost: -reward,
    _label_probability: probability,
    _label_Action: action + 1,
    _labelIndex: action,
    a: [1, 2, 3],
    c: { user: { kind: `k${context}` }, _multi: ["x", "y", "z"].map((id) => ({ action: { id } })) },
    ...more,
  });
}

/** A policy with these probabilities in each context, as a candidate for the lines above. */
export const candidate =
  (policy: number[][]) =>
  ({ context }) =>
    policy[Number(context.user.kind[1])];
