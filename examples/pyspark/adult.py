# %% [markdown]
# # Who earns over 50K
# A classifier on UCI's Adult census data (Kohavi and Becker), which is then saved for Node and the browser.
# The folder `DATA_DIR` holds `adult-train.csv` and `adult-test.csv`, and `OUTPUT_DIR` takes the model.

# %%
import json
import os

from leveret.spark import ComputeModelStatistics, VowpalWabbitClassifier, VowpalWabbitFeaturizer, export_model
from pyspark.ml import Pipeline
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
data, output = os.environ["DATA_DIR"], os.environ.get("OUTPUT_DIR", ".")

SCHEMA = """age int, workclass string, fnlwgt int, education string, `education-num` int, `marital-status` string,
    occupation string, relationship string, race string, sex string, `capital-gain` int, `capital-loss` int,
    `hours-per-week` int, `native-country` string, income string"""
FEATURES = ["age", "education", "marital-status", "occupation", "capital-gain", "hours-per-week"]


def census(name):
    rows = spark.read.csv(os.path.join(data, name), schema=SCHEMA, ignoreLeadingWhiteSpace=True).dropna(subset="income")
    return rows.select(*FEATURES, F.col("income").startswith(">").cast("double").alias("label"))


train, test = census("adult-train.csv").repartition(2), census("adult-test.csv")

# %%
featurizer = VowpalWabbitFeaturizer(inputCols=FEATURES, outputCol="features")
classifier = VowpalWabbitClassifier(passThroughArgs="--loss_function=logistic --holdout_off", numPasses=10)
model = Pipeline(stages=[featurizer, classifier]).fit(train)

# %%
scored = model.transform(test)
metrics = ComputeModelStatistics(evaluationMetric="classification", labelCol="label").transform(scored).first()
print(f"AUC {metrics.AUC:.3f}, accuracy {metrics.accuracy:.3f}")

# %% [markdown]
# The whole pipeline goes into one file. `score.mjs` and `browser/` open it, and score these people again.

# %%
export_model(model, os.path.join(output, "adult.leveret"))
people = [{"person": {name: row[name] for name in FEATURES}, "onSpark": row.probability[1]} for row in scored.head(20)]
with open(os.path.join(output, "people.json"), "w") as file:
    json.dump(people, file)
