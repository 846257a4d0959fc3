import { folderConstant, withTypedConstants } from "@leveret/table/internal-node";
import { NANOSECONDS, type SparkField } from "../../protocol/spark-types.js";
import { schemaOf, sourceColumn } from "../../protocol/stored-types.js";
import type { ArrowSource } from "../../protocol/table-source.js";
import { runSurvey } from "../jobs.js";
import type { TableReader } from "./table-reader.js";

interface ParquetLayout {
  /** The columns of timestamps in nanoseconds. */
  readonly nanoseconds: readonly string[];
  /** The distinct names of the partitions' folders. */
  readonly folders: readonly string[];
}

/** Spark decodes the files. The values get the types that `readParquet` would give them. */
export const readParquet: TableReader = async ({ connection, hooks, paths, options, partitions, textCols, select }) => {
  const { python } = connection;
  const request = { paths, partitions, format: "parquet", options, typed: false };
  const stored = await python.ask<SparkField[]>("read_frame", request, hooks.signal);
  const { nanoseconds, folders } = await python.ask<ParquetLayout>("parquet_layout", {});
  const constants = folders.map((folder) => ({
    path: folder,
    constants: new Map([folderConstant(folder) ?? ["", null]]),
  }));
  const { constantTypes } = withTypedConstants(constants);
  const numbers = [...constantTypes.keys()].filter(
    (name) => constantTypes.get(name) === "number" && !textCols.includes(name),
  );
  const all = stored.map(({ name, type }) => ({
    name,
    type: nanoseconds.includes(name) ? NANOSECONDS : numbers.includes(name) ? "double" : type,
  }));
  const send = async (fields: readonly SparkField[], textPlaces: ArrowSource["textPlaces"]): Promise<ArrowSource> => {
    const hasLargeTypes = await python.ask<boolean>("send_arrow", { columns: fields.map(({ name }) => name), numbers });
    return { format: "arrow", origin: "files", fields, hasLargeTypes, textPlaces };
  };

  const textPlaces = new Map(textCols.map((name) => [name, [""]]));
  const whole: ArrowSource = { format: "arrow", origin: "files", fields: all, hasLargeTypes: false, textPlaces };
  const wanted = new Set(select(schemaOf(whole)));
  const fields = all.filter(({ name }) => wanted.has(name));
  // One integer beyond 2^53 makes text of its whole column, so every partition must know of it.
  const undecided = fields.filter((field) => {
    const { stored, type } = sourceColumn(whole, field);
    return stored.needsValues(type);
  });
  if (undecided.length > 0) {
    const work = { kind: "textPlaces", source: await send(undecided, textPlaces) } as const;
    for (const [name, places] of (await runSurvey<[string, string[]][]>(connection, work, hooks)).flat()) {
      textPlaces.set(name, [...new Set([...(textPlaces.get(name) ?? []), ...places])]);
    }
  }
  return send(fields, textPlaces);
};
