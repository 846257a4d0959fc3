import { DataError, type ParamSpecs, quoted } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { cellAt, type Row, setCell, VectorBuilder } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { FEATURES_COL, HANDLE_INVALID, LABEL_COL } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Model } from "../stage/transformer.js";
import { type Factor, FormulaEncoder } from "./formula-encoder.js";
import { findLevels, LevelIndex, STRING_ORDER, withKnownClasses } from "./levels.js";
import { type Formula, parseFormula } from "./parse-formula.js";
import { assembledNumber } from "./vector-assembler.js";

const PARAMS = {
  formula: { type: "string", help: "The label and the terms, as in R: `price ~ . - id + rooms:area`." },
  featuresCol: FEATURES_COL,
  labelCol: LABEL_COL,
  forceIndexLabel: { type: "boolean", default: false, help: "Indexes the label even if it is not a string." },
  stringIndexerOrderType: STRING_ORDER,
  handleInvalid: HANDLE_INVALID,
} as const satisfies ParamSpecs;

const TERM_TYPES = ["number", "boolean", "string", "vector"] as const;

/** Room for more entries than this is allocated only as they come. */
const MAX_RESERVED_ENTRIES = 2 ** 28;
/** Rows are encoded in blocks that fit in the processor's cache. */
const BLOCK_ENTRIES = 2 ** 17;
const MAX_BLOCK_ROWS = 128;

interface ResolvedFormula {
  readonly formula: Formula;
  readonly factors: readonly Factor[];
  /** The label's values, if it is indexed. */
  readonly labels?: readonly string[];
}

/** Builds features and a label from a formula as in R. String columns are indexed and one-hot encoded. */
export class RFormula extends Estimator<typeof PARAMS, RFormulaModel> {
  static readonly stageName = "RFormula";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    const { featuresCol, labelCol, forceIndexLabel } = this.params;
    const { label, terms } = this.#parse(schema);
    for (const column of terms.flat()) schema.field(column, ...TERM_TYPES);
    if (schema.has(featuresCol)) {
      throw new DataError(`the output column ${quoted(featuresCol)} already exists; set featuresCol to another name`);
    }
    const columns = schema.add(featuresCol, { type: "vector" });
    if (label === "") return columns;
    const { type } = schema.field(label, "number", "boolean", "string");
    if (label === labelCol && type === "number" && !forceIndexLabel) return columns;
    if (!schema.has(labelCol)) return columns.add(labelCol, { type: "number" });
    throw new DataError(
      `the label ${quoted(label)} is written as a number to the column ${quoted(labelCol)}, which already exists; ` +
        'set labelCol to another name, such as "labelIndex", here and in the stages that read it',
    );
  }

  /** @internal */
  override labelSource(output: string, schema: Schema): { input: string; isIndexed: boolean } | undefined {
    const { label } = this.#parse(schema);
    if (output !== this.params.labelCol || !schema.has(label)) return undefined;
    return { input: label, isIndexed: this.params.forceIndexLabel || schema.field(label).type === "string" };
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<RFormulaModel> {
    const schema = await data.schema();
    const formula = this.#parse(schema);
    const isString = (column: string) => schema.field(column).type === "string";
    const columns = [...new Set(formula.terms.flat())];
    const strings = columns.filter(isString);
    const order = this.params.stringIndexerOrderType;
    const levels = await findLevels(context.pass(data), strings, order);
    const levelsOf = new Map(strings.map((column, c) => [column, levels[c]]));
    const factors = columns.map((column) => ({
      column,
      field: schema.field(column),
      seen: levelsOf.get(column),
    }));
    if (formula.label === "" || !(this.params.forceIndexLabel || isString(formula.label))) {
      return new RFormulaModel(this.params, { formula, factors });
    }
    // As in Spark, labels go by frequency whatever the order of the features, among the rows that are not skipped.
    const unlabelled = new RFormulaModel(this.params, { formula: { ...formula, label: "" }, factors });
    const rows = this.params.handleInvalid === "skip" ? unlabelled.transform(data) : data;
    const [found] = await findLevels(context.pass(rows), [formula.label], "frequencyDesc");
    const labels = withKnownClasses(found, formula.label, context.options);
    return new RFormulaModel(this.params, { formula, factors, labels });
  }

  #parse(schema: Schema): Formula {
    const usable = schema.names.filter((name) => TERM_TYPES.some((type) => type === schema.field(name).type));
    return parseFormula(this.params.formula, usable);
  }
}

/** Writes the features, and the label if the rows have one. */
export class RFormulaModel extends Model<typeof PARAMS, ResolvedFormula> {
  static readonly stageName = "RFormulaModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #encoder = new FormulaEncoder(this.state.formula, this.state.factors, this.params.handleInvalid);
  readonly #labels =
    this.state.labels && new LevelIndex(this.state.formula.label, this.state.labels, this.params.handleInvalid);
  readonly #builder = new VectorBuilder();

  protected outputSchema(schema: Schema): Schema {
    const { featuresCol, labelCol } = this.params;
    for (const { column, field } of this.state.factors) {
      const { size } = schema.field(column, field.type);
      if (field.size !== undefined) checkVectorSize(column, size, field.size);
    }
    const columns = schema.add(featuresCol, { type: "vector", size: this.#encoder.size, slots: this.#encoder.slots });
    const { label } = this.state.formula;
    if (label === "" || label === labelCol || !schema.has(label)) return columns;
    if (!this.#labels) schema.field(label, "number", "boolean");
    return columns.add(labelCol, this.#labels ? { type: "number", levels: this.#labels.levels } : { type: "number" });
  }

  protected override transformTable(table: Table): Table {
    const { featuresCol, labelCol, handleInvalid } = this.params;
    const { label } = this.state.formula;
    const { numRows } = table;
    const encoder = this.#encoder;
    const columns = this.state.factors.map(({ column }) => table.column(column));
    const labelColumn = label !== "" && table.schema.has(label) ? table.column(label) : undefined;
    const perRow = encoder.entriesPerRow(columns.map(({ values }) => values.length / (numRows || 1)));
    const builder = new VectorBuilder(Math.min(MAX_RESERVED_ENTRIES, Math.ceil(perRow * numRows)));
    const labels = new Float64Array(numRows);
    const blockRows = Math.max(1, Math.min(MAX_BLOCK_ROWS, Math.floor(BLOCK_ENTRIES / perRow)));
    let block: ReturnType<FormulaEncoder["encode"]> = [];
    let count = 0;
    const kept = table.filterByIndex((row) => {
      if (row % blockRows === 0) {
        block = encoder.encode(Math.min(blockRows, numRows - row), (factor, k) => cellAt(columns[factor], row + k));
      }
      const entries = block[row % blockRows];
      if (entries.hasMissing && handleInvalid === "skip") return false;
      if (labelColumn) labels[count] = this.#labelOf(cellAt(labelColumn, row));
      if (this.#labels && labelColumn && Number.isNaN(labels[count])) return false;
      entries.pushTo(builder);
      builder.endRow();
      count++;
      return true;
    });
    const schema = this.outputSchema(table.schema);
    const encoded = kept.withColumn(featuresCol, { ...schema.field(featuresCol), ...builder.toColumn(encoder.size) });
    if (!labelColumn || label === labelCol) return encoded;
    return encoded.withColumn(labelCol, {
      ...schema.field(labelCol),
      type: "number",
      values: labels.subarray(0, count),
    });
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    const { featuresCol } = this.params;
    const entries = trace.entriesOf(featuresCol).map((entry) => ({
      ...entry,
      columns: this.#encoder.termAt(entry.slot).map((column) => trace.sourceOf(column)),
    }));
    trace.setEntries(featuresCol, entries);
  }

  protected override fillRow(row: Row): boolean {
    const { featuresCol, labelCol, handleInvalid } = this.params;
    const [entries] = this.#encoder.encode(1, (factor) => row[this.state.factors[factor].column]);
    if (entries.hasMissing && handleInvalid === "skip") return false;
    this.#builder.clear();
    entries.pushTo(this.#builder);
    setCell(row, featuresCol, this.#builder.toVector(this.#encoder.size));
    const { label } = this.state.formula;
    if (label === "" || row[label] === undefined) return true;
    const value = this.#labelOf(row[label]);
    setCell(row, labelCol, Number.isNaN(value) ? null : value);
    return !(this.#labels && Number.isNaN(value));
  }

  #labelOf(cell: unknown): number {
    return this.#labels ? this.#labels.indexOf(cell) : assembledNumber(this.state.formula.label, cell, "keep");
  }
}
