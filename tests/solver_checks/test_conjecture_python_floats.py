"""Corners of Python's own floats, decimals and fractions."""

import array
import cmath
import ctypes
import math
import struct
from collections import Counter
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import accumulate, count, islice

import numpy as np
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
    (lambda g: (float(g.y(1)) + 1e17) - 1e17 > 1, FEW),
    (lambda g: (1e17 + g.n) - (1e17 + -g.n) > 1, FEW),
    (lambda g: np.diff(1e17 + np.array([-1, 1]))[0] > 1, FEW),
    (lambda g: (1e17 / 3 + 1) - 1e17 / 3 > 0.5, FEW),
    (lambda g: (1.0 + 1e-20 * g.n) - 1.0 > 0, FEW),
    (lambda g: ((np.ones(2) + 1e17) - 1e17).sum() > 1, FEW),
    (lambda g: math.cos(1e-9) - math.cos(2e-9) > 0, FEW),
    (lambda g: math.hypot(1e9, 1) - math.hypot(1e9, 2) < 0, FEW),
    (lambda g: (math.sqrt(10**17 + 1) - math.sqrt(10**17)) * 1e9 > 1, FEW),
    (lambda g: math.sqrt(10**17 + 1) / math.sqrt(10**17) > 1, FEW),
    (lambda g: math.sqrt(math.cos(1e-9) - math.cos(2e-9)) > 0, FEW),
    (lambda g: math.cos(g.x(1) / 10**11) - math.cos(g.x(1) / 10**10) > 0, FEW),
    (lambda g: (np.cos([1e-9]) - np.cos([2e-9]))[0] > 0, FEW),
    (lambda g: np.all(np.diff(np.sqrt(np.arange(3) + 1e17)) > 0), FEW),
    (lambda g: (cmath.exp(1e-9j) - cmath.exp(2e-9j)).real > 0, FEW),
    (lambda g: (complex(1e17, 0) + 1 - 1e17).real > 0.5, FEW),
    (lambda g: float(2**53 + 1) - float(2**53) > 0.5, FEW),
    (lambda g: sum([1e34, 1e17, 1.0, -1e34, -1e17]) > 0.5, FEW),
    (lambda g: array.array("f", [2**24 + 1])[0] > 2**24 + 0.5, FEW),
    (lambda g: struct.unpack("f", struct.pack("f", 2**24 + 1))[0] > 2**24 + 0.5, FEW),
    (lambda g: ctypes.c_float(2**24 + 1).value > 2**24 + 0.5, FEW),
]


@pytest.mark.parametrize(("function", "points"), TRUE)
def test_a_true_statement_is_not_refuted_by_pythons_floats(function, points):
    [doubt] = doubts(function, points)
    assert "test_conjecture_python_floats.py, line" in doubt


def length(g, u, v):
    return math.hypot(g.x(u) - g.x(v), g.y(u) - g.y(v))


FALSE = [
    lambda g: all(float(g.distance(0, v)) <= length(g, 0, v) / 2 for v in g.vertices),
    lambda g: len(Delaunay([[g.x(v), g.y(v)] for v in g.vertices]).simplices) < 3,
    lambda g: math.atan2(-0.0, 1) > 1,
    lambda g: g.distance(0, 1) < 0.99999999999999999999,
    lambda g: Fraction(2, g.n).denominator == Fraction(0.5).denominator,
    lambda g: math.sqrt(0) * 1.5 + math.exp(-3) > 1,
    lambda g: math.hypot(40, 4) in {g.distance(0, 1)},
    lambda g: float(g.x(1)) - float(g.x(1)) > 0,
    lambda g: abs(math.hypot(g.x(1), g.y(1)) - math.hypot(g.y(1), g.x(1))) > 1e-9,
    lambda g: abs(math.hypot(40, 3) - math.hypot(-40, -3)) > 1e-9,
    lambda g: abs((math.pi + -1 / 3) - (-1 / 3 + math.pi)) > 1e-12,
    lambda g: 1e6 * math.hypot(g.x(1), g.y(1)) + 1e-12 < 5,
    lambda g: sum((math.sqrt(v) for v in g.vertices), start=0.5) < 1,
    lambda g: array.array("d", [1 / 3])[0] > 1,
    lambda g: int(1e18) < math.hypot(g.x(1), g.y(1)),
]


@pytest.mark.parametrize("function", FALSE)
def test_a_clear_failure_in_pythons_floats_refutes(function):
    assert doubts(function, FEW) == []
