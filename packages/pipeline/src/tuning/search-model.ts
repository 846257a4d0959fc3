import type { Schema } from "@leveret/table/internal";
import { buildColumn, isMissing, type Row, Table } from "@leveret/table/internal";
import { Model, Transformer } from "../stage/transformer.js";
import { UNCHECKED } from "../stage/warning-options.js";
import { namedSettings } from "./candidates.js";
import { mean, type SEARCH_PARAMS, type SearchParams, type SearchResult } from "./search.js";

/** The outcome of a search. It transforms as its best model does. */
export abstract class SearchModel<Specs extends typeof SEARCH_PARAMS, Best extends Transformer> extends Model<
  Specs,
  SearchResult<Best>
> {
  /** The best candidate, fitted on all the rows. */
  readonly bestModel = this.state.bestModel;
  /** Its place in `estimatorParamMaps`. */
  readonly bestIndex = this.state.bestIndex;

  /** The values that the grid gave it, by name. */
  get bestParams(): Record<string, unknown> {
    return this.#settings()[this.bestIndex];
  }

  /** A row for each candidate, with its parameters and its `metric`. */
  get results(): Table {
    const settings = this.#settings();
    const names = [...new Set(settings.flatMap(Object.keys))];
    const columns = names.map((name) => {
      const cells = settings.map((own) => own[name]);
      const types = new Set(cells.filter((cell) => !isMissing(cell)).map((cell) => typeof cell));
      // A grid may mix types, as in ["sqrt", 0.5].
      return [name, buildColumn(name, cells, types.size > 1 ? { type: "object" } : undefined)];
    });
    return Table.fromColumns({ ...Object.fromEntries(columns), metric: this.state.metrics.map(mean) });
  }

  override get isRowWise(): boolean {
    return this.bestModel.isRowWise;
  }

  /** @internal */
  override innerStages(): readonly Transformer[] {
    return [this.bestModel];
  }

  protected outputSchema(schema: Schema): Schema {
    return this.bestModel.transformSchema(schema);
  }

  protected override transformTable(table: Table): Table {
    return this.bestModel.transform(table, UNCHECKED);
  }

  protected override fillRow(row: Row): boolean {
    return Transformer.fill(this.bestModel, row);
  }

  #settings(): Record<string, unknown>[] {
    return namedSettings((this.params as SearchParams).estimatorParamMaps);
  }
}
