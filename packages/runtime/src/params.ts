import { described, OptionError } from "./errors.js";
import { describeRange, isInRange, type NumberRange } from "./number-range.js";
import { suggest } from "./suggest.js";

interface Common {
  /** What the parameter does, in a sentence or two. Hover help and the docs show it, and add the default. */
  readonly help?: string;
  /** A parameter with no default is required, unless it is `optional`. */
  readonly default?: unknown;
  readonly optional?: true;
  /** False for what cannot be stored, such as a function. A loaded stage has the default. */
  readonly saved?: false;
}

/** One parameter, declared once: its static type, its checks, its docs and its place in a saved file follow from this. */
type UserParamSpec = Common &
  (
    | ({ readonly type: "number" | "integer" } & NumberRange)
    | { readonly type: "string" | "strings" | "boolean" | "bytes" }
    | { readonly type: "choice"; readonly choices: readonly string[] }
    | { readonly type: "custom"; readonly expected: string; readonly check: (value: unknown) => boolean }
  );

/** The parameters of a user's stage. Write them as a literal followed by `as const satisfies ParamSpecs`. */
export type UserParamSpecs = Readonly<Record<string, UserParamSpec>>;

/** Each of Leveret's own parameters must have its help. */
export type ParamSpec = UserParamSpec & { readonly help: string };
export type ParamSpecs = Readonly<Record<string, ParamSpec>>;

interface PlainTypes {
  number: number;
  integer: number;
  string: string;
  strings: readonly string[];
  boolean: boolean;
  bytes: Uint8Array;
}

type ValueOf<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { check: (value: unknown) => value is infer Checked }
    ? Checked
    : Spec extends { type: infer Type extends keyof PlainTypes }
      ? PlainTypes[Type]
      : unknown;

type Omittable = { default: unknown } | { optional: true };

/** What a stage's constructor takes. */
export type ParamOptions<Specs> = {
  readonly [Name in keyof Specs as Specs[Name] extends Omittable ? never : Name]: ValueOf<Specs[Name]>;
} & { readonly [Name in keyof Specs as Specs[Name] extends Omittable ? Name : never]?: ValueOf<Specs[Name]> };

/** What a stage holds, with defaults filled in. */
export type ParamValues<Specs> = {
  readonly [Name in keyof Specs]: ValueOf<Specs[Name]> | (Specs[Name] extends { optional: true } ? undefined : never);
};

/** A spread would do the same, but a bundler keeps every spread. Mark the call `@__PURE__`, and it can be dropped. */
export function joinParams<First extends ParamSpecs, const Second extends ParamSpecs>(
  first: First,
  second: Second,
): First & Second {
  return { ...first, ...second };
}

/** Checks options against their declarations and fills in defaults. `owner` starts each message. */
export function resolveParams<Specs extends ParamSpecs>(
  owner: string,
  specs: Specs,
  options: object,
): ParamValues<Specs> {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new OptionError(`${owner} takes an object of parameters, not ${described(options)}`);
  }
  for (const name of Object.keys(options)) {
    if (Object.hasOwn(specs, name)) continue;
    throw new OptionError(`${owner} has no parameter ${described(name)}; ${suggest(name, Object.keys(specs))}`);
  }
  const values: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(specs)) {
    const given = (options as Record<string, unknown>)[name];
    const value = given === undefined ? spec.default : given;
    if (value === undefined && spec.optional) continue;
    if (value === undefined) throw new OptionError(`${owner} needs ${name}: ${expectation(spec)}`);
    if (!accepts(spec, value))
      throw new OptionError(`${owner}: ${name} must be ${expectation(spec)}, not ${described(value)}`);
    values[name] = Array.isArray(value) ? Object.freeze([...value]) : value;
  }
  return Object.freeze(values) as ParamValues<Specs>;
}

function accepts(spec: ParamSpec, value: unknown): boolean {
  switch (spec.type) {
    case "number":
    case "integer": {
      const isNumber = spec.type === "integer" ? Number.isSafeInteger : Number.isFinite;
      return typeof value === "number" && isNumber(value) && isInRange(value, spec);
    }
    case "string":
      return typeof value === "string";
    case "boolean":
      return typeof value === "boolean";
    case "strings":
      return Array.isArray(value) && value.every((item) => typeof item === "string");
    case "bytes":
      return value instanceof Uint8Array;
    case "choice":
      return spec.choices.includes(value as string);
    case "custom":
      return spec.check(value);
  }
}

/** What values a parameter takes, in words. */
export function expectation(spec: ParamSpec): string {
  switch (spec.type) {
    case "number":
    case "integer":
      return describeRange(spec.type === "integer" ? "a whole number" : "a number", spec);
    case "choice":
      return `one of ${spec.choices.map(described).join(", ")}`;
    case "custom":
      return spec.expected;
    default:
      return { string: "a string", strings: "an array of strings", boolean: "true or false", bytes: "a Uint8Array" }[
        spec.type
      ];
  }
}
