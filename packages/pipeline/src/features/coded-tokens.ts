import { grown } from "@leveret/runtime/internal";
import type { ColumnOf, TokenCodes } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import { TermIndex } from "./term-index.js";

/** Collects rows of tokens as numbers into a list of the distinct ones. */
export class TokenCoder {
  readonly #index = new TermIndex();
  readonly #offsets: Uint32Array;
  #ids = new Uint32Array(1024);
  #length = 0;
  #row = 0;

  constructor(numRows: number) {
    this.#offsets = new Uint32Array(numRows + 1);
  }

  push(text: string, start: number, end: number): void {
    if (this.#length === this.#ids.length) this.#ids = grown(this.#ids, this.#length + 1);
    this.#ids[this.#length++] = this.#index.add(text, start, end);
  }

  endRow(): void {
    this.#offsets[++this.#row] = this.#length;
  }

  toCodes(): TokenCodes {
    return { terms: this.#index.terms, offsets: this.#offsets, ids: this.#ids.subarray(0, this.#length) };
  }
}

/** A column's tokens as numbers: those that its tokenizer left, or else new ones. */
export function tokenCodes(name: string, { codes, values }: ColumnOf<"array">): TokenCodes {
  if (codes) return codes;
  const coder = new TokenCoder(values.length);
  for (const tokens of values) {
    for (const token of tokens ?? []) coder.push(checkedToken(name, token), 0, (token as string).length);
    coder.endRow();
  }
  return coder.toCodes();
}

export function checkedToken(column: string, token: unknown): string {
  if (typeof token !== "string") throw badValue(column, token, "tokens that are strings");
  return token;
}

/** Each row's tokens. Equal ones share a string, so the garbage collector has far fewer objects to visit. */
export function decodeTokens({ terms, offsets, ids }: TokenCodes): string[][] {
  const rows = new Array<string[]>(offsets.length - 1);
  for (let row = 0; row < rows.length; row++) {
    const tokens = new Array<string>(offsets[row + 1] - offsets[row]);
    for (let k = 0; k < tokens.length; k++) tokens[k] = terms[ids[offsets[row] + k]];
    rows[row] = tokens;
  }
  return rows;
}
