"""Files as Spark writes and reads them."""
from pyspark.ml.feature import VectorAssembler

from ml import rows_of


def write_parquet(spark, query, path):
    data = spark.sql(query)
    data = VectorAssembler(inputCols=["n", "zero", "zero", "zero", "x"], outputCol="vector").transform(data)
    data.write.partitionBy("part").option("compression", "zstd").parquet(path)


def read(spark, path, kind, columns):
    return rows_of(spark.read.format(kind).load(path), columns)
