import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { unescape as unescapePercents } from "node:querystring";
import { DataError } from "@leveret/runtime/internal";
import { attempt } from "@leveret/runtime/internal-node";
import { plainNumber } from "../../formats/text/number-text.js";
import type { ParquetDataSet } from "./data-set.js";
import { DELTA_LOG, deltaDataSet } from "./delta-log.js";

interface Part {
  readonly path: string;
  readonly constants: ReadonlyMap<string, string | null>;
}

const HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";
const MAX_DEPTH = 32;

/** The file itself, a Delta Lake table's current files or, for a folder as Spark writes it, its files in order of name. */
export async function parquetDataSet(path: string, dateOnly: boolean): Promise<ParquetDataSet> {
  if (existsSync(join(path, DELTA_LOG))) return deltaDataSet(path, dateOnly);
  if (isFolder(path)) {
    for (let inner = resolve(path); basename(inner).includes("="); inner = dirname(inner))
      refuseLoggedTable(dirname(inner));
  }
  const found = partsUnder(path, new Map(), 0);
  if (found.length === 0) throw new DataError("the folder holds no Parquet files", { source: path });
  return withTypedConstants(found);
}

/** Types the values that folders such as `zip=02134` give their files' rows. */
export function withTypedConstants(found: readonly Part[]): ParquetDataSet {
  const constantTypes = typesOfConstants(found);
  const parts = found.map((part) => {
    const typed = [...part.constants].map(
      ([name, text]) => [name, text !== null && constantTypes.get(name) === "number" ? Number(text) : text] as const,
    );
    return { path: part.path, constants: new Map(typed) };
  });
  return { parts, constantTypes };
}

function isFolder(path: string): boolean {
  return attempt("read", path, () => statSync(path)).isDirectory();
}

/** The folder of such a table keeps the files of deleted rows, and only its log tells which they are. */
function refuseLoggedTable(folder: string): void {
  if (existsSync(join(folder, DELTA_LOG))) {
    throw new DataError("this is a Delta Lake table; read exactly this folder, so that its log is used", {
      source: folder,
    });
  }
  const metadata = join(folder, "metadata");
  const isIceberg =
    existsSync(metadata) && isFolder(metadata) && readdirSync(metadata).some((name) => name.endsWith(".metadata.json"));
  const format = isIceberg ? "Iceberg" : existsSync(join(folder, ".hoodie")) ? "Hudi" : undefined;
  if (format) throw new DataError(`this is an Apache ${format} table; export it as plain Parquet`, { source: folder });
}

function partsUnder(path: string, constants: Part["constants"], depth: number): Part[] {
  if (!isFolder(path)) return [{ path, constants }];
  if (depth > MAX_DEPTH) throw new DataError(`folders are nested over ${MAX_DEPTH} deep`, { source: path });
  refuseLoggedTable(path);
  const entries = attempt("read", path, () => readdirSync(path, { withFileTypes: true }));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const constant = entry.isFile() ? undefined : folderConstant(entry.name);
      // Spark's own files, such as _SUCCESS and checksums, start with one of these.
      if (!constant && /^[._]/.test(entry.name)) return [];
      const own = new Map(constants);
      if (constant) own.set(...constant);
      return partsUnder(join(path, entry.name), own, depth + 1);
    });
}

/** The column and the text in the name of a partition's folder. */
export function folderConstant(folder: string): [name: string, text: string | null] | undefined {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
  return name === undefined
    ? undefined
    : [unescapePercents(name), value === HIVE_NULL ? null : unescapePercents(value)];
}

/** Each column that folders give, which holds numbers if every folder's value reads back as written. */
function typesOfConstants(parts: readonly Part[]): Map<string, "number" | "string"> {
  const types = new Map<string, "number" | "string">();
  for (const [name, value] of parts.flatMap(({ constants }) => [...constants])) {
    const isNumber = value === null || String(plainNumber(value)) === value.replace(/\.0$/, "");
    types.set(name, isNumber && types.get(name) !== "string" ? "number" : "string");
  }
  return types;
}
