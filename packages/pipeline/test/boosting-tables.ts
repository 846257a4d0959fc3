import { seededRandom } from "@leveret/table/internal";
import { denseVector, sparseVector, Table } from "../dist/index.js";

/** A table of rows `{ x, label, ... }`. `levels` has each slot's number of categories, or 0. */
export function tableOf(rows, levels = rows[0].x.map(() => 0), isSparse = false) {
  const sparse = (x) => {
    const indices = [...x.keys()].filter((slot) => x[slot] !== 0);
    return sparseVector(
      x.length,
      indices,
      indices.map((slot) => x[slot]),
    );
  };
  const table = Table.fromRows(
    rows.map(({ x, ...rest }) => ({ ...rest, vector: (isSparse ? sparse : denseVector)(x) })),
  );
  const slots = levels.map((count, slot) => ({
    column: `x${slot}`,
    size: 1,
    ...(count > 0 && { levels: Array.from({ length: count }, (_, level) => `c${level}`) }),
  }));
  return table.withColumn("features", { ...table.column("vector"), slots }).drop("vector");
}

export const MIXED_LEVELS = [0, 0, 0, 0, 5];

/** A number, a whole number that may be missing, a rare number, noise, and a category that may be missing. */
export function mixedRows(count, seed, numClasses = 0) {
  const random = seededRandom(seed);
  const sometimes = (share, value, otherwise) => (random() < share ? value : otherwise);
  return Array.from({ length: count }, () => {
    const x = [
      2 * random() - 1,
      sometimes(0.2, Number.NaN, Math.floor(7 * random()) - 3),
      sometimes(0.08, sometimes(0.2, Number.NaN, 4 * random() - 2), 0),
      random(),
      sometimes(0.1, Number.NaN, Math.floor(5 * random())),
    ];
    const score = x[0] * (x[1] || 1) + 2 * (x[2] || 0) + ([1, -1, 0, 2, -2][x[4]] ?? 1) + random();
    const label = numClasses ? Math.max(0, Math.min(numClasses - 1, Math.floor(score + numClasses / 2))) : score;
    return { x, label, weight: 0.5 + random() };
  });
}
