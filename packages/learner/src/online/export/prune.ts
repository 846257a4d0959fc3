// Chooses for each weight whether to drop it, to round it to a code, or to keep it whole. Changing a weight by d is
// taken to add c d^2 / 2 to the loss, where c is the loss's curvature along it, which the optimizer's state gives.
// LeCun, Denker and Solla, "Optimal Brain Damage", 1989.
import { codeOf, type Quantization, weightOf, writeWeights } from "./quantized-weights.js";

/** Weights that are not zero, in order of index. */
export interface WeightList {
  readonly bits: number;
  readonly width: number;
  readonly indices: number[];
  readonly weights: number[];
  /** As a part of the model's whole loss. Undefined if the optimizer does not know them. */
  readonly curvatures: number[] | undefined;
}

/** The part of the loss that pruning and rounding may add, by the estimate above. */
const LOSS_BUDGET = 0.002;
/** The estimate ignores how weights act together, which matters most for the most salient. So many stay whole. */
const WHOLE_WEIGHTS = 512;
const [CODED_BYTES, WHOLE_BYTES] = [2, 6];

export function compress({ bits, width, indices, weights, curvatures }: WeightList): [Quantization, Uint8Array] {
  const saliences = Float64Array.from(weights, (weight, at) => ((curvatures?.[at] ?? 1) * weight * weight) / 2);
  const leastWhole =
    saliences
      .slice()
      .sort()
      .at(-WHOLE_WEIGHTS - 1) ?? -1;
  const largest = weights.reduce(
    (most, weight, at) => (saliences[at] > leastWhole ? most : Math.max(most, Math.abs(weight))),
    0,
  );
  const quantization = { bits, width, largest, codeBytes: curvatures ? 1 : 2 } as const;
  const rounded = Int32Array.from(weights, (weight) => codeOf(weight, quantization));
  const errors = Float64Array.from(rounded, (code, at) => (weightOf(code, quantization) / weights[at] - 1) ** 2);
  const codes = new Int32Array(weights.length);

  /** Makes the choices that are best if a byte is worth `price` of loss, and returns the loss that they add. */
  const choose = (price: number): number => {
    let added = 0;
    for (let at = 0; at < codes.length; at++) {
      const salience = saliences[at];
      const coded = salience * errors[at] + CODED_BYTES * price;
      if (salience > leastWhole || WHOLE_BYTES * price < Math.min(salience, coded)) codes[at] = 0;
      else codes[at] = salience <= coded ? -1 : rounded[at];
      if (codes[at] !== 0) added += codes[at] < 0 ? salience : salience * errors[at];
    }
    return added;
  };

  if (curvatures) {
    let [low, high] = [LOSS_BUDGET * 2 ** -48, LOSS_BUDGET];
    for (let round = 0; round < 16; round++) {
      const middle = Math.sqrt(low * high);
      if (choose(middle) <= LOSS_BUDGET) low = middle;
      else high = middle;
    }
    choose(low);
  } else {
    // A small weight may belong to a large feature, so none can be dropped.
    for (let at = 0; at < codes.length; at++)
      codes[at] = saliences[at] > leastWhole || errors[at] > 1e-6 ? 0 : rounded[at];
  }
  return [quantization, writeWeights(indices, weights, codes, quantization)];
}
