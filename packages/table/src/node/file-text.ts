import { createReadStream, statSync } from "node:fs";
import { DataError, LeveretError, streamDecoder } from "@leveret/runtime/internal";
import { attempt, FileError, textBytes } from "@leveret/runtime/internal-node";
import { type TextPieces, withNewlines } from "../formats/text/text-pieces.js";

/** A file's text, in whatever encoding it marks or is said to have. A gzip file is unpacked. */
export function fileText(path: string, encoding?: string): TextPieces {
  return withNewlines(decoded(path, encoding));
}

async function* decoded(path: string, encoding?: string): AsyncIterable<string> {
  let decode: ReturnType<typeof streamDecoder> | undefined;
  try {
    for await (const bytes of textBytes(createReadStream(path, { highWaterMark: 2 ** 20 }), path, encoding)) {
      decode ??= streamDecoder(bytes, "utf-8", path);
      yield decode(bytes);
    }
  } catch (error) {
    throw error instanceof LeveretError ? error : new FileError("read", path, error);
  }
  if (decode) yield decode();
}

export function checkReplayable(path: string): void {
  const stats = attempt("read", path, () => statSync(path));
  if (stats.isFile() || stats.isDirectory()) return;
  throw new DataError("a stream is read more than once, so it needs a regular file and not a pipe", { source: path });
}
