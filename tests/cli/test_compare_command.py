import random
from pathlib import Path

import numpy as np
import pytest

from thetacheck import api

_random = random.Random(5)
POINTS = [(_random.randrange(10**6), _random.randrange(10**6)) for _ in range(30)]
GRID = _random.sample([(x, y) for x in range(5) for y in range(5)], 16)
MIRRORED_GRID = [(-x, y) for x, y in GRID]  # its graph reads each boundary and tie the other way
# Vertex 3 has 1 and 2 in its cone 0 of 5, and 1 is closer. So 2-3 is no edge.
SMALL = [(50, 1), (1, 10), (-2, 21), (0, 0)]


def edges_of(points, k, **options):
    return api.build(points, k, **options).edges.tolist()


def walk_of(points, k, source, target, router="a", **options):
    return api.build(points, k, **options).route(source, target, router).vertices.tolist()


@pytest.fixture
def compare(cli):
    def run(points, k, *flags, edges=None, walk=None, first=0, json=True):
        np.savetxt("points.txt", points, "%d")
        np.savetxt("answer.txt", np.array(walk if edges is None else edges) + first, "%d")
        answer = "--walk" if edges is None else "--edges"
        if json:
            flags = (*flags, "--json")
        ran = cli("compare", "points.txt", "-k", k, answer, "answer.txt", *flags)
        if json:
            assert ran.code == (0 if ran.json["ok"] else 1)
        return ran.json if json else ran

    return run


def messages(result):
    return [difference["message"] for difference in result["differences"]]


@pytest.mark.parametrize("extension", ["csv", "json", "npy", "graphml"])
def test_our_own_exports_are_right(cli, extension):
    np.savetxt("p.txt", POINTS, "%d")
    order = "--order", "random"
    cli("build", "p.txt", "-k", 7, "-o", f"g.{extension}", *order)
    assert cli("compare", "p.txt", "-k", 7, "--edges", f"g.{extension}", *order).code == 0
    assert cli("compare", "p.txt", "-k", 7, "--edges", f"g.{extension}").code == 1


def test_the_files_of_networkx_are_read(cli):
    networkx = pytest.importorskip("networkx")
    np.savetxt("p.txt", POINTS, "%d")
    graph = networkx.DiGraph(edges_of(POINTS, 7))
    for write in networkx.write_graphml, networkx.write_edgelist, networkx.write_adjlist:
        write(graph, "g")
        assert cli("compare", "p.txt", "-k", 7, "--edges", "g").code == 0


def test_our_own_route_is_right(cli):
    np.savetxt("p.txt", POINTS, "%d")
    routed = cli("route", "p.txt", "-k", 7, "--source", 29, "--target", 11, "--json")
    ran = cli("compare", "p.txt", "-k", 7, "--walk", "-", "--exact", stdin=routed.out)
    assert ran.out.startswith("ok: the walk is a run of A")


@pytest.mark.parametrize("graph", ["ordered", "theta", "half-theta6"])
def test_one_edge_too_few_or_too_many_is_named(compare, graph):
    edges = edges_of(POINTS, 6, graph=graph)
    extra = next([u, 29] for u in range(29) if [u, 29] not in edges)
    assert compare(POINTS, 6, "--graph", graph, edges=edges)["ok"]
    for answer, kind, edge in (edges[:-1], "missing", edges[-1]), ([*edges, extra], "extra", extra):
        result = compare(POINTS, 6, "--graph", graph, edges=answer)
        assert [(d["kind"], d["vertices"]) for d in result["differences"]] == [(kind, edge)]


def test_differences_are_explained_in_the_answers_numbering(compare):
    edges = [[2, 3] if edge == [1, 3] else edge for edge in edges_of(SMALL, 5)]
    assert messages(compare(SMALL, 5, edges=edges, first=1)) == [
        "edge 2-4 is missing: the closest earlier vertex in cone 0 of vertex 4 is 2",
        "edge 3-4 is extra: the closest earlier vertex in cone 0 of vertex 4 is 2",
    ]


def test_repeated_points_keep_the_files_numbers(compare):
    points = [POINTS[0], *POINTS]
    edges = [[0, 1], *(np.array(edges_of(POINTS, 7)) + 1).tolist()]
    assert compare(points, 7, edges=edges)["ok"]
    assert compare(points, 7, edges=edges[:-1])["differences"][0]["vertices"] == edges[-1]


def test_numbering_is_stated_and_can_be_settled(compare):
    edges = edges_of(POINTS, 7)
    assert "numbered from 1: 30 occurs" in compare(POINTS, 7, edges=edges, first=1)["notes"][0]
    settled = compare(POINTS, 7, "--numbered-from", 0, edges=edges, first=1)
    assert (settled["ok"], settled["advice"]) == (False, "--numbered-from 1")


@pytest.mark.parametrize("row", [[3, 3], [0, -1], [0, 30]])
def test_a_row_that_joins_no_two_points_is_wrong(compare, row):
    result = compare(POINTS, 7, edges=[*edges_of(POINTS, 7), row])
    assert (result["ok"], result["invalid"]) == (False, 1)


@pytest.mark.parametrize(
    ("k", "options", "flags"),
    [
        (6, {"cones": "boundary-up"}, "--cones boundary-up"),
        (6, {"graph": "theta"}, "--graph theta"),
        (6, {"graph": "half-theta6"}, "--graph half-theta6"),
        (9, {}, "-k 9"),
        (5, {"graph": "theta", "cones": "boundary-right"}, "-k 5 --graph theta --cones boundary-r"),
    ],
)
def test_the_first_line_gives_the_flags_that_fit(compare, k, options, flags):
    ran = compare(POINTS, 6, edges=edges_of(POINTS, k, **options), json=False)
    assert ran.code == 1
    assert ran.out.startswith(f"wrong as asked, but right with {flags}")


def test_flags_that_nearly_fit_are_not_advised(compare):
    assert compare(POINTS, 6, edges=edges_of(POINTS, 9)[1:])["advice"] is None


@pytest.mark.parametrize("graph", ["ordered", "theta"])
def test_another_reading_of_ties_is_right_unless_exact(compare, graph):
    edges = edges_of(MIRRORED_GRID, 4, graph=graph)
    result = compare(GRID, 4, "--graph", graph, edges=edges)
    assert (result["ok"], result["other_reading"], result["sampled"]) == (True, True, False)
    assert not compare(GRID, 4, "--graph", graph, "--exact", edges=edges)["ok"]


def test_a_wrong_edge_among_excusable_ones_is_the_one_shown(compare):
    edges = edges_of(MIRRORED_GRID, 4)
    without_last = [edge for edge in edges if edge[1] != 15]
    result = compare(GRID, 4, edges=without_last)
    assert {difference["vertices"][1] for difference in result["differences"]} == {15}


def test_a_sampled_reading_says_so(compare, monkeypatch):
    monkeypatch.setattr("thetacheck.oracle.judges.edges.MAX_CHECKED_VERTICES", 4)
    assert not compare(GRID, 4, edges=edges_of(MIRRORED_GRID, 4))["sampled"]
    monkeypatch.setattr("thetacheck.oracle.comparing.edge_lists.MAX_VERTICES_TRIED_ALONE", 4)
    result = compare(GRID, 4, edges=edges_of(MIRRORED_GRID, 4))
    assert result["sampled"] and "only sampled" in result["summary"]


@pytest.mark.parametrize("first", [0, 1])
def test_a_walk_must_be_a_run_of_a_unless_any_will_do(compare, first):
    walk = walk_of(POINTS, 7, 20, 11, "a-by-order")
    assert compare(POINTS, 7, walk=walk, first=first)["ok"]
    back_and_forth = [*walk[:2], *walk]
    result = compare(POINTS, 7, walk=back_and_forth, first=first)
    assert messages(result)[0].startswith(
        f"hop 2, from {walk[1] + first} to {20 + first}, goes up before vertex {first} is reached"
    )
    assert result["advice"] == "--any-walk"
    flags = "--any-walk", "--numbered-from", first
    assert "along edges" in compare(POINTS, 7, *flags, walk=back_and_forth, first=first)["summary"]


def test_a_walk_for_other_cones_gets_the_flag(compare):
    walk = walk_of(POINTS, 6, 29, 28, cones="boundary-up")
    assert compare(POINTS, 6, walk=walk)["advice"] == "--cones boundary-up"


def test_any_walk_must_follow_edges_arrive_and_keep_to_the_ratio(compare):
    def kinds(walk, *flags):
        result = compare(SMALL, 5, "--any-walk", "--numbered-from", 0, *flags, walk=walk)
        return [difference["kind"] for difference in result["differences"]]

    assert kinds([3, 1, 2], "--source", 3, "--target", 2, "--max-ratio", 1.02) == []
    assert kinds([3, 1, 2], "--max-ratio", 1.01) == ["ratio"]  # it is 1.0169
    assert kinds([3, 1], "--target", 2) == ["ends"]
    assert kinds([3, 2]) == ["hop"]
    assert kinds([3, 3]) == ["hop"]
    assert kinds([3, 9]) == ["invalid"]


def test_a_walk_may_read_ties_its_own_way(compare):
    hop = next(edge for edge in edges_of(MIRRORED_GRID, 4) if edge not in edges_of(GRID, 4))
    assert compare(GRID, 4, "--any-walk", walk=hop)["other_reading"]
    assert not compare(GRID, 4, "--any-walk", "--exact", walk=hop)["ok"]


def test_the_figure_marks_the_differences(compare):
    compare(SMALL, 5, "--draw", "edges.tex", edges=edges_of(SMALL, 5)[1:])
    ran = compare(SMALL, 5, "--draw", "walk.tex", walk=[3, 2, 0], json=False)
    assert ran.code == 1 and ran.out.endswith("drew walk.tex\n")
    assert "missing edge" in Path("edges.tex").read_text()
    assert "closest in the cone" in Path("edges.tex").read_text()
    assert "wrong hop" in Path("walk.tex").read_text()


@pytest.mark.parametrize(
    "flags", [[], ["--edges", "e", "--walk", "w"], ["--edges", "e", "--source", 1]]
)
def test_options_that_do_not_go_together_are_refused(cli, flags):
    ran = cli("compare", "points.txt", "-k", 7, *flags)
    assert ran.code == 2 and "--walk" in ran.err


@pytest.mark.parametrize("graph", ["ordered", "ordered-yao"])
@pytest.mark.parametrize("exactly", [(), ("--exact",)])
def test_decimals_are_not_cut_off(graph, exactly, cli, tmp_path):
    # Without its decimals, the last point has the other two in one cone.
    (tmp_path / "whole.txt").write_text("7 17\n1 9\n0 0\n")
    (tmp_path / "exact.txt").write_text("7.9 17\n1 9\n0 0\n")
    options = "-k", 8, "--graph", graph
    for name, code in ("exact", 0), ("whole", 1):
        cli("build", f"{name}.txt", *options, "-o", "edges.csv")
        assert cli("compare", "exact.txt", *options, "--edges", "edges.csv", *exactly).code == code
