"""write_tables.py WORKLOAD ROWS SEED PREFIX: writes ROWS rows to train on, and more to test on, as raw arrays."""
import json
import sys

import numpy as np
from scipy import sparse

workload, rows, seed, prefix = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
random = np.random.default_rng(seed)
total = rows + max(20_000, rows // 5)


def mixed():
    """24 numbers, some skewed, rounded or missing, and 6 categories. The score has interactions of each kind."""
    levels = [0] * 24 + [3, 8, 20, 50, 120, 250]
    x = random.normal(size=(total, 30))
    x[:, 4:8] = np.exp(x[:, 4:8])
    x[:, 8:12] = np.round(3 * x[:, 8:12])
    effects = {}
    for column in range(24, 30):
        x[:, column] = np.floor(levels[column] * random.random(total) ** 2)
        effects[column] = random.normal(size=levels[column])[x[:, column].astype(int)]
    score = x[:, 0] * x[:, 1] + np.sin(2 * x[:, 2]) + np.log1p(x[:, 4]) * (x[:, 8] > 0) + 0.3 * x[:, 12:18].sum(axis=1)
    score += effects[25] * x[:, 3] + 0.7 * effects[26] * effects[24] + 0.5 * (effects[28] + effects[29])
    for column in (1, 5, 12, 13, 20, 27):
        missing = random.random(total) < 0.1
        x[missing, column] = np.nan
        score += missing * (column % 3 - 1)
    return x, score - score.mean(), levels


def drawn(score):
    return random.random(total) < 1 / (1 + np.exp(-score))


if workload == "classes":
    labels, classes, levels = random.integers(26, size=total), 26, [0] * 16
    centres = random.normal(size=(26, 3, 16))[labels, random.integers(3, size=total)]
    x = np.clip(np.round(8 + 2 * (centres + 0.8 * random.normal(size=(total, 16)))), 0, 15)
elif workload == "sparse":
    classes, levels = 2, [0] * 20_000
    words = (20_000 ** random.random(total * 30)).astype(int) - 1
    x = sparse.csr_matrix((np.ones(total * 30), (np.repeat(np.arange(total), 30), words)), shape=(total, 20_000))
    score = x @ (random.normal(size=20_000) * (random.random(20_000) < 0.3))
    labels = drawn(score - score.mean())
else:
    x, score, levels = mixed()
    labels, classes = (score + random.normal(size=total), 0) if workload == "regression" else (drawn(score), 2)

labels.astype("<f8").tofile(f"{prefix}.labels")
if sparse.issparse(x):
    x.indptr.astype("<u4").tofile(f"{prefix}.offsets")
    x.indices.astype("<u4").tofile(f"{prefix}.indices")
(x.data if sparse.issparse(x) else x).astype("<f8").tofile(f"{prefix}.values")
with open(f"{prefix}.json", "w") as file:
    json.dump({"rows": rows, "classes": classes, "levels": levels, "isSparse": sparse.issparse(x)}, file)
