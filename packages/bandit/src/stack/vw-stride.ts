import { ftrlOptions, type Stack } from "@leveret/learner/internal";

/**
 * log₂ of the floats that VW keeps for each weight. Its random functions of a feature are seeded with the weight's place
 * in its table, and so depend on this. Ask once the base is built.
 */
export function vwStrideBits({ settings, model }: Stack): number {
  // VW keeps these optimizers' state even under -t.
  if (settings.has(ftrlOptions.coin)) return 3;
  if (settings.has(ftrlOptions.ftrl) || settings.has(ftrlOptions.pistol)) return 2;
  return 32 - Math.clz32(model.weights.stride - 1);
}
