import { sampleTablesOf } from "../../../test/support/sample-tables.js";
import { denseVector, type Stage, sparseVector, Table } from "../dist/index.js";

/** A stage joins the shared checks by a case in any file of `stage-cases/`, whose default export is a list of them. */
export interface StageCase {
  /** Tells cases of one class apart. */
  readonly variant?: string;
  readonly stage: Stage;
  /** By default `sampleTable()`. */
  readonly table?: Table;
  /** The columns without which the stage must refuse to start. */
  readonly needs: readonly string[];
  /** A table that the fitted stage must refuse. By default, one without the columns of `needs`. */
  readonly refused?: Table;
  /** How far a fit from a stream, or one row's score, may be from the table's. By default 1e-9. */
  readonly tolerance?: number;
}

export const { sampleTable, scoredTable, eventTable } = sampleTablesOf({ denseVector, sparseVector, Table });
