"""The reference's input, its insertion orders, and the graphs L and R."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from thetacheck import core
from thetacheck.core import InputError
from thetacheck.core.lr import lr_paths


def test_every_kind_of_number_is_read_exactly():
    rows = [(0, 0), (3, 1), (1, 4), (-2, 2)]
    expected = core.ordered_theta_graph(rows, 5).edges
    for convert in float, Fraction, Decimal, str, np.float32, np.int8:
        assert core.ordered_theta_graph([map(convert, r) for r in rows], 5).edges == expected
    assert core.ordered_theta_graph(np.array(rows), np.int64(5)).edges == expected
    (x, y), _ = core.ordered_theta_graph([("0.1", 0.1), (1, 1)], 5).points
    assert x == Fraction(1, 10) != y == Fraction(0.1)


@pytest.mark.parametrize(
    ("points", "k", "message"),
    [
        ([(0, 0), (0.0, 0)], 4, "point 1 repeats point 0"),
        ([(0, float("nan"))], 4, "point 0"),
        ([(0, "1e999999999")], 4, "point 0"),
        ([(0, 0), (1,)], 4, "point 1"),
        ([], 4, "no points"),
        ([(0, 0)], 1, "k must be"),
    ],
)
def test_bad_input_is_named(points, k, message):
    with pytest.raises(InputError, match=message):
        core.ordered_theta_graph(points, k)


def test_the_low_degree_order_tames_a_star():
    turns = np.arange(129) * 2 * np.pi / 129
    star = [(0, 0), *np.c_[np.sin(turns), np.cos(turns)].tolist()]

    def degree(points):
        return max(map(len, core.ordered_theta_graph(points, 8).neighbours))

    assert degree(star) == 129
    assert degree([star[v] for v in core.low_degree_order(star, 8)]) < 20


@pytest.mark.parametrize("printed", [False, True])
@pytest.mark.parametrize("k", [3, 4, 5, 6, 7, 10, 14, 99, 360])
def test_l_and_r_are_the_stated_paths(k, printed):
    for h in 1, 2, 5:
        pair = core.lr_points(k, h, printed=printed)
        assert tuple(list(core.ordered_theta_graph(p, k).edges) for p in pair) == lr_paths(h)
        assert printed or all(core.in_general_position(p, k) for p in pair)
