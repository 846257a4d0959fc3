import type { Estimator, Schema, Transformer } from "@leveret/pipeline";
import { type FeatureCounts, textColumnsOf, vwStateOf } from "@leveret/pipeline/internal";
import { LeveretError, OptionError } from "@leveret/runtime/internal";
import type { TableSource } from "../../protocol/table-source.js";
import { inputColumns } from "../input-columns.js";
import { type Connection, type JobHooks, runSurvey } from "../jobs.js";
import { readCsv } from "./csv.js";
import { readParquet } from "./parquet.js";
import { asksForSparkTypes, readTypedBySpark } from "./spark-typed.js";
import type { TableReader, TableRequest } from "./table-reader.js";

/** Files that Spark reads as a table. */
export interface SparkTable {
  readonly format: "parquet" | "csv";
  /** Files, folders or patterns, as Spark names them. */
  readonly path: string | readonly string[];
  /** Options as Spark's reader names them. By default a CSV file has a header. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  /**
   * Whose rules say what a value means. By default Leveret's, as in `readCsv` and `readParquet`; but Spark's where
   * `options` name types or formats, and for a pipeline that was fitted under Spark's.
   */
  readonly typedBy?: "leveret" | "spark";
}

export interface TableJob {
  readonly connection: Connection;
  readonly hooks: JobHooks;
  readonly partitions: number;
}

function requestFor(job: TableJob, table: SparkTable, inputs: TableRequest["inputs"]): TableRequest {
  const { format, path, options = {}, typedBy = "leveret" } = table;
  if (format !== "parquet" && format !== "csv") throw new OptionError('a table\'s format must be "parquet" or "csv"');
  if (typedBy !== "leveret" && typedBy !== "spark") throw new OptionError('typedBy must be "leveret" or "spark"');
  return { ...job, format, paths: [path].flat(), options, textCols: [], inputs, select: inputs };
}

const ownReader = ({ format }: SparkTable): TableReader => (format === "csv" ? readCsv : readParquet);

/** Undefined if the table leaves it open. */
function isTypedBySpark({ format, options = {}, typedBy }: SparkTable): boolean | undefined {
  if (typedBy) return typedBy === "spark";
  return (format === "csv" && asksForSparkTypes(options)) || undefined;
}

export function openToFit(job: TableJob, table: SparkTable, estimator: Estimator): Promise<TableSource> {
  const request = requestFor(job, table, (schema) => inputColumns(estimator, schema));
  return (isTypedBySpark(table) ? readTypedBySpark : ownReader(table))(request);
}

/** `outputs` are the columns to write; by default, all. */
export async function openToScore(
  job: TableJob,
  table: SparkTable,
  model: Transformer,
  outputs: readonly string[] | undefined,
): Promise<TableSource> {
  const inputs = { ...requestFor(job, table, (schema) => inputColumns(model, schema)), textCols: textColumnsOf(model) };
  const select = (schema: Schema): string[] => {
    const scored = model.transformSchema(schema);
    for (const name of outputs ?? []) scored.field(name);
    const wanted = new Set([...inputColumns(model, schema), ...(outputs ?? schema.names)]);
    return schema.names.filter((name) => wanted.has(name));
  };
  const bySpark = isTypedBySpark(table) ?? (await wasTypedBySpark(model, inputs, ownReader(table)));
  return (bySpark ? readTypedBySpark : ownReader(table))({ ...inputs, select });
}

/**
 * A pipeline of release 0159210 does not say where it was fitted. Its weights do: under the reading that it was
 * fitted with, more of the table's features have one.
 */
async function wasTypedBySpark(model: Transformer, request: TableRequest, readOwn: TableReader): Promise<boolean> {
  const state = vwStateOf(model);
  // On Spark, that release kept the statistics of one learner only.
  if (!state || state.statistics.length > 1 || state.isTypedBySpark !== undefined)
    return state?.isTypedBySpark ?? false;
  const hooks = { signal: request.hooks.signal, warn() {} };
  const knownShare = async (read: TableReader): Promise<number> => {
    try {
      const work = { kind: "knownFeatures", stage: model.save(), source: await read({ ...request, hooks }) } as const;
      const counts = (await runSurvey<FeatureCounts[]>(request.connection, work, hooks)).flat();
      const sum = (key: keyof FeatureCounts) => counts.reduce((total, own) => total + own[key], 0);
      return sum("known") / Math.max(1, sum("total"));
    } catch (error) {
      if (error instanceof LeveretError) return -1;
      throw error;
    }
  };
  const own = await knownShare(readOwn);
  if (own === 1 || own >= (await knownShare(readTypedBySpark))) return false;
  request.hooks.warn(
    "the pipeline was fitted on values as Spark types them, so the files are read that way, and it may score " +
      'them otherwise outside Spark; fit it again, or set typedBy: "spark" (--typed_by spark) to skip this check',
  );
  return true;
}
