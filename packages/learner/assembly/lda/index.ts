// The loops of src/reductions/lda/topic-kernel.ts, four topics or four words at a time. Sums keep their order.
// Places are counted in floats. A vector is padded to a multiple of four, with room for four more. `expDigamma` pads with zeros.
// A list of words is padded to a multiple of four with words whose count is zero.

let topics: i32 = 0;
let vectorBytes: usize = 0;

export function configure(count: i32): void {
  topics = count;
  vectorBytes = (<usize>((count + 3) & ~3)) << 2;
}

function all(value: f32): v128 {
  return f32x4.splat(value);
}

function read(place: i32): v128 {
  return v128.load((<usize>place) << 2);
}

function write(place: i32, value: v128): void {
  v128.store((<usize>place) << 2, value);
}

function float(place: i32): f32 {
  return load<f32>((<usize>place) << 2);
}

function rowOf(place: i32): usize {
  return (<usize>load<i32>((<usize>place) << 2)) << 2;
}

function log(x: v128, bias: f32): v128 {
  const rough = f32x4.sub(f32x4.mul(f32x4.convert_i32x4_s(x), all(1.0 / 8388608.0)), all(bias));
  const mantissa = v128.or(v128.and(x, i32x4.splat(0x7fffff)), i32x4.splat(0x3f000000));
  const linear = f32x4.sub(rough, f32x4.mul(all(1.498030302), mantissa));
  const log2 = f32x4.sub(linear, f32x4.div(all(1.72587999), f32x4.add(all(0.3520887068), mantissa)));
  return f32x4.mul(all(<f32>Math.LN2), log2);
}

function exp(x: v128): v128 {
  const power = f32x4.mul(all(<f32>Math.LOG2E), x);
  const clipped = f32x4.pmax(power, all(-126));
  const fraction = f32x4.add(f32x4.sub(clipped, f32x4.trunc(clipped)), v128.and(f32x4.lt(power, all(0)), all(1)));
  const curve = f32x4.div(all(27.7280233), f32x4.sub(all(4.84252568), fraction));
  const curved = f32x4.add(f32x4.add(clipped, all(121.2740838)), curve);
  const exponent = f32x4.sub(curved, f32x4.mul(all(1.49012907), fraction));
  return i32x4.trunc_sat_f32x4_s(f32x4.mul(all(8388608), exponent));
}

function digamma(x: v128): v128 {
  const shifted = f32x4.add(all(2), x);
  const recurrence = f32x4.div(f32x4.add(all(1), f32x4.add(x, x)), f32x4.mul(x, f32x4.add(all(1), x)));
  const square = f32x4.mul(f32x4.mul(all(12), shifted), shifted);
  const series = f32x4.div(f32x4.add(all(13), f32x4.mul(all(6), x)), square);
  return f32x4.add(f32x4.sub(f32x4.neg(recurrence), series), log(shifted, 124.22544637));
}

function packedDigamma(x: v128): v128 {
  const shifted = f32x4.add(all(2), x);
  const inner = f32x4.mul(x, f32x4.sub(all(-127), f32x4.mul(all(30), x)));
  const numerator = f32x4.sub(f32x4.mul(x, f32x4.sub(inner, all(157))), all(48));
  const product = f32x4.mul(f32x4.mul(all(12), x), f32x4.add(all(1), x));
  const denominator = f32x4.mul(f32x4.mul(product, shifted), shifted);
  return f32x4.add(f32x4.div(numerator, denominator), log(shifted, 124.22551499));
}

export function prepare(counts: i32, decay: f32, prior: f32, lambda: i32, added: i32): void {
  for (let k = 0; k < topics; k += 4) {
    const count = f32x4.mul(read(counts + k), all(decay));
    write(counts + k, count);
    write(lambda + k, f32x4.add(count, all(prior)));
    write(added + k, all(0));
  }
}

export function step(counts: i32, kept: f32, added: i32, scale: f32, totals: i32): void {
  for (let k = 0; k < topics; k += 4) {
    const count = f32x4.mul(read(added + k), all(scale));
    write(counts + k, f32x4.add(f32x4.mul(all(kept), read(counts + k)), count));
    write(totals + k, f32x4.add(read(totals + k), count));
  }
}

/** Each range may write past its end, over places that the next one writes again. */
export function expDigamma(from: i32, to: i32, norms: i32, packedStart: i32, packedEnd: i32): void {
  for (let k = 0; k < packedStart; k += 4) write(to + k, digamma(read(from + k)));
  for (let k = packedStart; k < packedEnd; k += 4) write(to + k, packedDigamma(read(from + k)));
  for (let k = packedEnd; k < topics; k += 4) write(to + k, digamma(read(from + k)));
  for (let k = 0; k < topics; k += 4) {
    const value = exp(f32x4.sub(read(to + k), read(norms + k)));
    write(to + k, f32x4.pmax(value, all(1e-10)));
  }
  write(to + topics, all(0));
}

/** One word in each lane: a block of four words by four topics is transposed, and then added topic by topic. */
export function normalizers(words: i32, count: i32, theta: i32, to: i32): void {
  const weights = (<usize>theta) << 2;
  const bytes = vectorBytes;
  for (let w = 0; w < count; w += 4) {
    const first = rowOf(words + w);
    const second = rowOf(words + w + 1);
    const third = rowOf(words + w + 2);
    const fourth = rowOf(words + w + 3);
    let sum = all(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const weight = v128.load(weights + at);
      const a = f32x4.mul(v128.load(first + at), weight);
      const b = f32x4.mul(v128.load(second + at), weight);
      const c = f32x4.mul(v128.load(third + at), weight);
      const d = f32x4.mul(v128.load(fourth + at), weight);
      const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
      const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
      const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
      const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
      sum = f32x4.add(sum, v128.shuffle<f64>(lowAb, lowCd, 0, 2));
      sum = f32x4.add(sum, v128.shuffle<f64>(lowAb, lowCd, 1, 3));
      sum = f32x4.add(sum, v128.shuffle<f64>(highAb, highCd, 0, 2));
      sum = f32x4.add(sum, v128.shuffle<f64>(highAb, highCd, 1, 3));
    }
    write(to + w, f32x4.div(all(1), sum));
  }
}

export function sumRows(words: i32, count: i32, normalizers: i32, counts: i32, to: i32): void {
  const sums = (<usize>to) << 2;
  const bytes = vectorBytes;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(sums + at, all(0));
  for (let w = 0; w < count; w += 4) {
    const first = rowOf(words + w);
    const second = rowOf(words + w + 1);
    const third = rowOf(words + w + 2);
    const fourth = rowOf(words + w + 3);
    const factors = f32x4.mul(read(normalizers + w), read(counts + w));
    const a = v128.shuffle<f32>(factors, factors, 0, 0, 0, 0);
    const b = v128.shuffle<f32>(factors, factors, 1, 1, 1, 1);
    const c = v128.shuffle<f32>(factors, factors, 2, 2, 2, 2);
    const d = v128.shuffle<f32>(factors, factors, 3, 3, 3, 3);
    for (let at: usize = 0; at < bytes; at += 16) {
      let sum = f32x4.add(v128.load(sums + at), f32x4.mul(a, v128.load(first + at)));
      sum = f32x4.add(sum, f32x4.mul(b, v128.load(second + at)));
      sum = f32x4.add(sum, f32x4.mul(c, v128.load(third + at)));
      v128.store(sums + at, f32x4.add(sum, f32x4.mul(d, v128.load(fourth + at))));
    }
  }
}

export function addCounts(
  words: i32,
  count: i32,
  normalizers: i32,
  counts: i32,
  theta: i32,
  scale: f32,
  gap: i32,
): void {
  const weights = (<usize>theta) << 2;
  const bytes = vectorBytes;
  for (let w = 0; w < count; w++) {
    const row = rowOf(words + w);
    const sums = row + ((<usize>gap) << 2);
    const factor = all(scale * float(normalizers + w) * float(counts + w));
    for (let at: usize = 0; at < bytes; at += 16) {
      const share = f32x4.mul(v128.load(row + at), v128.load(weights + at));
      v128.store(sums + at, f32x4.add(v128.load(sums + at), f32x4.mul(share, factor)));
    }
  }
}
