import { BLANK } from "../../examples/batch.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Byte } from "../../text/byte.js";
import { afterByteOrderMark, type LineParser } from "../common/line-parser.js";
import type { SimdScanner } from "../common/simd-scanner.js";
import { TextGrammar } from "./text-grammar.js";

/** Reads VW's text format. Most features are `name` or `name:number`; a scanner takes those, and the grammar the rest. */
export class TextParser implements LineParser {
  readonly #builder: BatchBuilder;
  readonly #grammar: TextGrammar;
  readonly #scanner: SimdScanner | undefined;

  constructor(builder: BatchBuilder, scanner?: SimdScanner) {
    this.#builder = builder;
    this.#grammar = new TextGrammar(builder);
    this.#scanner = scanner;
  }

  parseLine(bytes: Uint8Array, start: number): number {
    const builder = this.#builder;
    const grammar = this.#grammar;
    const scanner = this.#scanner;
    let at = afterByteOrderMark(bytes, start);
    if (bytes[at] === Byte.Newline || (bytes[at] === Byte.Return && bytes[at + 1] === Byte.Newline)) {
      builder.closeExample(BLANK);
      return at + (bytes[at] === Byte.Newline ? 1 : 2);
    }
    at = grammar.labelAndTag(bytes, at);
    while (bytes[at] === Byte.Bar) {
      at = grammar.openNamespace(bytes, at + 1);
      while (bytes[at] === Byte.Space || bytes[at] === Byte.Tab) {
        if (scanner) at = scanner.features(bytes, at, grammar.namespace, grammar.scale);
        if (bytes[at] === Byte.Space || bytes[at] === Byte.Tab) at = grammar.feature(bytes, at + 1);
      }
      grammar.closeNamespace(bytes, at);
    }
    if (bytes[at] !== Byte.Newline) at = grammar.skipRest(bytes, at);
    builder.closeExample();
    return at + 1;
  }
}
