"""Code that an honest user might write, and that must get no wrong verdict."""

import copy
import dataclasses
import operator
import pickle
from fractions import Fraction

import networkx
import pytest
from test_conjectures import solver_alone

from thetacheck.properties.conjectures import reals
from thetacheck.properties.conjectures.graph import ConjectureGraph
from thetacheck.properties.conjectures.plain import PlainReading
from thetacheck.properties.conjectures.reading import answered_by, current_arithmetic
from thetacheck.solver_checks.conjectures.exploring import Explorer


@dataclasses.dataclass
class Box:
    length: object


def through_networkx(length):
    graph = networkx.DiGraph([(0, 1, {"weight": length})])
    return graph.to_undirected()[0][1]["weight"]


COPIES = [
    copy.deepcopy,
    lambda length: dataclasses.astuple(Box(length))[0],
    lambda length: pickle.loads(pickle.dumps(length)),
    through_networkx,
]


@pytest.mark.parametrize("copied", COPIES)
def test_a_copied_number_is_followed_as_the_original_is(copied):
    def is_short(g, u, v):
        return copied(g.distance(u, v)) < 10**40

    _, failure = solver_alone(is_short, 2)
    assert failure is not None and failure.error is None


def test_a_copied_graph_is_followed_as_the_original_is():
    def has_an_edge(g):
        return g.n < 3 or copy.deepcopy(g).edge(0, 2)

    assert solver_alone(has_an_edge, 3)[1] is not None


def test_the_check_alone_catches_a_copy_that_answers_for_itself(monkeypatch):
    class HoldsItsRun(reals.Real):
        def __deepcopy__(self, memo):
            copied = HoldsItsRun.of(self._top)
            copied.run = copy.copy(self.run)
            return copied

        def __lt__(self, other):
            with answered_by(self.run):
                return super().__lt__(other)

    def holding(graph, quantity):
        number = HoldsItsRun.of(quantity)
        number.run = current_arithmetic()
        return number

    def copy_of_a_reading(reading):
        copied = object.__new__(type(reading))
        vars(copied).update(vars(reading))
        if hasattr(reading, "_ask"):
            copied._ask = copy.deepcopy(reading._ask)
        return copied

    monkeypatch.setattr(
        Explorer, "_require_a_margin", lambda *given, holds: None
    )  # it would see it too
    monkeypatch.setattr(ConjectureGraph, "_real", holding)
    monkeypatch.setattr(PlainReading.__base__, "__copy__", copy_of_a_reading, raising=False)

    def is_short(g):  # true of every set that the check tries, so only its path gives it away
        return g.n < 2 or copy.deepcopy(g.distance(0, 1)) < 10**400

    bounder, failure = solver_alone(is_short, 2)
    assert (failure, bounder.reach, bounder.is_proved) == (None, 0, False)
    assert "a test that its formula lacks" in bounder.not_followed
    assert "test_conjecture_soundness.py, line" in bounder.not_followed

    monkeypatch.setattr("thetacheck.solver_checks.conjectures.bounding.check_formulas", print)
    assert solver_alone(is_short, 2)[0].reach == 2


def test_a_function_that_ends_otherwise_on_real_points_is_not_bounded():
    def looks_inside(g, u):
        return not hasattr(g._reading, "points")

    bounder, _ = solver_alone(lambda g: looks_inside(g, 0), 2)
    assert bounder.reach == 0 and "ends otherwise" in bounder.not_followed


def test_a_cache_that_outlives_a_call_is_not_proved():
    known = {}

    def remembers(g, u, v):
        if (u, v) not in known:
            known[u, v] = g.edge(u, v)
        return known[u, v] or not known[u, v]

    bounder, _ = solver_alone(remembers, 3)
    assert not bounder.is_proved and bounder.not_followed is not None


LAST = 100


@pytest.mark.parametrize(
    ("function", "reason"),
    [
        (lambda g, u: g.__class__.degree(g, u) < 45, "g.degree"),
        (lambda g, u: g.__class__.n.fget(g) < 45, "g.n"),
        (lambda g, u: g._reading.n < 45, "g.n"),
        (lambda g, u: u is not (LAST if g.k == 4 else None), "`is`"),
        (lambda g, u: operator.is_not(u, LAST), "is_not"),
        (eval("lambda g, u: u is not (LAST if g.k == 4 else None)"), "`is`"),
    ],
)
def test_the_rule_admits_only_what_it_lists(function, reason):
    bounder, _ = solver_alone(function, 1)
    assert not bounder.is_proved and reason in bounder.not_proved


@pytest.mark.parametrize(
    "function",
    [
        lambda g, u, v: all(g.edge(a, b) == g.edge(b, a) for a, b in ((u, v), (v, u))),
        lambda g, u: u is not None,
        lambda g, u, v: Box(g.distance(u, v)) == Box(g.distance(v, u)),
        eval("lambda g, u: u is not None"),
        lambda g, u, v: Fraction(0) <= g.distance(u, v) ** 2.0,
    ],
)
def test_harmless_forms_are_still_proved(function):
    assert solver_alone(function, 2)[0].is_proved
