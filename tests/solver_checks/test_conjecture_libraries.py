"""Rounding inside a library, where no float can be watched."""

import math
import warnings
from collections import Counter
from fractions import Fraction

import networkx
import numpy as np
import pytest
from matplotlib.transforms import Affine2D, Bbox
from scipy.integrate import quad
from scipy.optimize import minimize, minimize_scalar
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull, Delaunay
from scipy.spatial.distance import cdist
from scipy.special import erfc
from sortedcontainers import SortedSet
from test_conjectures import solver_alone

from thetacheck import conjecture
from thetacheck.properties.conjectures import library_calls
from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.conjectures.graph import ConjectureGraph
from thetacheck.properties.conjectures.processor import Flag, inexact_flag
from thetacheck.solver_checks.conjectures.trying import Runner

FEW = [(0, 0), (40, 3), (17, 29), (-12, 45), (23, -31), (15, 8)]
CLUSTERS = [(-800022, -9), (429972, 1000028), (-799979, 27), (-800010, 24), (-800017, 33)]
CLUSTERS += [(429962, 1000029), (430008, 1000001), (139981, 1999977), (430020, 1000031)]


def places(g):
    return np.array([(float(g.x(v)), float(g.y(v))) for v in g.vertices])


def as_networkx(g, as_weight=abs):
    graph = networkx.Graph()
    graph.add_weighted_edges_from((u, v, as_weight(g.distance(u, v))) for u, v in g.edges)
    return graph


def lifted_points_are_in_convex_position(g):
    return len(ConvexHull(np.c_[places(g), (places(g) ** 2).sum(1)]).vertices) == g.n


def doubts(function, points):
    """About its failure on these points, as Python computes it."""
    with calling() as caller:
        runner = Runner(conjecture(graph="theta", k=6)(function), 6, caller)
        reading = runner.reading(points)
        assert not caller.truth(function, ConjectureGraph(reading), ())
        assert (runner.failure(reading, [()]) is None) == bool(runner.doubts)
    return [doubt.warning for doubt in runner.doubts]


def stationary(graph):
    return networkx.pagerank(graph, alpha=1)[0] * 2 * graph.number_of_edges() / graph.degree(0)


def least_at(function):
    return minimize(function, [1], method="Nelder-Mead").x[0]


def triangle(base):
    graph = networkx.Graph()
    graph.add_weighted_edges_from([(0, 1, 0.1), (1, 2, 0.2), (0, 2, base)])
    return graph


def beside_a_length(g):
    graph = triangle(0.3)
    graph.add_edge(3, 4, weight=g.distance(3, 4))
    return graph


SQUARE = networkx.complete_graph(4)


def in_tenths(u, v, labels):
    return abs(u - v) / 10


def added_in_place(entries, term):
    entries = np.array(entries)
    np.add.at(entries, [0], term)
    return entries


def narrow_step(x):
    return 1 / 2 if x < 1 else 0


def scaled_in_place(*entries):
    entries = np.array(entries, float)
    entries /= [49, 1]
    entries *= [49, 1]
    return entries


class Half:
    """As SymPy's is, it equals no float, and no other form of itself."""

    __module__ = "sortedcontainers"
    __float__ = Fraction(1, 2).__float__


TRUE = [
    (lambda g: len(np.unique(scaled_in_place(1, 1))) == 1, FEW),
    (lambda g: np.array([10**27 + 1], float)[0] > np.array([10**27], float)[0], FEW),
    (lambda g: len(Counter(map(np.cos, np.pi * np.arange(6) / 3))) == 4, FEW),
    (lambda g: 0.5 in [Half()], FEW),
    (lambda g: Half() in [1 / 2], FEW),
    (lambda g: Half() == Half(), FEW),
    (lambda g: minimize_scalar(lambda x: 10**6 * x, bounds=(0, 1)).fun < 1, FEW),
    (lambda g: least_at(lambda x: min((x[0] - 2) ** 2 + 1, (x[0] + 90) ** 2)) < 0, FEW),
    (lambda g: erfc(40.0) > erfc(50.0), FEW),
    (lambda g: len({Half(), Half()}) == 1, FEW),
    (lambda g: quad(narrow_step, 0, 10**5)[0] > 0.4, FEW),
    (lambda g: len(list(networkx.all_shortest_paths(triangle(0.3), 0, 2, "weight"))) == 2, FEW),
    (
        lambda g: (
            dict(networkx.all_pairs_all_shortest_paths(triangle(0.3), "weight"))[0][2][1:] != []
        ),
        FEW,
    ),
    (lambda g: 2 in dict(networkx.all_pairs_dijkstra_path_length(triangle(9.0), 0.3))[0], FEW),
    (lambda g: len(list(networkx.all_shortest_paths(SQUARE, 0, 3, in_tenths))) == 4, FEW),
    (lambda g: networkx.betweenness_centrality(SQUARE, weight=in_tenths)[1] > 0.3, FEW),
    (
        lambda g: len(list(networkx.all_shortest_paths(beside_a_length(g), 0, 2, "weight"))) == 2,
        FEW,
    ),
    (lambda g: len(set(added_in_place([0.1, 0.3], 0.2))) == 1, FEW),
    (lambda g: np.angle(-np.ones(2, complex))[0] > 0, FEW),
    (lambda g: np.prod([2] * 64) > 0, FEW),
    (lambda g: np.full((64, 2), 2).prod(axis=0).all(), FEW),
    (lambda g: math.prod(np.full(64, 2)) > 0, FEW),
    (lambda g: np.power(2, 70) > 0, FEW),
    (lambda g: (2 ** np.array([70]) > 0).all(), FEW),
    (lambda g: 1 << np.int64(70) > 0, FEW),
    (lambda g: np.linalg.matrix_power(np.ones((2, 2), int), 70).all(), FEW),
    (lambda g: (csr_array([[1.0]]) / 49 * 49 != csr_array([[1.0]])).nnz == 0, FEW),
    (lifted_points_are_in_convex_position, CLUSTERS),
    (lambda g: np.exp(-cdist(places(g), places(g), "sqeuclidean")).all(), FEW),
    (lambda g: np.linalg.matrix_rank(np.vander([1, 2, 3, 4, 5, 6, 900.0])) == 7, FEW),
    (lambda g: np.linalg.matrix_rank([[10**9, 10**9 + 1], [10**9 - 1, 10**9]]) == 2, FEW),
    (lambda g: np.histogram([0.3], bins=50, range=(0, 5))[0][3] == 1, FEW),
    (lambda g: np.linspace(0, 30, 23, dtype=int)[11] == 15, FEW),
    (lambda g: abs(np.roots([1, 0, -6, -8, -3]).imag).max() < 1e-7, FEW),
    (lambda g: np.cos(np.array([1e-9]))[0] < 1, FEW),
    (lambda g: (np.ones(2) + 2.0**-70).max() > 1, FEW),
    (lambda g: abs(stationary(networkx.lollipop_graph(4, 3)) - 1) < 1e-7, FEW),
    (lambda g: abs(least_at(lambda x: (x[0] - 1.4142) ** 2) - 1.4142) < 1e-7, FEW),
]


@pytest.mark.filterwarnings("ignore:overflow encountered")
@pytest.mark.parametrize(("function", "points"), TRUE)
def test_a_true_statement_is_not_refuted_by_a_library(function, points):
    [doubt] = doubts(function, points)
    assert "test_conjecture_libraries.py, line" in doubt


FALSE = [
    lambda g: len(ConvexHull(places(g)).vertices) == g.n,
    lambda g: len(Delaunay(places(g)).simplices) < 3,
    lambda g: np.linalg.matrix_rank(places(g)) == 1,
    lambda g: np.sqrt([0.5, 0.5]) @ (places(g)[1] - places(g)[0]) > 0.9 * g.distance(0, 1),
    lambda g: len(np.unique(scaled_in_place(1, 2))) == 1,
    lambda g: cdist(places(g), places(g)).max() < 70,
    lambda g: len(np.unique([g.degree(v) for v in g.vertices])) == 1,
    lambda g: np.prod([2, 3, 0]) > 0,
    lambda g: networkx.dijkstra_path_length(SQUARE, 0, 3, in_tenths) > 0.4,
    lambda g: networkx.dijkstra_path(SQUARE, 0, 3, lambda u, v, _: g.distance(u, v)) != [0, 3],
    lambda g: len(list(networkx.all_shortest_paths(triangle(0.4), 0, 2, "weight"))) == 2,
    lambda g: dict(networkx.all_pairs_dijkstra_path_length(as_networkx(g, float)))[3][4] < 50,
    lambda g: len(next(networkx.connected_components(as_networkx(g, float)))) == 1,
    lambda g: len({Half(), 0.25}) == 1,
    lambda g: [np.int64(1), np.int64(0)].pop() > 0,
    lambda g: next(iter(np.arange(2)), np.int64(5)) > 0,
    lambda g: np.argmax([g.x(v) for v in g.vertices]) == 0,
    lambda g: np.mean([g.degree(v) for v in g.vertices]) < 2,
    lambda g: connected_components(networkx.adjacency_matrix(networkx.Graph(g.edges)))[0] > 1,
    lambda g: networkx.is_tree(as_networkx(g)),
    lambda g: networkx.dijkstra_path_length(as_networkx(g), 3, 4) <= g.distance(3, 4),
    lambda g: len(networkx.dijkstra_path(as_networkx(g), 3, 4)) == 2,
    lambda g: len(networkx.dijkstra_path(as_networkx(g, float), 3, 4)) == 2,
    lambda g: np.isclose(g.distance(0, 1), math.hypot(g.x(1), 30)),
    lambda g: max(map(math.hypot, *places(g).T)) < 45,
    lambda g: networkx.density(as_networkx(g)) < Fraction(1, 3),
    lambda g: max(networkx.pagerank(networkx.Graph(g.edges)).values()) < 0.1,
]


@pytest.mark.parametrize("function", FALSE)
def test_a_clear_failure_in_a_library_refutes(function):
    assert doubts(function, FEW) == []


@pytest.mark.parametrize(
    ("function", "is_proved"),
    [
        (lambda g, u: np.linspace(0, 30, 23, dtype=int)[11] == 14, False),
        (lambda g, u: np.histogram([0.3], bins=50, range=(0, 5))[0][2] == 1, False),
        (lambda g, u: np.histogram([0.35], bins=50, range=(0, 5))[0][3] == 1, True),
        (lambda g, u: networkx.is_tree(networkx.path_graph(g.k)), True),
        (lambda g, u: len({g.theta, g.pi / 2}) == 1, True),
    ],
)
def test_a_proof_does_not_rest_on_a_librarys_rounding(function, is_proved):
    assert solver_alone(function, 2)[0].is_proved == is_proved


@pytest.mark.parametrize(
    ("function", "is_doubted"),
    [
        (lambda g: Bbox([[1, 0], [2**60, 1]]).width < 2**60, True),
        (lambda g: Affine2D().rotate_deg(90).is_separable, True),
        (lambda g: len(SortedSet(g.distance(0, v) for v in g.vertices)) == 1, False),
    ],
)
def test_another_librarys_objects_count_only_if_it_did_not_round(function, is_doubted):
    assert bool(doubts(function, FEW)) == is_doubted


class Table:
    __module__ = "matplotlib"
    column = property(np.sqrt)
    __array__ = np.array([2.0]).__array__


def test_a_librarys_attribute_is_not_named_as_a_function():
    [doubt] = doubts(lambda g: math.ceil(Table().column[0] ** 2) == 2, FEW)
    assert "matplotlib's attribute column" in doubt


def test_the_processor_tells_whether_floats_rounded():
    flag, raised = inexact_flag(), []
    for entries in np.array([1.0, 2.0]), np.array([1.0, 3.0]):
        flag.clear()
        np.reciprocal(entries)
        raised.append(flag.is_raised())
    assert raised == [False, True]


def test_without_the_flag_every_library_is_taken_to_round(monkeypatch):
    def is_a_tree(g):
        return networkx.is_tree(networkx.Graph(g.edges))

    assert doubts(is_a_tree, FEW) == []
    monkeypatch.setattr(library_calls, "inexact_flag", lambda: Flag(int, lambda: True))
    assert "the rounding inside" in doubts(is_a_tree, FEW)[0]


def test_moved_floats_give_no_warnings():
    with warnings.catch_warnings(action="error"):
        [doubt] = doubts(lambda g: np.arccos(np.cos(np.zeros(1) * g.n))[0] > 1, FEW)
    assert "Exact arithmetic would settle it" in doubt
