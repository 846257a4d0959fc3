// `--cb_sample`: samples an action from the explorer's probabilities and moves it to the front. It learns nothing itself.
// A tag `seed=TEXT` fixes the sample.
import { murmurBytes } from "@leveret/hashing/internal";
import { type Example, Random, type Ranking, type Reduction, type Stack } from "@leveret/learner/internal";
import type { Outcome } from "../labels/outcome.js";
import { banditOptions } from "../options/options.js";
import { rankOf, sample } from "../stack/distributions.js";
import type { Decision, Policy } from "../stack/policy.js";
import { EXPLORER } from "../tasks/kinds.js";

const SEED_PREFIX = "seed=";
const UNSEEDED =
  "predict changes nothing, so it draws the same number every time and does not explore; give each event or slot a seed";

/** The seed that an example's tag gives, if it gives one. */
export function tagSeed({ text, tagStart, tagEnd }: Example): number | undefined {
  if (tagEnd - tagStart <= SEED_PREFIX.length) return undefined;
  for (let at = 0; at < SEED_PREFIX.length; at++) {
    if (text[tagStart + at] !== SEED_PREFIX.charCodeAt(at)) return undefined;
  }
  return murmurBytes(text, tagStart + SEED_PREFIX.length, tagEnd, 0) >>> 0;
}

function swapToFront({ actions, scores }: Ranking, place: number): void {
  const action = actions[place];
  const score = scores[place];
  actions[place] = actions[0];
  scores[place] = scores[0];
  actions[0] = action;
  scores[0] = score;
}

class CbSample implements Policy {
  readonly width: number;
  readonly #base: Policy;
  readonly #stack: Stack;
  readonly #seeded = new Random(0n);

  constructor(stack: Stack) {
    stack.settings.refuseWithout(banditOptions.cbSample, banditOptions.cbExploreAdf);
    this.#stack = stack;
    this.#base = stack.base(EXPLORER);
    this.width = this.#base.width;
  }

  predict(decision: Decision): void {
    this.#base.predict(decision);
    swapToFront(decision.ranking, sample(decision.ranking, this.#randomFor(decision)));
  }

  /** Puts the logged action first, in place of a sampled one. */
  learn(decision: Decision, outcome: Outcome): void {
    this.#base.learn(decision, outcome);
    swapToFront(decision.ranking, rankOf(decision.ranking, outcome.action));
  }

  update(decision: Decision, outcome: Outcome): void {
    this.#base.update(decision, outcome);
  }

  #randomFor({ head, random }: Decision): Random {
    const seed = head && tagSeed(head);
    if (seed !== undefined) {
      this.#seeded.restart(seed);
      return this.#seeded;
    }
    if (random.repeats) this.#stack.advise("unseeded", UNSEEDED);
    return random.generator;
  }
}

export const cbSample: Reduction<Policy> = {
  name: "sampler",
  options: [banditOptions.cbSample],
  provides: EXPLORER,
  build: (stack) => new CbSample(stack),
};
