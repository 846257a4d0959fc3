// A CSV data set whose parts are read by separate processes. Each surveys its own part, the surveys together fix every
// column's type by the rules of one file, and each then converts its part.
import { DataError, quoted, resolveParams } from "@leveret/runtime/internal";
import { buildColumn } from "../../columns/build-column.js";
import type { Column } from "../../columns/column.js";
import { Table } from "../../table/table.js";
import type { DecimalMark } from "../text/number-text.js";
import type { TextPieces } from "../text/text-pieces.js";
import { type CellType, CsvColumn, type CsvColumnSummary } from "./csv-column.js";
import { CsvFormat, columnNames, fileMarks } from "./csv-format.js";
import { CSV_OPTIONS, type CsvOptions, type CsvSettings } from "./csv-options.js";

/** What a file's start tells the readers of its later parts. */
export interface CsvHead {
  readonly separator: string;
  readonly names: readonly string[];
}

/** A file, or a run of its lines. Plain data. */
export interface CsvPart {
  /** Its name in messages. */
  readonly source: string;
  readonly options: CsvOptions;
  /** Set unless the part starts its file. */
  readonly head?: CsvHead;
}

export interface CsvSurvey {
  readonly source: string;
  readonly separator: string;
  /** Set if the part has to be read with this option. */
  readonly escape?: "\\";
  readonly columns: ReadonlyMap<string, CsvColumnSummary>;
  readonly warnings: readonly string[];
}

export interface CsvType {
  readonly type: CellType;
  readonly decimal?: DecimalMark;
}

/** A column that has an `error` is given as text, and must not be used. */
export interface CsvVerdict extends CsvType {
  readonly error?: DataError;
  readonly warning?: string;
}

const settingsOf = (options: CsvOptions): CsvSettings => resolveParams("readCsv", CSV_OPTIONS, options);

function open({ source, options, head }: CsvPart, text: TextPieces) {
  const format = new CsvFormat(settingsOf(head ? { ...options, separator: head.separator } : options), source);
  async function* withHeader({ names, separator }: CsvHead): TextPieces {
    const { quote } = settingsOf(options);
    const cells = names.map((name) => (quote ? quote + name.replaceAll(quote, quote + quote) + quote : name));
    yield `${cells.join(separator)}\n`;
    yield* text;
  }
  return { format, blocks: format.blocks(head && options.header !== false ? withHeader(head) : text) };
}

export async function readCsvHead(part: CsvPart, text: TextPieces): Promise<CsvHead> {
  for await (const { separator, names } of open(part, text).blocks) return { separator, names };
  throw new DataError("the file is empty", { source: part.source });
}

/** Only a whole file may turn out to escape its quotes as Spark does. */
export async function surveyCsv(part: CsvPart, text: () => TextPieces, isWhole: boolean): Promise<CsvSurvey> {
  const { source, options } = part;
  const { format, blocks } = open(part, text());
  const settings = settingsOf(options);
  let columns: CsvColumn[] | undefined;
  let separator = ",";
  try {
    for await (const block of blocks) {
      columns ??= columnNames(block.names).map((name) => new CsvColumn(name, undefined, settings, source));
      for (const [c, column] of columns.entries()) column.infer(block.cells[c], block.lines);
      separator = block.separator;
    }
  } catch (error) {
    if (!(error instanceof DataError && isWhole && format.fallback())) throw error;
    const second = surveyCsv({ ...part, options: { ...options, escape: "\\" } }, text, false);
    return { ...(await second.catch(() => Promise.reject(error))), escape: "\\" };
  }
  const summaries = new Map(columns?.map((column) => [column.name, column.summary()]));
  return { source, separator, columns: summaries, warnings: format.finish().warnings };
}

/** Every column's type, in the order of the first part. Columns are matched by name. */
export function joinCsvSurveys(surveys: readonly CsvSurvey[], textCols: readonly string[]): Map<string, CsvVerdict> {
  const names = new Set(surveys.flatMap((survey) => [...survey.columns.keys()]));
  const columns = [...names].map((name) => {
    const column = new CsvColumn(
      name,
      textCols.includes(name) ? "string" : undefined,
      settingsOf({}),
      surveys[0].source,
    );
    for (const survey of surveys) {
      const summary = survey.columns.get(name);
      if (summary) column.merge(summary);
    }
    return column;
  });
  const marks = fileMarks(columns, surveys[0]?.separator ?? ",");
  const verdictOf = (column: CsvColumn): CsvVerdict => {
    try {
      const { source } = surveys.find((survey) => !survey.columns.has(column.name)) ?? {};
      if (source) throw new DataError(`there is no column ${quoted(column.name)}, which other files have`, { source });
      const warning = column.finish(marks);
      return { type: column.type, decimal: column.mark, warning };
    } catch (error) {
      if (error instanceof DataError) return { type: "string", error };
      throw error;
    }
  };
  return new Map(columns.map((column) => [column.name, verdictOf(column)]));
}

/** The given columns of a part, a block at a time. Those in `constants` have one value in all its rows. */
export async function* convertCsv(
  part: CsvPart,
  text: TextPieces,
  types: ReadonlyMap<string, CsvType>,
  constants: ReadonlyMap<string, unknown>,
): AsyncIterable<Table> {
  const converters = [...types].map(
    ([name, { type, decimal }]) => new CsvColumn(name, type, settingsOf({ decimal }), part.source),
  );
  for await (const { names, cells, lines, numRows } of open(part, text).blocks) {
    const cellsOf = new Map(columnNames(names).map((name, c) => [name, cells[c]]));
    const columnOf = (converter: CsvColumn): Column =>
      constants.has(converter.name)
        ? buildColumn(converter.name, new Array(numRows).fill(constants.get(converter.name)), { type: converter.type })
        : converter.convert(cellsOf.get(converter.name) ?? new Array(numRows).fill(null), lines);
    yield new Table({
      columns: new Map(converters.map((own) => [own.name, columnOf(own)])),
      partitionSizes: [numRows],
    });
  }
}
