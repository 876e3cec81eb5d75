"""The fast engine gives the reference's answers."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from thetacheck import api, core
from thetacheck.arrays.lattice import as_lattice
from thetacheck.fast import dominance
from thetacheck.fast import sweep_order as rings
from thetacheck.fast.position import some_degeneracy
from thetacheck.fast.walk import Walker
from thetacheck.properties import SHAPES, Case, cases
from thetacheck.properties.inputs.shapes import polar


def assert_same_answers(case):
    graph = core.ordered_theta_graph(case.points, case.k)
    fast = api.build(case.points, case.k, engine="fast")
    assert tuple(map(tuple, fast.edges.tolist())) == graph.edges
    assert sorted(map(tuple, fast.tree.tolist())) == list(core.spanning_tree(graph))
    run = core.route(graph, core.A(), case.source, case.target)
    assert tuple(fast.route(case.source, case.target).vertices) == run.walk
    counted = Walker(fast.points.xy, fast._built, counting=True).walk(case.source, case.target)
    assert (tuple(counted.walk), counted.candidates, counted.work) == (
        run.walk,
        run.candidates,
        run.work,
    )
    plain = api.build(case.points, case.k, graph="theta", engine="fast")
    assert tuple(map(tuple, plain.edges.tolist())) == core.theta_graph(case.points, case.k).edges
    order = api.insertion_order(case.points, case.k, "low-degree", engine="fast")
    assert order.tolist() == core.low_degree_order(case.points, case.k)
    assert (some_degeneracy(fast.points.xy, case.k) is None) == core.in_general_position(
        case.points, case.k
    )


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=30)
@given(data=st.data())
def test_fast_equals_core(shape, data):
    assert_same_answers(data.draw(cases(shape=shape, max_size=40, k=st.integers(2, 19))))


@settings(max_examples=60)
@given(cases(k=st.integers(2, 12)), st.sampled_from([2**58, 3**50, 10**330, 7**800]), st.randoms())
def test_fast_equals_core_on_coordinates_that_no_double_holds(case, scale, random):
    # Each point becomes a tiny cluster of two, so that both scales matter at once.
    pairs = [
        (x * scale + dx, y * scale + random.randint(-1, 1)) for x, y in case.points for dx in (0, 1)
    ]
    random.shuffle(pairs)
    assert_same_answers(Case(case.k, tuple(pairs), case.source, case.target))
    assert all(result.ok for result in api.check(pairs[:8], case.k))


@given(cases(max_size=40, k=st.integers(2, 12)))
def test_the_fallback_gives_the_same_edges(case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dominance, "STEPS_PER_POINT", -1)
        fast = api.build(case.points, case.k, engine="fast")
    assert (
        tuple(map(tuple, fast.edges.tolist()))
        == core.ordered_theta_graph(case.points, case.k).edges
    )


@pytest.mark.parametrize("k", [3, 4, 7])
def test_hundreds_of_points_along_one_boundary(k, monkeypatch):
    monkeypatch.setattr(rings, "_LONG", 3)
    steps = np.random.default_rng(k).permutation(300).tolist()
    assert_same_answers(Case(k, tuple(polar(step << 70, 1, 2 * k) for step in steps), 299, 150))


def test_both_methods_agree_where_the_tree_is_deep():
    rng, swept, divided = (
        np.random.default_rng(0),
        np.full(70_000, -1, np.int32),
        np.empty(70_000, np.int32),
    )
    x, y = rng.random((2, 70_000))
    a, b, c = (np.argsort(np.argsort(v)).astype(np.int32) for v in (x, y, x + y))
    assert dominance._sweep(a, b, c, True, 10**9, swept, dominance.workspace(70_000))
    dominance._divide_and_conquer(a, b, c, divided)
    assert (swept == divided).all()


def test_a_large_tie_is_one_that_the_reference_reports():
    points = [(-1, 9), (7, 40), (1, 9), (0, 0)]
    found = some_degeneracy(as_lattice(points).xy, 5)
    assert (found.apex, sorted(found.vertices)) == (3, [0, 2])
