"""The streams on which the online models are scored, and River's default models on them.

Reads {"data": FOLDER, "group": "targets" or "held-out", "peers": "all" or "best", "cache": FOLDER or null} as JSON, and
prints a list of {name, rows, river: {model: {error, seconds}}}. Each row is predicted and then learned, in order. The
error is the Brier score for classes, whose labels are strings, and the mean absolute error for numbers.
"""
import csv
import itertools
import json
import math
import numbers
import random
import sys
import time
from pathlib import Path

from river import compose, datasets, forest, linear_model, preprocessing, tree
from river.datasets import synth
from sklearn import datasets as sklearn_datasets

request = json.load(sys.stdin)
DATA = Path(request["data"])
ADULT = "age workclass fnlwgt education education-num marital-status occupation relationship race sex capital-gain capital-loss hours-per-week native-country income"
# River's forest slows down as categories grow in number. A model that takes longer than this is left out.
MAX_SECONDS = 120


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def from_csv(name, label, kind, names=None):
    with open(DATA / name, encoding="utf-8-sig") as file:
        rows = itertools.islice(csv.DictReader(file, names and names.split(), skipinitialspace=True), 20_000)
        return [({key: number_or_text(cell) for key, cell in row.items() if key != label}, kind(row[label])) for row in rows]


def from_river(stream, kind, count=None, features=dict):
    return [({str(key): value for key, value in features(x).items()}, kind(y)) for x, y in itertools.islice(stream, count)]


def from_sklearn(bunch, kind):
    return shuffled([({f"f{at}": float(value) for at, value in enumerate(x)}, kind(y)) for x, y in zip(bunch.data, bunch.target)])


def from_sparse(name, kind):
    lines = [line.replace("|", " |").split() for line in (DATA / name).read_text().splitlines()]
    pairs = lambda words: (word.split(":") for word in words if ":" in word)
    return [({f"w{key}": float(value) for key, value in pairs(words)}, kind(words[0])) for words in lines]


def shuffled(rows):
    random.Random(1).shuffle(rows)
    return rows


def simulated(count, draw):
    source = random.Random(7)
    return [draw(source, at) for at in range(count)]


def effect(*key):
    return random.Random(str(key)).gauss(0, 1)


def flip(source, log_odds):
    return str(source.random() < 1 / (1 + math.exp(-log_odds)))


def sentences(source, _):
    topic = source.randrange(4)
    word = lambda: f"t{topic}w{int(60 ** source.random())}" if source.random() < 0.15 else f"w{int(3000 ** source.random())}"
    return {"text": " ".join(word() for _ in range(source.randint(4, 20)))}, str(topic)


def baskets(source, at):
    shop, buyer = int(150 ** source.random()), int(5000 ** source.random())
    features = {"shop": f"s{shop}", "buyer": f"b{buyer}", "order": f"o{at}", "items": source.randint(1, 6)}
    return features, features["items"] * math.exp(2 + 0.4 * effect("s", shop)) + 4 * effect("b", buyer) + source.gauss(0, 2)


def frauds(source, _):
    amount, country, hour = source.paretovariate(1.2), int(20 ** source.random()), source.randrange(24)
    log_odds = -5.5 + 0.9 * math.log(amount) + effect("c", country) + 1.5 * (hour < 5)
    return {"amount": amount, "country": f"c{country}", "hour": hour}, flip(source, log_odds)


def latencies(source, _):
    size, load = source.lognormvariate(8, 1.5), source.random()
    return {"bytes": size, "load": load}, (20 + size / 500) / (1.1 - load) * source.paretovariate(3)


def sales(source, at):
    price = source.uniform(5, 15)
    return {"day": at, "weekday": f"d{at % 7}", "price": price}, (100 + at / 5) * (1 + effect(at % 7) / 10) * (10 / price) + source.gauss(0, 5)


def surveys(source, _):
    answers = [source.gauss(0, 1) for _ in range(12)]
    log_odds = 1.5 * answers[0] + answers[1] - answers[2] ** 2 + 1 + sum(answers[3:8]) / 2
    return {f"q{at}": answer for at, answer in enumerate(answers) if source.random() < 0.6}, flip(source, log_odds)


def embeddings(source, _):
    label = source.randrange(40)
    return {f"e{at}": 0.5 * effect(label, at) + source.gauss(0, 1) for at in range(48)}, str(label)


def gradual(source, at):
    x, turn = [source.gauss(0, 1) for _ in range(4)], at / 600
    return dict(zip("abcd", x)), 3 * math.cos(turn) * x[0] + 3 * math.sin(turn) * x[1] + abs(x[2]) + source.gauss(0, 0.5)


def concepts(*streams, count):
    return [row for stream in streams for row in from_river(stream, str, count)]


# Beside each target is the River model that has the least error on it.
TARGETS = {
    "electricity": ("forest", lambda: from_csv("electricity.csv", "class", str)),
    "adult": ("linear", lambda: from_csv("adult-train.csv", "income", str, ADULT)),
    "phishing": ("forest", lambda: from_river(datasets.Phishing(), str)),
    "bananas": ("forest", lambda: from_river(datasets.Bananas(), str)),
    "approval": ("forest", lambda: from_river(datasets.TrumpApproval(), float)),
    "concrete": ("tree", lambda: from_csv("concrete.csv", "strength", float)),
}

# The models' constants were fitted on other streams than these or the targets.
HELD_OUT = {
    "heart": lambda: shuffled(from_csv("heart-disease.csv", "target", str)),
    "digits": lambda: from_sklearn(sklearn_datasets.load_digits(), str),
    "wine": lambda: from_sklearn(sklearn_datasets.load_wine(), str),
    "diabetes": lambda: from_sklearn(sklearn_datasets.load_diabetes(), float),
    "rcv1": lambda: from_sparse("rcv1-train.vw", str),
    "triazines": lambda: from_sparse("triazines.scale.svmlight", float),
    "water-flow": lambda: from_river(datasets.WaterFlow(), float, features=lambda x: {"hour": x["Time"].hour, "day": x["Time"].weekday(), "time": x["Time"].timestamp()}),
    "airline": lambda: from_river(datasets.AirlinePassengers(), float, features=lambda x: {"month": f"m{x['month'].month}", "day": x["month"].toordinal()}),
    "solar-flare": lambda: from_river(datasets.SolarFlare(), lambda y: float(y["c-class-flares"])),
    "sea": lambda: concepts(synth.SEA(0, 0.1, 1), synth.SEA(2, 0.1, 2), count=2000),
    "sine": lambda: concepts(*(synth.Sine(at, seed=at + 1) for at in range(3)), count=1500),
    "stagger": lambda: concepts(*(synth.STAGGER(at, seed=at) for at in range(3)), count=1000),
    "rbf-drift": lambda: from_river(synth.RandomRBFDrift(1, 2, 4, 10, 20, 0.001, 10), str, 4000),
    "led": lambda: from_river(synth.LED(1, 0.1, True), str, 3000),
    "waveform": lambda: from_river(synth.Waveform(1), str, 3000),
    "random-tree": lambda: from_river(synth.RandomTree(1, 2, n_num_features=5, n_cat_features=3, max_tree_depth=6, first_leaf_level=3), str, 4000),
    "planes": lambda: from_river(synth.Planes2D(1), float, 3000),
    "mv": lambda: from_river(synth.Mv(1), float, 3000),
    "text": lambda: simulated(1000, sentences),
    "ids": lambda: simulated(1000, baskets),
    "rare-class": lambda: simulated(8000, frauds),
    "heavy-tails": lambda: simulated(3000, latencies),
    "trend": lambda: simulated(2000, sales),
    "missing-fields": lambda: simulated(3000, surveys),
    "40-classes": lambda: simulated(1500, embeddings),
    "gradual-drift": lambda: simulated(3000, gradual),
}


def peers(rows):
    names = [name for name, value in rows[0][0].items() if isinstance(value, str)]
    encode = lambda: (compose.SelectType(numbers.Number) | preprocessing.StandardScaler()) + (compose.SelectType(str) | preprocessing.OneHotEncoder())
    if isinstance(rows[0][1], str):
        return {
            "linear": encode() | linear_model.SoftmaxRegression(),
            "tree": tree.HoeffdingAdaptiveTreeClassifier(nominal_attributes=names, seed=0),
            "forest": forest.ARFClassifier(nominal_attributes=names, seed=0),
        }
    return {
        "linear": encode() | linear_model.LinearRegression(),
        "tree": encode() | tree.HoeffdingAdaptiveTreeRegressor(seed=0),
        "forest": encode() | forest.ARFRegressor(seed=0),
    }


def play(model, rows):
    said, started, used = [], time.perf_counter(), time.process_time()
    for features, label in rows:
        said.append(model.predict_proba_one(features) if isinstance(label, str) else model.predict_one(features))
        model.learn_one(features, label)
        if len(said) % 100 == 0 and time.process_time() - used > MAX_SECONDS:
            return None
    seconds = time.perf_counter() - started
    brier = lambda chances, label: sum(chance**2 for chance in chances.values()) - 2 * chances.get(label, 0) + 1
    errors = [brier(one, label) if isinstance(label, str) else abs(one - label) for one, (_, label) in zip(said, rows)]
    return {"error": sum(errors) / len(errors), "seconds": seconds}


def score(name):
    best, read = TARGETS.get(name) or (None, HELD_OUT[name])
    rows = read()
    models = {peer: model for peer, model in peers(rows).items() if request["peers"] == "all" or peer == best}
    played = {peer: play(model, rows) for peer, model in models.items()}
    return {"name": name, "rows": rows, "river": {peer: result for peer, result in played.items() if result}}


def cached(name):
    if not request.get("cache"):
        return score(name)
    path = Path(request["cache"]) / f"stream-{name}.json"
    if not path.exists():
        path.write_text(json.dumps(score(name)))
    return json.loads(path.read_text())


print(json.dumps([cached(name) for name in {"targets": TARGETS, "held-out": HELD_OUT}[request["group"]]]))
