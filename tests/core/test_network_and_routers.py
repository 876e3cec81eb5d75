"""The network, its views, and Algorithm A."""

import math

import pytest

from thetacheck import core
from thetacheck.core import ROUTERS, A, Outcome, route

ONE_RAY = [(0, 0), (4, 2), (2, 1)]


def test_sweep_visits_both_children_on_one_ray():
    graph = core.ordered_theta_graph(ONE_RAY, 8)
    assert route(graph, A(), 0, 2).walk == (0, 1, 0, 2)
    assert route(graph, ROUTERS["a-angle-only"], 0, 2).outcome is Outcome.STUCK


def test_a_finds_every_child_of_a_vertex_of_high_degree():
    rim = [(math.sin(i / 12), math.cos(i / 12)) for i in range(70)]
    graph = core.ordered_theta_graph([(0, 0), *rim], 8)
    assert len(graph.neighbours[0]) == 70
    assert all(route(graph, A(), 0, target).delivered for target in (1, 18, 19, 20, 70))


def test_a_passes_the_target_on_the_way_down_unless_told_to_stop():
    graph = core.ordered_theta_graph([(0, 0), (0, 1), (0, 2)], 4)
    assert route(graph, A(), 2, 1).walk == (2, 1, 0, 1)
    assert route(graph, A(stop_at_target=True), 2, 1).walk == (2, 1)
    assert route(graph, A(), 1, 1).walk == (1,)


@pytest.mark.parametrize(
    ("router", "outcome"),
    [
        (lambda view, target, memory: (target.id, ()), Outcome.NON_EDGE),
        (lambda view, target, memory: (None, ()), Outcome.STUCK),
        (lambda view, target, memory: (view.neighbours[0].id, ()), Outcome.LOOP),
        (
            lambda view, target, memory: (view.neighbours[0].id, (sum(memory) + 1,)),
            Outcome.HOP_LIMIT,
        ),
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
    run = route(line, lambda view, target, memory: (1, (1, (2, 255))), 0, 1)
    assert (run.words, run.bits) == ((0, 3), (0, 2 + 3 + 9))


def test_the_default_hop_limit_is_100n_plus_1000():
    def counts_for_ever(view, target, memory):
        return 1 - view.at.id, (sum(memory) + 1,)

    graph = core.ordered_theta_graph([(0, 0), (1, 9), (2, 18)], 4)
    run = core.route(graph, counts_for_ever, 0, 2)
    assert (run.outcome, run.hops) == (core.Outcome.HOP_LIMIT, 1300)
