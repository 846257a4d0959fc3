// Plain objects as VW's JSON. `JSON.stringify` would write NaN as null, a Map as {} and a typed array as an object,
// and would let a key such as `_label` through to be obeyed.

import {
  asJsonValue,
  expectedInstead,
  isList,
  isRecord,
  MAX_DEPTH,
  MAX_EXAMPLE_LINES,
  MAX_LINE_BYTES,
} from "@leveret/learner/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { EventObjects } from "./decision.js";

/** The namespaces of features that stand directly in a context or an action. */
export const CONTEXT = "context";
export const ACTION = "action";
export const SLOT = "slot";
/** Under the option `fields`, the key of "c" that holds the context, the actions and any slots as they were given. */
export const GIVEN = "_given";

/** Leaves room for three bytes a character, and for the rest of the event's line. */
export const MAX_CHARACTERS = MAX_LINE_BYTES / 4;
const MAX_ACTIONS = MAX_EXAMPLE_LINES - 1;
const NEEDS_ESCAPE = /["\\]|[^ -~]/;
const MAX_KNOWN_KEYS = 4096;
const MAX_KNOWN_KEY_LENGTH = 64;

/** Native VW refuses half of a surrogate pair, and ends a string at a zero. */
const UNREADABLE = /[\0\p{Cs}]/gu;

export const stringJson = (text: string): string =>
  NEEDS_ESCAPE.test(text) ? JSON.stringify(text.replace(UNREADABLE, "\uFFFD")) : `"${text}"`;

/** The same few keys come again in every action of every event. */
const knownKeys = new Map<string, string>();

export function keyJson(key: string): string {
  let json = knownKeys.get(key);
  if (json === undefined) {
    // VW keeps the keys that start with an underscore for itself.
    json = `${stringJson(key.startsWith("_") ? `@${key}` : key)}:`;
    if (knownKeys.size === MAX_KNOWN_KEYS) knownKeys.clear();
    if (key.length <= MAX_KNOWN_KEY_LENGTH) knownKeys.set(key, json);
  }
  return json;
}

/** Also bounds the work on an object whose parts repeat. */
export function bounded(json: string): string {
  if (json.length <= MAX_CHARACTERS) return json;
  throw new DataError(`the event is longer than ${MAX_CHARACTERS} characters as JSON`);
}

function valueJson(name: string, value: unknown, depth: number): string {
  if (typeof value === "string") return stringJson(value);
  if (typeof value === "number" && Number.isFinite(Math.fround(value))) return String(value);
  // The event's own nesting takes up three levels.
  if (depth > MAX_DEPTH - 3) throw new DataError(`${quoted(name)} is nested too deep, or contains itself`);
  if (isRecord(value)) return `{${fieldsJson(value, depth + 1)}}`;
  if (isList(value)) return listJson(name, value, depth + 1);
  const converted = asJsonValue(value);
  if (!Object.is(converted, value)) return valueJson(name, converted, depth);
  throw new DataError(`the feature ${quoted(name)} is ${described(value)}; ${expectedInstead(value)}`);
}

/** Native VW refuses strings in an array, so they become the keys of an object. */
function listJson(name: string, items: ArrayLike<unknown>, depth: number): string {
  const kind = typeof asJsonValue(items[0]);
  let json = "";
  for (let at = 0; at < items.length; at++) {
    const item = typeof items[at] === "number" ? items[at] : asJsonValue(items[at]);
    if (typeof item !== kind || (kind === "object" && !isRecord(item))) {
      const expected = "only numbers, only strings or only plain objects";
      throw new DataError(`the feature ${quoted(name)} holds ${described(item)}; an array must hold ${expected}`);
    }
    const entry = typeof item === "string" ? `${keyJson(item)}true` : valueJson(name, item, depth);
    json = at === 0 ? entry : bounded(`${json},${entry}`);
  }
  return kind === "string" ? `{${json}}` : `[${json}]`;
}

/** Adds to `json` every field but the one that is `written` there already. */
function fieldsJson(fields: Record<string, unknown>, depth: number, json = "", written?: string): string {
  for (const name in fields) {
    const value = fields[name];
    if (value === undefined || value === null || value === false || name === written) continue;
    const member = keyJson(name) + (value === true ? "true" : valueJson(name, value, depth));
    json = json === "" ? member : bounded(`${json},${member}`);
  }
  return json;
}

/** The first key in an event's JSON that names a namespace and starts outside ASCII. */
export function nonAsciiNamespace(json: string): string | undefined {
  return /[{,]"([\u0080-\uffff](?:[^"\\]|\\.)*)":[{[]/.exec(json)?.[1];
}

type Fields = Record<string, unknown>;

/** Writes the members of the JSON object of a context, of an action, and of a slot. */
export interface ObjectJson {
  context(context: Fields): string;
  action(action: Fields, id: string, context: object): string;
  slot(slot: Fields): string;
  /** Any members that follow the actions, with the comma before them. */
  given?(event: EventObjects): string;
}

/** The rule of VW's JSON: the innermost key is the namespace. */
export const NESTED: ObjectJson = {
  context: (context) => `"${CONTEXT}":{${fieldsJson(context, 0)}}`,
  action: (action, id) => `"${ACTION}":{${fieldsJson(action, 0, `"id":${stringJson(id)}`, "id")}}`,
  slot: (slot) => `"${SLOT}":{${fieldsJson(slot, 0)}}`,
};

/** Throws a `DataError` unless these are objects, and each action has an id of its own. */
export function checkedEvent(
  context: unknown,
  actions: unknown,
): { context: Fields; actions: Fields[]; ids: string[] } {
  if (!isRecord(context)) throw new DataError(`the context must be a plain object, got ${described(context)}`);
  if (!Array.isArray(actions) || actions.length === 0 || actions.length > MAX_ACTIONS) {
    const got = Array.isArray(actions) ? actions.length : described(actions);
    throw new DataError(`the actions must be an array of 1 to ${MAX_ACTIONS}, got ${got}`);
  }
  const ids: string[] = [];
  const seen = new Set<string>();
  for (let at = 0; at < actions.length; at++) {
    const action: unknown = actions[at];
    if (!isRecord(action)) throw new DataError(`action ${at} must be an object with an id, got ${described(action)}`);
    if (typeof action.id !== "string" && !Number.isFinite(action.id)) {
      throw new DataError(`the id of action ${at} must be a string or a number, got ${described(action.id)}`);
    }
    const id = String(action.id);
    if (seen.add(id).size === at) throw new DataError(`two actions have the id ${quoted(id)}`);
    ids.push(id);
  }
  return { context, actions, ids };
}

/** The value of an event's "c". An action's id is one of its features, and a category even if it is a number. */
export function featuresJson(givenContext: unknown, givenActions: unknown, objects = NESTED): string {
  const { context, actions, ids } = checkedEvent(givenContext, givenActions);
  const shared = objects.context(context);
  let json = `{${shared}${shared && ","}"_multi":[`;
  for (let at = 0; at < actions.length; at++) {
    json = bounded(`${json}${at > 0 ? "," : ""}{${objects.action(actions[at], ids[at], context)}}`);
  }
  // Unlike +, this makes one flat string. A tree of small ones would keep the collector busy while the event waits.
  return bounded([json, "]", objects.given?.({ context, actions }) ?? "", "}"].join(""));
}
