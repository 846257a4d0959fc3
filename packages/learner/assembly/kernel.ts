// The learning kernel: what src/linear/simd-kernel.ts and src/linear/simd-block.ts call.
export { configureBlock, runBlock } from "./block";
export * from "./layout";
export { accumulate, adaptByPower, adaptByRoot, configure, cross, dot, step } from "./loops";
