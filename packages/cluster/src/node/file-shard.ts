import { statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type DataSource, type Engine, REPLAY_BUDGET_BYTES, withSyncPoints } from "@leveret/learner/internal";
import { type ExampleInput, readFilePart, streamPieces } from "@leveret/learner/internal-node";
import { OptionError } from "@leveret/runtime/internal";
import { AtomicFile, attempt, isPlainText, textBytes } from "@leveret/runtime/internal-node";
import { type ByteRange, countLines, splitFile } from "./split-file.js";

/** Text in UTF-8, which can be read from any place. */
export interface PlainFile extends ByteRange {
  readonly path: string;
  /** For messages. */
  readonly name: string;
}

/** One learner's part of a file. */
export interface FileShard extends PlainFile {
  readonly syncsPerPass: number;
  /** How many learners share this process's memory for parsed data. */
  readonly learnersInProcess: number;
  readonly hasSpareCore: boolean;
}

/** Whether a blank line, and not the end of a line, ends an example. */
export const readsParagraphs = ({ task, format }: Engine): boolean => task.multiline && format.syntax === "text";

/** Gives `use` the input as a plain file. A stream, or a file that is gzipped or in another encoding, is copied to one. */
export async function withPlainFile<Result>(
  input: ExampleInput,
  { name = typeof input === "string" ? input : "the stream", encoding }: { name?: string; encoding?: string },
  use: (file: PlainFile) => Promise<Result>,
): Promise<Result> {
  if (typeof input === "string") {
    const file = attempt("read", input, () => statSync(input));
    if (file.isFile() && isPlainText(input, encoding)) return use({ path: input, name, start: 0, end: file.size });
  }
  // An uncommitted file is removed even if a signal ends the command.
  const copy = new AtomicFile(join(tmpdir(), `leveret-${crypto.randomUUID()}`), 0o600);
  try {
    for await (const piece of textBytes(streamPieces(input, name), name, encoding)) copy.write(piece);
    return await use({ path: copy.tempPath, name, start: 0, end: statSync(copy.tempPath).size });
  } finally {
    copy.discard();
  }
}

export function requireSplittable({ format }: Engine): void {
  if (format.syntax !== "csv") return;
  throw new OptionError("--csv cannot be cut into shards, since a quoted cell may span lines; use a pipeline's table");
}

/** Up to `count` ranges of whole examples. None is empty, unless the file is. */
export function splitIntoShards(engine: Engine, file: PlainFile, count: number): PlainFile[] {
  requireSplittable(engine);
  return splitFile(file.path, file, count, readsParagraphs(engine))
    .filter(({ start, end }, rank) => start < end || rank === 0)
    .map((range) => ({ ...file, ...range }));
}

export function readShard(engine: Engine, shard: FileShard): DataSource {
  requireSplittable(engine);
  const { path, name, hasSpareCore } = shard;
  const segments = splitFile(path, shard, shard.syncsPerPass + 1, readsParagraphs(engine));
  const budget = REPLAY_BUDGET_BYTES / shard.learnersInProcess / segments.length;
  let linesBefore: number | undefined;
  return withSyncPoints(
    segments.map((segment) => readFilePart(path, { ...segment, budget, hasSpareCore }, name)),
    () => (linesBefore ??= countLines(path, shard.start)),
  );
}
