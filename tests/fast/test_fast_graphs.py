"""Each kind of graph, and its tree, are the reference's."""

import numpy as np
import pytest
from hard_points import on_a_grid, sample, scattered

from thetacheck import api, core
from thetacheck.fast import build


@pytest.mark.parametrize("kind", ["ordered", "theta", "half-theta6", "yao", "ordered-yao"])
def test_each_kind_has_the_edges_of_the_reference(kind):
    points, _ = sample(on_a_grid, 6)
    slow, fast = (api.build(points, 6, graph=kind, engine=engine) for engine in ("core", "fast"))
    assert fast.edges.tolist() == slow.edges.tolist()


@pytest.mark.parametrize("k", [2, 3, 4, 7])
@pytest.mark.parametrize("shape", [on_a_grid, scattered])
def test_the_parents_make_the_tree(shape, k):
    points, xy = sample(shape, k)
    graph = core.ordered_theta_graph(points, k)
    built = build.build(xy, k)
    assert list(map(tuple, built.edges.tolist())) == list(graph.edges)
    parents = {child: parent for parent, child in core.spanning_tree(graph)}
    assert dict(enumerate(built.parent.tolist())) == {0: -1, **parents}


def test_progress_counts_the_cones():
    reports = []
    build.build(sample(scattered, 3)[1], 3, progress=lambda *report: reports.append(report))
    assert reports[-3:] == [("joining cones", done, 3) for done in (1, 2, 3)]


@pytest.mark.parametrize("threads", [1, 2])
def test_edges_are_sorted_and_distinct_up_to_the_greatest_vertex(threads, monkeypatch):
    monkeypatch.setattr(build, "thread_count", lambda: threads)
    monkeypatch.setattr(build, "_THREADED_SORT_ABOVE", 10)
    vertices = [0, 1, 2, 3, *range(2**31 - 40, 2**31)]
    rows = np.random.default_rng(0).choice(vertices, (2000, 2))
    rows = rows[rows[:, 0] < rows[:, 1]]
    codes = np.append(rows[:, 0] << 32 | rows[:, 1], [-(2**32), 5 - 2**32])
    assert build._sorted_edges(codes).tolist() == np.unique(rows, axis=0).tolist()
