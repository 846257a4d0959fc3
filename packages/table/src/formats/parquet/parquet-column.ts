import type { FileMetaData, SchemaTree } from "hyparquet";
import { buildColumn } from "../../columns/build-column.js";
import type { Column } from "../../columns/column.js";
import type { ColumnType } from "../../columns/field.js";
import { isLongInteger, plainValue } from "../../columns/plain-value.js";

const TEXT_TYPES = /^(?:UTF8|STRING|ENUM|UUID|DATE|TIMESTAMP)/;

/** A column's type comes from the files' schemas and statistics, so that every row group gets the same one. */
export function parquetColumnType({ element, children }: SchemaTree, files: readonly FileMetaData[]): ColumnType {
  const annotation = element.logical_type?.type ?? element.converted_type ?? "";
  if (annotation === "LIST" || element.repetition_type === "REPEATED") return "array";
  if (children.map((child) => child.element.name).join() === "type,size,indices,values") return "vector";
  if (children.length > 0 || annotation === "JSON") return "object";
  if (element.type === "BOOLEAN") return "boolean";
  if (annotation === "DECIMAL" || annotation === "FLOAT16") return "number";
  if (TEXT_TYPES.test(annotation) || element.type === "BYTE_ARRAY" || element.type === "INT96") return "string";
  if (element.type === "FIXED_LEN_BYTE_ARRAY") return "array";
  return element.type === "INT64" && hasLongIntegers(element.name, files) ? "string" : "number";
}

function hasLongIntegers(name: string, files: readonly FileMetaData[]): boolean {
  const chunks = files.flatMap((file) => file.row_groups.flatMap((group) => group.columns));
  return chunks.some(({ meta_data: chunk }) => {
    const { min, max, min_value, max_value } = chunk?.statistics ?? {};
    return chunk?.path_in_schema[0] === name && [min, max, min_value, max_value].some(isLongInteger);
  });
}

export function parquetColumn(name: string, type: ColumnType, values: ArrayLike<unknown>): Column {
  const convert = type === "vector" ? sparkVector : type === "string" ? text : plainValue;
  return buildColumn(name, Array.from(values, convert), { type });
}

function text(value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : plainValue(value);
}

/** Spark stores a vector as a struct whose `type` is 0 for sparse and 1 for dense. */
function sparkVector(value: unknown): unknown {
  const struct = value as { type: number; values: unknown } | null;
  return struct?.type === 1 ? struct.values : struct;
}
