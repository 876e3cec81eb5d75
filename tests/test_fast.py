import os
import subprocess
import sys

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


def test_check_says_what_it_sampled_and_catches_a_wrong_build(monkeypatch):
    points = np.random.default_rng(0).random((5000, 2))
    results = {r.name: r for r in api.check(points, 8)}
    assert all(r.ok for r in results.values())
    assert "sampled vertices" in results["definition"].scope
    assert (results["up-equals-dfs"].sampled, results["ordered-stretch"].sampled) == (False, True)
    right = dominance.fill_closest
    monkeypatch.setattr(
        "thetacheck.fast.build.fill_closest", lambda a, b, c, *rest: right(a, b, a, *rest)
    )
    assert "definition" in [r.name for r in api.check(points, 8) if not r.ok]


def test_conversions_keep_edges_and_lengths():
    graph = api.build([(0, 0), (3, 4), (3, 10)], 4)
    assert graph.to_scipy().toarray().tolist() == [[0, 5, 0], [5, 0, 6], [0, 6, 0]]
    assert list(graph.to_networkx().edges(data="weight")) == [(0, 1, 5), (1, 2, 6)]


def test_past_the_limits_is_refused():
    with pytest.raises(core.InputError, match="n·k"):
        api.build(np.arange(20_000).reshape(-1, 2), 9000)


def python(code, **env):
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, env=os.environ | env
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_small_runs_never_import_the_fast_engine():
    code = """
import sys
from thetacheck import api
points = [(i * i % 101, i) for i in range(60)]
api.build(points, 8).route(0, 5), api.check(points, 8)
print([name for name in sys.modules if name.startswith(("numba", "thetacheck.fast", "z3"))])
"""
    assert python(code) == "[]\n"


def test_compiled_code_is_cached_outside_the_package(tmp_path):
    code = """
import numpy
from thetacheck.fast.ranks import inverse
inverse(numpy.arange(3))
print(sum(inverse.stats.cache_hits.values()), inverse.stats.cache_path)
"""
    first, second = (
        python(code, HOME=str(tmp_path), XDG_CACHE_HOME=str(tmp_path), NUMBA_CACHE_DIR="")
        for _ in range(2)
    )
    assert (first[0], second[0]) == ("0", "1")
    assert str(tmp_path) in second


def test_check_says_that_walks_are_checked_on_some_messages_only():
    scopes = {r.name: r.scope for r in api.check([(i * i % 31, i) for i in range(20)], 8)}
    assert (scopes["connected"], scopes["delivers"]) == (
        "all 20 points",
        "all 20 points, some messages",
    )
