"""The conversions and the limits of `build`."""

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

from thetacheck import api, core


def test_conversions_keep_edges_and_lengths():
    graph = api.build([(0, 0), (3, 4), (3, 10)], 4)
    assert graph.to_scipy().toarray().tolist() == [[0, 5, 0], [5, 0, 6], [0, 6, 0]]
    assert list(graph.to_networkx().edges(data="weight")) == [(0, 1, 5), (1, 2, 6)]


def test_the_matrix_suits_scipys_graph_routines():
    graph = api.build([(0, 0), (3, 4), (3, 10)], 4)
    assert dijkstra(graph.to_scipy(), indices=0).tolist() == [0, 5, 11]


def test_past_the_limits_is_refused():
    with pytest.raises(core.InputError, match="n·k"):
        api.build(np.arange(20_000).reshape(-1, 2), 9000)
