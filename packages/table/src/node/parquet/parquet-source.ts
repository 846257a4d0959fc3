import { DataError, located, quoted } from "@leveret/runtime/internal";
import { buildColumn } from "../../columns/build-column.js";
import type { Column } from "../../columns/column.js";
import type { Field } from "../../columns/field.js";
import { isMissing } from "../../columns/row.js";
import { StoredColumn, type StoredType } from "../../formats/columnar/stored-column.js";
import { PANDAS_INDEX, Schema } from "../../table/schema.js";
import type { ParquetPart } from "./data-set.js";
import { ParquetFile } from "./parquet-file.js";
import { parquetDataSet } from "./parquet-parts.js";

export interface RowGroup extends ParquetPart {
  readonly file: ParquetFile;
  readonly index: number;
  readonly numRows: number;
}

export interface ParquetSource {
  /** The same for every row group. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Those that have rows. */
  readonly rowGroups: readonly RowGroup[];
  readonly warnings: readonly string[];
  /** Passes one column of a row group to `take`, in parts of up to `partRows`. */
  read(group: RowGroup, name: string, partRows: number, take: (part: Column) => void): Promise<void>;
}

interface Choices {
  readonly columns: readonly string[] | undefined;
  readonly dateOnly: boolean;
  readonly pandasIndex: boolean;
}

/** Opens a file or folder, and gives each column one type. That reads a column's values only where they decide it. */
export async function openParquet(source: string, choices: Choices, signal?: AbortSignal): Promise<ParquetSource> {
  const { parts, constantTypes, columns: stated } = await parquetDataSet(source, choices.dateOnly);
  const files: ParquetFile[] = [];
  for (const { path } of parts) {
    signal?.throwIfAborted();
    files.push(await ParquetFile.open(path, choices.dateOnly));
  }
  const isWanted = (name: string) => choices.pandasIndex || !PANDAS_INDEX.test(name) || choices.columns?.includes(name);
  const namesOf = (file: ParquetFile) => [...file.columns.keys()].filter(isWanted);
  const all = stated ? [...stated.keys()].filter(isWanted) : [...namesOf(files[0]), ...constantTypes.keys()];
  if (!stated) checkSameColumns(files, namesOf);
  const known = new Schema(all.map((name) => [name, { type: "object" }]));
  const rowGroups = files.flatMap((file, f) =>
    file.rowGroupSizes.flatMap((numRows, index) => (numRows > 0 ? [{ ...parts[f], file, index, numRows }] : [])),
  );

  const fields = new Map<string, Field>();
  const stored = new Map<string, StoredColumn>();
  for (const name of choices.columns ?? all) {
    known.field(name);
    const column = new StoredColumn(name);
    const holders = constantTypes.has(name) ? [] : files.filter((file) => file.columns.has(name));
    const type = constantTypes.get(name) ?? stated?.get(name) ?? "number";
    fields.set(name, holders.length > 0 ? await inferField(column, holders, signal) : { type });
    if (holders.length > 0) stored.set(name, column);
  }

  async function read(group: RowGroup, name: string, partRows: number, take: (part: Column) => void): Promise<void> {
    const [field, column, own] = [fields.get(name) as Field, stored.get(name), group.file.columns.get(name)];
    const inParts = (partAt: (start: number, end: number) => Column): void => {
      for (let at = 0; at < group.numRows; at += partRows) take(partAt(at, Math.min(at + partRows, group.numRows)));
    };
    if (!column || !own) {
      return inParts((start, end) => buildColumn(name, new Array(end - start).fill(group.constants.get(name)), field));
    }
    const convert = column.converter(own.type, field);
    await group.file.read(name, group.index, (values) =>
      inParts((start, end) => convert((values as unknown[]).slice(start, end))),
    );
  }
  const warnings = [...stored.values()].flatMap((column) =>
    column.warnings.map((text) => located(text, source, undefined)),
  );
  return { fields, rowGroups, warnings, read };
}

function checkSameColumns(files: readonly ParquetFile[], namesOf: (file: ParquetFile) => string[]): void {
  const expected = new Set(namesOf(files[0]));
  for (const file of files) {
    const odd =
      namesOf(file).find((name) => !expected.has(name)) ?? [...expected].find((name) => !file.columns.has(name));
    if (odd === undefined) continue;
    throw new DataError(`its columns differ from those of ${files[0].path}, in ${quoted(odd)}`, { source: file.path });
  }
}

async function inferField(column: StoredColumn, files: readonly ParquetFile[], signal?: AbortSignal): Promise<Field> {
  const { name } = column;
  const typeIn = (file: ParquetFile) => file.columns.get(name)?.type as StoredType;
  /** Shows the file's row groups to `isEnough` until it says so, and tells whether it did. */
  const scan = async (file: ParquetFile, isEnough: (values: ArrayLike<unknown>) => boolean): Promise<boolean> => {
    for (const [group, size] of file.rowGroupSizes.entries()) {
      signal?.throwIfAborted();
      if (size > 0 && (await file.read(name, group, isEnough))) return true;
    }
    return false;
  };
  for (const file of files.filter((own) => column.needsValues(typeIn(own)))) {
    const type = typeIn(file);
    if (!column.needsValues(type)) continue;
    await scan(file, (values) => {
      column.infer(type, values);
      return !column.needsValues(type);
    });
  }
  const fieldIn = (file: ParquetFile) => column.field(typeIn(file)) as Field;
  const first = fieldIn(files[0]);
  if (files.every((file) => fieldIn(file).type === first.type)) return first;

  // A writer has to guess the type of a column that holds only nulls.
  const filled: ParquetFile[] = [];
  for (const file of files)
    if (await scan(file, (values) => !Array.prototype.every.call(values, isMissing))) filled.push(file);
  const decisive = filled.find((file) => typeIn(file).kind !== "decimal") ?? filled[0] ?? files[0];
  const field = fieldIn(decisive);
  // Whole numbers can join a column of text without loss.
  const odd = filled.find(
    (file) => fieldIn(file).type !== field.type && !(field.type === "string" && typeIn(file).kind === "decimal"),
  );
  if (!odd) return field;
  const cause = `column ${quoted(name)} has type ${fieldIn(odd).type}, and type ${field.type} in ${decisive.path}`;
  throw new DataError(`${cause}; leave it out with columns, or write the files again with one type`, {
    source: odd.path,
  });
}
