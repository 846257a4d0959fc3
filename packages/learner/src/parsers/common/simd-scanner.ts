import { ROW_WIDTH, TAG_END } from "../../examples/batch.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { countsByLetter } from "../../examples/letters.js";
import { POWERS_OF_TEN } from "../../text/number-scanner.js";
import { lazyModule } from "../../wasm.js";
import type { InputFormat } from "./input-format.js";
import { SCANNER_HEX } from "./scanner.generated.js";

/** The constants of assembly/scanner/layout.ts. */
type Capacity = "MAX_INPUT" | "MAX_FEATURES" | "MAX_RUNS" | "MAX_ROWS" | "MAX_COLUMNS";
type RuleArray = "POWERS" | "LETTERS" | "GRAMS" | "WATCHED" | "KNOWN_NAMESPACES";
type FeatureArray = "FEATURE_COUNT" | "HASHES" | "VALUES" | "RUN_LETTERS" | "RUN_NAMESPACES" | "RUN_BOUNDS";
type ExampleArray = "SIZE" | "LINE_COUNT" | "ROWS" | "IMPORTANCES" | "NUMBERS" | "TEXT" | "INPUT";
type SyntaxArray = "KEY_KINDS" | "CSV_COLUMNS" | "CSV_GROUPS" | "CSV_KINDS";
type Constant = Capacity | RuleArray | FeatureArray | ExampleArray | SyntaxArray;

interface Exports extends Record<Constant, WebAssembly.Global> {
  configure(seed: number, defaultNamespace: number, digitsAreNumbers: boolean, constant: boolean, grams: boolean): void;
  scanFeatures(start: number, namespace: number, scale: number, digitsAreNumbers: boolean): number;
  scanLines(start: number, end: number): number;
  configureJson(dsjson: boolean, chainHash: boolean, multiline: boolean, defaultNamespace: number): void;
  scanJsonLines(start: number, end: number): number;
  configureCsv(separator: number, cells: number, groups: number, label: number, tag: number, multiline: boolean): void;
  scanCsvRows(start: number, end: number): number;
}

/** Room for all of the layout. Pages that are never touched cost nothing. */
const PAGES = 312;

const scannerModule = lazyModule(SCANNER_HEX);

/**
 * An instance of assembly/scanner. It reads only its own `input`, and writes only arrays of its own, which it attaches
 * to a builder. A batch that outgrows them is copied to larger ones, and the rest of it is parsed without the scanner.
 */
export class SimdScanner {
  readonly input: Uint8Array;
  readonly exports: Exports;
  readonly #builder: BatchBuilder;
  readonly #features: Record<"hashes" | "runLetters" | "runNamespaces" | "runBounds", Int32Array> & {
    values: Float32Array;
  };
  readonly #examples: Pick<BatchBuilder, "rows" | "importances" | "numbers" | "text">;
  readonly #featureCount: Int32Array;
  readonly #size: Int32Array;
  readonly #lineCount: Int32Array;
  readonly #scanLines: Exports["scanLines"];
  readonly #watched: Int32Array;
  readonly #knownNamespaces: Int32Array;
  readonly #digitsAreNumbers: boolean;
  readonly #supportsRules: boolean;
  #notesSeen = -1;

  /** Undefined where WebAssembly is missing or forbidden, labels have a keyword, or the builder needs each feature's name. */
  static for(format: InputFormat, builder: BatchBuilder): SimdScanner | undefined {
    if ("keyword" in format && (format.keyword || format.ignored)) return undefined;
    if (format.syntax === "json" && format.rules.fields) return undefined;
    const instance =
      builder.rules.names || builder.affixSpelling ? undefined : scannerModule.instantiate<Exports>(PAGES);
    return typeof instance !== "object"
      ? undefined
      : new SimdScanner(format, builder, instance.exports, instance.buffer);
  }

  private constructor(format: InputFormat, builder: BatchBuilder, exports: Exports, buffer: ArrayBuffer) {
    const integers = (array: Constant, length: number): Int32Array =>
      new Int32Array(buffer, exports[array].value, length);
    const floats = (array: Constant, length: number): Float32Array =>
      new Float32Array(buffer, exports[array].value, length);
    const bytes = (array: Constant): Uint8Array =>
      new Uint8Array(buffer, exports[array].value, exports.MAX_INPUT.value);
    const [features, runs, rows] = [exports.MAX_FEATURES.value, exports.MAX_RUNS.value, exports.MAX_ROWS.value];
    this.input = bytes("INPUT");
    this.#builder = builder;
    this.exports = exports;
    this.#features = {
      hashes: integers("HASHES", features),
      values: floats("VALUES", features),
      runLetters: integers("RUN_LETTERS", runs),
      runNamespaces: integers("RUN_NAMESPACES", runs),
      runBounds: integers("RUN_BOUNDS", runs),
    };
    this.#examples = {
      rows: integers("ROWS", rows * ROW_WIDTH),
      importances: floats("IMPORTANCES", rows),
      numbers: floats("NUMBERS", rows),
      text: bytes("TEXT"),
    };
    this.#featureCount = integers("FEATURE_COUNT", 1);
    this.#size = integers("SIZE", 1);
    this.#lineCount = integers("LINE_COUNT", 1);
    this.#watched = integers("WATCHED", 256);
    this.#knownNamespaces = integers("KNOWN_NAMESPACES", 256);

    const { rules } = builder;
    this.#digitsAreNumbers = rules.hash === "strings";
    this.#supportsRules = rules.skips.length === 0 && !rules.sorting;
    floats("POWERS", POWERS_OF_TEN.length).set(POWERS_OF_TEN);
    integers("LETTERS", 256).set(builder.placedLetters);
    integers("GRAMS", 256).set(countsByLetter(rules.ngram));
    exports.configure(
      rules.seed,
      builder.defaultNamespace,
      this.#digitsAreNumbers,
      rules.constant,
      rules.ngram.length > 0,
    );
    const isJson = "chainHash" in format;
    if (isJson)
      exports.configureJson(
        format.syntax === "dsjson",
        format.chainHash,
        format.multiline,
        builder.hasher.text(" ", rules.seed),
      );
    this.#scanLines = isJson
      ? exports.scanJsonLines
      : format.syntax === "csv"
        ? exports.scanCsvRows
        : exports.scanLines;
  }

  /** A view of a table that a parser shares with the scanner. */
  integers(array: SyntaxArray, length: number): Int32Array {
    return new Int32Array(this.input.buffer, this.exports[array].value, length);
  }

  get #isAttached(): boolean {
    const { features, rows, text } = this.#builder;
    const isOurs = features.hashes === this.#features.hashes && features.runBounds === this.#features.runBounds;
    return isOurs && rows === this.#examples.rows && text === this.#examples.text;
  }

  /** Attaches the arrays to the builder, which must be empty. */
  attach(): void {
    if (this.#isAttached) return;
    Object.assign(this.#builder, this.#examples);
    Object.assign(this.#builder.features, this.#features);
  }

  /** Adds the usual features from the space at `start`, if it can, and returns where it stopped. */
  features(bytes: Uint8Array, start: number, namespace: number, scale: number): number {
    const { features } = this.#builder;
    if (bytes !== this.input || features.hashes !== this.#features.hashes) return start;
    this.#featureCount[0] = features.end;
    const end = this.exports.scanFeatures(start, namespace, scale, this.#digitsAreNumbers);
    features.end = this.#featureCount[0];
    return end;
  }

  /** Adds the usual lines from `start` up to `end`, if it can, and returns the start of the first that it left. */
  lines(bytes: Uint8Array, start: number, end: number): number {
    const builder = this.#builder;
    const { crossed, size } = builder;
    // Labels and tags are never longer than their input, and the scanner does not check for that much room.
    const hasRoom = builder.rows[size * ROW_WIDTH + TAG_END] + end - start <= builder.text.length;
    if (bytes !== this.input || !this.#isAttached || !hasRoom || !this.#supportsRules) return start;
    if (crossed.notes !== this.#notesSeen) crossed.describe(this.#watched, this.#knownNamespaces);
    this.#notesSeen = crossed.notes;
    this.#size[0] = size;
    this.#lineCount[0] = builder.lines;
    const stop = this.#scanLines(start, end);
    builder.lines = this.#lineCount[0];
    builder.truncate(this.#size[0]);
    return stop;
  }
}
