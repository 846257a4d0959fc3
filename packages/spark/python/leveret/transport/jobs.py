"""Submits Spark's jobs on behalf of Leveret's driver, which runs in Node and calls these methods by name."""

from __future__ import annotations

import re
import threading
import time
from typing import Any
from weakref import WeakKeyDictionary

from pyspark import RDD, SparkContext, StorageLevel, cloudpickle
from pyspark.serializers import NoOpSerializer
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from . import executor
from .executor import Block

cloudpickle.register_pickle_by_value(executor)

EXECUTOR_WAIT_SECONDS = 300
EXECUTOR_SETTLE_SECONDS = 5
# Two jobs outside barrier stages could each take some of the slots, and wait for the rest for ever.
UNSCHEDULED_TRAINING = threading.Lock()

_settled_slots: WeakKeyDictionary[SparkContext, int] = WeakKeyDictionary()


def column(name: str) -> Column:
    """The column of exactly this name, even if it has a dot."""
    return F.col("`" + name.replace("`", "``") + "`")


def arrow_rdd(frame: DataFrame) -> RDD[Block]:
    """The rows as the Arrow batches that the JVM writes. Python does not decode them, and so needs no pyarrow."""
    batches: RDD[bytes] = RDD(
        frame._jdf.toArrowBatchRdd().toJavaRDD(), frame.sparkSession.sparkContext, NoOpSerializer()
    )
    return batches.mapPartitions(executor.arrow_blocks)


def has_large_types(frame: DataFrame, in_rdd: bool) -> bool:
    """Whether Arrow's strings have 64-bit offsets. Spark 3 heeds the setting only in `mapInArrow`."""
    spark = frame.sparkSession
    is_set = str(spark.conf.get("spark.sql.execution.arrow.useLargeVarTypes", "false")).lower() == "true"
    return is_set and not (in_rdd and spark.version.startswith("3."))


def regroup(blocks: RDD[Block], count: int) -> RDD[Block]:
    """Joins neighbouring partitions in order. Spark's own `coalesce` groups by location, and cannot feed a barrier."""
    before = blocks.getNumPartitions()
    keyed: Any = blocks.mapPartitionsWithIndex(
        lambda index, own: (((index, at), block) for at, block in enumerate(own))
    )
    joined: RDD[Block] = keyed.repartitionAndSortWithinPartitions(count, lambda key: key[0] * count // before).values()
    return joined


def driver_host(context: SparkContext) -> dict[str, Any]:
    conf = context.getConf()
    host = conf.get("spark.driver.host")
    return {"host": host, "bindAddress": conf.get("spark.driver.bindAddress") or host}


class Jobs:
    context: SparkContext
    #: What the next job reads.
    blocks: RDD[Block]
    #: What the tasks of the last training wrote, if `keeps_output`.
    output: RDD[bytes]

    def __init__(self, keeps_output: bool = False) -> None:
        self.keeps_output = keeps_output
        self.cancelled = threading.Event()

    def answer(self, call: str, arguments: dict[str, Any]) -> dict[str, Any]:
        try:
            return {"value": getattr(self, call)(**arguments)}
        except Exception as error:
            return {"error": cause_of(error), "isTransient": is_transient(error)}

    def slots(self, wanted: int | None) -> int:
        """How many tasks can run at once, after executors have stopped arriving or there are enough."""
        inner = self.context._jsc.sc()
        start = changed = time.monotonic()
        count = 0
        while time.monotonic() - start < EXECUTOR_WAIT_SECONDS:
            now = inner.maxNumConcurrentTasks(inner.resourceProfileManager().resourceProfileFromId(0))
            if now != count:
                count, changed = now, time.monotonic()
            if count and wanted and count >= wanted:
                return count
            has_settled = (
                count == _settled_slots.get(self.context) or time.monotonic() - changed > EXECUTOR_SETTLE_SECONDS
            )
            if count and (inner.isLocal() or has_settled):
                _settled_slots[self.context] = count
                return count
            # An idle application may have no executor until a job asks for one.
            if not count and self._allocates_dynamically():
                self.context.parallelize([0], 1).count()
            if self.cancelled.wait(0.1):
                raise RuntimeError("the job was cancelled")
        raise RuntimeError(f"the cluster gave no executor in {EXECUTOR_WAIT_SECONDS} seconds")

    def train(self, partitions: int, barrier: bool, node: str, address: dict[str, Any]) -> None:
        count = min(partitions, self.blocks.getNumPartitions())
        blocks = self.blocks if count == self.blocks.getNumPartitions() else regroup(self.blocks, count)
        if count == 0:
            blocks, count = self.context.parallelize([], 1), 1
        task = tasks(node, address, count)
        if count == 1:
            self._finish(blocks.mapPartitions(task))
        elif not barrier:
            with UNSCHEDULED_TRAINING:
                self._finish(blocks.mapPartitions(task))
        elif self._allocates_dynamically():
            raise ValueError(
                "Spark runs no barrier stage under dynamic allocation; set spark.dynamicAllocation.enabled=false, "
                "or train with one partition, or set the estimator's useBarrierExecutionMode to false"
            )
        else:
            try:
                self._finish(blocks.barrier().mapPartitions(task))
            except Exception as error:
                # A union or a coalesce cannot be part of a barrier stage, and a shuffle puts it in an earlier one.
                if "BarrierJobUnsupportedRDDChainException" not in str(error):
                    raise
                self._finish(regroup(blocks, count).barrier().mapPartitions(task))

    def survey(self, node: str, address: dict[str, Any]) -> None:
        self.blocks.mapPartitions(tasks(node, address, self.blocks.getNumPartitions())).count()

    def score(self, output: str, node: str, address: dict[str, Any]) -> None:
        task = tasks(node, address, self.blocks.getNumPartitions(), writes_lines=True)
        self.blocks.mapPartitions(task).saveAsTextFile(output)

    def _finish(self, output: RDD[bytes]) -> None:
        if not self.keeps_output:
            output.collect()
            return
        # The tasks cannot run again without the driver, so two executors keep each partition.
        self.output = output.persist(StorageLevel.DISK_ONLY_2)
        self.output._jrdd.count()

    def _allocates_dynamically(self) -> bool:
        is_set = str(self.context.getConf().get("spark.dynamicAllocation.enabled")).lower() == "true"
        return is_set and not self.context._jsc.sc().isLocal()


def tasks(node: str, address: dict[str, Any], count: int, writes_lines: bool = False) -> Any:
    context = {**address, "numPartitions": count}
    return lambda blocks: executor.run_task(blocks, node, context, writes_lines)


OWN_ERROR = re.compile(r"^RuntimeError: leveret:? (.*)", re.MULTILINE)
# Spark's classes of error, such as [MALFORMED_RECORD_IN_PARSING], and faults that have none.
DATA_FAULT = re.compile(r"\[(?!INTERNAL|BARRIER|SPARK_JOB|PYTHON_)[A-Z]+_[A-Z_.]+\]|Parquet\w*Exception|FileNotFound")
TRANSIENT_CAUSE = re.compile(r"ExecutorLostFailure|FetchFailed|Socket\w*Exception|exited unexpectedly")


def is_transient(error: Exception) -> bool:
    """Whether a job failed for a reason that another attempt may not meet."""
    text = str(error)
    if ours := OWN_ERROR.search(text):
        return ours[1].startswith("lost a task")
    if not hasattr(error, "java_exception"):
        return False
    return bool(TRANSIENT_CAUSE.search(text)) or not (DATA_FAULT.search(text) or "Traceback (most" in text)


def cause_of(error: Exception) -> str:
    """The cause, extracted from a Java or Python stack trace."""
    text = str(error)
    if ours := OWN_ERROR.search(text):
        return ours[1]
    if raised := re.findall(r"^  File .*\n(?:    .*\n)*(\w[\w.]*(?::.*)?)$", text, re.MULTILINE):
        return f"a task failed with {raised[-1]}"[:1000]
    messages: list[str] = []
    java = getattr(error, "java_exception", None)
    while java is not None and len(messages) < 10:
        messages.append(str(java.getMessage() or java.getClass().getName()))
        java = java.getCause()
    lines = [line for message in messages or [text] for line in message.splitlines()]
    told = [line for line in lines if line and not line.startswith(("\t", " ", "Job aborted.", "Driver stacktrace"))]
    distinct = [line for at, line in enumerate(told) if not any(line in earlier for earlier in told[:at])]
    return " ".join(distinct[:4])[:1500]
