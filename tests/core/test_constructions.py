"""The float values that are printed and drawn."""

import math

import pytest

from thetacheck import core


@pytest.mark.parametrize("k", [3, 4, 7])
@pytest.mark.parametrize("v", [(6, 9), (12, -1), (-8, -3), (-4, 8)])
def test_a_canonical_triangle_has_the_cones_boundaries_and_v_on_its_far_side(k, v):
    u = 5, 2
    cone = core.cone(u, v, k)
    apex, first, second = core.canonical_triangle(u, v, k)
    assert apex == u
    for (x, y), half_cones in (first, 2 * cone - 1), (second, 2 * cone + 1):
        angle = math.atan2(x - u[0], y - u[1]) - half_cones * math.pi / k
        assert math.remainder(angle, math.tau) == pytest.approx(0, abs=1e-9)
    assert math.dist(first, v) + math.dist(v, second) == pytest.approx(math.dist(first, second))
    middle = [(a + b) / 2 for a, b in zip(first, second, strict=True)]
    assert core.projection(u, v, k) == pytest.approx(math.dist(u, middle))


def test_two_cones_have_no_triangle():
    with pytest.raises(ValueError, match="strip"):
        core.canonical_triangle((0, 0), (1, 3), 2)


def test_a_walks_length_is_the_sum_of_its_hops():
    assert core.walk_length([(1, 2), (4, 6), (9, 18)], [0, 1, 2, 1]) == 5 + 13 + 13
