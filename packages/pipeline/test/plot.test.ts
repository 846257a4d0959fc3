import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { beforeAll, expect, test } from "vitest";
import { Table } from "../src/index.js";
import { plotFeatures, plotHistory, plotLines, plotPredictions, plotRoc } from "../src/plot.js";

beforeAll(() => initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm"))));

const NAME = '<a b="c">&\u0000';
const table = Table.fromColumns({ [NAME]: [0, 0, 1, 1], prediction: [0.1, 0.6, 0.4, 0.9], age: [20, null, 40, 2e6] });

test.each([
  [
    "ROC",
    () => plotRoc(table, { labelCol: NAME, scoresCol: "prediction", title: NAME }),
    ["True positive rate", "AUC 0.750"],
    0,
  ],
  ["predictions", () => plotPredictions(table, { labelCol: NAME }), ["Actual ", "Predicted "], 4],
  ["lines", () => plotLines(table, { xCol: "age", yCols: [NAME, "prediction"], logX: true }), ["— prediction"], 6],
  ["features", () => plotFeatures(table, { labelCol: NAME }), [">age<", ">prediction<", ">2e6<"], 7],
])("the plot of %s is a labelled SVG in which a column's name stays text", (_, plot, labels, numDots) => {
  const svg = plot();
  for (const label of labels) expect(svg).toContain(label);
  expect(svg).toContain('&lt;a b="c"&gt;&amp;');
  expect(svg.match(/<circle/g) ?? []).toHaveLength(numDots);
  const { pixels } = new Resvg(svg).render();
  expect(pixels.some((blue, at) => at % 4 === 2 && blue > pixels[at - 2] + 40)).toBe(true);
});

test("a history is drawn with a rule at each drift", () => {
  const history = [1, 2, 3, 4].map((k) => ({ rows: 100 * k, loss: k / 10, constantLoss: 0.7, drift: k % 2 === 0 }));
  const svg = plotHistory(history, { title: NAME });
  expect(svg).toContain('&lt;a b="c"&gt;&amp;');
  expect(/aria-label="rule".*?<\/g>/s.exec(svg)[0].match(/<line/g)).toHaveLength(2);
  expect(new Resvg(svg).render().width).toBe(900);
  expect(() => plotHistory([])).toThrow("empty");
});
