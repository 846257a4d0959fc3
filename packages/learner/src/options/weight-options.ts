import { float, optionGroup, toggle } from "./option.js";

export const weightOptions = optionGroup("Weights", {
  initialWeight: float({ default: 0, help: "Initial value of every weight" }),
  randomWeights: toggle({ help: "Start from weights drawn uniformly between -0.5 and 0.5" }),
  normalWeights: toggle({ help: "Start from weights drawn from the standard normal distribution" }),
  truncatedNormalWeights: toggle({ help: "Start from normal weights, folded to within two standard deviations" }),
  sparseWeights: toggle({ help: "Hold only the weights in use, which allows up to 32 bits" }),
  freezeZeroWeights: toggle({ help: "Never change a weight that is zero, as --feature_mask does" }),
  keepNames: toggle({ help: "Remember the name of each feature that is learnt from" }),
});
