import { choice, float, integer, optionGroup } from "../../options/option.js";

export const boostingOptions = optionGroup("Online boosting", {
  boosting: integer({
    min: 1,
    max: 1000,
    saved: "model",
    help: "Boost N weak learners online, for the labels -1 and 1",
  }),
  alg: choice({
    of: ["BBM", "logistic", "adaptive"],
    default: "BBM",
    saved: "model",
    help: "Algorithm of --boosting: boost by majority, AdaBoost.OL.W or AdaBoost.OL",
  }),
  gamma: float({
    default: 0.1,
    min: 0,
    max: 0.5,
    help: "The edge over chance that --alg BBM assumes of a weak learner",
  }),
});
