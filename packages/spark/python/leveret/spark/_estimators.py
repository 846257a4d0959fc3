"""The learners and their models."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Generic, TypeVar

from pyspark.ml import Estimator, Model
from pyspark.ml.param import Param
from pyspark.ml.param.shared import HasParallelism
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.types import StructType

from ..transport.jobs import column
from . import _params, _tasks
from ._driver import FrameJobs, LeveretError, call, fields_of
from ._files import write_bytes
from ._stage import S, Stage
from ._transformers import BatchTransformer, frame_of, lineage_of


class VowpalWabbitModel(BatchTransformer, Model):
    _one_step_ahead: DataFrame | None = None

    def _ask(self, name: str) -> Any:
        return call(name, {"model": self._spec()["model"]})

    def _spec(self) -> dict[str, Any]:
        if not self._model:
            raise LeveretError(f"{self._name} is made by fitting its estimator, or by load")
        return super()._spec()

    def getNativeModel(self) -> bytes:
        """The model in VW's binary format, which native VW opens with -i."""
        return bytes(self._ask("nativeModel"))

    getModel = getNativeModel

    def saveNativeModel(self, filename: str) -> None:
        """Writes the model in VW's binary format, as one file at any path that Spark can reach."""
        write_bytes(filename, self.getNativeModel())

    def getReadableModel(self) -> str:
        """The model as text, as --readable_model writes it."""
        return str(self._ask("readableModel"))

    def getPerformanceStatistics(self) -> DataFrame:
        """The settings, totals and times of training, in a row for each learner that took part."""
        answer = self._ask("statistics")
        return frame_of(SparkSession.builder.getOrCreate(), answer["rows"], StructType.fromJson(answer["schema"]))

    def getOneStepAheadPredictions(self) -> DataFrame:
        """Each training row's id, and what was predicted just before it was learnt from. These are not saved."""
        if self._one_step_ahead is None:
            raise LeveretError(f"{self._name}: only a model just fitted with predictionIdCol has these predictions")
        return self._one_step_ahead


M = TypeVar("M", bound=VowpalWabbitModel)


class VowpalWabbitEstimator(Stage, Estimator[M], Generic[M]):
    _model_class: type[M]

    def _fit(self, dataset: DataFrame) -> M:
        source, before = lineage_of(dataset, self)
        given = self._given()
        jobs = FrameJobs(source, keeps_output="predictionIdCol" in given)
        answer = call("fit", {"stages": [*before, self._spec()], "fields": fields_of(source)}, jobs)
        model = self._model_class()
        model._model = answer["model"]
        model.setParams(**{name: value for name, value in given.items() if model.hasParam(name)})
        if jobs.keeps_output:
            schema = StructType.fromJson(answer["predictionSchema"])
            streams = dataset.sparkSession.createDataFrame(jobs.output.map(lambda data: (data,)), "stream binary")
            name = given["predictionIdCol"]
            rows = streams.mapInArrow(lambda batches: _tasks.unpack_streams(batches, schema), schema)
            model._one_step_ahead = rows.withColumn(name, column(name).cast(dataset.schema[name].dataType))
        return model

    def parallelFit(self, dataset: DataFrame, param_maps: Sequence[dict[Param[Any], Any]]) -> list[M]:
        """A model for each map of parameters, in their order. The bandit fits `parallelism` of them at a time."""
        with ThreadPoolExecutor(self.getOrDefault("parallelism") if self.hasParam("parallelism") else 1) as pool:
            return list(pool.map(lambda params: self.fit(dataset, params), param_maps))


class VowpalWabbitClassificationModel(_params.VowpalWabbitClassificationModelParams, VowpalWabbitModel):
    """Adds `rawPrediction`, `probability`, and `prediction`, which is spelt as the labels are."""

    @property
    def classes(self) -> list[Any]:
        """In the order of the probabilities."""
        return list(self._ask("classes"))

    @property
    def numClasses(self) -> int:
        return len(self.classes)


class VowpalWabbitClassifier(
    _params.VowpalWabbitClassifierParams, VowpalWabbitEstimator[VowpalWabbitClassificationModel]
):
    """Learns to tell two or more classes apart, however their labels are spelt."""

    _model_class = VowpalWabbitClassificationModel


class VowpalWabbitRegressionModel(_params.VowpalWabbitRegressionModelParams, VowpalWabbitModel):
    """Adds `rawPrediction` and `prediction`, which are equal."""

    def _given(self) -> dict[str, Any]:
        return {**super()._given(), "rawPredictionCol": self.getRawPredictionCol()}


class VowpalWabbitRegressor(_params.VowpalWabbitRegressorParams, VowpalWabbitEstimator[VowpalWabbitRegressionModel]):
    """Learns to predict a number from columns of vectors."""

    _model_class = VowpalWabbitRegressionModel


class VowpalWabbitContextualBanditModel(_params.VowpalWabbitContextualBanditModelParams, VowpalWabbitModel):
    """Adds `prediction`: a probability for each action, in the order of the actions."""


class VowpalWabbitContextualBandit(
    _params.VowpalWabbitContextualBanditParams, VowpalWabbitEstimator[VowpalWabbitContextualBanditModel], HasParallelism
):
    """Learns from logged decisions how likely each action should be."""

    _model_class = VowpalWabbitContextualBanditModel

    def setParallelism(self: S, value: int) -> S:
        """How many models `parallelFit` fits at a time."""
        return self.setParams(parallelism=value)

    def _spec(self) -> dict[str, Any]:
        spec = super()._spec()
        spec["params"].pop("parallelism", None)
        return spec


class VowpalWabbitGenericModel(_params.VowpalWabbitGenericModelParams, VowpalWabbitModel):
    """Adds `prediction` or, for a learner that predicts a list, `predictions`."""


class VowpalWabbitGeneric(_params.VowpalWabbitGenericParams, VowpalWabbitEstimator[VowpalWabbitGenericModel]):
    """Any of VW's learners, on a column in which each cell is one example as VW reads it."""

    _model_class = VowpalWabbitGenericModel
