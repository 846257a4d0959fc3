"""Writes each CSV file as a Parquet folder beside it, with Spark."""
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").config("spark.driver.memory", "3g").getOrCreate()
for path in sys.argv[1:]:
    with open(path) as file:
        names = file.readline().strip().split(",")
    schema = ", ".join(f"{name} {'string' if name.startswith('c') else 'double'}" for name in names)
    spark.read.csv(path, header=True, schema=schema).write.parquet(path.replace(".csv", ".parquet"))
print("{}")
