"""The real data sets on which `leveret train` is scored, and scikit-learn's default models on them.

Reads {"data": FOLDER, "folder": FOLDER, "group": "targets" or "others", "peers": "all" or "best"} as JSON. Writes each
set's NAME-train.csv and NAME-test.csv, which has every fourth row, and prints a list of {name, label, rows, peers:
{model: {error, seconds}}}. The error is the log loss for classes, and the root mean squared error for numbers.
"""
import json
import sys
import time
import warnings
from pathlib import Path

import pandas as pd
import river
from sklearn import compose, datasets, ensemble, impute, linear_model, metrics, preprocessing
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.pipeline import make_pipeline

warnings.simplefilter("ignore")
request = json.load(sys.stdin)
DATA, FOLDER, RIVER = Path(request["data"]), Path(request["folder"]), Path(river.__file__).parent / "datasets"
ADULT = "age workclass fnlwgt education education-num marital-status occupation relationship race sex capital-gain capital-loss hours-per-week native-country income"
BOSTON = "crim zn indus chas nox rm age dis rad tax ptratio b lstat medv"


def read(path, names=None):
    return lambda: pd.read_csv(path, dtype=str, skipinitialspace=True, names=names and names.split())


def bundled(load):
    return lambda: load(as_frame=True).frame.astype(str)


# Each has its rows, its label, whether that is a class, and the peer that does best on it.
SETS = {
    "targets": {
        "adult": (read(DATA / "adult-train.csv", ADULT), "income", True, "boosting"),
        "heart": (read(DATA / "heart-disease.csv"), "target", True, "linear"),
        "credit": (read(DATA / "german-credit.csv"), "default", True, "linear"),
        "letters": (read(DATA / "letters.csv"), "letter", True, "boosting"),
        "tweets": (read(DATA / "sentiment140-train.csv"), "label", True, "tf-idf"),
        "boston": (read(DATA / "boston-housing.csv", BOSTON), "medv", False, "boosting"),
        "concrete": (read(DATA / "concrete.csv"), "strength", False, "boosting"),
    },
    "others": {
        "iris": (bundled(datasets.load_iris), "target", True, "linear"),
        "wine": (bundled(datasets.load_wine), "target", True, "boosting"),
        "cancer": (bundled(datasets.load_breast_cancer), "target", True, "linear"),
        "digits": (bundled(datasets.load_digits), "target", True, "boosting"),
        "diabetes": (bundled(datasets.load_diabetes), "target", False, "linear"),
        "phishing": (read(RIVER / "phishing.csv.gz"), "is_phishing", True, "boosting"),
        "segment": (read(RIVER / "segment.csv.zip"), "category", True, "boosting"),
        "electricity": (read(DATA / "electricity.csv"), "class", True, "boosting"),
    },
}


def peer(kind, features, has_classes):
    linear = linear_model.LogisticRegression(max_iter=1000) if has_classes else linear_model.Ridge()
    if kind == "tf-idf":
        return make_pipeline(compose.make_column_transformer((TfidfVectorizer(), "text")), linear)
    numbers = list(features.select_dtypes("number"))
    encoder = compose.make_column_transformer(
        (make_pipeline(impute.SimpleImputer(), preprocessing.StandardScaler()), numbers),
        (preprocessing.OneHotEncoder(handle_unknown="ignore", min_frequency=5, sparse_output=False), list(features.drop(columns=numbers))),
    )
    boosting = ensemble.HistGradientBoostingClassifier if has_classes else ensemble.HistGradientBoostingRegressor
    return make_pipeline(encoder, linear if kind == "linear" else boosting(random_state=0))


def score(name, load, label, has_classes, best):
    rows, parts = load(), []
    for part, chosen in (("train", rows.index % 4 != 3), ("test", rows.index % 4 == 3)):
        rows[chosen].to_csv(FOLDER / f"{name}-{part}.csv", index=False)
        parts.append(pd.read_csv(FOLDER / f"{name}-{part}.csv"))
    (features, labels), (test, truth) = ((part.drop(columns=label), part[label]) for part in parts)
    peers = {}
    for kind in [best] if request["peers"] == "best" or best == "tf-idf" else ["linear", "boosting"]:
        started = time.perf_counter()
        model = peer(kind, features, has_classes).fit(features, labels)
        if has_classes:
            error = metrics.log_loss(truth, model.predict_proba(test), labels=model.classes_)
        else:
            error = metrics.root_mean_squared_error(truth, model.predict(test))
        peers[kind] = {"error": error, "seconds": time.perf_counter() - started}
    return {"name": name, "label": label, "rows": len(rows), "peers": peers}


print(json.dumps([score(name, *spec) for name, spec in SETS[request["group"]].items()]))
