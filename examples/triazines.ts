import { join } from "node:path";
import { VowpalWabbitRegressor } from "leveret";
import { readLibsvm } from "leveret/node";
import type { Example } from "./example.js";
import { judgeRegression } from "./judge.js";

export const triazines: Example = {
  summary: "The activity of drug compounds by quantile regression, from a LIBSVM file",
  files: {
    "triazines.scale.svmlight":
      "The triazines data (King, Hurst and Sternberg), scaled to [-1, 1]: " +
      "https://www.csie.ntu.edu.tw/~cjlin/libsvmtools/datasets/regression/triazines_scale",
  },

  async run({ data }) {
    const compounds = await readLibsvm(join(data, "triazines.scale.svmlight"));
    const [train, test] = compounds.randomSplit([0.85, 0.15], { seed: 1 });
    console.log(`${train.numRows} compounds to train on, and ${test.numRows} to test`);

    const args = "--holdout_off --loss_function quantile -q :: -l 0.1";
    const model = await new VowpalWabbitRegressor({ args, numPasses: 20 }).fit(train);

    const scored = model.transform(test);
    scored.select("label", "prediction").show(5);
    return judgeRegression(scored);
  },
};
