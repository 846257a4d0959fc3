// Arrow and Parquet describe their types in the same terms here, so that equal data gives equal columns.
import { DataError, quoted } from "@leveret/runtime/internal";
import { buildColumn } from "../../columns/build-column.js";
import type { Column } from "../../columns/column.js";
import type { ColumnType, Field } from "../../columns/field.js";
import { decimalNumber, decimalText, ExactNumbers, unscaledOf } from "./exact-numbers.js";
import { isLongInteger, plainValue } from "./plain-value.js";

export type StoredType =
  /** `range` is set where the type or the file's statistics show whether all values are below 2^53. */
  | { readonly kind: "decimal"; readonly scale: number; readonly range?: "short" | "long" }
  | { readonly kind: "list"; readonly item: StoredType }
  | { readonly kind: "map"; readonly key?: StoredType; readonly item: StoredType }
  | { readonly kind: "struct"; readonly fields: ReadonlyMap<string, StoredType> }
  /** A fixed-size list of floats or, with no size, Spark's struct. */
  | { readonly kind: "vector"; readonly size?: number }
  /** Any other. Without `type`, the values tell. `read` converts one that is not null. */
  | { readonly kind: "plain"; readonly type?: ColumnType; readonly read?: (value: never) => unknown };

/** The names of the struct in which Spark ML stores a vector. `type` is 0 for sparse and 1 for dense. */
export const SPARK_VECTOR_FIELDS = "type,size,indices,values";

/** A decimal of up to 15 digits always comes back unchanged from a number. */
export function decimalType(precision: number, scale: number): StoredType {
  if (!(Math.abs(scale) <= 1000)) throw new DataError(`a decimal has the scale ${scale}`);
  return { kind: "decimal", scale, range: precision <= 15 && scale >= 0 ? "short" : undefined };
}

type Convert = (value: unknown) => unknown;

/**
 * One column of a data set, which may be stored in many files with types that differ in detail. Where `needsValues`
 * says so, pass the values to `infer` before the first call of `convert`.
 */
export class StoredColumn {
  /** By place in the column: "" for the cell itself, and a longer path for a list's items or a struct's field. */
  readonly #numbers = new Map<string, ExactNumbers>();
  #vectorSize?: number;

  /** `textPlaces` are those that the readers of other parts of the column have found. */
  constructor(
    readonly name: string,
    textPlaces: readonly string[] = [],
  ) {
    for (const path of textPlaces) this.#numbersAt(path).isLong = true;
  }

  /** The places in the column whose integers or decimals are read as text. */
  get textPlaces(): string[] {
    return [...this.#numbers].filter(([, numbers]) => numbers.isText).map(([path]) => path);
  }

  /** Notes what the type shows, and tells whether the column's own type still depends on the values. */
  needsValues(type: StoredType, path = ""): boolean {
    switch (type.kind) {
      case "decimal": {
        const numbers = this.#numbersAt(path);
        numbers.isLong ||= type.range === "long";
        return type.range === undefined && !numbers.isText;
      }
      case "list":
      case "map":
        return this.needsValues(type.item, `${path}[]`);
      case "struct":
        return [...type.fields]
          .map(([name, own]) => this.needsValues(own, `${path}.${JSON.stringify(name)}`))
          .includes(true);
      case "vector":
        this.#vectorSize ??= type.size;
        return this.#vectorSize === undefined;
      default:
        return false;
    }
  }

  infer(type: StoredType, values: ArrayLike<unknown>): void {
    if (type.kind === "vector") {
      for (let row = 0; row < values.length && this.#vectorSize === undefined; row++) {
        const vector = values[row] as { type: number; size: number; values: unknown[] } | null;
        if (vector) this.#vectorSize = vector.type === 1 ? vector.values.length : vector.size;
      }
      return;
    }
    const visit = this.#converter(type, "", true);
    for (let row = 0; row < values.length; row++) visit(values[row]);
  }

  /** Undefined where only the values tell. */
  field(type: StoredType): Field | undefined {
    if (type.kind === "decimal") return { type: this.#numbersAt("").isText ? "string" : "number" };
    if (type.kind === "vector") return { type: "vector", size: this.#vectorSize ?? 0 };
    if (type.kind === "plain") return type.type && { type: type.type };
    return { type: type.kind === "list" ? "array" : "object" };
  }

  /** Gives a function from stored values to a part of the column. */
  converter(type: StoredType, field: Field): (values: ArrayLike<unknown>) => Column {
    // A part that stores integers may belong to a column that other parts store as text.
    if (field.type === "string" && type.kind === "decimal" && !this.#numbersAt("").isText)
      this.#numbersAt("").isLong = true;
    const convert = this.#converter(type, "", false);
    const isNumeric = type.kind === "decimal" || (type.kind === "plain" && type.type === "number");
    return (values) => {
      if (field.type !== "number" || !isNumeric) return buildColumn(this.name, Array.from(values, convert), field);
      const numbers = new Float64Array(values.length);
      for (let row = 0; row < values.length; row++) {
        const value = values[row];
        numbers[row] =
          type.kind === "plain" && typeof value === "number" ? value : ((convert(value) as number) ?? Number.NaN);
      }
      return { ...field, values: numbers } as Column;
    };
  }

  get warnings(): string[] {
    const [a, b] = [...this.#numbers.values()].find(({ merged }) => merged)?.merged ?? [];
    if (a === undefined) return [];
    const cause = `column ${quoted(this.name)} holds the decimals ${a} and ${b}, which round to one number`;
    return [`${cause}, so its decimals are read as text; convert them with withColumn if they are amounts`];
  }

  #numbersAt(path: string): ExactNumbers {
    const numbers = this.#numbers.get(path) ?? new ExactNumbers();
    this.#numbers.set(path, numbers);
    return numbers;
  }

  /** With `isInferring`, the function only shows each integer and decimal to its `ExactNumbers`. */
  #converter(type: StoredType, path: string, isInferring: boolean): Convert {
    const convert = this.#converterOfPresent(type, path, isInferring);
    return (value) => (value === null || value === undefined ? null : convert(value as never));
  }

  #converterOfPresent(type: StoredType, path: string, isInferring: boolean): (value: never) => unknown {
    switch (type.kind) {
      case "decimal": {
        const [numbers, { scale }] = [this.#numbersAt(path), type];
        if (isInferring) return (value) => numbers.add(unscaledOf(value), scale);
        if (numbers.isText) return (value) => decimalText(unscaledOf(value), scale);
        return (value) => {
          const unscaled = unscaledOf(value);
          if (scale !== 0 || !isLongInteger(unscaled)) return decimalNumber(unscaled, scale);
          throw new DataError(`column ${quoted(this.name)} holds ${unscaled}, outside the range that the file states`);
        };
      }
      case "list": {
        const item = this.#converter(type.item, `${path}[]`, isInferring);
        return (items: ArrayLike<unknown>) => Array.from(items, item);
      }
      case "map": {
        const item = this.#converter(type.item, `${path}[]`, isInferring);
        const key = (type.key?.kind === "plain" && type.key.read) || String;
        return (map: object) => {
          const entries = map instanceof Map ? [...map] : Object.entries(map);
          return Object.fromEntries(entries.map(([name, value]) => [key(name as never), item(value)]));
        };
      }
      case "struct": {
        const fields = [...type.fields].map(
          ([name, own]) => [name, this.#converter(own, `${path}.${JSON.stringify(name)}`, isInferring)] as const,
        );
        return (struct: Record<string, unknown>) =>
          Object.fromEntries(fields.map(([name, convert]) => [name, convert(struct[name])]));
      }
      case "vector":
        return type.size === undefined
          ? sparkVector
          : (items: ArrayLike<number | null>) => Float64Array.from(items, entry);
      default:
        return isInferring ? () => null : (type.read ?? plainValue);
    }
  }
}

const entry = (value: number | null): number => value ?? Number.NaN;

function sparkVector({
  type,
  size,
  indices,
  values,
}: {
  type: number;
  size: number;
  indices: number[];
  values: number[];
}) {
  return type === 1 ? values : { size, indices, values };
}
