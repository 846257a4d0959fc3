// VW's feature regularizers carry what L-BFGS has learnt into a later run, as a Gaussian prior. The file is a model whose
// records give weight i's precision under the index 2i and its mean under 2i + 1. VW gives every weight one precision,
// twice the --l2 that it was trained with.
import {
  bfgsOptions,
  collect,
  type Engine,
  FieldReader,
  FieldWriter,
  type Output,
  readVwHeader,
  type Settings,
  updateOptions,
} from "@leveret/learner/internal";
import { ModelError, OptionError } from "@leveret/runtime/internal";
import { fileOptions } from "../../../options/command-options.js";

const { inputRegularizer, regularizerBinary, regularizerText } = fileOptions;

export function checkRegularizerFlags({ stack: { layers } }: Engine, given: Settings): void {
  const option = [inputRegularizer, regularizerBinary, regularizerText].find((candidate) => given.has(candidate));
  if (option && layers.at(-1)?.reduction.name !== "bfgs")
    throw new OptionError(`--${option.flag} needs --bfgs or --conjugate_gradient`);
}

export function writeRegularizer(engine: Engine, output: Output, asText: boolean): void {
  const { weights } = engine.stack.model;
  const precision = Math.fround(2 * engine.settings.get(updateOptions.l2));
  const head = Buffer.concat(
    collect((to) => engine.writeVwModel(to, asText ? "readable" : "binary", false, { omitsWeights: true })),
  );
  const fields = new FieldWriter(output, asText);
  // A model's head ends with a 0, where a regularizer's has a 1.
  output.bytes(head.subarray(0, asText ? -":0\n".length : -1));
  fields.field(":", "uint8", 1);
  const means = new Float32Array(2 ** weights.bits);
  weights.forEach((position, index) => {
    means[index] = weights.data[position];
  });
  for (let index = 0; index < 2 * means.length; index++) {
    const value = index % 2 === 0 ? precision : means[index >> 1];
    if (value === 0) continue;
    fields.field("", "uint32", index, ":");
    fields.field("", "float32", value);
  }
}

/** A model with the prior's means as its weights. Adds the options that pull towards those to `settings`. */
export function modelOfRegularizer(bytes: Uint8Array, settings: Settings): Uint8Array {
  const reader = new FieldReader(bytes);
  readVwHeader(reader);
  const head = bytes.subarray(0, reader.at);
  if (reader.field("the regularizer", "uint8") !== 1 || reader.left % 8 !== 0)
    throw new ModelError(`this is not a file that --${regularizerBinary.flag} has written`);
  const precisions = new Set<number>();
  const records = collect((output) => {
    output.byte(0);
    while (reader.left > 0) {
      const [index, value] = [reader.field("a record", "uint32"), reader.field("a record", "float32")];
      if (index % 2 === 0) precisions.add(value);
      else {
        output.uint32(index >>> 1);
        output.float32(value);
      }
    }
  });
  if (precisions.size > 1)
    throw new ModelError("its weights differ in precision, which VW never writes and is not supported");
  const [precision = 0] = precisions;
  settings.delete(updateOptions.l2);
  settings.add(updateOptions.l2, String(precision));
  settings.imply(bfgsOptions.l2AroundStart);
  return Buffer.concat([head, ...records]);
}
