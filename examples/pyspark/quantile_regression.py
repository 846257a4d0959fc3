# %% [markdown]
# # A median, and a bound above it
# Quantile regression on the activity of triazines (King, Hurst and Sternberg).
# The folder `DATA_DIR` holds `triazines.scale.svmlight`.

# %%
import os

from leveret.spark import ComputeModelStatistics, VowpalWabbitRegressor
from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
path = os.path.join(os.environ["DATA_DIR"], "triazines.scale.svmlight")
compounds = spark.read.format("libsvm").load(path, numFeatures=60)
train, test = compounds.randomSplit([0.75, 0.25], seed=1)
train = train.repartition(2)

# %%
flags = "--holdout_off --loss_function quantile -q :: -l 0.02"
regressor = VowpalWabbitRegressor(numPasses=20, passThroughArgs=flags)
median = regressor.fit(train)
statistics = ComputeModelStatistics(evaluationMetric="regression", labelCol="label", scoresCol="prediction")
metrics = statistics.transform(median.transform(test)).first()
print(f"Mean absolute error {metrics.mean_absolute_error:.3f}")

# %%
upper = regressor.setPassThroughArgs(f"{flags} --quantile_tau 0.9").fit(train)
covered = {
    name: model.transform(test).selectExpr("avg(int(label <= prediction))").first()[0]
    for name, model in {"median": median, "upper": upper}.items()
}
print(f"{covered['median']:.0%} of the compounds lie under the median, and {covered['upper']:.0%} under the bound")
