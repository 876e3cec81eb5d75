"""The optimiser, its conditions and its witnesses on all five kinds of graph."""

import math
import subprocess
import sys
from itertools import islice

import numpy as np
import pytest

from thetacheck.arrays.graph_kinds import KINDS, ORDERED_YAO, THETA, YAO
from thetacheck.files import Instance
from thetacheck.hunting.measuring import is_general, measure
from thetacheck.hunting.optimiser.conditions import same_graphs
from thetacheck.hunting.optimiser.linear_programs import same_graph_rows
from thetacheck.hunting.optimiser.objective import Objective
from thetacheck.hunting.optimiser.proposals import on_grid
from thetacheck.hunting.question import Question
from thetacheck.hunting.ratios import push
from thetacheck.hunting.schedules import scheduled_runs
from thetacheck.hunting.shrinking.small_witness import small_record
from thetacheck.properties.replay import replay
from thetacheck.routers import BUILT_IN
from thetacheck.solver_checks.searches.query import Query, checked

compiles = pytest.mark.slow


def some_points(seed, n=8):
    return np.random.default_rng(seed).random((n, 2))


def edges_of(kind, points, k):
    return kind.reference_graph(on_grid(points), k).edges


def witness_on(points, kind, k=4):
    return Question(k, len(points), kind).witness([Instance(points, 0, 1)])


@pytest.mark.parametrize("search", ["stretch", "ratio"])
@pytest.mark.parametrize("name", KINDS)
def test_both_searches_take_every_kind(search, name):
    assert checked(Query(search, 6, 8, graph=name)).graph == name


@compiles
@pytest.mark.parametrize("kind", [YAO, ORDERED_YAO])
@pytest.mark.parametrize("k", [2, 5])
def test_the_float_graph_is_the_references(kind, k):
    for points in map(some_points, range(10)):
        _, _, joined = Objective(k, kind, None).tables(points)
        assert tuple(map(tuple, np.argwhere(np.triu(joined)))) == edges_of(kind, points, k)


@compiles
@pytest.mark.parametrize("kind", [YAO, ORDERED_YAO])
def test_the_tangents_notice_when_another_vertex_becomes_the_nearest(kind):
    points = np.array([[-0.3, 1.0], [0.3, 1.001], [0.0, 0.0]])  # both in one cone of the last
    from_floats = same_graph_rows(points, 5, kind)
    from_integers = same_graphs(on_grid(points), [range(3)], 5, kind)
    outcomes = set()
    for seed in range(40):
        moved = points + 0.004 * (some_points(seed, n=3) - 0.5)
        is_same = kind.chosen_by(on_grid(moved), 2, range(3), 5, turn=0) == [0]
        assert (from_floats @ moved.ravel() > 0).all() == is_same
        assert (from_integers @ moved.ravel() > 0).all() == is_same
        outcomes.add(is_same)
    assert outcomes == {True, False}


@pytest.mark.process
def test_the_conditions_need_no_numba():
    code = "import sys, thetacheck.hunting.optimiser.conditions; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_general_position_is_about_distances_in_a_yao_graph():
    equally_far = [(1, 8), (-4, 7), (0, 0)]
    equally_deep = [(1, 8), (-4, 8), (0, 0)]
    assert not is_general(witness_on(equally_far, YAO))
    assert is_general(witness_on(equally_far, THETA))
    assert is_general(witness_on(equally_deep, YAO))
    assert not is_general(witness_on(equally_deep, THETA))
    assert not is_general(witness_on([(0, 0), (3, 3)], YAO))


def test_a_tie_among_later_points_matters_only_without_an_order():
    points = [(0, 0), (1, 8), (-4, 7)]
    assert is_general(witness_on(points, ORDERED_YAO))
    assert not is_general(witness_on(points, YAO))


@compiles
@pytest.mark.parametrize(
    ("name", "router"),
    [("yao", None), ("yao", "yao"), ("ordered-yao", None), ("half-theta6", None)],
)
def test_what_is_found_is_certified_and_shrinks(name, router):
    function = BUILT_IN.get(router)
    witness, value = push(Question(6, 5, KINDS[name], router), function, 1200, enough=1.7)
    small = small_record(witness, 1.7, math.inf, function)
    assert value > 1.7 and measure(small, function).ratio > 1.7
    assert replay(small).ok


@compiles
@pytest.mark.parametrize("kind", [kind for kind in KINDS.values() if kind.allows(2)])
def test_two_cones_are_enough_to_run(kind):
    runs = islice(scheduled_runs(Objective(2, kind, None), 5, seed=0, start=None), 500)
    assert max(run.score for run in runs) > 1
