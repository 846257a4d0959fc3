// Chooses which fields to cross, within a fixed number of crosses. It starts from all pairs that fit. From time to
// time the least useful crosses give way to new pairs of useful fields, and to finer or longer forms of the best
// crosses, much as in VW's --stage_poly (Agarwal et al., "Scalable Nonlinear Learning with Adaptive Polynomial
// Expansions", 2014).
import { mix, NUMBER } from "./row.js";
import { type Cross, DEPTHS, type FieldState, newTerm, type Schema } from "./terms.js";

export const MAX_CROSSES = 32;
const MAX_ORDER = 3;
/** How many crosses one search may replace, and how many rows a cross has to show its use. */
const REPLACED = 4;
const TRIAL_ROWS = 200;

const utilityOf = ({ bins, product }: Cross): number => bins.utility + product.utility;

function tryCross(schema: Schema, fields: readonly FieldState[], depth: number): boolean {
  const keys = [...new Set(fields.map(({ key }) => key))].sort((a, b) => a - b);
  const hasNumber = fields.some(({ kind }) => kind === NUMBER);
  if (keys.length < fields.length || keys.length > MAX_ORDER || depth >= (hasNumber ? DEPTHS : 1)) return false;
  const isSame = (other: Cross): boolean =>
    other.depth === depth && other.keys.length === keys.length && other.keys.every((key, at) => key === keys[at]);
  if (schema.crosses.some(isSame)) return false;
  // A cross that comes back starts anew, since its scale does.
  const hash = mix(keys.reduce(mix, depth), schema.rows | 0);
  schema.crosses.push({ keys, depth, hash, bins: newTerm(), product: newTerm(), born: schema.rows });
  return true;
}

/** Adds pairs of the given fields while there is room: neighbours first, and coarse bins before finer ones. */
export function addPairs(schema: Schema, fields: readonly FieldState[]): void {
  for (let depth = 0; depth < DEPTHS; depth++)
    for (let gap = 1; gap < fields.length; gap++)
      for (let at = 0; at + gap < fields.length; at++) {
        if (schema.crosses.length >= MAX_CROSSES) return;
        tryCross(schema, [fields[at], fields[at + gap]], depth);
      }
}

/** `fields` are those of the latest row. */
export function replaceCrosses(
  schema: Schema,
  fields: readonly FieldState[],
  fieldOf: (key: number) => FieldState,
  relevanceOf: (field: FieldState) => number,
): void {
  let draws = 0;
  const random = (): number => (mix(mix(schema.rows | 0, 1), draws++) >>> 0) / 2 ** 32;
  const anyField = (): FieldState => fields[Math.floor(random() * fields.length)];
  const usefulField = (): FieldState => {
    const [first, second] = [anyField(), anyField()];
    return relevanceOf(second) > relevanceOf(first) ? second : first;
  };

  const { crosses } = schema;
  crosses.sort((a, b) => utilityOf(b) - utilityOf(a));
  for (let at = crosses.length - 1; at >= MAX_CROSSES / 2 && crosses.length > MAX_CROSSES - REPLACED; at--)
    if (schema.rows - crosses[at].born >= TRIAL_ROWS) crosses.splice(at, 1);

  const parents = crosses.slice(0, Math.ceil(crosses.length / 2));
  const goal = Math.min(MAX_CROSSES, crosses.length + REPLACED);
  for (let tries = 0; tries < 10 * REPLACED && crosses.length < goal; tries++) {
    if (random() < 0.5 || parents.length === 0) {
      tryCross(schema, [usefulField(), usefulField()], 0);
      continue;
    }
    const { keys, depth } = parents[Math.floor(random() ** 2 * parents.length)];
    if (random() < 0.3) tryCross(schema, keys.map(fieldOf), depth + 1);
    else tryCross(schema, [...keys.map(fieldOf), usefulField()], depth);
  }
}
