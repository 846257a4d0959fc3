# %% [markdown]
# # Learning from a log of decisions
# A simulated site showed each reader one of three topics at random. Most readers click on one topic alone, which
# depends on the time of day. A click costs -1.

# %%
import json
import random

from leveret.spark import (
    VectorZipper,
    VowpalWabbitContextualBandit,
    VowpalWabbitCSETransformer,
    VowpalWabbitDSJsonTransformer,
    VowpalWabbitFeaturizer,
    VowpalWabbitGeneric,
)
from pyspark.ml import Pipeline
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = SparkSession.builder.getOrCreate()
TOPICS, LIKED = ["news", "sport", "film"], {"morning": 0, "night": 2}
draw = random.Random(1)


def event(number):
    time, shown = draw.choice(list(LIKED)), draw.randrange(3)
    cost = -float(draw.random() < (0.8 if shown == LIKED[time] else 0.1))
    context = {"User": {"time": time}, "_multi": [{"Article": {"topic": topic}} for topic in TOPICS]}
    label = {"_label_cost": cost, "_label_probability": 1 / 3, "_label_Action": shown + 1, "_labelIndex": shown}
    return (json.dumps({**label, "EventId": f"e{number}", "a": [1, 2, 3], "c": context}), time, number // 1000)


log = spark.createDataFrame([event(number) for number in range(3000)], "value string, time string, day int")
events = VowpalWabbitDSJsonTransformer().transform(log).repartition(2).cache()

# %% [markdown]
# ## What would a policy have earned?
# It learns from the log a day at a time, and each event is judged before it is learnt from.

# %%
learner = VowpalWabbitGeneric(passThroughArgs="--cb_adf --dsjson -q UA", splitCol="day", predictionIdCol="EventId")
predictions = learner.fit(events).getOneStepAheadPredictions()
estimates = VowpalWabbitCSETransformer().transform(events.join(predictions, "EventId")).first()
print(f"Cost {estimates.reward.snips:.2f}, within {estimates.reward.cressieReadInterval}; the log's is about -0.33")

# %% [markdown]
# ## The same policy from columns

# %%
decisions = events.select(
    "time",
    *(F.lit(topic).alias(topic) for topic in TOPICS),
    (F.col("chosenActionIndex") + 1).alias("chosenAction"),
    F.col("rewards.reward").alias("label"),
    F.col("probLog").alias("probability"),
)
stages = [
    VowpalWabbitFeaturizer(inputCols=["time"], outputCol="shared"),
    *(VowpalWabbitFeaturizer(inputCols=[topic], outputCol=f"{topic}Features") for topic in TOPICS),
    VectorZipper(inputCols=[f"{topic}Features" for topic in TOPICS], outputCol="features"),
    VowpalWabbitContextualBandit().setPassThroughArgs("--cb_explore_adf --epsilon 0.15 -q sf"),
]
model = Pipeline(stages=stages).fit(decisions)
chances = dict(model.transform(decisions.dropDuplicates(["time"])).select("time", "prediction").collect())
print(chances)
