import type { BatchBuilder } from "../examples/batch-builder.js";
import type { InputFormat } from "./common/input-format.js";
import type { LineParser, ParserFactory } from "./common/line-parser.js";
import { SimdScanner } from "./common/simd-scanner.js";
import { CsvParser } from "./csv/csv-parser.js";
import { DsjsonParser } from "./json/dsjson-parser.js";
import { FieldsJsonParser } from "./json/fields-json-parser.js";
import { JsonParser } from "./json/json-parser.js";
import { TextParser } from "./text/text-parser.js";

export const parserFor: ParserFactory = (format, builder) => {
  // A scanner costs memory of its own, and JSON is the format that gains by it line by line.
  const scanner = "chainHash" in format ? SimdScanner.for(format, builder) : undefined;
  return { parser: createParser(format, builder, scanner), scanner };
};

export function createParser(format: InputFormat, builder: BatchBuilder, scanner?: SimdScanner): LineParser {
  switch (format.syntax) {
    case "text":
      return new TextParser(builder, scanner);
    case "json":
      return format.rules.fields
        ? new FieldsJsonParser(builder, format.rules.fields)
        : new JsonParser(builder, format, scanner);
    case "dsjson":
      return new DsjsonParser(builder, format, scanner);
    case "csv":
      return new CsvParser(builder, format, scanner);
  }
}
