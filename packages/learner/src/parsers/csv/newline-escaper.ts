import { Byte } from "../../text/byte.js";

/** Stands for a line break that does not end a row. It is ASCII's record separator, which text does not use. */
export const ESCAPED_NEWLINE = 0x1e;

/** Puts each row on one line by overwriting the line breaks inside quotes, so that any thread can take any row. */
export class NewlineEscaper {
  readonly #separator: number;
  #state: "cell" | "bare" | "quoted" = "cell";

  constructor(separator: string) {
    this.#separator = separator.charCodeAt(0);
  }

  /** Takes the next piece of the text, and returns it or a changed copy. */
  escape(piece: Uint8Array): Uint8Array {
    const { length } = piece;
    let escaped = piece;
    // Most files have no quotes, and a Buffer finds that out at once.
    if (this.#state !== "quoted" && !piece.includes(Byte.Quote)) {
      this.#passUnquoted(piece, 0, length);
      return piece;
    }
    for (let at = 0; at < length; at++) {
      const start = at;
      if (this.#state === "quoted") {
        for (; at < length && piece[at] !== Byte.Quote; at++) {
          if (piece[at] !== Byte.Newline) continue;
          if (escaped === piece) escaped = new Uint8Array(piece);
          escaped[at] = ESCAPED_NEWLINE;
        }
        // A doubled quote closes the cell and opens it again.
        if (at < length) this.#state = "cell";
      } else {
        while (at < length && piece[at] !== Byte.Quote) at++;
        this.#passUnquoted(piece, start, at);
        if (at < length && this.#state === "cell") this.#state = "quoted";
      }
    }
    return escaped;
  }

  /** Over bytes without a quote, the state depends only on the last that is not padding. */
  #passUnquoted(piece: Uint8Array, start: number, end: number): void {
    for (let at = end - 1; at >= start; at--) {
      const byte = piece[at];
      const endsCell = byte === this.#separator || byte === Byte.Newline;
      if (!endsCell && (byte === Byte.Space || isInMark(byte))) continue;
      this.#state = endsCell ? "cell" : "bare";
      return;
    }
  }
}

/** The bytes of a byte-order mark, which may stand before a file's first quote. */
const isInMark = (byte: number): boolean => byte === 0xef || byte === 0xbb || byte === 0xbf;
