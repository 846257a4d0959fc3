export type { DenseKernels } from "@leveret/learner/internal";
export type { ParamOptions, ParamValues, UserParamSpecs as ParamSpecs } from "@leveret/runtime/internal";
export type {
  ClassLabel,
  Column,
  ColumnType,
  Field,
  NumberColumn,
  Row as TableRow,
  Slot,
  VectorColumn,
} from "@leveret/table/internal";
export {
  denseVector,
  Schema,
  sparseVector,
  Table,
  TableStream,
  tableFromArrow,
  tableToArrow,
  type Vector,
  vectorToArray,
} from "@leveret/table/internal";
export { BinaryClassificationEvaluator } from "./evaluation/binary-classification-evaluator.js";
export { type RocOptions, rocPoints } from "./evaluation/binary-classification-metrics.js";
export { ComputeModelStatistics } from "./evaluation/compute-model-statistics.js";
export { Evaluator } from "./evaluation/evaluator.js";
export { MulticlassClassificationEvaluator } from "./evaluation/multiclass-classification-evaluator.js";
export { RegressionEvaluator } from "./evaluation/regression-evaluator.js";
export { CountVectorizer, CountVectorizerModel } from "./features/count-vectorizer.js";
export { OneHotEncoder, OneHotEncoderModel } from "./features/one-hot-encoder.js";
export { RFormula, RFormulaModel } from "./features/r-formula.js";
export { RegexTokenizer } from "./features/regex-tokenizer.js";
export { StringIndexer, StringIndexerModel } from "./features/string-indexer.js";
export { VectorAssembler } from "./features/vector-assembler.js";
export { type LoadStageOptions, loadStage } from "./persistence/load-stage.js";
export type { GramFunction } from "./regression/gram-matrix.js";
export { LinearRegression, LinearRegressionModel } from "./regression/linear-regression.js";
export { Estimator } from "./stage/estimator.js";
export type { FitContext, FitProgress, StageFitOptions } from "./stage/fit-context.js";
export { Pipeline, PipelineModel, type PipelineStage } from "./stage/pipeline.js";
export type { ColumnContribution, RowExplanation } from "./stage/row-trace.js";
export { Stage, type StageClass } from "./stage/stage.js";
export { Model, Transformer } from "./stage/transformer.js";
export type { WarningOptions } from "./stage/warning-options.js";
export type { ColumnSummary } from "./train/columns/choose-features.js";
export { TrainClassifier, TrainRegressor } from "./train/estimators.js";
export type { TrainSummary } from "./train/summary.js";
export { TrainedClassifierModel, TrainedRegressorModel } from "./train/trained-models.js";
export type { TrainMetrics } from "./train/validation/scorecard.js";
export { GBTClassificationModel, GBTClassifier } from "./trees/boosting/classifier.js";
export { GBTRegressionModel, GBTRegressor } from "./trees/boosting/regressor.js";
export {
  DecisionTreeClassificationModel,
  DecisionTreeClassifier,
  RandomForestClassificationModel,
  RandomForestClassifier,
} from "./trees/forest/classifiers.js";
export type { FeatureImportance } from "./trees/forest/describe-trees.js";
export {
  DecisionTreeRegressionModel,
  DecisionTreeRegressor,
  RandomForestRegressionModel,
  RandomForestRegressor,
} from "./trees/forest/regressors.js";
export { CrossValidator, CrossValidatorModel } from "./tuning/cross-validator.js";
export { ParamGridBuilder, type ParamMap } from "./tuning/param-grid-builder.js";
export { TrainValidationSplit, TrainValidationSplitModel } from "./tuning/train-validation-split.js";
export { VowpalWabbitClassificationModel } from "./vw/classification-model.js";
export { VowpalWabbitClassifier } from "./vw/classifier.js";
export { VowpalWabbitContextualBandit, VowpalWabbitContextualBanditModel } from "./vw/contextual-bandit.js";
export { VowpalWabbitCSETransformer } from "./vw/cse-transformer.js";
export { VowpalWabbitDSJsonTransformer } from "./vw/dsjson-transformer.js";
export { VowpalWabbitFeaturizer } from "./vw/featurizer.js";
export { VowpalWabbitGeneric, VowpalWabbitGenericModel } from "./vw/generic.js";
export { VowpalWabbitGenericProgressive } from "./vw/generic-progressive.js";
export { VowpalWabbitInteractions } from "./vw/interactions.js";
export { VowpalWabbitRegressionModel, VowpalWabbitRegressor } from "./vw/regressor.js";
export { VectorZipper } from "./vw/vector-zipper.js";
