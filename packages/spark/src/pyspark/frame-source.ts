import type { Stage } from "@leveret/pipeline";
import type { SparkField } from "../protocol/spark-types.js";
import type { ArrowSource } from "../protocol/table-source.js";

/** A DataFrame's columns as these stages read them. Its longs are numbers, except ids, which must not be rounded. */
export function frameSource(
  fields: readonly SparkField[],
  stages: readonly Stage[],
  hasLargeTypes = false,
): ArrowSource {
  const ids = stages.flatMap(({ params }) => [params.categoricalCols, params.predictionIdCol].flat());
  const longIds = fields.filter(({ name, type }) => type === "long" && ids.includes(name));
  const textPlaces = new Map(longIds.map(({ name }) => [name, [""]]));
  return { format: "arrow", origin: "dataFrame", fields, hasLargeTypes, textPlaces };
}
