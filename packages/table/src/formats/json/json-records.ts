import { DataError, quoted } from "@leveret/runtime/internal";
import { LARGE_BLOCK_CHARS, MAX_RECORD_CHARS, MIN_BLOCK_ROWS, type TextPieces } from "../text/text-pieces.js";

export interface JsonRecords {
  readonly records: Record<string, unknown>[];
  readonly lines: number[];
}

const MAX_DEPTH = 200;
const [NEWLINE, QUOTE, BACKSLASH] = [0x0a, 0x22, 0x5c];
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The objects of a file, which may stand one to a line, be spread over lines, or be the items of one array. */
export async function* jsonRecords(text: TextPieces, source: string): AsyncIterable<JsonRecords> {
  const splitter = new RecordSplitter(source);
  let block: JsonRecords = { records: [], lines: [] };
  let chars = 0;
  for await (const piece of text) {
    splitter.split(piece, block);
    chars += piece.length;
    if (block.lines.length < MIN_BLOCK_ROWS && chars < LARGE_BLOCK_CHARS) continue;
    yield block;
    [block, chars] = [{ records: [], lines: [] }, 0];
  }
  splitter.finish();
  yield block;
}

/** Finds where each object ends by counting brackets outside strings, and leaves the rest to `JSON.parse`. */
class RecordSplitter {
  #line = 1;
  #recordLine = 1;
  #depth = 0;
  #inString = false;
  #isEscaped = false;
  #inArray = false;
  #pending = "";

  constructor(readonly source: string) {}

  /** Adds the objects that end in this piece to the block. */
  split(piece: string, block: JsonRecords): void {
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (code === NEWLINE) {
        if (this.#inString) throw this.#error("a string is not closed before the end of the line", this.#line);
        this.#line++;
      } else if (this.#inString) {
        if (code === QUOTE && !this.#isEscaped) this.#inString = false;
        this.#isEscaped = code === BACKSLASH && !this.#isEscaped;
      } else if (this.#depth === 0) {
        if (code === OPEN_BRACE) [start, this.#depth, this.#recordLine] = [at, 1, this.#line];
        else this.#skipBetweenRecords(piece, at);
      } else if (code === QUOTE) this.#inString = true;
      else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
        if (++this.#depth > MAX_DEPTH) throw this.#error(`the object is nested over ${MAX_DEPTH} deep`);
      } else if ((code === CLOSE_BRACE || code === CLOSE_BRACKET) && --this.#depth === 0) {
        block.records.push(this.#parse(this.#pending + piece.slice(start, at + 1)));
        block.lines.push(this.#recordLine);
        this.#pending = "";
      }
    }
    if (this.#depth > 0) this.#pending += piece.slice(start);
    if (this.#pending.length > MAX_RECORD_CHARS) {
      throw this.#error(`the object has over ${MAX_RECORD_CHARS} characters; is a brace left open?`);
    }
  }

  finish(): void {
    if (this.#depth > 0) throw this.#error("the object is never closed; the file may be cut short");
    if (this.#inArray) throw this.#error("the array is never closed; the file may be cut short", this.#line);
  }

  #skipBetweenRecords(piece: string, at: number): void {
    if (piece[at] === (this.#inArray ? "]" : "[")) this.#inArray = !this.#inArray;
    else if (!/[\s,]/.test(piece[at])) {
      throw this.#error(`expected a JSON object, not ${quoted(piece.slice(at, at + 80).split("\n")[0])}`, this.#line);
    }
  }

  #parse(text: string): Record<string, unknown> {
    try {
      return JSON.parse(/[:,[]\s*-?(?:\d{16}|NaN|Infinity)/.test(text) ? withReadableNumbers(text) : text);
    } catch (error) {
      throw this.#error(`the object is not valid JSON: ${(error as Error).message.replace(/\p{Cc}/gu, " ")}`);
    }
  }

  #error(message: string, line = this.#recordLine): DataError {
    return new DataError(message, { source: this.source, line });
  }
}

/** A 64-bit id would lose its last digits as a number, so it is read as a string. Python writes NaN and Infinity. */
function withReadableNumbers(json: string): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|NaN|Infinity/g, (token) => {
    if (token === "NaN") return "null";
    if (token === "Infinity") return "1e999";
    return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
}
