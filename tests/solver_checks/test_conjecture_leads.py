"""Refuting with the records, the optimiser, linear programs and the user's own points."""

import math
import operator
import random
import time
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT

from thetacheck import InputError, build, conjecture, decide
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.core import CONES
from thetacheck.files import read_witness
from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.conjectures.graph import ConjectureGraph
from thetacheck.properties.conjectures.plain import PlainReading
from thetacheck.properties.replay import replay
from thetacheck.solver_checks.conjectures.given_sets import sets_in
from thetacheck.solver_checks.conjectures.hunting import ConjectureHunter
from thetacheck.solver_checks.conjectures.leads import Optimiser, on_the_records
from thetacheck.solver_checks.conjectures.trying import Runner

AMPLE = 300  # seconds. These end long before.

SPELLINGS = [
    lambda g, s, t, bound: g.path_length(s, t) <= bound * g.distance(s, t),
    lambda g, s, t, bound: s == t or not g.path_length(t, s) / g.distance(s, t) - bound > 0,
    lambda g, s, t, bound: operator.le(g.path_length(s, t) ** 2, (bound * g.distance(s, t)) ** 2),
    lambda g, s, t, bound: float(g.path_length(s, t)) <= bound * float(g.distance(s, t)),
]


def stretch_at_most(bound, spelling=SPELLINGS[0]):
    return lambda g, s, t: spelling(g, s, t, bound)


@pytest.fixture
def hunter_for():
    with calling() as caller:

        def make(function, **declared):
            runner = Runner(conjecture(**declared)(function), declared["k"], caller)
            return runner, ConjectureHunter(runner, 40, 0)

        yield make


@pytest.mark.parametrize(("spelling", "cones"), list(zip(SPELLINGS, CONES, strict=False)))
def test_a_shipped_record_refutes_in_any_spelling_and_orientation(hunter_for, spelling, cones):
    _, hunter = hunter_for(stretch_at_most(2.9, spelling), k=7, cones=cones)
    assert on_the_records(hunter, 7) is not None


def test_the_ends_of_a_record_take_any_two_places(hunter_for):
    _, hunter = hunter_for(lambda g, a, t, b, s: SPELLINGS[0](g, s, t, 2.9), k=7)
    assert on_the_records(hunter, 7) is not None


def routes_within(g, s, t):
    run = g.route("theta", s, t)
    return run.length <= 1.5 * g.distance(s, t)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "graph", "k"),
    [(stretch_at_most(1.25), "yao", 15), (routes_within, "theta", 15)],
)
def test_the_optimiser_leads_where_there_is_no_record(hunter_for, function, graph, k):
    runner, hunter = hunter_for(function, graph=graph, k=k)
    while not hunter.routers:
        assert hunter.on_shapes(0) is None
    [router] = hunter.routers
    optimiser = Optimiser(runner, router, 40, 0)
    optimiser.compile()
    assert optimiser.lead(hunter, time.monotonic() + AMPLE) is not None


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_linear_programs_close_a_gap_in_any_spelling(hunter_for, spelling):
    _, hunter = hunter_for(stretch_at_most(1.55, spelling), graph="theta", k=8)
    points = [(29, 19), (18, 43), (84, 84), (95, 69)]  # the stretch from 0 to 2 is 1.19
    assert hunter.try_lead(points, (0, 2)) is None
    goal = min(hunter.goals.open.values(), key=lambda goal: goal.best.gap)
    assert hunter._push(goal, math.inf) is not None


def test_a_statement_that_survives_says_how_close_it_came():
    def is_near(g, u, v):
        longer = max(abs(g.x(u) - g.x(v)), abs(g.y(u) - g.y(v)))
        return g.n > 3 or g.distance(u, v) ** 2 <= 2.5 * longer**2

    [decision] = decide(conjecture(k=4)(is_near), budget=1, max_points=3)
    [note] = [note for note in decision.notes if "closest" in note]
    assert f"line {is_near.__code__.co_firstlineno + 2}" in note
    assert 70 < float(note.partition("reached ")[2].partition("%")[0]) <= 80


def scattered(n, seed=0):
    chance = random.Random(seed)
    return [(chance.randrange(10**9), chance.randrange(10**9)) for _ in range(n)]


@pytest.mark.parametrize("kind", KINDS)
def test_a_large_set_has_the_references_edges_and_paths(kind, monkeypatch):
    points = [(x % 40, y % 40) for x, y in scattered(300)]
    points = list(dict.fromkeys(points))[:160]
    large = ConjectureGraph(PlainReading(points, KINDS[kind], 6, "boundary-right"))
    lengths = [large.path_length(0, v) for v in range(1, 160, 20)]
    expected = build(points, 6, graph=kind, cones="boundary-right", engine="core")
    assert large.edges == tuple(map(tuple, expected.edges.tolist()))
    monkeypatch.setattr("thetacheck.properties.conjectures.plain.MANY_POINTS", 1000)
    small = ConjectureGraph(PlainReading(points, KINDS[kind], 6, "boundary-right"))
    assert lengths == [small.path_length(0, v) for v in range(1, 160, 20)]


def test_the_users_points_refute_what_the_hunt_may_not_reach():
    hub = [
        (0, 0),
        *((round(1e6 * math.sin(i / 10)), round(1e6 * math.cos(i / 10))) for i in range(62)),
    ]
    low_degree = conjecture(graph="theta", k=8)(lambda g, u: g.degree(u) < 45)
    [decision] = decide(low_degree, points=[scattered(5), hub], max_points=4, budget=AMPLE)
    assert decision.verdict == "refuted" and replay(decision.witness, conjecture=low_degree).ok
    assert decision.notes[:2] == [
        "it held on set 0, 5 points, for all 5 ways to name its vertices",
        "it is false on set 1, u = 0",
    ]


def test_the_output_says_when_the_named_vertices_were_sampled():
    true = conjecture(k=5)(lambda g, a, b, c, d: g.edge(a, b) == g.edge(b, a) or g.n < 0)
    [decision] = decide(true, points=np.array(scattered(200)) / 8, budget=0.5, max_points=2)
    assert "200 points scaled to integers, for a sample of" in decision.notes[0]
    assert "of the 1,600,000,000 ways" in decision.notes[0]


def test_the_hunt_starts_from_a_witness_that_comes_close():
    [record] = ROOT.glob("hunting/records/witnesses/stretch-k7.json")
    safe = conjecture(k=7)(stretch_at_most(4))
    [decision] = decide(safe, points=read_witness(record), budget=1)
    [note] = [note for note in decision.notes if "closest" in note]
    assert float(note.partition("reached ")[2].partition("%")[0]) > 100 * 3.03 / 4


def test_points_come_in_every_form():
    file = ROOT / "examples/points.csv"
    for points in file, str(file), [file], [(0, 0), ("1.5", 2)], [[(0, 0)]], iter([(0, 0)]):
        assert len(sets_in(points)) == 1
    for bad in 5, [], [(0, 0), (0, 0)], Path("no such file"), scattered(5001):
        with pytest.raises(InputError):
            sets_in(bad)


def test_a_test_for_a_repeated_vertex_is_not_reported_as_close():
    def claim(g, u, v):
        return u == v or g.route("a", u, v).delivered or True

    [decision] = decide(conjecture(k=6)(claim), budget=1, max_points=6)
    assert decision.verdict == "tested"
    assert not [note for note in decision.notes if "closest" in note]


@pytest.mark.parametrize("k", [3, 8, 20, 360])
def test_the_hunt_finds_two_vertices_of_a_cone_at_one_distance(hunter_for, k):
    def has_no_tie(g, u, v, w):
        if len({u, v, w}) < 3 or g.cone(u, v) != g.cone(u, w):
            return True
        return g.distance(u, v) != g.distance(u, w)

    _, hunter = hunter_for(has_no_tie, graph="yao", k=k)
    tries = (hunter.on_shapes(deadline=0) for _ in range(200))
    assert next(filter(None, tries)).error is None
