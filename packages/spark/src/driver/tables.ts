import { Estimator, Pipeline, type PipelineStage, VowpalWabbitClassifier } from "@leveret/pipeline";
import { VowpalWabbitEstimator } from "@leveret/pipeline/internal";
import { DataError, OptionError, quoted } from "@leveret/runtime/internal";
import type { Launcher } from "./launcher.js";

/** Files that Spark reads as a table. */
export interface SparkTable {
  readonly format: "parquet" | "csv";
  /** Files, folders or patterns, as Spark names them. */
  readonly path: string | readonly string[];
  /** For Spark's reader. By default a CSV file has a header, and its types are inferred. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
}

export type Columns = readonly (readonly [name: string, sparkType: string])[];

const DEFAULT_MAX_CLASSES = 100;
const NUMBERS = ["byte", "short", "integer", "long", "float", "double", "decimal"];

export function openTable(
  launcher: Launcher,
  { format, path, options }: SparkTable,
  partitions: number,
): Promise<Columns> {
  if (format !== "parquet" && format !== "csv") throw new OptionError('a table\'s format must be "parquet" or "csv"');
  const defaults = format === "csv" ? { header: true, inferSchema: true, escape: '"', mode: "FAILFAST" } : {};
  return launcher.ask("read_table", { paths: [path].flat(), partitions, format, options: { ...defaults, ...options } });
}

/** Every partition must read a column as the same type, even one in which it has no value. */
export function typesOf(columns: Columns) {
  const typeOf = (name: string) => {
    if (NUMBERS.includes(name)) return "number";
    if (name === "boolean" || name === "array") return name;
    return name === "struct" || name === "map" ? "object" : "string";
  };
  return Object.fromEntries(columns.map(([name, type]) => [name, typeOf(type)] as const));
}

/** The stages before the learner, and the learner. Fails unless each task can run them on its partition alone. */
export function splitStages(estimator: Estimator): [readonly PipelineStage[], Estimator] {
  const stages: readonly PipelineStage[] = estimator instanceof Pipeline ? estimator.stages : [estimator];
  const [before, last] = [stages.slice(0, -1), stages.at(-1)];
  if (!(last instanceof VowpalWabbitEstimator))
    throw new OptionError("on Spark, the last stage must be a VW estimator");
  const unfit = before.find((stage) => stage instanceof Estimator || !stage.isRowWise);
  if (!unfit) return [before, last];
  throw new OptionError(
    `${unfit.stageName} needs all the rows at once; on Spark, use a model that was fitted on a sample`,
  );
}

/** The estimator with its classes listed, since a partition may lack some. */
export async function withClasses(launcher: Launcher, estimator: Estimator, columns: Columns): Promise<Estimator> {
  const [before, last] = splitStages(estimator);
  if (!(last instanceof VowpalWabbitClassifier) || last.params.classes) return estimator;
  const { labelCol: column, numClasses: most = DEFAULT_MAX_CLASSES } = last.params;
  if (!columns.some(([name]) => name === column)) {
    throw new OptionError(
      `the files have no column ${quoted(column)}; if a stage makes it, give the classifier its classes`,
    );
  }
  const classes = await launcher.ask<string[]>("distinct", { column, limit: most + 1 });
  if (classes.length < 2 || classes.length > most) {
    const count = classes.length < 2 ? "fewer than 2" : `more than ${most}`;
    throw new DataError(`column ${quoted(column)} has ${count} classes; if that is meant, list them in classes`);
  }
  const classifier = last.copy({ classes: classes.sort((a, b) => (a < b ? -1 : 1)) });
  return estimator instanceof Pipeline ? new Pipeline([...before, classifier]) : classifier;
}
