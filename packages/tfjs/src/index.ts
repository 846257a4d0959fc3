export { type KernelOptions, loadKernels } from "./load-kernels.js";
