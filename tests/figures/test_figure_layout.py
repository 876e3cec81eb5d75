"""What a figure marks, and where things go."""

from itertools import combinations

import numpy as np
import pytest
from sheets import lines_in, marks_in, notes_of, vertices_of

from thetacheck import api
from thetacheck.figures.drawing.curves import distances_to_segments
from thetacheck.figures.drawing.marks import Dots, Fills, Lines, Text, text_width
from thetacheck.figures.layout.composing import compose
from thetacheck.figures.styles import STYLES
from thetacheck.figures.witnesses import witness_scenes
from thetacheck.files import Instance, Witness


def test_each_hop_is_drawn_in_the_style_of_its_kind():
    marked = api.build([(0, 0), (4, 2), (2, 1)], 8).route(1, 2)._scene().marked
    hops = {name: rows.tolist() for name, rows in marked.items()}
    assert hops == {"down": [[1, 0]], "explore": [[0, 1], [0, 2]], "backtrack": [[1, 0]]}
    for names in ("down", "explore", "backtrack"), ("edge", "missing", "extra"):
        looks_in_greyscale = {(STYLES[name].dash, STYLES[name].width) for name in names}
        assert len(looks_in_greyscale) == 3


def test_labels_never_overlap():
    points = np.random.default_rng(0).normal(size=(90, 2))
    sheet = compose([api.build(points, 6)._scene()])
    labels = [mark for mark in sheet.marks if isinstance(mark, Text) and mark.text.isdecimal()]
    assert len(labels) > 80
    for a, b in combinations(labels, 2):
        assert abs(a.y - b.y) >= 8 or 2 * abs(a.x - b.x) >= text_width(a.text + b.text)


def random_walk_figure(seed, n):
    graph = api.build(np.random.default_rng(seed).integers(0, 1000, size=(n, 2)), 5)
    walk = graph.route(n - 1, n // 2)
    return walk, compose([walk._scene(tree=True)])


def hops_of(sheet):
    return [path for phase in ("down", "explore", "backtrack") for path in lines_in(sheet, phase)]


def test_a_hop_lies_on_its_edge_and_hops_that_share_one_lie_beside_it():
    # 1 → 0 → 1 → 0 → 2: three hops on one edge, and one on another.
    sheet = compose([api.build([(0, 0), (9, 1), (-2, 7)], 8).route(1, 2)._scene()])
    first, second, third = vertices_of(sheet)
    *shared, alone = sorted(hops_of(sheet), key=lambda path: path[:, 1].max())
    assert np.allclose(alone, [first, third])

    along = (second - first) / np.linalg.norm(second - first)
    sides = sorted(((path - first) @ [along[1], -along[0]]).tolist() for path in shared)
    assert np.allclose(sides, [[-2.6, -2.6], [0, 0], [2.6, 2.6]])


@pytest.mark.parametrize("seed", range(12))
def test_no_hop_runs_through_a_vertex_in_mid_course(seed):
    _, sheet = random_walk_figure(seed, 14)
    vertices = vertices_of(sheet)
    for path in hops_of(sheet):
        to_ends = np.linalg.norm(vertices[:, None] - path[[0, -1]], axis=2).min(axis=1)
        distances = distances_to_segments(vertices[to_ends > 20], path[:-1], path[1:])
        assert distances.min(initial=99) > 3


def test_an_edge_bends_only_round_a_vertex_in_its_way_and_the_figure_says_so():
    blocked = compose([api.build([(0, 0), (20, 20), (10, 10)], 8)._scene()])
    assert sorted(len(path) > 2 for path in lines_in(blocked, "edges")) == [False, False, True]
    assert "bends round" in notes_of(blocked)
    free = compose([api.build([(0, 0), (20, 20), (12, 8)], 8)._scene()])
    assert [len(path) for path in lines_in(free, "edges")] == [2, 2, 2]
    assert notes_of(free) == ""


def test_among_many_points_what_is_off_the_walk_fades():
    walk, sheet = random_walk_figure(3, 60)
    visited = {str(v) for v in walk.vertices.tolist()}
    labels = {mark.text.split()[-1] for mark in marks_in(sheet, "labels", Text)}
    assert len(visited) < 55
    assert len(labels) > len(visited) / 2
    assert labels <= visited
    small, large = marks_in(sheet, "vertices", Dots)
    assert small.radius < large.radius and len(large.centres) <= len(visited)

    plain = compose([walk.graph._scene()])
    faded, usual = (marks_in(one, "edges", Lines)[0].style for one in (sheet, plain))
    assert faded.width < usual.width and faded.colour > usual.colour


def test_in_a_crowd_no_label_hides_a_hop():
    _, sheet = random_walk_figure(5, 110)
    labels = [mark for mark in marks_in(sheet, "labels", Text) if mark.text.isdecimal()]
    starts, ends = np.array(hops_of(sheet)).transpose(1, 0, 2)
    centres = np.array([[label.x, label.y] for label in labels])
    assert distances_to_segments(centres, starts, ends).min() > 3.9
    assert "Labels left out" in notes_of(sheet)


def test_a_caption_fits_the_sheet_and_keeps_each_point_on_one_line():
    caption = ", ".join(f"vertex {v} at ({v}0, -{v}.5) with k = {v}" for v in range(1, 12))
    sheet = compose([api.build([(0, 0), (1, 2)], 4)._scene()], caption=caption)
    lines = marks_in(sheet, "caption", Text)
    assert " ".join(line.text for line in lines) == caption
    for line in lines:
        assert text_width(line.text, line.size) < sheet.width
        assert line.text.count("(") == line.text.count(")")
        assert line.text.count("k") == line.text.count("k = ")


def test_an_oracle_failure_shows_its_missing_and_extra_edges():
    answered = Instance([(0, 0), (0, 1), (0, 2)], 0, 0, edges=[(1, 0), (0, 2), (2, 9)])
    scenes, _ = witness_scenes(Witness(format=1, claim="oracle", k=4, graphs=[answered]))
    assert {name: rows.tolist() for name, rows in scenes[0].marked.items()} == {
        "missing": [[1, 2]],
        "extra": [[0, 2]],
    }
    assert {"missing edge", "extra edge"} <= {
        mark.style.legend for mark in compose(scenes).marks if isinstance(mark, Lines)
    }


def test_each_hop_on_a_short_edge_keeps_its_arrow():
    graphs = [Instance([(0, 0), (1, 1), (5, -1), (1, -8)], 0, 3, [0, 1, 0])]
    scenes, _ = witness_scenes(Witness(format=1, claim="router-fails", k=6, graphs=graphs))
    (arrows,) = marks_in(compose(scenes), "walk", Fills)
    assert len(arrows.polygons) == 2
