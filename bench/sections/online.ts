// The online models: their error and time beside River's, ten million rows, and the size and loss of exports.
import { readFileSync } from "node:fs";
import { built } from "../built.js";
import { compiled, printedBy } from "../scripts.js";
import { type Section, table } from "../section.js";
import { type Comparison, compareWithRiver, errorRatio, meanErrorRatio } from "../streams/streams.js";
import { headlineWorkloads } from "../workloads.js";

function printComparisons(title: string, comparisons: readonly Comparison[]): void {
  const row = table(title, [
    "Stream",
    "Rows",
    "River's best",
    "Its error",
    "Our error",
    "Ratio",
    "Its s",
    "All three s",
    "Our s",
  ]);
  const secondsOf = ({ ours, river }: Comparison): number[] => [
    river[0][1].seconds,
    river.reduce((sum, [, { seconds }]) => sum + seconds, 0),
    ours.seconds,
  ];
  for (const comparison of comparisons) {
    const { name, rows, ours, river } = comparison;
    const errors = [river[0][1].error, ours.error].map((error) => error.toPrecision(4));
    row(
      name,
      rows,
      river[0][0],
      ...errors,
      ...[errorRatio(comparison), ...secondsOf(comparison)].map((figure) => figure.toFixed(2)),
    );
  }
  const totals = comparisons.map(secondsOf).reduce((sums, seconds) => sums.map((sum, at) => sum + seconds[at]));
  row("In all", "", "", "", "", ...[meanErrorRatio(comparisons), ...totals].map((figure) => figure.toFixed(2)));
}

export const online: Section = () =>
  printComparisons("The online models and River's", compareWithRiver("targets", "all"));

export const onlineHeldOut: Section = ({ folder }) =>
  printComparisons("The same on held-out streams", compareWithRiver("held-out", "all", folder));

export const onlineEndurance: Section = ({ scale }) => {
  const [node, script] = compiled("streams/endurance");
  const { tenths, isFinite: areFinite } = printedBy<{ tenths: Record<string, number>[]; isFinite: boolean }>([
    node,
    "--expose-gc",
    script,
    String(Math.round(1e6 * scale) * 10),
  ]);
  const row = table("A classifier on a stream of new ids and fields", [
    "Rows",
    "Memory MB",
    "Log loss",
    "Drifts",
    "Seconds",
  ]);
  for (const { rows, megabytes, logLoss, drifts, seconds } of tenths)
    row(rows, megabytes.toFixed(1), logLoss.toFixed(3), drifts, seconds.toFixed(0));
  if (!areFinite) throw new Error("a weight is not finite");
  console.log("\nEvery weight is finite.");
};

interface Predictor<Input> {
  predict(input: Input): number | { probabilities: Record<string, number> };
}

/** A line of `clicks` as an object: its counts by name, and its categories by position. */
function asObject(line: string): object {
  const features: Record<string, number | string> = {};
  let categories = 0;
  for (const word of line.split(" ").slice(1)) {
    const [name, count] = word.split(":");
    if (count) features[name] = Number(count);
    else if (!word.startsWith("|")) features[`c${categories++}`] = word;
  }
  return features;
}

/** Trains on nine tenths of `clicks`, and takes the log loss on the rest. */
export const onlineExport: Section = (run) => {
  const { ExportedLearner, ExportedOnlineModel, exportModel, Learner, OnlineClassifier } = built;
  const lines = readFileSync(headlineWorkloads({ ...run, only: ["clicks"] })[0].data, "utf8")
    .trimEnd()
    .split("\n");
  const held = lines.splice(Math.floor(0.9 * lines.length));
  const row = table("Exports, on clicks", [
    "Model",
    "Saved KB",
    "Export KB",
    "Part",
    "Loss",
    "Export's loss",
    "Rise %",
  ]);

  function report<Input>(
    name: string,
    model: Predictor<Input> & { save(): Uint8Array },
    load: (bytes: Uint8Array) => Predictor<Input>,
    inputOf: (line: string) => Input,
  ): void {
    const [saved, exported] = [model.save(), exportModel(model)];
    const [before, after] = [model, load(exported)].map((predictor) => {
      const losses = held.map((line) => {
        const prediction = predictor.predict(inputOf(line));
        const chance = typeof prediction === "number" ? prediction : prediction.probabilities.true;
        return -Math.log(line.startsWith("1") ? chance : 1 - chance);
      });
      return losses.reduce((sum, loss) => sum + loss) / held.length;
    });
    const sizes = [saved, exported].map(({ length }) => (length / 1000).toFixed(0));
    row(
      name,
      ...sizes,
      (exported.length / saved.length).toFixed(3),
      before.toFixed(4),
      after.toFixed(4),
      (100 * (after / before - 1)).toFixed(2),
    );
  }

  for (const flags of ["", "--ftrl", "--ftrl --l1 2", "--coin", "--sgd -l 0.001"]) {
    const learner = new Learner(`--loss_function logistic --link logistic -b 22 ${flags}`);
    for (const line of lines) learner.learn(line);
    report<string>(
      flags || "Learner",
      learner,
      (bytes) => ExportedLearner.load(bytes),
      (line) => line,
    );
  }
  const classifier = new OnlineClassifier();
  for (const line of lines) classifier.learn(asObject(line), line.startsWith("1"));
  report("OnlineClassifier", classifier, (bytes) => ExportedOnlineModel.load(bytes), asObject);
};
