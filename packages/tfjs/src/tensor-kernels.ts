import type { DenseKernels, Matrix } from "@leveret/learner/internal";
import type * as Core from "@tensorflow/tfjs-core";

export type TensorFlow = typeof Core;

/** No tensor outlives the call that made it, even one that throws: typed arrays go in and come out. */
export function tensorKernels(tf: TensorFlow): DenseKernels {
  const tensor = ({ rows, columns, values }: Matrix): Core.Tensor2D => tf.tensor2d(values, [rows, columns]);
  const compute = (input: Matrix, resultLength: number, work: () => Core.Tensor): Float32Array => {
    // For a sum of no terms, the WebAssembly backend returns uninitialized memory.
    if (input.values.length === 0) return new Float32Array(resultLength);
    // The array is read outside `tidy`, which would search each of its elements for tensors, at 30 times the cost.
    const result = tf.tidy(work);
    try {
      return result.dataSync<"float32">();
    } finally {
      result.dispose();
    }
  };
  return {
    backend: tf.getBackend(),
    product: (a, b) => compute(a, a.rows * b.columns, () => tf.matMul(tensor(a), tensor(b))),
    quadraticForms: (rows, square) =>
      compute(rows, rows.rows, () => {
        const x = tensor(rows);
        return tf.sum(tf.mul(tf.matMul(x, tensor(square)), x), 1);
      }),
    gram: (rows, weights) =>
      compute(rows, rows.columns ** 2, () => {
        const x = tensor(rows);
        // Given its own flag to transpose, the WebAssembly backend's matMul leaves its SIMD routine for a plain loop.
        return tf.matMul(tf.transpose(tf.mul(x, tf.tensor2d(weights, [rows.rows, 1]))), x);
      }),
  };
}
