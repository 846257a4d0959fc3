import { BinaryClassificationEvaluator } from "../evaluation/binary-classification-evaluator.js";
import { ComputeModelStatistics } from "../evaluation/compute-model-statistics.js";
import { MulticlassClassificationEvaluator } from "../evaluation/multiclass-classification-evaluator.js";
import { RegressionEvaluator } from "../evaluation/regression-evaluator.js";
import { CountVectorizer, CountVectorizerModel } from "../features/count-vectorizer.js";
import { OneHotEncoder, OneHotEncoderModel } from "../features/one-hot-encoder.js";
import { RFormula, RFormulaModel } from "../features/r-formula.js";
import { RegexTokenizer } from "../features/regex-tokenizer.js";
import { StringIndexer, StringIndexerModel } from "../features/string-indexer.js";
import { VectorAssembler } from "../features/vector-assembler.js";
import { LinearRegression, LinearRegressionModel } from "../regression/linear-regression.js";
import { Pipeline, PipelineModel } from "../stage/pipeline.js";
import type { StageClass } from "../stage/stage.js";
import { TrainClassifier, TrainRegressor } from "../train/estimators.js";
import { TrainedClassifierModel, TrainedRegressorModel } from "../train/trained-models.js";
import { GBTClassificationModel, GBTClassifier } from "../trees/boosting/classifier.js";
import { GBTRegressionModel, GBTRegressor } from "../trees/boosting/regressor.js";
import {
  DecisionTreeClassificationModel,
  DecisionTreeClassifier,
  RandomForestClassificationModel,
  RandomForestClassifier,
} from "../trees/forest/classifiers.js";
import {
  DecisionTreeRegressionModel,
  DecisionTreeRegressor,
  RandomForestRegressionModel,
  RandomForestRegressor,
} from "../trees/forest/regressors.js";
import { CrossValidator, CrossValidatorModel } from "../tuning/cross-validator.js";
import { TrainValidationSplit, TrainValidationSplitModel } from "../tuning/train-validation-split.js";
import { VowpalWabbitClassificationModel } from "../vw/classification-model.js";
import { VowpalWabbitClassifier } from "../vw/classifier.js";
import { VowpalWabbitContextualBandit, VowpalWabbitContextualBanditModel } from "../vw/contextual-bandit.js";
import { VowpalWabbitCSETransformer } from "../vw/cse-transformer.js";
import { VowpalWabbitDSJsonTransformer } from "../vw/dsjson-transformer.js";
import { VowpalWabbitFeaturizer } from "../vw/featurizer.js";
import { VowpalWabbitGeneric, VowpalWabbitGenericModel } from "../vw/generic.js";
import { VowpalWabbitGenericProgressive } from "../vw/generic-progressive.js";
import { VowpalWabbitInteractions } from "../vw/interactions.js";
import { VowpalWabbitRegressionModel, VowpalWabbitRegressor } from "../vw/regressor.js";
import { VectorZipper } from "../vw/vector-zipper.js";

/** Every class that a saved file may name. The shared suite of checks requires a case for each. */
export const BUILT_IN_STAGES: readonly StageClass[] = [
  BinaryClassificationEvaluator,
  ComputeModelStatistics,
  CountVectorizer,
  CountVectorizerModel,
  CrossValidator,
  CrossValidatorModel,
  DecisionTreeClassificationModel,
  DecisionTreeClassifier,
  DecisionTreeRegressionModel,
  DecisionTreeRegressor,
  GBTClassificationModel,
  GBTClassifier,
  GBTRegressionModel,
  GBTRegressor,
  LinearRegression,
  LinearRegressionModel,
  MulticlassClassificationEvaluator,
  OneHotEncoder,
  OneHotEncoderModel,
  Pipeline,
  PipelineModel,
  RandomForestClassificationModel,
  RandomForestClassifier,
  RandomForestRegressionModel,
  RandomForestRegressor,
  RegexTokenizer,
  RegressionEvaluator,
  RFormula,
  RFormulaModel,
  StringIndexer,
  StringIndexerModel,
  TrainClassifier,
  TrainedClassifierModel,
  TrainedRegressorModel,
  TrainRegressor,
  TrainValidationSplit,
  TrainValidationSplitModel,
  VectorAssembler,
  VectorZipper,
  VowpalWabbitClassificationModel,
  VowpalWabbitClassifier,
  VowpalWabbitContextualBandit,
  VowpalWabbitContextualBanditModel,
  VowpalWabbitCSETransformer,
  VowpalWabbitDSJsonTransformer,
  VowpalWabbitFeaturizer,
  VowpalWabbitGeneric,
  VowpalWabbitGenericModel,
  VowpalWabbitGenericProgressive,
  VowpalWabbitInteractions,
  VowpalWabbitRegressionModel,
  VowpalWabbitRegressor,
];
