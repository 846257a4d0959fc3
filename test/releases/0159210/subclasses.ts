// Release 0159210: a program's own stages. It is compiled, and never run or rewritten.
import {
  Estimator,
  Evaluator,
  type FitContext,
  loadStage,
  Model,
  type ParamSpecs,
  Pipeline,
  type Schema,
  Table,
  type TableRow,
  type TableStream,
  Transformer,
} from "leveret";

const PARAMS = {
  inputCol: { type: "string" },
  outputCol: { type: "string", default: "out" },
  limit: { type: "number", min: 0, max: 100, default: 1 },
  count: { type: "integer", above: 0, optional: true },
  names: { type: "strings", default: [] },
  isOn: { type: "boolean", default: false },
  bytes: { type: "bytes", optional: true, saved: false },
  side: { type: "choice", choices: ["low", "high"], default: "high" },
  day: { type: "custom", expected: "a date", check: (value: unknown) => value instanceof Date, optional: true },
} as const satisfies ParamSpecs;

class Cap extends Transformer<typeof PARAMS> {
  static readonly stageName = "Cap";
  static readonly paramSpecs = PARAMS;

  protected outputSchema(schema: Schema): Schema {
    this.params.side satisfies "low" | "high";
    this.params.count satisfies number | undefined;
    this.params.day satisfies Date | undefined;
    return schema.add(this.params.outputCol, { type: "number" });
  }

  protected override fillRow(row: TableRow): boolean {
    row[this.params.outputCol] = Math.min(row[this.params.inputCol], this.params.limit);
    return true;
  }
}

class CountModel extends Model<typeof PARAMS, { rows: number }> {
  static readonly stageName = "CountModel";
  static readonly paramSpecs = PARAMS;

  override get isRowWise(): boolean {
    return false;
  }

  protected outputSchema(schema: Schema): Schema {
    return schema;
  }

  protected override transformTable(table: Table): Table {
    return super.transformTable(table).limit(this.state.rows);
  }
}

class Count extends Estimator<typeof PARAMS, CountModel> {
  static readonly stageName = "Count";
  static readonly paramSpecs = PARAMS;

  protected outputSchema(schema: Schema): Schema {
    return schema;
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<CountModel> {
    let rows = 0;
    for await (const table of context.pass(data)) rows += table.numRows;
    if (rows === 0) context.warn("no rows");
    return new CountModel(this.params, { rows });
  }
}

class RowCount extends Evaluator<typeof PARAMS> {
  static readonly stageName = "RowCount";
  static readonly paramSpecs = PARAMS;

  get isLargerBetter(): boolean {
    return true;
  }

  protected outputSchema(schema: Schema): Schema {
    return schema;
  }

  protected measure(table: Table): number {
    return table.numRows;
  }
}

const table = Table.fromColumns({ age: [31, 999] });
const cap = loadStage(new Cap({ inputCol: "age", limit: 90 }).save(), Cap, { customStages: [Cap] });
const model = await new Pipeline([cap.copy({ side: "low" }), new Count({ inputCol: "out" })]).fit(table);
model.stages[1].state.rows satisfies number;
new RowCount({ inputCol: "age" }).evaluate(model.transform(table)) satisfies number;
