import { DataError, OptionError } from "@leveret/learner/internal";
import { badValue } from "../stage/checks.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { ParamSpecs } from "../stage/params.js";
import { Model } from "../stage/transformer.js";
import type { Field } from "../table/field.js";
import { type Row, setCell } from "../table/row.js";
import type { Schema } from "../table/schema.js";
import type { Table } from "../table/table.js";
import type { TableStream } from "../table/table-stream.js";
import { VectorBuilder } from "../table/vector-builder.js";
import { detached, indexOfEach } from "./levels.js";

const PARAMS = {
  inputCol: { type: "string" },
  outputCol: { type: "string" },
  vocabSize: { type: "integer", default: 262_144, min: 1 },
  /** The fewest documents that a term must be in: a count or, below 1, a share. */
  minDF: { type: "number", default: 1, min: 0 },
  /** The most documents that a term may be in: a count or, below 1, a share. */
  maxDF: { type: "number", default: 2 ** 63, min: 0 },
  /** The fewest times that a term must be in a document to count there: a count or, below 1, a share of its tokens. */
  minTF: { type: "number", default: 1, min: 0 },
  binary: { type: "boolean", default: false },
} as const satisfies ParamSpecs;

/** A `Map` holds 2^24 keys at most. */
const MAX_TERMS = 16_000_000;

/** Learns a vocabulary, the most frequent term first and ties in alphabetical order. */
export class CountVectorizer extends Estimator<typeof PARAMS, CountVectorizerModel> {
  static readonly stageName = "CountVectorizer";
  static readonly paramSpecs = PARAMS;

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "array");
    return schema.add(this.params.outputCol, { type: "vector" });
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<CountVectorizerModel> {
    const { inputCol, minDF, maxDF, vocabSize } = this.params;
    const tally = new TermTally(inputCol);
    for await (const block of context.pass(data)) {
      for (const tokens of block.column(inputCol, "array").values) tally.add(tokens ?? []);
    }
    const [least, most] = [minDF, maxDF].map((bound) => (bound >= 1 ? bound : bound * tally.numDocuments));
    if (least > most) throw new OptionError(`minDF (${least} documents) is above maxDF (${most} documents)`);
    const vocabulary = [...tally.terms.values()]
      .filter(({ documents }) => documents >= least && documents <= most)
      .sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1))
      .slice(0, vocabSize)
      .map(({ text }) => text);
    return new CountVectorizerModel(this.params, { vocabulary });
  }
}

class TermTally {
  readonly terms = new Map<string, { text: string; count: number; documents: number; lastDocument: number }>();
  numDocuments = 0;

  constructor(readonly column: string) {}

  add(tokens: readonly unknown[]): void {
    const document = ++this.numDocuments;
    for (const text of tokens as string[]) {
      const term = this.terms.get(text);
      if (term) {
        term.count++;
        if (term.lastDocument !== document) term.documents++;
        term.lastDocument = document;
        continue;
      }
      if (typeof text !== "string") throw badValue(this.column, text, "tokens that are strings");
      if (this.terms.size === MAX_TERMS)
        throw new DataError(`there are over ${MAX_TERMS} distinct terms; hash them instead`);
      const own = detached(text);
      this.terms.set(own, { text: own, count: 1, documents: 1, lastDocument: document });
    }
  }
}

/** Turns tokens into a sparse vector of counts. */
export class CountVectorizerModel extends Model<typeof PARAMS, { readonly vocabulary: readonly string[] }> {
  static readonly stageName = "CountVectorizerModel";
  static readonly paramSpecs = PARAMS;
  readonly vocabulary = this.state.vocabulary;
  readonly #indexOf = indexOfEach(this.vocabulary);
  /** All zeros between documents. */
  readonly #counts = new Uint32Array(this.vocabulary.length);
  readonly #rowBuilder = new VectorBuilder();

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "array");
    return schema.add(this.params.outputCol, this.#field());
  }

  protected override transformTable(table: Table): Table {
    const builder = new VectorBuilder();
    for (const tokens of table.column(this.params.inputCol, "array").values) {
      this.#count(tokens ?? [], builder);
      builder.endRow();
    }
    return table.withColumn(this.params.outputCol, { ...this.#field(), ...builder.toColumn(this.vocabulary.length) });
  }

  protected override fillRow(row: Row): boolean {
    const tokens = row[this.params.inputCol];
    if (!Array.isArray(tokens) && tokens !== null) throw badValue(this.params.inputCol, tokens, "an array of tokens");
    this.#rowBuilder.clear();
    this.#count(tokens ?? [], this.#rowBuilder);
    setCell(row, this.params.outputCol, this.#rowBuilder.toVector(this.vocabulary.length));
    return true;
  }

  #field(): Field {
    const size = this.vocabulary.length;
    return { type: "vector", size, slots: [{ column: this.params.outputCol, size, names: this.vocabulary }] };
  }

  #count(tokens: readonly unknown[], builder: VectorBuilder): void {
    const { minTF, binary } = this.params;
    const counts = this.#counts;
    const seen: number[] = [];
    for (const token of tokens) {
      const index = this.#indexOf.get(token as string);
      if (index !== undefined && counts[index]++ === 0) seen.push(index);
    }
    sortIndices(seen);
    const least = minTF >= 1 ? minTF : minTF * tokens.length;
    for (const index of seen) {
      if (counts[index] >= least) builder.push(index, binary ? 1 : counts[index]);
      counts[index] = 0;
    }
  }
}

/** Most documents have a dozen terms, and there an insertion sort beats calling a comparator. */
function sortIndices(indices: number[]): void {
  if (indices.length > 48) indices.sort((a, b) => a - b);
  for (let i = 1; i < indices.length; i++) {
    const index = indices[i];
    let j = i;
    for (; j > 0 && indices[j - 1] > index; j--) indices[j] = indices[j - 1];
    indices[j] = index;
  }
}
