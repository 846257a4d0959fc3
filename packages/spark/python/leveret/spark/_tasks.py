"""What the stages run on executors. Like `transport.executor`, it is pickled with each job."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import Any

from pyspark.sql.types import StructType

from ..transport import executor

BAD_EVENT = "an event needs a probLog above 0 and at most 1, a reward, a probPred from 0 to 1, and a count of 0 or more"


def read_columns(stream: bytes, schema: StructType) -> list[Any]:
    """The columns of one of Node's Arrow streams, with Spark's own names for their inner fields."""
    import pyarrow
    from pyspark.sql.pandas.types import to_arrow_type

    batch = pyarrow.ipc.open_stream(stream).read_next_batch()
    return [own.view(to_arrow_type(field.dataType)) for own, field in zip(batch.columns, schema)]


def transform_batches(
    batches: Iterable[Any], node: str, request: dict[str, Any], places: list[int], added: StructType
) -> Iterator[Any]:
    """Sends Node the columns at `places`, and appends the columns that it answers with."""
    import pyarrow

    filled = (batch for batch in batches if batch.num_rows)
    batch = next(filled, None)
    if batch is None:
        return
    with executor.start_node(node, request) as child:
        while batch is not None:
            inputs = pyarrow.RecordBatch.from_arrays([batch.column(at) for at in places], list(map(str, places)))
            child.send(inputs.serialize())
            # The next batch is fetched while Node works on this one.
            following = next(filled, None)
            answer = child.receive()
            if answer is None:
                raise RuntimeError(f"leveret: the transform {child.failure()}")
            columns = [*batch.columns, *read_columns(answer, added)]
            yield pyarrow.RecordBatch.from_arrays(columns, [f"c{at}" for at in range(len(columns))])
            batch = following


def unpack_streams(batches: Iterable[Any], schema: StructType) -> Iterator[Any]:
    import pyarrow

    for batch in batches:
        for stream in batch.column(0):
            yield pyarrow.RecordBatch.from_arrays(read_columns(stream.as_py(), schema), schema.names)


def event_terms(probLog: Any, reward: Any, probPred: Any, count: Any) -> dict[str, Any]:
    """The terms of `WeightedSums`, from Spark's columns or pandas' series."""
    w = probPred / probLog * count
    wr = w * reward
    return {"n": count, "r": reward * count, "w": w, "wr": wr, "ww": w * w, "wwr": w * wr, "wwrr": wr * wr}


def estimates(node: str, name: str, groups: list[dict[str, Any]]) -> list[Any]:
    # JSON has no infinity, and a bound that is left out is none.
    finite = [{key: own for key, own in group.items() if abs(float(own)) < float("inf")} for group in groups]
    with executor.start_node(node, {"role": "driver", "call": "estimate", "arguments": {"groups": finite}}) as child:
        answer = child.receive_message() or {"error": child.failure()}
    if "error" in answer:
        raise RuntimeError(f"leveret: {name} {answer['error']}")
    return [own[name] for own in answer["value"]]


def estimate_groups(node: str, name: str, groups: Iterable[str]) -> Any:
    import pandas

    values = estimates(node, name, [json.loads(group) for group in groups])
    return pandas.DataFrame(values, dtype="float64") if "Interval" in name else pandas.Series(values, dtype="float64")


def estimate_events(node: str, name: str, columns: tuple[Any, ...]) -> Any:
    expected = 8 if "Interval" in name else 6 if name == "cressieRead" else 4
    if len(columns) != expected:
        raise TypeError(f"{name} takes {expected} arguments, not {len(columns)}")
    probLog, reward, probPred, count, *bounds = (own.astype("float64") for own in columns)
    if not ((probLog > 0) & (probLog <= 1) & probPred.between(0, 1) & (count >= 0) & reward.notna()).all():
        raise ValueError(BAD_EVENT)
    group = {key: term.sum() for key, term in event_terms(probLog, reward, probPred, count).items()}
    for key, own in zip(("wMin", "wMax", "rMin", "rMax"), bounds):
        group[key] = own.min() if key.endswith("Min") else own.max()
    if name.endswith("Empirical"):
        group["rMin"], group["rMax"] = min(group["rMin"], reward.min()), max(group["rMax"], reward.max())
    return estimates(node, name.removesuffix("Empirical"), [group])[0]
