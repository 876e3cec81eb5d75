"""A's walks, and their costs, are the reference's."""

from itertools import product

import pytest
from hard_points import on_a_grid, sample, scattered

from thetacheck import core
from thetacheck.arrays.lattice import as_lattice
from thetacheck.fast.build import build
from thetacheck.fast.walk import Walker, tree_edges


def assert_same_walks(points, k):
    xy = as_lattice(points).xy
    graph, built = core.ordered_theta_graph(points, k), build(xy, k)
    assert sorted(map(tuple, tree_edges(built).tolist())) == list(core.spanning_tree(graph))
    quick, counting = Walker(xy, built), Walker(xy, built, counting=True)
    n = len(points)
    for source, target in product({0, n // 2, n - 1}, range(n)):
        run = core.route(graph, core.A(), source, target)
        for walker in quick, counting:
            walked = walker.walk(source, target)
            assert (tuple(walked.walk), walked.delivered) == (run.walk, True)
        assert (walked.candidates, walked.work) == (run.candidates, run.work)

    hops = [len(core.route(graph, core.A(), 0, target).walk) for target in range(n)]
    assert quick.last_found() == hops.index(max(hops))
    tour = quick.walk(n - 1, -1)
    assert not tour.delivered and tour.walk[-1] == 0 and set(tour.walk) == set(range(n))


@pytest.mark.parametrize("k", [2, 5])
@pytest.mark.parametrize("shape", [on_a_grid, scattered])
def test_walks_and_costs(shape, k):
    assert_same_walks(sample(shape, k, 12)[0], k)


@pytest.mark.parametrize("n", [1, 2, 3, 9])
def test_a_path_has_the_longest_walks(n):
    assert_same_walks([(0, i) for i in range(n)], 4)


def test_walks_are_not_counted_unless_that_is_asked_for():
    _, xy = sample(scattered, 5)
    built = build(xy, 5)
    assert (
        Walker(xy, built).walk(15, 0).work == 0 < Walker(xy, built, counting=True).walk(15, 0).work
    )
