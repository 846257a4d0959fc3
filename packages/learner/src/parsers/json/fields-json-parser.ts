import { DataError, decodeUtf8, described } from "@leveret/runtime/internal";
import { BLANK, EXACT_LABEL } from "../../examples/batch.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { ObjectChecks, withFlagHint } from "../../examples/object-checks.js";
import { isRecord } from "../../examples/values.js";
import { Byte } from "../../text/byte.js";
import { afterByteOrderMark, type LineParser } from "../common/line-parser.js";
import { FieldHasher } from "../field-hasher.js";
import { splitLabel } from "../labelled-object.js";

/** Reads `--json` under `--fields`: each line gives the features that its object would. */
export class FieldsJsonParser implements LineParser {
  readonly #builder: BatchBuilder;
  readonly #hasher: FieldHasher;
  readonly #checks: ObjectChecks;
  readonly #advise = withFlagHint((kind, message) => this.#builder.advise(kind, () => message));

  constructor(builder: BatchBuilder, fields: string) {
    this.#builder = builder;
    this.#hasher = new FieldHasher(builder, fields);
    this.#checks = new ObjectChecks(fields);
  }

  parseLine(bytes: Uint8Array, start: number): number {
    const builder = this.#builder;
    const end = bytes.indexOf(Byte.Newline, start);
    const line = decodeUtf8(bytes, afterByteOrderMark(bytes, start), end);
    if (line.trim() === "") {
      builder.closeExample(BLANK);
      return end + 1;
    }
    const { features, label = "", importance, tag } = splitLabel(parseObject(line));
    if (typeof label !== "string" && typeof label !== "number") {
      throw new DataError(`_label must be a number, a string or { Label, Weight }, got ${described(label)}`);
    }
    if (!(typeof importance === "number" && importance >= 0 && Number.isFinite(Math.fround(importance)))) {
      throw new DataError(`the label's Weight must be a finite number of at least 0, got ${described(importance)}`);
    }
    this.#hasher.addFeatures(features);
    this.#checks.observe(features, this.#advise);
    builder.writeText(String(label));
    builder.closeLabel();
    builder.writeText(tag);
    builder.closeExample(typeof label === "number" ? EXACT_LABEL : 0, importance);
    return end + 1;
  }
}

function parseObject(line: string): Record<string, unknown> {
  let object: unknown;
  try {
    object = JSON.parse(line);
  } catch (error) {
    throw new DataError(`each line must be one JSON object: ${(error as Error).message}`);
  }
  if (!isRecord(object)) throw new DataError(`each line must be one JSON object, got ${described(object)}`);
  const reserved = Object.keys(object).find((key) => /^_(multi|slots|label.+)$/.test(key));
  if (reserved) throw new DataError(`${reserved} cannot be read with --fields, which takes only _label and _tag`);
  return object;
}
