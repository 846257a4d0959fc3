"""The tweets example in PySpark: the same stages, then ten iterations of its logistic regression, on every core."""
import json
import sys
import time

from pyspark.ml import Pipeline
from pyspark.ml.classification import LogisticRegression
from pyspark.ml.evaluation import BinaryClassificationEvaluator
from pyspark.ml.feature import CountVectorizer, RegexTokenizer
from pyspark.sql import SparkSession
from pyspark.sql.functions import col

settings = {"spark.driver.host": "127.0.0.1", "spark.driver.bindAddress": "127.0.0.1", "spark.ui.enabled": "false"}
spark = SparkSession.builder.master("local[*]").config(map=settings).getOrCreate()


def read(name, schema, header):
    rows = spark.read.csv(f"{sys.argv[1]}/{name}", schema=schema, header=header, escape='"')
    return rows.where("label != 2").select((col("label") / 4).alias("label"), "text")


start = time.perf_counter()
# Its optimizer takes all the rows at once, so their order does not matter.
train = read("sentiment140-train.csv", "label int, text string", True).cache()
test = read("sentiment140-test.csv", "label int, id int, date string, query string, user string, text string", False)
stages = [
    RegexTokenizer(inputCol="text", outputCol="words"),
    CountVectorizer(inputCol="words", outputCol="features"),
    LogisticRegression(maxIter=10),
]
auc = BinaryClassificationEvaluator().evaluate(Pipeline(stages=stages).fit(train).transform(test))
print(json.dumps({"auc": auc, "jobSeconds": time.perf_counter() - start}))
spark.stop()
