"""Gives vw-estimators' answers for logs of [logged probability, reward, probability, drop probability]."""
import json
import sys

from estimators.bandits import cressieread, gaussian, ips, snips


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


print(json.dumps([answers(**case) for case in json.load(sys.stdin)]))
