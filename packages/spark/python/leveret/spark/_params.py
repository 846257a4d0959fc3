# Generated from the stages' declarations in TypeScript. Do not edit it, but run:
#     npx vitest run --project unit python-params --update
from __future__ import annotations

from typing import Any

from pyspark.ml.param import Param, Params, TypeConverters

from ._stage import S, Stage


class ComputeModelStatisticsParams(Stage):
    _name = "ComputeModelStatistics"
    _defaults = {"labelCol": "label", "scoredLabelsCol": "prediction", "evaluationMetric": "all"}

    labelCol: Param[str] = Param(Params._dummy(), "labelCol", "The column of labels. Default: \"label\".", TypeConverters.toString)
    scoredLabelsCol: Param[str] = Param(Params._dummy(), "scoredLabelsCol", "The column of predicted classes. Default: \"prediction\".", TypeConverters.toString)
    scoresCol: Param[str] = Param(Params._dummy(), "scoresCol", "A regressor's prediction, or a classifier's score. Without it, \"prediction\" for a regressor, and \"probability\" or \"rawPrediction\" for a classifier.", TypeConverters.toString)
    evaluationMetric: Param[str] = Param(Params._dummy(), "evaluationMetric", "A kind of model, for all its metrics, or one metric. \"all\" takes the kind from the columns. Default: \"all\".", TypeConverters.toString)

    def __init__(
        self,
        *,
        labelCol: str | None = None,
        scoredLabelsCol: str | None = None,
        scoresCol: str | None = None,
        evaluationMetric: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getLabelCol(self) -> str:
        "The column of labels. Default: \"label\"."
        return self.getOrDefault(self.labelCol)

    def setLabelCol(self: S, value: str) -> S:
        "The column of labels. Default: \"label\"."
        return self.setParams(labelCol=value)

    def getScoredLabelsCol(self) -> str:
        "The column of predicted classes. Default: \"prediction\"."
        return self.getOrDefault(self.scoredLabelsCol)

    def setScoredLabelsCol(self: S, value: str) -> S:
        "The column of predicted classes. Default: \"prediction\"."
        return self.setParams(scoredLabelsCol=value)

    def getScoresCol(self) -> str:
        "A regressor's prediction, or a classifier's score. Without it, \"prediction\" for a regressor, and \"probability\" or \"rawPrediction\" for a classifier."
        return self.getOrDefault(self.scoresCol)

    def setScoresCol(self: S, value: str) -> S:
        "A regressor's prediction, or a classifier's score. Without it, \"prediction\" for a regressor, and \"probability\" or \"rawPrediction\" for a classifier."
        return self.setParams(scoresCol=value)

    def getEvaluationMetric(self) -> str:
        "A kind of model, for all its metrics, or one metric. \"all\" takes the kind from the columns. Default: \"all\"."
        return self.getOrDefault(self.evaluationMetric)

    def setEvaluationMetric(self: S, value: str) -> S:
        "A kind of model, for all its metrics, or one metric. \"all\" takes the kind from the columns. Default: \"all\"."
        return self.setParams(evaluationMetric=value)


class VectorZipperParams(Stage):
    _name = "VectorZipper"
    _defaults = {}

    inputCols: Param[list[str]] = Param(Params._dummy(), "inputCols", "The columns to read.", TypeConverters.toListString)
    outputCol: Param[str] = Param(Params._dummy(), "outputCol", "The column to add.", TypeConverters.toString)

    def __init__(
        self,
        *,
        inputCols: list[str] | None = None,
        outputCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getInputCols(self) -> list[str]:
        "The columns to read."
        return self.getOrDefault(self.inputCols)

    def setInputCols(self: S, value: list[str]) -> S:
        "The columns to read."
        return self.setParams(inputCols=value)

    def getOutputCol(self) -> str:
        "The column to add."
        return self.getOrDefault(self.outputCol)

    def setOutputCol(self: S, value: str) -> S:
        "The column to add."
        return self.setParams(outputCol=value)


class VowpalWabbitClassificationModelParams(Stage):
    _name = "VowpalWabbitClassificationModel"
    _defaults = {"testArgs": "", "rawPredictionCol": "rawPrediction", "probabilityCol": "probability", "predictionCol": "prediction"}

    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    rawPredictionCol: Param[str] = Param(Params._dummy(), "rawPredictionCol", "The column for what native VW predicts: a score for two classes, and the class's number for more. Default: \"rawPrediction\".", TypeConverters.toString)
    probabilityCol: Param[str] = Param(Params._dummy(), "probabilityCol", "The column of class probabilities, as a vector in the order of the model's classes. Default: \"probability\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)
    thresholds: Param[list[float]] = Param(Params._dummy(), "thresholds", "A number for each class. As in Spark, the class with the greatest probability over its number is predicted.", TypeConverters.toListFloat)

    def __init__(
        self,
        *,
        testArgs: str | None = None,
        rawPredictionCol: str | None = None,
        probabilityCol: str | None = None,
        predictionCol: str | None = None,
        thresholds: list[float] | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getRawPredictionCol(self) -> str:
        "The column for what native VW predicts: a score for two classes, and the class's number for more. Default: \"rawPrediction\"."
        return self.getOrDefault(self.rawPredictionCol)

    def setRawPredictionCol(self: S, value: str) -> S:
        "The column for what native VW predicts: a score for two classes, and the class's number for more. Default: \"rawPrediction\"."
        return self.setParams(rawPredictionCol=value)

    def getProbabilityCol(self) -> str:
        "The column of class probabilities, as a vector in the order of the model's classes. Default: \"probability\"."
        return self.getOrDefault(self.probabilityCol)

    def setProbabilityCol(self: S, value: str) -> S:
        "The column of class probabilities, as a vector in the order of the model's classes. Default: \"probability\"."
        return self.setParams(probabilityCol=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)

    def getThresholds(self) -> list[float]:
        "A number for each class. As in Spark, the class with the greatest probability over its number is predicted."
        return self.getOrDefault(self.thresholds)

    def setThresholds(self: S, value: list[float]) -> S:
        "A number for each class. As in Spark, the class with the greatest probability over its number is predicted."
        return self.setParams(thresholds=value)


class VowpalWabbitClassifierParams(Stage):
    _name = "VowpalWabbitClassifier"
    _defaults = {"args": "", "passThroughArgs": "", "numBits": 18, "hashSeed": 0, "numPasses": 1, "numSyncsPerPass": 0, "useBarrierExecutionMode": True, "featuresCol": "features", "additionalFeatures": [], "labelCol": "label", "testArgs": "", "rawPredictionCol": "rawPrediction", "probabilityCol": "probability", "predictionCol": "prediction", "labelConversion": False, "numClasses": 2}

    args: Param[str] = Param(Params._dummy(), "args", "VW's flags. They override the other parameters. Default: \"\".", TypeConverters.toString)
    passThroughArgs: Param[str] = Param(Params._dummy(), "passThroughArgs", "SynapseML's name for `args`. If both are set, both count. Default: \"\".", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value.", TypeConverters.toInt)
    hashSeed: Param[int] = Param(Params._dummy(), "hashSeed", "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value.", TypeConverters.toInt)
    learningRate: Param[float] = Param(Params._dummy(), "learningRate", "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    powerT: Param[float] = Param(Params._dummy(), "powerT", "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l1: Param[float] = Param(Params._dummy(), "l1", "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l2: Param[float] = Param(Params._dummy(), "l2", "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    interactions: Param[list[Any]] = Param(Params._dummy(), "interactions", "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"].", TypeConverters.toList)
    ignoreNamespaces: Param[str] = Param(Params._dummy(), "ignoreNamespaces", "The first letters of columns to leave out.", TypeConverters.toString)
    initialModel: Param[Any] = Param(Params._dummy(), "initialModel", "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave.", TypeConverters.identity)
    numPasses: Param[int] = Param(Params._dummy(), "numPasses", "The number of passes over the data (`--passes`). Default: 1.", TypeConverters.toInt)
    numSyncsPerPass: Param[int] = Param(Params._dummy(), "numSyncsPerPass", "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0.", TypeConverters.toInt)
    useBarrierExecutionMode: Param[bool] = Param(Params._dummy(), "useBarrierExecutionMode", "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True.", TypeConverters.toBoolean)
    splitCol: Param[str] = Param(Params._dummy(), "splitCol", "A column whose values are learnt one after another. The learners average their weights after each.", TypeConverters.toString)
    splitColValues: Param[list[Any]] = Param(Params._dummy(), "splitColValues", "The values of `splitCol` to learn, in order. Without it, all of them in rising order.", TypeConverters.toList)
    predictionIdCol: Param[str] = Param(Params._dummy(), "predictionIdCol", "A column of ids. With it, the model keeps what it predicted for each row just before learning from it.", TypeConverters.toString)
    featuresCol: Param[str] = Param(Params._dummy(), "featuresCol", "The column of feature vectors. Default: \"features\".", TypeConverters.toString)
    additionalFeatures: Param[list[str]] = Param(Params._dummy(), "additionalFeatures", "More columns of vectors, each a namespace of its own. Default: [].", TypeConverters.toListString)
    labelCol: Param[str] = Param(Params._dummy(), "labelCol", "The column of labels. Default: \"label\".", TypeConverters.toString)
    weightCol: Param[str] = Param(Params._dummy(), "weightCol", "A column of row weights, each 0 or more. Without it, every row weighs 1.", TypeConverters.toString)
    slotsByRow: Param[bool] = Param(Params._dummy(), "slotsByRow", "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so.", TypeConverters.toBoolean)
    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    rawPredictionCol: Param[str] = Param(Params._dummy(), "rawPredictionCol", "The column for what native VW predicts: a score for two classes, and the class's number for more. Default: \"rawPrediction\".", TypeConverters.toString)
    probabilityCol: Param[str] = Param(Params._dummy(), "probabilityCol", "The column of class probabilities, as a vector in the order of the model's classes. Default: \"probability\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)
    thresholds: Param[list[float]] = Param(Params._dummy(), "thresholds", "A number for each class. As in Spark, the class with the greatest probability over its number is predicted.", TypeConverters.toListFloat)
    classes: Param[list[Any]] = Param(Params._dummy(), "classes", "The classes, in the order of the probabilities; of two, the second is the positive one. Without it, the labels in rising order.", TypeConverters.toList)
    labelConversion: Param[bool] = Param(Params._dummy(), "labelConversion", "Taken for SynapseML's sake, and has no effect: two classes always become -1 and 1, however they are spelt.", TypeConverters.toBoolean)
    numClasses: Param[int] = Param(Params._dummy(), "numClasses", "The number of classes. Needed above 100, and where the data lacks one.", TypeConverters.toInt)

    def __init__(
        self,
        *,
        args: str | None = None,
        passThroughArgs: str | None = None,
        numBits: int | None = None,
        hashSeed: int | None = None,
        learningRate: float | None = None,
        powerT: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        interactions: list[Any] | None = None,
        ignoreNamespaces: str | None = None,
        initialModel: Any | None = None,
        numPasses: int | None = None,
        numSyncsPerPass: int | None = None,
        useBarrierExecutionMode: bool | None = None,
        splitCol: str | None = None,
        splitColValues: list[Any] | None = None,
        predictionIdCol: str | None = None,
        featuresCol: str | None = None,
        additionalFeatures: list[str] | None = None,
        labelCol: str | None = None,
        weightCol: str | None = None,
        slotsByRow: bool | None = None,
        testArgs: str | None = None,
        rawPredictionCol: str | None = None,
        probabilityCol: str | None = None,
        predictionCol: str | None = None,
        thresholds: list[float] | None = None,
        classes: list[Any] | None = None,
        labelConversion: bool | None = None,
        numClasses: int | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getArgs(self) -> str:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.getOrDefault(self.args)

    def setArgs(self: S, value: str) -> S:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.setParams(args=value)

    def getPassThroughArgs(self) -> str:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.getOrDefault(self.passThroughArgs)

    def setPassThroughArgs(self: S, value: str) -> S:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.setParams(passThroughArgs=value)

    def getNumBits(self) -> int:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.setParams(numBits=value)

    def getHashSeed(self) -> int:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.hashSeed)

    def setHashSeed(self: S, value: int) -> S:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.setParams(hashSeed=value)

    def getLearningRate(self) -> float:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.learningRate)

    def setLearningRate(self: S, value: float) -> S:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(learningRate=value)

    def getPowerT(self) -> float:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.powerT)

    def setPowerT(self: S, value: float) -> S:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(powerT=value)

    def getL1(self) -> float:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l1)

    def setL1(self: S, value: float) -> S:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l1=value)

    def getL2(self) -> float:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l2)

    def setL2(self: S, value: float) -> S:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l2=value)

    def getInteractions(self) -> list[Any]:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.getOrDefault(self.interactions)

    def setInteractions(self: S, value: list[Any]) -> S:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.setParams(interactions=value)

    def getIgnoreNamespaces(self) -> str:
        "The first letters of columns to leave out."
        return self.getOrDefault(self.ignoreNamespaces)

    def setIgnoreNamespaces(self: S, value: str) -> S:
        "The first letters of columns to leave out."
        return self.setParams(ignoreNamespaces=value)

    def getInitialModel(self) -> Any:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.getOrDefault(self.initialModel)

    def setInitialModel(self: S, value: Any) -> S:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.setParams(initialModel=value)

    def getNumPasses(self) -> int:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.getOrDefault(self.numPasses)

    def setNumPasses(self: S, value: int) -> S:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.setParams(numPasses=value)

    def getNumSyncsPerPass(self) -> int:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.getOrDefault(self.numSyncsPerPass)

    def setNumSyncsPerPass(self: S, value: int) -> S:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.setParams(numSyncsPerPass=value)

    def getUseBarrierExecutionMode(self) -> bool:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.getOrDefault(self.useBarrierExecutionMode)

    def setUseBarrierExecutionMode(self: S, value: bool) -> S:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.setParams(useBarrierExecutionMode=value)

    def getSplitCol(self) -> str:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.getOrDefault(self.splitCol)

    def setSplitCol(self: S, value: str) -> S:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.setParams(splitCol=value)

    def getSplitColValues(self) -> list[Any]:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.getOrDefault(self.splitColValues)

    def setSplitColValues(self: S, value: list[Any]) -> S:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.setParams(splitColValues=value)

    def getPredictionIdCol(self) -> str:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.getOrDefault(self.predictionIdCol)

    def setPredictionIdCol(self: S, value: str) -> S:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.setParams(predictionIdCol=value)

    def getFeaturesCol(self) -> str:
        "The column of feature vectors. Default: \"features\"."
        return self.getOrDefault(self.featuresCol)

    def setFeaturesCol(self: S, value: str) -> S:
        "The column of feature vectors. Default: \"features\"."
        return self.setParams(featuresCol=value)

    def getAdditionalFeatures(self) -> list[str]:
        "More columns of vectors, each a namespace of its own. Default: []."
        return self.getOrDefault(self.additionalFeatures)

    def setAdditionalFeatures(self: S, value: list[str]) -> S:
        "More columns of vectors, each a namespace of its own. Default: []."
        return self.setParams(additionalFeatures=value)

    def getLabelCol(self) -> str:
        "The column of labels. Default: \"label\"."
        return self.getOrDefault(self.labelCol)

    def setLabelCol(self: S, value: str) -> S:
        "The column of labels. Default: \"label\"."
        return self.setParams(labelCol=value)

    def getWeightCol(self) -> str:
        "A column of row weights, each 0 or more. Without it, every row weighs 1."
        return self.getOrDefault(self.weightCol)

    def setWeightCol(self: S, value: str) -> S:
        "A column of row weights, each 0 or more. Without it, every row weighs 1."
        return self.setParams(weightCol=value)

    def getSlotsByRow(self) -> bool:
        "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so."
        return self.getOrDefault(self.slotsByRow)

    def setSlotsByRow(self: S, value: bool) -> S:
        "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so."
        return self.setParams(slotsByRow=value)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getRawPredictionCol(self) -> str:
        "The column for what native VW predicts: a score for two classes, and the class's number for more. Default: \"rawPrediction\"."
        return self.getOrDefault(self.rawPredictionCol)

    def setRawPredictionCol(self: S, value: str) -> S:
        "The column for what native VW predicts: a score for two classes, and the class's number for more. Default: \"rawPrediction\"."
        return self.setParams(rawPredictionCol=value)

    def getProbabilityCol(self) -> str:
        "The column of class probabilities, as a vector in the order of the model's classes. Default: \"probability\"."
        return self.getOrDefault(self.probabilityCol)

    def setProbabilityCol(self: S, value: str) -> S:
        "The column of class probabilities, as a vector in the order of the model's classes. Default: \"probability\"."
        return self.setParams(probabilityCol=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)

    def getThresholds(self) -> list[float]:
        "A number for each class. As in Spark, the class with the greatest probability over its number is predicted."
        return self.getOrDefault(self.thresholds)

    def setThresholds(self: S, value: list[float]) -> S:
        "A number for each class. As in Spark, the class with the greatest probability over its number is predicted."
        return self.setParams(thresholds=value)

    def getClasses(self) -> list[Any]:
        "The classes, in the order of the probabilities; of two, the second is the positive one. Without it, the labels in rising order."
        return self.getOrDefault(self.classes)

    def setClasses(self: S, value: list[Any]) -> S:
        "The classes, in the order of the probabilities; of two, the second is the positive one. Without it, the labels in rising order."
        return self.setParams(classes=value)

    def getLabelConversion(self) -> bool:
        "Taken for SynapseML's sake, and has no effect: two classes always become -1 and 1, however they are spelt."
        return self.getOrDefault(self.labelConversion)

    def setLabelConversion(self: S, value: bool) -> S:
        "Taken for SynapseML's sake, and has no effect: two classes always become -1 and 1, however they are spelt."
        return self.setParams(labelConversion=value)

    def getNumClasses(self) -> int:
        "The number of classes. Needed above 100, and where the data lacks one."
        return self.getOrDefault(self.numClasses)

    def setNumClasses(self: S, value: int) -> S:
        "The number of classes. Needed above 100, and where the data lacks one."
        return self.setParams(numClasses=value)


class VowpalWabbitContextualBanditParams(Stage):
    _name = "VowpalWabbitContextualBandit"
    _defaults = {"args": "", "passThroughArgs": "", "numBits": 18, "hashSeed": 0, "numPasses": 1, "numSyncsPerPass": 0, "useBarrierExecutionMode": True, "testArgs": "", "predictionCol": "prediction", "sharedCol": "shared", "additionalSharedFeatures": [], "featuresCol": "features", "additionalFeatures": [], "chosenActionCol": "chosenAction", "labelCol": "label", "probabilityCol": "probability", "epsilon": 0.05}

    args: Param[str] = Param(Params._dummy(), "args", "VW's flags. They override the other parameters. Default: \"\".", TypeConverters.toString)
    passThroughArgs: Param[str] = Param(Params._dummy(), "passThroughArgs", "SynapseML's name for `args`. If both are set, both count. Default: \"\".", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value.", TypeConverters.toInt)
    hashSeed: Param[int] = Param(Params._dummy(), "hashSeed", "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value.", TypeConverters.toInt)
    learningRate: Param[float] = Param(Params._dummy(), "learningRate", "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    powerT: Param[float] = Param(Params._dummy(), "powerT", "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l1: Param[float] = Param(Params._dummy(), "l1", "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l2: Param[float] = Param(Params._dummy(), "l2", "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    interactions: Param[list[Any]] = Param(Params._dummy(), "interactions", "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"].", TypeConverters.toList)
    ignoreNamespaces: Param[str] = Param(Params._dummy(), "ignoreNamespaces", "The first letters of columns to leave out.", TypeConverters.toString)
    initialModel: Param[Any] = Param(Params._dummy(), "initialModel", "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave.", TypeConverters.identity)
    numPasses: Param[int] = Param(Params._dummy(), "numPasses", "The number of passes over the data (`--passes`). Default: 1.", TypeConverters.toInt)
    numSyncsPerPass: Param[int] = Param(Params._dummy(), "numSyncsPerPass", "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0.", TypeConverters.toInt)
    useBarrierExecutionMode: Param[bool] = Param(Params._dummy(), "useBarrierExecutionMode", "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True.", TypeConverters.toBoolean)
    splitCol: Param[str] = Param(Params._dummy(), "splitCol", "A column whose values are learnt one after another. The learners average their weights after each.", TypeConverters.toString)
    splitColValues: Param[list[Any]] = Param(Params._dummy(), "splitColValues", "The values of `splitCol` to learn, in order. Without it, all of them in rising order.", TypeConverters.toList)
    predictionIdCol: Param[str] = Param(Params._dummy(), "predictionIdCol", "A column of ids. With it, the model keeps what it predicted for each row just before learning from it.", TypeConverters.toString)
    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)
    sharedCol: Param[str] = Param(Params._dummy(), "sharedCol", "The column of the context, as a vector. Default: \"shared\".", TypeConverters.toString)
    additionalSharedFeatures: Param[list[str]] = Param(Params._dummy(), "additionalSharedFeatures", "More columns of context, each a namespace of its own. Default: [].", TypeConverters.toListString)
    featuresCol: Param[str] = Param(Params._dummy(), "featuresCol", "The column of actions: an array with a vector for each. Default: \"features\".", TypeConverters.toString)
    additionalFeatures: Param[list[str]] = Param(Params._dummy(), "additionalFeatures", "More columns with a vector for each action, each a namespace of its own. Default: [].", TypeConverters.toListString)
    chosenActionCol: Param[str] = Param(Params._dummy(), "chosenActionCol", "The column of the chosen action, which counts from 1. Default: \"chosenAction\".", TypeConverters.toString)
    labelCol: Param[str] = Param(Params._dummy(), "labelCol", "The column of the chosen action's cost. Lower is better. Default: \"label\".", TypeConverters.toString)
    probabilityCol: Param[str] = Param(Params._dummy(), "probabilityCol", "The column of the probability with which the action was chosen. Default: \"probability\".", TypeConverters.toString)
    weightCol: Param[str] = Param(Params._dummy(), "weightCol", "A column of row weights, each 0 or more. Without it, every row weighs 1.", TypeConverters.toString)
    epsilon: Param[float] = Param(Params._dummy(), "epsilon", "Probability that is spread evenly over all actions; 0.05 if no other exploration is named. Sets `--epsilon`.", TypeConverters.toFloat)

    def __init__(
        self,
        *,
        args: str | None = None,
        passThroughArgs: str | None = None,
        numBits: int | None = None,
        hashSeed: int | None = None,
        learningRate: float | None = None,
        powerT: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        interactions: list[Any] | None = None,
        ignoreNamespaces: str | None = None,
        initialModel: Any | None = None,
        numPasses: int | None = None,
        numSyncsPerPass: int | None = None,
        useBarrierExecutionMode: bool | None = None,
        splitCol: str | None = None,
        splitColValues: list[Any] | None = None,
        predictionIdCol: str | None = None,
        testArgs: str | None = None,
        predictionCol: str | None = None,
        sharedCol: str | None = None,
        additionalSharedFeatures: list[str] | None = None,
        featuresCol: str | None = None,
        additionalFeatures: list[str] | None = None,
        chosenActionCol: str | None = None,
        labelCol: str | None = None,
        probabilityCol: str | None = None,
        weightCol: str | None = None,
        epsilon: float | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getArgs(self) -> str:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.getOrDefault(self.args)

    def setArgs(self: S, value: str) -> S:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.setParams(args=value)

    def getPassThroughArgs(self) -> str:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.getOrDefault(self.passThroughArgs)

    def setPassThroughArgs(self: S, value: str) -> S:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.setParams(passThroughArgs=value)

    def getNumBits(self) -> int:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.setParams(numBits=value)

    def getHashSeed(self) -> int:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.hashSeed)

    def setHashSeed(self: S, value: int) -> S:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.setParams(hashSeed=value)

    def getLearningRate(self) -> float:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.learningRate)

    def setLearningRate(self: S, value: float) -> S:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(learningRate=value)

    def getPowerT(self) -> float:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.powerT)

    def setPowerT(self: S, value: float) -> S:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(powerT=value)

    def getL1(self) -> float:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l1)

    def setL1(self: S, value: float) -> S:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l1=value)

    def getL2(self) -> float:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l2)

    def setL2(self: S, value: float) -> S:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l2=value)

    def getInteractions(self) -> list[Any]:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.getOrDefault(self.interactions)

    def setInteractions(self: S, value: list[Any]) -> S:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.setParams(interactions=value)

    def getIgnoreNamespaces(self) -> str:
        "The first letters of columns to leave out."
        return self.getOrDefault(self.ignoreNamespaces)

    def setIgnoreNamespaces(self: S, value: str) -> S:
        "The first letters of columns to leave out."
        return self.setParams(ignoreNamespaces=value)

    def getInitialModel(self) -> Any:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.getOrDefault(self.initialModel)

    def setInitialModel(self: S, value: Any) -> S:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.setParams(initialModel=value)

    def getNumPasses(self) -> int:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.getOrDefault(self.numPasses)

    def setNumPasses(self: S, value: int) -> S:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.setParams(numPasses=value)

    def getNumSyncsPerPass(self) -> int:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.getOrDefault(self.numSyncsPerPass)

    def setNumSyncsPerPass(self: S, value: int) -> S:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.setParams(numSyncsPerPass=value)

    def getUseBarrierExecutionMode(self) -> bool:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.getOrDefault(self.useBarrierExecutionMode)

    def setUseBarrierExecutionMode(self: S, value: bool) -> S:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.setParams(useBarrierExecutionMode=value)

    def getSplitCol(self) -> str:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.getOrDefault(self.splitCol)

    def setSplitCol(self: S, value: str) -> S:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.setParams(splitCol=value)

    def getSplitColValues(self) -> list[Any]:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.getOrDefault(self.splitColValues)

    def setSplitColValues(self: S, value: list[Any]) -> S:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.setParams(splitColValues=value)

    def getPredictionIdCol(self) -> str:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.getOrDefault(self.predictionIdCol)

    def setPredictionIdCol(self: S, value: str) -> S:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.setParams(predictionIdCol=value)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)

    def getSharedCol(self) -> str:
        "The column of the context, as a vector. Default: \"shared\"."
        return self.getOrDefault(self.sharedCol)

    def setSharedCol(self: S, value: str) -> S:
        "The column of the context, as a vector. Default: \"shared\"."
        return self.setParams(sharedCol=value)

    def getAdditionalSharedFeatures(self) -> list[str]:
        "More columns of context, each a namespace of its own. Default: []."
        return self.getOrDefault(self.additionalSharedFeatures)

    def setAdditionalSharedFeatures(self: S, value: list[str]) -> S:
        "More columns of context, each a namespace of its own. Default: []."
        return self.setParams(additionalSharedFeatures=value)

    def getFeaturesCol(self) -> str:
        "The column of actions: an array with a vector for each. Default: \"features\"."
        return self.getOrDefault(self.featuresCol)

    def setFeaturesCol(self: S, value: str) -> S:
        "The column of actions: an array with a vector for each. Default: \"features\"."
        return self.setParams(featuresCol=value)

    def getAdditionalFeatures(self) -> list[str]:
        "More columns with a vector for each action, each a namespace of its own. Default: []."
        return self.getOrDefault(self.additionalFeatures)

    def setAdditionalFeatures(self: S, value: list[str]) -> S:
        "More columns with a vector for each action, each a namespace of its own. Default: []."
        return self.setParams(additionalFeatures=value)

    def getChosenActionCol(self) -> str:
        "The column of the chosen action, which counts from 1. Default: \"chosenAction\"."
        return self.getOrDefault(self.chosenActionCol)

    def setChosenActionCol(self: S, value: str) -> S:
        "The column of the chosen action, which counts from 1. Default: \"chosenAction\"."
        return self.setParams(chosenActionCol=value)

    def getLabelCol(self) -> str:
        "The column of the chosen action's cost. Lower is better. Default: \"label\"."
        return self.getOrDefault(self.labelCol)

    def setLabelCol(self: S, value: str) -> S:
        "The column of the chosen action's cost. Lower is better. Default: \"label\"."
        return self.setParams(labelCol=value)

    def getProbabilityCol(self) -> str:
        "The column of the probability with which the action was chosen. Default: \"probability\"."
        return self.getOrDefault(self.probabilityCol)

    def setProbabilityCol(self: S, value: str) -> S:
        "The column of the probability with which the action was chosen. Default: \"probability\"."
        return self.setParams(probabilityCol=value)

    def getWeightCol(self) -> str:
        "A column of row weights, each 0 or more. Without it, every row weighs 1."
        return self.getOrDefault(self.weightCol)

    def setWeightCol(self: S, value: str) -> S:
        "A column of row weights, each 0 or more. Without it, every row weighs 1."
        return self.setParams(weightCol=value)

    def getEpsilon(self) -> float:
        "Probability that is spread evenly over all actions; 0.05 if no other exploration is named. Sets `--epsilon`."
        return self.getOrDefault(self.epsilon)

    def setEpsilon(self: S, value: float) -> S:
        "Probability that is spread evenly over all actions; 0.05 if no other exploration is named. Sets `--epsilon`."
        return self.setParams(epsilon=value)


class VowpalWabbitContextualBanditModelParams(Stage):
    _name = "VowpalWabbitContextualBanditModel"
    _defaults = {"testArgs": "", "predictionCol": "prediction"}

    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)

    def __init__(
        self,
        *,
        testArgs: str | None = None,
        predictionCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)


class VowpalWabbitCSETransformerParams(Stage):
    _name = "VowpalWabbitCSETransformer"
    _defaults = {"minImportanceWeight": 0, "maxImportanceWeight": 100, "metricsStratificationCols": [], "predictionsCol": "predictions"}

    minImportanceWeight: Param[float] = Param(Params._dummy(), "minImportanceWeight", "The least that an importance weight can be, for the Cressie-Read estimates. Default: 0.", TypeConverters.toFloat)
    maxImportanceWeight: Param[float] = Param(Params._dummy(), "maxImportanceWeight", "The greatest that an importance weight can be, for the Cressie-Read estimates. Default: 100.", TypeConverters.toFloat)
    metricsStratificationCols: Param[list[str]] = Param(Params._dummy(), "metricsStratificationCols", "Columns whose values each get a row of estimates. Default: [].", TypeConverters.toListString)
    predictionsCol: Param[str] = Param(Params._dummy(), "predictionsCol", "The column of the policy's rankings. It is taken to choose the first action of each. Default: \"predictions\".", TypeConverters.toString)

    def __init__(
        self,
        *,
        minImportanceWeight: float | None = None,
        maxImportanceWeight: float | None = None,
        metricsStratificationCols: list[str] | None = None,
        predictionsCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getMinImportanceWeight(self) -> float:
        "The least that an importance weight can be, for the Cressie-Read estimates. Default: 0."
        return self.getOrDefault(self.minImportanceWeight)

    def setMinImportanceWeight(self: S, value: float) -> S:
        "The least that an importance weight can be, for the Cressie-Read estimates. Default: 0."
        return self.setParams(minImportanceWeight=value)

    def getMaxImportanceWeight(self) -> float:
        "The greatest that an importance weight can be, for the Cressie-Read estimates. Default: 100."
        return self.getOrDefault(self.maxImportanceWeight)

    def setMaxImportanceWeight(self: S, value: float) -> S:
        "The greatest that an importance weight can be, for the Cressie-Read estimates. Default: 100."
        return self.setParams(maxImportanceWeight=value)

    def getMetricsStratificationCols(self) -> list[str]:
        "Columns whose values each get a row of estimates. Default: []."
        return self.getOrDefault(self.metricsStratificationCols)

    def setMetricsStratificationCols(self: S, value: list[str]) -> S:
        "Columns whose values each get a row of estimates. Default: []."
        return self.setParams(metricsStratificationCols=value)

    def getPredictionsCol(self) -> str:
        "The column of the policy's rankings. It is taken to choose the first action of each. Default: \"predictions\"."
        return self.getOrDefault(self.predictionsCol)

    def setPredictionsCol(self: S, value: str) -> S:
        "The column of the policy's rankings. It is taken to choose the first action of each. Default: \"predictions\"."
        return self.setParams(predictionsCol=value)


class VowpalWabbitDSJsonTransformerParams(Stage):
    _name = "VowpalWabbitDSJsonTransformer"
    _defaults = {"dsJsonColumn": "value", "rewards": {"reward":"_label_cost"}}

    dsJsonColumn: Param[str] = Param(Params._dummy(), "dsJsonColumn", "The column of events, each a line of dsjson. Default: \"value\".", TypeConverters.toString)
    rewards: Param[dict[str, str]] = Param(Params._dummy(), "rewards", "For each field of the column `rewards`, the event's key that holds its number. Default: {\"reward\":\"_label_cost\"}.", TypeConverters.identity)

    def __init__(
        self,
        *,
        dsJsonColumn: str | None = None,
        rewards: dict[str, str] | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getDsJsonColumn(self) -> str:
        "The column of events, each a line of dsjson. Default: \"value\"."
        return self.getOrDefault(self.dsJsonColumn)

    def setDsJsonColumn(self: S, value: str) -> S:
        "The column of events, each a line of dsjson. Default: \"value\"."
        return self.setParams(dsJsonColumn=value)

    def getRewards(self) -> dict[str, str]:
        "For each field of the column `rewards`, the event's key that holds its number. Default: {\"reward\":\"_label_cost\"}."
        return self.getOrDefault(self.rewards)

    def setRewards(self: S, value: dict[str, str]) -> S:
        "For each field of the column `rewards`, the event's key that holds its number. Default: {\"reward\":\"_label_cost\"}."
        return self.setParams(rewards=value)


class VowpalWabbitFeaturizerParams(Stage):
    _name = "VowpalWabbitFeaturizer"
    _defaults = {"inputCols": [], "stringSplitInputCols": [], "mapInputCols": [], "categoricalCols": [], "outputCol": "features", "numBits": 30, "sumCollisions": True, "seed": 0, "prefixStringsWithColumnName": True, "preserveOrderNumBits": 0, "ngram": 1, "skips": 0, "splitUnspacedText": False}

    inputCols: Param[list[str]] = Param(Params._dummy(), "inputCols", "The columns to hash. A number is an amount, and a string is one category. Default: [].", TypeConverters.toListString)
    stringSplitInputCols: Param[list[str]] = Param(Params._dummy(), "stringSplitInputCols", "More inputs, whose text is split into words. Default: [].", TypeConverters.toListString)
    mapInputCols: Param[list[str]] = Param(Params._dummy(), "mapInputCols", "More inputs, whose plain objects are maps instead of structs. Default: [].", TypeConverters.toListString)
    categoricalCols: Param[list[str]] = Param(Params._dummy(), "categoricalCols", "More inputs, whose numbers are categories, such as ids. A number is hashed as its text would be. Default: [].", TypeConverters.toListString)
    outputCol: Param[str] = Param(Params._dummy(), "outputCol", "The column to add. Its name seeds the hashes. Default: \"features\".", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits kept of each hash. A learner with fewer drops the rest. Default: 30.", TypeConverters.toInt)
    sumCollisions: Param[bool] = Param(Params._dummy(), "sumCollisions", "Whether features with the same index add up. Otherwise the first is kept. Default: True.", TypeConverters.toBoolean)
    seed: Param[int] = Param(Params._dummy(), "seed", "The seed of the hash function. Default: 0.", TypeConverters.toInt)
    prefixStringsWithColumnName: Param[bool] = Param(Params._dummy(), "prefixStringsWithColumnName", "Whether a feature's name starts with its column's. If not, all number columns options one index. Default: True.", TypeConverters.toBoolean)
    preserveOrderNumBits: Param[int] = Param(Params._dummy(), "preserveOrderNumBits", "Top bits of each index that hold the feature's position in its row, for a learner that needs the order. Default: 0.", TypeConverters.toInt)
    ngram: Param[int] = Param(Params._dummy(), "ngram", "Adds the runs of up to this many words of split text and of string arrays. Default: 1.", TypeConverters.toInt)
    skips: Param[int] = Param(Params._dummy(), "skips", "Lets an n-gram skip up to this many words. Default: 0.", TypeConverters.toInt)
    splitUnspacedText: Param[bool] = Param(Params._dummy(), "splitUnspacedText", "Splits Chinese, Japanese, Thai, Lao, Burmese and Khmer, which have no spaces between words, into character n-grams. Default: False.", TypeConverters.toBoolean)

    def __init__(
        self,
        *,
        inputCols: list[str] | None = None,
        stringSplitInputCols: list[str] | None = None,
        mapInputCols: list[str] | None = None,
        categoricalCols: list[str] | None = None,
        outputCol: str | None = None,
        numBits: int | None = None,
        sumCollisions: bool | None = None,
        seed: int | None = None,
        prefixStringsWithColumnName: bool | None = None,
        preserveOrderNumBits: int | None = None,
        ngram: int | None = None,
        skips: int | None = None,
        splitUnspacedText: bool | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getInputCols(self) -> list[str]:
        "The columns to hash. A number is an amount, and a string is one category. Default: []."
        return self.getOrDefault(self.inputCols)

    def setInputCols(self: S, value: list[str]) -> S:
        "The columns to hash. A number is an amount, and a string is one category. Default: []."
        return self.setParams(inputCols=value)

    def getStringSplitInputCols(self) -> list[str]:
        "More inputs, whose text is split into words. Default: []."
        return self.getOrDefault(self.stringSplitInputCols)

    def setStringSplitInputCols(self: S, value: list[str]) -> S:
        "More inputs, whose text is split into words. Default: []."
        return self.setParams(stringSplitInputCols=value)

    def getMapInputCols(self) -> list[str]:
        "More inputs, whose plain objects are maps instead of structs. Default: []."
        return self.getOrDefault(self.mapInputCols)

    def setMapInputCols(self: S, value: list[str]) -> S:
        "More inputs, whose plain objects are maps instead of structs. Default: []."
        return self.setParams(mapInputCols=value)

    def getCategoricalCols(self) -> list[str]:
        "More inputs, whose numbers are categories, such as ids. A number is hashed as its text would be. Default: []."
        return self.getOrDefault(self.categoricalCols)

    def setCategoricalCols(self: S, value: list[str]) -> S:
        "More inputs, whose numbers are categories, such as ids. A number is hashed as its text would be. Default: []."
        return self.setParams(categoricalCols=value)

    def getOutputCol(self) -> str:
        "The column to add. Its name seeds the hashes. Default: \"features\"."
        return self.getOrDefault(self.outputCol)

    def setOutputCol(self: S, value: str) -> S:
        "The column to add. Its name seeds the hashes. Default: \"features\"."
        return self.setParams(outputCol=value)

    def getNumBits(self) -> int:
        "Bits kept of each hash. A learner with fewer drops the rest. Default: 30."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits kept of each hash. A learner with fewer drops the rest. Default: 30."
        return self.setParams(numBits=value)

    def getSumCollisions(self) -> bool:
        "Whether features with the same index add up. Otherwise the first is kept. Default: True."
        return self.getOrDefault(self.sumCollisions)

    def setSumCollisions(self: S, value: bool) -> S:
        "Whether features with the same index add up. Otherwise the first is kept. Default: True."
        return self.setParams(sumCollisions=value)

    def getSeed(self) -> int:
        "The seed of the hash function. Default: 0."
        return self.getOrDefault(self.seed)

    def setSeed(self: S, value: int) -> S:
        "The seed of the hash function. Default: 0."
        return self.setParams(seed=value)

    def getPrefixStringsWithColumnName(self) -> bool:
        "Whether a feature's name starts with its column's. If not, all number columns options one index. Default: True."
        return self.getOrDefault(self.prefixStringsWithColumnName)

    def setPrefixStringsWithColumnName(self: S, value: bool) -> S:
        "Whether a feature's name starts with its column's. If not, all number columns options one index. Default: True."
        return self.setParams(prefixStringsWithColumnName=value)

    def getPreserveOrderNumBits(self) -> int:
        "Top bits of each index that hold the feature's position in its row, for a learner that needs the order. Default: 0."
        return self.getOrDefault(self.preserveOrderNumBits)

    def setPreserveOrderNumBits(self: S, value: int) -> S:
        "Top bits of each index that hold the feature's position in its row, for a learner that needs the order. Default: 0."
        return self.setParams(preserveOrderNumBits=value)

    def getNgram(self) -> int:
        "Adds the runs of up to this many words of split text and of string arrays. Default: 1."
        return self.getOrDefault(self.ngram)

    def setNgram(self: S, value: int) -> S:
        "Adds the runs of up to this many words of split text and of string arrays. Default: 1."
        return self.setParams(ngram=value)

    def getSkips(self) -> int:
        "Lets an n-gram skip up to this many words. Default: 0."
        return self.getOrDefault(self.skips)

    def setSkips(self: S, value: int) -> S:
        "Lets an n-gram skip up to this many words. Default: 0."
        return self.setParams(skips=value)

    def getSplitUnspacedText(self) -> bool:
        "Splits Chinese, Japanese, Thai, Lao, Burmese and Khmer, which have no spaces between words, into character n-grams. Default: False."
        return self.getOrDefault(self.splitUnspacedText)

    def setSplitUnspacedText(self: S, value: bool) -> S:
        "Splits Chinese, Japanese, Thai, Lao, Burmese and Khmer, which have no spaces between words, into character n-grams. Default: False."
        return self.setParams(splitUnspacedText=value)


class VowpalWabbitGenericParams(Stage):
    _name = "VowpalWabbitGeneric"
    _defaults = {"args": "", "passThroughArgs": "", "numBits": 18, "hashSeed": 0, "numPasses": 1, "numSyncsPerPass": 0, "useBarrierExecutionMode": True, "testArgs": "", "predictionCol": "prediction", "inputCol": "value"}

    args: Param[str] = Param(Params._dummy(), "args", "VW's flags. They override the other parameters. Default: \"\".", TypeConverters.toString)
    passThroughArgs: Param[str] = Param(Params._dummy(), "passThroughArgs", "SynapseML's name for `args`. If both are set, both count. Default: \"\".", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value.", TypeConverters.toInt)
    hashSeed: Param[int] = Param(Params._dummy(), "hashSeed", "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value.", TypeConverters.toInt)
    learningRate: Param[float] = Param(Params._dummy(), "learningRate", "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    powerT: Param[float] = Param(Params._dummy(), "powerT", "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l1: Param[float] = Param(Params._dummy(), "l1", "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l2: Param[float] = Param(Params._dummy(), "l2", "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    interactions: Param[list[Any]] = Param(Params._dummy(), "interactions", "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"].", TypeConverters.toList)
    ignoreNamespaces: Param[str] = Param(Params._dummy(), "ignoreNamespaces", "The first letters of columns to leave out.", TypeConverters.toString)
    initialModel: Param[Any] = Param(Params._dummy(), "initialModel", "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave.", TypeConverters.identity)
    numPasses: Param[int] = Param(Params._dummy(), "numPasses", "The number of passes over the data (`--passes`). Default: 1.", TypeConverters.toInt)
    numSyncsPerPass: Param[int] = Param(Params._dummy(), "numSyncsPerPass", "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0.", TypeConverters.toInt)
    useBarrierExecutionMode: Param[bool] = Param(Params._dummy(), "useBarrierExecutionMode", "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True.", TypeConverters.toBoolean)
    splitCol: Param[str] = Param(Params._dummy(), "splitCol", "A column whose values are learnt one after another. The learners average their weights after each.", TypeConverters.toString)
    splitColValues: Param[list[Any]] = Param(Params._dummy(), "splitColValues", "The values of `splitCol` to learn, in order. Without it, all of them in rising order.", TypeConverters.toList)
    predictionIdCol: Param[str] = Param(Params._dummy(), "predictionIdCol", "A column of ids. With it, the model keeps what it predicted for each row just before learning from it.", TypeConverters.toString)
    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)
    inputCol: Param[str] = Param(Params._dummy(), "inputCol", "The column of examples, as VW text or JSON. Default: \"value\".", TypeConverters.toString)

    def __init__(
        self,
        *,
        args: str | None = None,
        passThroughArgs: str | None = None,
        numBits: int | None = None,
        hashSeed: int | None = None,
        learningRate: float | None = None,
        powerT: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        interactions: list[Any] | None = None,
        ignoreNamespaces: str | None = None,
        initialModel: Any | None = None,
        numPasses: int | None = None,
        numSyncsPerPass: int | None = None,
        useBarrierExecutionMode: bool | None = None,
        splitCol: str | None = None,
        splitColValues: list[Any] | None = None,
        predictionIdCol: str | None = None,
        testArgs: str | None = None,
        predictionCol: str | None = None,
        inputCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getArgs(self) -> str:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.getOrDefault(self.args)

    def setArgs(self: S, value: str) -> S:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.setParams(args=value)

    def getPassThroughArgs(self) -> str:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.getOrDefault(self.passThroughArgs)

    def setPassThroughArgs(self: S, value: str) -> S:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.setParams(passThroughArgs=value)

    def getNumBits(self) -> int:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.setParams(numBits=value)

    def getHashSeed(self) -> int:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.hashSeed)

    def setHashSeed(self: S, value: int) -> S:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.setParams(hashSeed=value)

    def getLearningRate(self) -> float:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.learningRate)

    def setLearningRate(self: S, value: float) -> S:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(learningRate=value)

    def getPowerT(self) -> float:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.powerT)

    def setPowerT(self: S, value: float) -> S:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(powerT=value)

    def getL1(self) -> float:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l1)

    def setL1(self: S, value: float) -> S:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l1=value)

    def getL2(self) -> float:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l2)

    def setL2(self: S, value: float) -> S:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l2=value)

    def getInteractions(self) -> list[Any]:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.getOrDefault(self.interactions)

    def setInteractions(self: S, value: list[Any]) -> S:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.setParams(interactions=value)

    def getIgnoreNamespaces(self) -> str:
        "The first letters of columns to leave out."
        return self.getOrDefault(self.ignoreNamespaces)

    def setIgnoreNamespaces(self: S, value: str) -> S:
        "The first letters of columns to leave out."
        return self.setParams(ignoreNamespaces=value)

    def getInitialModel(self) -> Any:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.getOrDefault(self.initialModel)

    def setInitialModel(self: S, value: Any) -> S:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.setParams(initialModel=value)

    def getNumPasses(self) -> int:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.getOrDefault(self.numPasses)

    def setNumPasses(self: S, value: int) -> S:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.setParams(numPasses=value)

    def getNumSyncsPerPass(self) -> int:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.getOrDefault(self.numSyncsPerPass)

    def setNumSyncsPerPass(self: S, value: int) -> S:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.setParams(numSyncsPerPass=value)

    def getUseBarrierExecutionMode(self) -> bool:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.getOrDefault(self.useBarrierExecutionMode)

    def setUseBarrierExecutionMode(self: S, value: bool) -> S:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.setParams(useBarrierExecutionMode=value)

    def getSplitCol(self) -> str:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.getOrDefault(self.splitCol)

    def setSplitCol(self: S, value: str) -> S:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.setParams(splitCol=value)

    def getSplitColValues(self) -> list[Any]:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.getOrDefault(self.splitColValues)

    def setSplitColValues(self: S, value: list[Any]) -> S:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.setParams(splitColValues=value)

    def getPredictionIdCol(self) -> str:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.getOrDefault(self.predictionIdCol)

    def setPredictionIdCol(self: S, value: str) -> S:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.setParams(predictionIdCol=value)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)

    def getInputCol(self) -> str:
        "The column of examples, as VW text or JSON. Default: \"value\"."
        return self.getOrDefault(self.inputCol)

    def setInputCol(self: S, value: str) -> S:
        "The column of examples, as VW text or JSON. Default: \"value\"."
        return self.setParams(inputCol=value)


class VowpalWabbitGenericModelParams(Stage):
    _name = "VowpalWabbitGenericModel"
    _defaults = {"testArgs": "", "predictionCol": "prediction"}

    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)

    def __init__(
        self,
        *,
        testArgs: str | None = None,
        predictionCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)


class VowpalWabbitGenericProgressiveParams(Stage):
    _name = "VowpalWabbitGenericProgressive"
    _defaults = {"args": "", "passThroughArgs": "", "numBits": 18, "hashSeed": 0, "numPasses": 1, "numSyncsPerPass": 0, "useBarrierExecutionMode": True, "inputCol": "input", "predictionCol": "prediction"}

    args: Param[str] = Param(Params._dummy(), "args", "VW's flags. They override the other parameters. Default: \"\".", TypeConverters.toString)
    passThroughArgs: Param[str] = Param(Params._dummy(), "passThroughArgs", "SynapseML's name for `args`. If both are set, both count. Default: \"\".", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value.", TypeConverters.toInt)
    hashSeed: Param[int] = Param(Params._dummy(), "hashSeed", "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value.", TypeConverters.toInt)
    learningRate: Param[float] = Param(Params._dummy(), "learningRate", "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    powerT: Param[float] = Param(Params._dummy(), "powerT", "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l1: Param[float] = Param(Params._dummy(), "l1", "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l2: Param[float] = Param(Params._dummy(), "l2", "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    interactions: Param[list[Any]] = Param(Params._dummy(), "interactions", "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"].", TypeConverters.toList)
    ignoreNamespaces: Param[str] = Param(Params._dummy(), "ignoreNamespaces", "The first letters of columns to leave out.", TypeConverters.toString)
    initialModel: Param[Any] = Param(Params._dummy(), "initialModel", "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave.", TypeConverters.identity)
    numPasses: Param[int] = Param(Params._dummy(), "numPasses", "Only 1, since each row is predicted before it is learnt from. Default: 1.", TypeConverters.toInt)
    numSyncsPerPass: Param[int] = Param(Params._dummy(), "numSyncsPerPass", "Only 0. For learners that average their weights, fit `VowpalWabbitGeneric` with `predictionIdCol`. Default: 0.", TypeConverters.toInt)
    useBarrierExecutionMode: Param[bool] = Param(Params._dummy(), "useBarrierExecutionMode", "Taken for SynapseML's sake, and has no effect: the partitions' learners do not wait for each other. Default: True.", TypeConverters.toBoolean)
    inputCol: Param[str] = Param(Params._dummy(), "inputCol", "The column of examples, as VW text or JSON. Default: \"input\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)

    def __init__(
        self,
        *,
        args: str | None = None,
        passThroughArgs: str | None = None,
        numBits: int | None = None,
        hashSeed: int | None = None,
        learningRate: float | None = None,
        powerT: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        interactions: list[Any] | None = None,
        ignoreNamespaces: str | None = None,
        initialModel: Any | None = None,
        numPasses: int | None = None,
        numSyncsPerPass: int | None = None,
        useBarrierExecutionMode: bool | None = None,
        inputCol: str | None = None,
        predictionCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getArgs(self) -> str:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.getOrDefault(self.args)

    def setArgs(self: S, value: str) -> S:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.setParams(args=value)

    def getPassThroughArgs(self) -> str:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.getOrDefault(self.passThroughArgs)

    def setPassThroughArgs(self: S, value: str) -> S:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.setParams(passThroughArgs=value)

    def getNumBits(self) -> int:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.setParams(numBits=value)

    def getHashSeed(self) -> int:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.hashSeed)

    def setHashSeed(self: S, value: int) -> S:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.setParams(hashSeed=value)

    def getLearningRate(self) -> float:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.learningRate)

    def setLearningRate(self: S, value: float) -> S:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(learningRate=value)

    def getPowerT(self) -> float:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.powerT)

    def setPowerT(self: S, value: float) -> S:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(powerT=value)

    def getL1(self) -> float:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l1)

    def setL1(self: S, value: float) -> S:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l1=value)

    def getL2(self) -> float:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l2)

    def setL2(self: S, value: float) -> S:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l2=value)

    def getInteractions(self) -> list[Any]:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.getOrDefault(self.interactions)

    def setInteractions(self: S, value: list[Any]) -> S:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.setParams(interactions=value)

    def getIgnoreNamespaces(self) -> str:
        "The first letters of columns to leave out."
        return self.getOrDefault(self.ignoreNamespaces)

    def setIgnoreNamespaces(self: S, value: str) -> S:
        "The first letters of columns to leave out."
        return self.setParams(ignoreNamespaces=value)

    def getInitialModel(self) -> Any:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.getOrDefault(self.initialModel)

    def setInitialModel(self: S, value: Any) -> S:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.setParams(initialModel=value)

    def getNumPasses(self) -> int:
        "Only 1, since each row is predicted before it is learnt from. Default: 1."
        return self.getOrDefault(self.numPasses)

    def setNumPasses(self: S, value: int) -> S:
        "Only 1, since each row is predicted before it is learnt from. Default: 1."
        return self.setParams(numPasses=value)

    def getNumSyncsPerPass(self) -> int:
        "Only 0. For learners that average their weights, fit `VowpalWabbitGeneric` with `predictionIdCol`. Default: 0."
        return self.getOrDefault(self.numSyncsPerPass)

    def setNumSyncsPerPass(self: S, value: int) -> S:
        "Only 0. For learners that average their weights, fit `VowpalWabbitGeneric` with `predictionIdCol`. Default: 0."
        return self.setParams(numSyncsPerPass=value)

    def getUseBarrierExecutionMode(self) -> bool:
        "Taken for SynapseML's sake, and has no effect: the partitions' learners do not wait for each other. Default: True."
        return self.getOrDefault(self.useBarrierExecutionMode)

    def setUseBarrierExecutionMode(self: S, value: bool) -> S:
        "Taken for SynapseML's sake, and has no effect: the partitions' learners do not wait for each other. Default: True."
        return self.setParams(useBarrierExecutionMode=value)

    def getInputCol(self) -> str:
        "The column of examples, as VW text or JSON. Default: \"input\"."
        return self.getOrDefault(self.inputCol)

    def setInputCol(self: S, value: str) -> S:
        "The column of examples, as VW text or JSON. Default: \"input\"."
        return self.setParams(inputCol=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)


class VowpalWabbitInteractionsParams(Stage):
    _name = "VowpalWabbitInteractions"
    _defaults = {"numBits": 30, "sumCollisions": True}

    inputCols: Param[list[str]] = Param(Params._dummy(), "inputCols", "The columns to read.", TypeConverters.toListString)
    outputCol: Param[str] = Param(Params._dummy(), "outputCol", "The column to add.", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits kept of each hash. A learner with fewer drops the rest. Default: 30.", TypeConverters.toInt)
    sumCollisions: Param[bool] = Param(Params._dummy(), "sumCollisions", "Whether features with the same index add up. Otherwise the first is kept. Default: True.", TypeConverters.toBoolean)

    def __init__(
        self,
        *,
        inputCols: list[str] | None = None,
        outputCol: str | None = None,
        numBits: int | None = None,
        sumCollisions: bool | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getInputCols(self) -> list[str]:
        "The columns to read."
        return self.getOrDefault(self.inputCols)

    def setInputCols(self: S, value: list[str]) -> S:
        "The columns to read."
        return self.setParams(inputCols=value)

    def getOutputCol(self) -> str:
        "The column to add."
        return self.getOrDefault(self.outputCol)

    def setOutputCol(self: S, value: str) -> S:
        "The column to add."
        return self.setParams(outputCol=value)

    def getNumBits(self) -> int:
        "Bits kept of each hash. A learner with fewer drops the rest. Default: 30."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits kept of each hash. A learner with fewer drops the rest. Default: 30."
        return self.setParams(numBits=value)

    def getSumCollisions(self) -> bool:
        "Whether features with the same index add up. Otherwise the first is kept. Default: True."
        return self.getOrDefault(self.sumCollisions)

    def setSumCollisions(self: S, value: bool) -> S:
        "Whether features with the same index add up. Otherwise the first is kept. Default: True."
        return self.setParams(sumCollisions=value)


class VowpalWabbitRegressionModelParams(Stage):
    _name = "VowpalWabbitRegressionModel"
    _defaults = {"testArgs": "", "predictionCol": "prediction", "rawPredictionCol": "rawPrediction"}

    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)
    rawPredictionCol: Param[str] = Param(Params._dummy(), "rawPredictionCol", "A second column for the prediction, as SynapseML adds.", TypeConverters.toString)

    def __init__(
        self,
        *,
        testArgs: str | None = None,
        predictionCol: str | None = None,
        rawPredictionCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)

    def getRawPredictionCol(self) -> str:
        "A second column for the prediction, as SynapseML adds."
        return self.getOrDefault(self.rawPredictionCol)

    def setRawPredictionCol(self: S, value: str) -> S:
        "A second column for the prediction, as SynapseML adds."
        return self.setParams(rawPredictionCol=value)


class VowpalWabbitRegressorParams(Stage):
    _name = "VowpalWabbitRegressor"
    _defaults = {"args": "", "passThroughArgs": "", "numBits": 18, "hashSeed": 0, "numPasses": 1, "numSyncsPerPass": 0, "useBarrierExecutionMode": True, "featuresCol": "features", "additionalFeatures": [], "labelCol": "label", "testArgs": "", "predictionCol": "prediction", "rawPredictionCol": "rawPrediction"}

    args: Param[str] = Param(Params._dummy(), "args", "VW's flags. They override the other parameters. Default: \"\".", TypeConverters.toString)
    passThroughArgs: Param[str] = Param(Params._dummy(), "passThroughArgs", "SynapseML's name for `args`. If both are set, both count. Default: \"\".", TypeConverters.toString)
    numBits: Param[int] = Param(Params._dummy(), "numBits", "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value.", TypeConverters.toInt)
    hashSeed: Param[int] = Param(Params._dummy(), "hashSeed", "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value.", TypeConverters.toInt)
    learningRate: Param[float] = Param(Params._dummy(), "learningRate", "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    powerT: Param[float] = Param(Params._dummy(), "powerT", "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l1: Param[float] = Param(Params._dummy(), "l1", "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    l2: Param[float] = Param(Params._dummy(), "l2", "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value.", TypeConverters.toFloat)
    interactions: Param[list[Any]] = Param(Params._dummy(), "interactions", "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"].", TypeConverters.toList)
    ignoreNamespaces: Param[str] = Param(Params._dummy(), "ignoreNamespaces", "The first letters of columns to leave out.", TypeConverters.toString)
    initialModel: Param[Any] = Param(Params._dummy(), "initialModel", "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave.", TypeConverters.identity)
    numPasses: Param[int] = Param(Params._dummy(), "numPasses", "The number of passes over the data (`--passes`). Default: 1.", TypeConverters.toInt)
    numSyncsPerPass: Param[int] = Param(Params._dummy(), "numSyncsPerPass", "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0.", TypeConverters.toInt)
    useBarrierExecutionMode: Param[bool] = Param(Params._dummy(), "useBarrierExecutionMode", "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True.", TypeConverters.toBoolean)
    splitCol: Param[str] = Param(Params._dummy(), "splitCol", "A column whose values are learnt one after another. The learners average their weights after each.", TypeConverters.toString)
    splitColValues: Param[list[Any]] = Param(Params._dummy(), "splitColValues", "The values of `splitCol` to learn, in order. Without it, all of them in rising order.", TypeConverters.toList)
    predictionIdCol: Param[str] = Param(Params._dummy(), "predictionIdCol", "A column of ids. With it, the model keeps what it predicted for each row just before learning from it.", TypeConverters.toString)
    featuresCol: Param[str] = Param(Params._dummy(), "featuresCol", "The column of feature vectors. Default: \"features\".", TypeConverters.toString)
    additionalFeatures: Param[list[str]] = Param(Params._dummy(), "additionalFeatures", "More columns of vectors, each a namespace of its own. Default: [].", TypeConverters.toListString)
    labelCol: Param[str] = Param(Params._dummy(), "labelCol", "The column of labels. Default: \"label\".", TypeConverters.toString)
    weightCol: Param[str] = Param(Params._dummy(), "weightCol", "A column of row weights, each 0 or more. Without it, every row weighs 1.", TypeConverters.toString)
    slotsByRow: Param[bool] = Param(Params._dummy(), "slotsByRow", "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so.", TypeConverters.toBoolean)
    testArgs: Param[str] = Param(Params._dummy(), "testArgs", "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\".", TypeConverters.toString)
    predictionCol: Param[str] = Param(Params._dummy(), "predictionCol", "The column of predictions. Default: \"prediction\".", TypeConverters.toString)
    rawPredictionCol: Param[str] = Param(Params._dummy(), "rawPredictionCol", "A second column for the prediction, as SynapseML adds.", TypeConverters.toString)

    def __init__(
        self,
        *,
        args: str | None = None,
        passThroughArgs: str | None = None,
        numBits: int | None = None,
        hashSeed: int | None = None,
        learningRate: float | None = None,
        powerT: float | None = None,
        l1: float | None = None,
        l2: float | None = None,
        interactions: list[Any] | None = None,
        ignoreNamespaces: str | None = None,
        initialModel: Any | None = None,
        numPasses: int | None = None,
        numSyncsPerPass: int | None = None,
        useBarrierExecutionMode: bool | None = None,
        splitCol: str | None = None,
        splitColValues: list[Any] | None = None,
        predictionIdCol: str | None = None,
        featuresCol: str | None = None,
        additionalFeatures: list[str] | None = None,
        labelCol: str | None = None,
        weightCol: str | None = None,
        slotsByRow: bool | None = None,
        testArgs: str | None = None,
        predictionCol: str | None = None,
        rawPredictionCol: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if name not in ("self", "__class__")}
        super().__init__()
        self.setParams(**given)

    def getArgs(self) -> str:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.getOrDefault(self.args)

    def setArgs(self: S, value: str) -> S:
        "VW's flags. They override the other parameters. Default: \"\"."
        return self.setParams(args=value)

    def getPassThroughArgs(self) -> str:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.getOrDefault(self.passThroughArgs)

    def setPassThroughArgs(self: S, value: str) -> S:
        "SynapseML's name for `args`. If both are set, both count. Default: \"\"."
        return self.setParams(passThroughArgs=value)

    def getNumBits(self) -> int:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.getOrDefault(self.numBits)

    def setNumBits(self: S, value: int) -> S:
        "Bits in a weight's index. Sets `--bit_precision`, which is 18 unless `initialModel` stores another value."
        return self.setParams(numBits=value)

    def getHashSeed(self) -> int:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.hashSeed)

    def setHashSeed(self: S, value: int) -> S:
        "Seed of the hash function. Sets `--hash_seed`, which is 0 unless `initialModel` stores another value."
        return self.setParams(hashSeed=value)

    def getLearningRate(self) -> float:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.learningRate)

    def setLearningRate(self: S, value: float) -> S:
        "Learning rate; 10 if an update rule is named that is not both adaptive and normalized. Sets `--learning_rate`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(learningRate=value)

    def getPowerT(self) -> float:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.getOrDefault(self.powerT)

    def setPowerT(self: S, value: float) -> S:
        "Exponent of the decay of the learning rate. Sets `--power_t`, which is 0.5 unless `initialModel` stores another value."
        return self.setParams(powerT=value)

    def getL1(self) -> float:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l1)

    def setL1(self: S, value: float) -> S:
        "L1 regularization. Sets `--l1`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l1=value)

    def getL2(self) -> float:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.getOrDefault(self.l2)

    def setL2(self: S, value: float) -> S:
        "L2 regularization. Sets `--l2`, which is 0 unless `initialModel` stores another value."
        return self.setParams(l2=value)

    def getInteractions(self) -> list[Any]:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.getOrDefault(self.interactions)

    def setInteractions(self: S, value: list[Any]) -> S:
        "Columns to cross, by their first letters as in \"ua\", or by their names as in [\"user\", \"ad\"]."
        return self.setParams(interactions=value)

    def getIgnoreNamespaces(self) -> str:
        "The first letters of columns to leave out."
        return self.getOrDefault(self.ignoreNamespaces)

    def setIgnoreNamespaces(self: S, value: str) -> S:
        "The first letters of columns to leave out."
        return self.setParams(ignoreNamespaces=value)

    def getInitialModel(self) -> Any:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.getOrDefault(self.initialModel)

    def setInitialModel(self: S, value: Any) -> S:
        "A model to continue from: native VW's, or what `getModel` or a learner's `save` gave."
        return self.setParams(initialModel=value)

    def getNumPasses(self) -> int:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.getOrDefault(self.numPasses)

    def setNumPasses(self: S, value: int) -> S:
        "The number of passes over the data (`--passes`). Default: 1."
        return self.setParams(numPasses=value)

    def getNumSyncsPerPass(self) -> int:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.getOrDefault(self.numSyncsPerPass)

    def setNumSyncsPerPass(self: S, value: int) -> S:
        "How often the partitions' learners average their weights within each pass, besides at its end. Default: 0."
        return self.setParams(numSyncsPerPass=value)

    def getUseBarrierExecutionMode(self) -> bool:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.getOrDefault(self.useBarrierExecutionMode)

    def setUseBarrierExecutionMode(self: S, value: bool) -> S:
        "Whether training on Spark is a barrier stage, which dynamic allocation forbids. The model is the same. Default: True."
        return self.setParams(useBarrierExecutionMode=value)

    def getSplitCol(self) -> str:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.getOrDefault(self.splitCol)

    def setSplitCol(self: S, value: str) -> S:
        "A column whose values are learnt one after another. The learners average their weights after each."
        return self.setParams(splitCol=value)

    def getSplitColValues(self) -> list[Any]:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.getOrDefault(self.splitColValues)

    def setSplitColValues(self: S, value: list[Any]) -> S:
        "The values of `splitCol` to learn, in order. Without it, all of them in rising order."
        return self.setParams(splitColValues=value)

    def getPredictionIdCol(self) -> str:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.getOrDefault(self.predictionIdCol)

    def setPredictionIdCol(self: S, value: str) -> S:
        "A column of ids. With it, the model keeps what it predicted for each row just before learning from it."
        return self.setParams(predictionIdCol=value)

    def getFeaturesCol(self) -> str:
        "The column of feature vectors. Default: \"features\"."
        return self.getOrDefault(self.featuresCol)

    def setFeaturesCol(self: S, value: str) -> S:
        "The column of feature vectors. Default: \"features\"."
        return self.setParams(featuresCol=value)

    def getAdditionalFeatures(self) -> list[str]:
        "More columns of vectors, each a namespace of its own. Default: []."
        return self.getOrDefault(self.additionalFeatures)

    def setAdditionalFeatures(self: S, value: list[str]) -> S:
        "More columns of vectors, each a namespace of its own. Default: []."
        return self.setParams(additionalFeatures=value)

    def getLabelCol(self) -> str:
        "The column of labels. Default: \"label\"."
        return self.getOrDefault(self.labelCol)

    def setLabelCol(self: S, value: str) -> S:
        "The column of labels. Default: \"label\"."
        return self.setParams(labelCol=value)

    def getWeightCol(self) -> str:
        "A column of row weights, each 0 or more. Without it, every row weighs 1."
        return self.getOrDefault(self.weightCol)

    def setWeightCol(self: S, value: str) -> S:
        "A column of row weights, each 0 or more. Without it, every row weighs 1."
        return self.setParams(weightCol=value)

    def getSlotsByRow(self) -> bool:
        "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so."
        return self.getOrDefault(self.slotsByRow)

    def setSlotsByRow(self: S, value: bool) -> S:
        "Whether each row's own form, dense or sparse, decides its weights, as in SynapseML. Without it, only where `initialModel` was trained so."
        return self.setParams(slotsByRow=value)

    def getTestArgs(self) -> str:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.getOrDefault(self.testArgs)

    def setTestArgs(self: S, value: str) -> S:
        "VW's flags for scoring alone, such as \"--epsilon 0\". Default: \"\"."
        return self.setParams(testArgs=value)

    def getPredictionCol(self) -> str:
        "The column of predictions. Default: \"prediction\"."
        return self.getOrDefault(self.predictionCol)

    def setPredictionCol(self: S, value: str) -> S:
        "The column of predictions. Default: \"prediction\"."
        return self.setParams(predictionCol=value)

    def getRawPredictionCol(self) -> str:
        "A second column for the prediction, as SynapseML adds."
        return self.getOrDefault(self.rawPredictionCol)

    def setRawPredictionCol(self: S, value: str) -> S:
        "A second column for the prediction, as SynapseML adds."
        return self.setParams(rawPredictionCol=value)
