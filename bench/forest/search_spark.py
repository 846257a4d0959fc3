"""search_spark.py TRAIN TEST REPEATS: the search of `search.ts` in PySpark, on two cores and the same rows."""
import json
import sys
import time

from pyspark.ml import Pipeline
from pyspark.ml.evaluation import RegressionEvaluator
from pyspark.ml.feature import StringIndexer, VectorAssembler
from pyspark.ml.regression import RandomForestRegressor
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder
from pyspark.sql import SparkSession

settings = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.sql.shuffle.partitions": "2",
}
spark = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()
train = spark.read.json(sys.argv[1]).localCheckpoint()
test = spark.read.schema(train.schema).json(sys.argv[2])

categories = [name for name, kind in train.dtypes if kind == "string"]
numbers = [name for name, kind in train.dtypes if kind != "string" and name != "price"]
indices = [f"{name}Index" for name in categories]
forest = RandomForestRegressor(labelCol="price", maxBins=40, seed=42)
stages = [
    StringIndexer(inputCols=categories, outputCols=indices, handleInvalid="skip"),
    VectorAssembler(inputCols=indices + numbers, outputCol="features"),
    forest,
]
grid = ParamGridBuilder().addGrid(forest.maxDepth, [2, 4, 6]).addGrid(forest.numTrees, [10, 100]).build()
evaluator = RegressionEvaluator(labelCol="price")
search = CrossValidator(
    estimator=Pipeline(stages=stages), estimatorParamMaps=grid, evaluator=evaluator, numFolds=3, seed=42, parallelism=2
)

seconds = []
for _ in range(int(sys.argv[3])):
    start = time.perf_counter()
    model = search.fit(train)
    seconds.append(time.perf_counter() - start)
rmse = evaluator.evaluate(model.transform(test))
spark.stop()
print(json.dumps({"seconds": seconds, "rmse": rmse}))
