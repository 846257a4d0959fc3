import { metricsOptions } from "@leveret/bandit/internal";
import { modelOptions, type Settings, trainingOptions, weightOptions } from "@leveret/learner/internal";
import { fileOptions } from "./command-options.js";

/** The settings, with the learner's options that the command's files require. */
export function implyLearnerOptions(given: Settings): Settings {
  const { featureMask, namedWeights, collisions, explain, auditRegressor, initialRegressor } = fileOptions;
  const { predictions, rawPredictions, finalRegressor, readableModel, invertHash, save } = fileOptions;
  given.refuseWithout(explain, modelOptions.testOnly);
  given.refuseTogether(explain, trainingOptions.passes);
  given.refuseWithout(auditRegressor, initialRegressor);
  given.refuseTogether(auditRegressor, trainingOptions.passes, predictions, rawPredictions, explain);
  given.refuseTogether(auditRegressor, finalRegressor, readableModel, invertHash, save, namedWeights, collisions);
  for (const option of [fileOptions.jsonWeightNames, fileOptions.jsonWeightState])
    given.refuseWithout(option, fileOptions.jsonWeights);
  given.refuseTogether(fileOptions.inputRegularizer, initialRegressor, featureMask);
  const settings = given.copy();
  if (given.has(fileOptions.regularizerBinary) || given.has(fileOptions.regularizerText))
    settings.imply(trainingOptions.holdoutOff);
  if (given.has(featureMask)) settings.imply(weightOptions.freezeZeroWeights);
  if (given.has(namedWeights) || given.has(collisions)) settings.imply(weightOptions.keepNames);
  if (given.has(fileOptions.extraMetrics)) settings.imply(metricsOptions.collectMetrics);
  if (given.has(auditRegressor)) settings.imply(modelOptions.testOnly);
  return settings;
}
