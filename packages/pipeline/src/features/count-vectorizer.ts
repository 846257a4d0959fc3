import type { ParamSpecs } from "@leveret/runtime/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { Field, Schema, Table, TableStream, TokenCodes } from "@leveret/table/internal";
import { type Row, setCell, VectorBuilder } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import { INPUT_COL, OUTPUT_COL } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { RowTrace } from "../stage/row-trace.js";
import { Model } from "../stage/transformer.js";
import { checkedToken, tokenCodes } from "./coded-tokens.js";
import { TermIndex } from "./term-index.js";

const PARAMS = {
  inputCol: INPUT_COL,
  outputCol: OUTPUT_COL,
  vocabSize: {
    type: "integer",
    default: 262_144,
    min: 1,
    help: "The most terms in the vocabulary. The most frequent are kept.",
  },
  minDF: {
    type: "number",
    default: 1,
    min: 0,
    help: "The fewest documents that a term must be in: a count or, below 1, a fraction.",
  },
  maxDF: {
    type: "number",
    default: 2 ** 63,
    min: 0,
    help: "The most documents that a term may be in: a count or, below 1, a fraction.",
  },
  minTF: {
    type: "number",
    default: 1,
    min: 0,
    help: "The fewest times that a term must be in a document to count there: a count or, below 1, a fraction of its tokens.",
  },
  binary: { type: "boolean", default: false, help: "Writes 1 instead of each count." },
} as const satisfies ParamSpecs;

const NOT_LOOKED_UP = -2;

/** Learns a vocabulary, the most frequent term first and ties in order of first occurrence. */
export class CountVectorizer extends Estimator<typeof PARAMS, CountVectorizerModel> {
  static readonly stageName = "CountVectorizer";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "array");
    return schema.add(this.params.outputCol, { type: "vector" });
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<CountVectorizerModel> {
    const { inputCol, minDF, maxDF, vocabSize } = this.params;
    const termCounts = new TermCounts();
    for await (const block of context.pass(data)) {
      termCounts.add(tokenCodes(inputCol, block.column(inputCol, "array")));
    }
    const [min, max] = [minDF, maxDF].map((bound) => (bound >= 1 ? bound : bound * termCounts.numDocuments));
    if (min > max) throw new OptionError(`minDF (${min} documents) is above maxDF (${max} documents)`);
    const { index, counts, documents } = termCounts;
    const vocabulary = counts
      .map((_, term) => term)
      .filter((term) => documents[term] >= min && documents[term] <= max)
      .sort((a, b) => counts[b] - counts[a])
      .slice(0, vocabSize)
      .map((term) => index.terms[term]);
    return new CountVectorizerModel(this.params, { vocabulary });
  }
}

/** How often each term occurs, and in how many documents. */
class TermCounts {
  readonly index = new TermIndex();
  readonly counts: number[] = [];
  readonly documents: number[] = [];
  readonly #lastDocument: number[] = [];
  numDocuments = 0;
  /** The last block's terms, which the next one may share, and our number for each that has occurred. */
  #terms?: readonly string[];
  #numbers = new Int32Array(0);

  add({ terms, offsets, ids }: TokenCodes): void {
    if (terms !== this.#terms) [this.#terms, this.#numbers] = [terms, new Int32Array(terms.length).fill(-1)];
    const numbers = this.#numbers;
    for (let row = 0; row + 1 < offsets.length; row++) {
      const document = ++this.numDocuments;
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        if (numbers[ids[k]] < 0) numbers[ids[k]] = this.#number(terms[ids[k]]);
        const term = numbers[ids[k]];
        this.counts[term]++;
        if (this.#lastDocument[term] !== document) this.documents[term]++;
        this.#lastDocument[term] = document;
      }
    }
  }

  #number(text: string): number {
    const term = this.index.add(text, 0, text.length);
    if (term === this.counts.length) this.counts[term] = this.documents[term] = this.#lastDocument[term] = 0;
    return term;
  }
}

/** Turns tokens into a sparse vector of counts. */
export class CountVectorizerModel extends Model<typeof PARAMS, { readonly vocabulary: readonly string[] }> {
  static readonly stageName = "CountVectorizerModel";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly vocabulary = this.state.vocabulary;
  readonly #index = new TermIndex(this.vocabulary);
  /** All zeros between documents. */
  readonly #counts = new Uint32Array(this.vocabulary.length);
  /** The slots that the current document has counted. */
  readonly #seen = new Uint32Array(this.vocabulary.length);
  #numSeen = 0;
  readonly #rowBuilder = new VectorBuilder();

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "array");
    return schema.add(this.params.outputCol, this.#field());
  }

  protected override transformTable(table: Table): Table {
    const { inputCol } = this.params;
    const { terms, offsets, ids } = tokenCodes(inputCol, table.column(inputCol, "array"));
    const slots = new Int32Array(terms.length).fill(NOT_LOOKED_UP);
    const builder = new VectorBuilder(offsets[table.numRows] - offsets[0]);
    for (let row = 0; row < table.numRows; row++) {
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        if (slots[ids[k]] === NOT_LOOKED_UP) slots[ids[k]] = this.#index.indexOf(terms[ids[k]]);
        this.#count(slots[ids[k]]);
      }
      this.#endDocument(offsets[row + 1] - offsets[row], builder);
      builder.endRow();
    }
    return table.withColumn(this.params.outputCol, { ...this.#field(), ...builder.toColumn(this.vocabulary.length) });
  }

  /** @internal */
  override trace(trace: RowTrace): void {
    trace.derive(this.params.outputCol, this.params.inputCol);
  }

  protected override fillRow(row: Row): boolean {
    const tokens: unknown = row[this.params.inputCol];
    if (!Array.isArray(tokens) && tokens !== null) throw badValue(this.params.inputCol, tokens, "an array of tokens");
    // Looked up first, so that a bad token leaves no counts behind.
    const slots = (tokens ?? []).map((token) => this.#index.indexOf(checkedToken(this.params.inputCol, token)));
    for (const slot of slots) this.#count(slot);
    this.#rowBuilder.clear();
    this.#endDocument(slots.length, this.#rowBuilder);
    setCell(row, this.params.outputCol, this.#rowBuilder.toVector(this.vocabulary.length));
    return true;
  }

  #field(): Field {
    const size = this.vocabulary.length;
    return { type: "vector", size, slots: [{ column: this.params.outputCol, size, names: this.vocabulary }] };
  }

  #count(slot: number): void {
    if (slot >= 0 && this.#counts[slot]++ === 0) this.#seen[this.#numSeen++] = slot;
  }

  #endDocument(numTokens: number, builder: VectorBuilder): void {
    const { minTF, binary } = this.params;
    const min = minTF >= 1 ? minTF : minTF * numTokens;
    sortPrefix(this.#seen, this.#numSeen);
    for (let k = 0; k < this.#numSeen; k++) {
      const slot = this.#seen[k];
      if (this.#counts[slot] >= min) builder.push(slot, binary ? 1 : this.#counts[slot]);
      this.#counts[slot] = 0;
    }
    this.#numSeen = 0;
  }
}

/** Sorts the first `length` slots. Most documents have a dozen terms, and there an insertion sort is the quickest. */
function sortPrefix(slots: Uint32Array, length: number): void {
  if (length > 48) slots.subarray(0, length).sort();
  for (let i = 1; i < length; i++) {
    const slot = slots[i];
    let j = i;
    for (; j > 0 && slots[j - 1] > slot; j--) slots[j] = slots[j - 1];
    slots[j] = slot;
  }
}
