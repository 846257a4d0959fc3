import { DataError } from "@leveret/runtime/internal";
import { BLANK } from "../../examples/batch.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Byte } from "../../text/byte.js";
import type { JsonFormat } from "../common/input-format.js";
import type { LineParser } from "../common/line-parser.js";
import type { SimdScanner } from "../common/simd-scanner.js";
import { JsonExample } from "./json-example.js";
import { type JsonScanner, TruncatedLine } from "./json-scanner.js";
import { InvalidOutcome, LineWriter } from "./line-writer.js";

/** Refuses a line of a JSON document, which would otherwise be misread line by line. `at` is its first token. */
export function refuseDocument(scanner: JsonScanner, lineStart: number, at: number): void {
  const { bytes } = scanner;
  const second = bytes[at] === Byte.OpenBracket ? bytes[scanner.space(at + 1)] : 0;
  if (second === Byte.OpenBrace || second === Byte.Newline) {
    throw new DataError("this is a JSON array; write one object on each line, as jq -c '.[]' does");
  }
  if (bytes[at] === Byte.Quote && at > lineStart) {
    throw new DataError("this object is spread over several lines; write one object on each line, as jq -c does");
  }
}

/** Reads VW's `--json`: one object on each line. */
export class JsonParser implements LineParser {
  readonly #builder: BatchBuilder;
  readonly #example: JsonExample;
  readonly #writer: LineWriter;

  constructor(builder: BatchBuilder, format: JsonFormat, simd?: SimdScanner) {
    this.#builder = builder;
    this.#example = new JsonExample(builder, format, simd);
    this.#writer = new LineWriter(builder, this.#example, format);
  }

  parseLine(bytes: Uint8Array, start: number): number {
    const builder = this.#builder;
    const example = this.#example;
    const { scanner } = example;
    const at = scanner.open(bytes, start);
    if (bytes[at] === Byte.Newline) {
      builder.closeExample(BLANK);
      return at + 1;
    }
    refuseDocument(scanner, start, at);
    const { size } = builder;
    try {
      example.clear();
      const next = scanner.close(example.read(at, example.shared));
      this.#writer.write(1);
      return next;
    } catch (error) {
      builder.truncate(size);
      if (!(error instanceof TruncatedLine || error instanceof InvalidOutcome)) throw error;
      builder.complain(
        error instanceof InvalidOutcome ? error.reason : "cut-short",
        () => `the example is skipped: ${error.message}`,
      );
      return bytes.indexOf(Byte.Newline, at) + 1;
    }
  }
}
