"""
Aggregate functions that estimate a policy's mean reward from logged events. Spark adds up the events' terms, in
parallel, and Node turns each group's sums into an estimate. Each is null where the events cannot tell it.
"""

from typing import Any, Callable, Union

import pandas
from pyspark.sql import Column, SparkSession
from pyspark.sql import functions as F

from . import _tasks
from ._driver import executor_node

#: A column, its name, or a number for all rows.
Input = Union[Column, str, float]

pandas_udf: Any = F.pandas_udf

INTERVAL = "struct<lower: double, upper: double>"


def _columns(*inputs: Input) -> list[Column]:
    return [(F.col(own) if isinstance(own, str) else F.lit(own)).cast("double") for own in inputs]


def _estimate(name: str, event: tuple[Input, ...], bounds: dict[str, Column]) -> Column:
    probLog, reward, probPred, count = _columns(*event)
    is_good = (probLog > 0) & (probLog <= 1) & probPred.between(0, 1) & (count >= 0) & ~F.isnan(reward * count)
    checked = F.when(is_good & reward.isNotNull(), probLog).otherwise(F.raise_error(_tasks.BAD_EVENT))
    sums = {key: F.sum(term) for key, term in _tasks.event_terms(checked, reward, probPred, count).items()}
    group = F.to_json(F.struct(*(own.alias(key) for key, own in {**sums, **bounds}.items())))
    node = executor_node(SparkSession.builder.getOrCreate())

    def finish(groups: Any) -> Any:
        return _tasks.estimate_groups(node, name, groups)

    # Spark tells the kind of function from its annotations.
    finish.__annotations__ = {
        "groups": pandas.Series,
        "return": pandas.DataFrame if "Interval" in name else pandas.Series,
    }
    result: Column = pandas_udf(finish, INTERVAL if "Interval" in name else "double")(group)
    return result.alias(name)


def _bounds(wMin: Input, wMax: Input, *rewards: Input) -> dict[str, Column]:
    ends = zip(("wMin", "wMax", "rMin", "rMax"), (F.min, F.max, F.min, F.max), _columns(wMin, wMax, *rewards))
    return {key: extreme(own) for key, extreme, own in ends}


def ips(probLog: Input, reward: Input, probPred: Input, count: Input = 1) -> Column:
    """The mean of the rewards, each weighted by the policy's probability over the logged one."""
    return _estimate("ips", (probLog, reward, probPred, count), {})


def snips(probLog: Input, reward: Input, probPred: Input, count: Input = 1) -> Column:
    """As `ips`, but divided by the sum of the weights and not by the number of events."""
    return _estimate("snips", (probLog, reward, probPred, count), {})


def cressieRead(probLog: Input, reward: Input, probPred: Input, count: Input, wMin: Input, wMax: Input) -> Column:
    """The empirical-likelihood estimate, for importance weights that can lie from `wMin` to `wMax`."""
    return _estimate("cressieRead", (probLog, reward, probPred, count), _bounds(wMin, wMax))


def cressieReadInterval(
    probLog: Input,
    reward: Input,
    probPred: Input,
    count: Input,
    wMin: Input,
    wMax: Input,
    rewardMin: Input,
    rewardMax: Input,
) -> Column:
    """The 95% interval, as `lower` and `upper`, for rewards that can lie from `rewardMin` to `rewardMax`."""
    return _estimate(
        "cressieReadInterval", (probLog, reward, probPred, count), _bounds(wMin, wMax, rewardMin, rewardMax)
    )


def cressieReadIntervalEmpirical(
    probLog: Input,
    reward: Input,
    probPred: Input,
    count: Input,
    wMin: Input,
    wMax: Input,
    rewardMin: Input,
    rewardMax: Input,
) -> Column:
    """As `cressieReadInterval`, but rewards beyond the given bounds widen them."""
    own, least, most = _columns(reward, rewardMin, rewardMax)
    bounds = _bounds(wMin, wMax, F.least(own, least), F.greatest(own, most))
    return _estimate("cressieReadInterval", (probLog, reward, probPred, count), bounds).alias(
        "cressieReadIntervalEmpirical"
    )


def register_policyeval_udafs() -> None:
    """
    Makes the five functions callable in SQL, where an interval is a map with the keys `lower` and `upper`. Spark gives
    such a function a whole group in one task, so prefer the Python functions for large data or many groups.
    """
    spark = SparkSession.builder.getOrCreate()
    node = executor_node(spark)

    def aggregate(name: str) -> Callable[..., Any]:
        def estimate(*columns: pandas.Series) -> float:
            return _tasks.estimate_events(node, name, columns)  # type: ignore[no-any-return]

        return estimate

    for name in ("ips", "snips", "cressieRead", "cressieReadInterval", "cressieReadIntervalEmpirical"):
        type = "map<string, double>" if "Interval" in name else "double"
        spark.udf.register(name, pandas_udf(aggregate(name), type))
