"""Merges model files with native VW. Reads a list of {models, base, output} as JSON."""
import json
import sys

import vowpalwabbit


def load(path):
    return vowpalwabbit.Workspace(arg_list=["--quiet", "--preserve_performance_counters", "-i", path])


for job in json.load(sys.stdin):
    base = load(job["base"]) if job.get("base") else None
    vowpalwabbit.merge_models(base, [load(path) for path in job["models"]]).save(job["output"])
print("null")
