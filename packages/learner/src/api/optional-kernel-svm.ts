import { kernelSvm as reduction } from "../optimizers/kernel-svm/kernel-svm.js";
import { kernelSvmOptions } from "../optimizers/kernel-svm/kernel-svm-options.js";
import { bandwidthOptions } from "../options/bandwidth-options.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Support vector machines with a kernel: `ksvm`. */
export const kernelSvm: OptionalReduction = {
  name: "kernelSvm",
  options: [kernelSvmOptions, bandwidthOptions],
  reductions: () => [[reduction, "gradient-descent"]],
};
