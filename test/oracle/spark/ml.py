"""Spark ML's side of `spark-case.ts`."""
import json
import math
import tempfile

from pyspark.ml import Pipeline, classification, evaluation, feature, regression
from pyspark.ml.linalg import Vector, VectorUDT
from pyspark.sql import types as T

TYPES = {
    "number": T.DoubleType(),
    "string": T.StringType(),
    "boolean": T.BooleanType(),
    "array": T.ArrayType(T.StringType()),
    "vector": VectorUDT(),
}


def frame(spark, table):
    """One partition, in order. It goes through a JSON file, so that no job has to start a Python worker."""
    schema = T.StructType([T.StructField(name, TYPES[kind]) for name, kind in zip(table["names"], table["types"])])
    with tempfile.NamedTemporaryFile("w", dir=spark.conf.get("spark.local.dir"), delete=False) as file:
        for row in table["rows"]:
            cells = [{**cell, "type": int("indices" not in cell)} if isinstance(cell, dict) else cell for cell in row]
            print(json.dumps(dict(zip(table["names"], cells))), file=file)
    return spark.read.schema(schema).json(file.name)


def stage(description):
    name = description["name"]
    module = next(module for module in (feature, regression, classification, evaluation) if hasattr(module, name))
    return getattr(module, name)(**description["params"])


def plain(cell):
    if isinstance(cell, Vector):
        return [plain(value) for value in cell.toArray().tolist()]
    return None if isinstance(cell, float) and math.isnan(cell) else cell


def rows_of(data, columns):
    return [[plain(cell) for cell in row] for row in data.select(*columns).collect()]


def fit_and_transform(spark, stages, train, test, columns):
    model = Pipeline(stages=[stage(one) for one in stages]).fit(frame(spark, train))
    return rows_of(model.transform(frame(spark, test)), columns)


def evaluate(spark, evaluators, table):
    data = frame(spark, table).cache()
    return [stage(one).evaluate(data) for one in evaluators]
