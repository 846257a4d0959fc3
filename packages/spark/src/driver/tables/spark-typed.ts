import { type ColumnType, Schema } from "@leveret/pipeline";
import type { SparkField, SparkType } from "../../protocol/spark-types.js";
import { inLowerCase, type ReadOptions, SPARK_CSV_DEFAULTS, type TableReader } from "./table-reader.js";

const TYPING_OPTIONS =
  /^(?:(?:date|timestamp|timestampntz)format|nanvalue|(?:posi|nega)tiveinf|locale|preferdate|timezone)$/;

/** Whether the user's options for Spark's CSV reader say what the cells mean. */
export function asksForSparkTypes(options: ReadOptions): boolean {
  const given = inLowerCase(options);
  return given.inferschema?.toLowerCase() === "false" || Object.keys(given).some((name) => TYPING_OPTIONS.test(name));
}

function jsonType(type: SparkType): Exclude<ColumnType, "vector"> {
  if (typeof type !== "string") return type.type === "array" ? "array" : type.type === "udt" ? "string" : "object";
  if (/^(?:byte|short|integer|long|float|double|decimal.*)$/.test(type)) return "number";
  return type === "boolean" ? type : "string";
}

/** Spark infers the types and spells the values, exactly as for release 0159210, whose pipelines depend on that. */
export const readTypedBySpark: TableReader = async (request) => {
  const { connection, hooks, format, paths, options, partitions } = request;
  const defaults = format === "csv" ? { ...SPARK_CSV_DEFAULTS, inferSchema: true } : {};
  const frame = { paths, partitions, format, options: inLowerCase({ ...defaults, ...options }), typed: true };
  const fields = await connection.python.ask<SparkField[]>("read_frame", frame, hooks.signal);
  const schema = new Schema(fields.map(({ name, type }) => [name, { type: jsonType(type) }]));
  const [columns, inputs] = [request.select(schema), request.inputs(schema)];
  await connection.python.ask("send_json", { columns });
  // Every partition must read a column as the same type, even one in which it has no value. But an id that is only
  // written out again must not be rounded.
  const typed = fields.filter(({ name, type }) => (type === "long" ? inputs : columns).includes(name));
  return { format: "json", columns, types: Object.fromEntries(typed.map(({ name, type }) => [name, jsonType(type)])) };
};
