"""Cones, ties and general position, decided exactly."""

import numpy as np
import pytest
from hypothesis import given

from thetacheck import core
from thetacheck.arrays.lattice import as_lattice
from thetacheck.properties import cases
from thetacheck.properties.checkers.geometry import Geometry

ONE_RAY = [(0, 0), (4, 2), (2, 1)]


@pytest.mark.parametrize(
    ("k", "point", "expected"),
    [
        (4, (0, 1), 0),
        (4, (1, 0), 1),
        (4, (1, 1), 0),
        (4, (-1, 1), 3),
        (2, (1, 0), 0),
        (2, (-1, 0), 1),
        (3, (0, -1), 1),
        (6, (1, 0), 1),
    ],
)
def test_cones_run_clockwise_and_own_their_clockwise_boundary(k, point, expected):
    assert core.cone((0, 0), point, k) == expected


def test_a_tie_goes_to_the_counter_clockwise_point():
    assert (1, 2) in core.ordered_theta_graph([(1, 9), (-1, 9), (0, 0)], 4).edges
    assert (0, 2) in core.ordered_theta_graph([(-1, 9), (1, 9), (0, 0)], 4).edges


def test_points_far_closer_to_a_boundary_than_a_double_can_tell():
    x, y = 1, 1  # x/y runs through the convergents of √3, from either side in turn
    for _ in range(200):
        x, y = x + 3 * y, x + y
        assert core.cone((0, 0), (x, y), 3) == (x * x > 3 * y * y)


@given(cases(min_size=2))
def test_the_checkers_geometry_agrees_with_the_reference(case):
    first, *rest = case.points
    mine = [core.cone(first, p, case.k) for p in rest]
    assert (
        Geometry(as_lattice(case.points), case.k).cones(0, np.arange(1, len(rest) + 1)).tolist()
        == mine
    )


def test_general_position_report_names_each_breach():
    found = list(core.degeneracies([(-1, 5), (1, 5), (3, 3), (0, 0)], 4))
    assert {(d.kind.value, d.vertices) for d in found if d.apex == 3} == {
        ("tie", (0, 1)),
        ("boundary", (2,)),
    }
    assert core.in_general_position(ONE_RAY, 8)


def test_projection_and_canonical_triangle():
    assert core.projection((0, 0), (1, 3), 4) == pytest.approx(3)
    assert np.allclose(core.canonical_triangle((0, 0), (1, 3), 4), [(0, 0), (-3, 3), (3, 3)])
