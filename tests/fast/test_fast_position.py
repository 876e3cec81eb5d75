"""A breach of general position is found where the reference finds one, and is a real one."""

import random
from itertools import product

import numpy as np
import pytest

from thetacheck import core
from thetacheck.core.position import Breach
from thetacheck.core.predicates import cone, sign_along
from thetacheck.fast import position

GRID = list(product(range(-3, 4), repeat=2))


def assert_real(found, points, k, turn, i):
    assert all(v < found.apex for v in found.vertices)
    assert {cone(points[found.apex], points[v], k, turn) for v in found.vertices} == {i}
    if found.kind is Breach.TIE:
        v, w = found.vertices
        direction = 4 * i + turn
    else:
        v, w = found.apex, *found.vertices
        direction = 4 * i + turn + 2 + k
    dx, dy = np.subtract(points[v], points[w]).tolist()
    assert v != w and sign_along(dx, dy, direction, k) == 0


@pytest.mark.parametrize(("cones", "k"), [*product(core.CONES, (2, 3, 4)), (core.CONES[0], 8)])
def test_each_cone_has_the_breaches_of_the_reference(cones, k):
    generator, turn = random.Random(k), core.turn_of(cones, k)
    for n in 2, 3, 3, 4, 5, 6, 8, 12:
        points = generator.sample(GRID, n)
        breaches = {
            (breach.kind, cone(points[breach.apex], points[breach.vertices[0]], k, turn))
            for breach in core.degeneracies(points, k, cones=cones)
        }
        finders = {Breach.BOUNDARY: position._boundary_point, Breach.TIE: position._tie}
        for kind, i in product(finders, range(k)):
            found = finders[kind](np.array(points), k, turn, i)
            assert (found is not None) == ((kind, i) in breaches), points
            if found is not None:
                assert found.kind is kind
                assert_real(found, points, k, turn, i)


def test_any_breach_spoils_general_position():
    generator = random.Random(0)
    answers = set()
    for k, _ in product((3, 4), range(12)):
        points = generator.sample(GRID, 3)
        is_general = position.some_degeneracy(np.array(points), k) is None
        assert is_general == core.in_general_position(points, k)
        answers.add(is_general)
    assert answers == {True, False}


def test_each_vertex_is_paired_with_the_nearest_earlier_one_on_its_line():
    generator = np.random.default_rng(0)
    for n in range(1, 30):
        order, lines = generator.permutation(n).astype(np.int32), np.sort(generator.choice(3, n))
        expected = []
        for i in range(n):
            earlier = [order[j] for j in range(i) if lines[j] == lines[i] and order[j] < order[i]]
            expected += [[w, order[i]] for w in earlier[-1:]]
        assert position._nearest_earlier(order, lines[1:] == lines[:-1]).tolist() == expected


def test_the_latest_vertex_below_two_bounds():
    generator = np.random.default_rng(0)
    for n in 1, 2, 4, 7:
        by_left, from_right = (generator.permutation(n).astype(np.int32) for _ in range(2))
        bounds = np.array(list(product(range(n), repeat=2)), np.int32)
        latest = position._latest_below(by_left, from_right, *bounds.T.copy())
        for (left, right), found in zip(bounds, latest, strict=True):
            below = [v for v in by_left[:left] if from_right[v] < right]
            assert found == max(below) if below else found < 0
