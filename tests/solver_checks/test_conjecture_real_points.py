"""What a conjecture reads on real points: the reference's edges, and exact numbers."""

import math
import random
from itertools import combinations

import pytest
from test_conjecture_readings import setting

from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.core.cones import CONES
from thetacheck.properties.conjectures.graph import ConjectureGraph
from thetacheck.properties.conjectures.plain import PlainReading
from thetacheck.properties.conjectures.sums import RootSum
from thetacheck.properties.inputs.shapes import SHAPES
from thetacheck.solver_checks.conjectures.quick_reading import QuickReading


@pytest.mark.parametrize("shape", SHAPES.values())
def test_both_readings_of_real_points_have_the_references_edges(shape):
    chance = random.Random(1)
    for _ in range(12):
        name, k, cones = setting(chance)
        points = shape(chance.randint, chance.randint(2, 12), k)
        edges = KINDS[name].reference_graph(points, k, cones).edges
        for reading in PlainReading, QuickReading:
            assert ConjectureGraph(reading(points, KINDS[name], k, cones)).edges == edges


@pytest.mark.parametrize("kind", KINDS.values(), ids=list(KINDS))
def test_deleting_a_point_destroys_no_edge_between_the_others(kind):
    """The premise of the small-model rule."""
    chance = random.Random(2)
    gained = 0
    for shape in 4 * list(SHAPES.values()):
        k, cones = kind.only_k or chance.randint(2, 12), chance.choice(CONES)
        points = shape(chance.randint, 7, k)
        kept = sorted(chance.sample(range(7), chance.randint(2, 6)))
        whole = PlainReading(points, kind, k, cones)
        part = PlainReading([points[v] for v in kept], kind, k, cones)
        for pair in combinations(range(len(kept)), 2):
            for u, v in pair, pair[::-1]:
                assert whole.made(kept[u], kept[v]) <= part.made(u, v)
                gained += whole.made(kept[u], kept[v]) < part.made(u, v)
    assert gained > 0


def test_sums_of_roots_compare_exactly():
    def root(radicand, times=1):
        return RootSum([(radicand, times)])

    assert (root(2) + root(8) - root(18)).sign() == 0
    assert (root(6) * root(10) - root(15, 2)).sign() == 0
    huge = 10**400
    assert (root(huge + 1) + root(huge - 1) - root(huge, 2)).sign() == -1
    assert (root(10**30 + 1) - root(1, 10**15)).sign() == 1


def test_reals_behave_as_numbers():
    g = ConjectureGraph(PlainReading([(0, 0), (3, 4), (1, 1), (2, 2)], KINDS["theta"], 4, CONES[0]))
    five, root_two = g.distance(0, 1), g.distance(0, 2)
    assert five == 5 and 0.1 * five == 0.5 and five / -2 < -2 and 10 / five == 2
    assert root_two**2 == 2 and root_two**-2 == 0.5 and not root_two - g.distance(2, 3)
    assert len({five, 5, 2 * root_two, g.distance(0, 3)}) == 2
    assert five < math.inf and five + math.inf == math.inf and -five * math.inf < 0
    assert (math.floor(root_two), five // 2, f"{root_two:.2f}") == (1, 2, "1.41")
