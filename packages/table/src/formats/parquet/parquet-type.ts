import type { ColumnMetaData, ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import { bytesText, dateText, isLongInteger, timestampText } from "../columnar/plain-value.js";
import { decimalType, SPARK_VECTOR_FIELDS, type StoredType } from "../columnar/stored-column.js";

const TEXT_TYPES = /^(?:UTF8|STRING|ENUM|UUID|DATE|TIMESTAMP)/;

/** In place of hyparquet's own, which round times to milliseconds and turn any bytes that are not UTF-8 into U+FFFD. */
export function exactParsers(dateOnly: boolean): Partial<ParquetParsers> {
  return {
    timestampFromMilliseconds: (time) => timestampText(time * 1_000_000n),
    timestampFromMicroseconds: (time) => timestampText(time * 1000n),
    timestampFromNanoseconds: timestampText,
    dateFromDays: (days) => dateText(days * 86_400_000, dateOnly),
    stringFromBytes: (bytes) => bytes && bytesText(bytes),
  };
}

/** A top-level column of one file. */
export interface ParquetColumn {
  readonly type: StoredType;
  /** Its part of the schema, changed so that hyparquet gives the values that `type` expects. */
  readonly elements: readonly SchemaElement[];
}

/** `chunks` are the column's, in all of the file's row groups. */
export function parquetColumn(column: SchemaTree, chunks: readonly ColumnMetaData[]): ParquetColumn {
  const chunksAt = new Map<string, ColumnMetaData[]>();
  for (const chunk of chunks) {
    const path = JSON.stringify(chunk.path_in_schema);
    if (!chunksAt.get(path)?.push(chunk)) chunksAt.set(path, [chunk]);
  }
  const decimals = new Set<SchemaElement>();

  // This follows how hyparquet assembles nested values.
  const typeOf = (tree: SchemaTree): StoredType => {
    const { element, children } = tree;
    const [only] = children.length === 1 && children[0].element.repetition_type === "REPEATED" ? children : [];
    if (element.converted_type === "LIST" && only?.children.length <= 1) {
      return only.children.length === 1 ? { kind: "list", item: repeatable(only.children[0]) } : repeatable(only);
    }
    if (element.converted_type === "MAP" && only?.children.length === 2) {
      return { kind: "map", item: repeatable(only.children[1]) };
    }
    const annotation = annotationOf(element);
    if (annotation === "VARIANT") return { kind: "plain", type: "object" };
    if (children.length > 0) {
      return { kind: "struct", fields: new Map(children.map((child) => [child.element.name, repeatable(child)])) };
    }
    if (annotation !== "DECIMAL") return leafType(element, chunksAt.get(JSON.stringify(tree.path)) ?? []);
    decimals.add(element);
    const { precision = Infinity, scale = 0 } =
      element.logical_type?.type === "DECIMAL" ? element.logical_type : element;
    return decimalType(precision, scale);
  };
  const repeatable = (tree: SchemaTree): StoredType =>
    tree.element.repetition_type === "REPEATED" ? { kind: "list", item: typeOf(tree) } : typeOf(tree);

  const isSparkVector = column.children.map(({ element }) => element.name).join() === SPARK_VECTOR_FIELDS;
  const type: StoredType = isSparkVector ? { kind: "vector" } : repeatable(column);
  const elementsOf = ({ element, children }: SchemaTree): SchemaElement[] => [
    decimals.has(element) ? unconverted(element) : element,
    ...children.flatMap(elementsOf),
  ];
  return { type, elements: elementsOf(column) };
}

function annotationOf(element: SchemaElement): string {
  return element.logical_type?.type ?? element.converted_type ?? "";
}

/** hyparquet would round a decimal. With no annotation it gives the stored integer or bytes, unless it takes them for text. */
function unconverted(element: SchemaElement): SchemaElement {
  const type = element.type === "BYTE_ARRAY" ? "FIXED_LEN_BYTE_ARRAY" : element.type;
  return { ...element, type, converted_type: undefined, logical_type: undefined };
}

function leafType(element: SchemaElement, chunks: readonly ColumnMetaData[]): StoredType {
  const annotation = annotationOf(element);
  if (/^(?:JSON|GEOMETRY|GEOGRAPHY)$/.test(annotation)) return { kind: "plain", type: "object" };
  if (element.type === "BOOLEAN") return { kind: "plain", type: "boolean" };
  if (annotation === "FLOAT16") return { kind: "plain", type: "number" };
  if (TEXT_TYPES.test(annotation) || element.type === "BYTE_ARRAY" || element.type === "INT96") {
    return { kind: "plain", type: "string" };
  }
  if (element.type === "FIXED_LEN_BYTE_ARRAY") return { kind: "plain", type: "array" };
  if (element.type === "INT64") return { kind: "decimal", scale: 0, range: rangeOf(chunks) };
  return element.type === "INT32" ? { kind: "decimal", scale: 0, range: "short" } : { kind: "plain", type: "number" };
}

function rangeOf(chunks: readonly ColumnMetaData[]): "short" | "long" | undefined {
  const bounds = chunks
    .filter(({ statistics, num_values }) => statistics?.null_count !== num_values)
    .flatMap(({ statistics: own }) => [own?.min_value ?? own?.min, own?.max_value ?? own?.max]);
  if (bounds.some(isLongInteger)) return "long";
  return bounds.every((bound) => typeof bound === "bigint") ? "short" : undefined;
}
