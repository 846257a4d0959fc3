import { bandwidthOptions } from "../../options/bandwidth-options.js";
import { choice, integer, optionGroup, toggle } from "../../options/option.js";

const saved = "model";

export const kernelSvmOptions = optionGroup("Kernel SVM", {
  ksvm: toggle({
    saved,
    uses: [bandwidthOptions.bandwidth],
    help: "Learn a support vector machine with a kernel, by LASVM; --l2 defaults to 1",
  }),
  kernel: choice({ of: ["linear", "rbf", "poly"], default: "linear", saved, help: "Kernel of --ksvm" }),
  degree: integer({ default: 2, min: 1, max: 100, saved, help: "Power of --kernel poly" }),
  reprocess: integer({ default: 1, min: 0, help: "Support vectors that --ksvm revisits after each example" }),
  poolSize: integer({
    default: 1,
    min: 1,
    max: 2 ** 20,
    help: "Examples that --ksvm collects before it learns from them",
  }),
  poolGreedy: toggle({ help: "Has no effect, as in VW without --active" }),
});
