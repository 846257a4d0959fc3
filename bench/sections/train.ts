// `leveret train` and `leveret predict`: their error and time beside scikit-learn's, and the saved models' size and speed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { built } from "../built.js";
import { median } from "../measure.js";
import { type Section, table } from "../section.js";
import { compareWithScikitLearn, meanRatio } from "../train/compare.js";

const { readCsv }: typeof import("leveret/node") = await import(new URL("../../dist/node.js", import.meta.url).href);
const TIMED_ROWS = 2000;

async function microsecondsPerRow(model: Uint8Array, path: string): Promise<number> {
  const pipeline = built.loadStage(model, built.PipelineModel);
  const rows = (await readCsv(path)).limit(TIMED_ROWS).toRows();
  const rounds = Array.from({ length: 5 }, () => {
    const started = performance.now();
    for (let at = 0; at < TIMED_ROWS; at++) pipeline.transformRow(rows[at % rows.length]);
    return (1000 * (performance.now() - started)) / TIMED_ROWS;
  });
  return median(rounds);
}

export const train: Section = async ({ folder }) => {
  for (const group of ["targets", "others"] as const) {
    const comparisons = compareWithScikitLearn(group, "all", folder);
    const row = table(`leveret train and scikit-learn: ${group}`, [
      "Set",
      "Rows",
      "Its best",
      "Its error",
      "Our error",
      "Ratio",
      "Its s",
      "Our s",
      "Model MB",
      "µs a row",
    ]);
    let [theirs, own] = [0, 0];
    for (const { name, rows, peers, bestPeer, ours, ratio } of comparisons) {
      const seconds = Object.values(peers).reduce((sum, peer) => sum + peer.seconds, 0);
      [theirs, own] = [theirs + seconds, own + ours.seconds];
      const model = readFileSync(join(folder, `${name}.model`));
      const microseconds = await microsecondsPerRow(model, join(folder, `${name}-test.csv`));
      const errors = [peers[bestPeer], ours].map(({ error }) => error.toPrecision(4));
      const figures = [ratio, seconds, ours.seconds, model.length / 1e6].map((figure) => figure.toFixed(2));
      row(name, rows, bestPeer, ...errors, ...figures, microseconds.toFixed(0));
    }
    row("In all", "", "", "", "", ...[meanRatio(comparisons), theirs, own].map((figure) => figure.toFixed(2)));
  }
};
