// What a task must know to make a table of its partition's bytes. Plain data.
import type { CsvPart, CsvType, JsonLinesOptions } from "@leveret/table/internal";
import type { SparkField } from "./spark-types.js";

export type VectorForm = "dense" | "sparse" | "mixed";

/** Arrow record batches, as Spark's JVM writes them. */
export interface ArrowSource {
  readonly format: "arrow";
  readonly fields: readonly SparkField[];
  /** Files are typed as `readParquet` would type them. A user's DataFrame keeps its own types. */
  readonly origin: "files" | "dataFrame";
  /** Whether strings have 64-bit offsets. */
  readonly hasLargeTypes: boolean;
  /** By column, the places whose integers or decimals are read as text. */
  readonly textPlaces?: ReadonlyMap<string, readonly string[]>;
  /** By column of vectors, their form over all partitions. Without it, each batch has its own. */
  readonly forms?: ReadonlyMap<string, VectorForm>;
}

export interface CsvSourcePart extends CsvPart {
  /** Whether the part is a whole file. */
  readonly isWhole: boolean;
  /** The values that the file's folders give. */
  readonly constants: ReadonlyMap<string, unknown>;
}

/** Lines of CSV files, which Spark has only cut into parts. */
export interface CsvSource {
  readonly format: "csv";
  readonly parts: readonly CsvSourcePart[];
  readonly types: ReadonlyMap<string, CsvType>;
}

/** Rows that Spark has typed and written as JSON. Pipelines that were fitted on that text depend on its spelling. */
export interface JsonSource {
  readonly format: "json";
  readonly columns: readonly string[];
  readonly types: JsonLinesOptions["types"];
}

export type TableSource = ArrowSource | CsvSource | JsonSource;

export function columnsIn(source: TableSource): readonly string[] {
  if (source.format === "arrow") return source.fields.map(({ name }) => name);
  return source.format === "csv" ? [...source.types.keys()] : source.columns;
}

export const joinForms = (first: VectorForm | undefined, second: VectorForm): VectorForm =>
  first === undefined || first === second ? second : "mixed";
