import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { DataError, described, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import { buildColumn, typeOfCell } from "../../columns/build-column.js";
import { cellJson } from "../../columns/cell-json.js";
import type { ColumnType, Field } from "../../columns/field.js";
import { toVector } from "../../columns/vector.js";
import { Table } from "../../table/table.js";
import { plainNumber } from "../text/number-text.js";
import { ENCODING, isRecord, type TableFormat, typesParam } from "../text/table-format.js";
import type { TextPieces } from "../text/text-pieces.js";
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
} as const satisfies ParamSpecs;

export type JsonLinesOptions = ParamOptions<typeof JSON_LINES_OPTIONS>;

/** A table has a cell for every key in every row, so objects keyed by ids would need memory by the square. */
const MAX_KEYS = 5000;

interface JsonBlock {
  /** A cell that a record lacks is undefined. */
  readonly cells: ReadonlyMap<string, unknown[]>;
  readonly lines: readonly number[];
}

export class JsonLinesFormat implements TableFormat<JsonBlock> {
  readonly #source: string;
  readonly #paths?: Readonly<Record<string, string>>;
  readonly #getters?: readonly (readonly [string, (record: unknown) => unknown])[];
  readonly #declared: ReadonlyMap<string, ColumnType>;
  /** Each column seen so far, with its field once it has had a value. */
  readonly #fields = new Map<string, Field | undefined>();
  #numRows = 0;

  constructor({ columns, types }: ParamValues<typeof JSON_LINES_OPTIONS>, source: string) {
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
          if (!cells.has(name)) this.#checkKeyCount(cells.set(name, []).size, lines[row]);
          (cells.get(name) as unknown[])[row] = record[name];
        }
      }
      for (const [name, type] of this.#declared) {
        const own = cells.get(name);
        own?.forEach((cell, row) => {
          if (cell !== null && cell !== undefined) own[row] = this.#convert(name, cell, type, lines[row]);
        });
      }
      yield { cells, lines };
    }
  }

  infer({ cells, lines }: JsonBlock): void {
    this.#numRows += lines.length;
    for (const [name, own] of cells) {
      let field = this.#fields.get(name);
      own.forEach((cell, row) => {
        const type = typeOfCell(cell) && (this.#declared.get(name) ?? typeOfCell(cell));
        if (!type) return;
        field ??= type === "vector" ? { type, size: toVector(cell, name).size } : { type };
        if (type === field.type) return;
        throw this.#error(
          name,
          cell,
          `below values of type ${field.type}; give the column a type in types`,
          lines[row],
        );
      });
      if (own.some((cell) => cell !== undefined)) this.#fields.set(name, field);
    }
    if (!this.#paths) this.#checkKeyCount(this.#fields.size, lines.at(-1));
  }

  build({ cells, lines }: JsonBlock): Table {
    const names = this.#paths ? Object.keys(this.#paths) : [...this.#fields.keys()];
    if (this.#numRows > 0) this.#checkNames(names);
    const columns = names.map((name) => {
      const own = cells.get(name) ?? [];
      own.length = lines.length;
      const field = this.#fields.get(name) ?? { type: this.#declared.get(name) ?? "number" };
      const odd = field.type === "vector" ? own.findIndex((cell) => (cell as Field)?.size !== (field.size ?? 0)) : -1;
      if (odd >= 0) throw this.#error(name, own[odd] ?? null, `not a vector of size ${field.size}`, lines[odd]);
      return [name, buildColumn(name, own, field)] as const;
    });
    return new Table({ columns: new Map(columns), partitionSizes: [lines.length] });
  }

  #checkKeyCount(count: number, line: number | undefined): void {
    if (count <= MAX_KEYS) return;
    throw new DataError(`there are over ${MAX_KEYS} top-level keys; choose columns`, { source: this.#source, line });
  }

  /** A misspelt path or name would otherwise give a column of nulls, or be ignored. */
  #checkNames(names: readonly string[]): void {
    for (const [name, path] of Object.entries(this.#paths ?? {})) {
      if (this.#fields.has(name) || this.#declared.has(name)) continue;
      const cause = `no object has the path ${quoted(path)}; to allow that, give column ${quoted(name)} a type in types`;
      throw new DataError(cause, { source: this.#source });
    }
    for (const name of this.#declared.keys()) {
      if (names.includes(name)) continue;
      throw new OptionError(
        `types names ${quoted(name)}, which is no column of ${this.#source}; ${suggest(name, names)}`,
      );
    }
  }

  #convert(name: string, cell: unknown, type: ColumnType, line: number): unknown {
    if (type === "object" || type === typeOfCell(cell)) return cell;
    if (type === "string") return cellJson(cell);
    if (type === "number" && typeof cell === "string" && !Number.isNaN(plainNumber(cell))) return plainNumber(cell);
    if (type !== "vector") throw this.#error(name, cell, `which is not of type ${type}`, line);
    try {
      return toVector(cell, name);
    } catch (error) {
      throw new DataError((error as Error).message, { source: this.#source, line });
    }
  }

  #error(name: string, cell: unknown, problem: string, line: number): DataError {
    return new DataError(`column ${quoted(name)} holds ${described(cell)}, ${problem}`, { source: this.#source, line });
  }
}
