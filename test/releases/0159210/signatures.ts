// Release 0159210: a use of every export, member and signature. It is compiled, and never run or rewritten.
// Types ending in In are what a program may pass, and those in Out what it may read, both as that release had them.
import * as leveret from "leveret";
import * as leveretNode from "leveret/node";
import * as leveretPlot from "leveret/plot";
import * as leveretSpark from "leveret/spark";
import * as leveretTfjs from "leveret/tfjs";
import * as allreducePackage from "@leveret/allreduce";
import * as allreduceNodePackage from "@leveret/allreduce/node";
import * as banditPackage from "@leveret/bandit";
import * as banditNodePackage from "@leveret/bandit/node";
import * as cliPackage from "@leveret/cli";
import * as clusterNodePackage from "@leveret/cluster/node";
import * as hashingPackage from "@leveret/hashing";
import * as learnerPackage from "@leveret/learner";
import * as learnerNodePackage from "@leveret/learner/node";
import * as pipelinePackage from "@leveret/pipeline";
import * as pipelineNodePackage from "@leveret/pipeline/node";
import * as pipelinePlotPackage from "@leveret/pipeline/plot";
import * as sparkPackage from "@leveret/spark";
import * as tfjsPackage from "@leveret/tfjs";

declare function given<T>(): T;

// ActionCost, from leveret
given<Pick<leveret.ActionCost, "action" | "cost">>();
given<leveret.ActionCost>().action satisfies number;
given<leveret.ActionCost>().cost satisfies number;

// ActionProbability, from leveret
given<Pick<leveret.ActionProbability, "action" | "probability">>();
given<leveret.ActionProbability>().action satisfies number;
given<leveret.ActionProbability>().probability satisfies number;

// ActionSlot, from leveret
given<Pick<leveret.ActionSlot, "features" | "allowed" | "seed">>();
given<leveret.ActionSlot>().features satisfies undefined | { readonly [key: string]: leveret.FeatureValue };
given<leveret.ActionSlot>().allowed satisfies undefined | readonly number[];
given<leveret.ActionSlot>().seed satisfies undefined | string;

// ActiveLearner, from leveret
new leveret.ActiveLearner(given<undefined | string | ActiveLearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.ActiveLearner;
new leveret.ActiveLearner() satisfies leveret.ActiveLearner;
leveret.ActiveLearner.load(given<Uint8Array>(), given<undefined | string | ActiveLearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.ActiveLearner;
leveret.ActiveLearner.load(given<Uint8Array>()) satisfies leveret.ActiveLearner;
given<leveret.ActiveLearner>().consider(given<string | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>()) satisfies ActivePredictionOut;
given<leveret.ActiveLearner>().learn(given<string>()) satisfies ActivePredictionOut;
given<leveret.ActiveLearner>().learn(given<FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>(), given<number | boolean>(), given<undefined | number>()) satisfies ActivePredictionOut;
given<leveret.ActiveLearner>().learn(given<FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>(), given<number | boolean>()) satisfies ActivePredictionOut;
given<leveret.ActiveLearner>().predict(given<string | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>()) satisfies ActivePredictionOut;
given<leveret.ActiveLearner>().explain(given<string | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>()) satisfies ExplanationOut[];
given<leveret.ActiveLearner>().weights() satisfies NamedWeightOut[];
given<leveret.ActiveLearner>().collisions() satisfies CollisionReportOut;
given<leveret.ActiveLearner>().fit(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>(), given<undefined | FitOptionsIn>()) satisfies Promise<FitReportOut>;
given<leveret.ActiveLearner>().fit(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>()) satisfies Promise<FitReportOut>;
given<leveret.ActiveLearner>().test(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>(), given<undefined | TestOptionsIn>()) satisfies Promise<StatisticsOut>;
given<leveret.ActiveLearner>().test(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>()) satisfies Promise<StatisticsOut>;
given<leveret.ActiveLearner>().statistics satisfies StatisticsOut;
given<leveret.ActiveLearner>().save() satisfies Uint8Array;
given<leveret.ActiveLearner>().getModel() satisfies Uint8Array;

// ActiveLearnerOptions, from leveret
given<Pick<leveret.ActiveLearnerOptions, "lossFunction" | "quantileTau" | "expectileQ" | "logisticMin" | "logisticMax" | "link" | "binary" | "minPrediction" | "maxPrediction" | "learningRate" | "powerT" | "initialT" | "decayLearningRate" | "l1" | "l2" | "sgd" | "adaptive" | "normalized" | "invariant" | "adax" | "sparseL2" | "l1State" | "l2State" | "constant" | "randomSeed" | "bits" | "hash" | "hashSeed" | "noConstant" | "ignore" | "ignoreLinear" | "keep" | "ngram" | "skips" | "affix" | "spelling" | "redefine" | "featureLimit" | "sortFeatures" | "quadratic" | "cubic" | "interactions" | "fullNameInteractions" | "permutations" | "leaveDuplicateInteractions" | "initialWeight" | "randomWeights" | "normalWeights" | "truncatedNormalWeights" | "sparseWeights" | "freezeZeroWeights" | "keepNames" | "json" | "dsjson" | "chainHash" | "csv" | "csvSeparator" | "csvHeader" | "csvNoFileHeader" | "csvNsValue" | "passes" | "holdoutOff" | "holdoutPeriod" | "holdoutAfter" | "earlyTerminate" | "examples" | "cache" | "killCache" | "strictParse" | "quiet" | "testOnly" | "predictOnlyModel" | "saveResume" | "preservePerformanceCounters" | "perModelSaveLoad" | "id" | "bfgs" | "conjugateGradient" | "mem" | "hessianOn" | "termination" | "noBiasRegularization" | "ftrl" | "coin" | "pistol" | "ftrlAlpha" | "ftrlBeta" | "lrq" | "lrqDropout" | "nn" | "inpass" | "multitask" | "dropout" | "meanfield" | "bootstrap" | "bsType" | "confidence" | "confidenceAfterTraining" | "autolink" | "top" | "oracular" | "alpha" | "betaScale" | "mellowness" | "cover" | "oaa" | "oaaSubsample" | "scores" | "ect" | "ectErrors" | "multilabelOaa" | "classWeight" | "csoaa" | "csoaaLdf" | "wapLdf" | "ldfOverride" | "csoaaRank" | "csAbsoluteLoss" | "probabilities" | "indexing" | "namedLabels" | "search" | "searchTask" | "searchRollin" | "searchRollout" | "searchRolloutNumSteps" | "searchInterpolation" | "searchAlpha" | "searchBeta" | "searchPassesPerPolicy" | "searchTotalNbPolicies" | "searchTrainedNbPolicies" | "searchSubsampleTime" | "searchPerturbOracle" | "searchLinearOrdering" | "searchNoCaching" | "searchHistoryLength" | "searchMaxBiasNgramLength" | "searchMaxQuadNgramLength" | "searchConditionFeatureValue" | "searchNeighborFeatures" | "searchSpanBilou" | "argmaxCost" | "argmaxNegativeWeight" | "argmaxUnstructured">>();
given<ActiveLearnerOptionsIn>() satisfies leveret.ActiveLearnerOptions;

// ActivePrediction, from leveret
given<Pick<leveret.ActivePrediction, "prediction" | "ask" | "importance">>();
given<leveret.ActivePrediction>().prediction satisfies number;
given<leveret.ActivePrediction>().ask satisfies boolean;
given<leveret.ActivePrediction>().importance satisfies number;

// AllreduceError, from leveret
new leveret.AllreduceError(given<FailureIn>()) satisfies leveret.AllreduceError;
given<leveret.AllreduceError>() satisfies Error;
given<leveret.AllreduceError>().name satisfies string;
given<leveret.AllreduceError>().code satisfies string;
given<leveret.AllreduceError>().ranks satisfies readonly number[];

// AllreduceErrorCode, from leveret
given<"timeout" | "lost" | "mismatch" | "refused" | "protocol" | "closed">() satisfies leveret.AllreduceErrorCode;

// Bandit, from leveret
new leveret.Bandit(given<undefined | BanditOptionsIn>()) satisfies leveret.Bandit;
new leveret.Bandit() satisfies leveret.Bandit;
leveret.Bandit.load(given<Uint8Array>(), given<undefined | BanditOptionsIn>()) satisfies leveret.Bandit;
leveret.Bandit.load(given<Uint8Array>()) satisfies leveret.Bandit;
given<leveret.Bandit>().rank(given<object>(), given<readonly ({ id: string | number })[]>(), given<undefined | string>()) satisfies RankResultOut;
given<leveret.Bandit>().rank(given<object>(), given<readonly ({ id: string | number })[]>()) satisfies RankResultOut;
given<leveret.Bandit>().reward(given<string>(), given<number>()) satisfies boolean;
given<leveret.Bandit>().settle();
given<leveret.Bandit>().flush();
given<leveret.Bandit>().statistics satisfies BanditStatisticsOut;
given<leveret.Bandit>().flags satisfies string;
given<leveret.Bandit>().save() satisfies Uint8Array;
given<leveret.Bandit>().getModel() satisfies Uint8Array;

// BanditAction, from leveret
given<Pick<leveret.BanditAction, "id">>();
given<leveret.BanditAction>().id satisfies string | number;

// BanditEvent, from leveret
given<Pick<leveret.BanditEvent, "shared" | "actions" | "seed">>();
given<leveret.BanditEvent>().shared satisfies undefined | { readonly [key: string]: leveret.FeatureValue };
given<leveret.BanditEvent>().actions satisfies readonly { readonly [key: string]: leveret.FeatureValue }[];
given<leveret.BanditEvent>().seed satisfies undefined | string;

// BanditOptions, from leveret
given<Pick<leveret.BanditOptions, "policy" | "log" | "seed" | "clock" | "waitMs" | "defaultReward" | "aggregation" | "maxWaiting" | "onWarning">>();
given<BanditOptionsIn>() satisfies leveret.BanditOptions;

// BanditOutcome, from leveret
given<Pick<leveret.BanditOutcome, "action" | "cost" | "probability">>();
given<leveret.BanditOutcome>().action satisfies number;
given<leveret.BanditOutcome>().cost satisfies number;
given<leveret.BanditOutcome>().probability satisfies number;

// BanditStatistics, from leveret
given<Pick<leveret.BanditStatistics, "waiting" | "ranked" | "learnt" | "rewardSum" | "unrewarded" | "crowdedOut" | "ignoredRewards">>();
given<leveret.BanditStatistics>().waiting satisfies number;
given<leveret.BanditStatistics>().ranked satisfies number;
given<leveret.BanditStatistics>().learnt satisfies number;
given<leveret.BanditStatistics>().rewardSum satisfies number;
given<leveret.BanditStatistics>().unrewarded satisfies number;
given<leveret.BanditStatistics>().crowdedOut satisfies number;
given<leveret.BanditStatistics>().ignoredRewards satisfies number;

// BinaryClassificationEvaluator, from leveret
new leveret.BinaryClassificationEvaluator({ labelCol: given<string>(), rawPredictionCol: given<string>(), weightCol: given<string>(), metricName: given<"areaUnderROC" | "areaUnderPR">(), numBins: given<number>() }) satisfies leveret.BinaryClassificationEvaluator;
new leveret.BinaryClassificationEvaluator() satisfies leveret.BinaryClassificationEvaluator;
leveret.BinaryClassificationEvaluator.stageName satisfies string;
given<Pick<typeof leveret.BinaryClassificationEvaluator.paramSpecs, "labelCol" | "rawPredictionCol" | "weightCol" | "metricName" | "numBins">>();
given<leveret.BinaryClassificationEvaluator>() satisfies leveret.Evaluator<any>;
given<leveret.BinaryClassificationEvaluator>().isLargerBetter satisfies boolean;
given<leveret.BinaryClassificationEvaluator>().evaluate(given<leveret.Table>()) satisfies number;
given<leveret.BinaryClassificationEvaluator>().stageName satisfies string;
given<leveret.BinaryClassificationEvaluator>().paramSpecs;
given<leveret.BinaryClassificationEvaluator>().params satisfies ParamValuesOut;
given<leveret.BinaryClassificationEvaluator>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.BinaryClassificationEvaluator>().copy({ labelCol: given<string>(), rawPredictionCol: given<string>(), weightCol: given<string>(), metricName: given<"areaUnderROC" | "areaUnderPR">(), numBins: given<number>() }) satisfies leveret.BinaryClassificationEvaluator;
given<leveret.BinaryClassificationEvaluator>().copy() satisfies leveret.BinaryClassificationEvaluator;
given<leveret.BinaryClassificationEvaluator>().save() satisfies Uint8Array;

// BootstrapPrediction, from leveret
given<Pick<leveret.BootstrapPrediction, "prediction" | "low" | "high">>();
given<leveret.BootstrapPrediction>().prediction satisfies number;
given<leveret.BootstrapPrediction>().low satisfies number;
given<leveret.BootstrapPrediction>().high satisfies number;

// CandidatePolicy, from leveret
given<string | leveret.Bandit | LearnerOptionsIn | ((choice: LoggedChoiceOut) => number | readonly number[]) | Uint8Array>() satisfies leveret.CandidatePolicy;

// Choices, from leveret
given<Pick<leveret.Choices, "shared" | "actions">>();
given<leveret.Choices>().shared satisfies undefined | { readonly [key: string]: leveret.FeatureValue } | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array;
given<leveret.Choices>().actions satisfies readonly ({ readonly [key: string]: leveret.FeatureValue } | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array)[];

// ClassLabel, from leveret
given<string | number | boolean>() satisfies leveret.ClassLabel;

// CollisionReport, from leveret
given<Pick<leveret.CollisionReport, "bits" | "features" | "collidingFeatures" | "collisions" | "suggestedBits">>();
given<leveret.CollisionReport>().bits satisfies number;
given<leveret.CollisionReport>().features satisfies number;
given<leveret.CollisionReport>().collidingFeatures satisfies number;
given<leveret.CollisionReport>().collisions satisfies readonly FieldsOut[];
given<leveret.CollisionReport>().suggestedBits satisfies number;

// Column, from leveret
given<NumberColumnIn | VectorColumnIn | ListColumnIn | ListColumnIn2 | ArrayColumnIn | ListColumnIn3>() satisfies leveret.Column;

// ColumnType, from leveret
given<"string" | "number" | "boolean" | "object" | "array" | "vector">() satisfies leveret.ColumnType;

// ComputeModelStatistics, from leveret
new leveret.ComputeModelStatistics({ labelCol: given<string>(), scoredLabelsCol: given<string>(), scoresCol: given<string>(), evaluationMetric: given<"all" | "areaUnderROC" | "areaUnderPR" | "classification" | "accuracy" | "precision" | "recall" | "AUC" | "regression" | "mse" | "rmse" | "r2" | "mae">() }) satisfies leveret.ComputeModelStatistics;
new leveret.ComputeModelStatistics() satisfies leveret.ComputeModelStatistics;
leveret.ComputeModelStatistics.stageName satisfies string;
given<Pick<typeof leveret.ComputeModelStatistics.paramSpecs, "labelCol" | "scoredLabelsCol" | "scoresCol" | "evaluationMetric">>();
given<leveret.ComputeModelStatistics>() satisfies leveret.Transformer<any>;
given<leveret.ComputeModelStatistics>().isRowWise satisfies boolean;
given<leveret.ComputeModelStatistics>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.ComputeModelStatistics>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.ComputeModelStatistics>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.ComputeModelStatistics>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.ComputeModelStatistics>().stageName satisfies string;
given<leveret.ComputeModelStatistics>().paramSpecs;
given<leveret.ComputeModelStatistics>().params satisfies ParamValuesOut2;
given<leveret.ComputeModelStatistics>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.ComputeModelStatistics>().copy({ labelCol: given<string>(), scoredLabelsCol: given<string>(), scoresCol: given<string>(), evaluationMetric: given<"all" | "areaUnderROC" | "areaUnderPR" | "classification" | "accuracy" | "precision" | "recall" | "AUC" | "regression" | "mse" | "rmse" | "r2" | "mae">() }) satisfies leveret.ComputeModelStatistics;
given<leveret.ComputeModelStatistics>().copy() satisfies leveret.ComputeModelStatistics;
given<leveret.ComputeModelStatistics>().save() satisfies Uint8Array;

// ConfidentPrediction, from leveret
given<Pick<leveret.ConfidentPrediction, "prediction" | "confidence">>();
given<leveret.ConfidentPrediction>().prediction satisfies number;
given<leveret.ConfidentPrediction>().confidence satisfies number;

// Contribution, from leveret
given<Pick<leveret.Contribution, "index" | "value" | "weight" | "contribution" | "namespace" | "feature">>();
given<leveret.Contribution>().index satisfies number;
given<leveret.Contribution>().value satisfies number;
given<leveret.Contribution>().weight satisfies number;
given<leveret.Contribution>().contribution satisfies number;
given<leveret.Contribution>().namespace satisfies string;
given<leveret.Contribution>().feature satisfies string;

// CountVectorizer, from leveret
new leveret.CountVectorizer({ inputCol: given<string>(), outputCol: given<string>(), vocabSize: given<number>(), minDF: given<number>(), maxDF: given<number>(), minTF: given<number>(), binary: given<boolean>() }) satisfies leveret.CountVectorizer;
new leveret.CountVectorizer() satisfies leveret.CountVectorizer;
leveret.CountVectorizer.stageName satisfies string;
given<Pick<typeof leveret.CountVectorizer.paramSpecs, "inputCol" | "outputCol" | "vocabSize" | "minDF" | "maxDF" | "minTF" | "binary">>();
given<leveret.CountVectorizer>() satisfies leveret.Estimator<any, any>;
given<leveret.CountVectorizer>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.CountVectorizerModel>;
given<leveret.CountVectorizer>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.CountVectorizerModel>;
given<leveret.CountVectorizer>().stageName satisfies string;
given<leveret.CountVectorizer>().paramSpecs;
given<leveret.CountVectorizer>().params satisfies ParamValuesOut3;
given<leveret.CountVectorizer>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.CountVectorizer>().copy({ inputCol: given<string>(), outputCol: given<string>(), vocabSize: given<number>(), minDF: given<number>(), maxDF: given<number>(), minTF: given<number>(), binary: given<boolean>() }) satisfies leveret.CountVectorizer;
given<leveret.CountVectorizer>().copy() satisfies leveret.CountVectorizer;
given<leveret.CountVectorizer>().save() satisfies Uint8Array;

// CountVectorizerModel, from leveret
new leveret.CountVectorizerModel({ inputCol: given<string>(), outputCol: given<string>(), vocabSize: given<number>(), minDF: given<number>(), maxDF: given<number>(), minTF: given<number>(), binary: given<boolean>() }, given<never>()) satisfies leveret.CountVectorizerModel;
new leveret.CountVectorizerModel(given<ParamOptionsIn>(), given<never>()) satisfies leveret.CountVectorizerModel;
leveret.CountVectorizerModel.stageName satisfies string;
given<Pick<typeof leveret.CountVectorizerModel.paramSpecs, "inputCol" | "outputCol" | "vocabSize" | "minDF" | "maxDF" | "minTF" | "binary">>();
given<leveret.CountVectorizerModel>() satisfies leveret.Model<any, any>;
given<leveret.CountVectorizerModel>().vocabulary satisfies readonly string[];
given<leveret.CountVectorizerModel>().isRowWise satisfies boolean;
given<leveret.CountVectorizerModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.CountVectorizerModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.CountVectorizerModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.CountVectorizerModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.CountVectorizerModel>().stageName satisfies string;
given<leveret.CountVectorizerModel>().paramSpecs;
given<leveret.CountVectorizerModel>().params satisfies ParamValuesOut3;
given<leveret.CountVectorizerModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.CountVectorizerModel>().copy({ inputCol: given<string>(), outputCol: given<string>(), vocabSize: given<number>(), minDF: given<number>(), maxDF: given<number>(), minTF: given<number>(), binary: given<boolean>() }) satisfies leveret.CountVectorizerModel;
given<leveret.CountVectorizerModel>().copy() satisfies leveret.CountVectorizerModel;
given<leveret.CountVectorizerModel>().save() satisfies Uint8Array;

// CrossValidator, from leveret
new leveret.CrossValidator({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), numFolds: given<number>(), foldCol: given<string>() }) satisfies leveret.CrossValidator<any>;
new leveret.CrossValidator(given<FieldsIn2>()) satisfies leveret.CrossValidator<any>;
leveret.CrossValidator.stageName satisfies string;
given<Pick<typeof leveret.CrossValidator.paramSpecs, "estimator" | "estimatorParamMaps" | "evaluator" | "seed" | "parallelism" | "numFolds" | "foldCol">>();
given<leveret.CrossValidator>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.CrossValidatorModel<any>>;
given<leveret.CrossValidator>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.CrossValidatorModel<any>>;
given<leveret.CrossValidator>().stageName satisfies string;
given<leveret.CrossValidator>().paramSpecs;
given<leveret.CrossValidator>().params satisfies ParamValuesOut4;
given<leveret.CrossValidator>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.CrossValidator>().copy({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), numFolds: given<number>(), foldCol: given<string>() }) satisfies leveret.CrossValidator<any>;
given<leveret.CrossValidator>().copy() satisfies leveret.CrossValidator<any>;
given<leveret.CrossValidator>().save() satisfies Uint8Array;

// CrossValidatorModel, from leveret
new leveret.CrossValidatorModel({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), numFolds: given<number>(), foldCol: given<string>() }, given<never>()) satisfies leveret.CrossValidatorModel<any>;
new leveret.CrossValidatorModel(given<FieldsIn2>(), given<never>()) satisfies leveret.CrossValidatorModel<any>;
leveret.CrossValidatorModel.stageName satisfies string;
given<Pick<typeof leveret.CrossValidatorModel.paramSpecs, "estimator" | "estimatorParamMaps" | "evaluator" | "seed" | "parallelism" | "numFolds" | "foldCol">>();
given<leveret.CrossValidatorModel>().avgMetrics satisfies readonly number[];
given<leveret.CrossValidatorModel>().stdMetrics satisfies readonly number[];
given<leveret.CrossValidatorModel>().bestModel;
given<leveret.CrossValidatorModel>().bestIndex satisfies number;
given<leveret.CrossValidatorModel>().bestParams satisfies { [key: string]: unknown };
given<leveret.CrossValidatorModel>().results satisfies leveret.Table;
given<leveret.CrossValidatorModel>().isRowWise satisfies boolean;
given<leveret.CrossValidatorModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.CrossValidatorModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.CrossValidatorModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.CrossValidatorModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.CrossValidatorModel>().stageName satisfies string;
given<leveret.CrossValidatorModel>().paramSpecs;
given<leveret.CrossValidatorModel>().params satisfies ParamValuesOut4;
given<leveret.CrossValidatorModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.CrossValidatorModel>().copy({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), numFolds: given<number>(), foldCol: given<string>() }) satisfies leveret.CrossValidatorModel<any>;
given<leveret.CrossValidatorModel>().copy() satisfies leveret.CrossValidatorModel<any>;
given<leveret.CrossValidatorModel>().save() satisfies Uint8Array;

// Data, from leveret
given<Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>) | leveret.DataSource>() satisfies leveret.Data<any, any>;

// DataError, from leveret
new leveret.DataError(given<string>(), { source: given<string>(), line: given<number>() }) satisfies leveret.DataError;
new leveret.DataError(given<string>()) satisfies leveret.DataError;
given<leveret.DataError>() satisfies leveret.LeveretError;
given<leveret.DataError>().name satisfies string;
given<leveret.DataError>().line satisfies undefined | number;

// DataSource, from leveret
given<leveret.DataSource>();

// DecisionTreeClassificationModel, from leveret
new leveret.DecisionTreeClassificationModel({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">() }, given<never>()) satisfies leveret.DecisionTreeClassificationModel;
new leveret.DecisionTreeClassificationModel(given<ParamOptionsIn3>(), given<never>()) satisfies leveret.DecisionTreeClassificationModel;
leveret.DecisionTreeClassificationModel.stageName satisfies string;
given<Pick<typeof leveret.DecisionTreeClassificationModel.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "rawPredictionCol" | "probabilityCol" | "impurity">>();
given<leveret.DecisionTreeClassificationModel>().classes satisfies readonly leveret.ClassLabel[];
given<leveret.DecisionTreeClassificationModel>().numFeatures satisfies number;
given<leveret.DecisionTreeClassificationModel>().numTrees satisfies number;
given<leveret.DecisionTreeClassificationModel>().numNodes satisfies number;
given<leveret.DecisionTreeClassificationModel>().depth satisfies number;
given<leveret.DecisionTreeClassificationModel>().featureImportances satisfies FeatureImportanceOut[];
given<leveret.DecisionTreeClassificationModel>().toDebugString() satisfies string;
given<leveret.DecisionTreeClassificationModel>().isRowWise satisfies boolean;
given<leveret.DecisionTreeClassificationModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.DecisionTreeClassificationModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.DecisionTreeClassificationModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.DecisionTreeClassificationModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.DecisionTreeClassificationModel>().stageName satisfies string;
given<leveret.DecisionTreeClassificationModel>().paramSpecs;
given<leveret.DecisionTreeClassificationModel>().params satisfies ParamValuesOut5;
given<leveret.DecisionTreeClassificationModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.DecisionTreeClassificationModel>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">() }) satisfies leveret.DecisionTreeClassificationModel;
given<leveret.DecisionTreeClassificationModel>().copy() satisfies leveret.DecisionTreeClassificationModel;
given<leveret.DecisionTreeClassificationModel>().save() satisfies Uint8Array;

// DecisionTreeClassifier, from leveret
new leveret.DecisionTreeClassifier({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">() }) satisfies leveret.DecisionTreeClassifier;
new leveret.DecisionTreeClassifier() satisfies leveret.DecisionTreeClassifier;
leveret.DecisionTreeClassifier.stageName satisfies string;
given<Pick<typeof leveret.DecisionTreeClassifier.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "rawPredictionCol" | "probabilityCol" | "impurity">>();
given<leveret.DecisionTreeClassifier>() satisfies leveret.Estimator<any, any>;
given<leveret.DecisionTreeClassifier>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.DecisionTreeClassificationModel>;
given<leveret.DecisionTreeClassifier>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.DecisionTreeClassificationModel>;
given<leveret.DecisionTreeClassifier>().stageName satisfies string;
given<leveret.DecisionTreeClassifier>().paramSpecs;
given<leveret.DecisionTreeClassifier>().params satisfies ParamValuesOut5;
given<leveret.DecisionTreeClassifier>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.DecisionTreeClassifier>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">() }) satisfies leveret.DecisionTreeClassifier;
given<leveret.DecisionTreeClassifier>().copy() satisfies leveret.DecisionTreeClassifier;
given<leveret.DecisionTreeClassifier>().save() satisfies Uint8Array;

// DecisionTreeRegressionModel, from leveret
new leveret.DecisionTreeRegressionModel({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">() }, given<never>()) satisfies leveret.DecisionTreeRegressionModel;
new leveret.DecisionTreeRegressionModel(given<ParamOptionsIn4>(), given<never>()) satisfies leveret.DecisionTreeRegressionModel;
leveret.DecisionTreeRegressionModel.stageName satisfies string;
given<Pick<typeof leveret.DecisionTreeRegressionModel.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "impurity">>();
given<leveret.DecisionTreeRegressionModel>().numFeatures satisfies number;
given<leveret.DecisionTreeRegressionModel>().numTrees satisfies number;
given<leveret.DecisionTreeRegressionModel>().numNodes satisfies number;
given<leveret.DecisionTreeRegressionModel>().depth satisfies number;
given<leveret.DecisionTreeRegressionModel>().featureImportances satisfies FeatureImportanceOut[];
given<leveret.DecisionTreeRegressionModel>().toDebugString() satisfies string;
given<leveret.DecisionTreeRegressionModel>().isRowWise satisfies boolean;
given<leveret.DecisionTreeRegressionModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.DecisionTreeRegressionModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.DecisionTreeRegressionModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.DecisionTreeRegressionModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.DecisionTreeRegressionModel>().stageName satisfies string;
given<leveret.DecisionTreeRegressionModel>().paramSpecs;
given<leveret.DecisionTreeRegressionModel>().params satisfies ParamValuesOut6;
given<leveret.DecisionTreeRegressionModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.DecisionTreeRegressionModel>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">() }) satisfies leveret.DecisionTreeRegressionModel;
given<leveret.DecisionTreeRegressionModel>().copy() satisfies leveret.DecisionTreeRegressionModel;
given<leveret.DecisionTreeRegressionModel>().save() satisfies Uint8Array;

// DecisionTreeRegressor, from leveret
new leveret.DecisionTreeRegressor({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">() }) satisfies leveret.DecisionTreeRegressor;
new leveret.DecisionTreeRegressor() satisfies leveret.DecisionTreeRegressor;
leveret.DecisionTreeRegressor.stageName satisfies string;
given<Pick<typeof leveret.DecisionTreeRegressor.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "impurity">>();
given<leveret.DecisionTreeRegressor>() satisfies leveret.Estimator<any, any>;
given<leveret.DecisionTreeRegressor>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.DecisionTreeRegressionModel>;
given<leveret.DecisionTreeRegressor>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.DecisionTreeRegressionModel>;
given<leveret.DecisionTreeRegressor>().stageName satisfies string;
given<leveret.DecisionTreeRegressor>().paramSpecs;
given<leveret.DecisionTreeRegressor>().params satisfies ParamValuesOut6;
given<leveret.DecisionTreeRegressor>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.DecisionTreeRegressor>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">() }) satisfies leveret.DecisionTreeRegressor;
given<leveret.DecisionTreeRegressor>().copy() satisfies leveret.DecisionTreeRegressor;
given<leveret.DecisionTreeRegressor>().save() satisfies Uint8Array;

// DenseKernels, from leveret
given<Pick<leveret.DenseKernels, "backend" | "product" | "quadraticForms" | "gram">>();
given<leveret.DenseKernels>().backend satisfies string;
given<leveret.DenseKernels>().product(given<{ rows: number; columns: number; values: Float32Array }>(), given<{ rows: number; columns: number; values: Float32Array }>()) satisfies Float32Array;
given<leveret.DenseKernels>().quadraticForms(given<{ rows: number; columns: number; values: Float32Array }>(), given<{ rows: number; columns: number; values: Float32Array }>()) satisfies Float32Array;
given<leveret.DenseKernels>().gram(given<{ rows: number; columns: number; values: Float32Array }>(), given<Float32Array>()) satisfies Float32Array;

// Estimate, from leveret
given<Pick<leveret.Estimate, "value" | "low" | "high">>();
given<leveret.Estimate>().value satisfies number;
given<leveret.Estimate>().low satisfies number;
given<leveret.Estimate>().high satisfies number;

// Estimator, from leveret
given<leveret.Estimator>() satisfies leveret.Stage<any>;
given<leveret.Estimator>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<any>;
given<leveret.Estimator>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<any>;
given<leveret.Estimator>().stageName satisfies string;
given<leveret.Estimator>().paramSpecs;
given<leveret.Estimator>().params satisfies { readonly [key: string]: any };
given<leveret.Estimator>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.Estimator>().copy(given<undefined | any>()) satisfies leveret.Estimator<any, any>;
given<leveret.Estimator>().copy() satisfies leveret.Estimator<any, any>;
given<leveret.Estimator>().save() satisfies Uint8Array;

// Evaluator, from leveret
given<leveret.Evaluator>() satisfies leveret.Stage<any>;
given<leveret.Evaluator>().isLargerBetter satisfies boolean;
given<leveret.Evaluator>().evaluate(given<leveret.Table>()) satisfies number;
given<leveret.Evaluator>().stageName satisfies string;
given<leveret.Evaluator>().paramSpecs;
given<leveret.Evaluator>().params satisfies { readonly [key: string]: any };
given<leveret.Evaluator>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.Evaluator>().copy(given<undefined | any>()) satisfies leveret.Evaluator<any>;
given<leveret.Evaluator>().copy() satisfies leveret.Evaluator<any>;
given<leveret.Evaluator>().save() satisfies Uint8Array;

// EventLog, from leveret
given<Pick<leveret.EventLog, "write">>();
given<leveret.EventLog>().write(given<string>()) satisfies unknown;

// Explanation, from leveret
given<Pick<leveret.Explanation, "submodel" | "score" | "contributions">>();
given<leveret.Explanation>().submodel satisfies number;
given<leveret.Explanation>().score satisfies number;
given<leveret.Explanation>().contributions satisfies readonly ContributionOut[];

// FeatureImportance, from leveret
given<Pick<leveret.FeatureImportance, "name" | "column" | "slot" | "importance">>();
given<leveret.FeatureImportance>().name satisfies string;
given<leveret.FeatureImportance>().column satisfies string;
given<leveret.FeatureImportance>().slot satisfies number;
given<leveret.FeatureImportance>().importance satisfies number;

// FeatureObject, from leveret
given<leveret.FeatureObject>();

// FeatureValue, from leveret
given<undefined | null | string | number | boolean | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | readonly (string | number | FeatureObjectIn)[]>() satisfies leveret.FeatureValue;

// FeatureVector, from leveret
given<readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>() satisfies leveret.FeatureVector;

// Field, from leveret
given<Pick<leveret.Field, "type" | "levels" | "size" | "slots" | "classes">>();
given<leveret.Field>().type satisfies leveret.ColumnType;
given<leveret.Field>().levels satisfies undefined | readonly string[];
given<leveret.Field>().size satisfies undefined | number;
given<leveret.Field>().slots satisfies undefined | readonly SlotGroupOut[];
given<leveret.Field>().classes satisfies undefined | readonly leveret.ClassLabel[];

// FitContext, from leveret
given<leveret.FitContext>().options satisfies StageFitOptionsOut;
given<leveret.FitContext>().pass(given<leveret.TableStream>()) satisfies AsyncIterableIterator<leveret.Table, any, any>;
given<leveret.FitContext>().startPass();
given<leveret.FitContext>().report(given<number>(), given<undefined | number>(), given<undefined | string>()) satisfies Promise<void>;
given<leveret.FitContext>().report(given<number>()) satisfies Promise<void>;
given<leveret.FitContext>().warn(given<string>());
given<leveret.FitContext>().pause() satisfies Promise<void>;

// FitOptions, from leveret
given<Pick<leveret.FitOptions<any, any>, "validation" | "onReport" | "member" | "onProgress" | "signal">>();
given<FitOptionsIn2>() satisfies leveret.FitOptions<any, any>;

// FitProgress, from leveret
given<Pick<leveret.FitProgress, "stage" | "pass" | "done" | "total" | "unit">>();
given<leveret.FitProgress>().stage satisfies string;
given<leveret.FitProgress>().pass satisfies number;
given<leveret.FitProgress>().done satisfies number;
given<leveret.FitProgress>().total satisfies undefined | number;
given<leveret.FitProgress>().unit satisfies string;

// FitReport, from leveret
given<Pick<leveret.FitReport, "passes" | "heldOutLoss" | "bestPass" | "stoppedEarly" | "examples" | "features" | "weightSum" | "labelSum" | "averageLoss">>();
given<leveret.FitReport>().passes satisfies number;
given<leveret.FitReport>().heldOutLoss satisfies undefined | number;
given<leveret.FitReport>().bestPass satisfies undefined | number;
given<leveret.FitReport>().stoppedEarly satisfies boolean;
given<leveret.FitReport>().examples satisfies number;
given<leveret.FitReport>().features satisfies number;
given<leveret.FitReport>().weightSum satisfies number;
given<leveret.FitReport>().labelSum satisfies number;
given<leveret.FitReport>().averageLoss satisfies undefined | number;

// GramFunction, from leveret
given<leveret.GramFunction>();

// HashMode, from leveret
given<"all" | "strings">() satisfies leveret.HashMode;

// Learner, from leveret
new leveret.Learner(given<undefined | string | LearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.Learner<any, any>;
new leveret.Learner() satisfies leveret.Learner<any, any>;
new leveret.Learner(given<undefined | string | LearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.Learner<any, any>;
new leveret.Learner() satisfies leveret.Learner<any, any>;
leveret.Learner.load(given<Uint8Array>(), given<undefined | string | LearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.Learner<any, any>;
leveret.Learner.load(given<Uint8Array>()) satisfies leveret.Learner<any, any>;
given<leveret.Learner>().learn(given<string>());
given<leveret.Learner>().learn(given<any>(), given<any>(), given<undefined | number>());
given<leveret.Learner>().learn(given<any>(), given<any>());
given<leveret.Learner>().predict(given<string | any>());
given<leveret.Learner>().explain(given<string | any>()) satisfies ExplanationOut[];
given<leveret.Learner>().weights() satisfies NamedWeightOut[];
given<leveret.Learner>().collisions() satisfies CollisionReportOut;
given<leveret.Learner>().fit(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>(), given<undefined | FitOptionsIn2>()) satisfies Promise<FitReportOut>;
given<leveret.Learner>().fit(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>()) satisfies Promise<FitReportOut>;
given<leveret.Learner>().test(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>(), given<undefined | TestOptionsIn2>()) satisfies Promise<StatisticsOut>;
given<leveret.Learner>().test(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>()) satisfies Promise<StatisticsOut>;
given<leveret.Learner>().statistics satisfies StatisticsOut;
given<leveret.Learner>().save() satisfies Uint8Array;
given<leveret.Learner>().getModel() satisfies Uint8Array;

// LearnerHooks, from leveret
given<Pick<leveret.LearnerHooks, "onWarning">>();
given<{ onWarning?: ((message: string) => void) }>() satisfies leveret.LearnerHooks;

// LearnerKind, from leveret
given<"active" | "bootstrap" | "confidence" | "top" | "argmax" | "sequence" | "choice" | "slate" | "slots" | "actionProbabilities" | "actionCosts" | "choiceProbabilities" | "scalar" | "ranking" | "multilabel" | "costSensitive" | "multiclass" | "classScores" | "numberedProbabilities" | "numberedEvaluation" | "numberedAction">() satisfies leveret.LearnerKind;

// LearnerOptions, from leveret
given<Pick<leveret.LearnerOptions, "lossFunction" | "quantileTau" | "expectileQ" | "logisticMin" | "logisticMax" | "link" | "binary" | "minPrediction" | "maxPrediction" | "learningRate" | "powerT" | "initialT" | "decayLearningRate" | "l1" | "l2" | "sgd" | "adaptive" | "normalized" | "invariant" | "adax" | "sparseL2" | "l1State" | "l2State" | "constant" | "randomSeed" | "bits" | "hash" | "hashSeed" | "noConstant" | "ignore" | "ignoreLinear" | "keep" | "ngram" | "skips" | "affix" | "spelling" | "redefine" | "featureLimit" | "sortFeatures" | "quadratic" | "cubic" | "interactions" | "fullNameInteractions" | "permutations" | "leaveDuplicateInteractions" | "initialWeight" | "randomWeights" | "normalWeights" | "truncatedNormalWeights" | "sparseWeights" | "freezeZeroWeights" | "keepNames" | "json" | "dsjson" | "chainHash" | "csv" | "csvSeparator" | "csvHeader" | "csvNoFileHeader" | "csvNsValue" | "passes" | "holdoutOff" | "holdoutPeriod" | "holdoutAfter" | "earlyTerminate" | "examples" | "cache" | "killCache" | "strictParse" | "quiet" | "testOnly" | "predictOnlyModel" | "saveResume" | "preservePerformanceCounters" | "perModelSaveLoad" | "id" | "bfgs" | "conjugateGradient" | "mem" | "hessianOn" | "termination" | "noBiasRegularization" | "ftrl" | "coin" | "pistol" | "ftrlAlpha" | "ftrlBeta" | "lrq" | "lrqDropout" | "nn" | "inpass" | "multitask" | "dropout" | "meanfield" | "bootstrap" | "bsType" | "confidence" | "confidenceAfterTraining" | "autolink" | "top" | "active" | "simulation" | "direct" | "activeCover" | "oracular" | "alpha" | "betaScale" | "mellowness" | "cover" | "oaa" | "oaaSubsample" | "scores" | "ect" | "ectErrors" | "multilabelOaa" | "classWeight" | "csoaa" | "csoaaLdf" | "wapLdf" | "ldfOverride" | "csoaaRank" | "csAbsoluteLoss" | "probabilities" | "indexing" | "namedLabels" | "search" | "searchTask" | "searchRollin" | "searchRollout" | "searchRolloutNumSteps" | "searchInterpolation" | "searchAlpha" | "searchBeta" | "searchPassesPerPolicy" | "searchTotalNbPolicies" | "searchTrainedNbPolicies" | "searchSubsampleTime" | "searchPerturbOracle" | "searchLinearOrdering" | "searchNoCaching" | "searchHistoryLength" | "searchMaxBiasNgramLength" | "searchMaxQuadNgramLength" | "searchConditionFeatureValue" | "searchNeighborFeatures" | "searchSpanBilou" | "argmaxCost" | "argmaxNegativeWeight" | "argmaxUnstructured" | "cbAdf" | "cbExploreAdf" | "cb" | "cbExplore" | "cbType" | "clipP" | "rankAll" | "noPredict" | "cbSample" | "cbForceLegacy" | "eval" | "exploreEval" | "multiplier" | "targetRate" | "ccbExploreAdf" | "allSlotsLoss" | "ccbNoSlotIndex" | "slates" | "cbify" | "cbifyCs" | "cbifyLdf" | "loss0" | "loss1" | "flipLossSign" | "epsilon" | "firstOnly" | "first" | "bag" | "greedify" | "psi" | "noUnif" | "softmax" | "lambda" | "squarecb" | "gammaScale" | "gammaExponent" | "elim" | "regcb" | "regcbopt" | "cbMinCost" | "cbMaxCost">>();
given<LearnerOptionsIn>() satisfies leveret.LearnerOptions;

// LeveretError, from leveret
new leveret.LeveretError(given<undefined | string>()) satisfies leveret.LeveretError;
new leveret.LeveretError() satisfies leveret.LeveretError;
new leveret.LeveretError(given<undefined | string>(), given<undefined | ErrorOptions>()) satisfies leveret.LeveretError;
new leveret.LeveretError() satisfies leveret.LeveretError;
given<leveret.LeveretError>() satisfies Error;
given<leveret.LeveretError>().name satisfies string;

// LinearLearner, from leveret
new leveret.LinearLearner(given<undefined | string | LinearLearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.LinearLearner;
new leveret.LinearLearner() satisfies leveret.LinearLearner;
leveret.LinearLearner.load(given<Uint8Array>(), given<undefined | string | LinearLearnerOptionsIn>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.LinearLearner;
leveret.LinearLearner.load(given<Uint8Array>()) satisfies leveret.LinearLearner;
given<leveret.LinearLearner>().learn(given<string>()) satisfies number;
given<leveret.LinearLearner>().learn(given<FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>(), given<number | boolean>(), given<undefined | number>()) satisfies number;
given<leveret.LinearLearner>().learn(given<FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>(), given<number | boolean>()) satisfies number;
given<leveret.LinearLearner>().predict(given<string | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>()) satisfies number;
given<leveret.LinearLearner>().explain(given<string | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array>()) satisfies ExplanationOut[];
given<leveret.LinearLearner>().weights() satisfies NamedWeightOut[];
given<leveret.LinearLearner>().collisions() satisfies CollisionReportOut;
given<leveret.LinearLearner>().fit(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>(), given<undefined | FitOptionsIn>()) satisfies Promise<FitReportOut>;
given<leveret.LinearLearner>().fit(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>()) satisfies Promise<FitReportOut>;
given<leveret.LinearLearner>().test(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>(), given<undefined | TestOptionsIn3>()) satisfies Promise<StatisticsOut>;
given<leveret.LinearLearner>().test(given<leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>)>()) satisfies Promise<StatisticsOut>;
given<leveret.LinearLearner>().statistics satisfies StatisticsOut;
given<leveret.LinearLearner>().save() satisfies Uint8Array;
given<leveret.LinearLearner>().getModel() satisfies Uint8Array;

// LinearLearnerOptions, from leveret
given<Pick<leveret.LinearLearnerOptions, "lossFunction" | "quantileTau" | "expectileQ" | "logisticMin" | "logisticMax" | "link" | "binary" | "minPrediction" | "maxPrediction" | "learningRate" | "powerT" | "initialT" | "decayLearningRate" | "l1" | "l2" | "sgd" | "adaptive" | "normalized" | "invariant" | "adax" | "sparseL2" | "l1State" | "l2State" | "constant" | "randomSeed" | "bits" | "hash" | "hashSeed" | "noConstant" | "ignore" | "ignoreLinear" | "keep" | "ngram" | "skips" | "affix" | "spelling" | "redefine" | "featureLimit" | "sortFeatures" | "quadratic" | "cubic" | "interactions" | "fullNameInteractions" | "permutations" | "leaveDuplicateInteractions" | "initialWeight" | "randomWeights" | "normalWeights" | "truncatedNormalWeights" | "sparseWeights" | "freezeZeroWeights" | "keepNames" | "json" | "dsjson" | "chainHash" | "csv" | "csvSeparator" | "csvHeader" | "csvNoFileHeader" | "csvNsValue" | "passes" | "holdoutOff" | "holdoutPeriod" | "holdoutAfter" | "earlyTerminate" | "examples" | "cache" | "killCache" | "strictParse" | "quiet" | "testOnly" | "predictOnlyModel" | "saveResume" | "preservePerformanceCounters" | "perModelSaveLoad" | "id">>();
given<LinearLearnerOptionsIn>() satisfies leveret.LinearLearnerOptions;

// LinearRegression, from leveret
new leveret.LinearRegression({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), regParam: given<number>(), elasticNetParam: given<number>(), fitIntercept: given<boolean>(), standardization: given<boolean>(), maxIter: given<number>(), tol: given<number>(), kernels: given<leveret.DenseKernels>(), gram: given<((features: VectorColumnOut, weights: Float64Array, gram: Float64Array) => void | Promise<void>)>() }) satisfies leveret.LinearRegression;
new leveret.LinearRegression() satisfies leveret.LinearRegression;
leveret.LinearRegression.stageName satisfies string;
given<Pick<typeof leveret.LinearRegression.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "regParam" | "elasticNetParam" | "fitIntercept" | "standardization" | "maxIter" | "tol" | "kernels" | "gram">>();
given<leveret.LinearRegression>() satisfies leveret.Estimator<any, any>;
given<leveret.LinearRegression>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.LinearRegressionModel>;
given<leveret.LinearRegression>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.LinearRegressionModel>;
given<leveret.LinearRegression>().stageName satisfies string;
given<leveret.LinearRegression>().paramSpecs;
given<leveret.LinearRegression>().params satisfies ParamValuesOut9;
given<leveret.LinearRegression>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.LinearRegression>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), regParam: given<number>(), elasticNetParam: given<number>(), fitIntercept: given<boolean>(), standardization: given<boolean>(), maxIter: given<number>(), tol: given<number>(), kernels: given<leveret.DenseKernels>(), gram: given<((features: VectorColumnOut, weights: Float64Array, gram: Float64Array) => void | Promise<void>)>() }) satisfies leveret.LinearRegression;
given<leveret.LinearRegression>().copy() satisfies leveret.LinearRegression;
given<leveret.LinearRegression>().save() satisfies Uint8Array;

// LinearRegressionModel, from leveret
new leveret.LinearRegressionModel({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), regParam: given<number>(), elasticNetParam: given<number>(), fitIntercept: given<boolean>(), standardization: given<boolean>(), maxIter: given<number>(), tol: given<number>(), kernels: given<leveret.DenseKernels>(), gram: given<((features: VectorColumnOut, weights: Float64Array, gram: Float64Array) => void | Promise<void>)>() }, given<never>()) satisfies leveret.LinearRegressionModel;
new leveret.LinearRegressionModel(given<ParamOptionsIn5>(), given<never>()) satisfies leveret.LinearRegressionModel;
leveret.LinearRegressionModel.stageName satisfies string;
given<Pick<typeof leveret.LinearRegressionModel.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "regParam" | "elasticNetParam" | "fitIntercept" | "standardization" | "maxIter" | "tol" | "kernels" | "gram">>();
given<leveret.LinearRegressionModel>() satisfies leveret.Model<any, any>;
given<leveret.LinearRegressionModel>().coefficients satisfies Float64Array;
given<leveret.LinearRegressionModel>().intercept satisfies number;
given<leveret.LinearRegressionModel>().isRowWise satisfies boolean;
given<leveret.LinearRegressionModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.LinearRegressionModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.LinearRegressionModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.LinearRegressionModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.LinearRegressionModel>().stageName satisfies string;
given<leveret.LinearRegressionModel>().paramSpecs;
given<leveret.LinearRegressionModel>().params satisfies ParamValuesOut9;
given<leveret.LinearRegressionModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.LinearRegressionModel>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), regParam: given<number>(), elasticNetParam: given<number>(), fitIntercept: given<boolean>(), standardization: given<boolean>(), maxIter: given<number>(), tol: given<number>(), kernels: given<leveret.DenseKernels>(), gram: given<((features: VectorColumnOut, weights: Float64Array, gram: Float64Array) => void | Promise<void>)>() }) satisfies leveret.LinearRegressionModel;
given<leveret.LinearRegressionModel>().copy() satisfies leveret.LinearRegressionModel;
given<leveret.LinearRegressionModel>().save() satisfies Uint8Array;

// LoadStageOptions, from leveret
given<Pick<leveret.LoadStageOptions, "customStages">>();
given<{ customStages?: readonly StageClassIn[] }>() satisfies leveret.LoadStageOptions;

// LogLines, from leveret
given<Iterable<string, any, any> & { name?: string } | AsyncIterable<string, any, any> & { name?: string }>() satisfies leveret.LogLines;

// LoggedChoice, from leveret
given<Pick<leveret.LoggedChoice, "eventId" | "context" | "actions">>();
given<leveret.LoggedChoice>().eventId satisfies undefined | string;
given<leveret.LoggedChoice>().context satisfies { readonly [key: string]: leveret.FeatureValue };
given<leveret.LoggedChoice>().actions satisfies readonly { readonly [key: string]: leveret.FeatureValue }[];

// Member, from leveret
given<Pick<leveret.Member, "rank" | "size" | "allreduce" | "broadcast" | "close">>();
given<leveret.Member>().rank satisfies number;
given<leveret.Member>().size satisfies number;
given<leveret.Member>().allreduce(given<Float32Array | Float64Array | Uint32Array | Uint8Array>()) satisfies Promise<void>;
given<leveret.Member>().broadcast(given<Float32Array | Float64Array | Uint32Array | Uint8Array>(), given<undefined | number>()) satisfies Promise<void>;
given<leveret.Member>().broadcast(given<Float32Array | Float64Array | Uint32Array | Uint8Array>()) satisfies Promise<void>;
given<leveret.Member>().close();

// MemberOptions, from leveret
given<Pick<leveret.MemberOptions, "rank" | "settings" | "timeoutMs">>();
given<{ rank: number; settings?: string; timeoutMs?: number }>() satisfies leveret.MemberOptions;

// Model, from leveret
given<leveret.Model>() satisfies leveret.Transformer<any>;
given<leveret.Model>().isRowWise satisfies boolean;
given<leveret.Model>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.Model>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.Model>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.Model>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.Model>().stageName satisfies string;
given<leveret.Model>().paramSpecs;
given<leveret.Model>().params satisfies { readonly [key: string]: any };
given<leveret.Model>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.Model>().copy(given<undefined | any>()) satisfies leveret.Model<any, any>;
given<leveret.Model>().copy() satisfies leveret.Model<any, any>;
given<leveret.Model>().save() satisfies Uint8Array;

// ModelError, from leveret
new leveret.ModelError(given<undefined | string>()) satisfies leveret.ModelError;
new leveret.ModelError() satisfies leveret.ModelError;
new leveret.ModelError(given<undefined | string>(), given<undefined | ErrorOptions>()) satisfies leveret.ModelError;
new leveret.ModelError() satisfies leveret.ModelError;
given<leveret.ModelError>() satisfies leveret.LeveretError;
given<leveret.ModelError>().name satisfies string;

// MulticlassClassificationEvaluator, from leveret
new leveret.MulticlassClassificationEvaluator({ labelCol: given<string>(), predictionCol: given<string>(), probabilityCol: given<string>(), weightCol: given<string>(), metricName: given<"accuracy" | "f1" | "weightedPrecision" | "weightedRecall" | "weightedTruePositiveRate" | "weightedFalsePositiveRate" | "weightedFMeasure" | "truePositiveRateByLabel" | "falsePositiveRateByLabel" | "precisionByLabel" | "recallByLabel" | "fMeasureByLabel" | "logLoss" | "hammingLoss">(), metricLabel: given<string | number | boolean>(), beta: given<number>(), eps: given<number>() }) satisfies leveret.MulticlassClassificationEvaluator;
new leveret.MulticlassClassificationEvaluator() satisfies leveret.MulticlassClassificationEvaluator;
leveret.MulticlassClassificationEvaluator.stageName satisfies string;
given<Pick<typeof leveret.MulticlassClassificationEvaluator.paramSpecs, "labelCol" | "predictionCol" | "probabilityCol" | "weightCol" | "metricName" | "metricLabel" | "beta" | "eps">>();
given<leveret.MulticlassClassificationEvaluator>() satisfies leveret.Evaluator<any>;
given<leveret.MulticlassClassificationEvaluator>().isLargerBetter satisfies boolean;
given<leveret.MulticlassClassificationEvaluator>().evaluate(given<leveret.Table>()) satisfies number;
given<leveret.MulticlassClassificationEvaluator>().stageName satisfies string;
given<leveret.MulticlassClassificationEvaluator>().paramSpecs;
given<leveret.MulticlassClassificationEvaluator>().params satisfies ParamValuesOut11;
given<leveret.MulticlassClassificationEvaluator>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.MulticlassClassificationEvaluator>().copy({ labelCol: given<string>(), predictionCol: given<string>(), probabilityCol: given<string>(), weightCol: given<string>(), metricName: given<"accuracy" | "f1" | "weightedPrecision" | "weightedRecall" | "weightedTruePositiveRate" | "weightedFalsePositiveRate" | "weightedFMeasure" | "truePositiveRateByLabel" | "falsePositiveRateByLabel" | "precisionByLabel" | "recallByLabel" | "fMeasureByLabel" | "logLoss" | "hammingLoss">(), metricLabel: given<string | number | boolean>(), beta: given<number>(), eps: given<number>() }) satisfies leveret.MulticlassClassificationEvaluator;
given<leveret.MulticlassClassificationEvaluator>().copy() satisfies leveret.MulticlassClassificationEvaluator;
given<leveret.MulticlassClassificationEvaluator>().save() satisfies Uint8Array;

// NamedWeight, from leveret
given<Pick<leveret.NamedWeight, "namespace" | "feature" | "index" | "weight" | "submodel">>();
given<leveret.NamedWeight>().namespace satisfies undefined | string;
given<leveret.NamedWeight>().feature satisfies undefined | string;
given<leveret.NamedWeight>().index satisfies number;
given<leveret.NamedWeight>().weight satisfies number;
given<leveret.NamedWeight>().submodel satisfies undefined | number;

// NumberColumn, from leveret
given<Pick<leveret.NumberColumn, "type" | "values" | "levels" | "size" | "slots" | "classes">>();
given<leveret.NumberColumn>().type satisfies string;
given<leveret.NumberColumn>().values satisfies Float64Array;
given<leveret.NumberColumn>().levels satisfies undefined | readonly string[];
given<leveret.NumberColumn>().size satisfies undefined | number;
given<leveret.NumberColumn>().slots satisfies undefined | readonly SlotGroupOut[];
given<leveret.NumberColumn>().classes satisfies undefined | readonly leveret.ClassLabel[];

// OneHotEncoder, from leveret
new leveret.OneHotEncoder({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), dropLast: given<boolean>(), handleInvalid: given<"keep" | "error">() }) satisfies leveret.OneHotEncoder;
new leveret.OneHotEncoder() satisfies leveret.OneHotEncoder;
leveret.OneHotEncoder.stageName satisfies string;
given<Pick<typeof leveret.OneHotEncoder.paramSpecs, "inputCol" | "outputCol" | "inputCols" | "outputCols" | "dropLast" | "handleInvalid">>();
given<leveret.OneHotEncoder>() satisfies leveret.Estimator<any, any>;
given<leveret.OneHotEncoder>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.OneHotEncoderModel>;
given<leveret.OneHotEncoder>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.OneHotEncoderModel>;
given<leveret.OneHotEncoder>().stageName satisfies string;
given<leveret.OneHotEncoder>().paramSpecs;
given<leveret.OneHotEncoder>().params satisfies ParamValuesOut12;
given<leveret.OneHotEncoder>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.OneHotEncoder>().copy({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), dropLast: given<boolean>(), handleInvalid: given<"keep" | "error">() }) satisfies leveret.OneHotEncoder;
given<leveret.OneHotEncoder>().copy() satisfies leveret.OneHotEncoder;
given<leveret.OneHotEncoder>().save() satisfies Uint8Array;

// OneHotEncoderModel, from leveret
new leveret.OneHotEncoderModel({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), dropLast: given<boolean>(), handleInvalid: given<"keep" | "error">() }, given<never>()) satisfies leveret.OneHotEncoderModel;
new leveret.OneHotEncoderModel(given<ParamOptionsIn6>(), given<never>()) satisfies leveret.OneHotEncoderModel;
leveret.OneHotEncoderModel.stageName satisfies string;
given<Pick<typeof leveret.OneHotEncoderModel.paramSpecs, "inputCol" | "outputCol" | "inputCols" | "outputCols" | "dropLast" | "handleInvalid">>();
given<leveret.OneHotEncoderModel>() satisfies leveret.Model<any, any>;
given<leveret.OneHotEncoderModel>().categorySizes satisfies readonly number[];
given<leveret.OneHotEncoderModel>().isRowWise satisfies boolean;
given<leveret.OneHotEncoderModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.OneHotEncoderModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.OneHotEncoderModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.OneHotEncoderModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.OneHotEncoderModel>().stageName satisfies string;
given<leveret.OneHotEncoderModel>().paramSpecs;
given<leveret.OneHotEncoderModel>().params satisfies ParamValuesOut12;
given<leveret.OneHotEncoderModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.OneHotEncoderModel>().copy({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), dropLast: given<boolean>(), handleInvalid: given<"keep" | "error">() }) satisfies leveret.OneHotEncoderModel;
given<leveret.OneHotEncoderModel>().copy() satisfies leveret.OneHotEncoderModel;
given<leveret.OneHotEncoderModel>().save() satisfies Uint8Array;

// OptionError, from leveret
new leveret.OptionError(given<undefined | string>()) satisfies leveret.OptionError;
new leveret.OptionError() satisfies leveret.OptionError;
new leveret.OptionError(given<undefined | string>(), given<undefined | ErrorOptions>()) satisfies leveret.OptionError;
new leveret.OptionError() satisfies leveret.OptionError;
given<leveret.OptionError>() satisfies leveret.LeveretError;
given<leveret.OptionError>().name satisfies string;

// ParamGridBuilder, from leveret
new leveret.ParamGridBuilder() satisfies leveret.ParamGridBuilder;
given<leveret.ParamGridBuilder>().addGrid(given<leveret.Stage<any>>(), given<string>(), given<readonly any[]>()) satisfies leveret.ParamGridBuilder;
given<leveret.ParamGridBuilder>().baseOn(given<leveret.Stage<any>>(), given<{ readonly [key: string]: undefined | any }>()) satisfies leveret.ParamGridBuilder;
given<leveret.ParamGridBuilder>().build() satisfies (readonly ParamSettingOut[])[];

// ParamMap, from leveret
given<leveret.ParamMap>();

// ParamOptions, from leveret
given<leveret.ParamOptions<any>>();

// ParamSpecs, from leveret
given<leveret.ParamSpecs>();

// ParamValues, from leveret
given<leveret.ParamValues<any>>();

// Pipeline, from leveret
new leveret.Pipeline(given<readonly (leveret.Transformer<any> | leveret.Estimator<any, any>)[] | FieldsIn12>()) satisfies leveret.Pipeline<any>;
leveret.Pipeline.stageName satisfies string;
given<Pick<typeof leveret.Pipeline.paramSpecs, "stages">>();
given<leveret.Pipeline>() satisfies leveret.Estimator<any, any>;
given<leveret.Pipeline>().stages;
given<leveret.Pipeline>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.PipelineModel<any>>;
given<leveret.Pipeline>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.PipelineModel<any>>;
given<leveret.Pipeline>().stageName satisfies string;
given<leveret.Pipeline>().paramSpecs;
given<leveret.Pipeline>().params satisfies { readonly stages: readonly leveret.PipelineStage[] };
given<leveret.Pipeline>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.Pipeline>().copy({ stages: given<readonly (leveret.Transformer<any> | leveret.Estimator<any, any>)[]>() }) satisfies leveret.Pipeline<any>;
given<leveret.Pipeline>().copy() satisfies leveret.Pipeline<any>;
given<leveret.Pipeline>().save() satisfies Uint8Array;

// PipelineModel, from leveret
new leveret.PipelineModel(given<readonly leveret.Transformer<any>[] | { stages: readonly leveret.Transformer<any>[] }>()) satisfies leveret.PipelineModel<any>;
leveret.PipelineModel.stageName satisfies string;
given<Pick<typeof leveret.PipelineModel.paramSpecs, "stages">>();
given<leveret.PipelineModel>() satisfies leveret.Transformer<any>;
given<leveret.PipelineModel>().stages;
given<leveret.PipelineModel>().isRowWise satisfies boolean;
given<leveret.PipelineModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.PipelineModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.PipelineModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.PipelineModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.PipelineModel>().stageName satisfies string;
given<leveret.PipelineModel>().paramSpecs;
given<leveret.PipelineModel>().params satisfies { readonly stages: readonly leveret.Transformer<any>[] };
given<leveret.PipelineModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.PipelineModel>().copy({ stages: given<readonly leveret.Transformer<any>[]>() }) satisfies leveret.PipelineModel<any>;
given<leveret.PipelineModel>().copy() satisfies leveret.PipelineModel<any>;
given<leveret.PipelineModel>().save() satisfies Uint8Array;

// PipelineStage, from leveret
given<leveret.Transformer<any> | leveret.Estimator<any, any>>() satisfies leveret.PipelineStage;

// PolicyEstimates, from leveret
given<Pick<leveret.PolicyEstimates, "ips" | "snips" | "doublyRobust" | "cressieRead" | "effectiveSampleSize" | "meanWeight">>();
given<leveret.PolicyEstimates>().ips satisfies EstimateOut;
given<leveret.PolicyEstimates>().snips satisfies EstimateOut;
given<leveret.PolicyEstimates>().doublyRobust satisfies EstimateOut;
given<leveret.PolicyEstimates>().cressieRead satisfies EstimateOut;
given<leveret.PolicyEstimates>().effectiveSampleSize satisfies number;
given<leveret.PolicyEstimates>().meanWeight satisfies number;

// PolicyEstimator, from leveret
new leveret.PolicyEstimator(given<undefined | { confidence?: number; rewardRange?: readonly [number, number] }>()) satisfies leveret.PolicyEstimator;
new leveret.PolicyEstimator() satisfies leveret.PolicyEstimator;
given<leveret.PolicyEstimator>().add(given<PolicyObservationIn>());
given<leveret.PolicyEstimator>().estimates() satisfies PolicyEstimatesOut;

// PolicyEstimatorOptions, from leveret
given<Pick<leveret.PolicyEstimatorOptions, "confidence" | "rewardRange">>();
given<{ confidence?: number; rewardRange?: readonly [number, number] }>() satisfies leveret.PolicyEstimatorOptions;

// PolicyEvaluation, from leveret
given<Pick<leveret.PolicyEvaluation, "events" | "skipped" | "policies">>();
given<leveret.PolicyEvaluation>().events satisfies number;
given<leveret.PolicyEvaluation>().skipped satisfies readonly SkippedEventsOut[];
given<leveret.PolicyEvaluation>().policies satisfies readonly FieldsOut3[];

// PolicyEvaluationOptions, from leveret
given<Pick<leveret.PolicyEvaluationOptions, "rewardModel" | "signal" | "confidence" | "rewardRange" | "onWarning">>();
given<PolicyEvaluationOptionsIn>() satisfies leveret.PolicyEvaluationOptions;

// PolicyObservation, from leveret
given<Pick<leveret.PolicyObservation, "reward" | "loggedProbability" | "probability" | "expected" | "dropProbability">>();
given<leveret.PolicyObservation>().reward satisfies number;
given<leveret.PolicyObservation>().loggedProbability satisfies number;
given<leveret.PolicyObservation>().probability satisfies number;
given<leveret.PolicyObservation>().expected satisfies undefined | { readonly logged: number; readonly policy: number };
given<leveret.PolicyObservation>().dropProbability satisfies undefined | number;

// Progress, from leveret
given<Pick<leveret.Progress, "pass" | "passes" | "examples" | "fraction" | "averageLoss">>();
given<leveret.Progress>().pass satisfies number;
given<leveret.Progress>().passes satisfies number;
given<leveret.Progress>().examples satisfies number;
given<leveret.Progress>().fraction satisfies undefined | number;
given<leveret.Progress>().averageLoss satisfies undefined | number;

// RFormula, from leveret
new leveret.RFormula({ formula: given<string>(), featuresCol: given<string>(), labelCol: given<string>(), forceIndexLabel: given<boolean>(), stringIndexerOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.RFormula;
new leveret.RFormula() satisfies leveret.RFormula;
leveret.RFormula.stageName satisfies string;
given<Pick<typeof leveret.RFormula.paramSpecs, "formula" | "featuresCol" | "labelCol" | "forceIndexLabel" | "stringIndexerOrderType" | "handleInvalid">>();
given<leveret.RFormula>() satisfies leveret.Estimator<any, any>;
given<leveret.RFormula>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.RFormulaModel>;
given<leveret.RFormula>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.RFormulaModel>;
given<leveret.RFormula>().stageName satisfies string;
given<leveret.RFormula>().paramSpecs;
given<leveret.RFormula>().params satisfies ParamValuesOut15;
given<leveret.RFormula>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RFormula>().copy({ formula: given<string>(), featuresCol: given<string>(), labelCol: given<string>(), forceIndexLabel: given<boolean>(), stringIndexerOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.RFormula;
given<leveret.RFormula>().copy() satisfies leveret.RFormula;
given<leveret.RFormula>().save() satisfies Uint8Array;

// RFormulaModel, from leveret
new leveret.RFormulaModel({ formula: given<string>(), featuresCol: given<string>(), labelCol: given<string>(), forceIndexLabel: given<boolean>(), stringIndexerOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }, given<never>()) satisfies leveret.RFormulaModel;
new leveret.RFormulaModel(given<ParamOptionsIn7>(), given<never>()) satisfies leveret.RFormulaModel;
leveret.RFormulaModel.stageName satisfies string;
given<Pick<typeof leveret.RFormulaModel.paramSpecs, "formula" | "featuresCol" | "labelCol" | "forceIndexLabel" | "stringIndexerOrderType" | "handleInvalid">>();
given<leveret.RFormulaModel>() satisfies leveret.Model<any, any>;
given<leveret.RFormulaModel>().isRowWise satisfies boolean;
given<leveret.RFormulaModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.RFormulaModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.RFormulaModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.RFormulaModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.RFormulaModel>().stageName satisfies string;
given<leveret.RFormulaModel>().paramSpecs;
given<leveret.RFormulaModel>().params satisfies ParamValuesOut15;
given<leveret.RFormulaModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RFormulaModel>().copy({ formula: given<string>(), featuresCol: given<string>(), labelCol: given<string>(), forceIndexLabel: given<boolean>(), stringIndexerOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.RFormulaModel;
given<leveret.RFormulaModel>().copy() satisfies leveret.RFormulaModel;
given<leveret.RFormulaModel>().save() satisfies Uint8Array;

// RandomForestClassificationModel, from leveret
new leveret.RandomForestClassificationModel({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }, given<never>()) satisfies leveret.RandomForestClassificationModel;
new leveret.RandomForestClassificationModel(given<ParamOptionsIn8>(), given<never>()) satisfies leveret.RandomForestClassificationModel;
leveret.RandomForestClassificationModel.stageName satisfies string;
given<Pick<typeof leveret.RandomForestClassificationModel.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "rawPredictionCol" | "probabilityCol" | "impurity" | "numTrees" | "subsamplingRate" | "bootstrap" | "featureSubsetStrategy" | "parallelism">>();
given<leveret.RandomForestClassificationModel>().classes satisfies readonly leveret.ClassLabel[];
given<leveret.RandomForestClassificationModel>().numFeatures satisfies number;
given<leveret.RandomForestClassificationModel>().numTrees satisfies number;
given<leveret.RandomForestClassificationModel>().numNodes satisfies number;
given<leveret.RandomForestClassificationModel>().depth satisfies number;
given<leveret.RandomForestClassificationModel>().featureImportances satisfies FeatureImportanceOut[];
given<leveret.RandomForestClassificationModel>().toDebugString() satisfies string;
given<leveret.RandomForestClassificationModel>().isRowWise satisfies boolean;
given<leveret.RandomForestClassificationModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.RandomForestClassificationModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.RandomForestClassificationModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.RandomForestClassificationModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.RandomForestClassificationModel>().stageName satisfies string;
given<leveret.RandomForestClassificationModel>().paramSpecs;
given<leveret.RandomForestClassificationModel>().params satisfies ParamValuesOut16;
given<leveret.RandomForestClassificationModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RandomForestClassificationModel>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }) satisfies leveret.RandomForestClassificationModel;
given<leveret.RandomForestClassificationModel>().copy() satisfies leveret.RandomForestClassificationModel;
given<leveret.RandomForestClassificationModel>().save() satisfies Uint8Array;

// RandomForestClassifier, from leveret
new leveret.RandomForestClassifier({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }) satisfies leveret.RandomForestClassifier;
new leveret.RandomForestClassifier() satisfies leveret.RandomForestClassifier;
leveret.RandomForestClassifier.stageName satisfies string;
given<Pick<typeof leveret.RandomForestClassifier.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "rawPredictionCol" | "probabilityCol" | "impurity" | "numTrees" | "subsamplingRate" | "bootstrap" | "featureSubsetStrategy" | "parallelism">>();
given<leveret.RandomForestClassifier>() satisfies leveret.Estimator<any, any>;
given<leveret.RandomForestClassifier>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.RandomForestClassificationModel>;
given<leveret.RandomForestClassifier>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.RandomForestClassificationModel>;
given<leveret.RandomForestClassifier>().stageName satisfies string;
given<leveret.RandomForestClassifier>().paramSpecs;
given<leveret.RandomForestClassifier>().params satisfies ParamValuesOut16;
given<leveret.RandomForestClassifier>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RandomForestClassifier>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), impurity: given<"gini" | "entropy">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }) satisfies leveret.RandomForestClassifier;
given<leveret.RandomForestClassifier>().copy() satisfies leveret.RandomForestClassifier;
given<leveret.RandomForestClassifier>().save() satisfies Uint8Array;

// RandomForestRegressionModel, from leveret
new leveret.RandomForestRegressionModel({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }, given<never>()) satisfies leveret.RandomForestRegressionModel;
new leveret.RandomForestRegressionModel(given<ParamOptionsIn9>(), given<never>()) satisfies leveret.RandomForestRegressionModel;
leveret.RandomForestRegressionModel.stageName satisfies string;
given<Pick<typeof leveret.RandomForestRegressionModel.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "impurity" | "numTrees" | "subsamplingRate" | "bootstrap" | "featureSubsetStrategy" | "parallelism">>();
given<leveret.RandomForestRegressionModel>().numFeatures satisfies number;
given<leveret.RandomForestRegressionModel>().numTrees satisfies number;
given<leveret.RandomForestRegressionModel>().numNodes satisfies number;
given<leveret.RandomForestRegressionModel>().depth satisfies number;
given<leveret.RandomForestRegressionModel>().featureImportances satisfies FeatureImportanceOut[];
given<leveret.RandomForestRegressionModel>().toDebugString() satisfies string;
given<leveret.RandomForestRegressionModel>().isRowWise satisfies boolean;
given<leveret.RandomForestRegressionModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.RandomForestRegressionModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.RandomForestRegressionModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.RandomForestRegressionModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.RandomForestRegressionModel>().stageName satisfies string;
given<leveret.RandomForestRegressionModel>().paramSpecs;
given<leveret.RandomForestRegressionModel>().params satisfies ParamValuesOut17;
given<leveret.RandomForestRegressionModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RandomForestRegressionModel>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }) satisfies leveret.RandomForestRegressionModel;
given<leveret.RandomForestRegressionModel>().copy() satisfies leveret.RandomForestRegressionModel;
given<leveret.RandomForestRegressionModel>().save() satisfies Uint8Array;

// RandomForestRegressor, from leveret
new leveret.RandomForestRegressor({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }) satisfies leveret.RandomForestRegressor;
new leveret.RandomForestRegressor() satisfies leveret.RandomForestRegressor;
leveret.RandomForestRegressor.stageName satisfies string;
given<Pick<typeof leveret.RandomForestRegressor.paramSpecs, "featuresCol" | "labelCol" | "predictionCol" | "weightCol" | "maxDepth" | "maxBins" | "minInstancesPerNode" | "minWeightFractionPerNode" | "minInfoGain" | "seed" | "impurity" | "numTrees" | "subsamplingRate" | "bootstrap" | "featureSubsetStrategy" | "parallelism">>();
given<leveret.RandomForestRegressor>() satisfies leveret.Estimator<any, any>;
given<leveret.RandomForestRegressor>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.RandomForestRegressionModel>;
given<leveret.RandomForestRegressor>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.RandomForestRegressionModel>;
given<leveret.RandomForestRegressor>().stageName satisfies string;
given<leveret.RandomForestRegressor>().paramSpecs;
given<leveret.RandomForestRegressor>().params satisfies ParamValuesOut17;
given<leveret.RandomForestRegressor>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RandomForestRegressor>().copy({ featuresCol: given<string>(), labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), maxDepth: given<number>(), maxBins: given<number>(), minInstancesPerNode: given<number>(), minWeightFractionPerNode: given<number>(), minInfoGain: given<number>(), seed: given<number>(), impurity: given<"variance">(), numTrees: given<number>(), subsamplingRate: given<number>(), bootstrap: given<boolean>(), featureSubsetStrategy: given<number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird">(), parallelism: given<number>() }) satisfies leveret.RandomForestRegressor;
given<leveret.RandomForestRegressor>().copy() satisfies leveret.RandomForestRegressor;
given<leveret.RandomForestRegressor>().save() satisfies Uint8Array;

// RankResult, from leveret
given<Pick<leveret.RankResult<any>, "eventId" | "action" | "probability" | "ranking">>();
given<leveret.RankResult<any>>().eventId satisfies string;
given<leveret.RankResult<any>>().action;
given<leveret.RankResult<any>>().probability satisfies number;
given<leveret.RankResult<any>>().ranking satisfies { readonly id: any; readonly probability: number }[];

// RegexTokenizer, from leveret
new leveret.RegexTokenizer({ inputCol: given<string>(), outputCol: given<string>(), pattern: given<string>(), gaps: given<boolean>(), minTokenLength: given<number>(), toLowercase: given<boolean>() }) satisfies leveret.RegexTokenizer;
new leveret.RegexTokenizer() satisfies leveret.RegexTokenizer;
leveret.RegexTokenizer.stageName satisfies string;
given<Pick<typeof leveret.RegexTokenizer.paramSpecs, "inputCol" | "outputCol" | "pattern" | "gaps" | "minTokenLength" | "toLowercase">>();
given<leveret.RegexTokenizer>() satisfies leveret.Transformer<any>;
given<leveret.RegexTokenizer>().isRowWise satisfies boolean;
given<leveret.RegexTokenizer>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.RegexTokenizer>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.RegexTokenizer>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.RegexTokenizer>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.RegexTokenizer>().stageName satisfies string;
given<leveret.RegexTokenizer>().paramSpecs;
given<leveret.RegexTokenizer>().params satisfies ParamValuesOut18;
given<leveret.RegexTokenizer>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RegexTokenizer>().copy({ inputCol: given<string>(), outputCol: given<string>(), pattern: given<string>(), gaps: given<boolean>(), minTokenLength: given<number>(), toLowercase: given<boolean>() }) satisfies leveret.RegexTokenizer;
given<leveret.RegexTokenizer>().copy() satisfies leveret.RegexTokenizer;
given<leveret.RegexTokenizer>().save() satisfies Uint8Array;

// RegressionEvaluator, from leveret
new leveret.RegressionEvaluator({ labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), metricName: given<"mse" | "rmse" | "r2" | "mae" | "var">(), throughOrigin: given<boolean>() }) satisfies leveret.RegressionEvaluator;
new leveret.RegressionEvaluator() satisfies leveret.RegressionEvaluator;
leveret.RegressionEvaluator.stageName satisfies string;
given<Pick<typeof leveret.RegressionEvaluator.paramSpecs, "labelCol" | "predictionCol" | "weightCol" | "metricName" | "throughOrigin">>();
given<leveret.RegressionEvaluator>() satisfies leveret.Evaluator<any>;
given<leveret.RegressionEvaluator>().isLargerBetter satisfies boolean;
given<leveret.RegressionEvaluator>().evaluate(given<leveret.Table>()) satisfies number;
given<leveret.RegressionEvaluator>().stageName satisfies string;
given<leveret.RegressionEvaluator>().paramSpecs;
given<leveret.RegressionEvaluator>().params satisfies ParamValuesOut19;
given<leveret.RegressionEvaluator>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.RegressionEvaluator>().copy({ labelCol: given<string>(), predictionCol: given<string>(), weightCol: given<string>(), metricName: given<"mse" | "rmse" | "r2" | "mae" | "var">(), throughOrigin: given<boolean>() }) satisfies leveret.RegressionEvaluator;
given<leveret.RegressionEvaluator>().copy() satisfies leveret.RegressionEvaluator;
given<leveret.RegressionEvaluator>().save() satisfies Uint8Array;

// RocOptions, from leveret
given<Pick<leveret.RocOptions, "labelCol" | "scoresCol" | "weightCol" | "numBins">>();
given<RocOptionsIn>() satisfies leveret.RocOptions;

// Row, from leveret
given<string | { features: any; label?: any; importance?: number }>() satisfies leveret.Row<any, any>;

// Schema, from leveret
new leveret.Schema(given<Iterable<readonly [string, FieldIn], any, any>>()) satisfies leveret.Schema;
given<leveret.Schema>().names satisfies string[];
given<leveret.Schema>().has(given<string>()) satisfies boolean;
given<leveret.Schema>().field(given<string>(), ...given<readonly ("string" | "number" | "boolean" | "object" | "array" | "vector")[]>()) satisfies FieldOut;
given<leveret.Schema>().add(given<string>(), given<FieldIn>()) satisfies leveret.Schema;

// Search, from leveret
given<Pick<leveret.Search, "predict" | "loss">>();
given<leveret.Search>().predict(given<any>(), given<undefined | number | readonly number[]>(), given<undefined | StepOptionsIn>()) satisfies number;
given<leveret.Search>().predict(given<any>()) satisfies number;
given<leveret.Search>().loss(given<number>());

// SearchLearner, from leveret
new leveret.SearchLearner(given<(search: SearchOut, input: any, truth: undefined | any) => any>(), given<string | LearnerOptionsIn2>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.SearchLearner<any, any, any>;
new leveret.SearchLearner(given<(search: SearchOut, input: any, truth: undefined | any) => any>(), given<string | LearnerOptionsIn2>()) satisfies leveret.SearchLearner<any, any, any>;
leveret.SearchLearner.load(given<Uint8Array>(), given<(search: SearchOut, input: any, truth: undefined | any) => any>(), given<undefined | string | LearnerOptionsIn2>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies leveret.SearchLearner<any, any, any>;
leveret.SearchLearner.load(given<Uint8Array>(), given<(search: SearchOut, input: any, truth: undefined | any) => any>()) satisfies leveret.SearchLearner<any, any, any>;
given<leveret.SearchLearner<any, any, any>>().learn(given<any>(), given<any>());
given<leveret.SearchLearner<any, any, any>>().predict(given<any>());
given<leveret.SearchLearner<any, any, any>>().fit(given<readonly { input: any; truth: any }[]>()) satisfies StatisticsOut;
given<leveret.SearchLearner<any, any, any>>().statistics satisfies StatisticsOut;
given<leveret.SearchLearner<any, any, any>>().save() satisfies Uint8Array;
given<leveret.SearchLearner<any, any, any>>().getModel() satisfies Uint8Array;

// SearchTask, from leveret
given<leveret.SearchTask<any, any, any, any>>();

// SkipReason, from leveret
given<"cut-short" | "malformed" | "no-event" | "skip-learn" | "no-actions" | "no-cost" | "bad-cost" | "bad-action" | "bad-pdrop" | "probability-missing" | "probability-not-a-number" | "probability-zero" | "probability-above-1">() satisfies leveret.SkipReason;

// SkippedEvents, from leveret
given<Pick<leveret.SkippedEvents, "reason" | "count" | "first">>();
given<leveret.SkippedEvents>().reason satisfies leveret.SkipReason;
given<leveret.SkippedEvents>().count satisfies number;
given<leveret.SkippedEvents>().first satisfies string;

// SlateEvent, from leveret
given<Pick<leveret.SlateEvent, "shared" | "slots">>();
given<leveret.SlateEvent>().shared satisfies undefined | { readonly [key: string]: leveret.FeatureValue };
given<leveret.SlateEvent>().slots satisfies readonly SlateSlotOut[];

// SlateOutcome, from leveret
given<Pick<leveret.SlateOutcome, "cost" | "slots">>();
given<leveret.SlateOutcome>().cost satisfies number;
given<leveret.SlateOutcome>().slots satisfies readonly { readonly action: number; readonly probability: number }[];

// SlateSlot, from leveret
given<Pick<leveret.SlateSlot, "features" | "actions" | "seed">>();
given<leveret.SlateSlot>().features satisfies undefined | { readonly [key: string]: leveret.FeatureValue };
given<leveret.SlateSlot>().actions satisfies readonly { readonly [key: string]: leveret.FeatureValue }[];
given<leveret.SlateSlot>().seed satisfies undefined | string;

// Slot, from leveret
given<Pick<leveret.Slot, "name" | "column" | "levels">>();
given<leveret.Slot>().name satisfies string;
given<leveret.Slot>().column satisfies string;
given<leveret.Slot>().levels satisfies undefined | readonly string[];

// SlotsEvent, from leveret
given<Pick<leveret.SlotsEvent, "shared" | "actions" | "slots">>();
given<leveret.SlotsEvent>().shared satisfies undefined | { readonly [key: string]: leveret.FeatureValue };
given<leveret.SlotsEvent>().actions satisfies readonly { readonly [key: string]: leveret.FeatureValue }[];
given<leveret.SlotsEvent>().slots satisfies readonly ActionSlotOut[];

// Stage, from leveret
given<leveret.Stage>().stageName satisfies string;
given<leveret.Stage>().paramSpecs;
given<leveret.Stage>().params satisfies { readonly [key: string]: any };
given<leveret.Stage>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.Stage>().copy(given<undefined | any>()) satisfies leveret.Stage<any>;
given<leveret.Stage>().copy() satisfies leveret.Stage<any>;
given<leveret.Stage>().save() satisfies Uint8Array;

// StageClass, from leveret
given<Pick<leveret.StageClass, "stageName" | "paramSpecs">>();
given<leveret.StageClass>().stageName satisfies string;
given<leveret.StageClass>().paramSpecs;

// StageFitOptions, from leveret
given<Pick<leveret.StageFitOptions, "signal" | "onProgress" | "onWarning">>();
given<StageFitOptionsIn>() satisfies leveret.StageFitOptions;

// Statistics, from leveret
given<Pick<leveret.Statistics, "examples" | "features" | "weightSum" | "labelSum" | "averageLoss">>();
given<leveret.Statistics>().examples satisfies number;
given<leveret.Statistics>().features satisfies number;
given<leveret.Statistics>().weightSum satisfies number;
given<leveret.Statistics>().labelSum satisfies number;
given<leveret.Statistics>().averageLoss satisfies undefined | number;

// StepOptions, from leveret
given<Pick<leveret.StepOptions, "allowed" | "history" | "key">>();
given<StepOptionsIn>() satisfies leveret.StepOptions;

// StringIndexer, from leveret
new leveret.StringIndexer({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), stringOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.StringIndexer;
new leveret.StringIndexer() satisfies leveret.StringIndexer;
leveret.StringIndexer.stageName satisfies string;
given<Pick<typeof leveret.StringIndexer.paramSpecs, "inputCol" | "outputCol" | "inputCols" | "outputCols" | "stringOrderType" | "handleInvalid">>();
given<leveret.StringIndexer>() satisfies leveret.Estimator<any, any>;
given<leveret.StringIndexer>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.StringIndexerModel>;
given<leveret.StringIndexer>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.StringIndexerModel>;
given<leveret.StringIndexer>().stageName satisfies string;
given<leveret.StringIndexer>().paramSpecs;
given<leveret.StringIndexer>().params satisfies ParamValuesOut21;
given<leveret.StringIndexer>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.StringIndexer>().copy({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), stringOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.StringIndexer;
given<leveret.StringIndexer>().copy() satisfies leveret.StringIndexer;
given<leveret.StringIndexer>().save() satisfies Uint8Array;

// StringIndexerModel, from leveret
new leveret.StringIndexerModel({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), stringOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }, given<never>()) satisfies leveret.StringIndexerModel;
new leveret.StringIndexerModel(given<ParamOptionsIn10>(), given<never>()) satisfies leveret.StringIndexerModel;
leveret.StringIndexerModel.stageName satisfies string;
given<Pick<typeof leveret.StringIndexerModel.paramSpecs, "inputCol" | "outputCol" | "inputCols" | "outputCols" | "stringOrderType" | "handleInvalid">>();
given<leveret.StringIndexerModel>() satisfies leveret.Model<any, any>;
given<leveret.StringIndexerModel>().labelsArray satisfies readonly (readonly string[])[];
given<leveret.StringIndexerModel>().isRowWise satisfies boolean;
given<leveret.StringIndexerModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.StringIndexerModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.StringIndexerModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.StringIndexerModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.StringIndexerModel>().stageName satisfies string;
given<leveret.StringIndexerModel>().paramSpecs;
given<leveret.StringIndexerModel>().params satisfies ParamValuesOut21;
given<leveret.StringIndexerModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.StringIndexerModel>().copy({ inputCol: given<string>(), outputCol: given<string>(), inputCols: given<readonly string[]>(), outputCols: given<readonly string[]>(), stringOrderType: given<"frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc">(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.StringIndexerModel;
given<leveret.StringIndexerModel>().copy() satisfies leveret.StringIndexerModel;
given<leveret.StringIndexerModel>().save() satisfies Uint8Array;

// SummableArray, from leveret
given<Float32Array | Float64Array | Uint32Array | Uint8Array>() satisfies leveret.SummableArray;

// Table, from leveret
new leveret.Table(given<never>()) satisfies leveret.Table;
leveret.Table.fromRows(given<Iterable<object, any, any>>()) satisfies leveret.Table;
leveret.Table.fromColumns(given<ReadonlyIn3>()) satisfies leveret.Table;
leveret.Table.concat(given<readonly leveret.Table[]>()) satisfies leveret.Table;
given<leveret.Table>().schema satisfies leveret.Schema;
given<leveret.Table>().numRows satisfies number;
given<leveret.Table>().numPartitions satisfies number;
given<leveret.Table>().column(given<string>(), ...given<readonly ("string" | "number" | "boolean" | "object" | "array" | "vector")[]>());
given<leveret.Table>().slots(given<string>()) satisfies SlotOut[];
given<leveret.Table>().row(given<number>()) satisfies { [key: string]: any };
given<leveret.Table>().toRows() satisfies { [key: string]: any }[];
given<leveret.Table>().select(...given<readonly string[]>()) satisfies leveret.Table;
given<leveret.Table>().drop(...given<readonly string[]>()) satisfies leveret.Table;
given<leveret.Table>().withColumn(given<string>(), given<NumberColumnIn | VectorColumnIn | ListColumnIn | ListColumnIn2 | ArrayColumnIn | ListColumnIn3 | ArrayLike<unknown> | ((row: { [key: string]: any }, index: number) => unknown)>()) satisfies leveret.Table;
given<leveret.Table>().filter(given<(row: { [key: string]: any }, index: number) => unknown>()) satisfies leveret.Table;
given<leveret.Table>().take(given<ArrayLike<number>>()) satisfies leveret.Table;
given<leveret.Table>().slice(given<number>(), given<undefined | number>()) satisfies leveret.Table;
given<leveret.Table>().slice(given<number>()) satisfies leveret.Table;
given<leveret.Table>().limit(given<number>()) satisfies leveret.Table;
given<leveret.Table>().shuffle({ seed: given<number>() }) satisfies leveret.Table;
given<leveret.Table>().shuffle() satisfies leveret.Table;
given<leveret.Table>().randomSplit(given<readonly number[]>(), { seed: given<number>() }) satisfies leveret.Table[];
given<leveret.Table>().randomSplit(given<readonly number[]>()) satisfies leveret.Table[];
given<leveret.Table>().repartition(given<number>()) satisfies leveret.Table;
given<leveret.Table>().partitions() satisfies leveret.Table[];
given<leveret.Table>().countBy(...given<readonly string[]>()) satisfies leveret.Table;
given<leveret.Table>().summary() satisfies leveret.Table;
given<leveret.Table>().toString(given<undefined | number>(), { cellWidth: given<number>() }) satisfies string;
given<leveret.Table>().toString() satisfies string;
given<leveret.Table>().show(given<undefined | number>(), { cellWidth: given<number>() });
given<leveret.Table>().show();
given<leveret.Table>()[Symbol.iterator]() satisfies IterableIterator<{ [key: string]: any }, any, any>;

// TableRow, from leveret
given<leveret.TableRow>();

// TableStream, from leveret
new leveret.TableStream(given<(signal?: undefined | AbortSignal) => AsyncIterable<leveret.Table, any, any> | Iterable<leveret.Table, any, any>>()) satisfies leveret.TableStream;
leveret.TableStream.from(given<leveret.Table | leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.TableStream>().table satisfies undefined | leveret.Table;
given<leveret.TableStream>().map(given<(chunk: leveret.Table) => leveret.Table>()) satisfies leveret.TableStream;
given<leveret.TableStream>().schema(given<undefined | AbortSignal>()) satisfies Promise<leveret.Schema>;
given<leveret.TableStream>().schema() satisfies Promise<leveret.Schema>;
given<leveret.TableStream>().rows() satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.TableStream>().collect(given<undefined | AbortSignal>()) satisfies Promise<leveret.Table>;
given<leveret.TableStream>().collect() satisfies Promise<leveret.Table>;
given<leveret.TableStream>()[Symbol.asyncIterator]() satisfies AsyncIterableIterator<leveret.Table, any, any>;

// TestOptions, from leveret
given<Pick<leveret.TestOptions<any>, "onPrediction" | "onProgress" | "signal">>();
given<TestOptionsIn2>() satisfies leveret.TestOptions<any>;

// TopItem, from leveret
given<Pick<leveret.TopItem, "index" | "score">>();
given<leveret.TopItem>().index satisfies number;
given<leveret.TopItem>().score satisfies number;

// TrainValidationSplit, from leveret
new leveret.TrainValidationSplit({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), trainRatio: given<number>() }) satisfies leveret.TrainValidationSplit<any>;
new leveret.TrainValidationSplit(given<FieldsIn17>()) satisfies leveret.TrainValidationSplit<any>;
leveret.TrainValidationSplit.stageName satisfies string;
given<Pick<typeof leveret.TrainValidationSplit.paramSpecs, "estimator" | "estimatorParamMaps" | "evaluator" | "seed" | "parallelism" | "trainRatio">>();
given<leveret.TrainValidationSplit>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.TrainValidationSplitModel<any>>;
given<leveret.TrainValidationSplit>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.TrainValidationSplitModel<any>>;
given<leveret.TrainValidationSplit>().stageName satisfies string;
given<leveret.TrainValidationSplit>().paramSpecs;
given<leveret.TrainValidationSplit>().params satisfies ParamValuesOut22;
given<leveret.TrainValidationSplit>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.TrainValidationSplit>().copy({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), trainRatio: given<number>() }) satisfies leveret.TrainValidationSplit<any>;
given<leveret.TrainValidationSplit>().copy() satisfies leveret.TrainValidationSplit<any>;
given<leveret.TrainValidationSplit>().save() satisfies Uint8Array;

// TrainValidationSplitModel, from leveret
new leveret.TrainValidationSplitModel({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), trainRatio: given<number>() }, given<never>()) satisfies leveret.TrainValidationSplitModel<any>;
new leveret.TrainValidationSplitModel(given<FieldsIn17>(), given<never>()) satisfies leveret.TrainValidationSplitModel<any>;
leveret.TrainValidationSplitModel.stageName satisfies string;
given<Pick<typeof leveret.TrainValidationSplitModel.paramSpecs, "estimator" | "estimatorParamMaps" | "evaluator" | "seed" | "parallelism" | "trainRatio">>();
given<leveret.TrainValidationSplitModel>().validationMetrics satisfies readonly number[];
given<leveret.TrainValidationSplitModel>().bestModel;
given<leveret.TrainValidationSplitModel>().bestIndex satisfies number;
given<leveret.TrainValidationSplitModel>().bestParams satisfies { [key: string]: unknown };
given<leveret.TrainValidationSplitModel>().results satisfies leveret.Table;
given<leveret.TrainValidationSplitModel>().isRowWise satisfies boolean;
given<leveret.TrainValidationSplitModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.TrainValidationSplitModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.TrainValidationSplitModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.TrainValidationSplitModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.TrainValidationSplitModel>().stageName satisfies string;
given<leveret.TrainValidationSplitModel>().paramSpecs;
given<leveret.TrainValidationSplitModel>().params satisfies ParamValuesOut22;
given<leveret.TrainValidationSplitModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.TrainValidationSplitModel>().copy({ estimator: given<leveret.Estimator<any, any>>(), estimatorParamMaps: given<readonly (readonly ParamSettingIn[])[]>(), evaluator: given<leveret.Evaluator<any>>(), seed: given<number>(), parallelism: given<number>(), trainRatio: given<number>() }) satisfies leveret.TrainValidationSplitModel<any>;
given<leveret.TrainValidationSplitModel>().copy() satisfies leveret.TrainValidationSplitModel<any>;
given<leveret.TrainValidationSplitModel>().save() satisfies Uint8Array;

// Transformer, from leveret
given<leveret.Transformer>() satisfies leveret.Stage<any>;
given<leveret.Transformer>().isRowWise satisfies boolean;
given<leveret.Transformer>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.Transformer>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.Transformer>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.Transformer>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.Transformer>().stageName satisfies string;
given<leveret.Transformer>().paramSpecs;
given<leveret.Transformer>().params satisfies { readonly [key: string]: any };
given<leveret.Transformer>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.Transformer>().copy(given<undefined | any>()) satisfies leveret.Transformer<any>;
given<leveret.Transformer>().copy() satisfies leveret.Transformer<any>;
given<leveret.Transformer>().save() satisfies Uint8Array;

// Vector, from leveret
given<Pick<leveret.Vector, "size" | "indices" | "values">>();
given<leveret.Vector>().size satisfies number;
given<leveret.Vector>().indices satisfies undefined | Uint32Array;
given<leveret.Vector>().values satisfies Float64Array;

// VectorAssembler, from leveret
new leveret.VectorAssembler({ inputCols: given<readonly string[]>(), outputCol: given<string>(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.VectorAssembler;
new leveret.VectorAssembler() satisfies leveret.VectorAssembler;
leveret.VectorAssembler.stageName satisfies string;
given<Pick<typeof leveret.VectorAssembler.paramSpecs, "inputCols" | "outputCol" | "handleInvalid">>();
given<leveret.VectorAssembler>() satisfies leveret.Transformer<any>;
given<leveret.VectorAssembler>().isRowWise satisfies boolean;
given<leveret.VectorAssembler>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VectorAssembler>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VectorAssembler>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VectorAssembler>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VectorAssembler>().stageName satisfies string;
given<leveret.VectorAssembler>().paramSpecs;
given<leveret.VectorAssembler>().params satisfies ParamValuesOut24;
given<leveret.VectorAssembler>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VectorAssembler>().copy({ inputCols: given<readonly string[]>(), outputCol: given<string>(), handleInvalid: given<"keep" | "error" | "skip">() }) satisfies leveret.VectorAssembler;
given<leveret.VectorAssembler>().copy() satisfies leveret.VectorAssembler;
given<leveret.VectorAssembler>().save() satisfies Uint8Array;

// VectorColumn, from leveret
given<Pick<leveret.VectorColumn, "type" | "size" | "offsets" | "indices" | "values" | "levels" | "slots" | "classes">>();
given<leveret.VectorColumn>().type satisfies string;
given<leveret.VectorColumn>().size satisfies number;
given<leveret.VectorColumn>().offsets satisfies Uint32Array;
given<leveret.VectorColumn>().indices satisfies undefined | Uint32Array;
given<leveret.VectorColumn>().values satisfies Float64Array;
given<leveret.VectorColumn>().levels satisfies undefined | readonly string[];
given<leveret.VectorColumn>().slots satisfies undefined | readonly SlotGroupOut[];
given<leveret.VectorColumn>().classes satisfies undefined | readonly leveret.ClassLabel[];

// VectorZipper, from leveret
new leveret.VectorZipper(given<undefined | { inputCols: readonly string[]; outputCol: string }>()) satisfies leveret.VectorZipper;
new leveret.VectorZipper() satisfies leveret.VectorZipper;
leveret.VectorZipper.stageName satisfies string;
given<Pick<typeof leveret.VectorZipper.paramSpecs, "inputCols" | "outputCol">>();
given<leveret.VectorZipper>() satisfies leveret.Transformer<any>;
given<leveret.VectorZipper>().isRowWise satisfies boolean;
given<leveret.VectorZipper>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VectorZipper>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VectorZipper>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VectorZipper>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VectorZipper>().stageName satisfies string;
given<leveret.VectorZipper>().paramSpecs;
given<leveret.VectorZipper>().params satisfies { readonly inputCols: readonly string[]; readonly outputCol: string };
given<leveret.VectorZipper>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VectorZipper>().copy({ inputCols: given<readonly string[]>(), outputCol: given<string>() }) satisfies leveret.VectorZipper;
given<leveret.VectorZipper>().copy() satisfies leveret.VectorZipper;
given<leveret.VectorZipper>().save() satisfies Uint8Array;

// VowpalWabbitClassificationModel, from leveret
new leveret.VowpalWabbitClassificationModel({ testArgs: given<string>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>() }, given<never>()) satisfies leveret.VowpalWabbitClassificationModel;
new leveret.VowpalWabbitClassificationModel(given<ParamOptionsIn13>(), given<never>()) satisfies leveret.VowpalWabbitClassificationModel;
leveret.VowpalWabbitClassificationModel.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitClassificationModel.paramSpecs, "testArgs" | "rawPredictionCol" | "probabilityCol" | "predictionCol" | "kernels">>();
given<leveret.VowpalWabbitClassificationModel>().classes satisfies readonly leveret.ClassLabel[];
given<leveret.VowpalWabbitClassificationModel>().getModel() satisfies Uint8Array;
given<leveret.VowpalWabbitClassificationModel>().getPerformanceStatistics() satisfies leveret.Table;
given<leveret.VowpalWabbitClassificationModel>().isRowWise satisfies boolean;
given<leveret.VowpalWabbitClassificationModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VowpalWabbitClassificationModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VowpalWabbitClassificationModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VowpalWabbitClassificationModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VowpalWabbitClassificationModel>().stageName satisfies string;
given<leveret.VowpalWabbitClassificationModel>().paramSpecs;
given<leveret.VowpalWabbitClassificationModel>().params satisfies ParamValuesOut26;
given<leveret.VowpalWabbitClassificationModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitClassificationModel>().copy({ testArgs: given<string>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>() }) satisfies leveret.VowpalWabbitClassificationModel;
given<leveret.VowpalWabbitClassificationModel>().copy() satisfies leveret.VowpalWabbitClassificationModel;
given<leveret.VowpalWabbitClassificationModel>().save() satisfies Uint8Array;

// VowpalWabbitClassifier, from leveret
new leveret.VowpalWabbitClassifier({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), featuresCol: given<string>(), additionalFeatures: given<readonly string[]>(), labelCol: given<string>(), weightCol: given<string>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>(), classes: given<readonly (string | number | boolean)[]>(), numClasses: given<number>() }) satisfies leveret.VowpalWabbitClassifier;
new leveret.VowpalWabbitClassifier() satisfies leveret.VowpalWabbitClassifier;
leveret.VowpalWabbitClassifier.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitClassifier.paramSpecs, "testArgs" | "args" | "numPasses" | "numSyncsPerPass" | "numBits" | "hashSeed" | "learningRate" | "powerT" | "l1" | "l2" | "interactions" | "ignoreNamespaces" | "initialModel" | "featuresCol" | "additionalFeatures" | "labelCol" | "weightCol" | "rawPredictionCol" | "probabilityCol" | "predictionCol" | "kernels" | "classes" | "numClasses">>();
given<leveret.VowpalWabbitClassifier>().overriddenParams satisfies readonly string[];
given<leveret.VowpalWabbitClassifier>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.VowpalWabbitClassificationModel>;
given<leveret.VowpalWabbitClassifier>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.VowpalWabbitClassificationModel>;
given<leveret.VowpalWabbitClassifier>().stageName satisfies string;
given<leveret.VowpalWabbitClassifier>().paramSpecs;
given<leveret.VowpalWabbitClassifier>().params satisfies ParamValuesOut27;
given<leveret.VowpalWabbitClassifier>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitClassifier>().copy({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), featuresCol: given<string>(), additionalFeatures: given<readonly string[]>(), labelCol: given<string>(), weightCol: given<string>(), rawPredictionCol: given<string>(), probabilityCol: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>(), classes: given<readonly (string | number | boolean)[]>(), numClasses: given<number>() }) satisfies leveret.VowpalWabbitClassifier;
given<leveret.VowpalWabbitClassifier>().copy() satisfies leveret.VowpalWabbitClassifier;
given<leveret.VowpalWabbitClassifier>().save() satisfies Uint8Array;

// VowpalWabbitContextualBandit, from leveret
new leveret.VowpalWabbitContextualBandit({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), predictionCol: given<string>(), sharedCol: given<string>(), additionalSharedFeatures: given<readonly string[]>(), featuresCol: given<string>(), additionalFeatures: given<readonly string[]>(), chosenActionCol: given<string>(), labelCol: given<string>(), probabilityCol: given<string>(), epsilon: given<number>() }) satisfies leveret.VowpalWabbitContextualBandit;
new leveret.VowpalWabbitContextualBandit() satisfies leveret.VowpalWabbitContextualBandit;
leveret.VowpalWabbitContextualBandit.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitContextualBandit.paramSpecs, "testArgs" | "args" | "numPasses" | "numSyncsPerPass" | "numBits" | "hashSeed" | "learningRate" | "powerT" | "l1" | "l2" | "interactions" | "ignoreNamespaces" | "initialModel" | "predictionCol" | "sharedCol" | "additionalSharedFeatures" | "featuresCol" | "additionalFeatures" | "chosenActionCol" | "labelCol" | "probabilityCol" | "epsilon">>();
given<leveret.VowpalWabbitContextualBandit>().overriddenParams satisfies readonly string[];
given<leveret.VowpalWabbitContextualBandit>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.VowpalWabbitContextualBanditModel>;
given<leveret.VowpalWabbitContextualBandit>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.VowpalWabbitContextualBanditModel>;
given<leveret.VowpalWabbitContextualBandit>().stageName satisfies string;
given<leveret.VowpalWabbitContextualBandit>().paramSpecs;
given<leveret.VowpalWabbitContextualBandit>().params satisfies ParamValuesOut28;
given<leveret.VowpalWabbitContextualBandit>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitContextualBandit>().copy({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), predictionCol: given<string>(), sharedCol: given<string>(), additionalSharedFeatures: given<readonly string[]>(), featuresCol: given<string>(), additionalFeatures: given<readonly string[]>(), chosenActionCol: given<string>(), labelCol: given<string>(), probabilityCol: given<string>(), epsilon: given<number>() }) satisfies leveret.VowpalWabbitContextualBandit;
given<leveret.VowpalWabbitContextualBandit>().copy() satisfies leveret.VowpalWabbitContextualBandit;
given<leveret.VowpalWabbitContextualBandit>().save() satisfies Uint8Array;

// VowpalWabbitContextualBanditModel, from leveret
new leveret.VowpalWabbitContextualBanditModel({ testArgs: given<string>(), predictionCol: given<string>() }, given<never>()) satisfies leveret.VowpalWabbitContextualBanditModel;
new leveret.VowpalWabbitContextualBanditModel(given<{ testArgs?: string; predictionCol?: string }>(), given<never>()) satisfies leveret.VowpalWabbitContextualBanditModel;
leveret.VowpalWabbitContextualBanditModel.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitContextualBanditModel.paramSpecs, "testArgs" | "predictionCol">>();
given<leveret.VowpalWabbitContextualBanditModel>().getModel() satisfies Uint8Array;
given<leveret.VowpalWabbitContextualBanditModel>().getPerformanceStatistics() satisfies leveret.Table;
given<leveret.VowpalWabbitContextualBanditModel>().isRowWise satisfies boolean;
given<leveret.VowpalWabbitContextualBanditModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VowpalWabbitContextualBanditModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VowpalWabbitContextualBanditModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VowpalWabbitContextualBanditModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VowpalWabbitContextualBanditModel>().stageName satisfies string;
given<leveret.VowpalWabbitContextualBanditModel>().paramSpecs;
given<leveret.VowpalWabbitContextualBanditModel>().params satisfies { readonly testArgs: string; readonly predictionCol: string };
given<leveret.VowpalWabbitContextualBanditModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitContextualBanditModel>().copy({ testArgs: given<string>(), predictionCol: given<string>() }) satisfies leveret.VowpalWabbitContextualBanditModel;
given<leveret.VowpalWabbitContextualBanditModel>().copy() satisfies leveret.VowpalWabbitContextualBanditModel;
given<leveret.VowpalWabbitContextualBanditModel>().save() satisfies Uint8Array;

// VowpalWabbitFeaturizer, from leveret
new leveret.VowpalWabbitFeaturizer({ inputCols: given<readonly string[]>(), stringSplitInputCols: given<readonly string[]>(), mapInputCols: given<readonly string[]>(), outputCol: given<string>(), numBits: given<number>(), sumCollisions: given<boolean>(), seed: given<number>(), prefixStringsWithColumnName: given<boolean>(), preserveOrderNumBits: given<number>(), ngram: given<number>(), skips: given<number>() }) satisfies leveret.VowpalWabbitFeaturizer;
new leveret.VowpalWabbitFeaturizer(given<ParamOptionsIn15>()) satisfies leveret.VowpalWabbitFeaturizer;
leveret.VowpalWabbitFeaturizer.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitFeaturizer.paramSpecs, "inputCols" | "stringSplitInputCols" | "mapInputCols" | "outputCol" | "numBits" | "sumCollisions" | "seed" | "prefixStringsWithColumnName" | "preserveOrderNumBits" | "ngram" | "skips">>();
given<leveret.VowpalWabbitFeaturizer>() satisfies leveret.Transformer<any>;
given<leveret.VowpalWabbitFeaturizer>().isRowWise satisfies boolean;
given<leveret.VowpalWabbitFeaturizer>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VowpalWabbitFeaturizer>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VowpalWabbitFeaturizer>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VowpalWabbitFeaturizer>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VowpalWabbitFeaturizer>().stageName satisfies string;
given<leveret.VowpalWabbitFeaturizer>().paramSpecs;
given<leveret.VowpalWabbitFeaturizer>().params satisfies ParamValuesOut30;
given<leveret.VowpalWabbitFeaturizer>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitFeaturizer>().copy({ inputCols: given<readonly string[]>(), stringSplitInputCols: given<readonly string[]>(), mapInputCols: given<readonly string[]>(), outputCol: given<string>(), numBits: given<number>(), sumCollisions: given<boolean>(), seed: given<number>(), prefixStringsWithColumnName: given<boolean>(), preserveOrderNumBits: given<number>(), ngram: given<number>(), skips: given<number>() }) satisfies leveret.VowpalWabbitFeaturizer;
given<leveret.VowpalWabbitFeaturizer>().copy() satisfies leveret.VowpalWabbitFeaturizer;
given<leveret.VowpalWabbitFeaturizer>().save() satisfies Uint8Array;

// VowpalWabbitGeneric, from leveret
new leveret.VowpalWabbitGeneric({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), predictionCol: given<string>(), inputCol: given<string>() }) satisfies leveret.VowpalWabbitGeneric;
new leveret.VowpalWabbitGeneric() satisfies leveret.VowpalWabbitGeneric;
leveret.VowpalWabbitGeneric.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitGeneric.paramSpecs, "testArgs" | "args" | "numPasses" | "numSyncsPerPass" | "numBits" | "hashSeed" | "learningRate" | "powerT" | "l1" | "l2" | "interactions" | "ignoreNamespaces" | "initialModel" | "predictionCol" | "inputCol">>();
given<leveret.VowpalWabbitGeneric>().overriddenParams satisfies readonly string[];
given<leveret.VowpalWabbitGeneric>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.VowpalWabbitGenericModel>;
given<leveret.VowpalWabbitGeneric>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.VowpalWabbitGenericModel>;
given<leveret.VowpalWabbitGeneric>().stageName satisfies string;
given<leveret.VowpalWabbitGeneric>().paramSpecs;
given<leveret.VowpalWabbitGeneric>().params satisfies ParamValuesOut31;
given<leveret.VowpalWabbitGeneric>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitGeneric>().copy({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), predictionCol: given<string>(), inputCol: given<string>() }) satisfies leveret.VowpalWabbitGeneric;
given<leveret.VowpalWabbitGeneric>().copy() satisfies leveret.VowpalWabbitGeneric;
given<leveret.VowpalWabbitGeneric>().save() satisfies Uint8Array;

// VowpalWabbitGenericModel, from leveret
new leveret.VowpalWabbitGenericModel({ testArgs: given<string>(), predictionCol: given<string>() }, given<never>()) satisfies leveret.VowpalWabbitGenericModel;
new leveret.VowpalWabbitGenericModel(given<{ testArgs?: string; predictionCol?: string }>(), given<never>()) satisfies leveret.VowpalWabbitGenericModel;
leveret.VowpalWabbitGenericModel.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitGenericModel.paramSpecs, "testArgs" | "predictionCol">>();
given<leveret.VowpalWabbitGenericModel>().getModel() satisfies Uint8Array;
given<leveret.VowpalWabbitGenericModel>().getPerformanceStatistics() satisfies leveret.Table;
given<leveret.VowpalWabbitGenericModel>().isRowWise satisfies boolean;
given<leveret.VowpalWabbitGenericModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VowpalWabbitGenericModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VowpalWabbitGenericModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VowpalWabbitGenericModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VowpalWabbitGenericModel>().stageName satisfies string;
given<leveret.VowpalWabbitGenericModel>().paramSpecs;
given<leveret.VowpalWabbitGenericModel>().params satisfies { readonly testArgs: string; readonly predictionCol: string };
given<leveret.VowpalWabbitGenericModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitGenericModel>().copy({ testArgs: given<string>(), predictionCol: given<string>() }) satisfies leveret.VowpalWabbitGenericModel;
given<leveret.VowpalWabbitGenericModel>().copy() satisfies leveret.VowpalWabbitGenericModel;
given<leveret.VowpalWabbitGenericModel>().save() satisfies Uint8Array;

// VowpalWabbitInteractions, from leveret
new leveret.VowpalWabbitInteractions({ inputCols: given<readonly string[]>(), outputCol: given<string>(), numBits: given<number>(), sumCollisions: given<boolean>() }) satisfies leveret.VowpalWabbitInteractions;
new leveret.VowpalWabbitInteractions() satisfies leveret.VowpalWabbitInteractions;
leveret.VowpalWabbitInteractions.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitInteractions.paramSpecs, "inputCols" | "outputCol" | "numBits" | "sumCollisions">>();
given<leveret.VowpalWabbitInteractions>() satisfies leveret.Transformer<any>;
given<leveret.VowpalWabbitInteractions>().isRowWise satisfies boolean;
given<leveret.VowpalWabbitInteractions>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VowpalWabbitInteractions>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VowpalWabbitInteractions>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VowpalWabbitInteractions>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VowpalWabbitInteractions>().stageName satisfies string;
given<leveret.VowpalWabbitInteractions>().paramSpecs;
given<leveret.VowpalWabbitInteractions>().params satisfies ParamValuesOut33;
given<leveret.VowpalWabbitInteractions>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitInteractions>().copy({ inputCols: given<readonly string[]>(), outputCol: given<string>(), numBits: given<number>(), sumCollisions: given<boolean>() }) satisfies leveret.VowpalWabbitInteractions;
given<leveret.VowpalWabbitInteractions>().copy() satisfies leveret.VowpalWabbitInteractions;
given<leveret.VowpalWabbitInteractions>().save() satisfies Uint8Array;

// VowpalWabbitRegressionModel, from leveret
new leveret.VowpalWabbitRegressionModel({ testArgs: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>() }, given<never>()) satisfies leveret.VowpalWabbitRegressionModel;
new leveret.VowpalWabbitRegressionModel(given<ParamOptionsIn17>(), given<never>()) satisfies leveret.VowpalWabbitRegressionModel;
leveret.VowpalWabbitRegressionModel.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitRegressionModel.paramSpecs, "testArgs" | "predictionCol" | "kernels">>();
given<leveret.VowpalWabbitRegressionModel>().getModel() satisfies Uint8Array;
given<leveret.VowpalWabbitRegressionModel>().getPerformanceStatistics() satisfies leveret.Table;
given<leveret.VowpalWabbitRegressionModel>().isRowWise satisfies boolean;
given<leveret.VowpalWabbitRegressionModel>().transform(given<leveret.Table>()) satisfies leveret.Table;
given<leveret.VowpalWabbitRegressionModel>().transform(given<leveret.TableStream>()) satisfies leveret.TableStream;
given<leveret.VowpalWabbitRegressionModel>().transformRow(given<object>()) satisfies leveret.TableRow | undefined;
given<leveret.VowpalWabbitRegressionModel>().transformRows(given<AsyncIterable<object, any, any> | Iterable<object, any, any>>()) satisfies AsyncIterableIterator<{ [key: string]: any }, any, any>;
given<leveret.VowpalWabbitRegressionModel>().stageName satisfies string;
given<leveret.VowpalWabbitRegressionModel>().paramSpecs;
given<leveret.VowpalWabbitRegressionModel>().params satisfies ParamValuesOut34;
given<leveret.VowpalWabbitRegressionModel>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitRegressionModel>().copy({ testArgs: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>() }) satisfies leveret.VowpalWabbitRegressionModel;
given<leveret.VowpalWabbitRegressionModel>().copy() satisfies leveret.VowpalWabbitRegressionModel;
given<leveret.VowpalWabbitRegressionModel>().save() satisfies Uint8Array;

// VowpalWabbitRegressor, from leveret
new leveret.VowpalWabbitRegressor({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), featuresCol: given<string>(), additionalFeatures: given<readonly string[]>(), labelCol: given<string>(), weightCol: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>() }) satisfies leveret.VowpalWabbitRegressor;
new leveret.VowpalWabbitRegressor() satisfies leveret.VowpalWabbitRegressor;
leveret.VowpalWabbitRegressor.stageName satisfies string;
given<Pick<typeof leveret.VowpalWabbitRegressor.paramSpecs, "testArgs" | "args" | "numPasses" | "numSyncsPerPass" | "numBits" | "hashSeed" | "learningRate" | "powerT" | "l1" | "l2" | "interactions" | "ignoreNamespaces" | "initialModel" | "featuresCol" | "additionalFeatures" | "labelCol" | "weightCol" | "predictionCol" | "kernels">>();
given<leveret.VowpalWabbitRegressor>().overriddenParams satisfies readonly string[];
given<leveret.VowpalWabbitRegressor>().fit(given<leveret.Table | leveret.TableStream>(), given<undefined | StageFitOptionsIn>()) satisfies Promise<leveret.VowpalWabbitRegressionModel>;
given<leveret.VowpalWabbitRegressor>().fit(given<leveret.Table | leveret.TableStream>()) satisfies Promise<leveret.VowpalWabbitRegressionModel>;
given<leveret.VowpalWabbitRegressor>().stageName satisfies string;
given<leveret.VowpalWabbitRegressor>().paramSpecs;
given<leveret.VowpalWabbitRegressor>().params satisfies ParamValuesOut35;
given<leveret.VowpalWabbitRegressor>().transformSchema(given<leveret.Schema>()) satisfies leveret.Schema;
given<leveret.VowpalWabbitRegressor>().copy({ testArgs: given<string>(), args: given<string>(), numPasses: given<number>(), numSyncsPerPass: given<number>(), numBits: given<number>(), hashSeed: given<number>(), learningRate: given<number>(), powerT: given<number>(), l1: given<number>(), l2: given<number>(), interactions: given<readonly (string | readonly string[])[]>(), ignoreNamespaces: given<string>(), initialModel: given<Uint8Array>(), featuresCol: given<string>(), additionalFeatures: given<readonly string[]>(), labelCol: given<string>(), weightCol: given<string>(), predictionCol: given<string>(), kernels: given<leveret.DenseKernels>() }) satisfies leveret.VowpalWabbitRegressor;
given<leveret.VowpalWabbitRegressor>().copy() satisfies leveret.VowpalWabbitRegressor;
given<leveret.VowpalWabbitRegressor>().save() satisfies Uint8Array;

// denseVector, from leveret
leveret.denseVector(given<ArrayLike<number>>()) satisfies VectorOut;

// evaluatePolicies, from leveret
leveret.evaluatePolicies(given<Iterable<string, any, any> & { name?: string } | AsyncIterable<string, any, any> & { name?: string }>(), given<undefined | ReadonlyIn4 | (ReadonlyMap<string, string | leveret.Bandit | LearnerOptionsIn | ((choice: LoggedChoiceOut) => number | readonly number[]) | Uint8Array>)>(), given<undefined | PolicyEvaluationOptionsIn>()) satisfies Promise<PolicyEvaluationOut>;
leveret.evaluatePolicies(given<Iterable<string, any, any> & { name?: string } | AsyncIterable<string, any, any> & { name?: string }>()) satisfies Promise<PolicyEvaluationOut>;

// hashChain, from leveret
leveret.hashChain(given<string>(), given<string>(), given<undefined | number>(), given<undefined | "all" | "strings">()) satisfies number;
leveret.hashChain(given<string>(), given<string>()) satisfies number;

// hashFeature, from leveret
leveret.hashFeature(given<string>(), given<undefined | number>(), given<undefined | "all" | "strings">()) satisfies number;
leveret.hashFeature(given<string>()) satisfies number;

// hashInteraction, from leveret
leveret.hashInteraction(given<number>(), given<number>()) satisfies number;

// hashNamespace, from leveret
leveret.hashNamespace(given<string>(), given<undefined | number>(), given<undefined | "all" | "strings">()) satisfies number;
leveret.hashNamespace(given<string>()) satisfies number;

// loadStage, from leveret
leveret.loadStage(given<Uint8Array>(), given<{ new (...args: never[]): unknown }>(), given<undefined | { customStages?: readonly StageClassIn[] }>());
leveret.loadStage(given<Uint8Array>(), given<{ new (...args: never[]): unknown }>());

// murmur3, from leveret
leveret.murmur3(given<string | Uint8Array>(), given<undefined | number>(), given<undefined | number>(), given<undefined | number>()) satisfies number;
leveret.murmur3(given<string | Uint8Array>()) satisfies number;

// rocPoints, from leveret
leveret.rocPoints(given<leveret.Table>(), given<undefined | RocOptionsIn>()) satisfies leveret.Table;
leveret.rocPoints(given<leveret.Table>()) satisfies leveret.Table;

// sparseVector, from leveret
leveret.sparseVector(given<number>(), given<ArrayLike<number>>(), given<ArrayLike<number>>()) satisfies VectorOut;

// tableFromArrow, from leveret
leveret.tableFromArrow(given<ArrayBuffer | Uint8Array>()) satisfies Promise<leveret.Table>;

// tableToArrow, from leveret
leveret.tableToArrow(given<leveret.Table>(), { format: given<"stream" | "file">() }) satisfies Promise<Uint8Array>;
leveret.tableToArrow(given<leveret.Table>()) satisfies Promise<Uint8Array>;

// vectorToArray, from leveret
leveret.vectorToArray(given<{ size: number; indices?: Uint32Array; values: Float64Array }>()) satisfies number[];

// ClusterOptions, from leveret/node
given<Pick<leveretNode.ClusterOptions, "host" | "port" | "jobId" | "size" | "rank" | "settings" | "timeoutMs">>();
given<ClusterOptionsIn>() satisfies leveretNode.ClusterOptions;

// Coordinator, from leveret/node
given<Pick<leveretNode.Coordinator, "host" | "port" | "close">>();
given<leveretNode.Coordinator>().host satisfies string;
given<leveretNode.Coordinator>().port satisfies number;
given<leveretNode.Coordinator>().close() satisfies Promise<void>;

// CoordinatorOptions, from leveret/node
given<Pick<leveretNode.CoordinatorOptions, "host" | "port" | "timeoutMs" | "onLog">>();
given<CoordinatorOptionsIn>() satisfies leveretNode.CoordinatorOptions;

// CsvOptions, from leveret/node
given<leveretNode.CsvOptions>();

// EventLogFile, from leveret/node
given<Pick<leveretNode.EventLogFile, "write" | "close">>();
given<leveretNode.EventLogFile>().write(given<string>());
given<leveretNode.EventLogFile>().close();

// FileError, from leveret/node
new leveretNode.FileError(given<"read" | "write">(), given<string>(), given<unknown>()) satisfies leveretNode.FileError;
given<leveretNode.FileError>() satisfies leveret.LeveretError;
given<leveretNode.FileError>().name satisfies string;
given<leveretNode.FileError>().code satisfies undefined | string;

// JsonLinesOptions, from leveret/node
given<leveretNode.JsonLinesOptions>();

// LibsvmOptions, from leveret/node
given<leveretNode.LibsvmOptions>();

// ParquetOptions, from leveret/node
given<leveretNode.ParquetOptions>();

// ReadExamplesOptions, from leveret/node
given<Pick<leveretNode.ReadExamplesOptions, "encoding" | "cacheFile" | "name">>();
given<{ encoding?: string; cacheFile?: string; name?: string }>() satisfies leveretNode.ReadExamplesOptions;

// ScoringPool, from leveret/node
leveretNode.ScoringPool.start(given<Uint8Array>(), given<undefined | ScoringPoolOptionsIn>()) satisfies Promise<leveretNode.ScoringPool<any, any>>;
leveretNode.ScoringPool.start(given<Uint8Array>()) satisfies Promise<leveretNode.ScoringPool<any, any>>;
given<leveretNode.ScoringPool>().predict(given<string | any>()) satisfies Promise<any>;
given<leveretNode.ScoringPool>().predictMany(given<readonly (string | any)[]>()) satisfies Promise<any[]>;
given<leveretNode.ScoringPool>().swap(given<Uint8Array>()) satisfies Promise<void>;
given<leveretNode.ScoringPool>().close() satisfies Promise<void>;

// ScoringPoolOptions, from leveret/node
given<Pick<leveretNode.ScoringPoolOptions, "threads" | "learnerOptions" | "onWarning">>();
given<ScoringPoolOptionsIn>() satisfies leveretNode.ScoringPoolOptions;

// ThreadGroup, from leveret/node
given<Pick<leveretNode.ThreadGroup, "size" | "buffer">>();
given<leveretNode.ThreadGroup>().size satisfies number;
given<leveretNode.ThreadGroup>().buffer satisfies SharedArrayBuffer;

// ThreadTrainingOptions, from leveret/node
given<Pick<leveretNode.ThreadTrainingOptions, "threads" | "encoding" | "initialModel" | "numSyncsPerPass" | "onWarning" | "onProgress" | "signal">>();
given<ThreadTrainingOptionsIn>() satisfies leveretNode.ThreadTrainingOptions;

// TrainedModel, from leveret/node
given<Pick<leveretNode.TrainedModel, "model" | "report">>();
given<leveretNode.TrainedModel>().model satisfies Uint8Array;
given<leveretNode.TrainedModel>().report satisfies FitReportOut;

// WriteCsvOptions, from leveret/node
given<leveretNode.WriteCsvOptions>();

// WriteOptions, from leveret/node
given<leveretNode.WriteOptions>();

// abortThreadGroup, from leveret/node
leveretNode.abortThreadGroup(given<leveretNode.ThreadGroup>(), given<number>(), given<undefined | string>());
leveretNode.abortThreadGroup(given<leveretNode.ThreadGroup>(), given<number>());

// createThreadGroup, from leveret/node
leveretNode.createThreadGroup(given<number>()) satisfies { readonly size: number; readonly buffer: SharedArrayBuffer };

// joinCluster, from leveret/node
leveretNode.joinCluster(given<ClusterOptionsIn>()) satisfies Promise<MemberOut>;

// joinThreadGroup, from leveret/node
leveretNode.joinThreadGroup(given<leveretNode.ThreadGroup>(), given<{ rank: number; settings?: string; timeoutMs?: number }>()) satisfies Promise<MemberOut>;

// openEventLog, from leveret/node
leveretNode.openEventLog(given<string>()) satisfies EventLogFileOut;

// readCsv, from leveret/node
leveretNode.readCsv(given<string>(), { header: given<boolean>(), names: given<readonly string[]>(), separator: given<string>(), decimal: given<"." | ",">(), types: given<{ readonly [key: string]: "string" | "number" | "boolean" }>(), nullValues: given<readonly string[]>(), skipLines: given<number>(), trim: given<boolean>(), encoding: given<string>() }) satisfies Promise<leveret.Table>;
leveretNode.readCsv(given<string>()) satisfies Promise<leveret.Table>;

// readEventLog, from leveret/node
leveretNode.readEventLog(given<string | AsyncIterable<string | Uint8Array, any, any>>(), { encoding: given<string>(), name: given<string>() }) satisfies leveret.LogLines;
leveretNode.readEventLog(given<string | AsyncIterable<string | Uint8Array, any, any>>()) satisfies leveret.LogLines;

// readExamples, from leveret/node
leveretNode.readExamples(given<string | AsyncIterable<string | Uint8Array, any, any>>(), given<undefined | { encoding?: string; cacheFile?: string; name?: string }>()) satisfies leveret.DataSource;
leveretNode.readExamples(given<string | AsyncIterable<string | Uint8Array, any, any>>()) satisfies leveret.DataSource;

// readJsonLines, from leveret/node
leveretNode.readJsonLines(given<string>(), { columns: given<{ readonly [key: string]: string }>(), types: given<ReadonlyIn7>(), encoding: given<string>() }) satisfies Promise<leveret.Table>;
leveretNode.readJsonLines(given<string>()) satisfies Promise<leveret.Table>;

// readLibsvm, from leveret/node
leveretNode.readLibsvm(given<string>(), { numFeatures: given<number>(), zeroBased: given<boolean>(), encoding: given<string>() }) satisfies Promise<leveret.Table>;
leveretNode.readLibsvm(given<string>()) satisfies Promise<leveret.Table>;

// readParquet, from leveret/node
leveretNode.readParquet(given<string>(), { columns: given<readonly string[]>() }) satisfies Promise<leveret.Table>;
leveretNode.readParquet(given<string>()) satisfies Promise<leveret.Table>;

// readStage, from leveret/node
leveretNode.readStage(given<string>(), given<{ new (...args: never[]): unknown }>(), given<undefined | { customStages?: readonly StageClassIn[] }>()) satisfies Promise<any>;
leveretNode.readStage(given<string>(), given<{ new (...args: never[]): unknown }>()) satisfies Promise<any>;

// showProgress, from leveret/node
leveretNode.showProgress(given<FitProgressIn>());

// startCoordinator, from leveret/node
leveretNode.startCoordinator(given<undefined | CoordinatorOptionsIn>()) satisfies Promise<CoordinatorOut>;
leveretNode.startCoordinator() satisfies Promise<CoordinatorOut>;

// streamCsv, from leveret/node
leveretNode.streamCsv(given<string>(), { header: given<boolean>(), names: given<readonly string[]>(), separator: given<string>(), decimal: given<"." | ",">(), types: given<{ readonly [key: string]: "string" | "number" | "boolean" }>(), nullValues: given<readonly string[]>(), skipLines: given<number>(), trim: given<boolean>(), encoding: given<string>() }) satisfies leveret.TableStream;
leveretNode.streamCsv(given<string>()) satisfies leveret.TableStream;

// streamJsonLines, from leveret/node
leveretNode.streamJsonLines(given<string>(), { columns: given<{ readonly [key: string]: string }>(), types: given<ReadonlyIn7>(), encoding: given<string>() }) satisfies leveret.TableStream;
leveretNode.streamJsonLines(given<string>()) satisfies leveret.TableStream;

// streamLibsvm, from leveret/node
leveretNode.streamLibsvm(given<string>(), { numFeatures: given<number>(), zeroBased: given<boolean>(), encoding: given<string>() }) satisfies leveret.TableStream;
leveretNode.streamLibsvm(given<string>()) satisfies leveret.TableStream;

// streamParquet, from leveret/node
leveretNode.streamParquet(given<string>(), { columns: given<readonly string[]>() }) satisfies leveret.TableStream;
leveretNode.streamParquet(given<string>()) satisfies leveret.TableStream;

// trainOnThreads, from leveret/node
leveretNode.trainOnThreads(given<string | readonly string[] | AsyncIterable<string | Uint8Array, any, any>>(), given<undefined | string | LearnerOptionsIn>(), given<undefined | ThreadTrainingOptionsIn>()) satisfies Promise<{ readonly model: Uint8Array; readonly report: FitReportOut }>;
leveretNode.trainOnThreads(given<string | readonly string[] | AsyncIterable<string | Uint8Array, any, any>>()) satisfies Promise<{ readonly model: Uint8Array; readonly report: FitReportOut }>;

// writeCsv, from leveret/node
leveretNode.writeCsv(given<string>(), given<leveret.Table | leveret.TableStream>(), { overwrite: given<boolean>(), header: given<boolean>(), separator: given<string>(), escapeFormulas: given<boolean>() }) satisfies Promise<void>;
leveretNode.writeCsv(given<string>(), given<leveret.Table | leveret.TableStream>()) satisfies Promise<void>;

// writeJsonLines, from leveret/node
leveretNode.writeJsonLines(given<string>(), given<leveret.Table | leveret.TableStream>(), { overwrite: given<boolean>() }) satisfies Promise<void>;
leveretNode.writeJsonLines(given<string>(), given<leveret.Table | leveret.TableStream>()) satisfies Promise<void>;

// writeModel, from leveret/node
leveretNode.writeModel(given<string>(), given<Uint8Array>());

// writeStage, from leveret/node
leveretNode.writeStage(given<string>(), given<leveret.Stage<any>>(), { overwrite: given<boolean>() }) satisfies Promise<void>;
leveretNode.writeStage(given<string>(), given<leveret.Stage<any>>()) satisfies Promise<void>;

// FeaturePlotOptions, from leveret/plot
given<Pick<leveretPlot.FeaturePlotOptions, "labelCol" | "featureCols" | "title">>();
given<FeaturePlotOptionsIn>() satisfies leveretPlot.FeaturePlotOptions;

// LinePlotOptions, from leveret/plot
given<Pick<leveretPlot.LinePlotOptions, "xCol" | "yCols" | "yLabel" | "logX" | "title">>();
given<LinePlotOptionsIn>() satisfies leveretPlot.LinePlotOptions;

// PredictionPlotOptions, from leveret/plot
given<Pick<leveretPlot.PredictionPlotOptions, "labelCol" | "predictionCol" | "title">>();
given<{ labelCol?: string; predictionCol?: string; title?: string }>() satisfies leveretPlot.PredictionPlotOptions;

// RocPlotOptions, from leveret/plot
given<Pick<leveretPlot.RocPlotOptions, "title" | "labelCol" | "scoresCol" | "weightCol" | "numBins">>();
given<RocPlotOptionsIn>() satisfies leveretPlot.RocPlotOptions;

// plotFeatures, from leveret/plot
leveretPlot.plotFeatures(given<leveret.Table>(), given<undefined | FeaturePlotOptionsIn>()) satisfies string;
leveretPlot.plotFeatures(given<leveret.Table>()) satisfies string;

// plotLines, from leveret/plot
leveretPlot.plotLines(given<leveret.Table>(), given<LinePlotOptionsIn>()) satisfies string;

// plotPredictions, from leveret/plot
leveretPlot.plotPredictions(given<leveret.Table>(), given<undefined | { labelCol?: string; predictionCol?: string; title?: string }>()) satisfies string;
leveretPlot.plotPredictions(given<leveret.Table>()) satisfies string;

// plotRoc, from leveret/plot
leveretPlot.plotRoc(given<leveret.Table>(), given<undefined | RocPlotOptionsIn>()) satisfies string;
leveretPlot.plotRoc(given<leveret.Table>()) satisfies string;

// SparkError, from leveret/spark
new leveretSpark.SparkError(given<undefined | string>()) satisfies leveretSpark.SparkError;
new leveretSpark.SparkError() satisfies leveretSpark.SparkError;
new leveretSpark.SparkError(given<undefined | string>(), given<undefined | ErrorOptions>()) satisfies leveretSpark.SparkError;
new leveretSpark.SparkError() satisfies leveretSpark.SparkError;
given<leveretSpark.SparkError>() satisfies leveret.LeveretError;
given<leveretSpark.SparkError>().name satisfies string;

// SparkFitOptions, from leveret/spark
given<Pick<leveretSpark.SparkFitOptions, "onCheckpoint" | "partitions" | "signal" | "onWarning">>();
given<SparkFitOptionsIn>() satisfies leveretSpark.SparkFitOptions;

// SparkJobOptions, from leveret/spark
given<Pick<leveretSpark.SparkJobOptions, "partitions" | "signal" | "onWarning">>();
given<SparkJobOptionsIn>() satisfies leveretSpark.SparkJobOptions;

// SparkOptions, from leveret/spark
given<Pick<leveretSpark.SparkOptions, "master" | "conf" | "python" | "node" | "timeoutMs">>();
given<SparkOptionsIn>() satisfies leveretSpark.SparkOptions;

// SparkPredictOptions, from leveret/spark
given<Pick<leveretSpark.SparkPredictOptions, "learnerOptions" | "partitions" | "signal" | "onWarning">>();
given<SparkPredictOptionsIn>() satisfies leveretSpark.SparkPredictOptions;

// SparkSession, from leveret/spark
given<leveretSpark.SparkSession>().train(given<string | readonly string[]>(), given<undefined | string | LearnerOptionsIn>(), given<undefined | SparkTrainOptionsIn>()) satisfies Promise<{ readonly model: Uint8Array; readonly report: FitReportOut }>;
given<leveretSpark.SparkSession>().train(given<string | readonly string[]>()) satisfies Promise<{ readonly model: Uint8Array; readonly report: FitReportOut }>;
given<leveretSpark.SparkSession>().fit(given<leveretSpark.SparkTable>(), given<leveret.Estimator<any, any>>(), given<undefined | SparkFitOptionsIn>()) satisfies Promise<any>;
given<leveretSpark.SparkSession>().fit(given<leveretSpark.SparkTable>(), given<leveret.Estimator<any, any>>()) satisfies Promise<any>;
given<leveretSpark.SparkSession>().predict(given<string | readonly string[]>(), given<Uint8Array>(), given<string>(), given<undefined | SparkPredictOptionsIn>()) satisfies Promise<void>;
given<leveretSpark.SparkSession>().predict(given<string | readonly string[]>(), given<Uint8Array>(), given<string>()) satisfies Promise<void>;
given<leveretSpark.SparkSession>().transform(given<leveretSpark.SparkTable>(), given<leveret.Transformer<any>>(), given<string>(), given<undefined | SparkTransformOptionsIn>()) satisfies Promise<void>;
given<leveretSpark.SparkSession>().transform(given<leveretSpark.SparkTable>(), given<leveret.Transformer<any>>(), given<string>()) satisfies Promise<void>;
given<leveretSpark.SparkSession>().close() satisfies Promise<void>;

// SparkTable, from leveret/spark
given<Pick<leveretSpark.SparkTable, "format" | "path" | "options">>();
given<leveretSpark.SparkTable>().format satisfies string;
given<leveretSpark.SparkTable>().path satisfies string | readonly string[];
given<leveretSpark.SparkTable>().options satisfies undefined | { readonly [key: string]: string | number | boolean };

// SparkTrainOptions, from leveret/spark
given<Pick<leveretSpark.SparkTrainOptions, "onCheckpoint" | "partitions" | "signal" | "onWarning" | "initialModel" | "numSyncsPerPass">>();
given<SparkTrainOptionsIn>() satisfies leveretSpark.SparkTrainOptions;

// SparkTransformOptions, from leveret/spark
given<Pick<leveretSpark.SparkTransformOptions, "columns" | "partitions" | "signal" | "onWarning">>();
given<SparkTransformOptionsIn>() satisfies leveretSpark.SparkTransformOptions;

// startSpark, from leveret/spark
leveretSpark.startSpark(given<undefined | SparkOptionsIn>()) satisfies Promise<leveretSpark.SparkSession>;
leveretSpark.startSpark() satisfies Promise<leveretSpark.SparkSession>;

// KernelOptions, from leveret/tfjs
given<Pick<leveretTfjs.KernelOptions, "backend">>();
given<{ backend?: "tensorflow" | "wasm" }>() satisfies leveretTfjs.KernelOptions;

// loadKernels, from leveret/tfjs
leveretTfjs.loadKernels(given<undefined | { backend?: "tensorflow" | "wasm" }>()) satisfies Promise<DenseKernelsOut>;
leveretTfjs.loadKernels() satisfies Promise<DenseKernelsOut>;
allreducePackage.AllreduceError satisfies typeof leveret.AllreduceError;
given<allreducePackage.AllreduceErrorCode>() satisfies leveret.AllreduceErrorCode;
given<allreducePackage.Member>() satisfies leveret.Member;
given<allreducePackage.MemberOptions>() satisfies leveret.MemberOptions;
given<allreducePackage.SummableArray>() satisfies leveret.SummableArray;
given<allreduceNodePackage.ClusterOptions>() satisfies leveretNode.ClusterOptions;
given<allreduceNodePackage.Coordinator>() satisfies leveretNode.Coordinator;
given<allreduceNodePackage.CoordinatorOptions>() satisfies leveretNode.CoordinatorOptions;
given<allreduceNodePackage.ThreadGroup>() satisfies leveretNode.ThreadGroup;
allreduceNodePackage.abortThreadGroup satisfies typeof leveretNode.abortThreadGroup;
allreduceNodePackage.createThreadGroup satisfies typeof leveretNode.createThreadGroup;
allreduceNodePackage.joinCluster satisfies typeof leveretNode.joinCluster;
allreduceNodePackage.joinThreadGroup satisfies typeof leveretNode.joinThreadGroup;
allreduceNodePackage.startCoordinator satisfies typeof leveretNode.startCoordinator;
given<banditPackage.ActionCost>() satisfies leveret.ActionCost;
given<banditPackage.ActionProbability>() satisfies leveret.ActionProbability;
given<banditPackage.ActionSlot>() satisfies leveret.ActionSlot;
banditPackage.Bandit satisfies typeof leveret.Bandit;
given<banditPackage.BanditAction>() satisfies leveret.BanditAction;
given<banditPackage.BanditEvent>() satisfies leveret.BanditEvent;
given<banditPackage.BanditOptions>() satisfies leveret.BanditOptions;
given<banditPackage.BanditOutcome>() satisfies leveret.BanditOutcome;
given<banditPackage.BanditStatistics>() satisfies leveret.BanditStatistics;
given<banditPackage.CandidatePolicy>() satisfies leveret.CandidatePolicy;
given<banditPackage.Estimate>() satisfies leveret.Estimate;
given<banditPackage.EventLog>() satisfies leveret.EventLog;
banditPackage.Learner satisfies typeof leveret.Learner;
given<banditPackage.LearnerKind>() satisfies leveret.LearnerKind;
given<banditPackage.LearnerOptions>() satisfies leveret.LearnerOptions;
given<banditPackage.LogLines>() satisfies leveret.LogLines;
given<banditPackage.LoggedChoice>() satisfies leveret.LoggedChoice;
given<banditPackage.PolicyEstimates>() satisfies leveret.PolicyEstimates;
banditPackage.PolicyEstimator satisfies typeof leveret.PolicyEstimator;
given<banditPackage.PolicyEstimatorOptions>() satisfies leveret.PolicyEstimatorOptions;
given<banditPackage.PolicyEvaluation>() satisfies leveret.PolicyEvaluation;
given<banditPackage.PolicyEvaluationOptions>() satisfies leveret.PolicyEvaluationOptions;
given<banditPackage.PolicyObservation>() satisfies leveret.PolicyObservation;
given<banditPackage.RankResult<any>>() satisfies leveret.RankResult<any>;
given<banditPackage.SkipReason>() satisfies leveret.SkipReason;
given<banditPackage.SkippedEvents>() satisfies leveret.SkippedEvents;
given<banditPackage.SlateEvent>() satisfies leveret.SlateEvent;
given<banditPackage.SlateOutcome>() satisfies leveret.SlateOutcome;
given<banditPackage.SlateSlot>() satisfies leveret.SlateSlot;
given<banditPackage.SlotsEvent>() satisfies leveret.SlotsEvent;
banditPackage.evaluatePolicies satisfies typeof leveret.evaluatePolicies;
given<banditNodePackage.EventLogFile>() satisfies leveretNode.EventLogFile;
banditNodePackage.ScoringPool satisfies typeof leveretNode.ScoringPool;
given<banditNodePackage.ScoringPoolOptions>() satisfies leveretNode.ScoringPoolOptions;
banditNodePackage.openEventLog satisfies typeof leveretNode.openEventLog;
banditNodePackage.readEventLog satisfies typeof leveretNode.readEventLog;

// main, from @leveret/cli
cliPackage.main(given<readonly string[]>()) satisfies Promise<number>;
given<clusterNodePackage.ThreadTrainingOptions>() satisfies leveretNode.ThreadTrainingOptions;
given<clusterNodePackage.TrainedModel>() satisfies leveretNode.TrainedModel;
clusterNodePackage.trainOnThreads satisfies typeof leveretNode.trainOnThreads;
given<hashingPackage.HashMode>() satisfies leveret.HashMode;
hashingPackage.hashChain satisfies typeof leveret.hashChain;
hashingPackage.hashFeature satisfies typeof leveret.hashFeature;
hashingPackage.hashInteraction satisfies typeof leveret.hashInteraction;
hashingPackage.hashNamespace satisfies typeof leveret.hashNamespace;
hashingPackage.murmur3 satisfies typeof leveret.murmur3;
learnerPackage.ActiveLearner satisfies typeof leveret.ActiveLearner;
given<learnerPackage.ActiveLearnerOptions>() satisfies leveret.ActiveLearnerOptions;
given<learnerPackage.ActivePrediction>() satisfies leveret.ActivePrediction;
given<learnerPackage.BootstrapPrediction>() satisfies leveret.BootstrapPrediction;
given<learnerPackage.Choices>() satisfies leveret.Choices;
given<learnerPackage.CollisionReport>() satisfies leveret.CollisionReport;
given<learnerPackage.ConfidentPrediction>() satisfies leveret.ConfidentPrediction;
given<learnerPackage.Contribution>() satisfies leveret.Contribution;
given<learnerPackage.Data<any, any>>() satisfies leveret.Data<any, any>;
learnerPackage.DataError satisfies typeof leveret.DataError;
given<learnerPackage.DataSource>() satisfies leveret.DataSource;
given<learnerPackage.Explanation>() satisfies leveret.Explanation;
given<learnerPackage.FeatureObject>() satisfies leveret.FeatureObject;
given<learnerPackage.FeatureValue>() satisfies leveret.FeatureValue;
given<learnerPackage.FeatureVector>() satisfies leveret.FeatureVector;
given<learnerPackage.FitOptions<any, any>>() satisfies leveret.FitOptions<any, any>;
given<learnerPackage.FitReport>() satisfies leveret.FitReport;

// Learner, from @leveret/learner
new learnerPackage.Learner(given<undefined | string | LearnerOptionsIn2>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies learnerPackage.Learner<any, any>;
new learnerPackage.Learner() satisfies learnerPackage.Learner<any, any>;
new learnerPackage.Learner(given<undefined | string | LearnerOptionsIn2>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies learnerPackage.Learner<any, any>;
new learnerPackage.Learner() satisfies learnerPackage.Learner<any, any>;
learnerPackage.Learner.load(given<Uint8Array>(), given<undefined | string | LearnerOptionsIn2>(), given<undefined | ({ onWarning?: ((message: string) => void) })>()) satisfies learnerPackage.Learner<any, any>;
learnerPackage.Learner.load(given<Uint8Array>()) satisfies learnerPackage.Learner<any, any>;
given<learnerPackage.Learner>().learn(given<string>());
given<learnerPackage.Learner>().learn(given<any>(), given<any>(), given<undefined | number>());
given<learnerPackage.Learner>().learn(given<any>(), given<any>());
given<learnerPackage.Learner>().predict(given<string | any>());
given<learnerPackage.Learner>().explain(given<string | any>()) satisfies ExplanationOut[];
given<learnerPackage.Learner>().weights() satisfies NamedWeightOut[];
given<learnerPackage.Learner>().collisions() satisfies CollisionReportOut;
given<learnerPackage.Learner>().fit(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>(), given<undefined | FitOptionsIn2>()) satisfies Promise<FitReportOut>;
given<learnerPackage.Learner>().fit(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>()) satisfies Promise<FitReportOut>;
given<learnerPackage.Learner>().test(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>(), given<undefined | TestOptionsIn2>()) satisfies Promise<StatisticsOut>;
given<learnerPackage.Learner>().test(given<leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>)>()) satisfies Promise<StatisticsOut>;
given<learnerPackage.Learner>().statistics satisfies StatisticsOut;
given<learnerPackage.Learner>().save() satisfies Uint8Array;
given<learnerPackage.Learner>().getModel() satisfies Uint8Array;
given<learnerPackage.LearnerHooks>() satisfies leveret.LearnerHooks;

// LearnerKind, from @leveret/learner
given<"active" | "bootstrap" | "confidence" | "top" | "argmax" | "sequence" | "choice" | "choiceProbabilities" | "scalar" | "ranking" | "multilabel" | "costSensitive" | "multiclass" | "classScores">() satisfies learnerPackage.LearnerKind;

// LearnerOptions, from @leveret/learner
given<Pick<learnerPackage.LearnerOptions, "lossFunction" | "quantileTau" | "expectileQ" | "logisticMin" | "logisticMax" | "link" | "binary" | "minPrediction" | "maxPrediction" | "learningRate" | "powerT" | "initialT" | "decayLearningRate" | "l1" | "l2" | "sgd" | "adaptive" | "normalized" | "invariant" | "adax" | "sparseL2" | "l1State" | "l2State" | "constant" | "randomSeed" | "bits" | "hash" | "hashSeed" | "noConstant" | "ignore" | "ignoreLinear" | "keep" | "ngram" | "skips" | "affix" | "spelling" | "redefine" | "featureLimit" | "sortFeatures" | "quadratic" | "cubic" | "interactions" | "fullNameInteractions" | "permutations" | "leaveDuplicateInteractions" | "initialWeight" | "randomWeights" | "normalWeights" | "truncatedNormalWeights" | "sparseWeights" | "freezeZeroWeights" | "keepNames" | "json" | "dsjson" | "chainHash" | "csv" | "csvSeparator" | "csvHeader" | "csvNoFileHeader" | "csvNsValue" | "passes" | "holdoutOff" | "holdoutPeriod" | "holdoutAfter" | "earlyTerminate" | "examples" | "cache" | "killCache" | "strictParse" | "quiet" | "testOnly" | "predictOnlyModel" | "saveResume" | "preservePerformanceCounters" | "perModelSaveLoad" | "id" | "bfgs" | "conjugateGradient" | "mem" | "hessianOn" | "termination" | "noBiasRegularization" | "ftrl" | "coin" | "pistol" | "ftrlAlpha" | "ftrlBeta" | "lrq" | "lrqDropout" | "nn" | "inpass" | "multitask" | "dropout" | "meanfield" | "bootstrap" | "bsType" | "confidence" | "confidenceAfterTraining" | "autolink" | "top" | "active" | "simulation" | "direct" | "activeCover" | "oracular" | "alpha" | "betaScale" | "mellowness" | "cover" | "oaa" | "oaaSubsample" | "scores" | "ect" | "ectErrors" | "multilabelOaa" | "classWeight" | "csoaa" | "csoaaLdf" | "wapLdf" | "ldfOverride" | "csoaaRank" | "csAbsoluteLoss" | "probabilities" | "indexing" | "namedLabels" | "search" | "searchTask" | "searchRollin" | "searchRollout" | "searchRolloutNumSteps" | "searchInterpolation" | "searchAlpha" | "searchBeta" | "searchPassesPerPolicy" | "searchTotalNbPolicies" | "searchTrainedNbPolicies" | "searchSubsampleTime" | "searchPerturbOracle" | "searchLinearOrdering" | "searchNoCaching" | "searchHistoryLength" | "searchMaxBiasNgramLength" | "searchMaxQuadNgramLength" | "searchConditionFeatureValue" | "searchNeighborFeatures" | "searchSpanBilou" | "argmaxCost" | "argmaxNegativeWeight" | "argmaxUnstructured">>();
given<LearnerOptionsIn2>() satisfies learnerPackage.LearnerOptions;
learnerPackage.LeveretError satisfies typeof leveret.LeveretError;
learnerPackage.LinearLearner satisfies typeof leveret.LinearLearner;
given<learnerPackage.LinearLearnerOptions>() satisfies leveret.LinearLearnerOptions;
learnerPackage.ModelError satisfies typeof leveret.ModelError;
given<learnerPackage.NamedWeight>() satisfies leveret.NamedWeight;
learnerPackage.OptionError satisfies typeof leveret.OptionError;
given<learnerPackage.Progress>() satisfies leveret.Progress;
given<learnerPackage.Row<any, any>>() satisfies leveret.Row<any, any>;
given<learnerPackage.Search>() satisfies leveret.Search;
learnerPackage.SearchLearner satisfies typeof leveret.SearchLearner;
given<learnerPackage.SearchTask<any, any, any, any>>() satisfies leveret.SearchTask<any, any, any, any>;
given<learnerPackage.Statistics>() satisfies leveret.Statistics;
given<learnerPackage.StepOptions>() satisfies leveret.StepOptions;
given<learnerPackage.TestOptions<any>>() satisfies leveret.TestOptions<any>;
given<learnerPackage.TopItem>() satisfies leveret.TopItem;
learnerNodePackage.FileError satisfies typeof leveretNode.FileError;
given<learnerNodePackage.ReadExamplesOptions>() satisfies leveretNode.ReadExamplesOptions;
learnerNodePackage.readExamples satisfies typeof leveretNode.readExamples;
learnerNodePackage.writeModel satisfies typeof leveretNode.writeModel;
pipelinePackage.BinaryClassificationEvaluator satisfies typeof leveret.BinaryClassificationEvaluator;
given<pipelinePackage.ClassLabel>() satisfies leveret.ClassLabel;
given<pipelinePackage.Column>() satisfies leveret.Column;
given<pipelinePackage.ColumnType>() satisfies leveret.ColumnType;
pipelinePackage.ComputeModelStatistics satisfies typeof leveret.ComputeModelStatistics;
pipelinePackage.CountVectorizer satisfies typeof leveret.CountVectorizer;
pipelinePackage.CountVectorizerModel satisfies typeof leveret.CountVectorizerModel;
pipelinePackage.CrossValidator satisfies typeof leveret.CrossValidator;
pipelinePackage.CrossValidatorModel satisfies typeof leveret.CrossValidatorModel;
pipelinePackage.DecisionTreeClassificationModel satisfies typeof leveret.DecisionTreeClassificationModel;
pipelinePackage.DecisionTreeClassifier satisfies typeof leveret.DecisionTreeClassifier;
pipelinePackage.DecisionTreeRegressionModel satisfies typeof leveret.DecisionTreeRegressionModel;
pipelinePackage.DecisionTreeRegressor satisfies typeof leveret.DecisionTreeRegressor;
given<pipelinePackage.DenseKernels>() satisfies leveret.DenseKernels;
pipelinePackage.Estimator satisfies typeof leveret.Estimator;
pipelinePackage.Evaluator satisfies typeof leveret.Evaluator;
given<pipelinePackage.FeatureImportance>() satisfies leveret.FeatureImportance;
given<pipelinePackage.Field>() satisfies leveret.Field;
given<pipelinePackage.FitContext>() satisfies leveret.FitContext;
given<pipelinePackage.FitProgress>() satisfies leveret.FitProgress;
given<pipelinePackage.GramFunction>() satisfies leveret.GramFunction;
pipelinePackage.LinearRegression satisfies typeof leveret.LinearRegression;
pipelinePackage.LinearRegressionModel satisfies typeof leveret.LinearRegressionModel;
given<pipelinePackage.LoadStageOptions>() satisfies leveret.LoadStageOptions;
pipelinePackage.Model satisfies typeof leveret.Model;
pipelinePackage.MulticlassClassificationEvaluator satisfies typeof leveret.MulticlassClassificationEvaluator;
given<pipelinePackage.NumberColumn>() satisfies leveret.NumberColumn;
pipelinePackage.OneHotEncoder satisfies typeof leveret.OneHotEncoder;
pipelinePackage.OneHotEncoderModel satisfies typeof leveret.OneHotEncoderModel;
pipelinePackage.ParamGridBuilder satisfies typeof leveret.ParamGridBuilder;
given<pipelinePackage.ParamMap>() satisfies leveret.ParamMap;
given<pipelinePackage.ParamOptions<any>>() satisfies leveret.ParamOptions<any>;
given<pipelinePackage.ParamSpecs>() satisfies leveret.ParamSpecs;
given<pipelinePackage.ParamValues<any>>() satisfies leveret.ParamValues<any>;
pipelinePackage.Pipeline satisfies typeof leveret.Pipeline;
pipelinePackage.PipelineModel satisfies typeof leveret.PipelineModel;
given<pipelinePackage.PipelineStage>() satisfies leveret.PipelineStage;
pipelinePackage.RFormula satisfies typeof leveret.RFormula;
pipelinePackage.RFormulaModel satisfies typeof leveret.RFormulaModel;
pipelinePackage.RandomForestClassificationModel satisfies typeof leveret.RandomForestClassificationModel;
pipelinePackage.RandomForestClassifier satisfies typeof leveret.RandomForestClassifier;
pipelinePackage.RandomForestRegressionModel satisfies typeof leveret.RandomForestRegressionModel;
pipelinePackage.RandomForestRegressor satisfies typeof leveret.RandomForestRegressor;
pipelinePackage.RegexTokenizer satisfies typeof leveret.RegexTokenizer;
pipelinePackage.RegressionEvaluator satisfies typeof leveret.RegressionEvaluator;
given<pipelinePackage.RocOptions>() satisfies leveret.RocOptions;
pipelinePackage.Schema satisfies typeof leveret.Schema;
given<pipelinePackage.Slot>() satisfies leveret.Slot;
pipelinePackage.Stage satisfies typeof leveret.Stage;
given<pipelinePackage.StageClass>() satisfies leveret.StageClass;
given<pipelinePackage.StageFitOptions>() satisfies leveret.StageFitOptions;
pipelinePackage.StringIndexer satisfies typeof leveret.StringIndexer;
pipelinePackage.StringIndexerModel satisfies typeof leveret.StringIndexerModel;
pipelinePackage.Table satisfies typeof leveret.Table;
given<pipelinePackage.TableRow>() satisfies leveret.TableRow;
pipelinePackage.TableStream satisfies typeof leveret.TableStream;
pipelinePackage.TrainValidationSplit satisfies typeof leveret.TrainValidationSplit;
pipelinePackage.TrainValidationSplitModel satisfies typeof leveret.TrainValidationSplitModel;
pipelinePackage.Transformer satisfies typeof leveret.Transformer;
given<pipelinePackage.Vector>() satisfies leveret.Vector;
pipelinePackage.VectorAssembler satisfies typeof leveret.VectorAssembler;
given<pipelinePackage.VectorColumn>() satisfies leveret.VectorColumn;
pipelinePackage.VectorZipper satisfies typeof leveret.VectorZipper;
pipelinePackage.VowpalWabbitClassificationModel satisfies typeof leveret.VowpalWabbitClassificationModel;
pipelinePackage.VowpalWabbitClassifier satisfies typeof leveret.VowpalWabbitClassifier;
pipelinePackage.VowpalWabbitContextualBandit satisfies typeof leveret.VowpalWabbitContextualBandit;
pipelinePackage.VowpalWabbitContextualBanditModel satisfies typeof leveret.VowpalWabbitContextualBanditModel;
pipelinePackage.VowpalWabbitFeaturizer satisfies typeof leveret.VowpalWabbitFeaturizer;
pipelinePackage.VowpalWabbitGeneric satisfies typeof leveret.VowpalWabbitGeneric;
pipelinePackage.VowpalWabbitGenericModel satisfies typeof leveret.VowpalWabbitGenericModel;
pipelinePackage.VowpalWabbitInteractions satisfies typeof leveret.VowpalWabbitInteractions;
pipelinePackage.VowpalWabbitRegressionModel satisfies typeof leveret.VowpalWabbitRegressionModel;
pipelinePackage.VowpalWabbitRegressor satisfies typeof leveret.VowpalWabbitRegressor;
pipelinePackage.denseVector satisfies typeof leveret.denseVector;
pipelinePackage.loadStage satisfies typeof leveret.loadStage;
pipelinePackage.rocPoints satisfies typeof leveret.rocPoints;
pipelinePackage.sparseVector satisfies typeof leveret.sparseVector;
pipelinePackage.tableFromArrow satisfies typeof leveret.tableFromArrow;
pipelinePackage.tableToArrow satisfies typeof leveret.tableToArrow;
pipelinePackage.vectorToArray satisfies typeof leveret.vectorToArray;
given<pipelineNodePackage.CsvOptions>() satisfies leveretNode.CsvOptions;
given<pipelineNodePackage.JsonLinesOptions>() satisfies leveretNode.JsonLinesOptions;
given<pipelineNodePackage.LibsvmOptions>() satisfies leveretNode.LibsvmOptions;
given<pipelineNodePackage.ParquetOptions>() satisfies leveretNode.ParquetOptions;
given<pipelineNodePackage.WriteCsvOptions>() satisfies leveretNode.WriteCsvOptions;
given<pipelineNodePackage.WriteOptions>() satisfies leveretNode.WriteOptions;
pipelineNodePackage.readCsv satisfies typeof leveretNode.readCsv;
pipelineNodePackage.readJsonLines satisfies typeof leveretNode.readJsonLines;
pipelineNodePackage.readLibsvm satisfies typeof leveretNode.readLibsvm;
pipelineNodePackage.readParquet satisfies typeof leveretNode.readParquet;
pipelineNodePackage.readStage satisfies typeof leveretNode.readStage;
pipelineNodePackage.showProgress satisfies typeof leveretNode.showProgress;
pipelineNodePackage.streamCsv satisfies typeof leveretNode.streamCsv;
pipelineNodePackage.streamJsonLines satisfies typeof leveretNode.streamJsonLines;
pipelineNodePackage.streamLibsvm satisfies typeof leveretNode.streamLibsvm;
pipelineNodePackage.streamParquet satisfies typeof leveretNode.streamParquet;
pipelineNodePackage.writeCsv satisfies typeof leveretNode.writeCsv;
pipelineNodePackage.writeJsonLines satisfies typeof leveretNode.writeJsonLines;
pipelineNodePackage.writeStage satisfies typeof leveretNode.writeStage;
given<pipelinePlotPackage.FeaturePlotOptions>() satisfies leveretPlot.FeaturePlotOptions;
given<pipelinePlotPackage.LinePlotOptions>() satisfies leveretPlot.LinePlotOptions;
given<pipelinePlotPackage.PredictionPlotOptions>() satisfies leveretPlot.PredictionPlotOptions;
given<pipelinePlotPackage.RocPlotOptions>() satisfies leveretPlot.RocPlotOptions;
pipelinePlotPackage.plotFeatures satisfies typeof leveretPlot.plotFeatures;
pipelinePlotPackage.plotLines satisfies typeof leveretPlot.plotLines;
pipelinePlotPackage.plotPredictions satisfies typeof leveretPlot.plotPredictions;
pipelinePlotPackage.plotRoc satisfies typeof leveretPlot.plotRoc;
sparkPackage.SparkError satisfies typeof leveretSpark.SparkError;
given<sparkPackage.SparkFitOptions>() satisfies leveretSpark.SparkFitOptions;
given<sparkPackage.SparkJobOptions>() satisfies leveretSpark.SparkJobOptions;
given<sparkPackage.SparkOptions>() satisfies leveretSpark.SparkOptions;
given<sparkPackage.SparkPredictOptions>() satisfies leveretSpark.SparkPredictOptions;
given<sparkPackage.SparkSession>() satisfies leveretSpark.SparkSession;
given<sparkPackage.SparkTable>() satisfies leveretSpark.SparkTable;
given<sparkPackage.SparkTrainOptions>() satisfies leveretSpark.SparkTrainOptions;
given<sparkPackage.SparkTransformOptions>() satisfies leveretSpark.SparkTransformOptions;
sparkPackage.startSpark satisfies typeof leveretSpark.startSpark;
given<tfjsPackage.KernelOptions>() satisfies leveretTfjs.KernelOptions;
tfjsPackage.loadKernels satisfies typeof leveretTfjs.loadKernels;

type ActiveLearnerOptionsIn = { lossFunction?: "classic" | "expectile" | "hinge" | "logistic" | "poisson" | "quantile" | "squared"; quantileTau?: number; expectileQ?: number; logisticMin?: number; logisticMax?: number; link?: "logistic" | "poisson" | "glf1" | "identity"; binary?: boolean; minPrediction?: number; maxPrediction?: number; learningRate?: number; powerT?: number; initialT?: number; decayLearningRate?: number; l1?: number; l2?: number; sgd?: boolean; adaptive?: boolean; normalized?: boolean; invariant?: boolean; adax?: boolean; sparseL2?: number; l1State?: number; l2State?: number; constant?: number; randomSeed?: number | bigint; bits?: number; hash?: "all" | "strings"; hashSeed?: number; noConstant?: boolean; ignore?: any; ignoreLinear?: any; keep?: any; ngram?: any; skips?: any; affix?: string; spelling?: any; redefine?: any; featureLimit?: any; sortFeatures?: boolean; quadratic?: any; cubic?: any; interactions?: readonly (string | readonly string[])[]; fullNameInteractions?: any; permutations?: boolean; leaveDuplicateInteractions?: boolean; initialWeight?: number; randomWeights?: boolean; normalWeights?: boolean; truncatedNormalWeights?: boolean; sparseWeights?: boolean; freezeZeroWeights?: boolean; keepNames?: boolean; json?: boolean; dsjson?: boolean; chainHash?: boolean; csv?: boolean; csvSeparator?: string; csvHeader?: string; csvNoFileHeader?: boolean; csvNsValue?: string; passes?: number; holdoutOff?: boolean; holdoutPeriod?: number; holdoutAfter?: number; earlyTerminate?: number; examples?: number; cache?: boolean; killCache?: boolean; strictParse?: boolean; quiet?: boolean; testOnly?: boolean; predictOnlyModel?: boolean; saveResume?: boolean; preservePerformanceCounters?: boolean; perModelSaveLoad?: boolean; id?: string; bfgs?: boolean; conjugateGradient?: boolean; mem?: number; hessianOn?: boolean; termination?: number; noBiasRegularization?: boolean; ftrl?: boolean; coin?: boolean; pistol?: boolean; ftrlAlpha?: number; ftrlBeta?: number; lrq?: any; lrqDropout?: boolean; nn?: number; inpass?: boolean; multitask?: boolean; dropout?: boolean; meanfield?: boolean; bootstrap?: number; bsType?: "mean" | "vote"; confidence?: boolean; confidenceAfterTraining?: boolean; autolink?: number; top?: number; oracular?: boolean; alpha?: number; betaScale?: number; mellowness?: number; cover?: number; oaa?: number; oaaSubsample?: number; scores?: boolean; ect?: number; ectErrors?: number; multilabelOaa?: number; classWeight?: { readonly [key: string]: number; readonly [key: number]: number }; csoaa?: number; csoaaLdf?: "m" | "mc" | "multiline" | "multiline-classifier"; wapLdf?: "m" | "mc" | "multiline" | "multiline-classifier"; ldfOverride?: "m" | "mc" | "multiline" | "multiline-classifier"; csoaaRank?: boolean; csAbsoluteLoss?: boolean; probabilities?: boolean; indexing?: number; namedLabels?: readonly string[]; search?: number; searchTask?: "argmax" | "hook" | "sequence" | "sequencespan"; searchRollin?: "learn" | "mix" | "mix_per_roll" | "mix_per_state" | "oracle" | "policy" | "ref"; searchRollout?: "none" | "learn" | "mix" | "mix_per_roll" | "mix_per_state" | "oracle" | "policy" | "ref"; searchRolloutNumSteps?: number; searchInterpolation?: "policy" | "data"; searchAlpha?: number; searchBeta?: number; searchPassesPerPolicy?: number; searchTotalNbPolicies?: number; searchTrainedNbPolicies?: number; searchSubsampleTime?: number; searchPerturbOracle?: number; searchLinearOrdering?: boolean; searchNoCaching?: boolean; searchHistoryLength?: number; searchMaxBiasNgramLength?: number; searchMaxQuadNgramLength?: number; searchConditionFeatureValue?: number; searchNeighborFeatures?: string; searchSpanBilou?: boolean; argmaxCost?: number; argmaxNegativeWeight?: number; argmaxUnstructured?: boolean };
type FeatureObjectIn = { readonly [key: string]: undefined | null | string | number | boolean | FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | readonly (string | number | FeatureObjectIn)[] };
type ActivePredictionOut = { readonly prediction: number; readonly ask: boolean; readonly importance: number };
type ContributionOut = { readonly index: number; readonly value: number; readonly weight: number; readonly contribution: number; readonly namespace: string; readonly feature: string };
type ExplanationOut = { readonly submodel: number; readonly score: number; readonly contributions: readonly ContributionOut[] };
type NamedWeightOut = { readonly namespace: undefined | string; readonly feature: undefined | string; readonly index: number; readonly weight: number; readonly submodel?: number };
type FieldsOut = { readonly index: number; readonly features: readonly { readonly namespace: string; readonly feature: string }[] };
type CollisionReportOut = { readonly bits: number; readonly features: number; readonly collidingFeatures: number; readonly collisions: readonly FieldsOut[]; readonly suggestedBits: number };
type FieldsIn = { features: FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array; label?: number | boolean; importance?: number };
type PeersIn = { rank: number; size: number; allreduce: (values: Float32Array | Float64Array | Uint32Array) => Promise<void> };
type ProgressOut = { readonly pass: number; readonly passes: number; readonly examples: number; readonly fraction: undefined | number; readonly averageLoss: undefined | number };
type FitOptionsIn = { validation?: leveret.DataSource | Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any> | (() => Iterable<string | FieldsIn, any, any> | AsyncIterable<string | FieldsIn, any, any>); onReport?: ((text: string) => void); member?: PeersIn; onProgress?: ((progress: ProgressOut) => void); signal?: AbortSignal };
type FitReportOut = { readonly passes: number; readonly heldOutLoss: undefined | number; readonly bestPass: undefined | number; readonly stoppedEarly: boolean; readonly examples: number; readonly features: number; readonly weightSum: number; readonly labelSum: number; readonly averageLoss: undefined | number };
type TestOptionsIn = { onPrediction?: ((prediction: ActivePredictionOut, tag: string) => void); onProgress?: ((progress: ProgressOut) => void); signal?: AbortSignal };
type StatisticsOut = { readonly examples: number; readonly features: number; readonly weightSum: number; readonly labelSum: number; readonly averageLoss: undefined | number };
type FailureIn = { code: "timeout" | "lost" | "mismatch" | "refused" | "protocol" | "closed"; ranks: readonly number[]; message: string };
type LearnerOptionsIn = { lossFunction?: "classic" | "expectile" | "hinge" | "logistic" | "poisson" | "quantile" | "squared"; quantileTau?: number; expectileQ?: number; logisticMin?: number; logisticMax?: number; link?: "logistic" | "poisson" | "glf1" | "identity"; binary?: boolean; minPrediction?: number; maxPrediction?: number; learningRate?: number; powerT?: number; initialT?: number; decayLearningRate?: number; l1?: number; l2?: number; sgd?: boolean; adaptive?: boolean; normalized?: boolean; invariant?: boolean; adax?: boolean; sparseL2?: number; l1State?: number; l2State?: number; constant?: number; randomSeed?: number | bigint; bits?: number; hash?: "all" | "strings"; hashSeed?: number; noConstant?: boolean; ignore?: any; ignoreLinear?: any; keep?: any; ngram?: any; skips?: any; affix?: string; spelling?: any; redefine?: any; featureLimit?: any; sortFeatures?: boolean; quadratic?: any; cubic?: any; interactions?: readonly (string | readonly string[])[]; fullNameInteractions?: any; permutations?: boolean; leaveDuplicateInteractions?: boolean; initialWeight?: number; randomWeights?: boolean; normalWeights?: boolean; truncatedNormalWeights?: boolean; sparseWeights?: boolean; freezeZeroWeights?: boolean; keepNames?: boolean; json?: boolean; dsjson?: boolean; chainHash?: boolean; csv?: boolean; csvSeparator?: string; csvHeader?: string; csvNoFileHeader?: boolean; csvNsValue?: string; passes?: number; holdoutOff?: boolean; holdoutPeriod?: number; holdoutAfter?: number; earlyTerminate?: number; examples?: number; cache?: boolean; killCache?: boolean; strictParse?: boolean; quiet?: boolean; testOnly?: boolean; predictOnlyModel?: boolean; saveResume?: boolean; preservePerformanceCounters?: boolean; perModelSaveLoad?: boolean; id?: string; bfgs?: boolean; conjugateGradient?: boolean; mem?: number; hessianOn?: boolean; termination?: number; noBiasRegularization?: boolean; ftrl?: boolean; coin?: boolean; pistol?: boolean; ftrlAlpha?: number; ftrlBeta?: number; lrq?: any; lrqDropout?: boolean; nn?: number; inpass?: boolean; multitask?: boolean; dropout?: boolean; meanfield?: boolean; bootstrap?: number; bsType?: "mean" | "vote"; confidence?: boolean; confidenceAfterTraining?: boolean; autolink?: number; top?: number; active?: boolean; simulation?: boolean; direct?: boolean; activeCover?: boolean; oracular?: boolean; alpha?: number; betaScale?: number; mellowness?: number; cover?: number; oaa?: number; oaaSubsample?: number; scores?: boolean; ect?: number; ectErrors?: number; multilabelOaa?: number; classWeight?: { readonly [key: string]: number; readonly [key: number]: number }; csoaa?: number; csoaaLdf?: "m" | "mc" | "multiline" | "multiline-classifier"; wapLdf?: "m" | "mc" | "multiline" | "multiline-classifier"; ldfOverride?: "m" | "mc" | "multiline" | "multiline-classifier"; csoaaRank?: boolean; csAbsoluteLoss?: boolean; probabilities?: boolean; indexing?: number; namedLabels?: readonly string[]; search?: number; searchTask?: "argmax" | "hook" | "sequence" | "sequencespan"; searchRollin?: "learn" | "mix" | "mix_per_roll" | "mix_per_state" | "oracle" | "policy" | "ref"; searchRollout?: "none" | "learn" | "mix" | "mix_per_roll" | "mix_per_state" | "oracle" | "policy" | "ref"; searchRolloutNumSteps?: number; searchInterpolation?: "policy" | "data"; searchAlpha?: number; searchBeta?: number; searchPassesPerPolicy?: number; searchTotalNbPolicies?: number; searchTrainedNbPolicies?: number; searchSubsampleTime?: number; searchPerturbOracle?: number; searchLinearOrdering?: boolean; searchNoCaching?: boolean; searchHistoryLength?: number; searchMaxBiasNgramLength?: number; searchMaxQuadNgramLength?: number; searchConditionFeatureValue?: number; searchNeighborFeatures?: string; searchSpanBilou?: boolean; argmaxCost?: number; argmaxNegativeWeight?: number; argmaxUnstructured?: boolean; cbAdf?: boolean; cbExploreAdf?: boolean; cb?: number; cbExplore?: number; cbType?: "dm" | "dr" | "ips" | "mtr" | "sm"; clipP?: number; rankAll?: boolean; noPredict?: boolean; cbSample?: boolean; cbForceLegacy?: boolean; eval?: boolean; exploreEval?: boolean; multiplier?: number; targetRate?: number; ccbExploreAdf?: boolean; allSlotsLoss?: boolean; ccbNoSlotIndex?: boolean; slates?: boolean; cbify?: number; cbifyCs?: boolean; cbifyLdf?: boolean; loss0?: number; loss1?: number; flipLossSign?: boolean; epsilon?: number; firstOnly?: boolean; first?: number; bag?: number; greedify?: boolean; psi?: number; noUnif?: boolean; softmax?: boolean; lambda?: number; squarecb?: boolean; gammaScale?: number; gammaExponent?: number; elim?: boolean; regcb?: boolean; regcbopt?: boolean; cbMinCost?: number; cbMaxCost?: number };
type BanditOptionsIn = { policy?: string | LearnerOptionsIn; log?: ({ write: (line: string) => unknown }); seed?: number; clock?: (() => number); waitMs?: number; defaultReward?: number; aggregation?: "mean" | "first" | "last" | "sum" | "max" | "min"; maxWaiting?: number; onWarning?: ((message: string) => void) };
type RankResultOut = { readonly eventId: string; readonly action: any; readonly probability: number; readonly ranking: { readonly id: any; readonly probability: number }[] };
type BanditStatisticsOut = { readonly waiting: number; readonly ranked: number; readonly learnt: number; readonly rewardSum: number; readonly unrewarded: number; readonly crowdedOut: number; readonly ignoredRewards: number };
type ParamValuesOut = { readonly labelCol: string; readonly rawPredictionCol: string; readonly weightCol: undefined | string; readonly metricName: string; readonly numBins: number };
type LoggedChoiceOut = { readonly eventId: undefined | string; readonly context: { readonly [key: string]: leveret.FeatureValue }; readonly actions: readonly { readonly [key: string]: leveret.FeatureValue }[] };
type SlotGroupIn = { column: string; size: number; names?: readonly string[]; levels?: readonly string[] };
type NumberColumnIn = { type: "number"; values: Float64Array; levels?: readonly string[]; size?: number; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type VectorColumnIn = { type: "vector"; size: number; offsets: Uint32Array; indices?: Uint32Array; values: Float64Array; levels?: readonly string[]; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type ListColumnIn = { type: "string"; values: readonly (null | string)[]; levels?: readonly string[]; size?: number; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type ListColumnIn2 = { type: "boolean"; values: readonly (null | boolean)[]; levels?: readonly string[]; size?: number; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type ArrayColumnIn = { codes?: { terms: readonly string[]; offsets: Uint32Array; ids: Uint32Array }; type: "array"; values: readonly (null | readonly unknown[])[]; levels?: readonly string[]; size?: number; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type ListColumnIn3 = { type: "object"; values: readonly unknown[]; levels?: readonly string[]; size?: number; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type ParamValuesOut2 = { readonly labelCol: string; readonly scoredLabelsCol: string; readonly scoresCol: undefined | string; readonly evaluationMetric: string };
type FitProgressOut = { readonly stage: string; readonly pass: number; readonly done: number; readonly total?: number; readonly unit: string };
type StageFitOptionsIn = { signal?: AbortSignal; onProgress?: ((progress: FitProgressOut) => void); onWarning?: ((message: string) => void) };
type ParamValuesOut3 = { readonly inputCol: string; readonly outputCol: string; readonly vocabSize: number; readonly minDF: number; readonly maxDF: number; readonly minTF: number; readonly binary: boolean };
type ParamOptionsIn = { inputCol: string; outputCol: string; vocabSize?: number; minDF?: number; maxDF?: number; minTF?: number; binary?: boolean };
type ParamSettingIn = { stage: leveret.Stage<any> | { stageName: string; path: readonly number[] }; name: string; value: unknown };
type FieldsIn2 = { estimator: leveret.Estimator<any, any>; estimatorParamMaps: readonly (readonly ParamSettingIn[])[]; evaluator: leveret.Evaluator<any>; seed?: number; parallelism?: number; numFolds?: number; foldCol?: string };
type ParamSettingOut = { readonly stage: leveret.Stage<any> | { readonly stageName: string; readonly path: readonly number[] }; readonly name: string; readonly value: unknown };
type ParamValuesOut4 = { readonly estimator: leveret.Estimator<any, any>; readonly estimatorParamMaps: readonly (readonly ParamSettingOut[])[]; readonly evaluator: leveret.Evaluator<any>; readonly seed: number; readonly parallelism: number; readonly numFolds: number; readonly foldCol: undefined | string };
type ParamOptionsIn3 = { featuresCol?: string; labelCol?: string; predictionCol?: string; weightCol?: string; maxDepth?: number; maxBins?: number; minInstancesPerNode?: number; minWeightFractionPerNode?: number; minInfoGain?: number; seed?: number; rawPredictionCol?: string; probabilityCol?: string; impurity?: "gini" | "entropy" };
type FeatureImportanceOut = { readonly name: string; readonly column: string; readonly slot: number; readonly importance: number };
type ParamValuesOut5 = { readonly featuresCol: string; readonly labelCol: string; readonly predictionCol: string; readonly weightCol: undefined | string; readonly maxDepth: number; readonly maxBins: number; readonly minInstancesPerNode: number; readonly minWeightFractionPerNode: number; readonly minInfoGain: number; readonly seed: number; readonly rawPredictionCol: string; readonly probabilityCol: string; readonly impurity: string };
type ParamOptionsIn4 = { featuresCol?: string; labelCol?: string; predictionCol?: string; weightCol?: string; maxDepth?: number; maxBins?: number; minInstancesPerNode?: number; minWeightFractionPerNode?: number; minInfoGain?: number; seed?: number; impurity?: "variance" };
type ParamValuesOut6 = { readonly featuresCol: string; readonly labelCol: string; readonly predictionCol: string; readonly weightCol: undefined | string; readonly maxDepth: number; readonly maxBins: number; readonly minInstancesPerNode: number; readonly minWeightFractionPerNode: number; readonly minInfoGain: number; readonly seed: number; readonly impurity: string };
type SlotGroupOut = { readonly column: string; readonly size: number; readonly names?: readonly string[]; readonly levels?: readonly string[] };
type FitProgressIn = { stage: string; pass: number; done: number; total?: number; unit: string };
type StageFitOptionsOut = { readonly signal?: AbortSignal; readonly onProgress?: ((progress: FitProgressIn) => void); readonly onWarning?: ((message: string) => void) };
type FitOptionsIn2 = { validation?: leveret.DataSource | Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any> | (() => Iterable<string | { features: any; label?: any; importance?: number }, any, any> | AsyncIterable<string | { features: any; label?: any; importance?: number }, any, any>); onReport?: ((text: string) => void); member?: PeersIn; onProgress?: ((progress: ProgressOut) => void); signal?: AbortSignal };
type TestOptionsIn2 = { onPrediction?: ((prediction: any, tag: string) => void); onProgress?: ((progress: ProgressOut) => void); signal?: AbortSignal };
type LinearLearnerOptionsIn = { lossFunction?: "classic" | "expectile" | "hinge" | "logistic" | "poisson" | "quantile" | "squared"; quantileTau?: number; expectileQ?: number; logisticMin?: number; logisticMax?: number; link?: "logistic" | "poisson" | "glf1" | "identity"; binary?: boolean; minPrediction?: number; maxPrediction?: number; learningRate?: number; powerT?: number; initialT?: number; decayLearningRate?: number; l1?: number; l2?: number; sgd?: boolean; adaptive?: boolean; normalized?: boolean; invariant?: boolean; adax?: boolean; sparseL2?: number; l1State?: number; l2State?: number; constant?: number; randomSeed?: number | bigint; bits?: number; hash?: "all" | "strings"; hashSeed?: number; noConstant?: boolean; ignore?: any; ignoreLinear?: any; keep?: any; ngram?: any; skips?: any; affix?: string; spelling?: any; redefine?: any; featureLimit?: any; sortFeatures?: boolean; quadratic?: any; cubic?: any; interactions?: readonly (string | readonly string[])[]; fullNameInteractions?: any; permutations?: boolean; leaveDuplicateInteractions?: boolean; initialWeight?: number; randomWeights?: boolean; normalWeights?: boolean; truncatedNormalWeights?: boolean; sparseWeights?: boolean; freezeZeroWeights?: boolean; keepNames?: boolean; json?: boolean; dsjson?: boolean; chainHash?: boolean; csv?: boolean; csvSeparator?: string; csvHeader?: string; csvNoFileHeader?: boolean; csvNsValue?: string; passes?: number; holdoutOff?: boolean; holdoutPeriod?: number; holdoutAfter?: number; earlyTerminate?: number; examples?: number; cache?: boolean; killCache?: boolean; strictParse?: boolean; quiet?: boolean; testOnly?: boolean; predictOnlyModel?: boolean; saveResume?: boolean; preservePerformanceCounters?: boolean; perModelSaveLoad?: boolean; id?: string };
type TestOptionsIn3 = { onPrediction?: ((prediction: number, tag: string) => void); onProgress?: ((progress: ProgressOut) => void); signal?: AbortSignal };
type VectorColumnOut = { readonly type: string; readonly size: number; readonly offsets: Uint32Array; readonly indices?: Uint32Array; readonly values: Float64Array; readonly levels?: readonly string[]; readonly slots?: readonly SlotGroupOut[]; readonly classes?: readonly leveret.ClassLabel[] };
type DenseKernelsOut = { readonly backend: string; readonly product: (a: { rows: number; columns: number; values: Float32Array }, b: { rows: number; columns: number; values: Float32Array }) => Float32Array; readonly quadraticForms: (rows: { rows: number; columns: number; values: Float32Array }, square: { rows: number; columns: number; values: Float32Array }) => Float32Array; readonly gram: (rows: { rows: number; columns: number; values: Float32Array }, weights: Float32Array) => Float32Array };
type ParamValuesOut9 = { readonly featuresCol: string; readonly labelCol: string; readonly predictionCol: string; readonly weightCol: undefined | string; readonly regParam: number; readonly elasticNetParam: number; readonly fitIntercept: boolean; readonly standardization: boolean; readonly maxIter: number; readonly tol: number; readonly kernels: undefined | DenseKernelsOut; readonly gram: leveret.GramFunction | undefined };
type ParamOptionsIn5 = { featuresCol?: string; labelCol?: string; predictionCol?: string; weightCol?: string; regParam?: number; elasticNetParam?: number; fitIntercept?: boolean; standardization?: boolean; maxIter?: number; tol?: number; kernels?: leveret.DenseKernels; gram?: ((features: VectorColumnOut, weights: Float64Array, gram: Float64Array) => void | Promise<void>) };
type FieldsIn7 = { default?: unknown; optional?: true; saved?: false; type: "number" | "integer"; min?: number; max?: number; above?: number };
type FieldsIn8 = { default?: unknown; optional?: true; saved?: false; type: "string" | "boolean" | "strings" | "bytes" };
type FieldsIn9 = { default?: unknown; optional?: true; saved?: false; type: "choice"; choices: readonly string[] };
type FieldsIn10 = { default?: unknown; optional?: true; saved?: false; type: "custom"; expected: string; check: (value: unknown) => boolean };
type ReadonlyIn2 = { readonly [key: string]: FieldsIn7 | FieldsIn8 | FieldsIn9 | FieldsIn10 };
type StageClassIn = { stageName: string; paramSpecs: ReadonlyIn2; new (options: never, state: never): leveret.Stage<any> };
type ParamValuesOut11 = { readonly labelCol: string; readonly predictionCol: string; readonly probabilityCol: string; readonly weightCol: undefined | string; readonly metricName: string; readonly metricLabel: leveret.ClassLabel; readonly beta: number; readonly eps: number };
type ParamValuesOut12 = { readonly inputCol: undefined | string; readonly outputCol: undefined | string; readonly inputCols: undefined | readonly string[]; readonly outputCols: undefined | readonly string[]; readonly dropLast: boolean; readonly handleInvalid: string };
type ParamOptionsIn6 = { inputCol?: string; outputCol?: string; inputCols?: readonly string[]; outputCols?: readonly string[]; dropLast?: boolean; handleInvalid?: "keep" | "error" };
type FieldsIn12 = { stages: readonly (leveret.Transformer<any> | leveret.Estimator<any, any>)[] };
type EstimateOut = { readonly value: number; readonly low: number; readonly high: number };
type PolicyObservationIn = { reward: number; loggedProbability: number; probability: number; expected?: { logged: number; policy: number }; dropProbability?: number };
type PolicyEstimatesOut = { readonly ips: EstimateOut; readonly snips: EstimateOut; readonly doublyRobust: EstimateOut; readonly cressieRead: EstimateOut; readonly effectiveSampleSize: number; readonly meanWeight: number };
type SkippedEventsOut = { readonly reason: leveret.SkipReason; readonly count: number; readonly first: string };
type FieldsOut3 = { readonly ips: EstimateOut; readonly snips: EstimateOut; readonly doublyRobust: EstimateOut; readonly cressieRead: EstimateOut; readonly effectiveSampleSize: number; readonly meanWeight: number; readonly name: string };
type PolicyEvaluationOptionsIn = { rewardModel?: string | LearnerOptionsIn; signal?: AbortSignal; confidence?: number; rewardRange?: readonly [number, number]; onWarning?: ((message: string) => void) };
type ParamValuesOut15 = { readonly formula: string; readonly featuresCol: string; readonly labelCol: string; readonly forceIndexLabel: boolean; readonly stringIndexerOrderType: string; readonly handleInvalid: string };
type ParamOptionsIn7 = { formula: string; featuresCol?: string; labelCol?: string; forceIndexLabel?: boolean; stringIndexerOrderType?: "frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc"; handleInvalid?: "keep" | "error" | "skip" };
type ParamOptionsIn8 = { featuresCol?: string; labelCol?: string; predictionCol?: string; weightCol?: string; maxDepth?: number; maxBins?: number; minInstancesPerNode?: number; minWeightFractionPerNode?: number; minInfoGain?: number; seed?: number; rawPredictionCol?: string; probabilityCol?: string; impurity?: "gini" | "entropy"; numTrees?: number; subsamplingRate?: number; bootstrap?: boolean; featureSubsetStrategy?: number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird"; parallelism?: number };
type ParamValuesOut16 = { readonly featuresCol: string; readonly labelCol: string; readonly predictionCol: string; readonly weightCol: undefined | string; readonly maxDepth: number; readonly maxBins: number; readonly minInstancesPerNode: number; readonly minWeightFractionPerNode: number; readonly minInfoGain: number; readonly seed: number; readonly rawPredictionCol: string; readonly probabilityCol: string; readonly impurity: string; readonly numTrees: number; readonly subsamplingRate: number; readonly bootstrap: boolean; readonly featureSubsetStrategy: number | `${number}` | string; readonly parallelism: undefined | number };
type ParamOptionsIn9 = { featuresCol?: string; labelCol?: string; predictionCol?: string; weightCol?: string; maxDepth?: number; maxBins?: number; minInstancesPerNode?: number; minWeightFractionPerNode?: number; minInfoGain?: number; seed?: number; impurity?: "variance"; numTrees?: number; subsamplingRate?: number; bootstrap?: boolean; featureSubsetStrategy?: number | `${number}` | "all" | "auto" | "sqrt" | "log2" | "onethird"; parallelism?: number };
type ParamValuesOut17 = { readonly featuresCol: string; readonly labelCol: string; readonly predictionCol: string; readonly weightCol: undefined | string; readonly maxDepth: number; readonly maxBins: number; readonly minInstancesPerNode: number; readonly minWeightFractionPerNode: number; readonly minInfoGain: number; readonly seed: number; readonly impurity: string; readonly numTrees: number; readonly subsamplingRate: number; readonly bootstrap: boolean; readonly featureSubsetStrategy: number | `${number}` | string; readonly parallelism: undefined | number };
type ParamValuesOut18 = { readonly inputCol: string; readonly outputCol: string; readonly pattern: string; readonly gaps: boolean; readonly minTokenLength: number; readonly toLowercase: boolean };
type ParamValuesOut19 = { readonly labelCol: string; readonly predictionCol: string; readonly weightCol: undefined | string; readonly metricName: string; readonly throughOrigin: boolean };
type RocOptionsIn = { labelCol?: string; scoresCol?: string; weightCol?: string; numBins?: number };
type FieldIn = { type: "string" | "number" | "boolean" | "object" | "array" | "vector"; levels?: readonly string[]; size?: number; slots?: readonly SlotGroupIn[]; classes?: readonly (string | number | boolean)[] };
type FieldOut = { readonly type: leveret.ColumnType; readonly levels?: readonly string[]; readonly size?: number; readonly slots?: readonly SlotGroupOut[]; readonly classes?: readonly leveret.ClassLabel[] };
type StepOptionsIn = { allowed?: readonly number[]; history?: readonly number[]; key?: number };
type SearchOut = { readonly predict: (features: FeatureObjectIn | readonly number[] | Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array, oracle?: undefined | number | readonly number[], options?: undefined | StepOptionsIn) => number; readonly loss: (amount: number) => void };
type LearnerOptionsIn2 = { lossFunction?: "classic" | "expectile" | "hinge" | "logistic" | "poisson" | "quantile" | "squared"; quantileTau?: number; expectileQ?: number; logisticMin?: number; logisticMax?: number; link?: "logistic" | "poisson" | "glf1" | "identity"; binary?: boolean; minPrediction?: number; maxPrediction?: number; learningRate?: number; powerT?: number; initialT?: number; decayLearningRate?: number; l1?: number; l2?: number; sgd?: boolean; adaptive?: boolean; normalized?: boolean; invariant?: boolean; adax?: boolean; sparseL2?: number; l1State?: number; l2State?: number; constant?: number; randomSeed?: number | bigint; bits?: number; hash?: "all" | "strings"; hashSeed?: number; noConstant?: boolean; ignore?: any; ignoreLinear?: any; keep?: any; ngram?: any; skips?: any; affix?: string; spelling?: any; redefine?: any; featureLimit?: any; sortFeatures?: boolean; quadratic?: any; cubic?: any; interactions?: readonly (string | readonly string[])[]; fullNameInteractions?: any; permutations?: boolean; leaveDuplicateInteractions?: boolean; initialWeight?: number; randomWeights?: boolean; normalWeights?: boolean; truncatedNormalWeights?: boolean; sparseWeights?: boolean; freezeZeroWeights?: boolean; keepNames?: boolean; json?: boolean; dsjson?: boolean; chainHash?: boolean; csv?: boolean; csvSeparator?: string; csvHeader?: string; csvNoFileHeader?: boolean; csvNsValue?: string; passes?: number; holdoutOff?: boolean; holdoutPeriod?: number; holdoutAfter?: number; earlyTerminate?: number; examples?: number; cache?: boolean; killCache?: boolean; strictParse?: boolean; quiet?: boolean; testOnly?: boolean; predictOnlyModel?: boolean; saveResume?: boolean; preservePerformanceCounters?: boolean; perModelSaveLoad?: boolean; id?: string; bfgs?: boolean; conjugateGradient?: boolean; mem?: number; hessianOn?: boolean; termination?: number; noBiasRegularization?: boolean; ftrl?: boolean; coin?: boolean; pistol?: boolean; ftrlAlpha?: number; ftrlBeta?: number; lrq?: any; lrqDropout?: boolean; nn?: number; inpass?: boolean; multitask?: boolean; dropout?: boolean; meanfield?: boolean; bootstrap?: number; bsType?: "mean" | "vote"; confidence?: boolean; confidenceAfterTraining?: boolean; autolink?: number; top?: number; active?: boolean; simulation?: boolean; direct?: boolean; activeCover?: boolean; oracular?: boolean; alpha?: number; betaScale?: number; mellowness?: number; cover?: number; oaa?: number; oaaSubsample?: number; scores?: boolean; ect?: number; ectErrors?: number; multilabelOaa?: number; classWeight?: { readonly [key: string]: number; readonly [key: number]: number }; csoaa?: number; csoaaLdf?: "m" | "mc" | "multiline" | "multiline-classifier"; wapLdf?: "m" | "mc" | "multiline" | "multiline-classifier"; ldfOverride?: "m" | "mc" | "multiline" | "multiline-classifier"; csoaaRank?: boolean; csAbsoluteLoss?: boolean; probabilities?: boolean; indexing?: number; namedLabels?: readonly string[]; search?: number; searchTask?: "argmax" | "hook" | "sequence" | "sequencespan"; searchRollin?: "learn" | "mix" | "mix_per_roll" | "mix_per_state" | "oracle" | "policy" | "ref"; searchRollout?: "none" | "learn" | "mix" | "mix_per_roll" | "mix_per_state" | "oracle" | "policy" | "ref"; searchRolloutNumSteps?: number; searchInterpolation?: "policy" | "data"; searchAlpha?: number; searchBeta?: number; searchPassesPerPolicy?: number; searchTotalNbPolicies?: number; searchTrainedNbPolicies?: number; searchSubsampleTime?: number; searchPerturbOracle?: number; searchLinearOrdering?: boolean; searchNoCaching?: boolean; searchHistoryLength?: number; searchMaxBiasNgramLength?: number; searchMaxQuadNgramLength?: number; searchConditionFeatureValue?: number; searchNeighborFeatures?: string; searchSpanBilou?: boolean; argmaxCost?: number; argmaxNegativeWeight?: number; argmaxUnstructured?: boolean };
type SlateSlotOut = { readonly features?: { readonly [key: string]: leveret.FeatureValue }; readonly actions: readonly { readonly [key: string]: leveret.FeatureValue }[]; readonly seed?: string };
type ActionSlotOut = { readonly features?: { readonly [key: string]: leveret.FeatureValue }; readonly allowed?: readonly number[]; readonly seed?: string };
type ParamValuesOut21 = { readonly inputCol: undefined | string; readonly outputCol: undefined | string; readonly inputCols: undefined | readonly string[]; readonly outputCols: undefined | readonly string[]; readonly stringOrderType: string; readonly handleInvalid: string };
type ParamOptionsIn10 = { inputCol?: string; outputCol?: string; inputCols?: readonly string[]; outputCols?: readonly string[]; stringOrderType?: "frequencyDesc" | "frequencyAsc" | "alphabetDesc" | "alphabetAsc"; handleInvalid?: "keep" | "error" | "skip" };
type ReadonlyIn3 = { readonly [key: string]: NumberColumnIn | VectorColumnIn | ListColumnIn | ListColumnIn2 | ArrayColumnIn | ListColumnIn3 | ArrayLike<unknown> };
type SlotOut = { readonly name: string; readonly column: string; readonly levels?: readonly string[] };
type FieldsIn17 = { estimator: leveret.Estimator<any, any>; estimatorParamMaps: readonly (readonly ParamSettingIn[])[]; evaluator: leveret.Evaluator<any>; seed?: number; parallelism?: number; trainRatio?: number };
type ParamValuesOut22 = { readonly estimator: leveret.Estimator<any, any>; readonly estimatorParamMaps: readonly (readonly ParamSettingOut[])[]; readonly evaluator: leveret.Evaluator<any>; readonly seed: number; readonly parallelism: number; readonly trainRatio: number };
type ParamValuesOut24 = { readonly inputCols: readonly string[]; readonly outputCol: string; readonly handleInvalid: string };
type ParamOptionsIn13 = { testArgs?: string; rawPredictionCol?: string; probabilityCol?: string; predictionCol?: string; kernels?: leveret.DenseKernels };
type ParamValuesOut26 = { readonly testArgs: string; readonly rawPredictionCol: string; readonly probabilityCol: string; readonly predictionCol: string; readonly kernels: undefined | DenseKernelsOut };
type ParamValuesOut27 = { readonly testArgs: string; readonly args: string; readonly numPasses: number; readonly numSyncsPerPass: number; readonly numBits: undefined | number; readonly hashSeed: undefined | number; readonly learningRate: undefined | number; readonly powerT: undefined | number; readonly l1: undefined | number; readonly l2: undefined | number; readonly interactions: undefined | readonly (string | readonly string[])[]; readonly ignoreNamespaces: undefined | string; readonly initialModel: undefined | Uint8Array; readonly featuresCol: string; readonly additionalFeatures: readonly string[]; readonly labelCol: string; readonly weightCol: undefined | string; readonly rawPredictionCol: string; readonly probabilityCol: string; readonly predictionCol: string; readonly kernels: undefined | DenseKernelsOut; readonly classes: undefined | readonly leveret.ClassLabel[]; readonly numClasses: undefined | number };
type ParamValuesOut28 = { readonly testArgs: string; readonly args: string; readonly numPasses: number; readonly numSyncsPerPass: number; readonly numBits: undefined | number; readonly hashSeed: undefined | number; readonly learningRate: undefined | number; readonly powerT: undefined | number; readonly l1: undefined | number; readonly l2: undefined | number; readonly interactions: undefined | readonly (string | readonly string[])[]; readonly ignoreNamespaces: undefined | string; readonly initialModel: undefined | Uint8Array; readonly predictionCol: string; readonly sharedCol: string; readonly additionalSharedFeatures: readonly string[]; readonly featuresCol: string; readonly additionalFeatures: readonly string[]; readonly chosenActionCol: string; readonly labelCol: string; readonly probabilityCol: string; readonly epsilon: undefined | number };
type ParamOptionsIn15 = { inputCols?: readonly string[]; stringSplitInputCols?: readonly string[]; mapInputCols?: readonly string[]; outputCol?: string; numBits?: number; sumCollisions?: boolean; seed?: number; prefixStringsWithColumnName?: boolean; preserveOrderNumBits?: number; ngram?: number; skips?: number };
type ParamValuesOut30 = { readonly inputCols: readonly string[]; readonly stringSplitInputCols: readonly string[]; readonly mapInputCols: readonly string[]; readonly outputCol: string; readonly numBits: number; readonly sumCollisions: boolean; readonly seed: number; readonly prefixStringsWithColumnName: boolean; readonly preserveOrderNumBits: number; readonly ngram: number; readonly skips: number };
type ParamValuesOut31 = { readonly testArgs: string; readonly args: string; readonly numPasses: number; readonly numSyncsPerPass: number; readonly numBits: undefined | number; readonly hashSeed: undefined | number; readonly learningRate: undefined | number; readonly powerT: undefined | number; readonly l1: undefined | number; readonly l2: undefined | number; readonly interactions: undefined | readonly (string | readonly string[])[]; readonly ignoreNamespaces: undefined | string; readonly initialModel: undefined | Uint8Array; readonly predictionCol: string; readonly inputCol: string };
type ParamValuesOut33 = { readonly inputCols: readonly string[]; readonly outputCol: string; readonly numBits: number; readonly sumCollisions: boolean };
type ParamOptionsIn17 = { testArgs?: string; predictionCol?: string; kernels?: leveret.DenseKernels };
type ParamValuesOut34 = { readonly testArgs: string; readonly predictionCol: string; readonly kernels: undefined | DenseKernelsOut };
type ParamValuesOut35 = { readonly testArgs: string; readonly args: string; readonly numPasses: number; readonly numSyncsPerPass: number; readonly numBits: undefined | number; readonly hashSeed: undefined | number; readonly learningRate: undefined | number; readonly powerT: undefined | number; readonly l1: undefined | number; readonly l2: undefined | number; readonly interactions: undefined | readonly (string | readonly string[])[]; readonly ignoreNamespaces: undefined | string; readonly initialModel: undefined | Uint8Array; readonly featuresCol: string; readonly additionalFeatures: readonly string[]; readonly labelCol: string; readonly weightCol: undefined | string; readonly predictionCol: string; readonly kernels: undefined | DenseKernelsOut };
type VectorOut = { readonly size: number; readonly indices?: Uint32Array; readonly values: Float64Array };
type ReadonlyIn4 = { readonly [key: string]: string | leveret.Bandit | LearnerOptionsIn | ((choice: LoggedChoiceOut) => number | readonly number[]) | Uint8Array };
type PolicyEvaluationOut = { readonly events: number; readonly skipped: readonly SkippedEventsOut[]; readonly policies: readonly FieldsOut3[] };
type ClusterOptionsIn = { host?: string; port?: number; jobId?: number | bigint; size: number; rank: number; settings?: string; timeoutMs?: number };
type CoordinatorOptionsIn = { host?: string; port?: number; timeoutMs?: number; onLog?: ((message: string) => void) };
type ScoringPoolOptionsIn = { threads?: number; learnerOptions?: string | LearnerOptionsIn; onWarning?: ((message: string) => void) };
type ThreadTrainingOptionsIn = { threads?: number; encoding?: string; initialModel?: Uint8Array; numSyncsPerPass?: number; onWarning?: ((message: string) => void); onProgress?: ((progress: ProgressOut) => void); signal?: AbortSignal };
type MemberOut = { readonly rank: number; readonly size: number; readonly allreduce: (values: Float32Array | Float64Array | Uint32Array | Uint8Array) => Promise<void>; readonly broadcast: (values: Float32Array | Float64Array | Uint32Array | Uint8Array, from?: undefined | number) => Promise<void>; readonly close: () => void };
type EventLogFileOut = { readonly write: (line: string) => void; readonly close: () => void };
type ReadonlyIn7 = { readonly [key: string]: "string" | "number" | "boolean" | "object" | "array" | "vector" };
type CoordinatorOut = { readonly host: string; readonly port: number; readonly close: () => Promise<void> };
type FeaturePlotOptionsIn = { labelCol?: string; featureCols?: readonly string[]; title?: string };
type LinePlotOptionsIn = { xCol: string; yCols: readonly string[]; yLabel?: string; logX?: boolean; title?: string };
type RocPlotOptionsIn = { title?: string; labelCol?: string; scoresCol?: string; weightCol?: string; numBins?: number };
type SparkFitOptionsIn = { onCheckpoint?: ((pass: number) => void); partitions?: number; signal?: AbortSignal; onWarning?: ((message: string) => void) };
type SparkJobOptionsIn = { partitions?: number; signal?: AbortSignal; onWarning?: ((message: string) => void) };
type SparkOptionsIn = { master?: string; conf?: { readonly [key: string]: string | number | boolean }; python?: string; node?: string; timeoutMs?: number };
type SparkPredictOptionsIn = { learnerOptions?: string | LearnerOptionsIn; partitions?: number; signal?: AbortSignal; onWarning?: ((message: string) => void) };
type SparkTrainOptionsIn = { onCheckpoint?: ((pass: number) => void); partitions?: number; signal?: AbortSignal; onWarning?: ((message: string) => void); initialModel?: Uint8Array; numSyncsPerPass?: number };
type SparkTransformOptionsIn = { columns?: readonly string[]; partitions?: number; signal?: AbortSignal; onWarning?: ((message: string) => void) };
