import { expect, test, vi } from "vitest";
import { Table, VowpalWabbitFeaturizer, VowpalWabbitRegressor } from "../dist/index.js";

test("a VW stage warns of sorted labels, and of a loss that is worse than a constant's", async () => {
  const rows = Array.from({ length: 400 }, (_, at) => ({ rooms: 1 + (at % 5), label: 30_000 + 20 * at }));
  const table = new VowpalWabbitFeaturizer({ inputCols: ["rooms"] }).transform(Table.fromRows(rows));
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  await new VowpalWabbitRegressor().fit(table);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining("shuffle"),
    expect.stringContaining("best constant"),
  ]);
  warn.mockRestore();
});
