// x^p for four positive normal floats at once, as 2^(p log2 x), to within about two units in the last place.

// V8 builds a vector literal anew at each use, which takes longer than loading it.
function constant(index: i32): v128 {
  return v128.load32_splat(CONSTANTS + 4 * index);
}

// biome-ignore format: one polynomial a line
const CONSTANTS = memory.data<f32>([
  <f32>Math.SQRT1_2, 1.0, 12582912.0,
  // log2((1 + t) / (1 - t)) / t, in powers of t^2
  2.8853900817779268, 0.9617966939259756, 0.5770780163555853, 0.4121985831111324, 0.3205988979753252,
  // (2^r - 1) / r
  <f32>Math.LN2, 0.2402265069591007, 0.0555041086648216, 0.0096181291076285, 0.0013333558146428, 0.0001540353039338, 0.0000152527338041,
]);

function multiplyAdd(a: v128, b: v128, index: i32): v128 {
  return f32x4.add(f32x4.mul(a, b), constant(index));
}

/** `coarse` is p cut to 12 bits, so that its product with an exponent is exact, and `fine` is the rest. |p| <= 1. */
export function power(x: v128, p: v128, coarse: v128, fine: v128): v128 {
  const one = constant(1);
  // x = mantissa * 2^exponent, with the mantissa within a factor of sqrt 2 of 1.
  const exponentBits = i32x4.shr_s(i32x4.sub(x, constant(0)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponentBits, 23));
  const exponent = f32x4.convert_i32x4_s(exponentBits);
  const t = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const t2 = f32x4.mul(t, t);
  const series = multiplyAdd(multiplyAdd(multiplyAdd(multiplyAdd(constant(7), t2, 6), t2, 5), t2, 4), t2, 3);

  const large = f32x4.mul(coarse, exponent);
  const small = f32x4.add(f32x4.mul(fine, exponent), f32x4.mul(f32x4.mul(p, t), series));
  // Adding 1.5 * 2^23 rounds to a whole number, and leaves it in the low bits.
  const shifted = f32x4.add(f32x4.add(large, small), constant(2));
  const r = f32x4.add(f32x4.sub(large, f32x4.sub(shifted, constant(2))), small);
  const r2 = f32x4.mul(r, r);
  const low = f32x4.add(multiplyAdd(constant(9), r, 8), f32x4.mul(r2, multiplyAdd(constant(11), r, 10)));
  const high = f32x4.add(multiplyAdd(constant(13), r, 12), f32x4.mul(r2, constant(14)));
  const slope = f32x4.add(low, f32x4.mul(f32x4.mul(r2, r2), high));
  return i32x4.add(f32x4.add(f32x4.mul(slope, r), one), i32x4.shl(shifted, 23));
}
