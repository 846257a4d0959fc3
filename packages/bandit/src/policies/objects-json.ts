// A caller's objects as JSON from which they can be read again.
import { asJsonValue, isList, isRecord } from "@leveret/learner/internal";
import { DataError } from "@leveret/runtime/internal";
import type { BanditAction, EventObjects } from "./decision.js";
import { bounded } from "./features-json.js";

/** Deeper objects take the slow path, which finds any that contain themselves. */
const MAX_PLAIN_DEPTH = 8;

/** A replacer for the values that `fields` takes and `JSON.stringify` would lose or refuse. */
function asJson(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (Object.getPrototypeOf(value) === Object.prototype) return value;
  // The numbers of a Set are categories, and those of an array are not.
  if (value instanceof Set) return Array.from(value, (item) => (typeof item === "number" ? String(item) : item));
  if (isList(value)) return Array.from(value);
  if (!isRecord(value)) return asJsonValue(value);
  const fields = "id" in value ? [["id", value.id]] : [];
  for (const key in value) fields.push([key, value[key]]);
  return Object.fromEntries(fields);
}

function isPlain(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "bigint" && typeof value !== "function";
  if (depth === MAX_PLAIN_DEPTH) return false;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) if (!isPlain(value[at], depth + 1)) return false;
    return true;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (!isPlain(value[key as keyof object], depth + 1)) return false;
  return true;
}

/** For objects whose features have been read, and so are of bounded size. */
export function objectsJson(objects: object): string {
  try {
    // A replacer makes `JSON.stringify` several times slower.
    return isPlain(objects, 0) ? JSON.stringify(objects) : JSON.stringify(objects, asJson);
  } catch (error) {
    throw new DataError(`the event cannot be logged as JSON: ${(error as Error).message}`);
  }
}

/**
 * An event whose features have been read, as JSON. Unless it is plain data, `copy` is what that JSON reads as. Ranking
 * the copy keeps its features the same as those that will be learnt, and shows at once any that cannot be read again.
 */
export function storedEvent(event: EventObjects): { json: string; copy?: EventObjects } {
  if (isPlain(event, 0)) return { json: bounded(JSON.stringify(event)) };
  const copy: EventObjects = JSON.parse(objectsJson(event));
  // An action's `toJSON` may leave out its id.
  const actions = copy.actions.map((action, at) => ({ id: (event.actions[at] as BanditAction).id, ...action }));
  return { json: bounded(JSON.stringify({ ...copy, actions })), copy: { ...copy, actions } };
}
