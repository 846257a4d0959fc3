// The kinds of JavaScript value that examples are made of. docs/objects.md has their table.

/** Numbers by position. */
export type FeatureVector =
  | readonly number[]
  | Float32Array
  | Float64Array
  | Int8Array
  | Int16Array
  | Int32Array
  | Uint8Array
  | Uint8ClampedArray
  | Uint16Array
  | Uint32Array;

/**
 * A number is a feature's value, a string its category, and `true` a value of 1; `false`, `null` and `undefined` are
 * absent. An object or an array opens a namespace: an array's numbers count by position and its strings by name.
 */
export interface FeatureObject {
  readonly [name: string]: FeatureValue;
}

/**
 * A value whose type is an interface or a class. TypeScript lets those match an index signature only if it is of `any`,
 * so their fields are checked when they are read. The symbols rule out lists, promises, dates and functions.
 */
interface DeclaredObject {
  // biome-ignore lint/suspicious/noExplicitAny: see above
  readonly [name: string]: any;
  readonly [Symbol.iterator]?: never;
  readonly [Symbol.toStringTag]?: never;
  readonly [Symbol.toPrimitive]?: never;
  readonly [Symbol.hasInstance]?: never;
}

/** A `FeatureObject` as a caller may give it: its type may also be an interface or a class. */
export type GivenFeatures = FeatureObject | DeclaredObject;

/** A number is a value, a string a category and `true` a flag. An object or an array opens a namespace. */
export type FeatureValue =
  | number
  | string
  | boolean
  | null
  | undefined
  | FeatureVector
  | readonly (number | string | FeatureObject)[]
  | FeatureObject;

/** What `sparseVector` and `denseVector` give. */
export interface VectorValue {
  readonly size: number;
  readonly indices?: Uint32Array;
  readonly values: Float64Array;
}

/** A `FeatureObject` that may also hold BigInts and Maps, and under the option `fields` dates, Sets and vectors. */
export interface FieldObject {
  readonly [name: string]: FieldValue;
}

type FieldValue =
  | FeatureValue
  | bigint
  | { toJSON(): unknown }
  | ReadonlyMap<string | number, FieldValue>
  | ReadonlySet<FieldValue>
  | VectorValue
  | readonly FieldValue[]
  | FieldObject;

/** The features of one example. */
export type ExampleFeatures =
  | FieldObject
  | DeclaredObject
  | FeatureVector
  | VectorValue
  | ReadonlyMap<string | number, FieldValue>;

/** An object whose enumerable fields are its content: a literal or an instance of a class, but no Date or Map. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" &&
  value !== null &&
  (value.constructor === Object || Object.prototype.toString.call(value) === "[object Object]");

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

/** Unlike `instanceof`, this holds for values from another frame or context too. */
export const builtInName = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

export const isVectorValue = (value: Record<string, unknown>): value is Record<string, unknown> & VectorValue =>
  value.values instanceof Float64Array && typeof value.size === "number";

/** The error text for a value that cannot be a feature under VW's rule, after "the feature x is ...;". */
export function expectedInstead(value: unknown): string {
  if (typeof value === "number") {
    return `expected a finite 32-bit number${Number.isNaN(value) ? ", or null if it is missing" : ""}`;
  }
  if (typeof value === "bigint") return "a number cannot hold it exactly, so give it as a string if it is an id";
  const name = typeof value === "object" && value !== null ? builtInName(value) : "";
  if (name === "Date" || name === "Set") return `set the option fields: "auto" to learn from a ${name}`;
  return "expected a number, a string, a boolean, an array, a Map or a plain object";
}

/** A BigInt that a number holds exactly as that number, and a Map as an object. Any other value is returned as it is. */
export function asJsonValue(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value !== "object" || value === null || builtInName(value) !== "Map") return value;
  const entries = [...(value as Map<unknown, unknown>)];
  return entries.every(([key]) => typeof key !== "object" && typeof key !== "symbol")
    ? Object.fromEntries(entries)
    : value;
}
