import { OptionError, quoted } from "@leveret/runtime/internal";

/** A key, an index, or null for every item of an array. */
type Step = string | number | null;

const STEP = /(?:^|\.)([^.[\]]+)|\[(\d+|\*|"(?:[^"\\]|\\["\\])*")\]/gy;

/** Compiles a path such as `c.user.id`, `p[0]`, `items[*].price` or `c["a.b"]`. What is absent reads as undefined. */
export function compileJsonPath(path: string): (record: unknown) => unknown {
  const matches = [...path.matchAll(STEP)];
  if (path === "" || matches.map(([text]) => text).join("") !== path) {
    throw new OptionError(`${quoted(path)} is not a path such as user.id, items[0], items[*].price or user["a.b"]`);
  }
  const steps = matches.map(([, key, bracketed]): Step => key ?? (bracketed === "*" ? null : JSON.parse(bracketed)));
  return (record) => follow(record, steps, 0);
}

function follow(value: unknown, steps: readonly Step[], depth: number): unknown {
  if (depth === steps.length) return value;
  const step = steps[depth];
  if (step === null)
    return Array.isArray(value) ? value.map((item) => follow(item, steps, depth + 1) ?? null) : undefined;
  if (typeof value !== "object" || value === null || !Object.hasOwn(value, step)) return undefined;
  return follow((value as Record<string, unknown>)[step], steps, depth + 1);
}
