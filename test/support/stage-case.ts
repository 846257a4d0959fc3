import { denseVector, sparseVector, Table } from "leveret";
import { sampleTablesOf } from "./sample-tables.js";

export const { sampleTable, scoredTable, eventTable } = sampleTablesOf({ denseVector, sparseVector, Table });
