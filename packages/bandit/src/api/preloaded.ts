import type { OptionalReduction } from "@leveret/learner/internal";
import type { automlOptions, comparisonOptions, epsilonDecayOptions } from "../options/automl-options.js";
import type { catsOptions } from "../options/cats-options.js";
import type { cbDroOptions, rndOptions, synthcoverOptions } from "../options/extra-exploration-options.js";
import type { largeActionSpaceOptions } from "../options/large-action-space-options.js";
import type { metricsOptions } from "../options/metrics-options.js";
import type { multiworldOptions } from "../options/multiworld-options.js";
import type { warmCbOptions } from "../options/warm-cb-options.js";
import { automl } from "./optional-automl.js";
import { cats } from "./optional-cats.js";
import { cbDro } from "./optional-cb-dro.js";
import { collectMetrics } from "./optional-collect-metrics.js";
import { largeActionSpace } from "./optional-large-action-space.js";
import { multiworldTest } from "./optional-multiworld-test.js";
import { rnd } from "./optional-rnd.js";
import { synthcover } from "./optional-synthcover.js";
import { warmCb } from "./optional-warm-cb.js";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [
  cats,
  automl,
  largeActionSpace,
  synthcover,
  rnd,
  cbDro,
  warmCb,
  multiworldTest,
  collectMetrics,
];

/** Their groups of options, which `Learner`'s types have everywhere. */
export type PreloadedOptions = [
  typeof catsOptions,
  typeof automlOptions,
  typeof epsilonDecayOptions,
  typeof comparisonOptions,
  typeof largeActionSpaceOptions,
  typeof synthcoverOptions,
  typeof rndOptions,
  typeof cbDroOptions,
  typeof warmCbOptions,
  typeof multiworldOptions,
  typeof metricsOptions,
];
