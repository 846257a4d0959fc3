// Warnings about objects that can be hashed, but probably not as intended.
import { quoted } from "@leveret/runtime/internal";
import { type FieldType, type FieldTypes, fieldTypesIn } from "../options/fields-option.js";
import { parseIsoDate } from "../text/dates.js";
import { looksLikeText } from "../text/tokenize.js";
import { asJsonValue, isList, isRecord, isVectorValue } from "./values.js";

export type Advise = (kind: string, message: string) => void;

/** For objects from lines of JSON, which the command reads too. */
export const withFlagHint =
  (advise: Advise): Advise =>
  (kind, message) =>
    advise(kind, `${message} (the flag is --fields)`);

/** Every object is checked at first. The interval then grows, so that the checks take no measurable time. */
const CHECKED_IN_FULL = 128;
const MAX_INTERVAL = 4096;
/** Bounds on the work for one object, and on the memory. */
const MAX_VALUES = 512;
const MAX_ITEMS = 8;
const MAX_DEPTH = 8;
const MAX_PATHS = 512;
const MAX_WARNINGS_OF_A_KIND = 3;

/** How many different values of a string field, or timestamps of a number field, are enough to infer its type. */
const ENOUGH_VALUES = 24;
const ID_KEY = /(^|[_\-. ])(id|zip|zip_?code|post(al)?_?code)$/i;
const CAMEL_CASE_ID_KEY = /[a-z\d](Id|ID|Zip(Code)?)$/;
const TIME_KEY = /time|date|^(now|ts|at)$|_(ts|at)$|created|updated/i;
const FRACTION = /^-?\d+\.\d+$/;

export const isIdKey = (key: string): boolean => ID_KEY.test(key) || CAMEL_CASE_ID_KEY.test(key);
export const isTimeKey = (key: string): boolean => TIME_KEY.test(key);

/** Seconds or milliseconds from 2001 to 2049. */
export const isEpochTime = (value: number): boolean =>
  (value >= 1e9 && value < 2.5e9) || (value >= 1e12 && value < 2.5e12);

/** What has been seen under one path. */
class PathStats {
  numbers = 0;
  timestamps = 0;
  /** How often a number has differed from the one before. A time moves on, and a large constant does not. */
  changes = 0;
  lastNumber = Number.NaN;
  strings = 0;
  /** The different strings that look like something other than a category, by the type that they look like. */
  readonly valuesByLikelyType: Partial<Record<FieldType, Set<string>>> = {};
  isReported = false;
}

export class ObjectChecks {
  /** Undefined under VW's rule. */
  readonly #types: ReadonlyMap<string, string> | undefined;
  readonly #joinsJsonStrings: boolean;
  readonly #paths = new Map<string, PathStats>();
  /** Under VW's rule: the first path that had each pair of innermost namespace and key. */
  readonly #pathByFeature = new Map<string, string>();
  readonly #warningsByKind = new Map<string, Set<string>>();
  readonly #unseenDeclarations: Set<string>;
  #advise: Advise = () => {};
  #count = 0;
  #nextChecked = 0;
  #valuesLeft = 0;
  #hasSkippedValues = false;

  /** `fields` is the option or its word. `joinsJsonStrings` is set where JSON is read without `chainHash`. */
  constructor(fields: FieldTypes | string | undefined, joinsJsonStrings = false) {
    const types = typeof fields === "string" ? fieldTypesIn(fields) : fields;
    this.#types = types && new Map(Object.entries(types));
    this.#joinsJsonStrings = joinsJsonStrings;
    this.#unseenDeclarations = new Set(this.#types?.keys());
  }

  /** Takes each object that has been accepted. `categoryKey` is a top-level key that is a category whatever it holds. */
  observe(object: unknown, advise: Advise, categoryKey?: string): void {
    if (this.#count++ < this.#nextChecked) return;
    this.#nextChecked = this.#count + (this.#count < CHECKED_IN_FULL ? 0 : Math.min(this.#count >> 3, MAX_INTERVAL));
    this.#advise = advise;
    this.#valuesLeft = MAX_VALUES;
    if (categoryKey !== undefined) this.#unseenDeclarations.delete(categoryKey);
    this.#visit(object, "", "", "", 0, categoryKey);
    if (this.#count !== CHECKED_IN_FULL || this.#hasSkippedValues) return;
    for (const path of this.#unseenDeclarations) {
      const seen = [...this.#paths.keys()].slice(0, 12).map(quoted).join(", ");
      this.#warn(
        "unseen",
        path,
        `fields declares ${quoted(path)}, which none of the first ${this.#count} objects has; they have ${seen}`,
      );
    }
  }

  /** `namespace` is the one that VW's rule gives the value. */
  #visit(given: unknown, path: string, key: string, namespace: string, depth: number, skippedKey?: string): void {
    this.#unseenDeclarations.delete(path);
    if (--this.#valuesLeft < 0 || depth > MAX_DEPTH) {
      this.#hasSkippedValues = true;
      return;
    }
    if (this.#types?.has(path)) {
      for (const other of this.#unseenDeclarations)
        if (other.startsWith(`${path}.`)) this.#unseenDeclarations.delete(other);
      return;
    }
    const value = asJsonValue(given);
    if (isList(value)) {
      this.#checkSharing(path, `${key}[]`, key);
      for (let at = 0; at < Math.min(value.length, MAX_ITEMS); at++) {
        if (typeof value[at] !== "number") this.#visit(value[at], path, key, key, depth + 1);
      }
    } else if (isRecord(value)) this.#visitFields(value, path, key, depth, skippedKey);
    else if (typeof value === "string" || typeof value === "number" || value === true) {
      this.#checkSharing(path, `${namespace}^${key}`, namespace);
      if (typeof value === "string") this.#checkString(value, path, key);
      else if (typeof value === "number") this.#checkNumber(value, path, key);
    }
  }

  #visitFields(fields: Record<string, unknown>, path: string, key: string, depth: number, skippedKey?: string): void {
    const subject = path === "" ? "the example" : quoted(path);
    const hasToJson = typeof fields.toJSON === "function";
    if (this.#types && (hasToJson || isVectorValue(fields))) this.#hasSkippedValues = true;
    else if (isVectorValue(fields)) {
      this.#warn(
        "vector",
        path,
        `${subject} is a vector, but is read as the fields size, indices and values; set fields: "auto" to read its entries`,
      );
    } else {
      if (hasToJson)
        this.#warn(
          "to-json",
          path,
          `${subject} is read by its own fields, and its toJSON is not called; set fields: "auto" to call it`,
        );
      for (const name in fields) {
        if (this.#valuesLeft < 0) return;
        if (name === skippedKey || (this.#types && depth === 0 && (name === "_label" || name === "_tag"))) continue;
        this.#visit(fields[name], path === "" ? name : `${path}.${name}`, name, key, depth + 1);
      }
    }
  }

  #checkSharing(path: string, feature: string, namespace: string): void {
    if (this.#types) return;
    const first = this.#pathByFeature.get(feature);
    if (first === undefined && this.#pathByFeature.size < MAX_PATHS) this.#pathByFeature.set(feature, path);
    if (first === undefined || first === path) return;
    this.#warn(
      "shared",
      namespace,
      `${quoted(first)} and ${quoted(path)} share their weights, since only the innermost key, ${quoted(namespace)}, ` +
        'names the namespace; set fields: "auto" to tell them apart',
    );
  }

  #checkString(value: string, path: string, key: string): void {
    if (key === "_text") {
      if (!this.#types)
        this.#warn(
          "_text",
          "",
          `${quoted(path)} in an object is one category, and not words as in JSON; set fields: "auto" to split it`,
        );
      return;
    }
    if (this.#joinsJsonStrings && !this.#types) {
      this.#warn(
        "chain-hash",
        "",
        `the string in ${quoted(path)} hashes differently in an object and in a line of JSON; set chainHash to make them the same`,
      );
    }
    const stats = this.#statsOf(path);
    if (!stats || stats.isReported) return;
    stats.strings++;
    const isDate = !this.#types && value.length > 10 && !Number.isNaN(parseIsoDate(value));
    const type = isDate ? "date" : FRACTION.test(value) ? "number" : looksLikeText(value) ? "text" : undefined;
    // Sentences that repeat often work well as categories.
    if (!type || stats.strings > 2 * ENOUGH_VALUES) return;
    stats.valuesByLikelyType[type] ??= new Set();
    if (stats.valuesByLikelyType[type].add(value.slice(0, 200)).size < ENOUGH_VALUES) return;
    const held = { text: "text", date: "times", number: "numbers in strings" }[type];
    this.#report(stats, path, type, `holds ${held} such as ${quoted(value)}, and each is a category of its own`);
  }

  #checkNumber(value: number, path: string, key: string): void {
    const stats = this.#statsOf(path);
    if (!stats || stats.isReported) return;
    stats.numbers++;
    if (isEpochTime(value)) stats.timestamps++;
    if (value !== stats.lastNumber) stats.changes++;
    stats.lastNumber = value;
    if (Number.isInteger(value) && value > 1 && isIdKey(key)) {
      this.#report(stats, path, "category", `looks like an id, but its value ${value} is read as an amount`);
    } else if (stats.timestamps === stats.numbers && (stats.changes >= ENOUGH_VALUES || isTimeKey(key))) {
      this.#report(stats, path, "date", `looks like a timestamp, but its value ${value} is read as an amount`);
    }
  }

  #statsOf(path: string): PathStats | undefined {
    if (!this.#paths.has(path) && this.#paths.size < MAX_PATHS) this.#paths.set(path, new PathStats());
    return this.#paths.get(path);
  }

  #report(stats: PathStats, path: string, type: string, problem: string): void {
    stats.isReported = true;
    this.#warn(type, path, `${quoted(path)} ${problem}; declare its type with fields: { ${quoted(path)}: "${type}" }`);
  }

  #warn(kind: string, subject: string, message: string): void {
    const subjects = this.#warningsByKind.get(kind) ?? new Set();
    if (subjects.has(subject) || subjects.size === MAX_WARNINGS_OF_A_KIND) return;
    this.#warningsByKind.set(kind, subjects.add(subject));
    this.#advise(`object-${kind}-${subject}`, message);
  }
}
