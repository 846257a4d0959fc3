import type { Features } from "../examples/features.js";
import { lazyModule } from "../wasm.js";
import { POWERS_OF_TEN } from "./number-scanner.js";
import { SCANNER_BASE64 } from "./scanner.generated.js";

type Constant = "POWERS" | "COUNT" | "CAPACITY" | "TEXT_CAPACITY" | "HASHES" | "VALUES" | "TEXT";

interface Exports extends Record<Constant, WebAssembly.Global> {
  scan(start: number, namespace: number, scale: number, digitsAreNumbers: boolean): number;
}

/** Room for what assembly/scanner.ts lays out, and for its reads past the end of the text. */
const PAGES = 81;

const scannerModule = lazyModule(SCANNER_BASE64);

/** An instance of assembly/scanner.ts. It reads only its own `text`, and writes only its own arrays. */
export class SimdScanner {
  readonly text: Uint8Array;
  readonly #hashes: Int32Array;
  readonly #values: Float32Array;
  readonly #count: Int32Array;
  readonly #scan: Exports["scan"];

  /** Undefined where WebAssembly is missing or forbidden. */
  static create(): SimdScanner | undefined {
    const instance = scannerModule.instantiate<Exports>(PAGES);
    return instance && new SimdScanner(instance.exports, instance.buffer);
  }

  private constructor(exports: Exports, buffer: ArrayBuffer) {
    new Float32Array(buffer, exports.POWERS.value).set(POWERS_OF_TEN);
    this.text = new Uint8Array(buffer, exports.TEXT.value, exports.TEXT_CAPACITY.value);
    this.#hashes = new Int32Array(buffer, exports.HASHES.value, exports.CAPACITY.value);
    this.#values = new Float32Array(buffer, exports.VALUES.value, exports.CAPACITY.value);
    this.#count = new Int32Array(buffer, exports.COUNT.value, 1);
    this.#scan = exports.scan;
  }

  /** Makes empty features use the scanner's arrays. They leave them again if they outgrow them. */
  host(features: Features): void {
    features.hashes = this.#hashes;
    features.values = this.#values;
  }

  /** Adds the usual features from the space at `start`, if it can, and returns where it stopped. */
  scan(
    bytes: Uint8Array,
    start: number,
    features: Features,
    namespace: number,
    scale: number,
    digitsAreNumbers: boolean,
  ): number {
    if (bytes !== this.text || features.hashes !== this.#hashes) return start;
    this.#count[0] = features.end;
    const end = this.#scan(start, namespace, scale, digitsAreNumbers);
    features.end = this.#count[0];
    return end;
  }
}
