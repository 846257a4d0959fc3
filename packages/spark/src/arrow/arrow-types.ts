import { DataError } from "@leveret/runtime/internal";
import * as arrow from "@uwdata/flechette";
import { decimalOf, NANOSECONDS, type SparkType } from "../protocol/spark-types.js";
import { isText } from "../protocol/stored-types.js";

/** Times are taken as the integers that they are, since no time zone has a say in them. */
const PLAIN_TYPES: Readonly<Record<string, () => arrow.DataType>> = {
  void: arrow.nullType,
  boolean: arrow.bool,
  byte: arrow.int8,
  short: arrow.int16,
  integer: arrow.int32,
  long: arrow.int64,
  float: arrow.float32,
  double: arrow.float64,
  date: arrow.dateDay,
  timestamp: arrow.int64,
  timestamp_ntz: arrow.int64,
  [NANOSECONDS]: arrow.int64,
};

/** The layout in which Spark writes a type to Arrow. */
export function arrowType(type: SparkType, hasLargeTypes: boolean): arrow.DataType {
  const inner = (own: SparkType) => arrowType(own, hasLargeTypes);
  if (typeof type !== "string") {
    if (type.type === "udt") return inner(type.sqlType);
    if (type.type === "array") return arrow.list(arrow.field("element", inner(type.elementType)));
    if (type.type === "map") return arrow.map(inner(type.keyType), inner(type.valueType));
    return arrow.struct(type.fields.map((own) => arrow.field(own.key ?? own.name, inner(own.type))));
  }
  if (Object.hasOwn(PLAIN_TYPES, type)) return PLAIN_TYPES[type]();
  if (isText(type)) return hasLargeTypes ? arrow.largeUtf8() : arrow.utf8();
  if (type === "binary") return hasLargeTypes ? arrow.largeBinary() : arrow.binary();
  if (type.startsWith("interval ")) return /year|month/.test(type) ? arrow.int32() : arrow.int64();
  const decimal = decimalOf(type);
  if (decimal) return arrow.decimal128(decimal.precision, decimal.scale);
  throw new DataError(`Spark's type ${type} cannot be read; cast the column to a string or a number`);
}
