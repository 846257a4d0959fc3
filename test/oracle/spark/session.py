"""Answers a list of {call, input} on standard input in one Spark session. A failed call spoils only its own answer."""
import importlib
import json
import sys
import tempfile
import traceback

from pyspark.sql import SparkSession

sys.dont_write_bytecode = True


def answer(spark, question):
    module, function = question["call"].split(".")
    try:
        return {"value": getattr(importlib.import_module(module), function)(spark, **question["input"])}
    except Exception:
        return {"error": traceback.format_exc()[:4000]}


with tempfile.TemporaryDirectory() as scratch:
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.local.dir": scratch,
        "spark.sql.warehouse.dir": scratch,
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.shuffle.partitions": "1",
        # The tables are tiny, so compiling for them costs more than it saves.
        "spark.sql.codegen.wholeStage": "false",
        "spark.sql.codegen.factoryMode": "NO_CODEGEN",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
        "spark.sql.adaptive.enabled": "false",
    }
    session = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    answers = [answer(session, question) for question in json.load(sys.stdin)]
    session.stop()
print(json.dumps(answers))
