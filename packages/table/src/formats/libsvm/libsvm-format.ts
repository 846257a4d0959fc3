import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import type { Column, VectorColumn } from "../../columns/column.js";
import type { Capacity } from "../../columns/column-builder.js";
import type { Field } from "../../columns/field.js";
import { MAX_VECTOR_SIZE } from "../../columns/vector.js";
import { VectorBuilder } from "../../columns/vector-builder.js";
import { ON_WARNING } from "../reader-warnings.js";
import { plainNumber } from "../text/number-text.js";
import { ENCODING, type Inferred, type TableFormat, type TextCounts } from "../text/table-format.js";
import { MAX_RECORD_CHARS, type TextPieces } from "../text/text-pieces.js";

export const LIBSVM_OPTIONS = {
  numFeatures: {
    help: "The vectors' size. By default the largest index in the file, so give it for a test file.",
    type: "integer",
    optional: true,
    min: 1,
    max: MAX_VECTOR_SIZE,
  },
  zeroBased: {
    help: "Whether indices count from 0, as scikit-learn writes them, and not from 1.",
    type: "boolean",
    default: false,
  },
  encoding: ENCODING,
  onWarning: ON_WARNING,
} as const satisfies ParamSpecs;

export type LibsvmOptions = ParamOptions<typeof LIBSVM_OPTIONS>;

interface LibsvmBlock {
  readonly numRows: number;
  readonly labels: readonly number[];
  /** NaN for a line that has none. */
  readonly queryIds: readonly number[];
  /** Only as long as this block needs. */
  readonly features: VectorColumn;
}

/** Lines of `label [qid:N] index:value ...`, as the columns `label`, `features` and, if any line has one, `qid`. */
export class LibsvmFormat implements TableFormat<LibsvmBlock> {
  readonly needsRebuild = false;
  readonly #settings: ParamValues<typeof LIBSVM_OPTIONS>;
  readonly #source: string;
  #size: number;
  #hasQueryIds = false;

  constructor(settings: ParamValues<typeof LIBSVM_OPTIONS>, source: string) {
    this.#settings = settings;
    this.#source = source;
    this.#size = settings.numFeatures ?? 0;
  }

  async *blocks(text: TextPieces): AsyncIterable<LibsvmBlock> {
    let [pending, line] = ["", 1];
    for await (const piece of text) {
      const lines = piece.split("\n");
      lines[0] = pending + lines[0];
      pending = lines.pop() as string;
      yield this.#parse(lines, line);
      line += lines.length;
      if (pending.length > MAX_RECORD_CHARS)
        throw this.#error(`the line has over ${MAX_RECORD_CHARS} characters`, line);
    }
    yield this.#parse([pending], line);
  }

  infer({ features, queryIds }: LibsvmBlock): void {
    this.#size = Math.max(this.#size, features.size);
    this.#hasQueryIds ||= !queryIds.every(Number.isNaN);
  }

  finish(): Inferred {
    const fields = new Map<string, Field>().set("label", { type: "number" });
    fields.set("features", { type: "vector", size: this.#size });
    return { fields: this.#hasQueryIds ? fields.set("qid", { type: "number" }) : fields, warnings: [] };
  }

  build({ labels, queryIds, features }: LibsvmBlock): Map<string, Column> {
    if (features.size > this.#size) throw this.#error("the file changed while in use");
    const columns = new Map<string, Column>().set("label", { type: "number", values: Float64Array.from(labels) });
    columns.set("features", { ...features, size: this.#size });
    return this.#hasQueryIds ? columns.set("qid", { type: "number", values: Float64Array.from(queryIds) }) : columns;
  }

  capacity({ count }: TextCounts): Capacity {
    return { rows: Math.max(count("\n"), count("\r")) + 1, sparseEntries: count(":") };
  }

  #parse(lines: readonly string[], firstLine: number): LibsvmBlock {
    const labels: number[] = [];
    const queryIds: number[] = [];
    const builder = new VectorBuilder();
    let size = 0;
    for (const [offset, text] of lines.entries()) {
      const [label, ...pairs] = text.split("#", 1)[0].trim().split(/\s+/);
      if (label === "") continue;
      const line = firstLine + offset;
      labels.push(this.#number(label, "the label", line));
      queryIds.push(pairs[0]?.startsWith("qid:") ? this.#queryId(pairs.shift() as string, line) : Number.NaN);
      let previous = -1;
      for (const pair of pairs) {
        const slot = this.#slot(pair, line);
        if (slot <= previous) throw this.#error(`indices must rise, and that of ${quoted(pair)} does not`, line);
        const value = this.#number(pair.slice(pair.indexOf(":") + 1), "the value", line);
        if (value !== 0) builder.push(slot, value);
        previous = slot;
      }
      builder.endRow();
      size = Math.max(size, previous + 1);
    }
    return { numRows: labels.length, labels, queryIds, features: builder.toColumn(size) };
  }

  #queryId(pair: string, line: number): number {
    const id = /^qid:-?\d+$/.test(pair) ? Number(pair.slice(4)) : Number.NaN;
    if (Number.isSafeInteger(id)) return id;
    throw this.#error(`the query id in ${quoted(pair)} is not a whole number below 2^53`, line);
  }

  #slot(pair: string, line: number): number {
    const { zeroBased, numFeatures = MAX_VECTOR_SIZE } = this.#settings;
    if (!/^\d+:/.test(pair)) throw this.#error(`expected index:value, not ${quoted(pair)}`, line);
    const slot = Number.parseInt(pair, 10) - (zeroBased ? 0 : 1);
    if (slot < 0) throw this.#error(`${quoted(pair)} has index 0; set zeroBased if indices count from 0`, line);
    if (slot >= numFeatures) throw this.#error(`${quoted(pair)} is past the last of ${numFeatures} features`, line);
    return slot;
  }

  #number(text: string, what: string, line: number): number {
    const value = plainNumber(text);
    if (Number.isFinite(value)) return value;
    const hint = /^[+-]?\d+,\d+$/.test(text) ? "; write a decimal point, not a comma" : "";
    throw this.#error(`${what} ${quoted(text)} is not a finite number${hint}`, line);
  }

  #error(message: string, line?: number): DataError {
    return new DataError(message, { source: this.#source, line });
  }
}
