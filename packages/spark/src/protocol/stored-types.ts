// What a value of each of Spark's types means to Leveret.
import {
  bytesText,
  dateText,
  decimalNumber,
  decimalType,
  type Field,
  Schema,
  StoredColumn,
  type StoredType,
  timestampText,
  type Vector,
} from "@leveret/table/internal";
import { decimalOf, isVectorType, NANOSECONDS, type SparkField, type SparkType } from "./spark-types.js";
import type { ArrowSource } from "./table-source.js";

const text = (read?: (value: never) => unknown): StoredType => ({ kind: "plain", type: "string", read });
const number = (read?: (value: never) => unknown): StoredType => ({ kind: "plain", type: "number", read });

/** Files get the types that `readParquet` gives. A DataFrame's numbers stay numbers, and its maps and vectors too. */
function storedType(type: SparkType, isFrame: boolean): StoredType {
  if (typeof type === "string") return plainType(type, isFrame);
  if (isFrame && isVectorType(type)) return { kind: "plain", type: "vector", read: vectorOf };
  switch (type.type) {
    case "udt":
      return storedType(type.sqlType, isFrame);
    case "array":
      return { kind: "list", item: storedType(type.elementType, isFrame) };
    case "struct":
      return { kind: "struct", fields: new Map(type.fields.map((own) => [own.name, storedType(own.type, isFrame)])) };
    case "map": {
      const [key, item] = [storedType(type.keyType, isFrame), storedType(type.valueType, isFrame)];
      if (!isFrame) return { kind: "map", key, item };
      const read = (map: Map<never, never>) => new Map([...map].map(([k, v]) => [plain(key, k), plain(item, v)]));
      return { kind: "plain", type: "object", read };
    }
  }
}

const plain = (type: StoredType, value: never): unknown =>
  value !== null && type.kind === "plain" && type.read ? type.read(value) : value;

function plainType(name: string, isFrame: boolean): StoredType {
  const decimal = decimalOf(name);
  if (decimal) {
    const { precision, scale } = decimal;
    return isFrame ? number((unscaled: bigint) => decimalNumber(unscaled, scale)) : decimalType(precision, scale);
  }
  if (name === "long") return isFrame ? number(Number) : { kind: "decimal", scale: 0 };
  if (/^(?:byte|short|integer|float|double|void|interval .*)$/.test(name)) return number(Number);
  if (name === "boolean") return { kind: "plain", type: "boolean" };
  if (name === "binary") return text(bytesText);
  if (name === "date") return text((milliseconds: number) => dateText(milliseconds, false));
  if (name === NANOSECONDS) return text(timestampText);
  if (name.startsWith("timestamp")) return text((microseconds: bigint) => timestampText(microseconds * 1000n));
  return isText(name) ? text() : { kind: "plain", type: "object" };
}

export const isText = (type: SparkType): boolean => typeof type === "string" && /^(?:string|(?:var)?char)\b/.test(type);

function vectorOf(struct: { type: number; size: number; indices: number[]; values: number[] }): Vector {
  const values = Float64Array.from(struct.values);
  if (struct.type === 1) return { size: values.length, values };
  return { size: struct.size, indices: Uint32Array.from(struct.indices), values };
}

export interface SourceColumn {
  readonly stored: StoredColumn;
  readonly type: StoredType;
  readonly field: Field;
}

export function sourceColumn(source: ArrowSource, { name, type: own }: SparkField): SourceColumn {
  const textPlaces = source.textPlaces?.get(name);
  const stored = new StoredColumn(name, textPlaces);
  if (isVectorType(own)) return { stored, type: { kind: "plain" }, field: { type: "vector" } };
  const type = storedType(own, source.origin === "dataFrame" && !textPlaces);
  return { stored, type, field: stored.field(type) as Field };
}

export function schemaOf(source: ArrowSource): Schema {
  return new Schema(source.fields.map((own) => [own.name, sourceColumn(source, own).field]));
}
