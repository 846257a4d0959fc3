import { Schema, Stage } from "@leveret/pipeline";
import { LeveretError } from "@leveret/runtime/internal";

/**
 * The columns that a stage reads, so that no others are sent to it: those without which its check of the schema fails,
 * or gives other outputs. Throws if the check fails even with all of them.
 */
export function inputColumns(stage: Stage, schema: Schema): string[] {
  const outputsOf = (input: Schema): string =>
    `${stage.transformSchema(input).names.filter((name) => !input.has(name))}`;
  const expected = outputsOf(schema);
  const named = new Set(namesIn(stage));
  let kept = schema.names;
  const drop = (candidates: readonly string[]): void => {
    const dropped = new Set(candidates);
    const rest = kept.filter((name) => !dropped.has(name));
    try {
      if (outputsOf(new Schema(rest.map((name) => [name, schema.field(name)]))) === expected) kept = rest;
    } catch (error) {
      if (!(error instanceof LeveretError)) throw error;
    }
    if (kept === rest || candidates.length <= 1) return;
    drop(candidates.slice(0, candidates.length >> 1));
    drop(candidates.slice(candidates.length >> 1));
  };
  drop(kept.filter((name) => !named.has(name)));
  return kept;
}

/** The names in lists of columns. These need no trial, which spares a wide table thousands. */
function namesIn(value: unknown): string[] {
  if (!(value instanceof Stage)) return typeof value === "string" ? [value] : [];
  const lists = Object.entries(value.params).filter(([name]) => name === "stages" || name.endsWith("Cols"));
  return lists.flatMap(([, list]) => (Array.isArray(list) ? list.flatMap(namesIn) : []));
}
