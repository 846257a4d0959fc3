# %% [markdown]
# # The mood of a tweet
# Spark's own tokenizer and vocabulary feed a classifier, on Sentiment140 (Go, Bhayani and Huang).
# The folder `DATA_DIR` holds `sentiment140-train.csv`, with the columns `label` and `text`.

# %%
import os

from leveret.spark import VowpalWabbitClassifier
from pyspark.ml import Pipeline
from pyspark.ml.evaluation import BinaryClassificationEvaluator
from pyspark.ml.feature import CountVectorizer, RegexTokenizer
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
tweets = spark.read.csv(os.path.join(os.environ["DATA_DIR"], "sentiment140-train.csv"), header=True, escape='"')
tweets = tweets.select((F.col("label") != "0").cast("double").alias("label"), "text").dropna()

# %% [markdown]
# The file is sorted by label, and an online learner needs the classes mixed.

# %%
tweets = tweets.withColumn("draw", F.pmod(F.xxhash64("text"), 1000))
train = tweets.where("draw >= 100").repartition(2, "draw").sortWithinPartitions("draw").cache()
test = tweets.where("draw < 100")

# %%
stages = [
    RegexTokenizer(inputCol="text", outputCol="words", pattern=r"\W+"),
    CountVectorizer(inputCol="words", outputCol="features", minDF=2),
    VowpalWabbitClassifier().setPassThroughArgs("--loss_function=logistic --holdout_off").setNumPasses(3),
]
model = Pipeline(stages=stages).fit(train)
auc = BinaryClassificationEvaluator().evaluate(model.transform(test))
print(f"AUC {auc:.3f}")
