"""Floats that an honest user might use, and that must give no wrong verdict."""

import dataclasses
import functools
import math
import operator
import runpy
import statistics
from decimal import Decimal
from fractions import Fraction

import mpmath
import networkx
import numpy as np
import pytest
from msgspec.structs import replace
from scipy.sparse.csgraph import connected_components
from test_conjectures import solver_alone

from thetacheck import conjecture, decide
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.conjectures.graph import ConjectureGraph
from thetacheck.properties.conjectures.plain import PlainReading
from thetacheck.properties.replay import replay
from thetacheck.solver_checks.conjectures.hunting import ConjectureHunter
from thetacheck.solver_checks.conjectures.trying import Runner


@dataclasses.dataclass
class Box:
    length: object


def gap(g, u, v):
    return g.x(u) - g.x(v), g.y(u) - g.y(v)


MOST_DOUBTED = 100  # false runs of one statement, each of which is repeated up to 25 times


class CountingRunner(Runner):
    doubted = 0

    def _note(self, doubt, failure):
        self.doubted += 1
        super()._note(doubt, failure)


def hunted(function, k=8, tries=50, most_doubted=math.inf):
    """A failure from the shapes, and the lines of the failures that rounding may have decided."""
    with calling() as caller:
        runner = CountingRunner(conjecture(graph="theta", k=k)(function), k, caller)
        hunter = ConjectureHunter(runner, 5, 0)
        failure = None
        while failure is None and hunter.tried < tries and runner.doubted < most_doubted:
            failure = hunter.on_shapes(0)
        return failure, [doubt.warning for doubt in runner.doubts]


EXACT = [
    lambda g, s, t: s == t or math.floor(g.path_length(s, t) / g.distance(s, t)) >= 1,
    lambda g, s, t: s == t or math.ceil(g.distance(s, t) / g.path_length(s, t)) == 1,
    lambda g, s, t: s == t or int((3 * g.distance(s, t)) / g.distance(t, s)) == 3,
    lambda g, s, t: s == t or g.path_length(s, t) // g.distance(s, t) >= 1,
    lambda g, s, t: s == t or divmod(7 * g.distance(s, t), g.distance(s, t)) == (7, 0),
    lambda g, s, t: s == t or (5 * g.distance(s, t)) % g.distance(s, t) == 0,
    lambda g, s, t: s == t or round(5 * g.distance(s, t) / (2 * g.distance(s, t))) == 2,
    lambda g, s, t: s == t or (3 * g.distance(s, t)) / g.distance(s, t) in {3},
    lambda g, s, t: g.distance(s, t) ** 2.0 == sum(part**2 for part in gap(g, s, t)),
    lambda g, s, t: g.distance(s, t) == sum(part**2 for part in gap(g, s, t)) ** 0.5,
    lambda g, s, t: g.distance(s, t) == np.hypot(*gap(g, s, t)),
    lambda g, s, t: Fraction(g.x(s)) - Fraction(g.x(t)) == gap(g, s, t)[0],
    lambda g, s, t: 2 * statistics.mean([g.x(s), g.x(t)]) == g.x(s) + g.x(t),
    lambda g, s, t: np.isclose(g.distance(s, t), math.hypot(*gap(g, s, t))),
]


@pytest.mark.parametrize("function", EXACT)
def test_a_true_statement_in_exact_operations_never_fails(function):
    assert hunted(function, tries=40) == (None, [])


def cross_in_floats(g, a, b):
    (x, y), third = map(float, gap(g, a, b)), 1 / 3
    return (x * third) * y - x * (y * third)


def along_the_normal(x, y):
    normal = math.atan2(y, x) + math.pi / 2
    return x * math.cos(normal) + y * math.sin(normal)


def both_squares(g, u, v):
    length = g.distance(u, v)
    return np.array([float(length) ** 2, 1]), np.array([float(length**2), 1])


class Squares:
    def __init__(self, g, u, v):
        self.sides = both_squares(g, u, v)

    def agree(self):
        return self.sides[0][0] == self.sides[1][0]


def laplacian(n):
    return n * np.eye(n) - np.ones((n, n))


THIRDS = [count / 3 for count in range(30)]


SINE = math.sin(math.pi / 6)
TWO = math.ceil(1 / SINE)  # 3 in floats
UPPER = [i for i in range(4) if math.cos(i * math.pi / 2) > 0]
THREE = math.ceil(1 / math.sin(math.pi / 7))


def by_heron(*corners):
    a, b, c = (math.dist(corners[i], corners[i - 1]) for i in range(3))
    s = (a + b + c) / 2
    return math.sqrt(max(0, s * (s - a) * (s - b) * (s - c)))


def shrinks(k):
    return 2 * math.sin(math.pi / k) < 1


cached_shrinks = functools.cache(shrinks)


class Cones:
    def __init__(self, k):
        self.k = k
        self.half_turn = int(math.pi / (2 * math.pi / k))

    @property
    def shrink(self):
        return 2 * math.sin(math.pi / self.k) < 1


class WideCones(Cones):
    def __init__(self, k):
        super().__init__(4)
        self.are_wide = 2 * math.sin(math.pi / k) >= 1


def tenths_in(number):
    number //= 0.1
    return number


def is_singular(matrix):
    try:
        np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        return True
    return False


ROUNDED = [
    lambda g, s, t: g.path_length(s, t) >= math.hypot(*gap(g, s, t)),
    lambda g, s, t: g.distance(s, t) == math.sqrt(sum(part**2 for part in gap(g, s, t))),
    lambda g, s, t: float(g.distance(s, t)) ** 2 == float(g.distance(s, t) ** 2),
    lambda g, s, t: max(map(abs, gap(g, s, t))) >= math.cos(math.pi / 4) * g.distance(s, t),
    lambda g, s, t: max(map(abs, gap(g, s, t))) - math.cos(math.pi / 4) * g.distance(s, t) >= 0,
    lambda g, s, t: g.x(s) * math.cos(math.pi / 2) + g.y(s) ** 2 >= 0,
    lambda g, s, t: cross_in_floats(g, s, t) == 0,
    lambda g, s, t: operator.ge(float(g.distance(s, t)) ** 2, float(g.distance(s, t) ** 2)),
    lambda g, s, t: Fraction(g.distance(s, t)) >= g.distance(s, t),
    lambda g, s, t: s == t or int(math.hypot(*gap(g, s, t)) ** 2) == g.distance(s, t) ** 2,
    lambda g, s, t: np.array_equal(*both_squares(g, s, t)),
    lambda g, s, t: (both_squares(g, s, t)[0] == both_squares(g, s, t)[1]).all(),
    lambda g, s, t: both_squares(g, s, t)[0].tolist() == both_squares(g, s, t)[1].tolist(),
    lambda g, s, t: float(g.distance(s, t)) ** 2 in [float(g.distance(s, t) ** 2)],
    lambda g, s, t: np.allclose(*both_squares(g, s, t), rtol=0, atol=0),
    lambda g, s, t: math.isclose(cross_in_floats(g, s, t), 0),
    lambda g, s, t: math.isclose(along_the_normal(*map(float, gap(g, s, t))), 0),
    lambda g, s, t: not cross_in_floats(g, s, t),
    lambda g, s: 0 * g.x(s) + 0.1 in {0.1},
    lambda g: Decimal(g.n).sqrt() ** 2 == g.n,
    lambda g: g.n * 0.1 <= g.n / 10,
    lambda g: math.ceil(math.log(g.n**3, g.n + (g.n == 1))) <= 3,
    lambda g, s, t: g.distance(s, t) * Fraction(1 / 6) * 6 >= g.distance(s, t),
    lambda g, s, t: g.distance(s, t) * Fraction(2 * math.sin(math.pi / 6)) >= g.distance(s, t),
    lambda g, s, t: math.isclose(np.float32(float(g.distance(s, t))), g.distance(s, t)),
    lambda g, s, t: (np.array([2**32 * (s != t) + 1], dtype=np.int64) * 2**31)[0] > 0,
    lambda g: math.acos(2 * math.sin(math.pi / 6)) < 1e-9,
    lambda g: np.sqrt(1 - math.tan(math.pi / 4)) < 1e-9,
    lambda g, s, t: len({float(side[0]) for side in both_squares(g, s, t)}) == 1,
    lambda g, s, t: len(np.unique([side[0] for side in both_squares(g, s, t)])) == 1,
    lambda g, s, t: np.argmax([side[0] for side in both_squares(g, s, t)]) == 0,
    lambda g, s, t: min((0, 1), key=lambda side: both_squares(g, s, t)[side][0]) == 0,
    lambda g, s, t: Box(both_squares(g, s, t)[0][0]) == Box(both_squares(g, s, t)[1][0]),
    lambda g, s, t: Squares(g, s, t).agree(),
    lambda g, s, t: np.sign(np.dot(np.array([1, 2, -3]) / 10, [float(g.x(s))] * 3)) == 0,
    lambda g, s, t: math.exp(-1000 * g.distance(s, t)) > 0,
    lambda g: mpmath.sqrt(g.n) ** 2 == g.n,
    lambda g: 2 * mpmath.sin(mpmath.pi / 6) >= 1,
    lambda g: math.degrees(math.atan2(-1, 10**17 * g.n)) % 360 // 30 == 11,
    lambda g: bool(1 - math.cos(math.atan2(1, 10**9 * g.n))),
    lambda g: bool(np.all(np.linalg.eigvalsh(laplacian(7 * g.n) * 100) >= 0)),
    lambda g: np.linalg.det(laplacian(7 * g.n)) == 0,
    lambda g, s, t: s == t or g.distance(s, t) * (1 + 1e-20) > g.distance(s, t),
    lambda g: math.hypot(10**9, g.n) > 10**9,
    lambda g: math.tan(math.pi / 4) * g.n in THIRDS,
    lambda g: Fraction(g.n, 10 * g.n) >= 0.1,
    lambda g: Decimal(g.n) / (10 * g.n) in {0.1},
    lambda g: g.n // 0.1 == 10 * g.n,
    lambda g: divmod(3 * g.n, 0.1)[0] == 30 * g.n,
    lambda g: not np.mod(np.array([g.n, 3]), 0.1).any(),
    lambda g: round(2.675, 2) == 2.68,
    lambda g: len(np.arange(1, 1.3, 0.1)) == 3,
    lambda g: 3 * Fraction(str(1 / 3)) == 1,
    lambda g: len(set(np.linalg.eigvalsh(np.ones((3, 3)) - np.eye(3)))) == 2,
    lambda g: TWO == 2,
    lambda g: not cached_shrinks(6),
    lambda g: Cones(50).half_turn == 25,
    lambda g: not Cones(6).shrink,
    lambda g: WideCones(6).are_wide,
    lambda g: UPPER == [0],
    lambda g: math.isclose(by_heron((0, 0), (18919, 16384), (5821, 5041)), 292.5, rel_tol=1e-6),
    lambda g: math.isclose(by_heron((0, 0), (18919, 16384), (5821, 5041)), g.sqrt(342225) / 2),
    lambda g: connected_components(np.array([[0, 1 / 3e8], [0, 0]]), directed=False)[0] == 1,
    lambda g: tenths_in(g.n) == 10 * g.n,
    lambda g: is_singular([[2, -1, 0, -1], [-1, 2, -1, 0], [0, -1, 2, -1], [-1, 0, -1, 2]]),
]

TRUE_ONLY_IN_FLOATS = [
    lambda g, u, v: u == v or 2 * math.sin(math.pi / 6) < 1,
    lambda g, u, v: u == v or math.floor(2 * math.sin(math.pi / 6)) == 0,
    lambda g, u, v: u == v or g.distance(u, v) * int(math.tan(math.pi / 4)) < g.distance(u, v),
    lambda g, u, v: u == v or np.argmin([1, 2 * math.sin(math.pi / 6)]) == 1,
    lambda g, u, v: u == v or len({1, math.tan(math.pi / 4)}) == 2,
    lambda g, u, v: u == v or bool(np.less(math.tan(math.pi / 4), 1)),
    lambda g, u, v: u == v or bool(math.cos(math.pi / 2)),
    lambda g, u, v: g.distance(u, v) <= g.distance(u, v) * (1 - 1e-20),
    lambda g, u, v: g.distance(u, v) <= g.distance(u, v) * math.cos(1e-9),
    lambda g, u, v: TWO * g.distance(u, v) >= 3 * g.distance(u, v),
    lambda g, u, v: u == v or cached_shrinks(6),
    lambda g, u, v: u == v or Fraction(4, 5) < 0.8,
    lambda g, u, v: u == v or 360 % (360 / 25) != 0,
    lambda g, u, v: u == v or Decimal(1) / 3 * 3 < 1,
    lambda g, u, v: u == v or operator.lt(2 * math.sin(math.pi / 6), 1),
    lambda g, u, v: u == v or Fraction(1 / 3) * 3 * g.distance(u, v) < g.distance(u, v),
    lambda g, u, v: g.x(u) != 987654321 or math.tan(math.pi / 4) < 1,
    lambda g, u: not any(g.x(w) > g.x(u) and math.tan(math.pi / 4) >= 1 for w in g.vertices),
]


@pytest.mark.parametrize("function", TRUE_ONLY_IN_FLOATS)
def test_a_false_statement_is_not_proved_by_rounding(function):
    bounder, failure = solver_alone(function, 3)
    assert failure is None and not bounder.is_proved
    assert "round" in bounder.not_followed and "rounding.py, line" in bounder.not_followed


@pytest.mark.parametrize(
    "function",
    [
        lambda g, u, v: u == v or 2 * math.sin(math.pi / 7) < 1,
        lambda g, u, v: THREE * g.distance(u, v) >= 3 * g.distance(u, v),
        lambda g, u, v: (1 + 0.1) * g.distance(u, v) == g.distance(u, v) * 11 / 10,
        lambda g, u, v: g.distance(u, v) * (1 - Fraction(1, 10**50)) <= g.distance(u, v),
        lambda g, u, v: g.distance(u, v) * Fraction(1, 2**60) <= g.distance(u, v),
    ],
)
def test_a_clear_test_of_floats_and_a_long_exact_fraction_do_not_stop_a_proof(function):
    assert solver_alone(function, 3)[0].is_proved


@pytest.mark.parametrize("function", ROUNDED)
@pytest.mark.slow
def test_a_true_statement_is_not_refuted_by_rounding(function):
    failure, doubts = hunted(function, most_doubted=MOST_DOUBTED)
    assert failure is None
    assert doubts and all("test_conjecture_rounding.py, line" in each for each in doubts)


@pytest.mark.parametrize(
    "function",
    [
        lambda g, s, t: g.path_length(s, t) <= 1.01 * math.hypot(*gap(g, s, t)),
        lambda g, s, t: g.path_length(s, t) <= math.sqrt(1.01) * g.distance(s, t),
        lambda g, s, t: s == t or math.atan2(*gap(g, s, t)) < 3,
        lambda g, s, t: math.isclose(g.path_length(s, t), g.distance(s, t)),
        lambda g, s, t: s == t or float(g.x(s) - g.x(t)) > 1e-9,
        lambda g, s, t: np.allclose(float(g.path_length(s, t)), float(g.distance(s, t))),
        lambda g, s, t: float(g.path_length(s, t)) <= float(g.distance(s, t)) + 1e-9,
        lambda g, s, t: np.dot([math.cos(math.pi / 2), 1], np.array(gap(g, s, t), float)) < 1,
        lambda g, s: max(math.hypot(*gap(g, s, t)) for t in g.vertices) < 1,
        lambda g, s: len({math.atan2(*gap(g, s, t)) for t in g.vertices if t != s}) < 3,
        lambda g: np.linalg.eigvalsh(laplacian(g.n)).max() < 2.5,
        lambda g, s, t: s == t or int(math.degrees(math.atan2(*gap(g, s, t))) % 360 // 45) != 3,
        lambda g: g.n / 3 < 1.2,
        lambda g: Cones(5).shrink or cached_shrinks(5),
        lambda g: g.n / 2 < 2.0,
    ],
)
def test_a_clear_failure_refutes_though_it_rounded(function):
    failure, _ = hunted(function)
    assert failure is not None and failure.error is None


def with_float_lengths(g):
    places = [(float(g.x(v)), float(g.y(v))) for v in g.vertices]
    complete = networkx.complete_graph(g.n)
    for u, v in complete.edges:
        complete[u][v]["weight"] = math.dist(places[u], places[v])
    return complete


def has_the_spanning_tree(g):
    return all(
        g.edge(*edge) for edge in networkx.minimum_spanning_tree(with_float_lengths(g)).edges
    )


def has_two_shortest_paths(g):
    paths = networkx.all_shortest_paths(with_float_lengths(g), 0, 1, weight="weight")
    return g.distance(0, 2) + g.distance(2, 1) > g.distance(0, 1) or len(list(paths)) == 2


@pytest.mark.parametrize(
    ("function", "points"),
    [
        (has_the_spanning_tree, [(10**27, 10**27 + y) for y in (0, 2, 1)]),
        (has_two_shortest_paths, [(0, 0), (-12, -18), (-10, -15)]),
    ],
)
def test_what_floats_lose_inside_a_library_refutes_nothing(function, points):
    with calling() as caller:
        runner = Runner(conjecture(graph="yao", k=7)(function), 7, caller)
        reading = runner.reading(points)
        assert not caller.truth(function, ConjectureGraph(reading), ())
        assert runner.failure(reading, [()]) is None and runner.doubts


def test_a_failure_in_floats_on_large_points_is_shown_on_a_smaller_copy():
    def is_straight(g):
        return float(g.path_length(0, 1)) < 1.1 * float(g.distance(0, 1))

    with calling() as caller:
        runner = Runner(conjecture(graph="theta", k=4)(is_straight), 4, caller)
        points = [(0, 0), (0, 10**20), (10**19 * 4, 10**19 * 5)]
        failure = runner.failure(runner.reading(points), [()])
    assert failure.error is None and max(map(max, failure.points)) < 4_000_000


def test_floats_are_watched_in_another_file(tmp_path):
    helper = tmp_path / "helper.py"
    helper.write_text("def agree(length):\n    return float(length) ** 2 == float(length**2)\n")
    agree = runpy.run_path(str(helper))["agree"]
    failure, doubts = hunted(lambda g, s, t: agree(g.distance(s, t)))
    assert failure is None and "helper.py, line 2" in doubts[0]


def test_failures_within_the_margin_give_tested_and_do_not_replay():
    @conjecture(k=4)
    def tenths(g):
        return g.n * 0.1 <= g.n / 10

    [decision] = decide(tenths, budget=1, max_points=4)
    assert decision.verdict == "tested"
    assert f"line {tenths.function.__code__.co_firstlineno + 2})" in decision.warnings[-1]
    assert decision.notes[0].count("(") == 3  # 3 · 0.1 is the first to be rounded up

    [few] = decide(conjecture(k=4)(lambda g: g.n < 3))
    replayed = replay(replace(few.witness, conjecture="tenths"), conjecture=tenths)
    assert not replayed.ok and "may come from" in replayed.message


def test_an_array_of_exact_numbers_gets_advice_that_works():
    def rows(g, u, v):
        return [[g.x(u), g.y(u)], [g.x(v), g.y(v)]]

    failure, _ = hunted(lambda g, u, v: np.linalg.det(rows(g, u, v)) < math.inf)
    assert "dtype=float" in str(failure.error)
    advised = hunted(lambda g, u, v: np.linalg.det(np.array(rows(g, u, v), float)) < math.inf)
    assert advised[0] is None


def test_huge_and_negative_numbers_are_made_whole_exactly():
    g = ConjectureGraph(PlainReading([(0, 0), (10**60, 10**60)], KINDS["theta"], 4, "bisector-up"))
    length, floor = g.distance(0, 1), math.isqrt(2 * 10**120)
    assert (math.floor(length), math.ceil(length)) == (floor, floor + 1)
    assert (math.floor(-length), int(-length)) == (-floor - 1, -floor)
    assert round(length / 10**60, 3) == 1.414
    assert functools.reduce(operator.mul, [length, length]).is_integer()


def test_a_class_is_as_it_was_after_its_floats_were_watched():
    members = dict(vars(Cones))
    assert hunted(lambda g: not Cones(6).shrink, tries=3)[1]
    assert dict(vars(Cones)) == members
