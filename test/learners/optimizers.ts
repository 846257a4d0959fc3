import { allOf, bits, decimal, lines, maybe, oneOf, only, signs, weighted } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const featureFlags = allOf(bits, maybe("-q ab", "-q ::", "--noconstant", "--ignore_linear a"));
const logistic = allOf(oneOf("--loss_function logistic"), oneOf("", "--link logistic", "--binary"));

const online = (loss, label): LearnerSpec => ({
  flags: allOf(
    loss,
    oneOf("--ftrl", "--ftrl --l1 0.5 --l2 0.1", "--coin", "--pistol"),
    maybe("--ftrl_alpha 2", "--ftrl_alpha 3 --ftrl_beta 0.25"),
    featureFlags,
  ),
  example: lines(weighted(label)),
  training: maybe("--passes 3 --holdout_off", "--passes 5 --holdout_period 3", "--predict_only_model"),
  repeated: only("--loss_function", "--ftrl_alpha", "--ftrl_beta", "--l1", "--l2"),
});

const batch = (loss, label): LearnerSpec => ({
  flags: allOf(
    loss,
    oneOf("--bfgs", "--bfgs --mem 2", "--bfgs --hessian_on", "--bfgs --termination 0.05", "--conjugate_gradient"),
    oneOf("", "--l2 1", "--l2 4", "--l2 2 --no_bias_regularization"),
    oneOf("--passes 4 --holdout_off", "--passes 7 --holdout_off", "--passes 6 --holdout_period 3"),
    // Without this, native VW neither writes nor reads a model.
    oneOf("--predict_only_model"),
    featureFlags,
  ),
  example: lines(weighted(label)),
  repeated: only("--loss_function", "--l2", "--mem", "--hessian_on", "--predict_only_model"),
  resuming: ["--passes", "3", "--holdout_off", "-c"],
  learnsByPass: true,
});

export const learners = {
  "ftrl-squared": online(oneOf("", "--loss_function quantile"), decimal(-2, 4)),
  "ftrl-logistic": online(logistic, signs),
  "bfgs-squared": batch(oneOf(""), decimal(-2, 4)),
  "bfgs-logistic": batch(logistic, signs),
};
