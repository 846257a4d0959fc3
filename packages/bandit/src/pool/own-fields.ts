import { isList, MAX_DEPTH } from "@leveret/learner/internal";
import type { Request } from "./messages.js";

/** Past this many objects the input may repeat its parts, and each is then looked at once. */
const MAX_UNREMEMBERED = 1000;

const isRecord = (value: object): boolean => Object.prototype.toString.call(value) === "[object Object]";

/**
 * A message to a thread keeps only an object's own fields, and a learner also reads those that it inherits. This gives
 * the request with those made its own. A message also drops `toJSON`, which a model with the option `fields` calls.
 */
export const portableRequest = ([inputs, isList]: Request, callsToJson: boolean): Request => [
  inputs.map((input) => withOwnFields(input, callsToJson)),
  isList,
];

/** Parts that need no change are not copied. */
function withOwnFields(input: unknown, callsToJson: boolean): unknown {
  let count = 0;
  let known: Map<object, unknown> | undefined;

  function convert(value: unknown, depth: number): unknown {
    if (typeof value !== "object" || value === null || depth > 2 * MAX_DEPTH) return value;
    if (++count === MAX_UNREMEMBERED) known = new Map();
    if (known?.has(value)) return known.get(value);
    known?.set(value, value);
    const result = convertObject(value, depth + 1);
    known?.set(value, result);
    return result;
  }

  function convertObject(value: object, depth: number): unknown {
    const { toJSON } = value as { toJSON?: unknown };
    if (callsToJson && typeof toJSON === "function" && !(value instanceof Date) && !isList(value)) {
      return convert(toJSON.call(value), depth);
    }
    if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, convert(item, depth)]));
    if (value instanceof Set) return new Set(Array.from(value, (item) => convert(item, depth)));
    if (Array.isArray(value)) {
      return value.some((item) => typeof item === "object") ? value.map((item) => convert(item, depth)) : value;
    }
    if (!isRecord(value)) return value;
    const fields = value as Record<string, unknown>;
    let copy = Object.getPrototypeOf(value) === Object.prototype ? undefined : shallowCopy(fields);
    for (const key in fields) {
      if (typeof fields[key] !== "object") continue;
      const converted = convert(fields[key], depth);
      if (converted === fields[key]) continue;
      copy ??= shallowCopy(fields);
      copy[key] = converted;
    }
    return copy ?? value;
  }

  return convert(input, 0);
}

function shallowCopy(fields: Record<string, unknown>): Record<string, unknown> {
  // Without a prototype, a key named __proto__ is a field like any other.
  const copy = Object.create(null);
  for (const key in fields) copy[key] = fields[key];
  return copy;
}
