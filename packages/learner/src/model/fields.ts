import { ModelError } from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import { formatGeneral } from "../text/format-number.js";
import type { Output } from "../text/output.js";

/** The VW release whose files Leveret writes, and its number as `ModelFields.version` gives it. */
export const VW_VERSION = "9.11.2";
export const versionNumber = (major: number, minor: number, patch: number): number => major * 1e6 + minor * 1e3 + patch;
const CURRENT = versionNumber(9, 11, 2);

export type FieldType = "uint8" | "uint32" | "uint64" | "float32" | "float64";
const SIZES: Record<FieldType, number> = { uint8: 1, uint32: 4, uint64: 8, float32: 4, float64: 8 };

/**
 * The fields of a model file, in order. A layer describes its state once, as `this.t = fields.field("t ", "float64",
 * this.t)`, and that one description reads it, writes it, and writes it as text. The labels are VW's words,
 * since they are part of the format of `--readable_model`.
 */
export type ModelFields = FieldReader | FieldWriter;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export class FieldReader {
  readonly reading = true;
  /** The VW release that wrote the file. */
  version = CURRENT;
  at = 0;
  /** The bytes at hand, which `skip` and `readOn` may replace, and how many of the file came before them. */
  bytes: Uint8Array;
  view: DataView;
  before = 0;
  /** Where in the file the records of weights start, once they have been reached. */
  weightsStart = 0;
  readonly #rest: Iterator<Uint8Array> | undefined;

  constructor(bytes: Uint8Array, rest?: Iterable<Uint8Array>) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.#rest = rest?.[Symbol.iterator]();
  }

  /** Of the bytes at hand. */
  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Joins the next piece of the file to what is left. False at the end. */
  readOn(): boolean {
    const next = this.#rest?.next();
    if (!next || next.done) return false;
    this.before += this.at;
    this.bytes = concatUint8Arrays(this.bytes.subarray(this.at), next.value);
    this.view = viewOf(this.bytes);
    this.at = 0;
    return true;
  }

  /** Moves past `length` bytes, and returns where they start. */
  skip(length: number, what: string): number {
    while (length > this.left) {
      if (this.readOn()) continue;
      const name = what.replace(/[\s:]+$/, "") || "a field";
      throw new ModelError(
        `the model is cut short: it ends at byte ${this.before + this.bytes.length}, inside ${name}`,
      );
    }
    this.at += length;
    return this.at - length;
  }

  /** `label` is what stands before the value in a readable model, and `end` what follows it. */
  field(label: string, type: FieldType, _value?: number, _end?: string): number {
    const at = this.skip(SIZES[type], label);
    const { view } = this;
    if (type === "uint8") return view.getUint8(at);
    if (type === "uint32") return view.getUint32(at, true);
    if (type === "uint64") return Number(view.getBigUint64(at, true));
    return type === "float32" ? view.getFloat32(at, true) : view.getFloat64(at, true);
  }
}

export class FieldWriter {
  readonly reading = false;
  readonly version = CURRENT;
  readonly output: Output;
  readonly asText: boolean;
  readonly #scratch = new DataView(new ArrayBuffer(8));

  constructor(output: Output, asText = false) {
    this.output = output;
    this.asText = asText;
  }

  field(label: string, type: FieldType, value: number, end = "\n"): number {
    if (this.asText) {
      this.output.text(`${label}${type.startsWith("float") ? formatGeneral(value) : value}${end}`);
      return value;
    }
    const scratch = this.#scratch;
    if (type === "float32") scratch.setFloat32(0, value, true);
    else if (type === "float64") scratch.setFloat64(0, value, true);
    else scratch.setBigUint64(0, BigInt(value), true);
    this.output.bytes(new Uint8Array(scratch.buffer, 0, SIZES[type]));
    return value;
  }
}
