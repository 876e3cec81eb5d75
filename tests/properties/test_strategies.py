"""Each shape has the feature that it is drawn for."""

from fractions import Fraction

import hypothesis
import numpy as np

from thetacheck import core
from thetacheck.properties import (
    Implementation,
    cases,
    cone_counts,
    ordered_graphs,
)
from thetacheck.properties.planted.builders import Naive
from thetacheck.properties.suites import violation


def generate(strategy, examples, seed):
    found = []

    @hypothesis.seed(seed)
    @hypothesis.settings(max_examples=examples, phases=[hypothesis.Phase.generate])
    @hypothesis.given(strategy)
    def collect(example):
        found.append(example)

    collect()
    return found


def drawn(shape, **options):
    return generate(cases(shape=shape, min_size=8, **options), 40, 0)


def test_general_sets_are_in_general_position_and_grids_are_not():
    assert all(core.in_general_position(c.points, c.k) for c in drawn("general"))
    assert not any(core.in_general_position(c.points, 4) for c in drawn("grid", k=4))


def test_stars_and_paths_have_the_widest_and_the_deepest_tree():
    for graph in generate(ordered_graphs(shape="star", min_size=8), 40, 0):
        assert {parent for parent, _ in core.spanning_tree(graph)} == {0}
    for graph in generate(ordered_graphs(shape="path", min_size=8), 40, 0):
        assert graph.edges == tuple((v, v + 1) for v in range(graph.n - 1))


def test_rays_put_siblings_on_one_ray():
    def has_siblings(case):
        tree = core.spanning_tree(core.ordered_theta_graph(case.points, case.k))
        slopes = [Fraction(*case.points[v][::-1]) for u, v in tree if u == 0]
        return len(set(slopes)) < len(slopes)

    assert sum(map(has_siblings, drawn("rays"))) >= 30


def test_clusters_offsets_and_near_boundaries_strain_floats():
    for case in drawn("clusters"):
        gaps = np.diff(sorted(y for _, y in case.points))
        assert gaps.max() > 10**4 * gaps.min()
    assert all(len({*map(float, (x for x, _ in c.points))}) == 1 for c in drawn("offset"))
    rounded = Implementation(build=Naive(read=lambda p: (int(float(p[0])), int(float(p[1])))))
    assert sum(bool(violation("definition", c, rounded)) for c in drawn("near-boundary")) >= 20


def test_small_and_large_k_of_every_residue_are_drawn():
    ks = set(generate(cone_counts(), 200, 0))
    assert {k % 4 for k in ks if k < 8} == {k % 4 for k in ks if k > 15} == {0, 1, 2, 3}
