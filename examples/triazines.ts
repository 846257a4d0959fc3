import { join } from "node:path";
import { Table, VowpalWabbitRegressor } from "leveret";
import { readLibsvm } from "leveret/node";
import { evaluateRegression } from "./evaluate.js";
import type { Example } from "./example.js";

const SPLITS = 20;

export const triazines: Example = {
  summary: "The activity of drug compounds by quantile regression, from a LIBSVM file",
  files: {
    "triazines.scale.svmlight":
      "The triazines data (King, Hurst and Sternberg), scaled to [-1, 1]: " +
      "https://www.csie.ntu.edu.tw/~cjlin/libsvmtools/datasets/regression/triazines_scale",
  },

  async run({ data }) {
    const compounds = await readLibsvm(join(data, "triazines.scale.svmlight"));
    // One split tests on about 28 compounds, too few to compare models by, so the predictions of many are pooled.
    const splits = Array.from({ length: SPLITS }, (_, seed) =>
      compounds.shuffle({ seed }).randomSplit([0.85, 0.15], { seed: SPLITS + seed }),
    );
    console.log(`${compounds.numRows} compounds, split ${SPLITS} times into 85% to train on and 15% to test`);

    const evaluate = async (learningRate: number) => {
      const args = "--holdout_off --loss_function quantile -q ::";
      const regressor = new VowpalWabbitRegressor({ args, learningRate, numPasses: 20 });
      const scored: Table[] = [];
      for (const [train, test] of splits) scored.push((await regressor.fit(train)).transform(test));
      return evaluateRegression(Table.concat(scored));
    };
    const medians = splits.map(([train, test]) => {
      const median = train.select("label").summary().row(0)["50%"];
      return test.withColumn("prediction", () => median);
    });

    // With so few rows for so many pairs of features, it takes a low rate to beat a constant.
    const metrics = await evaluate(0.1);
    Table.fromRows([
      { model: "median", ...evaluateRegression(Table.concat(medians)) },
      { model: "rate 0.1", ...metrics },
      { model: "rate 0.02", ...(await evaluate(0.02)) },
    ]).show();
    return metrics;
  },
};
