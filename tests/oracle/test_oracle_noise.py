"""What a failure says: little, and only what is true."""

import json
import math

import pytest

from thetacheck import core
from thetacheck.oracle.results.abridging import walk_text
from thetacheck.oracle.results.report import FailureRecord
from thetacheck.oracle.run import Plan, judge
from thetacheck.oracle.subjects.functions import Functions
from thetacheck.properties.planted.builders import BUILDERS

PATH = [[v, v + 1] for v in range(100)]


def rows(**answers):
    failure = FailureRecord(case="c", check="c", message="m", request={}, op="build", **answers)
    return {label: text for label, text in failure.rows() if label not in ("problem", "request")}


@pytest.mark.parametrize(
    ("walk", "text"),
    [
        ([], "[]"),
        ([3, 0, 1, 0, 1, 0, 2], "[3,0,1,0,1,0,2]"),
        ([9, *[4, 5, 6] * 1000, 4], "[9,(4,5,6)×1,000,4] (3,001 hops)"),
        ([0, 1, 0, 2] * 5, "[(0,1,0,2)×5] (19 hops)"),
        ([7] * 4 + [1, 2] * 3, "[(7)×4,(1,2)×3] (9 hops)"),
    ],
)
def test_a_loop_is_written_once(walk, text):
    assert walk_text(walk) == text


def test_a_long_walk_keeps_both_ends():
    text = walk_text(range(5000))
    assert text.startswith("[0,1,2,") and text.endswith(",4998,4999] (4,999 hops)")
    assert len(text) < 120


def test_long_lists_of_edges_give_way_to_their_difference():
    actual = [edge[::-1] for edge in PATH[1:]] + [[7, 3], [3, 7]]
    assert rows(expected=PATH, actual=actual) == {
        "missing": "1 of the definition's 100 edges: [[0,1]]",
        "extra": "1 of the program's 100 edges: [[3,7]]",
    }
    assert rows(expected=PATH, actual=[])["missing"].endswith("[7,8],…]")
    assert rows(expected=PATH) == {}
    assert rows(expected=PATH[:1], actual=[]) == {"expected": "[[0,1]]", "actual": "[]"}


def builder(tolerance=0, store=float):
    def build(points, k):
        for u, (x, y) in enumerate(points):
            best = {}
            for v, (vx, vy) in enumerate(points[:u]):
                i = round(math.atan2(vx - x, vy - y) * k / math.tau) % k
                bisector = i * math.tau / k
                depth = store((vx - x) * math.sin(bisector) + (vy - y) * math.cos(bisector))
                if i not in best or depth < best[i][0] - tolerance:
                    best[i] = depth, v
            yield from ((v, u) for _, v in best.values())

    return build


@pytest.mark.slow
@pytest.mark.parametrize(
    ("build", "options", "cause"),
    [
        (builder(store=int), {}, "truncated-depth"),
        (builder(tolerance=0.5), {}, None),
        (builder(store=round), {}, None),
        (BUILDERS["tolerance"].build, {"tiers": ["precision"], "ks": [8]}, "tolerance"),
        (BUILDERS["ccw-boundary"].build, {"tiers": ["degenerate"], "exact": True}, "ccw-boundary"),
    ],
)
def test_a_cause_is_named_only_if_it_is_the_true_one(monkeypatch, build, options, cause):
    monkeypatch.setattr("thetacheck.oracle.run.advise", lambda *_: None)
    quick = {"ks": [7], "examples": 0, "max_points": 30, "max_failures": 1, "shrink_seconds": 0.2}
    [failure] = judge(Functions(build=build), Plan(**quick | options)).failures
    assert failure.hint == (BUILDERS[cause].description if cause else "")


@pytest.mark.parametrize("to", [None, -1])
def test_a_step_that_gives_up_in_its_own_way_is_told_the_protocols(to):
    class GivesUp(Functions):
        def exchange(self, line):
            if json.loads(line)["op"] == "hello":
                return super().exchange(line)
            return json.dumps({"next": to, "memory": []}).encode()

    plan = Plan(ks=[7], max_failures=1, shrink_seconds=0)
    [failure] = judge(GivesUp(router=core.A()), plan).failures
    assert 'A router gives up with {"error": ' in failure.message
