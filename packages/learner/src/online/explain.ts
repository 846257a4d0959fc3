import type { Ensemble } from "./experts/ensemble.js";
import type { Row } from "./features/row.js";

/** A score taken apart by field. `intercept` and the contributions add up to `score`. */
export interface FieldExplanation {
  readonly score: number;
  /** The part that belongs to no field. */
  readonly intercept: number;
  /** Each field of the row under its path, the largest in size first. An interaction is shared equally by its fields. */
  readonly contributions: readonly { readonly field: string; readonly contribution: number }[];
}

/** Explains a sum of submodels' scores, each with a sign, for the row that was scored last. */
export function explainRow(
  ensemble: Ensemble,
  row: Row,
  paths: readonly string[],
  signs: readonly [submodel: number, sign: number][],
): FieldExplanation {
  const { encoder, experts, stacker } = ensemble;
  const sums = new Map(paths.slice(0, row.size).map((path) => [path, 0]));
  const credit = (at: number, amount: number): void => {
    sums.set(paths[at], (sums.get(paths[at]) as number) + amount);
  };
  let [score, intercept] = [0, 0];
  for (const [submodel, sign] of signs) {
    const linear = ensemble.linearWeights(submodel);
    score += sign * stacker.combine(experts.scores, submodel);
    intercept += sign * linear[0];
    for (let at = 0; at < row.size; at++) {
      const place = encoder.found[at]?.field.place;
      if (place) credit(at, sign * linear[place] * encoder.dense[place]);
    }
    if (submodel < ensemble.firstSubmodel) continue;
    for (const table of ["main", "crossed"] as const) {
      const { runs, ends, sources } = encoder[table];
      const parts = ensemble.parts(table, submodel);
      for (let run = 0, start = 0; run < runs; start = ends[run++]) {
        const amount = sign * parts.subarray(start, ends[run]).reduce((sum, part) => sum + part, 0);
        const owners = table === "main" ? [sources[run]] : encoder.members[sources[run]].map(({ at }) => at);
        for (const at of owners) credit(at, amount / owners.length);
      }
    }
  }
  const contributions = Array.from(sums, ([field, contribution]) => ({ field, contribution }));
  contributions.sort((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution));
  return { score, intercept, contributions };
}
