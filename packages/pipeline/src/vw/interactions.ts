import { crossHashes } from "@leveret/hashing/internal";
import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { type Row, setCell, toVector, type Vector, VectorBuilder, vectorAt } from "@leveret/table/internal";
import { INPUT_COLS, OUTPUT_COL } from "../stage/common-params.js";
import type { RowTrace, TracedEntry } from "../stage/row-trace.js";
import { Transformer } from "../stage/transformer.js";
import { HASHING_PARAMS, HashedEntries } from "./hashed-entries.js";

const PARAMS = {
  inputCols: INPUT_COLS,
  outputCol: OUTPUT_COL,
  numBits: HASHING_PARAMS.numBits,
  sumCollisions: HASHING_PARAMS.sumCollisions,
} as const satisfies ParamSpecs;

/** Crosses vectors: a feature for each way to take one from every input, valued at their product. */
export class VowpalWabbitInteractions extends Transformer<typeof PARAMS> {
  static readonly stageName = "VowpalWabbitInteractions";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #entries = new HashedEntries(this.params);
  readonly #size = 2 ** this.params.numBits;
  readonly #rowBuilder = new VectorBuilder();

  protected outputSchema(schema: Schema): Schema {
    for (const name of this.params.inputCols) schema.field(name, "vector");
    return schema.add(this.params.outputCol, { type: "vector", size: this.#size });
  }

  protected override transformTable(table: Table): Table {
    const columns = this.params.inputCols.map((name) => table.column(name, "vector"));
    const builder = new VectorBuilder();
    for (let row = 0; row < table.numRows; row++) {
      const vectors = columns.map((column) => vectorAt(column, row));
      this.#push(vectors, builder);
      builder.endRow();
    }
    return table.withColumn(this.params.outputCol, builder.toColumn(this.#size));
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    const crossed = this.params.inputCols.reduce<readonly TracedEntry[]>(
      (lefts, name) => {
        const rights = trace.entriesOf(name);
        return lefts.flatMap((left) =>
          rights.map((right) => ({
            slot: crossHashes(left.slot, right.slot),
            value: left.value * right.value,
            columns: [...left.columns, ...right.columns],
          })),
        );
      },
      [{ slot: 0, value: 1, columns: [] }],
    );
    this.#entries.length = 0;
    for (const { slot, value } of crossed) this.#entries.add(slot, value);
    trace.setEntries(this.params.outputCol, this.#entries.traced(crossed.map(({ columns }) => columns)));
  }

  protected override fillRow(row: Row): boolean {
    const vectors = this.params.inputCols.map((name) => toVector(row[name], name));
    this.#rowBuilder.clear();
    this.#push(vectors, this.#rowBuilder);
    setCell(row, this.params.outputCol, this.#rowBuilder.toVector(this.#size));
    return true;
  }

  #push(vectors: readonly Vector[], builder: VectorBuilder): void {
    this.#entries.length = 0;
    // An empty last vector would otherwise be found once for every crossing of those before it.
    if (vectors.every(({ values }) => values.some((value) => value !== 0))) this.#cross(vectors, 0, 0, 1);
    this.#entries.pushSorted(builder);
  }

  #cross(vectors: readonly Vector[], depth: number, hash: number, product: number): void {
    const { indices, values } = vectors[depth];
    for (let k = 0; k < values.length; k++) {
      if (values[k] === 0) continue;
      const crossed = crossHashes(hash, indices ? indices[k] : k);
      if (depth + 1 === vectors.length) this.#entries.add(crossed, product * values[k]);
      else this.#cross(vectors, depth + 1, crossed, product * values[k]);
    }
  }
}
