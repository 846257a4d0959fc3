import { DataError, decodeUtf8, grown } from "@leveret/runtime/internal";
import { Byte } from "../../text/byte.js";
import { ESCAPED_NEWLINE } from "./newline-escaper.js";

const isPadding = (byte: number): boolean => byte === Byte.Space || byte === Byte.Return || byte === Byte.Tab;

/** One row split into cells, as RFC 4180 has it, apart from the spaces around a cell, which are dropped. */
export class Cells {
  count = 0;
  /** Every cell without its quotes, each followed by a newline. */
  bytes = new Uint8Array(256);
  /** Line breaks inside the row's quotes. */
  escapedNewlines = 0;
  readonly separator: string;
  #ends = new Int32Array(16);
  #quoted = new Uint8Array(16);

  constructor(separator: string) {
    this.separator = separator;
  }

  start(cell: number): number {
    return cell === 0 ? 0 : this.#ends[cell - 1] + 1;
  }

  end(cell: number): number {
    return this.#ends[cell];
  }

  isQuoted(cell: number): boolean {
    return this.#quoted[cell] === 1;
  }

  text(cell: number): string {
    return decodeUtf8(this.bytes, this.start(cell), this.end(cell));
  }

  get texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  get areEmpty(): boolean {
    return this.end(this.count - 1) === this.count - 1;
  }

  /** Returns the start of the next line. */
  split(line: Uint8Array, start: number): number {
    const separator = this.separator.charCodeAt(0);
    const end = line.indexOf(Byte.Newline, start);
    if (end - start >= this.bytes.length) this.bytes = grown(this.bytes, end - start + 1);
    const { bytes } = this;
    let length = 0;
    this.count = this.escapedNewlines = 0;
    for (let at = start; at <= end; at++) {
      const first = length;
      while (line[at] === Byte.Space && separator !== Byte.Space) at++;
      const isQuoted = line[at] === Byte.Quote;
      if (isQuoted) {
        for (at++; line[at] !== Byte.Quote || line[++at] === Byte.Quote; at++) {
          if (at === end) throw new DataError(`the quote that opens cell ${this.count + 1} is never closed`);
          if (line[at] === ESCAPED_NEWLINE) this.escapedNewlines++;
          if (line[at] === ESCAPED_NEWLINE && line[at - 1] === Byte.Return) length--;
          bytes[length++] = line[at] === ESCAPED_NEWLINE ? Byte.Newline : line[at];
        }
        while (line[at] !== separator && isPadding(line[at])) at++;
        if (at < end && line[at] !== separator) throw this.#afterQuote(line[at]);
      } else {
        for (; at < end && line[at] !== separator; at++) bytes[length++] = line[at];
        while (length > first && isPadding(bytes[length - 1])) length--;
      }
      if (this.count === this.#ends.length) {
        this.#ends = grown(this.#ends, this.count + 1);
        this.#quoted = grown(this.#quoted, this.count + 1);
      }
      this.#quoted[this.count] = Number(isQuoted);
      this.#ends[this.count++] = length;
      bytes[length++] = Byte.Newline;
    }
    return end + 1;
  }

  #afterQuote(byte: number): DataError {
    const character = String.fromCharCode(byte);
    const fix = /[;,]/.test(character) ? `give --csv_separator '${character}'` : 'write a quote inside a cell as ""';
    return new DataError(`cell ${this.count + 1} goes on after its closing quote; ${fix}`);
  }
}
