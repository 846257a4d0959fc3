import { type Slot, type SlotGroup, slotsOf } from "@leveret/table/internal";
import { type FeatureImportance, plain, rankSlots } from "../forest/describe-trees.js";
import { LEAF } from "../forest/tree.js";
import { categoriesOf, type Ensemble, IS_CATEGORICAL, MISSING_GOES_LEFT } from "./ensemble.js";

/** Each slot's share of the gains of all splits, greatest first. */
export function gainImportances({ slots, gains }: Ensemble, groups: readonly SlotGroup[]): FeatureImportance[] {
  const named = slotsOf(groups);
  const sums = new Float64Array(named.length);
  for (let node = 0; node < slots.length; node++) if (slots[node] !== LEAF) sums[slots[node]] += gains[node];
  return rankSlots(named, sums, sums.reduce((total, sum) => total + sum, 0) || 1);
}

/** A branch's rules in Spark's layout, with names in place of numbers, and the side that missing values take. */
export function branchRules(ensemble: Ensemble, named: readonly Slot[], node: number, indent: string): string {
  const { slots, values, links, flags } = ensemble;
  if (slots[node] === LEAF) return `${indent}Predict: ${values[node]}\n`;
  const { name, levels } = named[slots[node]];
  const missingGoesLeft = (flags[node] & MISSING_GOES_LEFT) !== 0;
  let tests = [`<= ${values[node]}`, `> ${values[node]}`];
  if (flags[node] & IS_CATEGORICAL) {
    const listed = Array.from(categoriesOf(ensemble, node), (level) => JSON.stringify(levels?.[level])).join(", ");
    tests = [`in {${listed}}`, `not in {${listed}}`];
    if (missingGoesLeft) tests.reverse();
  }
  tests[missingGoesLeft ? 0 : 1] += " or missing";
  return (
    `${indent}If (${plain(name)} ${tests[0]})\n${branchRules(ensemble, named, node + 1, `${indent} `)}` +
    `${indent}Else (${plain(name)} ${tests[1]})\n${branchRules(ensemble, named, node + links[node], `${indent} `)}`
  );
}
