import { ModelError } from "@leveret/runtime/internal";
import type { Expansion } from "../../examples/expansion.js";
import type { FieldReader, ModelFields } from "../../model/fields.js";
import { indexOf, type WeightShape } from "../../weights/weights.js";

const f32 = Math.fround;
/** The low two bits of a stored feature: its value is 1, is -1, or follows. */
const [ONE, MINUS_ONE, OTHER] = [0, 1, 2];

/** An example as one sparse vector, in order of index, with its place in the dual problem. */
export class SupportVector {
  readonly indices: Int32Array;
  readonly values: Float32Array;
  readonly squaredNorm: number;
  readonly label: number;
  /** The bound on `label` × `alpha`: the example's importance. */
  readonly bound: number;
  alpha = 0;
  /** The margin less 1, which is the dual objective's slope. */
  gradient = 0;
  /** Its column in every row of kernel values, while it is in the model. */
  id = -1;
  /** Its kernel values with the others, by their `id`. NaN, or past the end, where not yet computed. */
  row: Float32Array = new Float32Array(0);

  constructor(indices: Int32Array, values: Float32Array, label: number, bound: number) {
    this.indices = indices;
    this.values = values;
    this.squaredNorm = values.reduce((sum, value) => f32(sum + f32(value * value)), 0);
    this.label = label;
    this.bound = bound;
  }

  /** From a whole expansion. Features that share an index are summed. */
  static of(
    { hashes, values, start, end }: Expansion,
    shape: WeightShape,
    offset: number,
    label: number,
    bound: number,
  ): SupportVector {
    const all = hashes.slice(start, end).map((hash) => indexOf(shape, hash, offset));
    const order = all.map((_, at) => at).sort((a, b) => all[a] - all[b] || values[start + a] - values[start + b]);
    const [indices, sums] = [new Int32Array(all.length), new Float32Array(all.length)];
    let count = 0;
    for (const at of order) {
      if (count === 0 || indices[count - 1] !== all[at]) indices[count++] = all[at];
      sums[count - 1] += values[start + at];
    }
    return new SupportVector(indices.subarray(0, count), sums.subarray(0, count), label, bound);
  }

  /** Reads a vector in VW's format, or writes `given`. VW's further fields have no effect on a model. */
  static state(fields: ModelFields, size: number, given: SupportVector | undefined): SupportVector {
    const label = fields.field("a label", "float32", given?.label ?? 0);
    const bound = fields.field("an importance", "float32", given?.bound ?? 0);
    fields.field("a base", "float32", 0);
    const tagLength = fields.field("a tag", "uint32", 0);
    if (fields.reading) fields.skip(tagLength, "a tag");
    fields.field("an example's number", "uint64", 0);
    fields.field("an offset", "uint64", 0);
    fields.field("an importance", "float32", 0);
    fields.field("a count of features", "uint64", given?.indices.length ?? 0);
    fields.field("a norm", "float32", given?.squaredNorm ?? 0);
    fields.field("a namespace", "uint8", 0);
    if (fields.reading) return new SupportVector(...readFeatures(fields, size), label, bound);
    const bytes = featureBytes(given as SupportVector);
    fields.field("", "uint64", bytes.length);
    fields.output.bytes(bytes);
    return given as SupportVector;
  }
}

/** Each feature is a base-128 varint of its zigzagged step in index and its kind of value, and then any other value. */
function featureBytes({ indices, values }: SupportVector): Uint8Array {
  const view = new DataView(new ArrayBuffer(9 * indices.length));
  let length = 0;
  for (const [at, index] of indices.entries()) {
    const kind = values[at] === 1 ? ONE : values[at] === -1 ? MINUS_ONE : OTHER;
    let code = 8 * (index - (at > 0 ? indices[at - 1] : 0)) + kind;
    for (; code >= 128; code = Math.floor(code / 128)) view.setUint8(length++, 128 + (code % 128));
    view.setUint8(length++, code);
    if (kind !== OTHER) continue;
    view.setFloat32(length, values[at], true);
    length += 4;
  }
  return new Uint8Array(view.buffer, 0, length);
}

function readFeatures(reader: FieldReader, size: number): [Int32Array, Float32Array] {
  const length = reader.field("a support vector", "uint64");
  const end = reader.before + reader.at + length;
  const indices: number[] = [];
  const values: number[] = [];
  while (reader.before + reader.at < end) {
    let code = 0;
    for (let byte = 128, scale = 1; byte >= 128; scale *= 128) {
      byte = reader.field("a support vector", "uint8");
      code += (byte % 128) * scale;
    }
    const index = (indices.at(-1) ?? 0) + Math.floor(code / 8);
    // The indices rise, so no step has the zigzag's sign bit.
    if (!(code % 8 <= OTHER && index < size))
      throw new ModelError("the model is damaged: a support vector's features do not fit -b");
    indices.push(index);
    values.push(code % 8 === OTHER ? reader.field("a support vector", "float32") : code % 8 === ONE ? 1 : -1);
  }
  return [Int32Array.from(indices), Float32Array.from(values)];
}
