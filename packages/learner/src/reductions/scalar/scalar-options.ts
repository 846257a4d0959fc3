import { choice, integer, list, optionGroup, toggle } from "../../options/option.js";

const saved = "model";

export const scalarOptions = optionGroup("Richer models", {
  lrq: list<string>({
    placeholder: "ABK",
    expects: "two namespace letters and a rank from 1 to 9999, such as um8",
    pattern: /^(\\x[0-9a-f]{2}|[!-9;-~]){2}[1-9]\d{0,3}$/i,
    saved,
    help: "Cross two namespaces through K latent factors",
  }),
  lrqDropout: toggle({ flag: "lrqdropout", saved, help: "Leave out half of the latent factors in each update" }),
  nn: integer({ min: 1, max: 2 ** 16, saved, help: "Add a hidden layer of N tanh units" }),
  inpass: toggle({ saved, help: "Feed the features to the network's output too" }),
  multitask: toggle({ saved, help: "Share the hidden layer between classes" }),
  dropout: toggle({ saved, help: "Train two random halves of the hidden units on each example" }),
  meanfield: toggle({ help: "Turn off the --dropout of a loaded network" }),
  bootstrap: integer({ min: 1, max: 2 ** 16, saved, help: "Train N models on resampled data, and give their range" }),
  bsType: choice({ of: ["mean", "vote"], default: "mean", saved, help: "How the bootstrap's models are combined" }),
  confidence: toggle({ saved, help: "Tell how much evidence it would take to flip each prediction's sign" }),
  confidenceAfterTraining: toggle({ help: "Measure the confidence after each update, and not before" }),
  autolink: integer({ min: 1, max: 100, saved, help: "Learn a polynomial of degree N in the score as a link" }),
  top: integer({ min: 1, saved, help: "Predict the N highest-scoring lines of each multi-line example" }),
});
