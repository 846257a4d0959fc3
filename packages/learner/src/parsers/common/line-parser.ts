import type { BatchBuilder } from "../../examples/batch-builder.js";
import type { InputFormat } from "./input-format.js";
import type { SimdScanner } from "./simd-scanner.js";

/** Bytes past the last newline that a parser may read, and must ignore. */
export const PADDING = 8;

/** An input format in which each line stands alone, so that any thread can parse any stretch of lines. */
export interface LineParser {
  /**
   * Adds the examples on the line at `start` to the parser's builder, and returns the start of the next line. The line
   * ends in a newline, which at least `PADDING` bytes follow. Throws a DataError if the input cannot be used.
   */
  parseLine(bytes: Uint8Array, start: number): number;
  /** Prepares, in place, a text that a program has passed in. `text` leaves out its last newline. */
  prepare?(text: Uint8Array): void;
}

/** Makes the parser for text that a program passes in, one example at a time. */
export type ParserFactory = (
  format: InputFormat,
  builder: BatchBuilder,
) => { parser: LineParser; scanner?: SimdScanner };

/** Parses the whole lines in `bytes` up to `end`, and stops at one that cannot be used. A scanner takes the usual ones. */
export function parseLines(
  parser: LineParser,
  builder: BatchBuilder,
  bytes: Uint8Array,
  end: number,
  scanner?: SimdScanner,
): void {
  try {
    for (let at = 0; at < end; builder.lines++) {
      at = scanner?.lines(bytes, at, end) ?? at;
      if (at === end) return;
      at = parser.parseLine(bytes, at);
    }
  } catch (error) {
    builder.fail(error);
  }
}

/** Any line may start with a byte-order mark, since files are often joined end to end. */
export function afterByteOrderMark(bytes: Uint8Array, start: number): number {
  return bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf ? start + 3 : start;
}
