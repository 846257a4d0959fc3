// Tables in which each feature has a row of weights, as under `--lda` and `--rank`.
import { ModelError } from "@leveret/runtime/internal";
import { spellWeightName } from "../insight/inspector.js";
import type { FieldReader } from "../model/fields.js";
import { weightOptions } from "../options/weight-options.js";
import type { ModelFile } from "../stack/layer.js";
import type { Stack } from "../stack/reduction.js";
import { Byte } from "../text/byte.js";
import type { LinearModel } from "../weights/linear-model.js";
import type { Weights } from "../weights/weights.js";

/** VW seeds a row's first values with its place in VW's own table, where `size` topics or factors take this many floats. */
export const rowSeedSpacing = (size: number): number => 2 ** Math.ceil(Math.log2(2 * size + 1));

/** VW first fills such a table from its generator. The values are replaced, but later draws follow on from them. */
export function skipInitialDraws({ settings, model, random }: Stack): void {
  if ([weightOptions.initialWeight, weightOptions.randomWeights].some((option) => settings.has(option))) return;
  for (let left = 2 ** model.weights.bits; left > 0; left--) random.next();
}

/** The last part of a VW model: every index, with the first `length` floats of its row, or else with `rowAt(index)`. */
export function weightRows(
  { fields, omitsWeights, names }: ModelFile,
  { weights }: LinearModel,
  length: number,
  rowAt?: (index: number) => Float32Array,
): void {
  if (fields.reading) {
    readRows(fields, weights, length);
    return;
  }
  const { output, asText } = fields;
  for (let index = 0; !omitsWeights && index < 2 ** weights.bits; index++) {
    const row = rowAt?.(index) ?? weights.data;
    const start = rowAt ? 0 : weights.positionOf(index);
    if (!asText) {
      output.uint32(index);
      output.uint32(0);
      for (let at = start; at < start + length; at++) output.float32(row[at]);
      continue;
    }
    const name = names?.get(index);
    output.text(`${name ? `${spellWeightName(name)}:` : ""}${index} `);
    for (let at = start; at < start + length; at++) {
      output.general(row[at]);
      output.byte(Byte.Space);
    }
    output.byte(Byte.Newline);
  }
}

function readRows(reader: FieldReader, weights: Weights, length: number): void {
  reader.weightsStart = reader.before + reader.at;
  let count = 0;
  for (; reader.left > 0 || reader.readOn(); count++) {
    const start = reader.skip(8 + 4 * length, "a row of weights");
    const { view } = reader;
    if (view.getUint32(start, true) !== count || view.getUint32(start + 4, true) !== 0 || count >= 2 ** weights.bits)
      throw new ModelError(`the model is damaged at byte ${reader.before + start}: expected row ${count} of weights`);
    const position = weights.positionOf(count);
    const { data } = weights;
    for (let at = 0; at < length; at++) data[position + at] = view.getFloat32(start + 8 + 4 * at, true);
  }
  // A model without any is the outline of one whose weights another thread holds.
  if (count > 0 && count < 2 ** weights.bits)
    throw new ModelError(`the model is cut short: it has ${count} of its ${2 ** weights.bits} rows of weights`);
}
