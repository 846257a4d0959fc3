// From a file or a stream as people save it to UTF-8 with newlines: each step looks at the first bytes, and passes
// the rest through untouched if there is nothing to do. A piece is good only until the next is asked for.
import { closeSync, openSync, readSync } from "node:fs";
import { concatUint8Arrays } from "typed-array-utils";
import { mayBecomeSignature } from "../binary-formats.js";
import { markedEncoding, streamDecoder } from "../encoding.js";
import { encodeUtf8 } from "../utf8.js";
import { attempt } from "./file-error.js";
import { gunzipped } from "./gunzip.js";

const NEWLINE = 10;
const RETURN = 13;

export type Pieces = AsyncIterable<Uint8Array>;

const PIECE_BYTES = 2 ** 20;

/** Reads a regular file. Blocking reads from the page cache cost less than a trip through the thread pool. */
export async function* filePieces(path: string, onRead: (bytes: number) => void): Pieces {
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  try {
    yield* descriptorPieces(descriptor, path, onRead);
  } finally {
    closeSync(descriptor);
  }
}

/** The same for one that is open, from where it has been read to. */
export async function* descriptorPieces(descriptor: number, name: string, onRead?: (bytes: number) => void): Pieces {
  const buffer = Buffer.allocUnsafeSlow(PIECE_BYTES);
  for (;;) {
    const length = attempt("read", name, () => readSync(descriptor, buffer));
    if (length === 0) return;
    onRead?.(length);
    yield buffer.subarray(0, length);
  }
}

/** Gathers pieces until `isEnough`, then hands those first bytes and the whole stream to `choose`. */
export async function* afterPeeking<Item>(
  pieces: Pieces,
  isEnough: (head: Uint8Array) => boolean,
  choose: (head: Uint8Array, all: Pieces) => AsyncIterable<Item>,
): AsyncIterable<Item> {
  const iterator = pieces[Symbol.asyncIterator]();
  try {
    let head: Uint8Array = new Uint8Array(0);
    while (!isEnough(head)) {
      const next = await iterator.next();
      if (next.done) break;
      head = concatUint8Arrays(head, next.value);
    }
    async function* all(): Pieces {
      yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    }
    yield* choose(head, all());
  } finally {
    await iterator.return?.();
  }
}

async function* transcoded(pieces: Pieces, decode: (bytes?: Uint8Array) => string): Pieces {
  for await (const piece of pieces) yield encodeUtf8(decode(piece));
  yield encodeUtf8(decode());
}

async function* returnsAsNewlines(pieces: Pieces): Pieces {
  let previous = 0;
  for await (const piece of pieces) {
    const converted = new Uint8Array(piece.length);
    let length = 0;
    for (const byte of piece) {
      if (byte !== NEWLINE || previous !== RETURN) converted[length++] = byte === RETURN ? NEWLINE : byte;
      previous = byte;
    }
    yield converted.subarray(0, length);
  }
}

/** Whether the first line ends in a carriage return alone, as on classic Mac OS; undefined if that is not yet known. */
function endsLinesInReturns(head: Uint8Array): boolean | undefined {
  if (head.includes(NEWLINE)) return false;
  const first = head.indexOf(RETURN);
  return first >= 0 && first < head.length - 1 ? true : head.length >= PIECE_BYTES ? false : undefined;
}

const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

const isUtf8 = (head: Uint8Array, source: string, encoding = "utf-8"): boolean =>
  (markedEncoding(head, source) ?? encoding) === "utf-8";

/** Whether the start of a file shows that `textBytes` would leave it as it is. */
export function isPlainText(path: string, encoding?: string): boolean {
  const buffer = Buffer.allocUnsafeSlow(2 ** 16);
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  try {
    const head = buffer.subarray(
      0,
      attempt("read", path, () => readSync(descriptor, buffer)),
    );
    return !isGzip(head) && isUtf8(head, path, encoding) && endsLinesInReturns(head) === false;
  } finally {
    closeSync(descriptor);
  }
}

export function textBytes(raw: Pieces, source: string, encoding?: string): Pieces {
  const hasMark = (head: Uint8Array): boolean =>
    head.includes(NEWLINE) || (head.length >= 4 && !mayBecomeSignature(head));
  const plain = afterPeeking(raw, hasMark, (head, all) => (isGzip(head) ? gunzipped(all, source) : all));
  const utf8 = afterPeeking(plain, hasMark, (head, all) =>
    isUtf8(head, source, encoding) ? all : transcoded(all, streamDecoder(head, encoding, source)),
  );
  return afterPeeking(
    utf8,
    (head) => endsLinesInReturns(head) !== undefined,
    (head, all) => (endsLinesInReturns(head) ? returnsAsNewlines(all) : all),
  );
}
