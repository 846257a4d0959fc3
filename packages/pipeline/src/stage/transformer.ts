import type { ParamOptions, UserParamSpecs } from "@leveret/runtime/internal";
import { DataError, described, OptionError } from "@leveret/runtime/internal";
import { buildColumn, type ClassLabel, copyRow, type Row, setCell, Table, TableStream } from "@leveret/table/internal";
import { type ColumnKind, kindChanged, kindOfColumn } from "./column-kinds.js";
import type { RowExplanation, RowTrace } from "./row-trace.js";
import { Stage } from "./stage.js";
import { listenerOf, UNCHECKED, type WarningOptions } from "./warning-options.js";

/** A stage that adds columns. A subclass overrides `fillRow`, `transformTable` or, to be fast at both, the two. */
// biome-ignore lint/suspicious/noExplicitAny: as for Stage
export abstract class Transformer<Specs extends UserParamSpecs = any> extends Stage<Specs> {
  #hasCheckedInput = false;
  readonly #kinds = new Map<string, ColumnKind>();

  /** Whether each row's outputs depend on that row alone, so that a stream can be transformed a chunk at a time. */
  get isRowWise(): boolean {
    return true;
  }

  /** @internal What is wrong with an input that can be transformed, but will give a poor model. */
  inputWarnings?(table: Table): string[];

  /** @internal The inputs that may be text or numbers, with a different meaning for each. */
  typeSensitiveCols?(): readonly string[];

  /** @internal Records where the outputs came from, in a row that this stage has filled. */
  trace?(trace: RowTrace): void;

  /** @internal The transformers that this one consists of. */
  innerStages?(): readonly Transformer[];

  /** @internal A VW model's explanation of a row that has its features. */
  explainTraced?(trace: RowTrace, label: ClassLabel | undefined): RowExplanation;

  /** @internal A VW model learns from a row that has its features and label. */
  learnFilled?(row: Row, options: WarningOptions | undefined): void;

  /**
   * The data with the stage's outputs added. Throws a `DataError` that names the column if an input is missing or bad.
   * Without `onWarning`, a stage warns on the console about the first table that it is given, and no later one.
   */
  transform(data: Table, options?: WarningOptions): Table;
  transform(data: TableStream, options?: WarningOptions): TableStream;
  transform(data: Table | TableStream, options?: WarningOptions): Table | TableStream {
    if (!(data instanceof Table)) {
      const stream = TableStream.from(data);
      if (!stream.table && !this.isRowWise) {
        throw this.named(new OptionError("the result depends on all the rows at once; collect the stream first"));
      }
      let chunkOptions = options;
      return stream.map((chunk) => {
        const output = this.transform(chunk, chunkOptions);
        if (chunk.numRows > 0) chunkOptions = UNCHECKED;
        return output;
      });
    }
    this.transformSchema(data.schema);
    if (options !== UNCHECKED && data.numRows > 0) {
      this.warnAbout(data, options);
      this.#warnOfChangedKinds(data, options);
    }
    try {
      return this.transformTable(data);
    } catch (error) {
      throw this.named(error);
    }
  }

  /** @internal Takes a table whose columns have been checked. */
  warnAbout(table: Table, options: WarningOptions | undefined): void {
    if (this.#hasCheckedInput && !options?.onWarning) return;
    this.#hasCheckedInput = true;
    for (const warning of this.inputWarnings?.(table) ?? []) listenerOf(options)(`${this.stageName}: ${warning}`);
  }

  /** Outside a pipeline, nothing says which table a model was fitted on, so this compares with the previous one. */
  #warnOfChangedKinds(table: Table, options: WarningOptions | undefined): void {
    for (const column of this.typeSensitiveCols?.() ?? []) {
      const [earlier, kind] = [this.#kinds.get(column), kindOfColumn(table, column)];
      if (!kind || kind === earlier) continue;
      this.#kinds.set(column, kind);
      if (earlier) listenerOf(options)(`${this.stageName}: ${kindChanged(column, earlier, "in an earlier table")}`);
    }
  }

  /**
   * A copy of the row with the outputs added, or undefined if a stage skips it.
   * Throws a `DataError` if an input is missing or has the wrong type.
   */
  transformRow(row: object): Row | undefined {
    if (typeof row !== "object" || row === null || Array.isArray(row)) {
      throw this.named(new DataError(`a row must be an object, not ${described(row)}`));
    }
    const output = copyRow(row);
    return Transformer.fill(this, output) ? output : undefined;
  }

  /** Scores each row as it arrives. Rejects where `transformRow` would throw. */
  async *transformRows(rows: AsyncIterable<object> | Iterable<object>): AsyncIterableIterator<Row> {
    for await (const row of rows) {
      const output = this.transformRow(row);
      if (output) yield output;
    }
  }

  /** @internal Lets a stage that is made of others run one of them on its row, without a copy. */
  protected static fill(stage: Transformer, row: Row): boolean {
    try {
      return stage.fillRow(row);
    } catch (error) {
      throw stage.named(error);
    }
  }

  /** Writes the outputs into `row`, and returns false to skip it. No schema has been checked. */
  protected fillRow(row: Row): boolean {
    if (this.transformTable === Transformer.prototype.transformTable) {
      throw new OptionError("a transformer must override fillRow or transformTable");
    }
    const input = Table.fromRows([row]);
    const output = this.transform(input);
    if (output.numRows === 0) return false;
    for (const name of input.schema.names) if (!output.schema.has(name)) delete row[name];
    for (const [name, value] of Object.entries(output.row(0))) setCell(row, name, value);
    return true;
  }

  /** Transforms a table whose columns have been checked. */
  protected transformTable(table: Table): Table {
    const schema = this.outputSchema(table.schema);
    const names = schema.names.filter((name) => !table.schema.has(name));
    const cells = names.map((): unknown[] => []);
    const kept = table.filter((row) => {
      if (!this.fillRow(row)) return false;
      for (const [c, name] of names.entries()) cells[c].push(row[name]);
      return true;
    });
    return kept.withColumns(names.map((name, c) => [name, buildColumn(name, cells[c], schema.field(name))]));
  }
}

/**
 * A transformer that an estimator made. `state` is saved with it, and may hold plain objects, arrays, maps, typed
 * arrays and other stages.
 */
// biome-ignore lint/suspicious/noExplicitAny: as for Stage
export abstract class Model<Specs extends UserParamSpecs = any, State = unknown> extends Transformer<Specs> {
  override readonly state: State;

  /** A model comes from its estimator's `fit`. Throws an `OptionError` without the fitted state. */
  constructor(options: ParamOptions<Specs>, state: State) {
    super(options);
    if (state === undefined) throw new OptionError(`${this.stageName} is made by fitting its estimator`);
    this.state = state;
  }
}
