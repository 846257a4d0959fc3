// One call at a time inside an application, and the command's start.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import type { FeatureObject } from "leveret";
import { built } from "../built.js";
import { measureInTurn, median } from "../measure.js";
import { leveret, python } from "../programs.js";
import { inBench, printedBy } from "../scripts.js";
import { type Section, table } from "../section.js";

interface Row {
  readonly features: FeatureObject;
  readonly label: number;
}

/** Forty features: in each of two namespaces, ten numbers and ten categories. They come through JSON, as requests do. */
function requests(count: number): Row[] {
  const namespace = (row: number): FeatureObject =>
    Object.fromEntries(
      Array.from({ length: 20 }, (_, field) => {
        const draw = (row * 7919 + field * 104_729) % (3 + 50 * field);
        return field % 2 === 0 ? [`count_${field}`, (draw + 1) / 8] : [`kind_${field}`, `value${draw}`];
      }),
    );
  const rows = Array.from({ length: count }, (_, row) => ({
    features: { user: namespace(row), item: namespace(3 * row + 1) },
    label: row % 3 === 0 ? 1 : -1,
  }));
  return JSON.parse(JSON.stringify(rows));
}

/** The median over rounds of microseconds and of bytes allocated, for each call. */
function cost(rows: readonly Row[], call: (row: Row) => void): [string, string] {
  const rounds = Array.from({ length: 300 }, () => {
    const heap = getHeapStatistics().used_heap_size;
    const start = performance.now();
    for (let at = 0; at < rows.length; at++) call(rows[at]);
    return { time: performance.now() - start, bytes: getHeapStatistics().used_heap_size - heap };
  });
  const uncollected = rounds.map(({ bytes }) => bytes).filter((bytes) => bytes >= 0);
  return [
    ((1000 * median(rounds.map(({ time }) => time))) / rows.length).toFixed(2),
    (median(uncollected) / rows.length).toFixed(0),
  ];
}

export const embedded: Section = () => {
  const rows = requests(1000);
  const script = inBench("sections/embedded.py");
  const wheel = printedBy<{ learn: number; predict: number }>([python, script], JSON.stringify(rows));
  const model = new built.Learner({ lossFunction: "logistic" });
  const row = table("One call on 40 features", ["Call", "Wheel µs", "Leveret µs", "Bytes of garbage"]);
  row("learn", wheel.learn.toFixed(2), ...cost(rows, ({ features, label }) => model.learn(features, label)));
  row("predict", wheel.predict.toFixed(2), ...cost(rows, ({ features }) => model.predict(features)));
};

export const startup: Section = ({ folder, runs }) => {
  const [data, nothing] = [join(folder, "one-line"), join(folder, "nothing.cjs")];
  writeFileSync(data, "1 | a b\n");
  writeFileSync(nothing, "");
  const [bare, ours] = measureInTurn(
    [
      [process.execPath, nothing],
      [...leveret, "-d", data],
    ],
    7 * runs,
  ).map(({ seconds }) => 1000 * seconds);
  const row = table("Start-up", ["Input", "Bare Node ms", "Leveret ms", "Difference ms"]);
  row("one line", bare.toFixed(0), ours.toFixed(0), (ours - bare).toFixed(0));
};
