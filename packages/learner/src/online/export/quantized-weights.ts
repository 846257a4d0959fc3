// Pruned and quantized weights, in order of index. Each is the gap from the last index, as a varint, and then a code:
// the sign in its lowest bit, and above it how many steps the size lies below `largest`, on a log scale, from 1.
// Code 0 is followed by the weight as a 32-bit float.
import { SparseWeights } from "../../weights/sparse-weights.js";
import type { WeightShape, Weights } from "../../weights/weights.js";

export interface Quantization {
  readonly bits: number;
  readonly width: number;
  readonly largest: number;
  /** A code of 1 byte is within 6% of its weight, and one of 2 within 0.03%. */
  readonly codeBytes: 1 | 2;
}

const stepsPerOctave = (codeBytes: number): number => (codeBytes === 1 ? 6 : 1200);

export function weightOf(code: number, { largest, codeBytes }: Quantization): number {
  return (code & 1 ? -largest : largest) * 2 ** ((1 - (code >> 1)) / stepsPerOctave(codeBytes));
}

/** The nearest code that is not 0. */
export function codeOf(weight: number, { largest, codeBytes }: Quantization): number {
  const steps = 1 + Math.round(Math.log2(largest / Math.abs(weight)) * stepsPerOctave(codeBytes));
  return 2 * Math.max(1, Math.min(2 ** (8 * codeBytes - 1) - 1, steps || 1)) + (weight < 0 ? 1 : 0);
}

/** `codes` has -1 for a weight that is pruned. */
export function writeWeights(
  indices: readonly number[],
  weights: readonly number[],
  codes: Int32Array,
  { codeBytes }: Quantization,
): Uint8Array {
  const bytes = new Uint8Array(11 * codes.length);
  const view = new DataView(bytes.buffer);
  let [end, last] = [0, 0];
  for (const [at, code] of codes.entries()) {
    if (code < 0) continue;
    let gap = indices[at] - last;
    for (; gap >= 0x80; gap >>>= 7) bytes[end++] = gap | 0x80;
    bytes[end++] = gap;
    last = indices[at];
    view.setUint16(end, code, true);
    end += codeBytes;
    if (code > 0) continue;
    view.setFloat32(end, weights[at], true);
    end += 4;
  }
  return bytes.subarray(0, end);
}

/** Undefined if the bytes end inside a weight. */
export function readWeights(bytes: Uint8Array, quantization: Quantization): Weights | undefined {
  const { bits, width, codeBytes } = quantization;
  const shape: WeightShape = { bits, width, stride: 1 };
  const weights = new SparseWeights(shape);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0, index = 0; at < bytes.length; ) {
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = bytes[at++];
      index += (byte & 0x7f) * scale;
    }
    if (at + codeBytes > bytes.length) return undefined;
    const code = codeBytes === 1 ? bytes[at] : view.getUint16(at, true);
    at += code === 0 ? codeBytes + 4 : codeBytes;
    if (at > bytes.length) return undefined;
    const position = weights.positionOf(index);
    weights.data[position] = code === 0 ? view.getFloat32(at - 4, true) : weightOf(code, quantization);
  }
  return weights;
}
