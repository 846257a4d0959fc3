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
    const separator = this.#separator;
    let escaped = piece;
    let state = this.#state;
    // Most files have no quotes, and then only the last cell's state matters.
    const isPlain = state !== "quoted" && !piece.includes(Byte.Quote);
    for (let at = isPlain ? Math.max(0, piece.lastIndexOf(Byte.Newline)) : 0; at < piece.length; at++) {
      const byte = piece[at];
      if (state === "quoted") {
        // A doubled quote closes the cell and opens it again.
        if (byte === Byte.Quote) state = "cell";
        else if (byte === Byte.Newline) {
          if (escaped === piece) escaped = new Uint8Array(piece);
          escaped[at] = ESCAPED_NEWLINE;
        }
      } else if (byte === separator || byte === Byte.Newline) state = "cell";
      else if (state === "cell" && byte !== Byte.Space && !isInMark(byte))
        state = byte === Byte.Quote ? "quoted" : "bare";
    }
    this.#state = state;
    return escaped;
  }
}

/** The bytes of a byte-order mark, which may stand before a file's first quote. */
const isInMark = (byte: number): boolean => byte === 0xef || byte === 0xbb || byte === 0xbf;
