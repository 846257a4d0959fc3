// Predicts and then learns each [features, label] on standard input, with no settings, and prints the error and time.
import { readFileSync } from "node:fs";
import { type ClassPrediction, OnlineClassifier, OnlineRegressor } from "leveret";

const rows: [object, never][] = JSON.parse(readFileSync(0, "utf8"));
const model = typeof rows[0][1] === "string" ? new OnlineClassifier() : new OnlineRegressor();
const started = performance.now();
const predictions = rows.map(([features, label]) => {
  const prediction = model.predict(features);
  model.learn(features, label);
  return prediction;
});
const seconds = (performance.now() - started) / 1000;

function errorOf(prediction: ClassPrediction | number, label: never): number {
  if (typeof prediction === "number") return Math.abs(prediction - label);
  const { probabilities } = prediction;
  return Object.values(probabilities).reduce((sum, chance) => sum + chance ** 2, 1) - 2 * (probabilities[label] ?? 0);
}

const error =
  predictions.reduce<number>((sum, prediction, at) => sum + errorOf(prediction, rows[at][1]), 0) / rows.length;
console.log(JSON.stringify({ error, seconds }));
