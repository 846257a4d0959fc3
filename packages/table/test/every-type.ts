import { denseVector, sparseVector, Table } from "../src/internal.js";

/** A column of each type, with a row of values and a row of missing ones. */
export const table = Table.fromRows([
  {
    n: 1.5,
    s: "é",
    b: true,
    list: ["a"],
    struct: { x: 1 },
    mixed: { a: [1, "b"] },
    dense: denseVector([1, 0]),
    sparse: sparseVector(9, [8], [2]),
  },
  {
    n: null,
    s: null,
    b: null,
    list: null,
    struct: null,
    mixed: { c: null },
    dense: denseVector([3, 4]),
    sparse: sparseVector(9, [], []),
  },
]);
