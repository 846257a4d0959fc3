import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { unescape as unescapePercents } from "node:querystring";
import { DataError } from "@leveret/runtime/internal";
import { attempt } from "@leveret/runtime/internal-node";
import { plainNumber } from "../formats/text/number-text.js";

/** One file of a data set, with the values that the `name=value` folders above it give to all of its rows. */
export interface ParquetPart {
  readonly path: string;
  readonly constants: ReadonlyMap<string, string | null>;
}

const HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";
const MAX_DEPTH = 32;

/** The file itself or, for a folder as Spark writes it, its data files in order of name. */
export function parquetParts(path: string): ParquetPart[] {
  const parts = partsUnder(path, new Map(), 0);
  if (parts.length === 0) throw new DataError("the folder holds no Parquet files", { source: path });
  return parts;
}

function partsUnder(path: string, constants: ParquetPart["constants"], depth: number): ParquetPart[] {
  if (!attempt("read", path, () => statSync(path)).isDirectory()) return [{ path, constants }];
  if (depth > MAX_DEPTH) throw new DataError(`folders are nested over ${MAX_DEPTH} deep`, { source: path });
  const entries = attempt("read", path, () => readdirSync(path, { withFileTypes: true }));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const [, name, value] = (!entry.isFile() && /^([^=]+)=(.*)$/s.exec(entry.name)) || [];
      // Spark's own files, such as _SUCCESS and checksums, start with one of these.
      if (name === undefined && /^[._]/.test(entry.name)) return [];
      const own = new Map(constants);
      if (name !== undefined) own.set(unescapePercents(name), value === HIVE_NULL ? null : unescapePercents(value));
      return partsUnder(join(path, entry.name), own, depth + 1);
    });
}

/** Each column that folders give, which holds numbers if every folder's value reads back as written. */
export function constantTypes(parts: readonly ParquetPart[]): Map<string, "number" | "string"> {
  const types = new Map<string, "number" | "string">();
  for (const [name, value] of parts.flatMap(({ constants }) => [...constants])) {
    const isNumber = value === null || String(plainNumber(value)) === value.replace(/\.0$/, "");
    types.set(name, isNumber && types.get(name) !== "string" ? "number" : "string");
  }
  return types;
}
