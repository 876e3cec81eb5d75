"""`check` says what it looked at."""

import numpy as np

from thetacheck import api
from thetacheck.fast import dominance


def test_check_says_what_it_sampled_and_catches_a_wrong_build(monkeypatch):
    points = np.random.default_rng(0).random((5000, 2))
    results = {r.name: r for r in api.check(points, 8)}
    assert all(r.ok for r in results.values())
    assert "sampled vertices" in results["definition"].scope
    assert (results["up-equals-dfs"].sampled, results["ordered-stretch"].sampled) == (False, True)

    def along_a_boundary(from_left, from_right, depth, ordered, closest):
        dominance.fill_closest(from_left, from_right, from_left, ordered, closest)

    monkeypatch.setattr("thetacheck.fast.build.fill_closest", along_a_boundary)
    assert "definition" in [r.name for r in api.check(points, 8) if not r.ok]


def test_check_says_that_walks_are_checked_on_some_messages_only():
    scopes = {r.name: r.scope for r in api.check([(i * i % 31, i) for i in range(20)], 8)}
    assert (scopes["connected"], scopes["delivers"]) == (
        "all 20 points",
        "all 20 points, some messages",
    )
