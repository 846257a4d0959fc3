import { joinParams } from "@leveret/runtime/internal";
import type { Column, Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell } from "@leveret/table/internal";
import { HANDLE_INVALID } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Model } from "../stage/transformer.js";
import { COLUMN_PAIR_PARAMS, columnPairs } from "./column-pairs.js";
import { findLevels, LevelIndex, STRING_ORDER, withKnownClasses } from "./levels.js";

const PARAMS = /* @__PURE__ */ joinParams(COLUMN_PAIR_PARAMS, {
  stringOrderType: STRING_ORDER,
  handleInvalid: HANDLE_INVALID,
});

/** Numbers each column's distinct values from 0, by default the most frequent first. */
export class StringIndexer extends Estimator<typeof PARAMS, StringIndexerModel> {
  static readonly stageName = "StringIndexer";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #pairs = columnPairs(this.params);

  protected outputSchema(schema: Schema): Schema {
    for (const [input] of this.#pairs) schema.field(input, "string", "number", "boolean");
    return schema.addAll(this.#pairs.map(([, output]) => [output, { type: "number" }]));
  }

  /** @internal */
  override labelSource(column: string): { input: string; isIndexed: boolean } | undefined {
    const pair = this.#pairs.find(([, output]) => output === column);
    return pair && { input: pair[0], isIndexed: true };
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<StringIndexerModel> {
    const inputs = this.#pairs.map(([input]) => input);
    const found = await findLevels(context.pass(data), inputs, this.params.stringOrderType);
    const labelsArray = found.map((levels, c) => withKnownClasses(levels, inputs[c], context.options));
    return new StringIndexerModel(this.params, { labelsArray });
  }
}

/** As in Spark, an absent column is skipped, so that a pipeline that indexes its label can score rows without one. */
export class StringIndexerModel extends Model<typeof PARAMS, { readonly labelsArray: readonly (readonly string[])[] }> {
  static readonly stageName = "StringIndexerModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  /** Each input column's values, in the order of their indices. */
  readonly labelsArray = this.state.labelsArray;
  readonly #columns = columnPairs(this.params).map(([input, output], c) => ({
    input,
    output,
    index: new LevelIndex(input, this.labelsArray[c], this.params.handleInvalid),
  }));

  protected outputSchema(schema: Schema): Schema {
    const present = this.#columns.filter(({ input }) => schema.has(input));
    for (const { input } of present) schema.field(input, "string", "number", "boolean");
    return schema.addAll(present.map(({ output, index }) => [output, { type: "number", levels: index.levels }]));
  }

  protected override transformTable(table: Table): Table {
    const outputs: [string, Column][] = [];
    const skipped = new Uint8Array(table.numRows);
    for (const { input, output, index } of this.#columns) {
      if (!table.schema.has(input)) continue;
      const cells = table.column(input).values;
      const values = new Float64Array(cells.length);
      for (let row = 0; row < cells.length; row++) {
        values[row] = index.indexOf(cells[row]);
        if (Number.isNaN(values[row])) skipped[row] = 1;
      }
      outputs.push([output, { type: "number", levels: index.levels, values }]);
    }
    return table.withColumns(outputs).filterByIndex((row) => !skipped[row]);
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    for (const { input, output } of this.#columns) trace.derive(output, input);
  }

  protected override fillRow(row: Row): boolean {
    for (const { input, output, index } of this.#columns) {
      if (row[input] === undefined && index.handleInvalid !== "keep") continue;
      const value = index.indexOf(row[input]);
      if (Number.isNaN(value)) return false;
      setCell(row, output, value);
    }
    return true;
  }
}
