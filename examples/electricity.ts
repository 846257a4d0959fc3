import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { OnlineClassifier } from "leveret";
import { readCsv } from "leveret/node";
import { plotHistory } from "leveret/plot";
import type { Example } from "./example.js";

const ROWS_A_DAY = 48;

export const electricity: Example = {
  summary: "Follows a stream of electricity prices with no settings, and plots the loss with its drifts marked",
  files: {
    "electricity.csv":
      "New South Wales electricity prices (Harries, 1999), every half hour: " +
      "https://raw.githubusercontent.com/scikit-multiflow/streaming-datasets/master/elec.csv",
  },

  async run({ data, output }) {
    const day = (rows: number): number => Math.ceil(rows / ROWS_A_DAY);
    const model = new OnlineClassifier<boolean>({
      onDrift: ({ rows, since }) => console.log(`day ${day(rows)}: the loss has been higher since day ${day(since)}`),
    });

    // The label says whether the price is above its mean of the last 24 hours. `learn` predicts each row first.
    const rows = (await readCsv(join(data, "electricity.csv"))).toRows();
    for (const { class: isUp, ...market } of rows) model.learn(market, isUp === 1);

    const { count, auc, accuracy, logLoss, constant } = model.metrics;
    console.log(`The last ${count} of ${rows.length} half hours:`);
    console.log(`  log loss ${logLoss.toFixed(3)}, where a constant guess has ${constant.logLoss.toFixed(3)}`);

    const { class: _, ...latest } = rows[rows.length - 1];
    const { label, contributions } = model.explain(latest);
    console.log(`Why it now predicts ${label ? "a high" : "a low"} price, in log odds:`);
    for (const { field, contribution } of contributions)
      console.log(`  ${field.padEnd(10)} ${contribution.toFixed(2).padStart(6)}`);

    const title = "Electricity prices: high or low";
    await writeFile(join(output, "loss.svg"), plotHistory(model.history, { title, yLabel: "Log loss" }));
    await writeFile(join(output, "electricity.leveret"), model.save());
    return { auc, accuracy };
  },
};
