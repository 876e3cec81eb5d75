"""Corners of Python's own floats, decimals and fractions."""

import math
from collections import Counter
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import accumulate, count, islice

import pytest
from scipy.spatial import Delaunay
from test_conjecture_libraries import FEW, doubts


def has_thirds_in_six_digits(g):
    with localcontext(prec=6):
        return Decimal(1) / 3 * 3 == 1


SIXTHS = [math.pi * i / 3 for i in range(6)]

TRUE = [
    (lambda g: math.cos(1e-9) < math.cos(0), FEW),
    (lambda g: len(Counter(map(math.cos, SIXTHS))) == 4, FEW),
    (lambda g: 0.3 in accumulate([0.1] * 3), FEW),
    (lambda g: 0.3 in islice(count(0, 0.1), 5), FEW),
    (lambda g: int(math.factorial(30) / math.factorial(5)) == math.perm(30, 25), FEW),
    (lambda g: math.exp(-1000 * g.n) > 0, [(0, 0)]),
    (lambda g: math.isfinite(1e200 * 1e200), FEW),
    (lambda g: not math.isfinite(math.tan(3 * math.pi / g.k)), FEW),
    (lambda g: not math.isfinite(1 / math.cos(3 * math.pi / g.k)), FEW),
    (lambda g: 1 / 3 in {Fraction(1, 3)}, FEW),
    (lambda g: math.hypot(40, 3) in {g.distance(0, 1)}, FEW),
    (lambda g: 1 / 3 in {g.y(1) / 9}, FEW),
    (lambda g: 0.3 in {g.y(1) / 10}, FEW),
    (lambda g: g.theta in {math.pi / 3}, FEW),
    (has_thirds_in_six_digits, FEW),
    (lambda g: math.exp(-800) > math.exp(-900), FEW),
    (lambda g: len({math.exp(-800), math.exp(-900)}) == 2, FEW),
    (lambda g: 0.5**1100 > 0.5**1200, FEW),
    (lambda g: 1 / 2**1100 > 1 / 2**1200, FEW),
    (lambda g: float(g.x(1) / 2**1100) > float(g.x(1) / 2**1200), FEW),
    (lambda g: math.cos(1e-9) - 1 > math.cos(2e-9) - 1, FEW),
    (lambda g: 1e23 == 10**23, FEW),
    (lambda g: Fraction(2 / g.n).denominator == 3, FEW),
    (lambda g: (Fraction(0.1) * 10).numerator == 1, FEW),
    (lambda g: (2 / g.n).as_integer_ratio()[0] == 1, FEW),
    (lambda g: (g.x(1) * (2 / g.n)).denominator == 3, FEW),
    (lambda g: 0.99999999999999999999 * g.distance(0, 1) < g.distance(0, 1), FEW),
    (lambda g: g.n * 1.00000000000000000001 > g.n, FEW),
    (lambda g: math.atan2(-math.sin(0), -1) > 0, FEW),
    (lambda g: math.copysign(1, -0.0 * g.n) > 0, FEW),
    (lambda g: int(1e23) == 10**23, FEW),
]


@pytest.mark.parametrize(("function", "points"), TRUE)
def test_a_true_statement_is_not_refuted_by_pythons_floats(function, points):
    [doubt] = doubts(function, points)
    assert "test_conjecture_python_floats.py, line" in doubt


FALSE = [
    lambda g: len(Delaunay([[g.x(v), g.y(v)] for v in g.vertices]).simplices) < 3,
    lambda g: math.atan2(-0.0, 1) > 1,
    lambda g: g.distance(0, 1) < 0.99999999999999999999,
    lambda g: Fraction(2, g.n).denominator == Fraction(0.5).denominator,
    lambda g: math.sqrt(0) * 1.5 + math.exp(-3) > 1,
    lambda g: math.hypot(40, 4) in {g.distance(0, 1)},
    lambda g: int(1e18) < math.hypot(g.x(1), g.y(1)),
]


@pytest.mark.parametrize("function", FALSE)
def test_a_clear_failure_in_pythons_floats_refutes(function):
    assert doubts(function, FEW) == []
