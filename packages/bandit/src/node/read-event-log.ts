import { isUtf8 } from "node:buffer";
import { MAX_LINE_BYTES } from "@leveret/learner/internal";
import {
  type ExampleInput,
  type ReadExamplesOptions,
  StreamChunker,
  streamPieces,
} from "@leveret/learner/internal-node";
import { DataError } from "@leveret/runtime/internal";
import { textBytes } from "@leveret/runtime/internal-node";
import type { LogLines } from "../evaluation/evaluate-policies.js";

/**
 * The lines of a log in a file or a stream, gzipped or not, for `evaluatePolicies`. They are read as they are needed.
 * Reading rejects with a `FileError` if the file cannot be read.
 */
export function readEventLog(input: ExampleInput, options: Omit<ReadExamplesOptions, "cacheFile"> = {}): LogLines {
  const name = options.name ?? (typeof input === "string" ? input : "the stream");
  const log = {
    name,
    hasInvalidBytes: false,
    async *[Symbol.asyncIterator]() {
      const chunks = new StreamChunker(textBytes(streamPieces(input, name), name, options.encoding));
      try {
        let count = 0;
        for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) {
          if (chunk === "too long") {
            throw new DataError(`the line is longer than ${MAX_LINE_BYTES} bytes`, { source: name, line: count + 1 });
          }
          const bytes = Buffer.from(chunk.bytes.buffer, chunk.bytes.byteOffset, chunk.length);
          const lines = bytes.toString().split("\n");
          // U+FFFD in the decoded text proves nothing, since a valid log may hold it.
          const rawLines = isUtf8(bytes) ? undefined : bytes.toString("latin1").split("\n");
          chunks.release(chunk);
          if (lines.at(-1) === "") lines.pop();
          count += lines.length;
          for (const [at, line] of lines.entries()) {
            log.hasInvalidBytes = rawLines !== undefined && !isUtf8(Buffer.from(rawLines[at], "latin1"));
            yield line;
          }
        }
      } finally {
        chunks.close();
      }
    },
  };
  return log;
}
