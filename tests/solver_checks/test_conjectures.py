"""Verdicts on conjectures, and above all those that must not be given."""

import math
import random
import time
from decimal import Decimal

import numpy as np
import pytest

from thetacheck import InputError, assert_conjecture, conjecture, decide
from thetacheck.properties.conjectures import calling as calls
from thetacheck.properties.replay import replay
from thetacheck.solver_checks.conjectures.bounding import Bounder
from thetacheck.solver_checks.conjectures.hunting import ConjectureHunter
from thetacheck.solver_checks.conjectures.trying import Runner
from thetacheck.solver_checks.solving import Prover

AMPLE = 300  # seconds. These end long before, on a verdict or at the most points.


def solver_alone(function, most, k=4, **declared):
    with calls.calling() as caller:
        bounder = Bounder(Runner(conjecture(k=k, **declared)(function), k, caller), Prover())
        return bounder, bounder.go_up_to(most, time.monotonic() + AMPLE)


def hunt(function, k, graph, tries=30_000):
    with calls.calling() as caller:
        hunter = ConjectureHunter(Runner(conjecture(k=k, graph=graph)(function), k, caller), 40, 0)
        failure = hunter.on_shapes(0)
        while failure is None and hunter.tried < tries:
            failure = hunter.climb(time.monotonic() + 0.2)
        return failure


def hop_nears(g, u, v, t):
    if t != u and g.made(u, v) and g.cone(u, v) == g.cone(u, t):
        return g.distance(v, t) < g.distance(u, t)
    return True


def is_plane(g, a, b, c, d):
    if len({a, b, c, d}) < 4:
        return True
    return not (g.edge(a, b) and g.edge(c, d) and g.crosses(a, b, c, d))


@pytest.mark.parametrize(
    ("function", "graph", "k"),
    [(hop_nears, "theta", 7), (hop_nears, "yao", 6), (is_plane, "half-theta6", 6)],
)
@pytest.mark.slow
def test_true_statements_about_named_vertices_are_proved(function, graph, k):
    bounder, failure = solver_alone(function, 9, k, graph=graph)
    assert failure is None and bounder.is_proved


@pytest.mark.parametrize(
    ("function", "graph", "k", "n"),
    [(hop_nears, "theta", 5, 3), (hop_nears, "ordered-yao", 5, 3), (is_plane, "theta", 6, 4)],
)
@pytest.mark.slow
def test_the_solver_alone_finds_the_smallest_counterexample(function, graph, k, n):
    bounder, failure = solver_alone(function, 9, k, graph=graph)
    assert (len(failure.points), bounder.reach, failure.error) == (n, n - 1, None)


@pytest.mark.parametrize(("gain", "holds"), [(0.2346, True), (0.2347, False)])
def test_a_sum_of_three_distances_is_decided(gain, holds):
    def hop_gains(g, u, v, t):  # the least is 1 − 2 sin(π/8) = 0.23463
        if t != u and g.made(u, v) and g.cone(u, v) == g.cone(u, t):
            return g.distance(v, t) <= g.distance(u, t) - gain * g.distance(u, v)
        return True

    bounder, failure = solver_alone(hop_gains, 3, 8, graph="yao")
    assert (bounder.is_proved, failure is None) == (holds, holds)


def test_a_rule_that_takes_too_long_leaves_a_bound():
    bounder, _ = solver_alone(lambda g, a, b, c, d, e, f, h, i: not g.edge(a, a), 2)
    assert (bounder.reach, bounder.is_proved) == (2, False)


def test_running_out_of_time_is_no_success():
    [decision] = decide(conjecture(graph="theta", k=6)(is_plane), budget=1e-6)
    assert decision.verdict == "unknown" and "ran out of time" in decision.detail


def test_another_kind_of_number_is_never_silently_unequal():
    bounder, failure = solver_alone(lambda g, u: g.x(u) != Decimal(3), 1)
    assert not bounder.is_proved and "in place of Decimal" in str(failure.error)


def test_the_solver_knows_who_owns_a_boundary():
    def is_above(g, u, v):
        return u == v or g.cone(u, v) != 0 or g.y(v) > g.y(u)

    def is_not_below(g, u, v):
        return u == v or g.cone(u, v) != 0 or g.y(v) >= g.y(u)

    (_, first), (_, second) = solver_alone(is_above, 2, k=2)[1].points
    assert first == second
    assert solver_alone(is_not_below, 2, k=2)[0].is_proved
    assert solver_alone(is_not_below, 2, k=2, cones="bisector-down")[1] is not None


def swallows(g, u):
    try:
        return u + 1 < 9
    except BaseException:
        return True


def catches_a_type_error(g, u):
    try:
        return int.bit_length(u) < 4
    except TypeError:
        return True


def beyond_seven(vertex):
    return isinstance(vertex, int) and vertex > 7


NINTH = 8

# Each is true on as many points as it names, and false on more.
FOOLING = [
    ("g.n", lambda g, u: g.n < 9),
    ("g.vertices", lambda g, u: len(g.vertices) < 9),
    ("g.edges", lambda g: len(g.edges) < 9),
    ("g.degree", lambda g, u: g.degree(u) < 9),
    ("g.neighbours", lambda g, u: len(g.neighbours(u)) < 9),
    ("g.hops", lambda g, u, v: g.hops(u, v) <= 1),
    ("g.path_length", lambda g, u, v: g.path_length(u, v) == g.distance(u, v)),
    ("none of its parameters", lambda g, u: not g.edge(0, u)),
    ("number", lambda g, u: u < 9),
    ("number (", lambda g, u, v: abs(u - v) < 2),
    ("'s number", lambda g, u: u != 7),
    ("vertex's number", lambda g, u: len(str(u)) < 2),
    ("a vertex's number", lambda g, u: len(range(u)) < 9),
    ("uses a vertex's number", lambda g, u: not u),
    ("it uses a vertex's number", lambda g, u: not beyond_seven(u)),
    ("a vertex's number", lambda g, u, v: not (7 < u < v)),
    ("in a set", lambda g, u: u not in {7, 8}),
    ("in a set, or", lambda g, u: len({u, 7}) == 2),
    ("as a key", lambda g, u: {7: False}.get(u, True)),
    ("type", lambda g, u: type(u) not in [int] or u < 9),
    ("number (test_conjectures.py, line", swallows),
    ("`is`", lambda g, u: u is not NINTH),
    ("TypeError", catches_a_type_error),
]


@pytest.mark.parametrize(("reason", "function"), FOOLING, ids=range(len(FOOLING)))
def test_the_rule_is_not_fooled(reason, function):
    named = max(1, function.__code__.co_argcount - 1)
    bounder, failure = solver_alone(function, named)
    assert (failure, bounder.reach, bounder.is_proved) == (None, named, False)
    assert reason in bounder.not_proved


@pytest.mark.slow
@pytest.mark.parametrize(
    "function",
    [lambda g, u, v: u == v or g.edge(u, v), lambda g, u, v: g.made(u, v) == (v < u)],
)
def test_a_failure_that_needs_a_missing_edge_needs_one_more_point(function):
    bounder, failure = solver_alone(function, 2)
    assert (failure, bounder.reach, bounder.is_proved) == (None, 2, False)
    assert bounder.points_needed == 3


def test_a_statement_about_the_whole_graph_is_bounded():
    connected = conjecture(graph="theta", k=3)(lambda g: g.connected())
    bounder, _ = solver_alone(connected.function, 5, k=3, graph="theta")
    assert (bounder.reach, bounder.is_proved) == (5, False)
    [decision] = decide(connected, budget=2, max_points=2)
    assert (decision.verdict, decision.reach) == ("bounded", 2)


def test_a_loop_that_only_impossible_answers_prolong_is_bounded():
    def arrives(g, s, t):
        while s != t:
            s = next(v for v in g.vertices if g.made(s, v) and g.cone(s, v) == g.cone(s, t))
        return True

    assert solver_alone(arrives, 3, k=2, graph="theta")[0].reach == 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "operation"),
    [
        (lambda g, u: math.sin(g.x(u)) < 2, "a conversion to float"),
        (lambda g, u, v: g.distance(u, v) <= math.sqrt(2) * g.distance(u, v), "rounded constant"),
        (lambda g, u: g.x(u) ** 2 * math.tan(math.pi / 2) >= 0, "rounded constant"),
        (lambda g, u: np.hypot(g.x(u), g.y(u)) >= 0, "numpy.hypot"),
        (lambda g, s, t: g.route("a", s, t).delivered, "g.route"),
        (lambda g, u: g.x(u) % 2 < 2, "%"),
    ],
)
def test_what_the_solver_cannot_follow_is_named_with_its_line(function, operation):
    bounder, failure = solver_alone(function, 4)
    assert failure is None and operation in bounder.not_followed
    assert f"test_conjectures.py, line {function.__code__.co_firstlineno}" in bounder.not_followed


@pytest.mark.slow
def test_what_the_solver_cannot_follow_is_only_tested():
    def has_a_root(g, u, v):
        return math.sqrt(g.distance(u, v)) > -1

    [decision] = decide(conjecture(k=4)(has_a_root), budget=2.5, max_points=4)
    assert decision.verdict == "tested" and "cannot follow" in decision.detail


def test_a_counterexample_is_found_in_the_order_that_it_needs():
    def begins_at_0(g, u, v):
        is_on_the_line = u != v and 1009 * (g.x(v) - g.x(u)) == 997 * (g.y(v) - g.y(u))
        return not is_on_the_line or 0 in (u, v)

    _, failure = solver_alone(begins_at_0, 3, graph="theta")
    assert failure is not None and sorted(failure.named) == [1, 2]


def test_a_counterexample_that_cannot_be_scaled_is_asked_for_in_integers():
    def avoids_a_strip(g, u, v):
        is_in_the_strip = 1000 * g.distance(u, v) < g.x(u) - 54321 < 1001 * g.distance(u, v)
        return not (is_in_the_strip and 7 * (g.y(u) - g.y(v)) == 3 * (g.x(u) - g.x(v)))

    _, failure = solver_alone(avoids_a_strip, 2)
    assert failure is not None and failure.error is None


def test_a_counterexample_that_cannot_be_scaled_may_need_a_tie():
    def is_not_level(g, u, v, w):
        is_placed = g.x(v) - g.x(u) == 13 and g.y(v) - g.y(u) == 101
        return not (is_placed and g.y(w) == g.y(v) and g.in_triangle(u, v, w))

    _, failure = solver_alone(is_not_level, 3, graph="theta")
    assert failure is not None and failure.error is None


@pytest.mark.slow
def test_a_counterexample_that_needs_irrational_points_is_no_success():
    def is_not_equilateral(g, a, b, c):
        return a == b or not g.distance(a, b) == g.distance(b, c) == g.distance(a, c)

    [decision] = decide(conjecture(graph="theta", k=4)(is_not_equilateral), budget=4, max_points=3)
    assert decision.verdict == "unknown" or decision.reach == 2  # if the solver had no time
    bounder, failure = solver_alone(is_not_equilateral, 3, graph="theta")
    assert failure is None and bounder.has_real_failure and bounder.reach == 2


def test_the_hunt_climbs_to_many_points():
    def few_are_busy(g):
        return sum(1 for v in g.vertices if g.degree(v) >= 8) < 7

    assert len(hunt(few_are_busy, 5, "theta").points) > 12


def test_the_hunt_climbs_into_a_corner():
    def detour(g, u, v, t):
        return (g.distance(u, v) + g.distance(v, t)) / g.distance(u, t)

    def is_short(g, u, v, t):  # the most is 1 + 2 sin(π/8) = 1.7654
        return t == u or not g.in_triangle(u, t, v) or detour(g, u, v, t) < 1.76

    assert hunt(is_short, 8, "theta") is not None


def test_a_counterexample_is_small_and_replays():
    degree = conjecture(k=4)(lambda g, u: g.degree(u) <= 4)
    [decision] = decide(degree, budget=AMPLE)
    [instance] = decision.witness.graphs
    assert len(instance.points) == 6 and list(instance.named) == ["u"]
    assert replay(decision.witness, conjecture=degree).ok
    assert not replay(decision.witness, conjecture=conjecture(k=4)(lambda g, u: g.n > 0)).ok
    with pytest.raises(InputError, match="--conjecture"):
        replay(decision.witness)


def test_a_function_that_is_not_pure_is_not_proved():
    chance = random.Random(0)

    def fickle(g, u, v):
        return (g.made(u, v) if chance.randrange(2) else g.made(v, u)) or True

    bounder, _ = solver_alone(fickle, 4, graph="theta")
    assert not bounder.is_proved and "each time" in bounder.not_followed


def test_only_a_condition_that_guards_something_is_warned_of():
    @conjecture(k=4)
    def vacuous(g, u, v):
        if u < v and g.made(u, v):
            return g.distance(u, v) < 0
        return True

    @conjecture(k=4)
    def direct(g, u, v):
        if u < v and g.made(u, v):
            return False
        return not (u < v and g.made(u, v))

    with pytest.warns(UserWarning, match=r"`u < v and g.made\(u, v\)` was never true"):
        assert_conjecture(vacuous, budget=3)
    assert decide(direct, budget=3)[0].warnings == []


def reports(g, u, v):
    if u < v and g.made(u, v):
        print(u, v)
        return False
    return True


def ends_in_false(g, u, v):
    if u > v or not g.made(u, v):  # noqa: SIM103
        return True
    return False


def loops_over_nothing(g, u):
    for v in range(u, 0):  # noqa: SIM110
        if g.edge(u, v):
            return False
    return True


@pytest.mark.parametrize(
    ("function", "warned"),
    [
        (reports, []),
        (ends_in_false, []),
        (loops_over_nothing, ["`range(u, 0)` was always empty"]),
        (lambda g, u: not g.edge(u, u) or g.x(u) > 0, ["`not g.edge(u, u)` was never false"]),
    ],
)
def test_which_conditions_get_a_warning(function, warned):
    with calls.calling() as caller:
        hunter = ConjectureHunter(Runner(conjecture(k=4)(function), 4, caller), 4, 0)
        while hunter.tried < 20:
            assert hunter.on_shapes(0) is None
    assert [each.warning.partition(" (test_")[0] for each in hunter.probe.unmet()] == warned


def test_an_assertion_shows_the_counterexample_or_the_weak_verdict():
    with pytest.raises(AssertionError, match=r"(?s)refuted.*\(0,0\).*u = "):
        assert_conjecture(conjecture(k=4)(lambda g, u: g.degree(u) < 2))
    with pytest.raises(AssertionError, match=r"bounded|ran out of time"):
        assert_conjecture(conjecture(k=4)(lambda g: g.n > 0), at_least="proved", budget=0.3)


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: conjecture(k=1), "k must be"),
        (lambda: conjecture(k=[]), "at least one"),
        (lambda: conjecture(k=range(2, 10**12)), "past the limit"),
        (lambda: conjecture(k=5, graph="half-theta6"), "must be 6"),
        (lambda: conjecture(k=5, graph="thetta"), "theta"),
        (lambda: conjecture(k=5)(lambda: True), "first parameter"),
        (lambda: conjecture(k=5)(lambda g, *vertices: True), "cannot be one"),
        (lambda: decide(hop_nears), "not a conjecture"),
        (lambda: decide(conjecture(k=5)(hop_nears), budget=0), "budget"),
    ],
)
def test_bad_declarations(declare, message):
    with pytest.raises(InputError, match=message):
        declare()


def test_one_slow_call_does_not_keep_the_sets_small(monkeypatch):
    clock = iter([0, 1])  # and from then on no time passes
    monkeypatch.setattr(time, "process_time", lambda: next(clock, 1))
    assert len(hunt(lambda g: g.n < 6, 4, "ordered", tries=500).points) >= 6


def test_a_failure_that_needs_equal_distances_gets_integer_points():
    def a_nearest_vertex_is_made(g, u, v):
        nearer = (w != u and g.distance(u, w) < g.distance(u, v) for w in g.vertices)
        return u == v or any(nearer) or g.made(u, v)

    _, failure = solver_alone(a_nearest_vertex_is_made, 3, graph="yao")
    assert failure is not None and failure.error is None
