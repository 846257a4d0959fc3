import { convertCsv, TableStream, type TextPieces } from "@leveret/table/internal";
import { streamJsonLines, TextFile } from "@leveret/table/internal-node";
import { BatchReader } from "../arrow/batch-reader.js";
import { framesIn } from "../protocol/frames.js";
import type { SpooledPart } from "../protocol/messages.js";
import { columnsIn, type TableSource } from "../protocol/table-source.js";

const PIECE_BYTES = 2 ** 18;

/** Some columns of a partition that is not empty. */
export function partitionTable(
  source: TableSource,
  parts: readonly SpooledPart[],
  names: readonly string[] = columnsIn(source),
): TableStream {
  if (source.format === "json") {
    return streamJsonLines(parts[0].path, { types: source.types }).map((chunk) => chunk.select(...names));
  }
  if (source.format === "arrow") {
    const reader = new BatchReader(source);
    return new TableStream(function* () {
      for (const message of framesIn(parts[0].path)) yield reader.read(message, names);
    });
  }
  const wanted = new Set(names);
  const types = new Map([...source.types].filter(([name]) => wanted.has(name)));
  return new TableStream(async function* () {
    for (const { id, path } of parts) {
      const part = source.parts[id];
      yield* convertCsv(part, csvText(path), types, part.constants);
    }
  });
}

export const csvText = (path: string): TextPieces => new TextFile(path, undefined, PIECE_BYTES).text();
