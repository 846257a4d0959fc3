import { closeSync, openSync, readSync } from "node:fs";
import { attempt } from "@leveret/runtime/internal-node";

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

const PIECE_BYTES = 2 ** 16;
const LINE_END = /\n/;
const BLANK_LINE = /\n\r?\n/;
/** Reads overlap by this much, so that no blank line falls between two. */
const OVERLAP = 2;

/** The text of a range, a piece at a time, with one character for each byte. */
function* readPieces(path: string, { start, end }: ByteRange, overlap = 0): Iterable<[at: number, text: string]> {
  const buffer = Buffer.allocUnsafeSlow(PIECE_BYTES + overlap);
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  try {
    for (let at = start; at < end; at += PIECE_BYTES) {
      const length = attempt("read", path, () =>
        readSync(descriptor, buffer, 0, Math.min(buffer.length, end - at), at),
      );
      yield [at, buffer.toString("latin1", 0, length)];
    }
  } finally {
    closeSync(descriptor);
  }
}

function nextBoundary(path: string, range: ByteRange, separator: RegExp): number {
  for (const [at, text] of readPieces(path, range, OVERLAP)) {
    const found = separator.exec(text);
    if (found) return at + found.index + found[0].length;
  }
  return range.end;
}

/**
 * Cuts a range of plain text into `count` of about one size, of whole lines or of whole paragraphs. Some may be empty.
 * Lines are cut where Hadoop cuts them, so that threads and Spark make the same shards of a file.
 */
export function splitFile(path: string, { start, end }: ByteRange, count: number, byParagraphs: boolean): ByteRange[] {
  const step = Math.floor((end - start) / count);
  const cuts = [start];
  for (let part = 1; part < count; part++) {
    const [from, last] = [start + part * step, cuts[part - 1]];
    cuts.push(from < last ? last : nextBoundary(path, { start: from, end }, byParagraphs ? BLANK_LINE : LINE_END));
  }
  return cuts.map((cut, part) => ({ start: cut, end: cuts[part + 1] ?? end }));
}

export function countLines(path: string, end: number): number {
  let lines = 0;
  for (const [, text] of readPieces(path, { start: 0, end })) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  }
  return lines;
}
