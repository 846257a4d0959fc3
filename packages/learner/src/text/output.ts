import { encodeUtf8, writeUtf8 } from "@leveret/runtime/internal";
import { Byte } from "./byte.js";
import { formatFixed, formatGeneral, roundToEven } from "./format-number.js";

/** Takes bytes that are valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

const CAPACITY = 2 ** 18;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Gathers text and binary fields into large pieces for a sink. Nothing is certain to be out before `flush`. */
export class Output {
  readonly #sink: Sink;
  readonly #bytes = new Uint8Array(CAPACITY);
  readonly #view = new DataView(this.#bytes.buffer);
  #end = 0;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  flush(): void {
    const end = this.#end;
    this.#end = 0;
    if (end > 0) this.#sink(this.#bytes.subarray(0, end));
  }

  #reserve(length: number): void {
    if (this.#end + length > CAPACITY) this.flush();
  }

  byte(byte: number): void {
    this.#reserve(1);
    this.#bytes[this.#end++] = byte;
  }

  bytes(bytes: Uint8Array, start = 0, end: number = bytes.length): void {
    if (end - start > CAPACITY) {
      this.flush();
      this.#sink(bytes.subarray(start, end));
    } else {
      for (let at = start; at < end; at++) this.byte(bytes[at]);
    }
  }

  /** As `onOneLine` writes text. */
  bytesOnOneLine(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      if (bytes[at] === Byte.Newline) this.text("\\n");
      else if (bytes[at] === Byte.Return) this.text("\\r");
      else this.byte(bytes[at]);
    }
  }

  uint32(value: number): void {
    this.#reserve(4);
    this.#view.setUint32(this.#end, value, true);
    this.#end += 4;
  }

  float32(value: number): void {
    this.#reserve(4);
    this.#view.setFloat32(this.#end, value, true);
    this.#end += 4;
  }

  text(text: string): void {
    this.#reserve(3 * text.length);
    if (3 * text.length > CAPACITY) this.#sink(encodeUtf8(text));
    else this.#end = writeUtf8(text, this.#bytes, this.#end);
  }

  /** A whole number from 0 below 2^31, with zeros in front up to `width` digits, which is at most 12. */
  digits(value: number, width = 1): void {
    let length = width;
    while (value >= POWERS_OF_TEN[length]) length++;
    this.#reserve(length);
    const bytes = this.#bytes;
    const start = this.#end;
    for (let at = start + length - 1, rest = value | 0; at >= start; at--) {
      const higher = (rest / 10) | 0;
      bytes[at] = Byte.Zero + rest - 10 * higher;
      rest = higher;
    }
    this.#end = start + length;
  }

  /** A 32-bit float as VW prints a scalar prediction: whole if it is, or else with six decimals. */
  scalar(value: number): void {
    const size = Math.abs(value);
    if (!(size < 1e9) || value === 0) {
      this.text(formatFixed(value, 0));
      return;
    }
    if (value < 0) this.byte(Byte.Minus);
    if (Number.isInteger(size)) {
      this.digits(size);
      return;
    }
    // A 32-bit float times a million is exact in 64 bits.
    const millionths = roundToEven(size * 1e6);
    const whole = Math.floor(millionths / 1e6);
    this.digits(whole);
    this.byte(Byte.Point);
    this.digits(millionths - whole * 1e6, 6);
  }

  /** A 32-bit float as VW prints an action's score: with six decimals, less the zeros at their end. */
  score(value: number): void {
    const size = Math.abs(value);
    if (!(size < 1e9)) {
      this.text(formatFixed(value, 0));
      return;
    }
    if (value < 0 || Object.is(value, -0)) this.byte(Byte.Minus);
    const millionths = roundToEven(size * 1e6);
    const whole = Math.floor(millionths / 1e6);
    this.digits(whole);
    let fraction = (millionths - whole * 1e6) | 0;
    if (fraction === 0) return;
    let decimals = 6;
    for (; fraction % 10 === 0; decimals--) fraction = (fraction / 10) | 0;
    this.byte(Byte.Point);
    this.digits(fraction, decimals);
  }

  /** A number with six significant digits, as `formatGeneral` spells it. Makes no strings for most. */
  general(value: number): void {
    const size = Math.abs(value);
    const exponent = Math.floor(Math.log10(size));
    const scaled = exponent > 5 ? size / POWERS_OF_TEN[exponent - 5] : size * POWERS_OF_TEN[5 - exponent];
    let digits = Math.round(scaled) | 0;
    // Scaling rounds, so it cannot decide a near tie. This is also false outside the table of powers.
    if (!(Math.abs(scaled - digits) < 0.499999 && digits >= 1e5 && digits < 1e6)) {
      this.text(formatGeneral(value));
      return;
    }
    if (value < 0) this.byte(Byte.Minus);
    const isFixed = exponent >= -4 && exponent <= 5;
    let decimals = isFixed ? 5 - exponent : 5;
    for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
    this.#decimal(digits, decimals);
    if (isFixed) return;
    this.text(exponent < 0 ? "e-" : "e+");
    this.digits(Math.abs(exponent), 2);
  }

  /** `digits` with a point before the last `decimals` of them. */
  #decimal(digits: number, decimals: number): void {
    const whole = (digits / POWERS_OF_TEN[decimals]) | 0;
    this.digits(whole);
    if (decimals === 0) return;
    this.byte(Byte.Point);
    this.digits(digits - whole * POWERS_OF_TEN[decimals], decimals);
  }
}

/** Runs `write`, and returns the pieces of all that it wrote. */
export function collect(write: (output: Output) => void): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  const output = new Output((bytes) => pieces.push(bytes.slice()));
  write(output);
  output.flush();
  return pieces;
}
