import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { cellAt, type Row, setCell } from "@leveret/table/internal";
import { requiredCell } from "../stage/checks.js";
import { INPUT_COLS, OUTPUT_COL } from "../stage/common-params.js";
import { Transformer } from "../stage/transformer.js";

const PARAMS = { inputCols: INPUT_COLS, outputCol: OUTPUT_COL } as const satisfies ParamSpecs;

/** Gathers columns of one type into an array, such as a bandit's actions. */
export class VectorZipper extends Transformer<typeof PARAMS> {
  static readonly stageName = "VectorZipper";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  override typeSensitiveCols(): readonly string[] {
    return this.params.inputCols;
  }

  protected outputSchema(schema: Schema): Schema {
    const { inputCols, outputCol } = this.params;
    const { type } = schema.field(inputCols[0]);
    for (const name of inputCols) schema.field(name, type);
    return schema.add(outputCol, { type: "array" });
  }

  protected override transformTable(table: Table): Table {
    const columns = this.params.inputCols.map((name) => table.column(name));
    const values = Array.from({ length: table.numRows }, (_, row) => columns.map((column) => cellAt(column, row)));
    return table.withColumn(this.params.outputCol, { type: "array", values });
  }

  protected override fillRow(row: Row): boolean {
    const cells = this.params.inputCols.map((name) => requiredCell(row, name));
    setCell(row, this.params.outputCol, cells);
    return true;
  }
}
