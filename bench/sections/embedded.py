"""Times the wheel's learn and predict on the rows given on standard input, and prints microseconds a call."""

import json
import statistics
import sys
import time

from vowpalwabbit import Workspace

rows = json.load(sys.stdin)
model = Workspace("--loss_function logistic", quiet=True)


def as_text(row):
    # Given as ready text, which is the wheel's fastest way in.
    spell = lambda name, value: f"{name}:{value}"
    parts = (f"|{space} " + " ".join(spell(*item) for item in items.items()) for space, items in row["features"].items())
    return f"{row['label']} " + " ".join(parts)


def microseconds(call):
    lines = [as_text(row) for row in rows]
    rounds = []
    for _ in range(15):
        start = time.perf_counter()
        for line in lines:
            call(line)
        rounds.append((time.perf_counter() - start) * 1e6 / len(lines))
    return statistics.median(rounds)


print(json.dumps({"learn": microseconds(model.learn), "predict": microseconds(model.predict)}))
