import { createReadStream, statSync } from "node:fs";
import { DataError, described, encodeUtf8 } from "@leveret/runtime/internal";
import { attempt, FileError, filePieces, isPlainText, type Pieces, textBytes } from "@leveret/runtime/internal-node";
import type { Batch } from "../examples/batch.js";
import {
  type DataReader,
  type DataSource,
  openData,
  REPLAY_BUDGET_BYTES,
  type ReadRequest,
} from "../training/data-source.js";
import { cacheOrigin, inspectCache, readCache, writingCache } from "./cache-file.js";
import { parseCsvStream } from "./csv-stream.js";
import { FileChunker } from "./file-chunker.js";
import { parseStream } from "./parse-stream.js";
import { ReplayBuffer } from "./replay-buffer.js";
import { StreamChunker } from "./stream-chunker.js";

export interface ReadExamplesOptions {
  /** For text that is neither UTF-8 nor marked as UTF-16, such as "latin1". */
  readonly encoding?: string;
  /** Keeps the parsed data here for later runs. The `cache` option keeps it beside the file. */
  readonly cacheFile?: string;
  /** What messages call a stream. */
  readonly name?: string;
}

/** A path, or a stream of bytes or text such as `process.stdin`. */
export type ExampleInput = string | AsyncIterable<Uint8Array | string>;

/** Examples in a file or a stream, gzipped or not, for `fit` and `test`. They are read as they are needed. */
export function readExamples(input: ExampleInput, options: ReadExamplesOptions = {}): DataSource {
  if (typeof input !== "string" && !(Symbol.asyncIterator in Object(input)))
    throw new DataError(`expected a file's path or a stream, got ${described(input)}`);
  return { [openData]: (request) => new ExampleReader(input, options, request) };
}

/** The examples in a cache, without the data that it was made from. */
export function readCachedExamples(cacheFile: string, encoding?: string): DataSource {
  return { [openData]: (request) => new ExampleReader(undefined, { cacheFile, encoding, name: cacheFile }, request) };
}

/** Whole examples of a plain file, for one of several learners. */
export interface FilePart {
  readonly start: number;
  readonly end: number;
  /** Its share of the memory in which later passes keep parsed data. */
  readonly budget: number;
  /** Whether a second thread may help to parse it. */
  readonly hasSpareCore: boolean;
}

/** No cache is kept of a part. */
export function readFilePart(path: string, part: FilePart, name?: string): DataSource {
  return { [openData]: (request) => new ExampleReader(path, { name }, { ...request, cache: false }, part) };
}

class ExampleReader implements DataReader {
  readonly name: string;
  fraction: number | undefined = undefined;
  readonly #input: ExampleInput | undefined;
  readonly #options: ReadExamplesOptions;
  readonly #request: ReadRequest;
  /** Set for a regular file. */
  readonly #size: number | undefined;
  readonly #part: FilePart | undefined;
  #replayBuffer: ReplayBuffer | undefined;

  constructor(input: ExampleInput | undefined, options: ReadExamplesOptions, request: ReadRequest, part?: FilePart) {
    this.#part = part;
    this.name = options.name ?? (typeof input === "string" ? input : "the stream");
    this.#input = input;
    this.#options = options;
    this.#request = request;
    const file = typeof input === "string" ? attempt("read", input, () => statSync(input)) : undefined;
    this.#size = file?.isFile() ? file.size : undefined;
  }

  async *pass(): AsyncIterable<Batch> {
    if (this.#replayBuffer) {
      let count = 0;
      for (const batch of this.#replayBuffer.replay()) {
        this.fraction = ++count / this.#replayBuffer.length;
        yield batch;
      }
      return;
    }
    this.#replayBuffer = this.#request.replay ? new ReplayBuffer(this.#part?.budget ?? REPLAY_BUDGET_BYTES) : undefined;
    for await (const batch of this.#firstPass()) {
      this.#replayBuffer?.add(batch);
      yield batch;
    }
  }

  #firstPass(): Iterable<Batch> | AsyncIterable<Batch> {
    const { format, cache, rebuildCache, advise } = this.#request;
    const input = this.#input;
    const file = this.#size === undefined ? undefined : (input as string);
    // Not VW's name, since neither program reads the other's caches.
    const path = this.#options.cacheFile ?? (cache && file ? `${file}.leveret-cache` : undefined);
    if (path === undefined) return this.#parse(input as ExampleInput);

    const wanted = cacheOrigin(format, this.#options.encoding, file);
    const found = inspectCache(path);
    const hasSameOptions = typeof found === "object" && found.parsing === wanted.parsing;
    const fromCache = (): Iterable<Batch> =>
      readCache(path, (fraction) => {
        this.fraction = fraction;
      });
    if (input === undefined) {
      if (hasSameOptions) return fromCache();
      const cause =
        typeof found === "object"
          ? "was built with other feature options"
          : "is missing, or is not one that Leveret wrote";
      throw new DataError(`the cache ${cause}; give the data too, to build it anew`, { source: path });
    }
    if (hasSameOptions && file && found.data === wanted.data && !rebuildCache && !format.rules.names)
      return fromCache();
    if (found !== "foreign" || rebuildCache) return writingCache(this.#parse(input), path, wanted);
    advise("foreign-cache", `${path} is not a Leveret cache, so it is neither used nor replaced; -k replaces it`);
    return this.#parse(input);
  }

  #parse(input: ExampleInput): AsyncIterable<Batch> {
    const part = this.#part;
    const size = part ? part.end - part.start : this.#size;
    let read = 0;
    const onRead = (bytes: number): void => {
      read += bytes;
      this.fraction = Math.min(1, read / (size as number));
    };
    const { encoding } = this.#options;
    const { format } = this.#request;
    const path = input as string;
    if (part) return parseStream(new FileChunker(path, onRead, part.start, part.end), format, size, part.hasSpareCore);
    if (size && format.syntax !== "csv" && isPlainText(path, encoding))
      return parseStream(new FileChunker(path, onRead), format, size);
    const raw = size === undefined ? streamPieces(input, this.name) : filePieces(path, onRead);
    const text = textBytes(raw, this.name, encoding);
    return format.syntax === "csv"
      ? parseCsvStream(text, format, size)
      : parseStream(new StreamChunker(text), format, size);
  }

  close(): void {
    this.#replayBuffer?.close();
  }
}

export async function* streamPieces(input: ExampleInput, name: string): Pieces {
  try {
    for await (const piece of typeof input === "string" ? createReadStream(input) : input) {
      if (typeof piece !== "string" && !ArrayBuffer.isView(piece))
        throw new DataError(`expected bytes or text, got ${described(piece)}; give rows straight to fit`, {
          source: name,
        });
      yield typeof piece === "string" ? encodeUtf8(piece) : (piece as Uint8Array);
    }
  } catch (error) {
    throw error instanceof DataError ? error : new FileError("read", name, error);
  }
}
