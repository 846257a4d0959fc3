import { afterEach, expect, test, vi } from "vitest";
import { RegexTokenizer, RFormula, Table } from "../dist/index.js";
import { FitContext } from "../dist/stage/fit-context.js";
import { transformInFit } from "../dist/stage/transform-in-fit.js";

afterEach(() => vi.restoreAllMocks());

const rowsOf = (count) =>
  Table.fromColumns({
    x: Float64Array.from({ length: count }, (_, row) => row),
    text: Array.from({ length: count }, (_, row) => `a ${row % 7}`),
  });
const table = Table.concat([rowsOf(20_000), rowsOf(1).limit(0), rowsOf(10)]);
const formula = new RFormula({ formula: "x ~ text", handleInvalid: "skip" });

/** A context in which every block seems slow. */
function slowContext(signal) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  return new FitContext("test", { signal });
}

test.each([
  ["keeps every row", () => new RegexTokenizer({ inputCol: "text", outputCol: "words" })],
  ["skips rows", () => formula.fit(table.limit(5))],
])("a transform that %s gives the same table in blocks", async (_name, make) => {
  const stage = await make();
  const expected = stage.transform(table);
  const calls = vi.spyOn(stage, "transform");
  const output = await transformInFit(stage, table, slowContext(new AbortController().signal));
  expect(calls).toHaveBeenCalledTimes(3);
  expect(output.data.partitionSizes).toEqual(expected.data.partitionSizes);
  expect(JSON.stringify(output.toRows())).toBe(JSON.stringify(expected.toRows()));
});

test("an abort stops a transform after its current block", async () => {
  const [stage, controller] = [await formula.fit(table), new AbortController()];
  const calls = vi.spyOn(stage, "transform").mockImplementation((block) => {
    controller.abort("enough");
    return block;
  });
  await expect(transformInFit(stage, table, slowContext(controller.signal))).rejects.toBe("enough");
  expect(calls).toHaveBeenCalledTimes(1);
});
