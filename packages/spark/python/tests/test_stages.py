"""The installed package on two executors, in one session. test/oracle/pyspark.test.ts sets it up and runs this."""

import datetime
import decimal
import json
import os
import random
import runpy
import signal
import subprocess
import tempfile
import threading
import unittest
import warnings
from pathlib import Path

from estimators.bandits import cressieread
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.evaluation import RegressionEvaluator
from pyspark.ml.linalg import Vectors
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

import leveret.spark as vw

ROOT = Path(__file__).resolve().parents[4]
spark: SparkSession


def setUpModule():
    global spark
    settings = {
        "spark.master": os.environ.get("TEST_MASTER", "local-cluster[2,1,1024]"),
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.session.timeZone": "Asia/Kolkata",
        "spark.sql.execution.arrow.maxRecordsPerBatch": "5000",
        "spark.locality.wait": "0",
    }
    spark = SparkSession.builder.config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")


def tearDownModule():
    spark.stop()


def frame(rows, schema):
    """The rows in order, in two partitions."""
    return spark.createDataFrame(spark.sparkContext.parallelize(rows, 2), schema)


def in_node(script, **values):
    """The value of an async function's body, which sees Leveret as `L`, and `values` by their names."""
    program = f"""import * as L from "leveret"; const {{ {", ".join(values)} }} = {json.dumps(values)};
        console.log(JSON.stringify(await (async () => {{ {script} }})()));"""
    return json.loads(subprocess.check_output(["node", "--input-type=module"], input=program, text=True, cwd=ROOT))


def scores_in_node(model, rows, column="prediction"):
    script = """const model = L.loadStage(Buffer.from(saved, "hex"), L.PipelineModel);
        return rows.map((row) => model.transformRow(row)[column]);"""
    return in_node(script, saved=vw.export_model(model).hex(), rows=rows, column=column)


def notebook(name):
    return runpy.run_path(str(ROOT / "examples" / "pyspark" / f"{name}.py"))


class Notebooks(unittest.TestCase):
    def setUp(self):
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error", vw.LeveretWarning)

    def test_the_program_in_the_docs(self):
        cells = {}
        exec((ROOT / "docs" / "pyspark.md").read_text().split("```python")[1].split("```")[0], cells)
        self.assertEqual(scores_in_node(cells["model"], [{"text": "not good", "stars": 2}]), ["disliked"])

    def test_adult(self):
        cells = notebook("adult")
        self.assertGreater(cells["metrics"].AUC, 0.88)
        self.assertEqual(cells["metrics"].confusion_matrix.toArray().sum(), 16281)
        learners = cells["model"].stages[1].getPerformanceStatistics().collect()
        self.assertEqual([row.partitionId for row in learners], [0, 1])

    def test_tweets(self):
        cells = notebook("tweets")
        self.assertGreater(cells["auc"], 0.82)
        texts = [{"text": "What a lovely day"}, {"text": "so sad, I miss you"}]
        on_spark = cells["model"].transform(spark.createDataFrame(texts)).collect()
        for row, score in zip(on_spark, scores_in_node(cells["model"], texts, "rawPrediction")):
            self.assertAlmostEqual(row.rawPrediction, score, 5)

    def test_quantile_regression(self):
        cells = notebook("quantile_regression")
        self.assertLess(cells["metrics"].mean_absolute_error, 0.13)
        self.assertGreater(cells["covered"]["upper"], cells["covered"]["median"] + 0.2)

    def test_bandit(self):
        cells = notebook("bandit")
        self.assertEqual(cells["estimates"].exampleCount, 3000)
        self.assertAlmostEqual(cells["estimates"].reward.snips, -0.8, delta=0.06)
        self.assertEqual(cells["predictions"].dtypes[1], ("predictions", "array<struct<action:int,score:double>>"))
        self.assertAlmostEqual(cells["chances"]["morning"][0], 0.9, 5)
        self.assertAlmostEqual(cells["chances"]["night"][2], 0.9, 5)


class Stages(unittest.TestCase):
    def test_a_dataframe_keeps_its_types_and_hashes_as_in_node(self):
        schema = """`a.b` string, id long, big long, price decimal(10, 2), day date, time timestamp,
            tags array<string>, pairs map<string, double>, user struct<age: int, city: string>, unused double"""
        time = datetime.datetime(2024, 3, 4, 10, 30, tzinfo=datetime.timezone.utc)
        row = (" 02134", 1234567890123456789, 2**60, decimal.Decimal("19.99"), time.date(), time)
        rows = frame([(*row, ["x", "é"], {"k": 2.0}, (31, "Oslo"), float("nan")), (None,) * 10], schema)
        inputs = [name for name in rows.columns if name not in ("id", "unused")]
        output = vw.VowpalWabbitFeaturizer(inputCols=inputs, categoricalCols=["id"]).transform(rows)
        self.assertEqual(output.drop("features").schema, rows.schema)
        full, empty = output.collect()
        self.assertEqual((full.id, full.time.timestamp(), empty.features.numNonzeros()), (row[1], time.timestamp(), 0))
        expected = in_node(
            """const row = { "a.b": " 02134", id: "1234567890123456789", big: 2 ** 60, price: 19.99,
                day: "2024-03-04T00:00:00.000Z", time: "2024-03-04T10:30:00.000Z", tags: ["x", "é"],
                pairs: new Map([["k", 2]]), user: { age: 31, city: "Oslo" } };
            const stage = new L.VowpalWabbitFeaturizer({ inputCols, categoricalCols: ["id"] });
            const { indices, values } = stage.transformRow(row).features;
            return [[...indices], [...values]];""",
            inputCols=inputs,
        )
        self.assertEqual(full.features, Vectors.sparse(2**30, *expected))

    def test_a_fit_equals_that_on_the_same_partitions_in_node_and_survives_saving(self):
        draw = random.Random(int(os.environ.get("SEED", 1)))
        # The first partition has only dense vectors and lacks a class.
        rows = [
            {"label": draw.choice("ab" if at < 30 else "abc"), "word": draw.choice("xyz"), "v": [draw.random(), 1.0]}
            for at in range(60)
        ]

        def vector(at, values):
            return Vectors.dense(values) if at < 30 else Vectors.sparse(2, [0, 1], values)

        halves = [
            [(own["label"], own["word"], vector(at, own["v"])) for at, own in enumerate(rows)][k : k + 30]
            for k in (0, 30)
        ]
        first, second = (frame(half, ["label", "word", "v"]).coalesce(1) for half in halves)
        data = first.union(second)
        params = {
            "featuresCol": "crossed",
            "additionalFeatures": ["v"],
            "numPasses": 2,
            "passThroughArgs": "--holdout_off",
        }
        stages = [
            vw.VowpalWabbitFeaturizer(inputCols=["word"]),
            vw.VowpalWabbitInteractions(inputCols=["features", "v"], outputCol="crossed"),
            vw.VowpalWabbitClassifier(**params),
        ]
        model = Pipeline(stages=stages).fit(data)
        expected = in_node(
            """const vector = (v, at) => (at < 30 ? L.denseVector(v) : L.sparseVector(2, [0, 1], v));
            const table = L.Table.fromRows(rows.map((row, at) => ({ ...row, v: vector(row.v, at) }))).repartition(2);
            const model = await new L.Pipeline([
                new L.VowpalWabbitFeaturizer({ inputCols: ["word"] }),
                new L.VowpalWabbitInteractions({ inputCols: ["features", "v"], outputCol: "crossed" }),
                new L.VowpalWabbitClassifier(params),
            ]).fit(table);
            return model.transform(table).toRows().map((row) => [row.prediction, [...row.probability.values]]);""",
            rows=rows,
            params=params,
        )
        with tempfile.TemporaryDirectory() as folder:
            model.save(f"{folder}/model")
            loaded = PipelineModel.load(f"{folder}/model")
            loaded.stages[2].saveNativeModel(f"{folder}/native")
            self.assertEqual(Path(folder, "native").read_bytes(), model.stages[2].getNativeModel())
        self.assertEqual(
            [[row.prediction, row.probability.tolist()] for row in loaded.transform(data).collect()], expected
        )
        self.assertIn("--oaa 3", loaded.stages[2].getReadableModel())

        # Only one class is left, so the others must come from the first model.
        again = stages[2].copy().setInitialModel(loaded.stages[2]).setUseBarrierExecutionMode(False)
        self.assertEqual(
            Pipeline(stages=[*stages[:2], again]).fit(data.where("label = 'b'")).stages[2].classes, list("abc")
        )

    def test_a_model_saved_in_format_1_loads(self):
        model = vw.VowpalWabbitRegressionModel.load(str(Path(__file__).with_name("regression-model-v1")))
        self.assertEqual(model.getPredictionCol(), "estimate")
        self.assertAlmostEqual(scores_in_node(model, [{"features": [2.0]}], "estimate")[0], 3.0, 1)

    def test_cross_validation_chooses_among_parameters(self):
        rows = [(1.0 + at % 5, Vectors.dense([at % 5]), at // 5 % 2) for at in range(400)]
        data = frame(rows, ["label", "features", "fold"]).withColumn("fold", F.col("fold").cast("int"))
        regressor = vw.VowpalWabbitRegressor(numPasses=5, passThroughArgs="--holdout_off")
        grid = ParamGridBuilder().addGrid(regressor.learningRate, [1e-6, 1.0]).build()
        validator = CrossValidator(estimator=regressor, estimatorParamMaps=grid, numFolds=2, foldCol="fold")
        search = validator.setEvaluator(RegressionEvaluator()).fit(data)
        slow, fast = search.avgMetrics
        self.assertLess(10 * fast, slow)

    def test_progressive_predictions_come_before_learning(self):
        stage = vw.VowpalWabbitGenericProgressive(passThroughArgs="--no_stdin")
        scores = [row.prediction for row in stage.transform(frame([("1 | a",)] * 6, "input string")).collect()]
        self.assertEqual(scores[:3], scores[3:])
        self.assertTrue(scores[0] == 0 < scores[1] < scores[2])

    def test_the_aggregators_agree_with_vw_estimators(self):
        draw = random.Random(2)
        events = [(draw.choice([0.2, 0.5]), draw.random(), draw.choice([0.0, 0.6])) for _ in range(200)]
        point, interval = cressieread.Estimator(0, 10), cressieread.Interval(0, 10, 0, 1, False)
        for event in events:
            point.add_example(*event)
            interval.add_example(*event)
        weighted = sum(reward * pred / log for log, reward, pred in events)
        expected = [weighted / 200, weighted / sum(pred / log for log, _, pred in events), point.get(), *interval.get()]

        data = frame(events, "log double, reward double, pred double")
        event = ("log", "reward", "pred", 1)
        columns = [vw.ips(*event), vw.snips(*event), vw.cressieRead(*event, 0, 10)]
        *values, bounds = data.agg(*columns, vw.cressieReadIntervalEmpirical(*event, 0, 10, 0, 1)).first()
        vw.register_policyeval_udafs()
        in_sql = data.agg(F.expr("cressieReadInterval(log, reward, pred, 1, 0, 10, 0, 1)").alias("it")).first().it
        for found, wanted in zip([*values, *bounds, in_sql["lower"], in_sql["upper"]], [*expected, *expected[3:]]):
            self.assertAlmostEqual(found, wanted, 6)

    def test_faults_name_their_cause_and_are_not_retried(self):
        data = frame([(1.0, Vectors.dense([1.0])), (None, Vectors.dense([1.0]))], ["label", "features"])
        regressor = vw.VowpalWabbitRegressor()

        def fails(pattern, action):
            with warnings.catch_warnings(record=True) as seen, self.assertRaisesRegex(vw.LeveretError, pattern):
                warnings.simplefilter("always")
                action()
            self.assertEqual([str(own.message) for own in seen if own.category is vw.LeveretWarning], [])

        fails('no column "nope"', lambda: vw.VowpalWabbitFeaturizer(inputCols=["nope"]).transform(data))
        fails("numPasses must be", lambda: vw.VowpalWabbitRegressor(numPasses=0).fit(data))
        fails('column "label" has a missing value', lambda: regressor.fit(data))
        fails("no rows", lambda: regressor.fit(data.where("false")))
        fails("ZeroDivisionError", lambda: regressor.fit(data.withColumn("label", F.udf(lambda: 1 / 0, "double")())))
        spark.conf.set("spark.leveret.node", "/no/node")
        self.addCleanup(spark.conf.unset, "spark.leveret.node")
        fails("an executor has no /no/node; install Node.js", lambda: regressor.fit(data))

    def test_dynamic_allocation_fails_at_once_with_the_setting(self):
        conf = spark.sparkContext._conf
        conf.set("spark.dynamicAllocation.enabled", "true")
        self.addCleanup(conf.set, "spark.dynamicAllocation.enabled", "false")
        with self.assertRaisesRegex(vw.LeveretError, "spark.dynamicAllocation.enabled=false"):
            vw.VowpalWabbitGeneric().fit(frame([("1 | a",)] * 2, "value string"))


def own_processes(part):
    """Those that descend from this one, and have `part` in their command."""
    parents, commands = {}, {}
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            parents[int(folder.name)] = int((folder / "stat").read_text().rsplit(")", 1)[1].split()[1])
            commands[int(folder.name)] = (folder / "cmdline").read_text(errors="replace")
        except OSError:
            continue

    def is_own(pid):
        return pid == os.getpid() or (pid in parents and is_own(parents[pid]))

    return [pid for pid, command in commands.items() if part in command and is_own(pid)]


class Worst(unittest.TestCase):
    """Runs last, by its name, since it leaves the cluster with a new executor."""

    def test_a_lost_executor_changes_nothing(self):
        data = spark.range(20_000, numPartitions=2).selectExpr("concat(id % 3, ' | a', id % 7, ' b', id % 11) value")
        learner = vw.VowpalWabbitGeneric(numPasses=40, passThroughArgs="--holdout_off -b 12")
        expected, finished = learner.fit(data).getNativeModel(), threading.Event()

        def lose_executor():
            # One Node is the driver's, and two are the tasks'.
            while len(own_processes("leveret-task.mjs")) < 3:
                if finished.wait(0.01):
                    return
            os.kill(own_processes("CoarseGrainedExecutorBackend")[0], signal.SIGKILL)

        self.addCleanup(finished.set)
        threading.Thread(target=lose_executor).start()
        with self.assertWarnsRegex(vw.LeveretWarning, "training starts again"):
            model = learner.fit(data)
        self.assertEqual(model.getNativeModel(), expected)
