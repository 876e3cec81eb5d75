from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

from thetacheck import core
from thetacheck.core import ROUTERS, A, InputError, Outcome, route
from thetacheck.core.lr import lr_paths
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
    assert Geometry(case.points, case.k).cones(0, np.arange(1, len(rest) + 1)).tolist() == mine


def test_every_kind_of_number_is_read_exactly():
    rows = [(0, 0), (3, 1), (1, 4), (-2, 2)]
    expected = core.ordered_theta_graph(rows, 5).edges
    for convert in float, Fraction, Decimal, str, np.float32, np.int8:
        assert core.ordered_theta_graph([map(convert, r) for r in rows], 5).edges == expected
    assert core.ordered_theta_graph(np.array(rows), np.int64(5)).edges == expected
    (x, y), _ = core.ordered_theta_graph([("0.1", 0.1), (1, 1)], 5).points
    assert x == Fraction(1, 10) != y == Fraction(0.1)


@pytest.mark.parametrize(
    ("points", "k", "told"),
    [
        ([(0, 0), (0.0, 0)], 4, "point 1 repeats point 0"),
        ([(0, float("nan"))], 4, "point 0"),
        ([(0, "1e999999999")], 4, "point 0"),
        ([(0, 0), (1,)], 4, "point 1"),
        ([], 4, "no points"),
        ([(0, 0)], 1, "k must be"),
    ],
)
def test_bad_input_is_named(points, k, told):
    with pytest.raises(InputError, match=told):
        core.ordered_theta_graph(points, k)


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


def test_sweep_visits_both_children_on_one_ray():
    graph = core.ordered_theta_graph(ONE_RAY, 8)
    assert route(graph, A(), 0, 2).walk == (0, 1, 0, 2)
    assert route(graph, ROUTERS["a-angle-only"], 0, 2).outcome is Outcome.STUCK


def test_a_passes_the_target_on_the_way_down_unless_told_to_stop():
    graph = core.ordered_theta_graph([(0, 0), (0, 1), (0, 2)], 4)
    assert route(graph, A(), 2, 1).walk == (2, 1, 0, 1)
    assert route(graph, A(stop_at_target=True), 2, 1).walk == (2, 1)
    assert route(graph, A(), 1, 1).walk == (1,)


@pytest.mark.parametrize(
    ("router", "outcome"),
    [
        (lambda view, t, m: (t.id, ()), Outcome.NON_EDGE),
        (lambda view, t, m: (None, ()), Outcome.STUCK),
        (lambda view, t, m: (view.neighbours[0].id, ()), Outcome.LOOP),
        (lambda view, t, m: (view.neighbours[0].id, (sum(m) + 1,)), Outcome.HOP_LIMIT),
    ],
)
def test_the_network_tells_failures_apart(router, outcome):
    line = core.ordered_theta_graph([(0, y) for y in range(4)], 4)
    assert route(line, router, 0, 3).outcome is outcome


def test_a_view_holds_its_hops_and_nothing_more():
    line = core.ordered_theta_graph([(0, y) for y in range(7)], 4)
    view = core.view_at(line, 3, 2)
    assert [v.id for v in view.vertices] == [1, 2, 3, 4, 5]
    assert view.edges == {(1, 2), (2, 3), (3, 4), (4, 5)}
    triangle = core.ordered_theta_graph([(0, 0), (9, 1), (4, 9)], 12)
    assert core.view_at(triangle, 0).edges == {(0, 1), (0, 2)}


def test_memory_is_measured_through_nesting():
    line = core.ordered_theta_graph([(0, 0), (0, 1)], 4)
    run = route(line, lambda view, t, m: (1, (1, (2, 255))), 0, 1)
    assert (run.words, run.bits) == ((0, 3), (0, 2 + 3 + 9))


def test_the_low_degree_order_tames_a_star():
    turns = np.arange(299) * 2 * np.pi / 299
    star = [(0, 0), *np.c_[np.sin(turns), np.cos(turns)].tolist()]

    def degree(points):
        return max(map(len, core.ordered_theta_graph(points, 8).neighbours))

    assert degree(star) == 299
    assert degree([star[v] for v in core.low_degree_order(star, 8)]) < 20


@pytest.mark.parametrize("printed", [False, True])
@pytest.mark.parametrize("k", [3, 4, 5, 6, 7, 10, 14, 99, 360])
def test_l_and_r_are_the_stated_paths(k, printed):
    for h in 1, 2, 5:
        pair = core.lr_points(k, h, printed=printed)
        assert tuple(list(core.ordered_theta_graph(p, k).edges) for p in pair) == lr_paths(h)
        assert printed or all(core.in_general_position(p, k) for p in pair)
