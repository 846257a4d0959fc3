import { Warnings } from "@leveret/runtime/internal";
import { Objective } from "../losses/objective.js";
import { featureOptions } from "../options/feature-options.js";
import type { Settings } from "../options/settings.js";
import type { Reduction } from "../stack/reduction.js";
import { StackBuilder } from "./stack-builder.js";

export const silentWarnings = (): Warnings => new Warnings(() => {}, false);

/** The stack that these settings give, with almost no weights: for comparing layers and counts of submodels. */
export function outlineStack(reductions: readonly Reduction[], given: Settings): StackBuilder {
  const settings = given.copy();
  settings.delete(featureOptions.bits);
  settings.add(featureOptions.bits, "1");
  return new StackBuilder(reductions, settings, Objective.from(settings), silentWarnings());
}

export const submodelCount = ({ layers }: StackBuilder): number => layers[0].layer.width;

/** The bits of a weight's index that tell the submodels apart. */
export const submodelBits = (stack: StackBuilder): number => Math.ceil(Math.log2(submodelCount(stack)));
