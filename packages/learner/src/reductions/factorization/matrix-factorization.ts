// Matrix factorization by stochastic gradient descent (`--rank K -q ab`). The score is w·x + Σ_k (l_k·x_a)(r_k·x_b),
// and each example moves w, l and r down the loss's gradient, with L2 decay of those that it uses.
// Koren, Bell and Volinsky, "Matrix Factorization Techniques for Recommender Systems", 2009.
import { CONSTANT_HASH } from "@leveret/hashing/internal";
import { OptionError } from "@leveret/runtime/internal";
import { expansionOf } from "../../examples/expansion.js";
import { expansionRules } from "../../examples/feature-rules.js";
import { type Features, NO_NAME } from "../../examples/features.js";
import { Interactions } from "../../examples/interactions.js";
import { spellParts } from "../../insight/inspector.js";
import type { ModelFields } from "../../model/fields.js";
import { adviseOfIdleOptions } from "../../optimizers/idle-options.js";
import { runTotals } from "../../optimizers/run-totals.js";
import { rowSeedSpacing, skipInitialDraws, weightRows } from "../../optimizers/weight-rows.js";
import { featureOptions, interactionOptions } from "../../options/feature-options.js";
import { updateOptions } from "../../options/learning-options.js";
import { weightOptions } from "../../options/weight-options.js";
import type { ModelFile } from "../../stack/layer.js";
import type { Query } from "../../stack/query.js";
import { Random } from "../../stack/random.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { formatGeneral } from "../../text/format-number.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { Side } from "../scalar/side.js";
import { factorizationOptions } from "./factorization-options.js";

const f32 = Math.fround;
const DEFAULT_RATE = 10;
const INITIAL_SCALE = f32(0.1);
const DIVERGED =
  "the factors of --rank have grown too large for 32-bit floats; lower the learning rate, as with -l 0.02";
const SEVERAL_PAIRS =
  "as in VW, --rank moves the factors of every pair along the first pair's gradient; for several pairs, use --lrq or --lrqfa";

/** Two namespaces that are crossed, with the current example's features in each, and each side's l·x or r·x. */
class Pair {
  readonly letters: readonly number[];
  readonly left = new Side();
  readonly right = new Side();
  readonly leftSums: Float32Array;
  readonly rightSums: Float32Array;

  constructor(letters: readonly number[], rank: number) {
    this.letters = letters;
    this.leftSums = new Float32Array(rank);
    this.rightSums = new Float32Array(rank);
  }

  get isPresent(): boolean {
    return this.left.count > 0 && this.right.count > 0;
  }
}

/** A feature's row is its linear weight, its K factors as a left side, and its K factors as a right side. */
class MatrixFactorization implements Regressor {
  readonly width = 1;
  readonly #stack: Stack;
  readonly #model: LinearModel;
  readonly #data: Float32Array;
  readonly #rank: number;
  readonly #stride: number;
  readonly #mask: number;
  readonly #pairs: readonly Pair[];
  readonly #powerT: number;
  readonly #l2: number;
  readonly #initialRate: number;
  #rate: number;

  constructor(stack: Stack, pairs: readonly (readonly number[])[]) {
    const { settings, stats } = stack;
    const { learningRate, initialT, powerT, l2 } = updateOptions;
    const rank = settings.get(factorizationOptions.rank) as number;
    this.#stack = stack;
    this.#rank = rank;
    this.#stride = 2 * rank + 1;
    this.#model = stack.linearModel({
      stride: this.#stride,
      needsPlainPath: "--rank has loops of its own",
      expansion: expansionOf({ ...expansionRules(settings), quadratic: [], interactions: [] }),
    }).model;
    this.#data = this.#model.weights.data;
    this.#mask = 2 ** this.#model.weights.bits - 1;
    this.#model.rowAt = (index) => this.#data.subarray(index * this.#stride, (index + 1) * this.#stride);
    this.#pairs = pairs.map((letters) => new Pair(letters, rank));
    this.#powerT = settings.get(powerT);
    this.#l2 = settings.get(l2);
    stats.t = stats.initialT = settings.has(initialT) ? settings.get(initialT) : 1;
    const rate = settings.has(learningRate) ? settings.get(learningRate) : DEFAULT_RATE;
    this.#rate = this.#initialRate = f32(rate * f32(stats.t ** this.#powerT));
  }

  initialize(): void {
    skipInitialDraws(this.#stack);
    // A stored model has every row.
    if (this.#stack.settings.isInherited(factorizationOptions.rank)) return;
    const [data, stride, spacing] = [this.#data, this.#stride, rowSeedSpacing(this.#rank)];
    const random = new Random(0n);
    for (let index = 0; index <= this.#mask; index++) {
      random.restart(index * spacing);
      for (let at = index * stride; at < (index + 1) * stride; at++) {
        data[at] = INITIAL_SCALE * random.next();
        random.increment();
      }
    }
  }

  predict(query: Query): void {
    const { features, objective } = query;
    const { expansion } = this.#model;
    const { inspector, isProbing } = this.#stack;
    expansion.load(features);
    const { hashes, values, start, end } = expansion;
    let linear = 0;
    for (let at = start; at < end; at++) linear = f32(linear + f32(this.#data[this.#rowOf(hashes[at])] * values[at]));

    let score = f32(query.base + linear);
    let count = end - start;
    for (const pair of this.#pairs) {
      count += this.#rank * pair.left.find(features, features.endRun, pair.letters[0]);
      count += this.#rank * pair.right.find(features, features.endRun, pair.letters[1]);
      if (!pair.isPresent) continue;
      const { leftSums, rightSums } = pair;
      this.#project(pair.left, 1, leftSums);
      this.#project(pair.right, 1 + this.#rank, rightSums);
      for (let k = 0; k < leftSums.length; k++) score = f32(score + f32(leftSums[k] * rightSums[k]));
    }
    // As in VW, the label of a held-out example widens the range too.
    if (!isProbing) objective.observe(query.label);
    if (!Number.isFinite(score)) this.#stack.advise("overflow", DIVERGED);
    query.raw = score;
    query.updated = query.prediction = objective.clamp(score);
    query.featureCount = count;
    if (inspector)
      inspector.inspect(this.#model, 0, query.prediction, query.example?.tag ?? "", false, () => this.#audit(features));
  }

  learn(query: Query): void {
    this.predict(query);
    const { weight } = query;
    const t = f32(f32(this.#stack.stats.t) + weight);
    const slowing = this.#powerT === 0.5 ? Math.sqrt(t) : t ** this.#powerT;
    // The three parts of a row share the step.
    const rate = f32(f32(f32(this.#rate / f32(slowing)) / 3) * weight);
    const step = query.objective.loss.invariantStep(query.prediction, query.label, rate, 1);
    const decay = f32(rate * this.#l2);

    const data = this.#data;
    const { hashes, values, start, end } = this.#model.expansion;
    for (let at = start; at < end; at++) {
      const row = this.#rowOf(hashes[at]);
      data[row] += f32(f32(step * values[at]) - f32(decay * data[row]));
    }
    let first: Pair | undefined;
    for (const pair of this.#pairs) {
      if (!pair.isPresent) continue;
      if (first) this.#stack.advise("several-pairs", SEVERAL_PAIRS);
      first ??= pair;
      this.#descend(pair.left, 1, first.rightSums, step, decay);
      this.#descend(pair.right, 1 + this.#rank, first.leftSums, step, decay);
    }
  }

  update(query: Query): void {
    this.learn(query);
  }

  sensitivity(): number {
    return 0;
  }

  endPass(): undefined {
    this.#rate = f32(this.#rate * this.#stack.settings.get(updateOptions.decayLearningRate));
  }

  state(file: ModelFile): void {
    weightRows(file, this.#model, this.#stride);
  }

  extraState(fields: ModelFields): void {
    runTotals(fields, this.#stack.stats);
    const initial = fields.field("", "float32", this.#initialRate);
    const decayed = fields.field("", "float32", this.#rate);
    // A rate given on loading starts afresh.
    if (initial === this.#initialRate) this.#rate = decayed;
  }

  #rowOf(hash: number): number {
    return (hash & this.#mask) * this.#stride;
  }

  /** Sums the factors of a side's features, which start at `column` in their rows. */
  #project({ hashes, values, count }: Side, column: number, sums: Float32Array): void {
    const data = this.#data;
    for (let k = 0; k < sums.length; k++) sums[k] = 0;
    for (let at = 0; at < count; at++) {
      const factors = this.#rowOf(hashes[at]) + column;
      const value = f32(values[at]);
      for (let k = 0; k < sums.length; k++) sums[k] += f32(data[factors + k] * value);
    }
  }

  /** The gradient of a side's factors is its values times the other side's sums. */
  #descend({ hashes, values, count }: Side, column: number, others: Float32Array, step: number, decay: number): void {
    const data = this.#data;
    for (let at = 0; at < count; at++) {
      const factors = this.#rowOf(hashes[at]) + column;
      const value = f32(values[at]);
      for (let k = 0; k < others.length; k++)
        data[factors + k] += f32(f32(f32(step * others[k]) * value) - f32(decay * data[factors + k]));
    }
  }

  /** VW's audit: each linear weight, and then each product of two factors, with their places in VW's own table. */
  #audit({ names }: Features): string {
    const spacing = rowSeedSpacing(this.#rank);
    const entry = (name: string, hash: number, value: number, column: number): string => {
      const place = (hash & this.#mask) * spacing + column;
      const unmasked = hash === CONSTANT_HASH && column === 0 ? hash * spacing : place;
      return `${name}:${unmasked}(${place}):${formatGeneral(value)}:${formatGeneral(this.#data[this.#rowOf(hash) + column])}`;
    };
    const factor = ({ places, hashes, values }: Side, at: number, column: number): string =>
      entry(spellParts([names?.[places[at]] ?? NO_NAME]), hashes[at], values[at], column);
    const { hashes, values, parts, start, end } = this.#model.expansion;
    let text = "";
    for (let at = start; at < end; at++) text += `\t${entry(spellParts(parts?.[at] ?? []), hashes[at], values[at], 0)}`;
    for (const { left, right } of this.#pairs) {
      for (let k = 1; k <= this.#rank; k++) {
        for (let both = 0; both < left.count * right.count; both++) {
          const [a, b] = [Math.floor(both / right.count), both % right.count];
          const product =
            this.#data[this.#rowOf(left.hashes[a]) + k] * this.#data[this.#rowOf(right.hashes[b]) + k + this.#rank];
          text += `\t${factor(left, a, k)}:${factor(right, b, k + this.#rank)}:${formatGeneral(product)}`;
        }
      }
    }
    return text;
  }
}

export const matrixFactorization: Reduction<Regressor> = {
  name: "matrix-factorization",
  options: [factorizationOptions.rank],
  provides: REGRESSOR,
  derivesWeights: true,
  hasFixedIndices: true,
  build(stack) {
    const { settings } = stack;
    const { rank } = factorizationOptions;
    const { quadratic, cubic, interactions, fullNameInteractions } = interactionOptions;
    const { adaptive, normalized, l1 } = updateOptions;
    settings.refuseTogether(rank, adaptive, normalized, cubic, fullNameInteractions);
    settings.refuseTogether(rank, featureOptions.ignoreLinear, weightOptions.sparseWeights);
    if (stack.copiesAbove > 1) throw new OptionError("--rank keeps one model, and these flags need several; use --lrq");
    if (
      settings.has(updateOptions.initialT) &&
      settings.get(updateOptions.initialT) === 0 &&
      settings.get(updateOptions.powerT) !== 0
    )
      throw new OptionError("--rank multiplies the learning rate by a power of --initial_t, which must be above 0");
    if ([quadratic, interactions].some((option) => settings.get(option).some((word) => word.includes(":"))))
      throw new OptionError("--rank cannot cross a wildcard; name both namespaces, as in -q ui");
    const { plan } = new Interactions(expansionRules(settings));
    if (plan.some((terms) => terms.length !== 2)) throw new OptionError("--rank can cross only pairs of namespaces");
    if (plan.length === 0 && stack.training)
      stack.advise("no-pairs", "--rank has no namespaces to cross, so the model is linear; name two, as in -q ui");
    adviseOfIdleOptions(stack, "rank", [l1]);
    return new MatrixFactorization(stack, plan);
  },
};
