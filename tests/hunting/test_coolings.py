"""Annealing the stretch, and the linear program that ends each cooling."""

import math

import numpy as np
import pytest

from thetacheck.arrays.graph_kinds import KINDS, THETA
from thetacheck.hunting.optimiser.coolings import Coolings
from thetacheck.hunting.optimiser.objective import Objective
from thetacheck.hunting.optimiser.proposals import Proposal, on_grid
from thetacheck.hunting.optimiser.stretching import stretched
from thetacheck.hunting.question import Question
from thetacheck.hunting.ratios import push
from thetacheck.properties.replay import replay

pytestmark = pytest.mark.slow

RHOMBUS = Proposal(np.array([[0, 0], [0.2, 1], [-0.2, 0.8], [0.4, 0.2]]), source=1, target=0)


@pytest.mark.parametrize(
    ("name", "k", "goal"), [("theta", 4, 6.0), ("yao", 5, 2.7), ("ordered", 6, 6.0)]
)
def test_it_builds_instances_that_need_many_points(name, k, goal):
    witness, value = push(Question(k, 30, KINDS[name]), None, steps=600_000, enough=goal)
    assert value > goal
    assert replay(witness).ok


@pytest.mark.parametrize(
    ("name", "k", "n"), [("theta", 2, 5), ("half-theta6", 6, 2), ("yao", 5, 7)]
)
def test_one_seed_gives_one_cooling_within_the_points_allowed(name, k, n):
    def cooled():
        objective = Objective(k, KINDS[name], None)
        start = objective.evaluate(Proposal(RHOMBUS.points[:2], 1, 0))
        return list(Coolings(objective, n, seed=3).cool(start))

    runs = cooled()
    assert [run.score for run in runs] == [run.score for run in cooled()]
    assert all(2 <= len(run.points) <= n for run in runs)


def test_a_short_search_does_not_anneal(monkeypatch):
    monkeypatch.delattr(Coolings, "cool")
    assert push(Question(8, 12, KINDS["theta"]), None, steps=4000, enough=math.inf).value > 1


def test_stretching_lengthens_both_sides_of_a_rhombus_within_the_same_graph():
    objective = Objective(6, THETA, None)
    before = objective.evaluate(RHOMBUS)
    after = stretched(before, objective)
    assert 1 < before.score < 1.9 < after.score < 2
    graphs = [THETA.reference_graph(on_grid(run.points), 6) for run in (before, after)]
    assert graphs[0].edges == graphs[1].edges
