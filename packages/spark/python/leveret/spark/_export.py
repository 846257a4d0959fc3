"""Takes a model out of Spark."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pyspark.ml import PipelineModel, Transformer, feature
from pyspark.ml.tuning import CrossValidatorModel, TrainValidationSplitModel

from ._driver import LeveretError, call
from ._files import write_bytes
from ._stage import Stage

#: Spark's stages that Leveret has too, each with the attributes that hold what it has learnt.
SPARK_STAGES: dict[type, list[str]] = {
    feature.RegexTokenizer: [],
    feature.VectorAssembler: [],
    feature.CountVectorizerModel: ["vocabulary"],
    feature.StringIndexerModel: ["labelsArray"],
}


def _specs(stage: Transformer) -> Iterator[dict[str, Any]]:
    if isinstance(stage, PipelineModel):
        for inner in stage.stages:
            yield from _specs(inner)
    elif isinstance(stage, (CrossValidatorModel, TrainValidationSplitModel)):
        yield from _specs(stage.bestModel)
    elif isinstance(stage, Stage):
        yield stage._spec()
    elif type(stage) in SPARK_STAGES:
        params = {param.name: value for param, value in stage.extractParamMap().items()}
        # Spark gives outputCol a default even where outputCols is set.
        if "outputCols" in params:
            params.pop("outputCol", None)
        state = {name: getattr(stage, name) for name in SPARK_STAGES[type(stage)]}
        yield {"name": type(stage).__name__, "params": params, "isSparks": True, "state": state}
    else:
        known = ", ".join(kind.__name__ for kind in SPARK_STAGES)
        raise LeveretError(f"{type(stage).__name__} runs only on Spark; export takes Leveret's stages, and {known}")


def export_model(model: Transformer, path: str | None = None) -> bytes:
    """
    A fitted stage or pipeline as bytes that `loadStage(bytes, PipelineModel)` opens in Node or a browser. With a
    `path`, they are also written there. Raises `LeveretError` if a stage has no counterpart in Leveret.
    """
    data = bytes(call("pipeline", {"stages": list(_specs(model))}))
    if path is not None:
        write_bytes(path, data)
    return data
