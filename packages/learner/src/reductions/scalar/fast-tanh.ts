const f32 = Math.fround;
const bits = new Uint32Array(1);
const float = new Float32Array(bits.buffer);

/** 2^x, by writing a rational fit straight into a float's bits: Mineiro's "fastapprox". For x above -126. */
function fastPowerOfTwo(x: number): number {
  const fraction = f32(x - Math.trunc(x) + (x < 0 ? 1 : 0));
  const curve = f32(f32(27.7280233) / f32(f32(4.84252568) - fraction));
  bits[0] = 2 ** 23 * f32(f32(f32(x + f32(121.2740575)) + curve) - f32(f32(1.49012907) * fraction));
  return float[0];
}

/** The approximation that VW's networks are trained with, for x within ±40. `Math.tanh` differs in the fifth digit. */
export function fastTanh(x: number): number {
  return f32(f32(2 / f32(1 + fastPowerOfTwo(f32(f32(Math.LOG2E) * -2 * x)))) - 1);
}
