"""The stages that need no fitting."""

from __future__ import annotations

from typing import Any, NamedTuple

from pyspark.ml import Transformer
from pyspark.ml.linalg import DenseMatrix, MatrixUDT
from pyspark.sql import DataFrame
from pyspark.sql import functions as F
from pyspark.sql.types import StructField, StructType

from ..transport.jobs import column, has_large_types
from . import _params, _tasks
from ._driver import FrameJobs, call, executor_node, fields_of
from ._stage import Stage


class Lineage(NamedTuple):
    """A DataFrame as the output of Leveret's stages on an earlier one."""

    source: DataFrame
    stages: list[dict[str, Any]]


def lineage_of(frame: DataFrame, next_stage: Stage) -> Lineage:
    """
    Stages that follow each other run in one Node process, which spares their vectors a trip through the JVM. A cached
    DataFrame is used as it is, and so is the input of a stage that reads ids, since it takes longs for text.
    """
    lineage: Lineage | None = vars(frame).get("_leveret_lineage")
    return lineage if lineage and not frame.is_cached and not reads_ids(next_stage) else Lineage(frame, [])


def reads_ids(stage: Stage) -> bool:
    given = stage._given()
    return bool(given.get("categoricalCols") or given.get("predictionIdCol"))


class BatchTransformer(Stage, Transformer):
    """Adds columns, lazily. Each task passes its Arrow batches through Node, with only the columns that are read."""

    _is_row_wise = True

    def _transform(self, dataset: DataFrame) -> DataFrame:
        node = executor_node(dataset.sparkSession)
        source, before = lineage_of(dataset, self)
        stages = [*before, self._spec()]
        plan = call("plan", {"stages": stages, "fields": fields_of(source)})
        added = StructType.fromJson(plan["schema"])
        request = {
            "role": "transform",
            "stages": stages,
            "inputs": plan["inputs"],
            "outputs": plan["outputs"],
            "hasLargeTypes": has_large_types(source, in_rdd=False),
        }
        place_of = {name: place for place, name in enumerate(source.columns)}
        places = [place_of[field["name"]] for field in plan["inputs"]]
        # mapInArrow takes no name that has a dot or comes twice.
        fields = [*source.schema, *added]
        numbered = [StructField(f"c{at}", own.dataType, own.nullable, own.metadata) for at, own in enumerate(fields)]
        output = source.toDF(*(field.name for field in numbered[: len(source.columns)])).mapInArrow(
            lambda batches: _tasks.transform_batches(batches, node, request, places, added), StructType(numbered)
        )
        result = output.toDF(*(field.name for field in fields))
        if self._is_row_wise and not reads_ids(self):
            vars(result)["_leveret_lineage"] = Lineage(source, stages)
        return result


class Aggregator(Stage, Transformer):
    """Turns all the rows into a few, at once. One executor gets the columns that are read."""

    def _aggregate(self, dataset: DataFrame) -> tuple[list[dict[str, Any]], StructType]:
        answer = call("aggregate", {"stages": [self._spec()], "fields": fields_of(dataset)}, FrameJobs(dataset))
        return answer["rows"], StructType.fromJson(answer["schema"])


def frame_of(like: Any, rows: list[dict[str, Any]], schema: StructType) -> DataFrame:
    """A DataFrame in the session `like`, of rows that came as JSON, where a whole double looks like an integer."""

    def typed(value: Any, type: Any) -> Any:
        if value is None:
            return None
        if isinstance(type, StructType):
            return tuple(typed(value[field.name], field.dataType) for field in type)
        if hasattr(type, "elementType"):
            return [typed(item, type.elementType) for item in value]
        return float(value) if type.typeName() == "double" else value

    frame: DataFrame = like.createDataFrame(
        like.sparkContext.parallelize([typed(row, schema) for row in rows], 1), schema
    )
    return frame


class VowpalWabbitFeaturizer(_params.VowpalWabbitFeaturizerParams, BatchTransformer):
    """Hashes columns of any type into one sparse vector."""


class VowpalWabbitInteractions(_params.VowpalWabbitInteractionsParams, BatchTransformer):
    """Crosses vectors: a feature for each way to take one from every input, valued at their product."""


class VowpalWabbitDSJsonTransformer(_params.VowpalWabbitDSJsonTransformerParams, BatchTransformer):
    """Takes out of each logged event what is needed to evaluate a policy on it."""


class VowpalWabbitGenericProgressive(_params.VowpalWabbitGenericProgressiveParams, BatchTransformer):
    """Predicts each row and then learns from it, with a new learner for each partition."""

    _is_row_wise = False


class VectorZipper(_params.VectorZipperParams, Transformer):
    """Gathers columns of one type into an array, such as a bandit's actions."""

    def _transform(self, dataset: DataFrame) -> DataFrame:
        # Node only checks the columns. Spark keeps their type, whatever it is.
        call("plan", {"stages": [self._spec()], "fields": fields_of(dataset)})
        return dataset.withColumn(self.getOutputCol(), F.array(*map(column, self.getInputCols())))


class ComputeModelStatistics(_params.ComputeModelStatisticsParams, Aggregator):
    """Turns scored rows into one row of metrics."""

    def _transform(self, dataset: DataFrame) -> DataFrame:
        (row,), schema = self._aggregate(dataset)
        if counts := row.get("confusion_matrix"):
            row["confusion_matrix"] = DenseMatrix(len(counts), len(counts), [n for line in counts for n in line], True)
            matrix = StructField("confusion_matrix", MatrixUDT())
            schema = StructType([matrix if field.name == matrix.name else field for field in schema])
        return frame_of(dataset.sparkSession, [row], schema)


class VowpalWabbitCSETransformer(_params.VowpalWabbitCSETransformerParams, Aggregator):
    """Counterfactual estimates of what a policy would have earned, in a row for each stratum."""

    def _transform(self, dataset: DataFrame) -> DataFrame:
        estimates = frame_of(dataset.sparkSession, *self._aggregate(dataset))
        strata = self.getMetricsStratificationCols()
        return estimates.withColumns({name: column(name).cast(dataset.schema[name].dataType) for name in strata})
