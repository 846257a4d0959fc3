// Spark only cuts CSV files into runs of lines. Leveret's own reader parses and types them, as `readCsv` would.
import { Readable } from "node:stream";
import { Schema } from "@leveret/pipeline";
import { DataError } from "@leveret/runtime/internal";
import {
  type CsvHead,
  type CsvOptions,
  type CsvSurvey,
  type CsvType,
  type CsvVerdict,
  joinCsvSurveys,
  readCsvHead,
  withNewlines,
} from "@leveret/table/internal";
import { folderConstant, withTypedConstants } from "@leveret/table/internal-node";
import type { SparkField } from "../../protocol/spark-types.js";
import type { CsvSourcePart } from "../../protocol/table-source.js";
import { runSurvey } from "../jobs.js";
import { ownCsvOptions } from "./csv-options.js";
import { inLowerCase, SPARK_CSV_DEFAULTS, type TableReader, type TableRequest } from "./table-reader.js";

/** One of Hadoop's input splits. */
interface Split {
  readonly path: string;
  readonly start: number;
  readonly isWhole: boolean;
  readonly folders: readonly string[];
}

interface Surveyed {
  readonly parts: readonly CsvSourcePart[];
  readonly surveys: readonly CsvSurvey[];
  readonly constantTypes: ReadonlyMap<string, string>;
}

export const readCsv: TableReader = async (request) => {
  const options = ownCsvOptions(request.options);
  const { parts, surveys, constantTypes } = await (options ? surveyFiles(request, options) : surveyCells(request));
  if (surveys.length === 0) throw new DataError("the files are empty");
  const verdicts = joinCsvSurveys(surveys, request.textCols);
  for (const [name, type] of constantTypes) verdicts.set(name, { type: type as CsvType["type"] });
  const wanted = new Set(select(request, verdicts));
  const used = [...verdicts].filter(([name]) => wanted.has(name));
  for (const [, { error }] of used) if (error) throw error;
  const warnings = [
    ...(surveys.find((own) => own.warnings.length > 0)?.warnings ?? []),
    ...used.map(([, own]) => own.warning),
  ];
  for (const warning of warnings) if (warning) request.hooks.warn(warning);
  return { format: "csv", parts, types: new Map(used.map(([name, { type, decimal }]) => [name, { type, decimal }])) };
};

/** A stage may refuse a column only because it could not be typed, and that is then the better message. */
function select(request: TableRequest, verdicts: ReadonlyMap<string, CsvVerdict>): readonly string[] {
  try {
    return request.select(new Schema([...verdicts].map(([name, { type }]) => [name, { type }])));
  } catch (error) {
    const named = [...verdicts].find(
      ([name, own]) => own.error && (error as Error).message.includes(`"${name}" has type`),
    );
    throw named?.[1].error ?? error;
  }
}

/**
 * A cut that falls inside a quoted cell leaves a quote open at the end of a part. After that or any other fault the
 * files are read whole, which either works or names the true line.
 */
async function surveyFiles(request: TableRequest, options: CsvOptions, whole = false): Promise<Surveyed> {
  const { connection, paths, partitions, textCols } = request;
  const splits = await connection.python.ask<Split[]>("read_lines", { paths, partitions, whole });
  const constants = splits.map(({ path, folders }) => ({
    path,
    constants: new Map(folders.map((folder) => folderConstant(folder) ?? ["", null])),
  }));
  const typed = withTypedConstants(constants);
  const constantTypes = new Map(
    [...typed.constantTypes].map(([name, type]) => [name, textCols.includes(name) ? "string" : type]),
  );
  try {
    const heads = await readHeads(request, splits, options);
    const parts = splits.map(({ path, start, isWhole }, id): CsvSourcePart => {
      const valueIn = (name: string) =>
        (textCols.includes(name) ? constants : typed.parts)[id].constants.get(name) ?? null;
      return {
        source: start > 0 ? `${path} after byte ${start}` : path,
        options,
        head: start > 0 ? heads.get(path) : undefined,
        isWhole,
        constants: new Map([...constantTypes.keys()].map((name) => [name, valueIn(name)])),
      };
    });
    return { ...(await survey(request, parts)), constantTypes };
  } catch (error) {
    if (!(error instanceof DataError) || splits.every(({ isWhole }) => isWhole)) throw error;
    return surveyFiles(request, options, true);
  }
}

async function readHeads(
  request: TableRequest,
  splits: readonly Split[],
  options: CsvOptions,
): Promise<Map<string, CsvHead>> {
  const ids = [...splits.keys()].filter((id) => splits[id].start === 0 && !splits[id].isWhole);
  const starts = await request.connection.python.ask<string[]>("heads", { ids }, request.hooks.signal);
  const heads = new Map<string, CsvHead>();
  for (const [at, id] of ids.entries()) {
    const source = splits[id].path;
    heads.set(source, await readCsvHead({ source, options }, withNewlines(Readable.from([starts[at]]))));
  }
  return heads;
}

/** For options that only Spark's reader has, it finds the cells, and writes them as plain CSV for Leveret to type. */
async function surveyCells(request: TableRequest): Promise<Surveyed> {
  const { connection, hooks, paths, partitions } = request;
  const options = inLowerCase({ ...SPARK_CSV_DEFAULTS, enforceSchema: false, ...request.options, inferSchema: false });
  // Hadoop cannot find the ends of lines in UTF-16.
  if (/^utf-?16/i.test(options.encoding ?? options.charset ?? "")) options.multiline ??= "true";
  const frame = { paths, partitions, format: "csv", options, typed: false };
  const names = (await connection.python.ask<SparkField[]>("read_frame", frame, hooks.signal)).map(({ name }) => name);
  const parts = Array.from({ length: await connection.python.ask<number>("send_cells", {}) }, (_, id) => ({
    source: `partition ${id}`,
    options: { header: true, trim: options.ignoreleadingwhitespace !== "false" },
    head: { separator: ",", names },
    isWhole: false,
    constants: new Map(),
  }));
  return { ...(await survey(request, parts)), constantTypes: new Map() };
}

async function survey({ connection, hooks }: TableRequest, parts: readonly CsvSourcePart[]) {
  const found = new Map(
    (await runSurvey<[number, CsvSurvey][]>(connection, { kind: "csvTypes", parts }, hooks)).flat(),
  );
  const withEscape = (part: CsvSourcePart, id: number): CsvSourcePart =>
    found.get(id)?.escape ? { ...part, options: { ...part.options, escape: "\\" } } : part;
  return { parts: parts.map(withEscape), surveys: [...found.values()] };
}
