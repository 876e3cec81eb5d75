"""The exact ratio of a witness's points, whatever value and walks it records."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from ..arrays.edge_arrays import as_edge_array
from ..arrays.graph_kinds import GraphKind
from ..arrays.lattice import as_lattice
from ..arrays.sparse import shortest_path, sparse_matrix
from ..core.graph import Graph
from ..core.network import Router, route
from ..core.position import Breach, degeneracies
from ..core.predicates import cone, squared_distance
from ..files.witness import Witness, built_by, graphs_of, kind_of
from ..properties.checkers.game import Game
from ..properties.checkers.geometry import Geometry
from ..properties.checkers.ratios import certified_ratio, certified_stretch, decimal_floor
from ..properties.inputs.shapes import Pair


class Measured(NamedTuple):
    witness: Witness  # with its value and its walks up to date
    ratio: Fraction  # rounded down
    graph: int  # the one in which the ratio is reached
    walk: list[int]


def is_general(witness: Witness) -> bool:
    """Whether the points of each graph are distinct, and in general position."""
    kind = kind_of(witness)
    return all(_are_general(instance.points, witness.k, kind) for instance in witness.graphs)


def _are_general(points: Sequence[Pair], k: int, kind: GraphKind) -> bool:
    if len(set(points)) < len(points):
        return False
    # Unless the graph is ordered, a vertex considers the later ones too.
    orders = [points] if kind.is_ordered else [points, points[::-1]]
    breaches = (found.kind for order in orders for found in degeneracies(order, k))
    if kind.by_distance:  # equal depths decide nothing there
        return Breach.BOUNDARY not in breaches and not _has_equal_distances(points, k, kind)
    return next(breaches, None) is None


def _has_equal_distances(points: Sequence[Pair], k: int, kind: GraphKind) -> bool:
    """Whether a vertex considers two others that lie in one cone, and are equally far from it."""
    for u, apex in enumerate(points):
        rivals = points[:u] if kind.is_ordered else [point for point in points if point != apex]
        places = {(cone(apex, rival, k), squared_distance(apex, rival)) for rival in rivals}
        if len(places) < len(rivals):
            return True
    return False


def measure(
    witness: Witness, router: Router | None, kind: GraphKind | None = None
) -> Measured | None:
    """A family's game if it has a locality, else the router's ratio, or with none the stretch.

    None unless the points are in general position and t is reached. Only the reference runs.
    """
    if not is_general(witness):
        return None
    witness = built_by(kind, witness)
    graphs = graphs_of(witness)
    if witness.locality is not None:
        return _game(witness, graphs, witness.locality)
    if router is None:
        return _stretch(witness, graphs[0])
    return _routing_ratio(witness, graphs[0], router)


def _game(witness: Witness, graphs: list[Graph], locality: int) -> Measured:
    first = witness.graphs[0]
    game = Game(graphs, first.source, first.target, locality)
    walks = [list(walk) for walk in game.best_walks()]
    worst = max(range(len(walks)), key=lambda graph: game.ratio(graph, walks[graph]))
    instances = [
        replace(instance, walk=walk) for instance, walk in zip(witness.graphs, walks, strict=True)
    ]
    solved = replace(witness, graphs=instances, value=decimal_floor(game.value()))
    return Measured(solved, game.value(), worst, walks[worst])


def _routing_ratio(witness: Witness, graph: Graph, router: Router) -> Measured | None:
    instance = witness.graphs[0]
    run = route(graph, router, instance.source, instance.target)
    if not run.delivered:
        return None
    walk = list(run.walk)
    ratio = certified_ratio(Geometry(as_lattice(instance.points), graph.k), walk)
    routed = replace(witness, graphs=[replace(instance, walk=walk)], value=decimal_floor(ratio))
    return Measured(routed, ratio, 0, walk)


def _stretch(witness: Witness, graph: Graph) -> Measured | None:
    instance = witness.graphs[0]
    geometry = Geometry(as_lattice(instance.points), graph.k)
    ratio = certified_stretch(geometry, graph.edges, instance.source, instance.target)
    if ratio is None:
        return None
    path = _shortest_path(graph, instance.source, instance.target)
    return Measured(replace(witness, value=decimal_floor(ratio)), ratio, 0, path)


def _shortest_path(graph: Graph, source: int, target: int) -> list[int]:
    """In floats, since it only guides the search."""
    lengths = [math.dist(graph.points[u], graph.points[v]) for u, v in graph.edges]
    ends = as_edge_array(graph.edges)
    matrix = sparse_matrix(graph.n, ends[:, 0], ends[:, 1], np.array(lengths))
    return shortest_path(matrix, source, target)
