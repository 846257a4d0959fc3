// Spark needs the whole type of a column before it has any rows, where Leveret's schema says only "array" or "object".
import { type Field, type Stage, VowpalWabbitDSJsonTransformer } from "@leveret/pipeline";
import { samplePredictionOf } from "@leveret/pipeline/internal";
import { arrayOf, type SparkField, type SparkType, VECTOR } from "../protocol/spark-types.js";

const PLAIN = { number: "double", string: "string", boolean: "boolean", vector: VECTOR } as const;
const INTEGERS: ReadonlyMap<string, SparkType> = new Map([
  ["action", "integer"],
  ["_labelIndex", "integer"],
  ["chosenActionIndex", "integer"],
  ["exampleCount", "long"],
  ["probPredNonZeroCount", "long"],
]);

/** The type of values like this one. Where there is none to go by, a number. */
export function typeOfValue(value: unknown, name = ""): SparkType {
  if (typeof value === "string" || typeof value === "boolean") return typeof value;
  if (typeof value !== "object" || value === null) return INTEGERS.get(name) ?? "double";
  if (Array.isArray(value)) return arrayOf(typeOfValue(value[0]));
  const fields = Object.entries(value).map(([key, own]): SparkField => {
    const type = typeOfValue(own, key);
    // SynapseML calls an action's cost its score.
    return key === "cost" && "action" in value ? { name: "score", type, key } : { name: key, type };
  });
  return { type: "struct", fields };
}

/** A prediction whose shape cannot be told beforehand is given as JSON. */
export function predictionType(stage: Stage): SparkType {
  const sample = samplePredictionOf(stage);
  return sample === undefined ? "string" : typeOfValue(sample);
}

export function outputType(stage: Stage, name: string, { type }: Field): SparkType {
  if (stage instanceof VowpalWabbitDSJsonTransformer) {
    const row = stage.transformRow({ [stage.params.dsJsonColumn]: '{"EventId": ""}' });
    return typeOfValue(row?.[name], name);
  }
  if (type !== "array" && type !== "object") return PLAIN[type];
  return stage.stageName.startsWith("VowpalWabbitGeneric") ? predictionType(stage) : arrayOf("double");
}

/** With all that Python's `StructType.fromJson` asks for. */
export function schemaJson(fields: readonly SparkField[]): object {
  const complete = (type: SparkType): unknown => {
    if (typeof type === "string") return type;
    if (type.type === "udt") return { ...type, pyClass: "pyspark.ml.linalg.VectorUDT" };
    if (type.type === "array") return { ...type, elementType: complete(type.elementType), containsNull: true };
    return type.type === "struct" ? schemaJson(type.fields) : type;
  };
  return {
    type: "struct",
    fields: fields.map(({ name, type }) => ({ name, type: complete(type), nullable: true, metadata: {} })),
  };
}
