// Reductions that a browser bundle holds only if the page imports them. `new Learner` and `load` are synchronous and
// cannot fetch code, so the page passes them in.
import { described, OptionError } from "@leveret/runtime/internal";
import type { OptionGroup } from "../options/option.js";
import type { Catalog, Reduction } from "../stack/reduction.js";
import type { LearnerHooks } from "./hooks.js";

/** The export of an entry such as `leveret/ftrl`. */
export interface OptionalReduction {
  /** The name of its export and of its entry. */
  readonly name: string;
  /** @internal */
  readonly reduction: Reduction;
  /** @internal */
  readonly options: OptionGroup;
  /** @internal The `Reduction.name` of the one that follows it in VW's order. */
  readonly above: string;
}

/** The second argument of a learner's constructor. */
export interface LearnerSetup extends LearnerHooks {
  /** Further reductions, each imported from an entry of its own, such as `leveret/ftrl`. Default none. */
  readonly reductions?: readonly OptionalReduction[];
}

/** The flags of each optional reduction. Every bundle has this list, so that an error can name the missing import. */
export const OPTIONAL_IMPORTS: readonly { name: string; flags: readonly string[] }[] = [
  { name: "ftrl", flags: ["ftrl", "coin", "pistol", "ftrl_alpha", "ftrl_beta"] },
];

/** The catalog with those of `added` that it lacks, each at its place in the stack. */
export function withReductions<Given extends Catalog>(catalog: Given, added: readonly OptionalReduction[] = []): Given {
  if (!Array.isArray(added) || !added.every((item) => item?.reduction)) {
    throw new OptionError(
      `reductions: expected a list of imports such as that of leveret/ftrl, got ${described(added)}`,
    );
  }
  return added.reduce(withReduction, catalog);
}

function withReduction<Given extends Catalog>(catalog: Given, added: OptionalReduction): Given {
  const indexOf = (name: string): number => catalog.reductions.findIndex((reduction) => reduction.name === name);
  if (indexOf(added.reduction.name) >= 0) return catalog;
  const index = indexOf(added.above);
  if (index < 0) throw new OptionError(`reductions: ${added.name} cannot be added to this learner; use Learner`);
  return {
    ...catalog,
    options: [...catalog.options, added.options],
    reductions: [...catalog.reductions.slice(0, index), added.reduction, ...catalog.reductions.slice(index)],
  };
}
