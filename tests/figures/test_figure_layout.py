"""What a figure marks, and where things go."""

from itertools import combinations

import numpy as np
import pytest
from lr_witness import lr_pair

from thetacheck import api
from thetacheck.figures.composing import compose, placement_for
from thetacheck.figures.marks import STYLES, Lines, Text, text_width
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


@pytest.mark.parametrize("epsilon", ["1e-4", "1e-60"])
def test_points_epsilon_apart_are_separated_and_the_figure_says_so(epsilon):
    scenes, _ = witness_scenes(lr_pair(epsilon))
    placement = placement_for(scenes)
    assert (np.diff(placement.positions[0][:, 1]) < -2).all()
    assert "Not to scale" in placement.note
    assert not placement_for(scenes, true_scale=True).note
    assert [s.marked["view"].tolist() for s in scenes] == [[[0, 1], [0, 2], [1, 3], [2, 4]]] * 2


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
