// Which namespaces to cross, in VW's order. Order matters: crossing a with b hashes differently from b with a.
import { DataError } from "@leveret/runtime/internal";

/** Namespaces to cross, each as a key that sorts as VW sorts it. */
export type Terms = readonly number[];

const MAX_INTERACTIONS = 100_000;

export function compareTerms(a: Terms, b: Terms): number {
  const differs = a.findIndex((term, at) => term !== b[at]);
  return a.length - b.length || (differs < 0 ? 0 : a[differs] - b[differs]);
}

export const sortedTerms = (terms: Terms): Terms => [...terms].sort((a, b) => a - b);

/** Drops interactions that only reorder an earlier one, and brings the repeats within one together: aba is aab. */
export function normalized(interactions: readonly Terms[], keepDuplicates: boolean): Terms[] {
  const seen = new Set<string>();
  return interactions.flatMap((terms) => {
    const sorted = sortedTerms(terms);
    if (!keepDuplicates && seen.has(sorted.join())) return [];
    seen.add(sorted.join());
    return [new Set(terms).size < terms.length ? sorted : terms];
  });
}

/** How the wildcards of one interaction are filled from sorted keys: in any order, or only in rising or falling. */
export type FillOrder = "any" | "rising" | "falling";

export function withoutWildcards(terms: Terms, wildcard: number, keys: readonly number[], order: FillOrder): Terms[] {
  let filled: { terms: Terms; last?: number }[] = [{ terms: [] }];
  for (const term of terms) {
    let count = 0;
    filled = filled.flatMap(({ terms, last }) => {
      if (term !== wildcard) return [{ terms: [...terms, term], last }];
      const fits = (key: number): boolean =>
        last === undefined || order === "any" || (order === "rising" ? key >= last : key <= last);
      const longer = keys.filter(fits).map((key) => ({ terms: [...terms, key], last: key }));
      count += longer.length;
      if (count > MAX_INTERACTIONS) {
        throw new DataError(`wildcards over ${keys.length} namespaces make more than ${MAX_INTERACTIONS} interactions`);
      }
      return longer;
    });
  }
  return filled.map(({ terms }) => terms);
}
