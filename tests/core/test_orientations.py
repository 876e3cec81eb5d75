"""Turned cones in the reference."""

import math
import random
from itertools import product
from types import SimpleNamespace

import pytest

from thetacheck import core
from thetacheck.core import CONES, InputError, turn_of

GRID = random.Random(0).sample(list(product(range(-3, 4), repeat=2)), 25)


def at_degrees(angle):
    """Counter-clockwise from +x."""
    return round(1e6 * math.cos(math.radians(angle))), round(1e6 * math.sin(math.radians(angle)))


@pytest.mark.parametrize("k", [2, 3, 5, 6, 8])
def test_cone_zero_lies_where_its_name_says(k):
    width = 360 / k
    starts = {
        "bisector-up": 90 - width / 2,
        "bisector-down": 270 - width / 2,
        "bisector-right": -width / 2,
        "boundary-up": 90 - width,
        "boundary-right": 0,
    }
    for cones, start in starts.items():
        probes = [start - 0.1, start + 0.1, start + width - 0.1, start + width + 0.1]
        found = [core.cone((0, 0), at_degrees(a), k, turn_of(cones, k)) for a in probes]
        assert found == [1, 0, 0, k - 1]


def test_a_turned_cone_owns_its_clockwise_boundary():
    assert core.cone((0, 0), (1, 0), 5, turn_of("boundary-right", 5)) == 0
    assert core.cone((0, 0), (0, 1), 5, turn_of("boundary-up", 5)) == 4


@pytest.mark.parametrize(
    ("cones", "k", "turn_back"),
    [
        ("bisector-down", 3, lambda x, y: (-x, -y)),
        ("bisector-right", 2, lambda x, y: (-y, x)),
        ("bisector-right", 5, lambda x, y: (-y, x)),
        ("boundary-up", 4, lambda x, y: (x - y, x + y)),
        ("boundary-right", 4, lambda x, y: (x - y, x + y)),
    ],
)
def test_turning_the_cones_is_turning_the_points_back(cones, k, turn_back):
    upright = [turn_back(*point) for point in GRID]
    turned = core.ordered_theta_graph(GRID, k, cones=cones)
    graph = core.ordered_theta_graph(upright, k)
    assert turned.edges == graph.edges != core.ordered_theta_graph(GRID, k).edges
    assert core.spanning_tree(turned) == core.spanning_tree(graph)
    assert core.theta_graph(GRID, k, cones=cones).edges == core.theta_graph(upright, k).edges
    assert core.low_degree_order(GRID, k, cones=cones) == core.low_degree_order(upright, k)
    assert list(core.degeneracies(GRID, k, cones=cones)) == list(core.degeneracies(upright, k))
    for name, source in product(["a-by-order", "theta", "ordered-theta", "two-cone"], [9, 24]):
        router = core.ROUTERS[name]
        assert (
            core.route(turned, router, source, 5).walk == core.route(graph, router, source, 5).walk
        )


def test_a_turned_triangle_has_its_side_on_the_axis():
    corners = core.canonical_triangle((0, 0), (1, 2), 4, turn_of("boundary-right", 4))
    assert [c for corner in corners for c in corner] == pytest.approx([0, 0, 0, 3, 3, 0])


@pytest.mark.parametrize("own", [{}, {"cones": [[1], [0]]}])
def test_a_users_graph_that_names_no_orientation_has_the_default(own):
    graph = SimpleNamespace(k=4, points=[(0, 0), (1, 5)], neighbours=[[1], [0]], **own)
    assert core.view_at(graph, 0).cones == CONES[0]
    assert core.route(graph, core.A(), 0, 1).delivered


def test_an_unknown_orientation_is_refused():
    with pytest.raises(InputError, match="boundary-right, not 'east'"):
        core.theta_graph([(0, 0)], 4, cones="east")
