import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { type Row, setCell } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import { INPUT_COL, OUTPUT_COL } from "../stage/common-params.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Transformer } from "../stage/transformer.js";
import { decodeTokens, TokenCoder } from "./coded-tokens.js";
import { compileJavaPattern } from "./java-pattern.js";
import { SPLIT_UNSPACED_TEXT, splitUnspaced, unspacedTextWarning } from "./unspaced-text.js";

const PARAMS = {
  inputCol: INPUT_COL,
  outputCol: OUTPUT_COL,
  pattern: { type: "string", default: "\\s+", help: "A regular expression, in Java's dialect as in Spark." },
  gaps: { type: "boolean", default: true, help: "Whether the pattern matches the gaps between tokens, or the tokens." },
  minTokenLength: { type: "integer", default: 1, min: 0, help: "Shorter tokens are dropped." },
  toLowercase: { type: "boolean", default: true, help: "Whether the text is put into lower case first." },
  splitUnspacedText: SPLIT_UNSPACED_TEXT,
} as const satisfies ParamSpecs;

/** Cuts text into tokens. Missing text has none. */
export class RegexTokenizer extends Transformer<typeof PARAMS> {
  static readonly stageName = "RegexTokenizer";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #pattern = compileJavaPattern(this.params.pattern);

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "string");
    return schema.add(this.params.outputCol, { type: "array" });
  }

  /** @internal */
  override inputWarnings(table: Table): string[] {
    return unspacedTextWarning(table, this.params.inputCol, (text) => this.#tokenize(text));
  }

  protected override transformTable(table: Table): Table {
    const { inputCol, outputCol, pattern, gaps, minTokenLength } = this.params;
    const texts = table.column(inputCol, "string").values;
    const isAtSpaces =
      pattern === PARAMS.pattern.default && gaps && minTokenLength > 0 && !this.params.splitUnspacedText;
    const coder = new TokenCoder(texts.length);
    for (const text of texts) {
      if (isAtSpaces) this.#splitAtSpaces(text ?? "", coder);
      else for (const token of this.#tokenize(text)) coder.push(token, 0, token.length);
      coder.endRow();
    }
    const codes = coder.toCodes();
    return table.withColumn(outputCol, { type: "array", values: decodeTokens(codes), codes });
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    trace.derive(this.params.outputCol, this.params.inputCol);
  }

  protected override fillRow(row: Row): boolean {
    const text = row[this.params.inputCol];
    if (typeof text !== "string" && text !== null) throw badValue(this.params.inputCol, text, "a string or null");
    setCell(row, this.params.outputCol, this.#tokenize(text));
    return true;
  }

  /** The default pattern by hand, which makes no string of a word that it has seen before. */
  #splitAtSpaces(text: string, coder: TokenCoder): void {
    const { minTokenLength, toLowercase } = this.params;
    const cased = toLowercase ? text.toLowerCase() : text;
    for (let start = 0, end = 0; start < cased.length; start = ++end) {
      while (end < cased.length && !isSpace(cased.charCodeAt(end))) end++;
      if (end - start >= minTokenLength) coder.push(cased, start, end);
    }
  }

  #tokenize(text: string | null): string[] {
    if (text === null) return [];
    const { gaps, minTokenLength, toLowercase } = this.params;
    const cased = toLowercase ? text.toLowerCase() : text;
    let tokens: string[] = gaps ? cased.split(this.#pattern) : (cased.match(this.#pattern) ?? []);
    // Java's split drops the empty strings at the end.
    while (gaps && cased !== "" && tokens.at(-1) === "") tokens.pop();
    if (this.params.splitUnspacedText) tokens = splitUnspaced(tokens);
    const isLong = (token: string) => token.length >= minTokenLength;
    return tokens.every(isLong) ? tokens : tokens.filter(isLong);
  }
}

/** Java's `\s`. */
function isSpace(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || (code >= 0x09 && code <= 0x0d));
}
