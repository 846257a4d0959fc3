import type { Field } from "../../columns/field.js";

/** The schema's metadata keeps what Arrow's types cannot say, as JSON: pairs of a name and its `ColumnMetadata`. */
export const METADATA_KEY = "leveret.v1";

export interface ColumnMetadata {
  readonly field: Field;
  /** Set if the cells have no one Arrow type, and are stored as JSON text. */
  readonly isJson?: boolean;
}
