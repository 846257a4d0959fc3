import { choice, float, type OptionType, optionGroup, text, toggle } from "./option.js";

const randomSeed: OptionType<bigint, number | bigint> = {
  help: "Seed of the random number generator",
  arity: "one",
  fallback: 0n,
  placeholder: "N",
  expects: "a whole number from 0 to 2^64 - 1",
  parse: (word) => (/^\d{1,20}$/.test(word) && BigInt(word) < 2n ** 64n ? BigInt(word) : undefined),
  spell: (input) => (typeof input === "number" || typeof input === "bigint" ? [String(input)] : undefined),
  toInput: ([word]) => (Number.isSafeInteger(Number(word)) ? Number(word) : BigInt(word)),
};

export const updateOptions = optionGroup("Update rule", {
  learningRate: float({
    short: "l",
    default: 0.5,
    min: 0,
    saved: "resume",
    help: "Learning rate; 10 if an update rule is named that is not both adaptive and normalized",
  }),
  powerT: float({ default: 0.5, saved: "resume", help: "Exponent of the decay of the learning rate" }),
  initialT: float({ default: 0, min: 0, help: "Initial value of t, the weighted count of examples" }),
  decayLearningRate: float({ default: 1, min: 0, help: "Multiply the learning rate by this after each pass" }),
  l1: float({ default: 0, min: 0, help: "L1 regularization" }),
  l2: float({ default: 0, min: 0, help: "L2 regularization" }),
  sgd: toggle({ saved: "resume", help: "Plain gradient descent; naming any rule turns the others off" }),
  adaptive: toggle({ saved: "resume", help: "AdaGrad: a learning rate for each feature, from its past gradients" }),
  normalized: toggle({ saved: "resume", help: "Updates that do not depend on a feature's scale" }),
  invariant: toggle({ saved: "resume", help: "Importance-invariant updates, which never overshoot the label" }),
  adax: toggle({ help: "Adapt rates to feature values in place of gradients" }),
  sparseL2: float({ default: 0, min: 0, help: "L2 regularization of the features in each example only" }),
  l1State: float({ saved: "never", help: "L1 shrinkage not yet applied to the weights, in place of the model's" }),
  l2State: float({ saved: "never", help: "L2 shrinkage not yet applied to the weights, in place of the model's" }),
  constant: float({ short: "C", default: 0, help: "Initial weight of the constant feature" }),
  randomSeed,
});

export const lossOptions = optionGroup("Loss and prediction", {
  lossFunction: choice({
    of: ["squared", "classic", "logistic", "quantile", "hinge", "poisson", "expectile"],
    default: "squared",
    help: "Loss to minimize",
  }),
  quantileTau: float({ default: 0.5, min: 0, max: 1, help: "Quantile that the quantile loss aims at" }),
  expectileQ: float({ above: 0, max: 0.5, help: "Weight of the expectile loss on predictions that are too high" }),
  logisticMin: float({ default: -1, help: "Label of the negative class under logistic loss" }),
  logisticMax: float({ default: 1, help: "Label of the positive class under logistic loss" }),
  link: choice({
    of: ["identity", "logistic", "glf1", "poisson"],
    default: "identity",
    saved: "model",
    help: "Function from score to prediction",
  }),
  binary: toggle({ saved: "model", help: "Predict -1 or 1, and report the error rate" }),
  minPrediction: float({ help: "Lowest score; by default the lowest label seen" }),
  maxPrediction: float({ help: "Highest score; by default the highest label seen" }),
});

export const modelOptions = optionGroup("Model", {
  testOnly: toggle({ flag: "testonly", short: "t", saved: "never", help: "Predict and measure, without learning" }),
  predictOnlyModel: toggle({ saved: "never", help: "Leave the state needed to resume out of VW model files" }),
  saveResume: toggle({ saved: "never", help: "Keep the state needed to resume, as is the default" }),
  preservePerformanceCounters: toggle({ saved: "never", help: "Keep a loaded VW model's counts of examples and loss" }),
  perModelSaveLoad: toggle({ saved: "model", help: "Store the update state of every submodel in VW model files" }),
  id: text({
    placeholder: "TEXT",
    expects: "up to 100 characters without spaces",
    pattern: /^\S{1,100}$/,
    help: "Name stored in the model",
  }),
});
