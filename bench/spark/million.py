"""Times Leveret's PySpark stages and, if it is installed, SynapseML's, in one session. Takes its settings as JSON."""

import importlib
import json
import statistics
import sys
import time

from pyspark.ml import Pipeline
from pyspark.ml.evaluation import BinaryClassificationEvaluator
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

request = json.loads(sys.argv[1])
sys.path.insert(0, request["site"])
settings = {
    "spark.master": "local[2]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.memory": "4g",
    "spark.driver.extraClassPath": request["jars"],
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "2",
}
spark = SparkSession.builder.config(map=settings).getOrCreate()
spark.sparkContext.setLogLevel("ERROR")
modules = {"Leveret": "leveret.spark", **({"SynapseML": "synapse.ml.vw"} if request["jars"] else {})}
libraries = {name: importlib.import_module(module) for name, module in modules.items()}

CATEGORIES = {f"c{at}": size for at, size in enumerate([5, 12, 30, 100, 300, 1000, 10_000, 100_000])}
NUMBERS = [f"x{at}" for at in range(4)]


def clicks(start, count):
    """Each category's value and each number adds to the log odds of a click."""

    def uniform(*inputs):
        return F.pmod(F.xxhash64(F.lit(request["seed"]), *inputs), 1_000_000) / 1e6

    texts = [F.concat(F.lit("v"), F.floor(uniform(F.lit(name), "id") * size)).alias(name) for name, size in CATEGORIES.items()]
    numbers = [(uniform(F.lit(name), "id") - 0.5).alias(name) for name in NUMBERS]
    odds = sum(2 * uniform(F.lit(name), name) - 1 for name in CATEGORIES) + sum(F.col(name) for name in NUMBERS)
    rows = spark.range(start, start + count, numPartitions=2).select("id", *texts, *numbers)
    label = F.when(uniform("id") < 1 / (1 + F.exp(-odds)), 1.0).otherwise(0.0)
    return cached(rows.withColumn("label", label).drop("id"))


def cached(frame):
    frame.cache().count()
    return frame


def stages(library):
    featurizer = library.VowpalWabbitFeaturizer(inputCols=[*CATEGORIES, *NUMBERS], outputCol="features")
    flags = "--loss_function logistic --holdout_off --quiet"
    return [featurizer, library.VowpalWabbitClassifier(passThroughArgs=flags, labelConversion=True)]


def measure(library, rows, vectors):
    seconds = {}

    def timed(job, action):
        start = time.perf_counter()
        result = action()
        seconds[job] = time.perf_counter() - start
        return result

    model = timed("hash and fit", lambda: Pipeline(stages=stages(library)).fit(rows))
    timed("fit on vectors", lambda: stages(library)[1].fit(vectors))
    timed("hash and score", lambda: model.transform(rows).agg(F.sum("rawPrediction")).collect())
    return seconds, model


def vectors_of(frame):
    return cached(stages(libraries["Leveret"])[0].transform(frame).select("label", "features"))


count = request["rows"]
train, test = clicks(0, count), clicks(count, max(1000, count // 20))
train_vectors, test_vectors = vectors_of(train), vectors_of(test)
# The JVM compiles the code of both libraries before either is timed.
for library in libraries.values():
    measure(library, test, test_vectors)
rounds = [{name: measure(own, train, train_vectors) for name, own in libraries.items()} for _ in range(request["runs"])]
figures = {
    name: {
        "seconds": {job: statistics.median(own[name][0][job] for own in rounds) for job in rounds[0][name][0]},
        "auc": BinaryClassificationEvaluator().evaluate(rounds[0][name][1].transform(test)),
    }
    for name in libraries
}
version = spark.version
spark.stop()
print(json.dumps({"version": version, "figures": figures}))
