import { featureOptions, interactionOptions } from "./feature-options.js";
import { inputOptions } from "./input-options.js";
import { lossOptions, modelOptions, updateOptions } from "./learning-options.js";
import { predictionOptions } from "./model-change-options.js";
import { trainingOptions } from "./training-options.js";
import { weightOptions } from "./weight-options.js";

/** The options that the engine itself reads, and so that every catalog has. */
export const coreOptions = [
  lossOptions,
  updateOptions,
  featureOptions,
  interactionOptions,
  weightOptions,
  inputOptions,
  trainingOptions,
  modelOptions,
  predictionOptions,
] as const;
