import type { ParamOptions, ParamSpecs } from "@leveret/runtime/internal";
import { OptionError, quoted } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { cellAt, type Row, setCell, VectorBuilder } from "@leveret/table/internal";
import { SPLIT_UNSPACED_TEXT, unspacedTextWarning } from "../features/unspaced-text.js";
import { requiredCell } from "../stage/checks.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Transformer } from "../stage/transformer.js";
import { CellHasher, splitWords } from "./cell-hasher.js";
import { columnWarnings } from "./column-warnings.js";
import { HASHING_PARAMS, HashedEntries, MAX_HASH_BITS } from "./hashed-entries.js";

const PARAMS = {
  inputCols: {
    type: "strings",
    default: [],
    help: "The columns to hash. A number is an amount, and a string is one category.",
  },
  stringSplitInputCols: { type: "strings", default: [], help: "More inputs, whose text is split into words." },
  mapInputCols: { type: "strings", default: [], help: "More inputs, whose plain objects are maps instead of structs." },
  categoricalCols: {
    type: "strings",
    default: [],
    help: "More inputs, whose numbers are categories, such as ids. A number is hashed as its text would be.",
  },
  outputCol: { type: "string", default: "features", help: "The column to add. Its name seeds the hashes." },
  numBits: HASHING_PARAMS.numBits,
  sumCollisions: HASHING_PARAMS.sumCollisions,
  seed: {
    type: "integer",
    default: 0,
    min: -2_147_483_648,
    max: 4_294_967_295,
    help: "The seed of the hash function.",
  },
  prefixStringsWithColumnName: {
    type: "boolean",
    default: true,
    help: "Whether a feature's name starts with its column's. If not, all number columns options one index.",
  },
  preserveOrderNumBits: {
    type: "integer",
    default: 0,
    min: 0,
    max: 28,
    help: "Top bits of each index that hold the feature's position in its row, for a learner that needs the order.",
  },
  ngram: {
    type: "integer",
    default: 1,
    min: 1,
    max: 16,
    help: "Adds the runs of up to this many words of split text and of string arrays.",
  },
  skips: { type: "integer", default: 0, min: 0, max: 16, help: "Lets an n-gram skip up to this many words." },
  splitUnspacedText: SPLIT_UNSPACED_TEXT,
} as const satisfies ParamSpecs;

/** Hashes columns of any type into one sparse vector. */
export class VowpalWabbitFeaturizer extends Transformer<typeof PARAMS> {
  static readonly stageName = "VowpalWabbitFeaturizer";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #entries = new HashedEntries(this.params);
  readonly #hashers: readonly CellHasher[];
  readonly #size: number;
  readonly #rowBuilder = new VectorBuilder();

  /** Takes the stage's parameters. Throws an `OptionError` if a parameter is unknown, missing or out of range. */
  constructor(options: ParamOptions<typeof PARAMS>) {
    super(options);
    const { inputCols, stringSplitInputCols, mapInputCols, numBits, preserveOrderNumBits, ngram, skips } = this.params;
    const refuse = (cause: string) => this.named(new OptionError(cause));
    const columns = [
      ...new Set([...inputCols, ...stringSplitInputCols, ...mapInputCols, ...this.params.categoricalCols]),
    ];
    if (columns.length === 0) throw refuse("name at least one column in inputCols or stringSplitInputCols");
    if (skips > 0 && ngram === 1) throw refuse("skips needs an ngram of 2 or more");
    if (numBits + preserveOrderNumBits > MAX_HASH_BITS) {
      throw refuse(`numBits and preserveOrderNumBits add up to over ${MAX_HASH_BITS}; lower numBits`);
    }
    this.#hashers = columns.map((column) => new CellHasher(column, this.params, this.#entries));
    this.#size = 2 ** (preserveOrderNumBits > 0 ? MAX_HASH_BITS : numBits);
  }

  protected outputSchema(schema: Schema): Schema {
    const { stringSplitInputCols, mapInputCols, ngram, outputCol } = this.params;
    const types = this.#hashers.map(({ column }) => schema.field(column).type);
    for (const name of stringSplitInputCols) schema.field(name, "string");
    for (const name of mapInputCols) schema.field(name, "object", "array");
    for (const name of this.params.categoricalCols) schema.field(name, "string", "number", "boolean");
    if (ngram > 1 && stringSplitInputCols.length === 0 && !types.includes("array") && !types.includes("object")) {
      const names = this.#hashers.map(({ column }) => quoted(column)).join(", ");
      throw new OptionError(`ngram finds no words in ${names}; list text in stringSplitInputCols`);
    }
    return schema.add(outputCol, { type: "vector", size: this.#size });
  }

  /** @internal The inputs that no parameter gives a meaning, so that their types do. */
  override typeSensitiveCols(): readonly string[] {
    const { inputCols, stringSplitInputCols, categoricalCols } = this.params;
    const declared = new Set([...stringSplitInputCols, ...categoricalCols]);
    return inputCols.filter((column) => !declared.has(column));
  }

  /** @internal */
  override inputWarnings(table: Table): string[] {
    const { stringSplitInputCols, splitUnspacedText } = this.params;
    const split = (text: string) => splitWords(text, splitUnspacedText);
    return [
      ...columnWarnings(table, this.typeSensitiveCols()),
      ...stringSplitInputCols.flatMap((column) => unspacedTextWarning(table, column, split)),
    ];
  }

  protected override transformTable(table: Table): Table {
    const hashers = this.#hashers;
    const columns = hashers.map(({ column }) => table.column(column));
    const builder = new VectorBuilder(table.numRows * columns.length);
    for (let row = 0; row < table.numRows; row++) {
      this.#entries.length = 0;
      for (let c = 0; c < columns.length; c++) hashers[c].add(cellAt(columns[c], row));
      this.#finish(builder);
      builder.endRow();
    }
    return table.withColumn(this.params.outputCol, builder.toColumn(this.#size));
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    const sources: (readonly string[])[] = [];
    this.#entries.length = 0;
    for (const hasher of this.#hashers) {
      hasher.add(trace.row[hasher.column]);
      const columns = [trace.sourceOf(hasher.column)];
      while (sources.length < this.#entries.length) sources.push(columns);
    }
    if (this.params.preserveOrderNumBits > 0) this.#entries.encodePositions(this.params.preserveOrderNumBits);
    trace.setEntries(this.params.outputCol, this.#entries.traced(sources));
  }

  protected override fillRow(row: Row): boolean {
    this.#entries.length = 0;
    for (const hasher of this.#hashers) hasher.add(requiredCell(row, hasher.column));
    this.#rowBuilder.clear();
    this.#finish(this.#rowBuilder);
    setCell(row, this.params.outputCol, this.#rowBuilder.toVector(this.#size));
    return true;
  }

  #finish(builder: VectorBuilder): void {
    if (this.params.preserveOrderNumBits > 0) this.#entries.encodePositions(this.params.preserveOrderNumBits);
    this.#entries.pushSorted(builder);
  }
}
