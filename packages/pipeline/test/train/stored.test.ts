import { readFileSync } from "node:fs";
import { ModelError } from "@leveret/runtime/internal";
import { expect, test } from "vitest";
import { loadStage, PipelineModel, TrainedRegressorModel } from "../../dist/index.js";
import { trainingReport } from "../../dist/plot.js";
import { customers } from "./data.js";

/** Two classifiers and a regressor, which among them hold every type of predictor. */
const stored = () => loadStage(readFileSync(new URL("../fixtures/trained-v1.leveret", import.meta.url)), PipelineModel);

test("models of format 1 give the scores that they gave", () => {
  const { b, pb, c, pc, d } = stored().transformRow(customers(1, 9)[0]);
  expect([b, c]).toEqual([false, "stayed"]);
  expect([pb.values[1], pc.values[1], d]).toEqual(
    [0.0008981092035671312, 0.5675769831651766, 5.527530857162546].map((score) => expect.closeTo(score, 10)),
  );
});

test("a model of a later format is refused", () => {
  const { params, state } = stored().stages[2];
  expect(() => new TrainedRegressorModel(params, { ...state, version: 2 })).toThrow(ModelError);
});

test("a stored model's report has the plots of its task, and refers to no other file", () => {
  const [, classifier, regressor] = stored().stages.map(({ summary }) => trainingReport(summary));
  expect(classifier).toMatch(/ROC curve.*Calibration.*Confusion matrix/s);
  expect(regressor).toMatch(/Actual against predicted.*Residuals/s);
  for (const page of [classifier, regressor]) expect(page).not.toMatch(/ (src|href)=|url\(|<script|NaN|undefined/);
});
