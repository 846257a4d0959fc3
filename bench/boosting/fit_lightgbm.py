"""fit_lightgbm.py PREFIX THREADS FITS: the same work as fit.ts, by LightGBM."""
import json
import sys
import time

import lightgbm
import numpy as np
from scipy import sparse

prefix, threads, fits = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
with open(f"{prefix}.json") as file:
    about = json.load(file)
rows, classes, levels = about["rows"], about["classes"], about["levels"]
labels, values = np.fromfile(f"{prefix}.labels"), np.fromfile(f"{prefix}.values")
if about["isSparse"]:
    places = [np.fromfile(f"{prefix}.{part}", "<i4") for part in ("indices", "offsets")]
    x = sparse.csr_matrix((values, *places), shape=(len(labels), len(levels)))
else:
    x = values.reshape(len(labels), -1)
objective = {0: {"objective": "regression"}, 2: {"objective": "binary"}}.get(classes)
params = {"num_leaves": 31, "max_bin": 255, "learning_rate": 0.1, "num_threads": threads, "verbose": -1}
params |= objective or {"objective": "multiclass", "num_class": classes}
categories = [column for column, count in enumerate(levels) if count]
training = x[:rows]

start, cpu = time.perf_counter(), time.process_time()
for _ in range(fits):
    model = lightgbm.train(params, lightgbm.Dataset(training, labels[:rows], categorical_feature=categories), 100)
seconds, cpu = time.perf_counter() - start, time.process_time() - cpu

predicted, truth = model.predict(x[rows:]), labels[rows:]
if classes == 0:
    losses = (predicted - truth) ** 2
elif classes == 2:
    losses = -np.log(np.where(truth == 1, predicted, 1 - predicted))
else:
    losses = -np.log(predicted[np.arange(len(truth)), truth.astype(int)])
print(json.dumps({"seconds": seconds, "cpu": cpu, "loss": losses.mean()}))
