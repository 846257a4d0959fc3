import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TrainClassifier } from "leveret";
import { readCsv, writeStage } from "leveret/node";
import { trainingReport } from "leveret/plot";
import type { Example } from "./example.js";

export const credit: Example = {
  summary: "Loan defaults from a table as it is, by TrainClassifier, with its report",
  files: {
    "german-credit.csv":
      "UCI's Statlog German credit data (Hofmann), with a header and with words for its codes, and the label default: " +
      "https://archive.ics.uci.edu/dataset/144/statlog+german+credit+data",
  },

  async run({ data, output }) {
    const loans = await readCsv(join(data, "german-credit.csv"));
    const model = await new TrainClassifier({ labelCol: "default" }).fit(loans);
    const { candidates, importances, metrics } = model.summary;
    for (const { name, metrics, share } of candidates) {
      console.log(`${name.padEnd(20)} log loss ${metrics.logLoss?.toFixed(3)}, share ${share.toFixed(2)}`);
    }
    console.log(
      `most important: ${importances
        .slice(0, 3)
        .map(({ name }) => name)
        .join(", ")}`,
    );
    model.transform(loans).select("purpose", "amount", "default", "probability", "prediction").show(5);

    writeFileSync(join(output, "report.html"), trainingReport(model.summary));
    await writeStage(join(output, "credit.leveret"), model, { overwrite: true });
    return { auc: metrics.auc, accuracy: metrics.accuracy };
  },
};
