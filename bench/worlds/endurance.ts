// node --expose-gc endurance.js EVENTS: the automatic policy on a stream whose ids, actions and fields never stop changing.
import { Bandit } from "leveret";
import { Draws, times } from "./world.js";

const total = Number(process.argv[2]);
const draws = new Draws(1);
let event = 0;
const bandit = new Bandit({ policy: "auto", seed: 1, clock: () => 1000 * event });
const fifths: object[] = [];
let [gained, possible] = [0, 0];

while (event++ < total) {
  const [reader, edition] = [draws.whole(4), Math.floor(event / 5000)];
  const context = { reader: `reader-${reader}`, visitor: `visitor-${event}`, trials: { [`trial${event >> 6}`]: "on" } };
  const actions = times(5, (at) => ({ id: `${edition}-${at}` }));
  const { eventId, action } = bandit.rank(context, actions);
  const isBest = action === actions[(reader + edition) % 5];
  if (draws.uniform() < (isBest ? 0.4 : 0.1)) bandit.reward(eventId, 1);
  gained += Number(isBest) - 1 / 5;
  possible += 4 / 5;
  if (event % (total / 5) !== 0) continue;
  const saved = bandit.save().length / 1e6;
  // The second collection frees the buffers that the first has found.
  for (let pass = 0; pass < 2; pass++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  fifths.push({ events: event, memory: (heapUsed + arrayBuffers) / 1e6, saved, score: gained / possible });
  [gained, possible] = [0, 0];
}
console.log(JSON.stringify(fifths));
