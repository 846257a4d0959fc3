import { float, optionGroup } from "./option.js";

/** One flag of VW's that two unrelated learners read. */
export const bandwidthOptions = optionGroup("Kernel SVM", {
  bandwidth: float({
    min: 0,
    saved: "model",
    help: "Under --kernel rbf, the factor on the squared distance (1); under --cats, how far a leaf's actions reach (half a leaf)",
  }),
});
