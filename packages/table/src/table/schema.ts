import { DataError, described, suggest } from "@leveret/runtime/internal";
import type { ColumnType, Field } from "../columns/field.js";

/** The name under which pandas stores an index that has no name. */
export const PANDAS_INDEX = /^__index_level_\d+__$/;

/** The names and types of a table's columns, in order. Immutable. */
export class Schema {
  readonly #fields: Map<string, Field>;

  /** Takes each column's name and field, in order. */
  constructor(fields: Iterable<readonly [string, Field]>) {
    this.#fields = new Map(fields);
  }

  get names(): string[] {
    return [...this.#fields.keys()];
  }

  /** Whether there is a column of this name. */
  has(name: string): boolean {
    return this.#fields.has(name);
  }

  /**
   * The named column, which must exist and, if any types are given, have one of them.
   * Throws a `DataError` otherwise.
   */
  field(name: string, ...types: readonly ColumnType[]): Field {
    const field = this.#fields.get(name);
    if (!field) {
      const advice = PANDAS_INDEX.test(name) ? "read the file with pandasIndex: true" : suggest(name, this.names);
      throw new DataError(`there is no column ${described(name)}; ${advice}`);
    }
    if (types.length > 0 && !types.includes(field.type)) {
      throw new DataError(`column ${described(name)} has type ${field.type}; expected ${types.join(" or ")}`);
    }
    return field;
  }

  /**
   * Appends a stage's output. As in Spark, a stage never replaces a column.
   * Throws a `DataError` if the name is taken.
   */
  add(name: string, field: Field): Schema {
    return this.addAll([[name, field]]);
  }

  /** @internal As `add` for each, with one copy of the schema. */
  addAll(fields: Iterable<readonly [string, Field]>): Schema {
    const schema = new Schema(this.#fields);
    for (const [name, field] of fields) {
      if (schema.has(name)) throw new DataError(`the output column ${described(name)} already exists`);
      schema.#fields.set(name, field);
    }
    return schema;
  }
}
