"""The harness checks that no edit in `test_edited_proofs.py` reaches, each on a planted bug."""

import pytest

from thetacheck import core
from thetacheck.properties.harness import harness_violations, position, walks


def least_neighbours(graph):
    return [(graph.neighbours[u][0], u) for u in range(1, graph.n)]


@pytest.mark.parametrize(
    ("module", "name", "bug", "why"),
    [
        (walks, "spanning_tree", least_neighbours, "T is not made of"),
        (walks, "ROUTERS", {**core.ROUTERS, "a-pruned": core.A()}, "a-pruned walks"),
        (position, "in_cone", lambda *arguments: False, "is wrong about"),
        (position, "in_triangle", lambda *arguments, **turn: False, "canonical triangle"),
    ],
)
def test_a_planted_bug_is_noticed(monkeypatch, module, name, bug, why):
    monkeypatch.setattr(module, name, bug)
    assert why in next(harness_violations()).message
