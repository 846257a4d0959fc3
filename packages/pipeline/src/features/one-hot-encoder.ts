import { DataError, joinParams, quoted } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell, VectorBuilder } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Model } from "../stage/transformer.js";
import { COLUMN_PAIR_PARAMS, columnPairs } from "./column-pairs.js";

const PARAMS = /* @__PURE__ */ joinParams(COLUMN_PAIR_PARAMS, {
  dropLast: {
    type: "boolean",
    default: true,
    help: "Leaves the last category as all zeros, so that the slots do not sum to a constant.",
  },
  handleInvalid: {
    type: "choice",
    choices: ["error", "keep"],
    default: "error",
    help: "What to do with an index that is out of range: throw an error, or keep it as an extra last category.",
  },
});

const MAX_INDEX = 2_147_483_647;

/** The categories of a one-hot slot, which trees split as categories, as Spark's do. */
export const BINARY_LEVELS: readonly string[] = ["0", "1"];

interface Categories {
  readonly categorySizes: readonly number[];
  /** The categories' names, where the input column had them. */
  readonly levels: readonly (readonly string[] | null)[];
}

/** Learns how many categories each column of indices has: from its metadata, or else from its largest index. */
export class OneHotEncoder extends Estimator<typeof PARAMS, OneHotEncoderModel> {
  static readonly stageName = "OneHotEncoder";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #pairs = columnPairs(this.params);

  protected outputSchema(schema: Schema): Schema {
    for (const [input] of this.#pairs) schema.field(input, "number");
    return schema.addAll(this.#pairs.map(([, output]) => [output, { type: "vector" }]));
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<OneHotEncoderModel> {
    const schema = await data.schema();
    const levels = this.#pairs.map(([input]) => schema.field(input).levels ?? null);
    const categorySizes = levels.map((names) => names?.length ?? 0);
    for await (const block of levels.includes(null) ? context.pass(data) : []) {
      for (const [c, [input]] of this.#pairs.entries()) {
        for (const index of levels[c] ? [] : block.column(input, "number").values) {
          if (!Number.isInteger(index) || index < 0 || index > MAX_INDEX) {
            throw badValue(input, index, `a whole number from 0 to ${MAX_INDEX}`);
          }
          categorySizes[c] = Math.max(categorySizes[c], index + 1);
        }
      }
    }
    return new OneHotEncoderModel(this.params, { categorySizes, levels });
  }
}

/** Turns an index into a sparse vector with a 1 in that slot. */
export class OneHotEncoderModel extends Model<typeof PARAMS, Categories> {
  static readonly stageName = "OneHotEncoderModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly categorySizes = this.state.categorySizes;
  readonly #rowBuilder = new VectorBuilder();
  readonly #columns = columnPairs(this.params).map(([input, output], c) => {
    const size = Math.max(
      0,
      this.categorySizes[c] + Number(this.params.handleInvalid === "keep") - Number(this.params.dropLast),
    );
    const names = this.state.levels[c]?.concat("invalidValues").slice(0, size);
    const field = { type: "vector", size, slots: [{ column: output, size, names, levels: BINARY_LEVELS }] } as const;
    return { input, output, field };
  });

  protected outputSchema(schema: Schema): Schema {
    for (const [c, { input }] of this.#columns.entries()) {
      const count = schema.field(input, "number").levels?.length ?? this.categorySizes[c];
      if (count === this.categorySizes[c]) continue;
      throw new DataError(
        `column ${quoted(input)} has ${count} categories; the model was fitted on ${this.categorySizes[c]}`,
      );
    }
    return schema.addAll(this.#columns.map(({ output, field }) => [output, field]));
  }

  protected override transformTable(table: Table): Table {
    const outputs = this.#columns.map(({ input, output, field }, c) => {
      const builder = new VectorBuilder(table.numRows);
      for (const index of table.column(input, "number").values) {
        this.#encode(c, index, builder);
        builder.endRow();
      }
      return [output, { ...field, ...builder.toColumn(field.size) }] as const;
    });
    return table.withColumns(outputs);
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    for (const { input, output } of this.#columns) trace.derive(output, input);
  }

  protected override fillRow(row: Row): boolean {
    for (const [c, { input, output, field }] of this.#columns.entries()) {
      this.#rowBuilder.clear();
      this.#encode(c, row[input], this.#rowBuilder);
      setCell(row, output, this.#rowBuilder.toVector(field.size));
    }
    return true;
  }

  #encode(c: number, index: number, builder: VectorBuilder): void {
    const count = this.categorySizes[c];
    const { input, field } = this.#columns[c];
    const valid = Number.isInteger(index) && index >= 0 && index < count;
    if (!valid && (this.params.handleInvalid === "error" || (typeof index !== "number" && index !== null))) {
      throw badValue(input, index, `an index from 0 to ${count - 1}, unless handleInvalid is "keep"`);
    }
    const slot = valid ? index : count;
    if (slot < field.size) builder.push(slot, 1);
  }
}
