"""Which walks a page or a report lets a reader step through, and what it calls them."""

from fractions import Fraction

import pytest
from lr_witness import lr_pair

from thetacheck import core
from thetacheck.claims.every_router import fork
from thetacheck.figures.drawing.legend import draw_legend
from thetacheck.figures.drawing.marks import Text
from thetacheck.figures.stepper import panels
from thetacheck.figures.stepper.tracks import witness_tracks
from thetacheck.figures.stepper.wording import point_text
from thetacheck.figures.witnesses import witness_scenes
from thetacheck.files.witness import Instance, Judged, Witness

POINTS = [(0, 0), (48, 22), (20, 61)]


def panels_of(witness, router=None, **options):
    scenes = witness_scenes(witness, router).scenes
    return panels.panels_of(witness_tracks(witness, scenes, router, "mine", **options))


def titles(witness):
    return [panel["title"] for panel in panels_of(witness)]


def witness(claim, walk=None, memories=None, **fields):
    instance = Instance(POINTS, 1, 2, walk=walk, memories=memories)
    return Witness(format=1, claim=claim, k=6, graphs=[instance], **fields)


def step_failure(graph, walk=(1, 0, 1), memories=None):
    judged = Judged("a case", "step", "general", "delivery", exact=False)
    return witness("oracle", list(walk), memories, graph=graph, oracle=judged)


def test_a_programs_walk_on_the_ordered_graph_stands_beside_that_of_a():
    assert titles(step_failure("ordered")) == ["The program's walk", "The reference's A: delivered"]


@pytest.mark.parametrize("graph", ["theta", "half-theta6"])
def test_a_is_no_reference_on_another_graph(graph):
    assert titles(step_failure(graph)) == ["The program's walk"]


def test_a_router_that_only_the_claim_implies_has_its_own_name():
    assert titles(witness("theta-routing-fails")) == ["The router theta: delivered"]


def test_the_recorded_walk_of_a_users_router_has_a_panel_and_no_made_up_memory():
    [panel] = panels_of(witness("routing-ratio", [1, 0, 2], router="mine.py:route"))
    assert panel["title"] == "The recorded walk of mine.py:route"
    assert (panel["walk"], panel["memories"]) == ([1, 0, 2], [])


def test_each_graph_of_a_family_has_its_walk_and_the_whole_view():
    family = fork(8, locality=2)
    shown = panels_of(family)
    assert [panel["walk"] for panel in shown] == [graph.walk for graph in family.graphs]
    assert {panel["locality"] for panel in shown} == {2}


def test_a_hop_to_no_vertex_is_left_out_with_its_memory():
    panel = panels_of(step_failure("theta", [1, 99, 0], [[], [8], [7]]))[0]
    assert (panel["walk"], panel["memories"]) == ([1, 0], ["empty", "[7]"])
    assert "left out: 1" in panel["note"]


def test_a_walk_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(panels, "MAX_HOPS", 2)
    [panel] = panels_of(step_failure("theta", [1, 0, 1, 0, 1]))
    assert panel["walk"] == [1, 0, 1]
    assert "the first 2 of 4 hops" in panel["note"]


def test_the_view_is_that_of_the_router_and_not_of_the_witness():
    assert [panel["locality"] for panel in panels_of(lr_pair("0.01"), core.A())] == [1, 1]


def test_a_pair_with_no_walk_shows_its_paths_and_calls_them_no_walks():
    left, right = panels_of(lr_pair("0.01"))
    assert (left["walk"], right["walk"]) == ([0, 2, 4, 5, 6], [0, 1, 3, 5, 6])
    assert left["title"] == "L. A shortest path, not a router's walk"
    assert panels_of(lr_pair("0.01"), only_walks=True) == []


@pytest.mark.parametrize(
    "shown",
    [
        lr_pair("0.01"),
        fork(8, locality=2),
        Witness(format=1, claim="oracle", k=6, graphs=[Instance(POINTS, 1, 2, edges=[(0, 1)])]),
        Witness(
            format=1,
            claim="sweep-by-angle",
            k=8,
            graphs=[Instance([(0, 0), (-2, 2), (-1, 1)], 1, 2)],
        ),
    ],
    ids=lambda shown: shown.claim,
)
def test_a_page_marks_all_that_its_figure_has_in_the_legend(shown):
    on_every_page = {"first to last inserted", "edge", "cone boundary"}
    of_the_walk = {"walk", "shortest way to t", "down", "explore", "backtrack"}
    legend = draw_legend(witness_scenes(shown).scenes, width=500)
    in_figure = {mark.text for mark in legend.marks if isinstance(mark, Text)}
    on_page = {mark["legend"] for panel in panels_of(shown) for mark in panel["marks"]}
    assert on_page and on_page == in_figure - on_every_page - of_the_walk


def test_a_router_runs_on_the_true_graph_and_not_on_a_programs_answer():
    answered = Instance(POINTS, 1, 2, edges=[(0, 1)])
    [panel] = panels_of(Witness(format=1, claim="oracle", k=6, graphs=[answered]), core.A())
    assert panel["edges"] == [0, 1, 0, 2, 1, 2]
    assert panel["ending"] == "delivered"


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (-12, "-12"),
        (Fraction("127.5"), "127.5"),
        (Fraction(1, 3), "1/3"),
        (Fraction(0.1), "0.1"),
        (10**50 + 134, "1.0000…000134e50"),
        (Fraction(3, 10**300), "3e-300"),
    ],
)
def test_a_coordinate_is_short_and_says_where_it_is_cut(number, text):
    assert point_text((number, 0)) == f"({text}, 0)"
