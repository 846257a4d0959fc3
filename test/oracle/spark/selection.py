"""Spark's side of `trees.ts` and `tuning.ts`."""
from pyspark.ml import Pipeline
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder

from ml import frame, rows_of, stage


def prepared(spark, features, train, test):
    """The two tables with their features, worked out once."""
    training = frame(spark, train)
    model = Pipeline(stages=[stage(one) for one in features]).fit(training)
    return model.transform(training).localCheckpoint(), model.transform(frame(spark, test)).localCheckpoint()


def trees(spark, features, estimators, train, test):
    training, testing = prepared(spark, features, train, test)

    def describe(model):
        scored = model.transform(testing)
        return {
            "rows": rows_of(scored, [name for name in scored.columns if name not in testing.columns]),
            "importances": model.featureImportances.toArray().tolist(),
            "numNodes": model.totalNumNodes if hasattr(model, "trees") else model.numNodes,
        }

    return [describe(stage(one).fit(training)) for one in estimators]


def metrics(spark, features, estimators, evaluator, train, test):
    training, testing = prepared(spark, features, train, test)
    return [stage(evaluator).evaluate(stage(one).fit(training).transform(testing)) for one in estimators]


def search(stages, grid, evaluator, **params):
    """A CrossValidator that tunes the last of the stages."""
    built = [stage(one) for one in stages]
    builder = ParamGridBuilder()
    for name, values in grid.items():
        builder.addGrid(built[-1].getParam(name), values)
    estimator = Pipeline(stages=built)
    return CrossValidator(estimator=estimator, estimatorParamMaps=builder.build(), evaluator=stage(evaluator), **params)


def cross_validate(spark, table, **settings):
    data = frame(spark, table).cache()
    model = search(**settings).fit(data)
    predictions = rows_of(model.transform(data), ["prediction"])
    return {"avgMetrics": model.avgMetrics, "stdMetrics": model.stdMetrics, "predictions": predictions}
