"""Writes a Parquet data set with the types that Spark and Leveret could disagree on. Takes {folder, seed} as JSON."""
import datetime
import decimal
import json
import os
import random
import sys

import pyarrow as pa
import pyarrow.parquet as pq

request = json.load(sys.stdin)
draw = random.Random(request["seed"])
VECTOR = pa.struct([("type", pa.int8()), ("size", pa.int32()), ("indices", pa.list_(pa.int32())), ("values", pa.list_(pa.float64()))])
COLUMNS = {
    "label": (pa.int32(), [0, 1]),
    "day": (pa.date32(), [datetime.date(2024, 3, 4), datetime.date(1969, 12, 31), None]),
    "micros": (pa.timestamp("us", "UTC"), [1709548200000001, 0, None]),
    "naive": (pa.timestamp("ms"), [1709548200000, -1]),
    "nanos": (pa.timestamp("ns"), [1709548200123456789, 1709548200000000000, None]),
    "count": (pa.int64(), [3, -7, None]),
    "single": (pa.float32(), [0.1, float("nan"), 2.5]),
    "price": (pa.decimal128(10, 2), [decimal.Decimal("19.99"), None]),
    "wide": (pa.decimal128(30, 4), [decimal.Decimal("1.5"), decimal.Decimal("-2.0001")]),
    "raw": (pa.binary(), [b"abc", b"\xff\x00", None]),
    "text": (pa.string(), [" padded ", "naïve", "", None]),
    "flag": (pa.bool_(), [True, False, None]),
    "tags": (pa.list_(pa.string()), [["a", "b"], [], None]),
    "user": (pa.struct([("age", pa.int64()), ("city", pa.string())]), [{"age": 31, "city": "Oslo"}, None]),
    "pairs": (pa.map_(pa.string(), pa.float64()), [[("k", 1.5)], []]),
    "vector": (VECTOR, [{"type": 1, "values": [1.0, 0.0, 2.0]}, {"type": 0, "size": 3, "indices": [1], "values": [4.0]}]),
}
for part, folder in enumerate(["zip=02134/year=2023", "zip=10001/year=2024"]):
    table = {name: pa.array(draw.choices(values, k=30), kind) for name, (kind, values) in COLUMNS.items()}
    # Only the last file has ids beyond 2^53.
    table["id"] = pa.array(draw.choices([1234567890123456789, 1234567890123456790] if part else [5, 6], k=30), pa.int64())
    os.makedirs(os.path.join(request["folder"], folder))
    pq.write_table(pa.table(table), os.path.join(request["folder"], folder, "a,b.parquet"))
open(os.path.join(request["folder"], "_SUCCESS"), "w").close()
print(json.dumps([name for name in table if name != "label"]))
