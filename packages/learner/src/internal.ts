// Shared between Leveret's packages, and no promise to anyone else.

export { baseCatalog } from "./api/base-catalog.js";
export { catalog, type OptionGroups as LearnerOptionGroups } from "./api/catalog.js";
export { Engine, type Host, tableOf } from "./api/engine.js";
export { type Contribution, type Explanation, explain } from "./api/explain.js";
export { consoleWarner, hostFor, type LearnerHooks } from "./api/hooks.js";
export { type LearnerConstructor, type LearnerOfKind, type LearnerTypes, learnerClass } from "./api/learner-class.js";
export type { Choices, KindRow, KindTable, RowOf } from "./api/learner-kinds.js";
export { mergeStoredModels, type NamedModel, type StateRules } from "./api/merge-models.js";
export { type LearnerSetup, reductionsFor, withReductions } from "./api/optional-reductions.js";
export { requireOneExample, SingleRunner } from "./api/single-runner.js";
export { type FitReport, reportOf } from "./api/statistics.js";
export { type Batch, BLANK, EXACT_LABEL } from "./examples/batch.js";
export { BatchBuilder } from "./examples/batch-builder.js";
export { Example, type LabelType, LineError } from "./examples/example.js";
export type { FeatureRules } from "./examples/feature-rules.js";
export { Features } from "./examples/features.js";
export { Field } from "./examples/field.js";
export { type FieldVisitor, FieldWalker } from "./examples/field-walker.js";
export type { IndexedLabel } from "./examples/indexed-label.js";
export { FIRST_NAMED_GROUP, Interactions } from "./examples/interactions.js";
export { LabelWords, WORD_LABEL } from "./examples/label-words.js";
export { CONSTANT_LETTER, DEFAULT_LETTER, letterOf, letterSet, SLOT_LETTER, spellLetter } from "./examples/letters.js";
export { MAX_DEPTH, MAX_EXAMPLE_LINES, MAX_LINE_BYTES } from "./examples/limits.js";
export { Ngrams } from "./examples/ngrams.js";
export { type Advise, isEpochTime, isIdKey, isTimeKey, ObjectChecks } from "./examples/object-checks.js";
export { packBatch, unpackBatch } from "./examples/packed-batch.js";
export {
  asJsonValue,
  builtInName,
  expectedInstead,
  type FeatureObject,
  type GivenFeatures,
  isList,
  isRecord,
} from "./examples/values.js";
export { type DenseKernels, type Matrix, zeros } from "./execution/dense/dense-kernels.js";
export { DenseRoute, MAX_DENSE_SLOTS } from "./execution/dense/dense-route.js";
export { HISTOGRAM_HEX } from "./execution/simd/histogram.generated.js";
export { SHARED_HISTOGRAM_HEX } from "./execution/simd/shared-histogram.generated.js";
export { type CollisionReport, collisionReport } from "./insight/collisions.js";
export { Inspector, spellParts } from "./insight/inspector.js";
export { namedWeights } from "./insight/named-weights.js";
export { FieldReader, FieldWriter, type ModelFields, VW_VERSION, versionNumber } from "./model/fields.js";
export { readVwHeader } from "./model/vw-header.js";
export { loadTable, saveTable } from "./online/experts/saved-ensemble.js";
export { FeatureList } from "./online/features/encoder.js";
export { trackNumber } from "./online/features/moments.js";
export { Relevance } from "./online/features/relevance.js";
export { CATEGORY, copyRow, emptyRow, mix, NUMBER, type Row, type ValueKind, WORD } from "./online/features/row.js";
export { RowReader } from "./online/features/row-reader.js";
export { type Moments, newTerm, type Term } from "./online/features/terms.js";
export { Sections } from "./online/sections.js";
export {
  checkEventId,
  type ReleaseCause,
  WAITING_PARAMS,
  type WaitingEvent,
  WaitingEvents,
  type WaitingState,
} from "./online/waiting-events.js";
export { bfgsOptions } from "./optimizers/bfgs/bfgs.js";
export { ftrlOptions } from "./optimizers/ftrl/ftrl.js";
export { gdSettings } from "./optimizers/gd/gd-settings.js";
export { DiagonalKalman, EXPERTS } from "./optimizers/kalman/diagonal-kalman.js";
export { bandwidthOptions } from "./options/bandwidth-options.js";
export { featureOptions, interactionOptions } from "./options/feature-options.js";
export { type FieldTypes, fieldTypesIn } from "./options/fields-option.js";
export { flagWords, parseFlags, settingsFrom, splitWords } from "./options/flags.js";
export { holdoutRule } from "./options/holdout-rule.js";
export { inputOptions } from "./options/input-options.js";
export { lossOptions, modelOptions, updateOptions } from "./options/learning-options.js";
export { MODEL_CHANGES } from "./options/model-change-options.js";
export {
  choice,
  float,
  integer,
  list,
  type Option,
  type OptionGroup,
  type OptionsOfAll,
  optionGroup,
  text,
  toggle,
} from "./options/option.js";
export { OptionTable } from "./options/option-table.js";
export { Settings, UnusedOptionError } from "./options/settings.js";
export { trainingOptions } from "./options/training-options.js";
export { weightOptions } from "./options/weight-options.js";
export type { InputFormat } from "./parsers/common/input-format.js";
export { parserFor } from "./parsers/create-parser.js";
export { ExampleWriter } from "./parsers/example-writer.js";
export { activeOptions } from "./reductions/active/active-options.js";
export { CostQuery, type CostSensitive } from "./reductions/cost-sensitive/cost-sensitive.js";
export { COST_SENSITIVE, type CostPredictor, CostTask } from "./reductions/cost-sensitive/cost-task.js";
export { Costs } from "./reductions/cost-sensitive/costs.js";
export { CandidateLabel, candidateLabels, writeCandidates } from "./reductions/cost-sensitive/ldf-labels.js";
export { RANKER } from "./reductions/cost-sensitive/ldf-task.js";
export { type Ranker, RankQuery } from "./reductions/cost-sensitive/ranker.js";
export { Ranking } from "./reductions/cost-sensitive/ranking.js";
export { firstActionLine, misplacedSharedLine } from "./reductions/cost-sensitive/shared-line.js";
export { classOptions } from "./reductions/multiclass/class-options.js";
export { ClassSet } from "./reductions/multiclass/class-set.js";
export { CLASSIFIER } from "./reductions/multiclass/class-task.js";
export { type Classifier, ClassQuery } from "./reductions/multiclass/classifier.js";
export { BestConstant } from "./reductions/scalar/best-constant.js";
export { scalarOptions } from "./reductions/scalar/scalar-options.js";
export { ScalarTask } from "./reductions/scalar/scalar-task.js";
export { searchOptions } from "./reductions/search/search-options.js";
export type { AllreduceGroup, Peers } from "./stack/allreduce-group.js";
export type { Lines } from "./stack/bulk.js";
export type { ConvertedStack, ModelConversion, SubmodelSources } from "./stack/conversion.js";
export type { Layer, ModelFile } from "./stack/layer.js";
export { Query } from "./stack/query.js";
export { Random } from "./stack/random.js";
export type { Catalog, Kind, OptionalReduction, Reduction, Stack } from "./stack/reduction.js";
export { REGRESSOR } from "./stack/reduction.js";
export type { Regressor } from "./stack/regressor.js";
export { RunStats } from "./stack/run-stats.js";
export { HALF_BITS, SeededNormals } from "./stack/seeded-normals.js";
export { type ProgressCells, type Scores, type TableLosses, type Task, writeTagAndNewline } from "./stack/task.js";
export { Byte } from "./text/byte.js";
export { epochMilliseconds, parseIsoDate } from "./text/dates.js";
export { formatFixed, formatGeneral } from "./text/format-number.js";
export { collect, Output, type Sink } from "./text/output.js";
export { hasUnspacedText, looksLikeText, tokenize } from "./text/tokenize.js";
export { allreduceObstacle, requireAllreduce, sumTotals, sumTotalsIfAble } from "./training/allreduce.js";
export { TrainingChecks } from "./training/checks/training-checks.js";
export {
  type DataReader,
  type DataSource,
  openData,
  REPLAY_BUDGET_BYTES,
  type ReadRequest,
} from "./training/data-source.js";
export { withDenseRoute } from "./training/dense-source.js";
export { Feed } from "./training/feed.js";
export { RecentIds } from "./training/recent-ids.js";
export { fileOfSaveCommand, saveCommandAt } from "./training/save-command.js";
export { withSyncPoints } from "./training/sync-points.js";
export {
  averageLoss,
  type PassCheckpoint,
  type Progress,
  type ProgressOptions,
  type TrainingHooks,
  type TrainingResult,
  train,
} from "./training/train.js";
export { compileHex } from "./wasm.js";
export { LinearModel } from "./weights/linear-model.js";
export { indexOf } from "./weights/weights.js";
