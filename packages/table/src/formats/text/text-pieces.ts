/** A file's text in pieces of any length, with every line end as "\n". */
export type TextPieces = AsyncIterable<string>;

/** The longest row or record. One that runs on past this has most likely lost its closing quote or brace. */
export const MAX_RECORD_CHARS = 64_000_000;

/** A block has some work for each column, so it waits for this many rows, unless its text is large already. */
export const MIN_BLOCK_ROWS = 16;
export const LARGE_BLOCK_CHARS = 2 ** 18;

export async function* withNewlines(pieces: AsyncIterable<string>): TextPieces {
  let afterReturn = false;
  for await (const piece of pieces) {
    if (piece === "") continue;
    const text: string = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = piece.endsWith("\r");
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}

export function countNewlines(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
