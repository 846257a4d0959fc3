"""Gives vw-estimators' answers for logs of [logged probability, reward, probability, drop probability].

With slots, an event is lists of [slot ids, logged probabilities, rewards, probabilities].
"""
import json
import sys

from estimators.bandits import cressieread, gaussian, ips, snips
from estimators.ccb import multislot


def answers(events, alpha, least, most):
    points = {"ips": ips.Estimator(), "snips": snips.Estimator(), "cressieRead": cressieread.Estimator()}
    intervals = {"ips": gaussian.Interval(), "cressieRead": cressieread.Interval(rmin=least, rmax=most)}
    for *event, dropped in events:
        for estimator in points.values():
            estimator.add_example(*event)
        for interval in intervals.values():
            interval.add_example(*event, p_drop=dropped)
    return {
        "values": {name: estimator.get() for name, estimator in points.items()},
        "intervals": {name: interval.get(alpha) for name, interval in intervals.items()},
    }


def slot_answers(slot_events):
    point, interval = multislot.Estimator(), multislot.Interval()
    for event in slot_events:
        point.add_example(*event)
        interval.add_example(*event)
    return {"values": point.get_r_given_impression(), "intervals": interval.get_r_given_impression()}


print(json.dumps([(slot_answers if "slot_events" in case else answers)(**case) for case in json.load(sys.stdin)]))
