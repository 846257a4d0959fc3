import { createReadStream } from "node:fs";
import { loadStage, Transformer } from "@leveret/pipeline";
import { countKnownFeatures, type FeatureCounts } from "@leveret/pipeline/internal";
import { DataError } from "@leveret/runtime/internal";
import { type CsvSurvey, surveyCsv } from "@leveret/table/internal";
import { BatchReader } from "../arrow/batch-reader.js";
import { framesIn } from "../protocol/frames.js";
import type { SpooledPart, Survey } from "../protocol/messages.js";
import type { ArrowSource, CsvSourcePart } from "../protocol/table-source.js";
import { csvText, partitionTable } from "./partition-table.js";

export async function surveyPartition(
  work: Survey,
  parts: readonly SpooledPart[],
  onWarning: (message: string) => void,
): Promise<unknown> {
  if (work.kind === "csvTypes") return surveyParts(work.parts, parts, onWarning);
  if (work.kind === "textPlaces") return findTextPlaces(work.source, parts[0].path);
  const [stage, rows] = [loadStage(work.stage, Transformer), partitionTable(work.source, parts)];
  if (work.kind === "aggregate") return stage.transform(await rows.collect(), { onWarning }).toRows();
  const counts: FeatureCounts[] = [];
  for await (const chunk of rows) counts.push(countKnownFeatures(stage, chunk));
  return counts;
}

async function surveyParts(
  all: readonly CsvSourcePart[],
  own: readonly SpooledPart[],
  warn: (message: string) => void,
): Promise<[number, CsvSurvey][]> {
  const surveys: [number, CsvSurvey][] = [];
  for (const { id, path } of own) {
    await checkEncoding(path, all[id].source, warn);
    surveys.push([id, await surveyCsv(all[id], () => csvText(path), all[id].isWhole)]);
  }
  return surveys;
}

/** Hadoop has already put U+FFFD in place of any bytes that are not UTF-8. */
async function checkEncoding(path: string, source: string, warn: (message: string) => void): Promise<void> {
  const fix = "name its encoding, as in --read_option encoding=";
  for await (const piece of createReadStream(path) as AsyncIterable<Buffer>) {
    if (!piece.includes("\ufffd")) continue;
    if (piece.includes(0)) throw new DataError(`the file seems to be UTF-16; ${fix}UTF-16`, { source });
    return warn(`${source} has bytes that are not UTF-8, and they are read as U+FFFD; ${fix}ISO-8859-1`);
  }
}

function findTextPlaces(source: ArrowSource, path: string): [string, string[]][] {
  const reader = new BatchReader(source);
  for (const message of framesIn(path)) {
    const batches = reader.decode(message);
    for (const [name, { stored, type }] of reader.columns) {
      const batch = batches.get(name);
      if (batch && stored.needsValues(type)) stored.infer(type, batch.slice(0, batch.length));
    }
  }
  return [...reader.columns].map(([name, { stored }]) => [name, stored.textPlaces]);
}
