import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { DataError, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import type { Column } from "../../columns/column.js";
import type { Capacity } from "../../columns/column-builder.js";
import type { ColumnType } from "../../columns/field.js";
import { ON_WARNING } from "../reader-warnings.js";
import {
  type ColumnHints,
  ENCODING,
  type Inferred,
  isRecord,
  type TableFormat,
  type TextCounts,
  typesParam,
} from "../text/table-format.js";
import type { TextPieces } from "../text/text-pieces.js";
import { JsonColumn } from "./json-column.js";
import { compileJsonPath } from "./json-path.js";
import { jsonRecords } from "./json-records.js";

export const JSON_LINES_OPTIONS = {
  columns: {
    help: 'A path for each column, as in `{ user: "c.User.id", first: "p[0]" }`. By default each top-level key is a column.',
    type: "custom",
    expected: "an object whose values are paths",
    check: (value: unknown): value is Readonly<Record<string, string>> =>
      isRecord(value) && Object.values(value).every((path) => typeof path === "string"),
    optional: true,
  },
  types: typesParam(
    ["number", "string", "boolean", "vector", "array", "object"],
    'Types for some columns. "object" holds any mixture of values as it is.',
  ),
  encoding: ENCODING,
  onWarning: ON_WARNING,
} as const satisfies ParamSpecs;

export type JsonLinesOptions = ParamOptions<typeof JSON_LINES_OPTIONS>;

/** A table has a cell for every key in every row, so objects keyed by ids would need memory by the square. */
const MAX_KEYS = 5000;

interface JsonBlock {
  readonly numRows: number;
  /** A cell that a record lacks is undefined. */
  readonly cells: ReadonlyMap<string, unknown[]>;
  readonly lines: readonly number[];
}

export class JsonLinesFormat implements TableFormat<JsonBlock> {
  needsRebuild = false;
  readonly #source: string;
  readonly #paths?: Readonly<Record<string, string>>;
  readonly #getters?: readonly (readonly [string, (record: unknown) => unknown])[];
  readonly #declared: ReadonlyMap<string, ColumnType>;
  readonly #columns = new Map<string, JsonColumn>();
  readonly #hints: ColumnHints | undefined;
  #numRows = 0;

  constructor(
    { columns, types, hints }: ParamValues<typeof JSON_LINES_OPTIONS> & { hints?: ColumnHints },
    source: string,
  ) {
    this.#hints = hints;
    this.#source = source;
    this.#paths = columns;
    this.#getters = columns && Object.entries(columns).map(([name, path]) => [name, compileJsonPath(path)]);
    this.#declared = new Map(Object.entries(types));
  }

  async *blocks(text: TextPieces): AsyncIterable<JsonBlock> {
    for await (const { records, lines } of jsonRecords(text, this.#source)) {
      const cells = new Map(this.#getters?.map(([name, get]) => [name, records.map(get)]));
      for (const [row, record] of this.#getters ? [] : records.entries()) {
        for (const name of Object.keys(record)) {
          let own = cells.get(name);
          if (!own) {
            this.#column(name, lines[row]);
            own = new Array(records.length);
            cells.set(name, own);
          }
          own[row] = record[name];
        }
      }
      for (const [name, own] of cells) this.#column(name).cast(own, lines);
      yield { numRows: lines.length, cells, lines };
    }
  }

  infer({ cells, lines }: JsonBlock): void {
    this.#numRows += lines.length;
    for (const [name, own] of cells) {
      const column = this.#column(name);
      column.infer(own, lines);
      this.needsRebuild ||= column.hasChanged;
    }
  }

  finish(): Inferred {
    if (this.#numRows > 0) this.#checkNames([...this.#columns.keys()]);
    return { fields: new Map([...this.#columns].map(([name, { field }]) => [name, field])), warnings: [] };
  }

  build({ cells }: JsonBlock): Map<string, Column> {
    const columns = new Map<string, Column>();
    for (const [name, own] of cells) {
      const column = this.#column(name);
      if (column.hasValues) columns.set(name, column.convert(own));
    }
    return columns;
  }

  /** Each record has a brace, and as a rule a line of its own. */
  capacity({ count }: TextCounts): Capacity {
    const lines = Math.max(count("\n"), count("\r")) + 1;
    return { rows: lines > 3 ? Math.min(lines, count("{")) : count("{") };
  }

  #column(name: string, line?: number): JsonColumn {
    let column = this.#columns.get(name);
    if (column) return column;
    if (!this.#paths && this.#columns.size === MAX_KEYS) {
      throw new DataError(`there are over ${MAX_KEYS} top-level keys; choose columns`, { source: this.#source, line });
    }
    column = new JsonColumn(name, this.#hints?.typeOf(name) ? "object" : this.#declared.get(name), this.#source);
    this.#columns.set(name, column);
    return column;
  }

  /** A misspelt path or name would otherwise give a column of nulls, or be ignored. */
  #checkNames(names: readonly string[]): void {
    for (const [name, path] of Object.entries(this.#paths ?? {})) {
      if (this.#column(name).isPresent || this.#declared.has(name)) continue;
      const cause = `no object has the path ${quoted(path)}; to allow that, give column ${quoted(name)} a type in types`;
      throw new DataError(cause, { source: this.#source });
    }
    for (const name of this.#declared.keys()) {
      if (this.#columns.has(name)) continue;
      throw new OptionError(
        `types names ${quoted(name)}, which is no column of ${this.#source}; ${suggest(name, names)}`,
      );
    }
  }
}
