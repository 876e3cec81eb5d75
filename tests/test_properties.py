import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from thetacheck import api, core
from thetacheck.core import A
from thetacheck.files import read_witness
from thetacheck.properties import (
    PLANTED,
    PROPERTIES,
    Case,
    Implementation,
    assert_property,
    cases,
    cone_counts,
    ordered_graphs,
    run_suite,
)
from thetacheck.properties.checkers import graphs
from thetacheck.properties.checkers import ratios as ratio_checks
from thetacheck.properties.checkers.bounds import Bound
from thetacheck.properties.checkers.geometry import Geometry
from thetacheck.properties.inputs.shapes import star
from thetacheck.properties.inputs.shrinking import shrink
from thetacheck.properties.planted.builders import BUILDERS, Naive
from thetacheck.properties.replay import replay
from thetacheck.properties.suites import generate, violation

CAUGHT_BY = {
    **dict.fromkeys(PLANTED, "up-equals-dfs"),
    **dict.fromkeys(BUILDERS, "definition"),
    **dict.fromkeys(("down-by-target", "down-to-anyone"), "down"),
    **dict.fromkeys(("keeps-trail", "keeps-bit-set"), "memory-bounded"),
    **dict.fromkeys(("theta-is-ordered", "theta-skips-first"), "theta-definition"),
    "rescans": "work-bound",
    "rechecks": "candidate-checks",
    "tree-of-least": "two-conditions",
    "tree-of-all-edges": "charged-once",
    "low-degree-as-given": "low-degree-order",
    "shuffle-discarded": "random-order",
}
NEED_MANY_POINTS = "low-degree-as-given", "shuffle-discarded"


@pytest.mark.parametrize("bug", PLANTED)
def test_each_planted_bug_is_caught_shrunk_and_replayed(bug, monkeypatch):
    if bug in NEED_MANY_POINTS:  # their bounds hold on any small set, so shrinking gains little
        monkeypatch.setattr("thetacheck.properties.suites.shrink", lambda case, fails: case)
    failure = run_suite(CAUGHT_BY[bug], PLANTED[bug], examples=200).failure
    assert failure
    assert len(failure.case.points) <= 8 or bug in NEED_MANY_POINTS
    assert replay(failure.witness).ok
    assert not replay(failure.witness, implementation=Implementation()).ok


def test_the_base_of_the_planted_builders_is_right():
    assert run_suite("definition", Implementation(build=Naive())).failure is None


GOES_RED = {
    "connected": PLANTED["skips-last"],
    "edge-count": PLANTED["order-ignored"],
    "reaches-root": PLANTED["skips-first"],
    "up-hops": PLANTED["no-cone-condition"],
    "delivers": PLANTED["resumes-after-ray"],
    "variants": PLANTED["cone-starts-up"],
    "hop-bound": Implementation(router=lambda view, t, m: (view.neighbours[0].id, (sum(m) + 1,))),
    "two-cone": PLANTED["farthest"],
    "theta-stretch": PLANTED["theta-skips-first"],
    "theta-routing-ratio": PLANTED["theta-is-ordered"],
    "ordered-stretch": PLANTED["farthest"],
    "translation": PLANTED["root-at-origin"],
    "scaling": PLANTED["truncated-depth"],
    "prefix": PLANTED["order-ignored"],
    "rotation": PLANTED["last-cone-skipped"],
}


def test_every_property_has_a_bug_that_turns_it_red():
    assert {*GOES_RED, "unseen-vertices", *CAUGHT_BY.values()} == set(PROPERTIES)


@pytest.mark.parametrize("name", GOES_RED)
def test_the_other_properties_go_red_too(name):
    failure = run_suite(name, GOES_RED[name], examples=300).failure
    assert failure
    assert not failure.message.startswith("raised")


def test_a_walk_that_depends_on_unseen_vertices_is_caught():
    # Vertex 2 is out of sight, and deleting it changes the parity of 3 and 4.
    case = Case(4, ((0, 0), (0, -10), (0, -20), (9, 1), (-9, 2)), 0, 4)
    fickle = Implementation(router=A(sweep=lambda u, v: (v.id == 1, v.id % 2)))
    assert "unseen vertex 2" in violation("unseen-vertices", case, fickle).message
    assert (
        violation("unseen-vertices", case, Implementation(router=A(sweep=lambda u, v: -v.id)))
        is None
    )


def test_work_stays_linear_on_a_star_unless_the_sweep_rescans():
    points = tuple(star(lambda low, high: low, 200, 8))
    graph = core.ordered_theta_graph(points, 8)
    last = max(
        range(1, 200), key=lambda v: core.by_angle(core.Vertex(0, 0, 0), core.Vertex(v, *points[v]))
    )
    assert len(graph.neighbours[0]) == 199
    assert violation("work-bound", Case(8, points, 5, last), Implementation()) is None
    assert violation("work-bound", Case(8, points, 5, last), PLANTED["rescans"])


def test_sampled_checks_go_red_on_a_large_graph():
    graph = api.build(np.random.default_rng(1).random((60_000, 2)), 8)
    geometry, u, bound = Geometry(graph.points, 8), 59_000, Bound(Fraction(5, 2), Fraction(5, 2))
    made = np.flatnonzero(graph.edges[:, 1] == u)
    assert not [*graphs.ordered_definition(geometry, graph.edges, [u])]
    assert not [*ratio_checks.stretch(geometry, graph.edges, bound, [u])]
    second_best = graph.edges.copy()
    v = second_best[made[0], 0]
    rivals = np.setdiff1d(np.arange(u), [v])
    second_best[made[0], 0] = geometry.closest(u, rivals)[int(geometry.cones(u, [v])[0])]
    assert next(graphs.ordered_definition(geometry, second_best, [u])).vertices == (v, u)
    lonely = graph.edges[(graph.edges != u).all(axis=1) | (graph.edges[:, 0] == v)]
    assert next(ratio_checks.stretch(geometry, lonely, bound, [u]))


def test_a_failure_is_saved_and_prints_as_a_test_that_fails(tmp_path):
    with pytest.raises(AssertionError) as raised:
        assert_property("definition", PLANTED["euclidean"], out=tmp_path)
    assert replay(read_witness(tmp_path / "definition.json")).ok
    text = str(raised.value)
    (tmp_path / "test_pasted.py").write_text(
        text[text.index("def test") : text.index("The witness")]
    )
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True)
    assert b"1 failed" in done.stdout
    assert b"AssertionError: definition: edge" in done.stdout


def test_a_builder_that_raises_or_answers_nonsense_has_failed():
    case = Case(4, ((0, 0), (1, 2)))
    assert (
        "ZeroDivision"
        in violation("connected", case, Implementation(build=lambda p, k: 1 / 0)).message
    )
    assert (
        "(0, 7)"
        in violation("connected", case, Implementation(build=lambda p, k: [(0, 7)])).message
    )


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


def test_the_suites_run_under_pytest_from_any_folder(pytester):
    options = "--thetacheck-suites", "--thetacheck-examples", "20"
    pytester.runpytest_subprocess(*options).assert_outcomes(passed=len(PROPERTIES))
    planted = "--thetacheck-implementation", "skips-last", "-k", "connected"
    pytester.runpytest_subprocess(*options, *planted).assert_outcomes(failed=1)


def test_shrinking_keeps_points_on_one_ray():
    x, y = 10**20 + 7, 3 * 10**19 + 1
    case = Case(8, ((0, 0), (1009 * x, 1009 * y), (503 * x, 503 * y)), 0, 2)
    small = shrink(case, lambda c: bool(violation("delivers", c, PLANTED["resumes-after-ray"])))
    assert max(abs(c) for point in small.points for c in point) < 20
