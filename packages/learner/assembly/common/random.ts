// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integers
// VW's generator, as in src/stack/random.ts.

export function nextState(state: u64): u64 {
  return state * 0xeece66d5deece66d + 0x7fffffff;
}

/** From 0 up to 1. */
export function uniformOf(state: u64): f32 {
  return reinterpret<f32>((u32(state >> 25) & 0x7fffff) | 0x3f800000) - 1;
}
