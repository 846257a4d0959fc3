// Vectors hold 32-bit floats and sums over them run in 64 bits, as in VW.

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** `target += factor * source`. */
export function addScaled(target: Float32Array, factor: number, source: Float32Array): void {
  const rounded = Math.fround(factor);
  for (let at = 0; at < target.length; at++) target[at] += Math.fround(rounded * source[at]);
}

export function scale(target: Float32Array, factor: number): void {
  const rounded = Math.fround(factor);
  for (let at = 0; at < target.length; at++) target[at] *= rounded;
}

/** `target = a - b`. */
export function subtract(target: Float32Array, a: Float32Array, b: Float32Array): void {
  for (let at = 0; at < target.length; at++) target[at] = a[at] - b[at];
}

/** The same vector, with zeros added up to `length`. */
export function padded(vector: Float32Array, length: number): Float32Array {
  if (vector.length === length) return vector;
  const longer = new Float32Array(length);
  longer.set(vector);
  return longer;
}
