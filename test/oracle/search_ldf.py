"""Trains a tagger over per-action features with native VW's search. Reads its jobs as JSON, and prints its tags."""
import json
import sys

import vowpalwabbit


class Tagger(vowpalwabbit.pyvw.SearchTask):
    def __init__(self, vw, sch, num_actions):
        super().__init__(vw, sch, num_actions)
        sch.set_options(sch.AUTO_HAMMING_LOSS | sch.IS_LDF | sch.AUTO_CONDITION_FEATURES)
        # The wrapper otherwise leaves out the actions of a step that the oracle takes, and with them its id in the history.
        sch.predict_needs_example = lambda: True

    def action(self, word, tag):
        example = self.vw.example({"word": [word], "tag": [f"t{tag}"]}, vowpalwabbit.LabelType.COST_SENSITIVE)
        example.set_label_string(f"{tag}:0")
        return example

    def _run(self, sentence):
        tags = []
        for step, (word, ids, oracle) in enumerate(sentence):
            actions = [self.action(word, tag) for tag in ids]
            tags.append(ids[self.sch.predict(examples=actions, my_tag=step + 1, oracle=oracle, condition=(step, "p"))])
        return tags


def run(job):
    vw = vowpalwabbit.Workspace(arg_list=["--quiet", *job["flags"]])
    task = vw.init_search_task(Tagger)
    task.learn(job["train"])
    if job.get("output"):
        vw.save(job["output"])
    return [task.predict(sentence) for sentence in job["test"]]


print(json.dumps([run(job) for job in json.load(sys.stdin)]))
