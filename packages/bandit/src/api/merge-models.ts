import {
  hostFor,
  type LearnerSetup,
  mergeStoredModels,
  type NamedModel,
  Settings,
  type StateRules,
  withReductions,
} from "@leveret/learner/internal";
import { described, OptionError } from "@leveret/runtime/internal";
import { catalog } from "./catalog.js";

export interface MergeOptions extends LearnerSetup {
  /** The model that each was trained from, so that what it had learnt counts once. Default none. */
  readonly base?: Uint8Array;
}

const RULES: StateRules = {
  summed: ["action-costs", "squarecb", "regcb", "cover"],
  ofFirst: ["explore-first", "numbered-explorer", "slots", "synthcover", "active"],
};

export function mergeNamedModels(
  models: readonly NamedModel[],
  base: NamedModel | undefined,
  setup: LearnerSetup,
): Uint8Array {
  if (models.length < 2) throw new OptionError(`merging needs at least two models, got ${models.length}`);
  const { warnings } = hostFor(new Settings(), setup);
  return mergeStoredModels(withReductions(catalog, setup.reductions), models, base, RULES, warnings);
}

/**
 * Combines models that were trained apart with the same options, each from `save` or `getModel` or from native VW.
 * Returns a model in the format of the first, for `Learner.load`. Throws a ModelError that names the difference if the
 * models do not fit together, or if their optimizer is not the default one.
 */
export function mergeModels(models: readonly Uint8Array[], { base, ...setup }: MergeOptions = {}): Uint8Array {
  if (!Array.isArray(models)) throw new OptionError(`models: expected a list of models, got ${described(models)}`);
  const named = models.map((bytes, at) => ({ name: `model ${at}`, read: () => bytes }));
  return mergeNamedModels(named, base === undefined ? undefined : { name: "the base", read: () => base }, setup);
}
