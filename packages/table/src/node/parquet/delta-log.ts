// A Delta Lake table is the files that its log has added and not removed (PROTOCOL.md in delta-io/delta).
import { readdirSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { unescape as unescapePercents } from "node:querystring";
import { DataError, LeveretError, quoted } from "@leveret/runtime/internal";
import { attempt } from "@leveret/runtime/internal-node";
import type { ColumnType } from "../../columns/field.js";
import { dateText, isLongInteger, timestampText } from "../../formats/columnar/plain-value.js";
import { jsonRecords } from "../../formats/json/json-records.js";
import { TextFile } from "../text-file.js";
import type { FolderValue, ParquetDataSet } from "./data-set.js";
import { ParquetFile } from "./parquet-file.js";

export const DELTA_LOG = "_delta_log";

interface Action {
  add?: { path: string; partitionValues?: Record<string, string | null>; deletionVector?: object | null } | null;
  remove?: { path: string } | null;
  protocol?: { minReaderVersion: number; readerFeatures?: string[] | null } | null;
  metaData?: { schemaString: string; partitionColumns?: string[]; configuration?: Record<string, string> } | null;
}

/** Features that change nothing for this reader, or that it refuses only where a table makes use of them. */
const KNOWN_FEATURES = ["timestampNtz", "vacuumProtocolCheck", "deletionVectors", "columnMapping", "variantType"];
const NUMBER_TYPES = /^(?:byte|short|integer|long|float|double|decimal)/;

/** The table's latest version. */
export async function deltaDataSet(folder: string, dateOnly: boolean): Promise<ParquetDataSet> {
  const refuse = (cause: string) =>
    new DataError(`this Delta Lake table ${cause}; export it as plain Parquet with Spark or deltalake`, {
      source: folder,
    });
  try {
    const { files, protocol, metaData } = await replay(join(folder, DELTA_LOG), refuse);
    if (!protocol || !metaData) throw refuse("has no protocol or schema in its log");
    const unknown = protocol.readerFeatures?.find((feature) => !KNOWN_FEATURES.includes(feature));
    if (unknown) throw refuse(`needs the reader feature ${quoted(unknown)}`);
    if (!(protocol.minReaderVersion <= 3)) throw refuse(`needs reader version ${protocol.minReaderVersion}`);
    if ((metaData.configuration?.["delta.columnMapping.mode"] ?? "none") !== "none")
      throw refuse("uses column mapping");
    if (files.some((file) => file.deletionVector)) throw refuse("uses deletion vectors");

    const fields: { name: string; type: unknown }[] = JSON.parse(metaData.schemaString).fields;
    const columns = new Map(fields.map(({ name, type }) => [name, columnType(type)]));
    const partitions = fields.filter(({ name }) => metaData.partitionColumns?.includes(name));
    for (const { name, type } of partitions) {
      const texts = type === "long" ? files.map((file) => file.partitionValues?.[name] || "0") : [];
      if (texts.some((text) => isLongInteger(BigInt(text)))) columns.set(name, "string");
    }
    const parts = files.map(({ path, partitionValues }) => {
      const own = resolve(folder, unescapePercents(path));
      const inside = relative(folder, own);
      const isOutside = /^[a-z][\w+.-]*:\//i.test(path) || isAbsolute(inside) || inside.split(sep)[0] === "..";
      if (isOutside) throw refuse(`refers to ${quoted(path)}, outside its folder`);
      const constantOf = (name: string, type: unknown) =>
        partitionValue(partitionValues?.[name], type, columns.get(name), dateOnly);
      return { path: own, constants: new Map(partitions.map(({ name, type }) => [name, constantOf(name, type)])) };
    });
    const constantTypes = new Map(partitions.map(({ name }) => [name, columns.get(name) as ColumnType]));
    return { parts, constantTypes, columns };
  } catch (error) {
    if (error instanceof LeveretError) throw error;
    throw new DataError(`the Delta Lake log is damaged (${(error as Error).message})`, { source: folder });
  }
}

/** Applies the last whole checkpoint and each commit after it. */
async function replay(log: string, refuse: (cause: string) => DataError) {
  const names = attempt("read", log, () => readdirSync(log)).sort();
  const checkpoints = new Map<string, string[]>();
  let start: { version: number; names: string[] } = { version: -1, names: [] };
  for (const name of names) {
    const [, version, count = "1"] = /^(\d{20})\.checkpoint(?:\.\d{10}\.(\d{10}))?\.parquet$/.exec(name) ?? [];
    if (!version) continue;
    const own = [...(checkpoints.get(version + count) ?? []), name];
    checkpoints.set(version + count, own);
    if (own.length === Number(count)) start = { version: Number(version), names: own };
  }
  const commits = names.filter((name) => /^\d{20}\.json$/.test(name) && Number.parseInt(name, 10) > start.version);
  const gap = commits.findIndex((name, c) => Number.parseInt(name, 10) !== start.version + 1 + c);
  if (gap >= 0) throw refuse(`lacks version ${start.version + 1 + gap} in its log`);

  const files = new Map<string, NonNullable<Action["add"]>>();
  const latest: Pick<Action, "protocol" | "metaData"> = {};
  const apply = (actions: readonly Action[]): void => {
    // A commit may remove a file and add it again with a deletion vector, in either order.
    for (const { remove } of actions) if (remove) files.delete(unescapePercents(remove.path));
    for (const { add, protocol, metaData } of actions) {
      if (add) files.set(unescapePercents(add.path), add);
      latest.protocol = protocol ?? latest.protocol;
      latest.metaData = metaData ?? latest.metaData;
    }
  };
  for (const name of start.names) apply(await checkpointActions(join(log, name)));
  for (const name of commits) apply(await commitActions(join(log, name)));
  return { files: [...files.values()], ...latest };
}

async function commitActions(path: string): Promise<Action[]> {
  const blocks: Action[][] = [];
  for await (const { records } of jsonRecords(new TextFile(path, undefined, 2 ** 20).text(), path))
    blocks.push(records);
  return blocks.flat();
}

/** A checkpoint's `remove` rows only record files that await deletion. */
async function checkpointActions(path: string): Promise<Action[]> {
  const file = await ParquetFile.open(path, false);
  const blocks: Action[][] = [];
  for (const kind of ["protocol", "metaData", "add"].filter((name) => file.columns.has(name))) {
    for (const [group, size] of file.rowGroupSizes.entries()) {
      if (size > 0)
        blocks.push(await file.read(kind, group, (values) => Array.from(values, (value) => ({ [kind]: value }))));
    }
  }
  return blocks.flat();
}

function columnType(type: unknown): ColumnType {
  if (typeof type !== "string") return (type as { type: string }).type === "array" ? "array" : "object";
  return NUMBER_TYPES.test(type) ? "number" : type === "boolean" ? "boolean" : "string";
}

/** Gives the value that the same cell would have inside a file. A time with no zone is taken as UTC. */
function partitionValue(
  text: string | null | undefined,
  stored: unknown,
  type: ColumnType | undefined,
  dateOnly: boolean,
): FolderValue {
  if (!text) return null;
  if (type !== "string") return type === "boolean" ? text === "true" : Number(text);
  if (stored === "date") return dateText(Date.parse(text), dateOnly);
  if (stored !== "timestamp" && stored !== "timestamp_ntz") return text;
  const [seconds, fraction = ""] = text.replace(" ", "T").replace(/Z$/, "").split(".");
  return timestampText(BigInt(Date.parse(`${seconds}Z`)) * 1_000_000n + BigInt(fraction.padEnd(9, "0")));
}
