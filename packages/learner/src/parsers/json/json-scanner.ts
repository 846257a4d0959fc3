import { DataError, decodeUtf8, grown, quoted, writeUtf8 } from "@leveret/runtime/internal";
import { Byte } from "../../text/byte.js";
import { ExactNumber } from "../../text/exact-number.js";
import { afterByteOrderMark } from "../common/line-parser.js";

/** The line ends before its JSON does. */
export class TruncatedLine extends DataError {}

/** Sets the top bit of the first of four bytes that is `"`, `\` or below: a control, a space or `!`. Later bits may be wrong. */
function stringStops(word: number): number {
  return ((word - 0x23232323) | 0 | (((word ^ 0x5c5c5c5c) - 0x01010101) | 0)) & ~word & 0x80808080;
}

/** How many bytes come before the first whose top bit is set. */
function bytesBefore(stops: number): number {
  return (31 - Math.clz32(stops & -stops)) >> 3;
}

/** Whether four bytes all lie between `"` and `[`, as those of a list of numbers do. */
function isAllNumeric(word: number): boolean {
  return (((word - 0x23232323) | 0 | ((word + 0x25252525) | 0) | word) & 0x80808080) === 0;
}

const ESCAPES = new Uint8Array(256);
for (const letter of '"\\/bfnrt') ESCAPES[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

/** Python and others write these bare or in quotes, though JSON has no such numbers. */
const NOT_FINITE = ["NaN", '"NaN"', '"nan"', "Infinity", "-Infinity"];

/** The tokens of one line of JSON, read in place. Each method takes where a token starts, and returns where it ends. */
export class JsonScanner extends ExactNumber {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** The string last read lies in `text` from `start` to `end`, without its escapes. */
  text: Uint8Array = this.bytes;
  start = 0;
  end = 0;
  #lineStart = 0;
  #unescaped = new Uint8Array(64);

  /** Starts a line, and returns where its first token is. */
  open(bytes: Uint8Array, start: number): number {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    this.#lineStart = afterByteOrderMark(bytes, start);
    return this.space(this.#lineStart);
  }

  /** Returns the start of the next line. */
  close(start: number): number {
    const at = this.space(start);
    if (this.bytes[at] !== Byte.Newline) throw this.unexpected(at, "the end of the line after one object");
    return at + 1;
  }

  space(start: number): number {
    const { bytes } = this;
    let at = start;
    for (let byte = bytes[at]; byte <= Byte.Space && byte !== Byte.Newline; byte = bytes[at]) at++;
    return at;
  }

  /** Steps into an object or an array, to its first entry or to the bracket that ends it. */
  enter(at: number, bracket: Byte.OpenBrace | Byte.OpenBracket): number {
    if (this.bytes[at] !== bracket) throw this.unexpected(at, bracket === Byte.OpenBrace ? "an object" : "an array");
    return this.space(at + 1);
  }

  /** Steps from the end of an entry to the next, or to the bracket that ends them. */
  next(end: number, bracket: Byte.CloseBrace | Byte.CloseBracket): number {
    const at = this.space(end);
    const byte = this.bytes[at];
    if (byte === Byte.Comma) return this.space(at + 1);
    if (byte !== bracket) throw this.unexpected(at, `a comma or ${String.fromCharCode(bracket)}`);
    return at;
  }

  /** Reads a key as the string, and returns where its value starts. */
  key(start: number): number {
    if (this.bytes[start] !== Byte.Quote) throw this.unexpected(start, "a key in double quotes");
    const at = this.space(this.string(start));
    if (this.bytes[at] !== Byte.Colon) throw this.unexpected(at, "a colon");
    return this.space(at + 1);
  }

  string(quote: number): number {
    const { bytes, view } = this;
    if (bytes[quote] !== Byte.Quote) throw this.unexpected(quote, "a string");
    let hasEscapes = false;
    for (let at = quote + 1; ; at++) {
      let stops = stringStops(view.getInt32(at, true));
      while (stops === 0) {
        at += 4;
        stops = stringStops(view.getInt32(at, true));
      }
      at += bytesBefore(stops);
      const byte = bytes[at];
      if (byte === Byte.Newline) throw this.unexpected(at, "a closing quote");
      if (byte === Byte.Backslash) {
        hasEscapes = true;
        if (bytes[at + 1] !== Byte.Newline) at++;
      } else if (byte === Byte.Quote) {
        if (this.text !== bytes) this.text = bytes;
        this.start = quote + 1;
        this.end = at;
        if (hasEscapes) this.#unescape();
        return at + 1;
      }
    }
  }

  #unescape(): void {
    const { bytes, start, end } = this;
    this.#unescaped = grown(this.#unescaped, end - start);
    const text = this.#unescaped;
    let length = 0;
    for (let at = start; at < end; ) {
      if (bytes[at] !== Byte.Backslash) {
        text[length++] = bytes[at++];
      } else if (ESCAPES[bytes[at + 1]] !== 0) {
        text[length++] = ESCAPES[bytes[at + 1]];
        at += 2;
      } else {
        const unit = this.#codeUnit(at);
        if (unit < 0) throw this.unexpected(at, "an escape such as \\n or \\u00e9");
        const low = unit >> 10 === 0x36 ? this.#codeUnit(at + 6) : -1;
        const isPair = low >> 10 === 0x37;
        length = writeUtf8(isPair ? String.fromCharCode(unit, low) : String.fromCharCode(unit), text, length);
        at += isPair ? 12 : 6;
      }
    }
    this.text = text;
    this.start = 0;
    this.end = length;
  }

  /** The value of `\uXXXX`, or -1. */
  #codeUnit(start: number): number {
    const { bytes } = this;
    if (bytes[start] !== Byte.Backslash || bytes[start + 1] !== Byte.LowerU) return -1;
    let unit = 0;
    for (let at = start + 2; at < start + 6; at++) {
      const digit = Number.parseInt(String.fromCharCode(bytes[at]), 16);
      if (Number.isNaN(digit)) return -1;
      unit = unit * 16 + digit;
    }
    return unit;
  }

  get decoded(): string {
    return decodeUtf8(this.text, this.start, this.end);
  }

  /** Reads a number into `value`, which may not be finite. */
  number(start: number, expected = "a number"): number {
    const end = this.scan(this.bytes, start);
    if (end > start) return end;
    const word = NOT_FINITE.find((candidate) => this.isWord(start, candidate));
    if (word === undefined) throw this.unexpected(start, expected);
    this.value = Number(word);
    return start + word.length;
  }

  isWord(start: number, word: string): boolean {
    for (let at = 0; at < word.length; at++) if (this.bytes[start + at] !== word.charCodeAt(at)) return false;
    return true;
  }

  /** Passes over a value that is of no use, checking only that its brackets and quotes close. It does not recurse. */
  skip(start: number): number {
    const { bytes, view } = this;
    let depth = 0;
    for (let at = start; ; ) {
      while (depth > 0 && isAllNumeric(view.getInt32(at, true))) at += 4;
      const byte = bytes[at];
      if (byte > Byte.Comma && byte < Byte.OpenBracket) at++;
      else if (byte === Byte.Quote) at = this.string(at);
      else if (byte === Byte.Newline) throw this.unexpected(at, "a value");
      else {
        const closes = byte === Byte.CloseBrace || byte === Byte.CloseBracket;
        if (depth === 0 && (closes || byte === Byte.Comma)) return at;
        if (closes) depth--;
        else if (byte === Byte.OpenBrace || byte === Byte.OpenBracket) depth++;
        at++;
      }
    }
  }

  unexpected(at: number, expected: string): DataError {
    const { bytes } = this;
    const rest = decodeUtf8(bytes, at, Math.min(bytes.indexOf(Byte.Newline, at), at + 30)).trimEnd();
    // What is left of a cut word or number, such as tru or 1e-, means that the line was truncated.
    if (/^[\w.+-]*$/.test(rest) && rest.length < 9)
      return new TruncatedLine("the line ends inside its object, which must be whole and on one line");
    return new DataError(`expected ${expected} at byte ${at - this.#lineStart + 1}, got ${quoted(rest)}`);
  }
}
