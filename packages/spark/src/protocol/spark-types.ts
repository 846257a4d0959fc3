// Spark's data types, as its `DataType.json` writes them.
import { SPARK_VECTOR_FIELDS } from "@leveret/table/internal";

export interface SparkField {
  readonly name: string;
  readonly type: SparkType;
  /** In a struct that Leveret writes, the key of its value, where that is not the name. */
  readonly key?: string;
}

/** A plain type is a name such as "long" or "decimal(10,2)". */
export type SparkType =
  | string
  | { readonly type: "array"; readonly elementType: SparkType; readonly containsNull?: boolean }
  | { readonly type: "map"; readonly keyType: SparkType; readonly valueType: SparkType }
  | { readonly type: "struct"; readonly fields: readonly SparkField[] }
  | { readonly type: "udt"; readonly class?: string; readonly sqlType: SparkType };

/** Parquet's nanoseconds, which Spark can only read as longs. */
export const NANOSECONDS = "timestamp_ns";

export const arrayOf = (elementType: SparkType): SparkType => ({ type: "array", elementType });

export const structOf = (fields: Readonly<Record<string, SparkType>>): SparkType => ({
  type: "struct",
  fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
});

export const VECTOR: SparkType = {
  type: "udt",
  class: "org.apache.spark.ml.linalg.VectorUDT",
  sqlType: structOf({ type: "byte", size: "integer", indices: arrayOf("integer"), values: arrayOf("double") }),
};

export function isVectorType(type: SparkType): boolean {
  const struct = typeof type === "object" && type.type === "udt" ? type.sqlType : type;
  if (typeof struct !== "object" || struct.type !== "struct") return false;
  return struct.fields.map(({ name }) => name).join() === SPARK_VECTOR_FIELDS;
}

export function decimalOf(type: string): { precision: number; scale: number } | undefined {
  const [, precision, scale] = /^decimal\((\d+),\s*(-?\d+)\)$/.exec(type) ?? [];
  return precision === undefined ? undefined : { precision: Number(precision), scale: Number(scale) };
}
