"""Spark ML's side of `boosting.ts`."""
import ml


def defaults(spark, names):
    stages = [ml.stage({"name": name, "params": {}}) for name in names]
    return [{p.name: one.getOrDefault(p) if one.hasDefault(p) else None for p in one.params} for one in stages]


def fit(spark, estimator, train, test, columns):
    model = ml.stage(estimator).fit(ml.frame(spark, train).cache())
    rows = ml.rows_of(model.transform(ml.frame(spark, test)), columns)
    return {"rows": rows, "treeWeights": model.treeWeights, "totalNumNodes": model.totalNumNodes}
