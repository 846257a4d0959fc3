import type * as Flechette from "@uwdata/flechette";
import { dateText, timestampText, uuidText } from "../columnar/plain-value.js";
import { decimalType, SPARK_VECTOR_FIELDS, type StoredType } from "../columnar/stored-column.js";

/** With these, Flechette rounds no value. */
export const EXACT_VALUES = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true, useMap: true };

/** By Arrow's TimeUnit. */
const NANOSECONDS = [1_000_000_000n, 1_000_000n, 1000n, 1n];

/** The type of a column. Only a whole cell can be a vector. */
export function arrowColumnType(arrow: typeof Flechette, column: Flechette.Field, dateOnly: boolean): StoredType {
  const { Type } = arrow;
  const typeOf = ({ type, metadata }: Pick<Flechette.Field, "type" | "metadata">): StoredType => {
    switch (type.typeId) {
      case Type.Int:
      case Type.Time:
        return { kind: "decimal", scale: 0, range: type.bitWidth < 64 ? "short" : undefined };
      case Type.Duration:
        return { kind: "decimal", scale: 0 };
      case Type.Decimal:
        return decimalType(type.precision, type.scale);
      case Type.Float:
        return { kind: "plain", type: "number" };
      case Type.Bool:
        return { kind: "plain", type: "boolean" };
      case Type.Utf8:
      case Type.LargeUtf8:
      case Type.Utf8View:
        return { kind: "plain", type: "string" };
      case Type.Date:
        return { kind: "plain", type: "string", read: (time: number) => dateText(time, dateOnly) };
      case Type.Timestamp:
        return { kind: "plain", type: "string", read: (time: bigint) => timestampText(time * NANOSECONDS[type.unit]) };
      case Type.FixedSizeBinary:
        if (metadata?.get("ARROW:extension:name") !== "arrow.uuid") return { kind: "plain", type: "array" };
        return { kind: "plain", type: "string", read: uuidText };
      case Type.Dictionary:
        return typeOf({ type: type.dictionary, metadata });
      case Type.RunEndEncoded:
        return typeOf(type.children[1]);
      case Type.List:
      case Type.LargeList:
      case Type.ListView:
      case Type.LargeListView:
      case Type.FixedSizeList:
        return { kind: "list", item: typeOf(type.children[0]) };
      case Type.Map: {
        const [key, item] = (type.children[0].type as Flechette.StructType).children.map(typeOf);
        return { kind: "map", key, item };
      }
      case Type.Struct:
        return { kind: "struct", fields: new Map(type.children.map((child) => [child.name, typeOf(child)])) };
      default:
        return { kind: "plain" };
    }
  };
  const { type } = column;
  if (type.typeId === Type.FixedSizeList && type.children[0].type.typeId === Type.Float) {
    return { kind: "vector", size: type.stride };
  }
  const isSparkVector =
    type.typeId === Type.Struct && type.children.map(({ name }) => name).join() === SPARK_VECTOR_FIELDS;
  return isSparkVector ? { kind: "vector" } : typeOf(column);
}
