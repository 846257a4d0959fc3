// CATS, continuous action trees with smoothing (`--cats`, `--cats_pdf`). A tree picks a leaf. The action is uniform within
// the bandwidth h of its centre or, with probability ε, uniform over the range. A logged (action, cost c, density p) gives
// every leaf within h of the action the cost c / (2h·p).
// Majzoubi et al., "Efficient Contextual Bandits with Continuous Actions", 2020.
import {
  bandwidthOptions,
  type Example,
  formatGeneral,
  type Layer,
  Random,
  type Stack,
} from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { ContinuousLabel, ContinuousOutcome } from "../../labels/continuous-label.js";
import { type ContinuousAction, Density } from "../../labels/density.js";
import { catsOptions } from "../../options/cats-options.js";
import { explorationOptions } from "../../options/options.js";
import { EventRandom } from "../../stack/event-random.js";
import { DEFAULT_EPSILON } from "../cb-explore-adf/epsilon-greedy.js";
import { tagSeed } from "../cb-sample.js";
import type { ActionRange } from "./action-range.js";
import { CatsTree } from "./cats-tree.js";

const f32 = Math.fround;
const REPEATED_DRAW =
  'predict changes nothing, so between two calls of learn it draws the same number and does not explore; give each example a tag such as _tag: "seed=ID"';

export class CatsPolicy implements Layer {
  readonly width: number;
  readonly range: ActionRange;
  /** Set by `predict`. */
  readonly density = new Density();
  /** Set by `sample`. */
  readonly drawn: ContinuousAction = { action: Number.NaN, density: Number.NaN };
  readonly #stack: Stack;
  readonly #tree: CatsTree;
  readonly #epsilon: number;
  readonly #bandwidth: number;
  readonly #bandwidthInLeaves: number;
  /** Under `--first_only` the label, and not the tree, says where to explore. */
  readonly #followsLabel: boolean;
  readonly #random: EventRandom;
  readonly #sampler = new Random(0n);
  #lastUnseededDraw = Number.NaN;

  constructor(stack: Stack, range: ActionRange) {
    const { settings } = stack;
    const bandwidth = settings.get(bandwidthOptions.bandwidth) || range.leafWidth / 2;
    if (!range.separates(bandwidth) || !Number.isFinite(f32(1 / bandwidth))) {
      throw new OptionError(`--bandwidth ${formatGeneral(bandwidth)} is too small for 32-bit actions in this range`);
    }
    if (bandwidth >= range.length) {
      stack.advise("bandwidth", "--bandwidth spans the whole range of actions, so every density is uniform; lower it");
    }
    const inLeaves = Math.floor(f32(bandwidth / range.leafWidth)) + (bandwidth % range.leafWidth === 0 ? 0 : 1);
    this.#bandwidthInLeaves = bandwidth <= range.leafWidth / 2 ? 0 : Math.min(inLeaves, 2 ** 30);
    settings.delete(catsOptions.treeBandwidth);
    settings.add(catsOptions.treeBandwidth, String(this.#bandwidthInLeaves));
    this.#tree = new CatsTree(stack);
    this.width = this.#tree.width;
    this.range = range;
    this.#stack = stack;
    this.#bandwidth = bandwidth;
    this.#epsilon = settings.get(explorationOptions.epsilon) ?? DEFAULT_EPSILON;
    this.#followsLabel = settings.get(explorationOptions.firstOnly);
    this.#random = new EventRandom(stack);
  }

  get featureCount(): number {
    return this.#tree.featureCount;
  }

  predict(example: Example, label?: ContinuousLabel): void {
    const { density, range } = this;
    const leaf = this.#tree.route(example);
    density.clear();
    if (!this.#followsLabel) this.#smooth(leaf);
    else if (label && label.given.count > 0) density.copy(label.given);
    else if (label && !Number.isNaN(label.chosen)) this.#smooth(Math.max(range.leafOf(label.chosen), 0));
    else density.add(range.min, range.max, f32(1 / range.length));
  }

  #smooth(leaf: number): void {
    const { density, range } = this;
    const centre = range.centreOf(leaf);
    const left = Math.max(range.min, f32(centre - this.#bandwidth));
    const right = Math.min(range.max, f32(centre + this.#bandwidth));
    const floor = f32(this.#epsilon / range.length);
    if (left > range.min) density.add(range.min, left, floor);
    density.add(left, right, f32(f32(f32(1 / f32(right - left)) * f32(1 - this.#epsilon)) + floor));
    if (right < range.max) density.add(right, range.max, floor);
  }

  /** Follows `predict`. However many numbers a sample takes, it advances the learner's generator by one. */
  sample(example: Example): void {
    const random = this.#random;
    random.begin();
    const seed = random.isLive ? undefined : tagSeed(example);
    if (seed === undefined) this.#sampler.copy(random.generator);
    else this.#sampler.restart(seed);
    this.density.sample(this.#sampler, this.drawn);
    const draw = random.generator.next();
    if (seed !== undefined || !random.repeats) return;
    if (draw === this.#lastUnseededDraw) this.#stack.advise("unseeded", REPEATED_DRAW);
    this.#lastUnseededDraw = draw;
  }

  learn(example: Example, { action, cost, density }: ContinuousOutcome, weight: number): void {
    const { range } = this;
    const reach = this.#bandwidthInLeaves;
    // The division can round an action at an edge into the wrong leaf.
    let leaf = range.leafOf(action);
    if (action < range.startOf(leaf)) leaf--;
    else if (action >= range.startOf(leaf + 1)) leaf++;
    const probability = f32(f32(f32(density * Math.max(2 * reach, 1)) * range.length) / range.leaves);
    // As in VW, an action far below the range counts for every leaf.
    const last = leaf + reach < 0 ? range.leaves - 1 : leaf + reach;
    this.#tree.learnRun(example, Math.max(leaf - reach, 0), last, f32(f32(cost / probability) * weight));
  }

  /** The inverse propensity estimate of the cost of acting within a bandwidth of the drawn action's leaf. */
  estimatedCost({ action, cost, density }: ContinuousOutcome): number {
    const { range } = this;
    const bandwidth = this.#bandwidth;
    const centre = range.centreOf(range.leafOf(this.drawn.action));
    if (Math.abs(f32(action - centre)) > bandwidth) return 0;
    const width = f32(Math.min(range.max, f32(centre + bandwidth)) - Math.max(range.min, f32(centre - bandwidth)));
    return f32(cost / f32(density * width));
  }
}
