"""Calls into Leveret's bundle on the driver, and runs the Spark jobs that it asks for."""

from __future__ import annotations

import contextlib
import shutil
import warnings
from pathlib import Path
from typing import Any
from weakref import WeakSet

from pyspark import SparkContext, cloudpickle
from pyspark.sql import DataFrame, SparkSession

from ..transport import executor
from ..transport.jobs import Jobs, arrow_rdd, column, driver_host, has_large_types
from . import _tasks

cloudpickle.register_pickle_by_value(_tasks)

BUNDLE = str(Path(__file__).with_name(executor.BUNDLE))

_contexts_with_bundle: WeakSet[SparkContext] = WeakSet()


class LeveretError(RuntimeError):
    """A parameter or the data cannot be used, or a job has failed on every attempt."""


class LeveretWarning(UserWarning):
    """The job can go on, but its result may not be what was meant."""


def executor_node(spark: SparkSession) -> str:
    """The executors' command for Node. From here on they also have the bundle."""
    if not hasattr(spark, "_jsc"):
        raise LeveretError(
            "Spark Connect cannot run Leveret's tasks; use a session with a master, and unset SPARK_REMOTE"
        )
    if spark.sparkContext not in _contexts_with_bundle:
        spark.sparkContext.addFile(BUNDLE)
        _contexts_with_bundle.add(spark.sparkContext)
    return spark.conf.get("spark.leveret.node", "node") or "node"


def _driver_node() -> str:
    spark = SparkSession.getActiveSession() or SparkSession._instantiatedSession
    named = spark.conf.get("spark.leveret.node", None) if spark else None
    return named if named and shutil.which(named) else "node"


class FrameJobs(Jobs):
    """Jobs on a user's DataFrame."""

    def __init__(self, frame: DataFrame, keeps_output: bool = False) -> None:
        super().__init__(keeps_output)
        spark = frame.sparkSession
        node = executor_node(spark)
        self.frame, self.context = frame, spark.sparkContext
        timeout = float(spark.conf.get("spark.leveret.timeoutSeconds", "600") or 0)
        self.cluster = {**driver_host(self.context), "node": node, "timeoutMs": 1000 * timeout}

    def send_frame(self, columns: list[str], as_one: bool) -> dict[str, Any]:
        chosen = self.frame.select(*map(column, columns))
        self.blocks = arrow_rdd(chosen.repartition(1) if as_one else chosen)
        return {"hasLargeTypes": has_large_types(chosen, in_rdd=True), "partitions": self.blocks.getNumPartitions()}


def call(name: str, arguments: dict[str, Any], jobs: FrameJobs | None = None) -> Any:
    """One of the calls in driver-calls.ts. If this is interrupted, Node ends, and the job's tasks with it."""
    node = _driver_node()
    if not shutil.which(node):
        raise LeveretError(executor.missing_node(node, "the driver"))
    request = {"role": "driver", "call": name, "arguments": arguments, "cluster": jobs and jobs.cluster}
    with contextlib.closing(executor.Node(node, BUNDLE, request)) as child:
        while message := child.receive_message():
            if "value" in message:
                return message["value"]
            if "error" in message:
                raise LeveretError(message["error"])
            if "warning" in message:
                warnings.warn(message["warning"], LeveretWarning, stacklevel=4)
            elif jobs:
                child.send_line(jobs.answer(message["call"], message["arguments"]))
        raise LeveretError(f"Node on the driver {child.failure()}")


def fields_of(frame: DataFrame) -> list[dict[str, Any]]:
    """Names and types. Metadata can hold a name for each of a vector's million slots, and is left out."""
    return [{"name": field.name, "type": field.dataType.jsonValue()} for field in frame.schema]
