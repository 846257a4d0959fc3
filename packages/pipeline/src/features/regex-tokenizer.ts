import { badValue } from "../stage/checks.js";
import type { ParamSpecs } from "../stage/params.js";
import { Transformer } from "../stage/transformer.js";
import { type Row, setCell } from "../table/row.js";
import type { Schema } from "../table/schema.js";
import type { Table } from "../table/table.js";
import { compileJavaPattern } from "./java-pattern.js";

const PARAMS = {
  inputCol: { type: "string" },
  outputCol: { type: "string" },
  /** A regular expression, in Java's dialect as in Spark. */
  pattern: { type: "string", default: "\\s+" },
  /** Whether the pattern matches the gaps between tokens, or the tokens. */
  gaps: { type: "boolean", default: true },
  minTokenLength: { type: "integer", default: 1, min: 0 },
  toLowercase: { type: "boolean", default: true },
} as const satisfies ParamSpecs;

/** Cuts text into tokens. Missing text has none. */
export class RegexTokenizer extends Transformer<typeof PARAMS> {
  static readonly stageName = "RegexTokenizer";
  static readonly paramSpecs = PARAMS;
  readonly #pattern = compileJavaPattern(this.params.pattern);

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "string");
    return schema.add(this.params.outputCol, { type: "array" });
  }

  protected override transformTable(table: Table): Table {
    const values = table.column(this.params.inputCol, "string").values.map((text) => this.#tokenize(text));
    return table.withColumn(this.params.outputCol, { type: "array", values });
  }

  protected override fillRow(row: Row): boolean {
    const text = row[this.params.inputCol];
    if (typeof text !== "string" && text !== null) throw badValue(this.params.inputCol, text, "a string or null");
    setCell(row, this.params.outputCol, this.#tokenize(text));
    return true;
  }

  #tokenize(text: string | null): string[] {
    if (text === null) return [];
    const { gaps, minTokenLength, toLowercase } = this.params;
    const cased = toLowercase ? text.toLowerCase() : text;
    const tokens: string[] = gaps ? cased.split(this.#pattern) : (cased.match(this.#pattern) ?? []);
    // Java's split drops the empty strings at the end.
    while (gaps && cased !== "" && tokens.at(-1) === "") tokens.pop();
    const isLong = (token: string) => token.length >= minTokenLength;
    return tokens.every(isLong) ? tokens : tokens.filter(isLong);
  }
}
