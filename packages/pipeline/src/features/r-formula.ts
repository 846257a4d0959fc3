import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, TableStream } from "@leveret/table/internal";
import { type Row, setCell, VectorBuilder } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { FEATURES_COL, HANDLE_INVALID, LABEL_COL } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import { Model } from "../stage/transformer.js";
import { type Factor, FormulaEncoder } from "./formula-encoder.js";
import { findLevels, LevelIndex, STRING_ORDER } from "./levels.js";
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
    const columns = schema.add(featuresCol, { type: "vector" });
    if (label === "") return columns;
    const { type } = schema.field(label, "number", "boolean", "string");
    return label === labelCol && type === "number" && !forceIndexLabel
      ? columns
      : columns.add(labelCol, { type: "number" });
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<RFormulaModel> {
    const schema = await data.schema();
    const formula = this.#parse(schema);
    const isString = (column: string) => schema.field(column).type === "string";
    const columns = [...new Set(formula.terms.flat())];
    const strings = columns.filter(isString);
    const order = this.params.stringIndexerOrderType;
    const levels = await findLevels(context.pass(data), strings, order);
    const factors = columns.map((column) => ({
      column,
      field: schema.field(column),
      seen: levels[strings.indexOf(column)],
    }));
    if (formula.label === "" || !(this.params.forceIndexLabel || isString(formula.label))) {
      return new RFormulaModel(this.params, { formula, factors });
    }
    // As in Spark, labels go by frequency whatever the order of the features, among the rows that are not skipped.
    const unlabelled = new RFormulaModel(this.params, { formula: { ...formula, label: "" }, factors });
    const rows = this.params.handleInvalid === "skip" ? unlabelled.transform(data) : data;
    const [labels] = await findLevels(context.pass(rows), [formula.label], "frequencyDesc");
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

  protected override fillRow(row: Row): boolean {
    const { featuresCol, labelCol, handleInvalid } = this.params;
    this.#builder.clear();
    if (!this.#encoder.encode(row, this.#builder) && handleInvalid === "skip") return false;
    setCell(row, featuresCol, this.#builder.toVector(this.#encoder.size));
    const { label } = this.state.formula;
    if (label === "" || row[label] === undefined) return true;
    const value = this.#labels ? this.#labels.indexOf(row[label]) : assembledNumber(label, row[label], "keep");
    setCell(row, labelCol, Number.isNaN(value) ? null : value);
    return !(this.#labels && Number.isNaN(value));
  }
}
