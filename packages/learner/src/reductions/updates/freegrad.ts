// FreeGrad (`--freegrad`), one coordinate at a time. From the sum G of a weight's gradients, the sum V of their squares,
// and the first and largest of their sizes, h1 and h:
//   w = −G ε (2V + h|G|) h1² / (2 (V + h|G|)² √V) × exp(G² / (2V + 2h|G|))
// Mhammedi and Koolen, "Lipschitz and Comparator-Norm Adaptivity in Online Learning", 2020.
import { expf } from "../../losses/expf.js";
import type { ModelFields } from "../../model/fields.js";
import { adviseOfIdleOptions } from "../../optimizers/idle-options.js";
import { onlineState } from "../../optimizers/online-state.js";
import { finishPrediction } from "../../optimizers/prediction.js";
import { WEIGHT_ONLY } from "../../optimizers/weight-records.js";
import { updateOptions } from "../../options/learning-options.js";
import type { ModelFile } from "../../stack/layer.js";
import type { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { LinearModel, Part } from "../../weights/linear-model.js";
import { updateRuleOptions } from "./update-options.js";

const f32 = Math.fround;

// A weight's floats: w as it was before its latest update, G, V, h1, h, and the sum of its gradients' sizes over h.
const G = 1;
const V = 2;
const FIRST = 3;
const LARGEST = 4;
const RATIOS = 5;
/** Not stored: w for the present sums, or 0 if that is yet to be worked out. */
const CURRENT = 6;
const STORED = [0, G, V, FIRST, LARGEST, RATIOS];
const STRIDE = 8;

// The numbers of one update, which lie in an array so that no call boxes them. OUTWARD is the gradient times the weights.
const SCORE = 0;
const SQUARED_NORM = 1;
const SLOPE = 2;
const IMPORTANCE = 3;
const OUTWARD = 4;
const SQUARED_CLIPPED = 5;

class FreeGrad implements Regressor {
  readonly width = 1;
  readonly #stack: Stack;
  readonly #model: LinearModel;
  readonly #step = new Float32Array(SQUARED_CLIPPED + 1);
  readonly #epsilon: number;
  readonly #bound: number;
  readonly #restarts: boolean;
  readonly #projects: boolean;
  readonly #radius: number | undefined;
  /** The largest norm of an example's clipped gradient, and 1 plus the sum of those norms, each over the largest then. */
  #largestNorm = 0;
  #normRatios = 1;

  constructor(stack: Stack) {
    const { settings, training } = stack;
    this.#stack = stack;
    this.#model = stack.linearModel({ stride: training ? STRIDE : 1 }).model;
    this.#epsilon = settings.get(updateRuleOptions.fepsilon);
    this.#bound = settings.get(updateRuleOptions.flipschitzConst);
    this.#restarts = settings.get(updateRuleOptions.restart);
    this.#projects = settings.get(updateRuleOptions.project);
    this.#radius = settings.get(updateRuleOptions.radius);
  }

  predict(query: Query): void {
    this.#finish(query, this.#model.dot(query.features, query.offset, query.base));
  }

  /** As in VW, this prediction leaves out the example's base. */
  learn(query: Query): void {
    const model = this.#model;
    const step = this.#step;
    const { features, offset, weight: importance } = query;
    step[SCORE] = step[SQUARED_NORM] = step[OUTWARD] = step[SQUARED_CLIPPED] = 0;
    for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) this.#score(part);
    const norm = f32(Math.sqrt(step[SQUARED_NORM]));
    const radius = this.#radius ?? f32(this.#epsilon * f32(Math.sqrt(this.#normRatios)));
    const isOutside = this.#projects && norm > radius;
    this.#finish(query, isOutside ? f32(step[SCORE] * f32(radius / norm)) : step[SCORE]);
    model.weightSums[0] += importance;

    step[SLOPE] = query.objective.loss.slope(query.prediction, query.label);
    step[IMPORTANCE] = importance;
    step[SQUARED_NORM] = norm * norm;
    for (let part = isOutside ? model.firstPart(features, offset, true) : undefined; part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++)
        step[OUTWARD] += f32(f32(step[SLOPE] * values[at]) * data[positions[at] + CURRENT]);
    }
    for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) this.#addGradients(part);
    const clippedNorm = f32(Math.sqrt(step[SQUARED_CLIPPED]));
    this.#largestNorm = Math.max(this.#largestNorm, clippedNorm);
    if (this.#largestNorm > 0)
      this.#normRatios = f32(this.#normRatios + f32(f32(importance * clippedNorm) / this.#largestNorm));
  }

  update(query: Query): void {
    this.learn(query);
  }

  sensitivity(): number {
    return 0;
  }

  state(file: ModelFile): void {
    onlineState(
      file,
      this.#stack,
      this.#model,
      this.#model,
      this.#stack.training || file.fields.reading ? STORED : WEIGHT_ONLY,
    );
  }

  extraState(fields: ModelFields): void {
    this.#largestNorm = fields.field("", "float32", this.#largestNorm);
    this.#normRatios = fields.field("", "float32", this.#normRatios);
  }

  #finish(query: Query, raw: number): void {
    query.featureCount = this.#model.expansion.count;
    finishPrediction(this.#stack, query, raw);
  }

  #score({ data, positions, values, start, end }: Part): void {
    const step = this.#step;
    // In a loop of their own, the weights' long chains of arithmetic overlap.
    for (let at = start; at < end; at++) if (data[positions[at] + CURRENT] === 0) this.#refresh(data, positions[at]);
    let squares = step[SQUARED_NORM];
    let score = step[SCORE];
    for (let at = start; at < end; at++) {
      const weight = data[positions[at] + CURRENT];
      squares = f32(squares + f32(weight * weight));
      score = f32(score + f32(weight * values[at]));
    }
    step[SQUARED_NORM] = squares;
    step[SCORE] = score;
  }

  #refresh(data: Float32Array, position: number): void {
    const first = data[position + FIRST];
    if (!(first > 0)) return;
    const sum = data[position + G];
    const squares = data[position + V];
    const drift = f32(data[position + LARGEST] * Math.abs(sum));
    const spread = f32(squares + drift);
    const above = f32(f32(f32(-sum * this.#epsilon) * f32(2 * squares + drift)) * f32(first * first));
    const below = f32(2 * f32(spread * spread) * f32(Math.sqrt(squares)));
    data[position + CURRENT] = f32(above / below) * expf(f32(f32(sum * sum) / (2 * spread)));
  }

  /** A gradient counts clipped to the largest before it, and its further importance in full. */
  #addGradients({ data, positions, values, start, end }: Part): void {
    const step = this.#step;
    const importance = step[IMPORTANCE];
    const further = f32(importance - 1);
    const slope = step[SLOPE];
    const outward = step[OUTWARD];
    let squaredClipped = step[SQUARED_CLIPPED];
    for (let at = start; at < end; at++) {
      const position = positions[at];
      // A feature may come twice.
      if (data[position + CURRENT] === 0) this.#refresh(data, position);
      const isNew = data[position + FIRST] === 0;
      if (!isNew) data[position] = data[position + CURRENT];
      let gradient = f32(slope * values[at]);
      // Outside the ball, a gradient that leads further out loses its part along the weights.
      if (outward < 0) gradient = f32(gradient - f32(f32(outward * data[position]) / step[SQUARED_NORM]));
      if (gradient === 0) continue;

      const size = Math.abs(gradient);
      const square = f32(gradient * gradient);
      const largest = data[position + LARGEST];
      let clipped = gradient;
      if (isNew) {
        data[position + FIRST] = data[position + LARGEST] = this.#bound || size;
        data[position + V] += f32(importance * square);
      } else if (size > largest) {
        clipped = f32(gradient * f32(largest / size));
        data[position + LARGEST] = size;
      }
      if (this.#restarts && f32(data[position + LARGEST] / data[position + FIRST]) > f32(data[position + RATIOS] + 2)) {
        data[position + FIRST] = data[position + LARGEST];
        data[position + G] = data[position + V] = 0;
      }
      const clippedSquare = f32(clipped * clipped);
      data[position + G] += further === 0 ? clipped : f32(clipped + f32(further * gradient));
      data[position + V] += further === 0 ? clippedSquare : f32(clippedSquare + f32(further * square));
      if (largest > 0) {
        const ratio = f32(Math.abs(clipped) / largest);
        data[position + RATIOS] +=
          further === 0 ? ratio : f32(ratio + f32(f32(further * size) / data[position + LARGEST]));
      }
      data[position + CURRENT] = 0;
      squaredClipped = f32(squaredClipped + clippedSquare);
    }
    step[SQUARED_CLIPPED] = squaredClipped;
  }
}

export const freegrad: Reduction<Regressor> = {
  name: "freegrad",
  options: [updateRuleOptions.freegrad],
  provides: REGRESSOR,
  derivesWeights: true,
  isOn(settings) {
    const { freegrad, restart, project, radius, fepsilon, flipschitzConst } = updateRuleOptions;
    for (const option of [restart, project, fepsilon, flipschitzConst]) settings.refuseWithout(option, freegrad);
    settings.refuseWithout(radius, project);
    return settings.has(freegrad);
  },
  build(stack) {
    const { learningRate, powerT, decayLearningRate, sgd, adaptive, normalized, invariant, l1, l2 } = updateOptions;
    adviseOfIdleOptions(stack, "freegrad", [
      learningRate,
      powerT,
      decayLearningRate,
      sgd,
      adaptive,
      normalized,
      invariant,
      l1,
      l2,
    ]);
    return new FreeGrad(stack);
  },
};
