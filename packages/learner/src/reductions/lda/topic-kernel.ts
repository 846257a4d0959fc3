// The loops of LDA over topics, in plain TypeScript. assembly/lda has the same in SIMD, bit for bit. Every argument
// that names a vector or list is its place in `floats`.
import { lazyModule } from "../../wasm.js";
import { LDA_HEX } from "./lda.generated.js";
import { approximate, packedDigamma, type SpecialFunctions } from "./special-functions.js";

const f32 = Math.fround;
/** Keeps a word's probability above zero. */
const SMALLEST = f32(1e-10);
const PAGE_FLOATS = 2 ** 14;

export interface TopicLoops {
  /** Multiplies a word's `counts` by `decay`, puts them plus `prior` in `lambda`, and clears `added`. */
  prepare(counts: number, decay: number, prior: number, lambda: number, added: number): void;
  /** `counts` = `kept` `counts` + `scale` `added`. The second term goes into `totals` too. */
  step(counts: number, kept: number, added: number, scale: number, totals: number): void;
  /** `to` = exp(ψ(`from`) − `norms`). Topics from `packedStart` up to `packedEnd` take `packedDigamma`. */
  expDigamma(from: number, to: number, norms: number, packedStart: number, packedEnd: number): void;
  /** For each of the rows that `words` lists: 1 / Σ_k row_k θ_k, which normalizes the word's φ. */
  normalizers(words: number, count: number, theta: number, to: number): void;
  /** `to` = Σ_w normalizer_w count_w row_w. */
  sumRows(words: number, count: number, normalizers: number, counts: number, to: number): void;
  /** Adds `scale` count_w φ_w to the vector that lies `gap` after each word's row. */
  addCounts(
    words: number,
    count: number,
    normalizers: number,
    counts: number,
    theta: number,
    scale: number,
    gap: number,
  ): void;
}

export interface TopicKernel {
  readonly floats: Float32Array;
  readonly integers: Int32Array;
  readonly loops: TopicLoops;
  /** Undefined if the loops are WebAssembly's. */
  readonly whyPlain: string | undefined;
}

function plainLoops(floats: Float32Array, integers: Int32Array, topics: number, math: SpecialFunctions): TopicLoops {
  return {
    prepare(counts, decay, prior, lambda, added) {
      for (let k = 0; k < topics; k++) {
        floats[counts + k] *= decay;
        floats[lambda + k] = floats[counts + k] + prior;
        floats[added + k] = 0;
      }
    },
    step(counts, kept, added, scale, totals) {
      for (let k = 0; k < topics; k++) {
        const count = f32(floats[added + k] * scale);
        floats[counts + k] = f32(kept * floats[counts + k]) + count;
        floats[totals + k] += count;
      }
    },
    expDigamma(from, to, norms, packedStart, packedEnd) {
      for (let k = 0; k < topics; k++) {
        const x = floats[from + k];
        const digamma = k >= packedStart && k < packedEnd ? packedDigamma(x) : math.digamma(x);
        floats[to + k] = Math.max(math.exp(f32(digamma - floats[norms + k])), SMALLEST);
      }
      floats.fill(0, to + topics, to + topics + 4);
    },
    normalizers(words, count, theta, to) {
      for (let w = 0; w < count; w++) {
        const row = integers[words + w];
        let sum = 0;
        for (let k = 0; k < topics; k++) sum = f32(sum + f32(floats[row + k] * floats[theta + k]));
        floats[to + w] = 1 / sum;
      }
    },
    sumRows(words, count, normalizers, counts, to) {
      floats.fill(0, to, to + topics);
      for (let w = 0; w < count; w++) {
        const [row, factor] = [integers[words + w], f32(floats[normalizers + w] * floats[counts + w])];
        for (let k = 0; k < topics; k++) floats[to + k] += f32(factor * floats[row + k]);
      }
    },
    addCounts(words, count, normalizers, counts, theta, scale, gap) {
      for (let w = 0; w < count; w++) {
        const [row, factor] = [integers[words + w], f32(f32(scale * floats[normalizers + w]) * floats[counts + w])];
        for (let k = 0; k < topics; k++)
          floats[row + gap + k] += f32(f32(floats[row + k] * floats[theta + k]) * factor);
      }
    },
  };
}

const simdModule = lazyModule(LDA_HEX);

/** A kernel with room for at least `length` floats. */
export function topicKernel(topics: number, math: SpecialFunctions, length: number): TopicKernel {
  const simd = simdModule.instantiate<TopicLoops & { configure(topics: number): void }>(
    Math.ceil(length / PAGE_FLOATS),
  );
  const buffer = typeof simd === "string" ? new ArrayBuffer(4 * length) : simd.buffer;
  const [floats, integers] = [new Float32Array(buffer), new Int32Array(buffer)];
  const plain = plainLoops(floats, integers, topics, math);
  if (typeof simd === "string") return { floats, integers, loops: plain, whyPlain: simd };
  simd.exports.configure(topics);
  const loops = math === approximate ? simd.exports : { ...simd.exports, expDigamma: plain.expDigamma };
  return { floats, integers, loops, whyPlain: undefined };
}
