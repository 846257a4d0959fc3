import { createReadStream, statSync } from "node:fs";
import { DataError, described, encodeUtf8 } from "@leveret/runtime/internal";
import { attempt, FileError, filePieces, isPlainText, type Pieces, textBytes } from "@leveret/runtime/internal-node";
import type { Batch } from "../examples/batch.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import {
  type DataReader,
  type DataSource,
  openData,
  REPLAY_BUDGET_BYTES,
  type ReadRequest,
} from "../training/data-source.js";
import { passOfCaches, passWithCache } from "./cached-pass.js";
import { parseCsvStream } from "./csv-stream.js";
import { FileChunker } from "./file-chunker.js";
import { InputHead } from "./input-head.js";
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

/**
 * Examples in a file or a stream, gzipped or not, for `fit` and `test`. They are read as they are needed.
 * So it is `fit` or `test` that rejects, with a `FileError`, if the file cannot be read.
 */
export function readExamples(input: ExampleInput, options: ReadExamplesOptions = {}): DataSource {
  if (typeof input !== "string" && !(Symbol.asyncIterator in Object(input)))
    throw new DataError(`expected a file's path or a stream, got ${described(input)}`);
  return { [openData]: (request) => new ExampleReader(input, options, request) };
}

interface Caches {
  readonly caches: readonly string[];
}

/** The examples in caches, one after the other, without the data that they were made from. */
export function readCachedExamples(paths: readonly string[]): DataSource {
  return { [openData]: (request) => new ExampleReader({ caches: paths }, { name: paths.join(" + ") }, request) };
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
  readonly #head = new InputHead();
  readonly head = this.#head.text;
  readonly #input: ExampleInput | Caches;
  readonly #options: ReadExamplesOptions;
  readonly #request: ReadRequest;
  /** Set for a regular file. */
  readonly #size: number | undefined;
  readonly #part: FilePart | undefined;
  #replayBuffer: ReplayBuffer | undefined;

  constructor(input: ExampleInput | Caches, options: ReadExamplesOptions, request: ReadRequest, part?: FilePart) {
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
    const request = this.#request;
    const input = this.#input;
    const onFraction = (fraction: number): void => {
      this.fraction = fraction;
    };
    if (typeof input === "object" && "caches" in input) return passOfCaches(input.caches, request, onFraction);
    const file = this.#size === undefined ? undefined : (input as string);
    // Not VW's name, since neither program reads the other's caches.
    const cache = this.#options.cacheFile ?? (request.cache && file ? `${file}.leveret-cache` : undefined);
    const parse = (format: InputFormat): AsyncIterable<Batch> => this.#parse(input, format);
    if (cache === undefined) return parse(request.format);
    return passWithCache({ cache, file, encoding: this.#options.encoding, parse }, request, onFraction);
  }

  #parse(input: ExampleInput, format: InputFormat): AsyncIterable<Batch> {
    const part = this.#part;
    const size = part ? part.end - part.start : this.#size;
    let read = 0;
    const onRead = (bytes: number): void => {
      read += bytes;
      this.fraction = Math.min(1, read / (size as number));
    };
    const { encoding } = this.#options;
    const path = input as string;
    const isPlain = part || (size && format.syntax !== "csv" && isPlainText(path, encoding));
    if (isPlain) this.#head.path = path;
    if (part) return parseStream(new FileChunker(path, onRead, part.start, part.end), format, size, part.hasSpareCore);
    if (isPlain) return parseStream(new FileChunker(path, onRead), format, size);
    const raw = size === undefined ? streamPieces(input, this.name) : filePieces(path, onRead);
    const text = this.#head.keepFrom(textBytes(raw, this.name, encoding));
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
