// The last part of a VW model: to the end of the file, one record for each weight in use.
import { ModelError } from "@leveret/runtime/internal";
import { spellWeightName, type WeightName } from "../insight/inspector.js";
import type { FieldReader, FieldWriter } from "../model/fields.js";
import { Byte } from "../text/byte.js";
import type { LinearModel } from "../weights/linear-model.js";
import type { Weights } from "../weights/weights.js";

/** Which of a weight's floats a record holds, in order. */
export type RecordLayout = readonly number[];

export const WEIGHT_ONLY: RecordLayout = [0];

const hasWideIndex = (bits: number): boolean => bits >= 31;

/** Floats that the table has no room for, as when it is for prediction only, are skipped. */
export function readWeightRecords(reader: FieldReader, { weights }: LinearModel, layout: RecordLayout): void {
  const recordBytes = (hasWideIndex(weights.bits) ? 8 : 4) + 4 * layout.length;
  const kept = Int32Array.from(layout.filter((field) => field < weights.stride));
  reader.weightsStart = reader.before + reader.at;
  while (reader.left > 0 || reader.readOn()) {
    const start = reader.skip(Math.max(recordBytes, reader.left - (reader.left % recordBytes)), "a weight's record");
    readRecords(reader, start, recordBytes, weights, kept);
  }
}

function readRecords(
  { view, at: end, before }: FieldReader,
  start: number,
  recordBytes: number,
  weights: Weights,
  kept: Int32Array,
): void {
  const indexBytes = hasWideIndex(weights.bits) ? 8 : 4;
  const size = 2 ** weights.bits;
  for (let at = start; at < end; at += recordBytes) {
    const index = view.getUint32(at, true) + (indexBytes === 8 ? view.getUint32(at + 4, true) * 2 ** 32 : 0);
    if (index >= size) {
      throw new ModelError(
        `the model is damaged at byte ${before + at}: weight ${index} does not fit in ${weights.bits} bits`,
      );
    }
    const position = weights.positionOf(index);
    const { data } = weights;
    for (let field = 0; field < kept.length; field++)
      data[position + kept[field]] = view.getFloat32(at + indexBytes + 4 * field, true);
  }
}

export interface RecordStyle {
  /** Write true weights, where the file has no place for pending regularization. */
  readonly trueWeights: boolean;
  /** Names to put before the indices of a readable model. */
  readonly names?: ReadonlyMap<number, WeightName>;
}

export function writeWeightRecords(
  { output, asText }: FieldWriter,
  model: LinearModel,
  layout: RecordLayout,
  style: RecordStyle,
): void {
  const { data, bits } = model.weights;
  const record = new Float32Array(layout.length);
  model.weights.forEach((position, index) => {
    let isUsed = false;
    for (let field = 0; field < layout.length; field++) {
      const stored = data[position + layout[field]];
      record[field] = field === 0 && style.trueWeights ? model.trueWeight(stored) : stored;
      isUsed ||= record[field] !== 0;
    }
    if (!isUsed) return;
    if (asText) {
      const name = style.names?.get(index);
      if (name) output.text(spellWeightName(name));
      if (name || (style.names && style.trueWeights)) output.byte(Byte.Colon);
      if (index < 2 ** 31) output.digits(index);
      else output.text(String(index));
      for (let field = 0; field < layout.length; field++) {
        output.byte(field === 0 ? Byte.Colon : Byte.Space);
        output.general(record[field]);
      }
      output.byte(Byte.Newline);
      return;
    }
    output.uint32(index);
    if (hasWideIndex(bits)) output.uint32(0);
    for (let field = 0; field < layout.length; field++) output.float32(record[field]);
  });
}
