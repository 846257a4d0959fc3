// Runs a `ModelConversion`: opens the stored model, builds the changed stack, and copies what was learned into it.

import { OptionError } from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import { FieldReader, FieldWriter, type ModelFields } from "../model/fields.js";
import { featureOptions } from "../options/feature-options.js";
import { predictionOptions } from "../options/model-change-options.js";
import type { Option } from "../options/option.js";
import type { Settings } from "../options/settings.js";
import type { SubmodelSources } from "../stack/conversion.js";
import type { Catalog } from "../stack/reduction.js";
import { collect } from "../text/output.js";
import { reductionsFor } from "./optional-reductions.js";
import { outlineStack, submodelBits, submodelCount } from "./outline-stack.js";
import type { StackBuilder } from "./stack-builder.js";

interface Opened {
  readonly stack: StackBuilder;
  save(): Uint8Array;
}

/** How to open the stored model, which is undefined if there is none, and how to make a new one. */
export interface Openers {
  readonly load: ((given: Settings) => Opened) | undefined;
  create(settings: Settings): Opened;
}

/** The changed model and the options to open it with, if `given` asks for a conversion. */
export function convertModel(
  catalog: Catalog,
  given: Settings,
  { load, create }: Openers,
): { model: Uint8Array; given: Settings } | undefined {
  const conversion = catalog.conversions?.find(({ option }) => given.has(option));
  if (!conversion) return undefined;
  const { option, newOptions = [] } = conversion;
  if (!load) throw new OptionError(`--${option.flag} changes a trained model; give it with -i, or to Learner.load`);

  // What is to be predicted is a matter for the changed model, which may have scores that the stored one lacks.
  const source = load(without(given, [option, ...newOptions, predictionOptions.predictionType])).stack;
  const changed = source.settings.copy();
  const sourcesOf = conversion.convert(changed, given, source);
  const target = convertStack(catalog, source, changed, sourcesOf, option, create);
  conversion.finish?.(target.stack, source);

  const stored = given.entries("model", "resume").map(([stored]) => stored);
  return { model: target.save(), given: without(given, [option, ...stored]) };
}

/** A new model with the `changed` settings, and what `source` has learned. `option` is what asks for the change. */
export function convertStack<Target extends Opened>(
  catalog: Catalog,
  source: StackBuilder,
  changed: Settings,
  sourcesOf: SubmodelSources,
  option: Option,
  create: (settings: Settings) => Target,
): Target {
  // Each feature keeps its own row of weights, so the table grows or shrinks with the room for submodels.
  const outline = outlineStack(reductionsFor(catalog, changed), changed);
  const moreBits = submodelBits(outline) - submodelBits(source);
  const { bits } = source.model.weights;
  const fixed = source.layers.find(({ reduction }) => reduction.hasFixedIndices)?.reduction;
  if (submodelCount(outline) !== submodelCount(source) && (fixed || bits < submodelBits(source))) {
    const cause = fixed ? `those of --${fixed.options[0].flag} lie at fixed places` : `-b ${bits} is too few bits`;
    throw new OptionError(`--${option.flag} would have to move the model's weights, but ${cause}`);
  }
  changed.delete(featureOptions.bits);
  changed.add(featureOptions.bits, String(Math.max(bits + moreBits, 1)), `--${option.flag}: the new -b`);
  const target = create(changed);
  copyWeights(source, target.stack, sourcesOf);
  copyState(source, target.stack, sourcesOf);
  return target;
}

function without(settings: Settings, options: readonly Option[]): Settings {
  const copy = settings.copy();
  for (const option of options) copy.delete(option);
  return copy;
}

function copyWeights(source: StackBuilder, target: StackBuilder, sourcesOf: SubmodelSources): void {
  const [from, to] = [source.model.weights, target.model.weights];
  const [oldRow, newRow] = [2 ** submodelBits(source), 2 ** submodelBits(target)];
  const fields = Math.min(from.stride, to.stride);
  // The unused end of a row can hold weights at fixed indices, so it is kept where rows do not move.
  const sources = Array.from({ length: newRow }, (_, submodel) =>
    submodel < submodelCount(target) ? sourcesOf(submodel) : oldRow === newRow ? [submodel] : [],
  );
  to.forEach((position) => {
    to.data.fill(0, position, position + to.stride);
  });

  const values = new Float32Array(oldRow * fields);
  let row = -1;
  const writeRow = (): void => {
    for (let submodel = 0; submodel < newRow && row * newRow + submodel < 2 ** to.bits; submodel++) {
      const list = sources[submodel];
      for (let field = 0; field < fields; field++) {
        let sum = 0;
        for (const old of list) sum += values[old * fields + field];
        if (sum === 0) continue;
        const position = to.positionOf(row * newRow + submodel);
        to.data[position + field] = sum / list.length;
      }
    }
    values.fill(0);
  };
  from.forEach((position, index) => {
    const next = Math.floor(index / oldRow);
    if (next !== row && row >= 0) writeRow();
    row = next;
    for (let field = 0; field < fields; field++)
      values[(index % oldRow) * fields + field] = from.data[position + field];
  });
  if (row >= 0) writeRow();
}

function transfer(write?: (fields: ModelFields) => void, read?: (fields: ModelFields) => void): void {
  if (write && read) read(new FieldReader(concatUint8Arrays(...collect((output) => write(new FieldWriter(output))))));
}

/** Everything but the weights. A reduction that both stacks have keeps its state. */
function copyState(source: StackBuilder, target: StackBuilder, sourcesOf: SubmodelSources): void {
  Object.assign(target.stats, source.stats);
  Object.assign(target.objective, { min: source.objective.min, max: source.objective.max });
  for (const name of ["gravity", "contraction", "multiplier"] as const) target.model[name] = source.model[name];
  target.random.state = source.random.state;
  for (const [hash, name] of source.inspector?.dictionary?.names ?? [])
    target.inspector?.dictionary?.names.set(hash, name);

  for (const { reduction, layer } of target.layers.slice(0, -1)) {
    const old = source.layers.find((built) => built.reduction === reduction)?.layer;
    const [write, read] = [old, layer].map(
      (owner) => owner?.state && ((fields: ModelFields) => owner.state?.({ fields, resumable: true })),
    );
    transfer(write, read);
    transfer(old?.extraState?.bind(old), layer.extraState?.bind(layer));
  }

  for (const name of ["normSums", "weightSums"] as const) {
    const [old, sums] = [source.model[name], target.model[name]];
    for (let submodel = 0; submodel < sums.length; submodel++) {
      const list = sourcesOf(submodel);
      sums[submodel] = list.reduce((sum, at) => sum + old[at] / list.length, 0);
    }
  }
}
