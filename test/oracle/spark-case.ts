import { type Evaluator, Pipeline, type PipelineStage, type Stage, type Table, vectorToArray } from "leveret";
import { expectClose } from "../support/expect-close.js";

export interface SparkCase {
  readonly name: string;
  /** `module.function` in the `spark` folder. It gets the session and then `input` as keyword arguments. */
  readonly call: string;
  readonly input: object;
  check(answer): void | Promise<void>;
}

/** A table as `ml.frame` takes it. */
export function sparkTable(table: Table) {
  const { names } = table.schema;
  const types = names.map((name) => table.schema.field(name).type);
  return { names, types, rows: JSON.parse(JSON.stringify(Array.from(table, Object.values), typedAsPlain)) };
}

const typedAsPlain = (_, value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value);

/** A stage as `ml.stage` takes it. Only parameters that differ from our defaults go, so that those are tested too. */
export function sparkStage({ stageName, params, paramSpecs }: Stage) {
  const given = Object.entries(params).filter(([name, value]) => value !== paramSpecs[name].default);
  return { name: stageName, params: Object.fromEntries(given) };
}

/** The given columns as rows of plain values, with every vector dense and NaN as null. */
export function plainRows(table: Table, names: readonly string[]) {
  const plain = (cell) =>
    cell?.size === undefined ? cell : vectorToArray(cell).map((x) => (Number.isNaN(x) ? null : x));
  return Array.from(table, (row) => names.map((name) => plain(row[name])));
}

/** The stages, fitted on `train`, give Spark's `columns` on `test`. */
export function sameOutput(
  name: string,
  stages: readonly PipelineStage[],
  {
    train,
    test = train,
    columns,
    tolerance = 1e-9,
  }: { train: Table; test?: Table; columns: string[]; tolerance?: number },
): SparkCase {
  return {
    name,
    call: "ml.fit_and_transform",
    input: { stages: stages.map(sparkStage), train: sparkTable(train), test: sparkTable(test), columns },
    async check(rows) {
      const model = await new Pipeline(stages).fit(train);
      expectClose(plainRows(model.transform(test), columns), rows, tolerance);
    },
  };
}

export function sameMetrics(name: string, evaluators: readonly Evaluator[], table: Table): SparkCase {
  const byName = (values) => values.map((value, e) => [evaluators[e].params.metricName, value]);
  return {
    name,
    call: "ml.evaluate",
    input: { evaluators: evaluators.map(sparkStage), table: sparkTable(table) },
    check: (values) => expectClose(byName(evaluators.map((one) => one.evaluate(table))), byName(values), 1e-9),
  };
}
