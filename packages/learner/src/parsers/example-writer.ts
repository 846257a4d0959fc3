import { DataError, described, grown, writeUtf8 } from "@leveret/runtime/internal";
import { BLANK, EXACT_LABEL } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import { MAX_LINE_BYTES } from "../examples/limits.js";
import type { Advise } from "../examples/object-checks.js";
import { Byte } from "../text/byte.js";
import type { InputFormat } from "./common/input-format.js";
import type { ParserFactory } from "./common/line-parser.js";
import { type LineParser, PADDING } from "./common/line-parser.js";
import type { SimdScanner } from "./common/simd-scanner.js";
import { FieldHasher } from "./field-hasher.js";
import type { InputSample } from "./input-sample.js";
import { ObjectHasher } from "./object-hasher.js";

/** Parses the text and hashes the objects that a program gives, into a batch. */
export class ExampleWriter {
  readonly batch: BatchBuilder;
  readonly #parser: LineParser;
  readonly #hasher: ObjectHasher | FieldHasher;
  readonly #scanner: SimdScanner | undefined;
  readonly #inputs: InputSample | undefined;
  readonly #isVwText: boolean;
  #bytes = new Uint8Array(0);

  constructor(format: InputFormat, parserFor: ParserFactory, inputs?: InputSample) {
    this.#inputs = inputs;
    this.#isVwText = format.syntax === "text";
    this.batch = new BatchBuilder(format.rules);
    const { parser, scanner } = parserFor(format, this.batch);
    this.#parser = parser;
    this.#scanner = scanner;
    const { fields } = format.rules;
    this.#hasher = fields ? new FieldHasher(this.batch, fields) : new ObjectHasher(this.batch);
  }

  /** One or more lines. */
  text(given: string): void {
    if (given.length > MAX_LINE_BYTES) throw new DataError(`the text is longer than ${MAX_LINE_BYTES} characters`);
    const text = this.#isVwText ? withoutIndentAtEnds(given) : given;
    this.#inputs?.addText(text, this.#advise);
    const bytes = this.#bufferFor(3 * text.length + 1 + PADDING);
    let end = writeUtf8(text, bytes, 0);
    if (!text.endsWith("\n")) bytes[end++] = Byte.Newline;
    this.#parser.prepare?.(bytes.subarray(0, end - 1));
    for (let at = this.#scan(bytes, end); at < end; ) at = this.#parser.parseLine(bytes, at);
  }

  #bufferFor(length: number): Uint8Array {
    if (this.#scanner && length <= this.#scanner.input.length) return this.#scanner.input;
    this.#bytes = grown(this.#bytes, length);
    return this.#bytes;
  }

  /** Lets the scanner take a text of one line, and returns where it stopped. Counting lines is up to our caller. */
  #scan(bytes: Uint8Array, end: number): number {
    if (!this.#scanner || bytes.indexOf(Byte.Newline) !== end - 1) return 0;
    const { size, lines } = this.batch;
    if (size === 0) this.#scanner.attach();
    const stop = this.#scanner.lines(bytes, 0, end);
    this.batch.lines = lines;
    return stop;
  }

  /** One line, from its features and the text of its label. */
  object(features: unknown, label: string, importance = 1, tag = ""): void {
    if (!(typeof importance === "number" && importance >= 0 && Number.isFinite(Math.fround(importance)))) {
      throw new DataError(`the importance must be a finite number of at least 0, got ${described(importance)}`);
    }
    this.#hasher.addFeatures(features);
    this.#inputs?.addObject(features, this.#advise);
    this.batch.writeText(label);
    this.batch.closeLabel();
    if (tag !== "") this.batch.writeText(tag);
    this.batch.closeExample(EXACT_LABEL, importance);
  }

  readonly #advise: Advise = (kind, message) => this.batch.advise(kind, () => message);

  /** Ends a multi-line example. */
  blank(): void {
    this.batch.closeExample(BLANK);
  }
}

const isIndent = (code: number): boolean => code <= Byte.Space;

/**
 * Drops the lines of white space at both ends of a text. A template literal ends in the indent of its closing quote,
 * which would be read as one more line, with no features.
 */
function withoutIndentAtEnds(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isIndent(text.charCodeAt(start))) start++;
  while (start < end && isIndent(text.charCodeAt(end - 1))) end--;
  if (start === end || end - start >= text.length - 1) return text;
  const [head, tail] = [text.slice(0, start), text.slice(end)];
  return head.replace(/^[ \t]+$/gm, "") + text.slice(start, end) + tail.replace(/\n[ \t]+/g, "\n");
}
