"""A view holds what lies within h hops, and nothing else."""

from collections.abc import Iterator
from itertools import product

from ...core.graph import Graph
from ...core.view import view_at
from ..checkers.violation import Violation
from .samples import Sample, neighbours_of

_LOCALITIES = 1, 2, 3


def _hop_distances(graph: Graph) -> list[list[int]]:
    """By Floyd and Warshall's method. The graph is connected, so n stands for infinity."""
    n = graph.n
    distance = [[0 if u == v else n for v in range(n)] for u in range(n)]
    for u, v in graph.edges:
        distance[u][v] = distance[v][u] = 1
    for via, u, v in product(range(n), repeat=3):
        distance[u][v] = min(distance[u][v], distance[u][via] + distance[via][v])
    return distance


def views(sample: Sample) -> Iterator[Violation]:
    graph = sample.ordered
    for (u, distance), h in product(enumerate(_hop_distances(graph)), _LOCALITIES):
        view = view_at(graph, u, h)
        neighbours = neighbours_of(graph, u)
        within_reach = [(v, *sample.points[v]) for v in range(graph.n) if distance[v] <= h]
        on_short_paths = {(v, w) for v, w in graph.edges if min(distance[v], distance[w]) < h}
        is_right = {
            "k or centre": (view.k, view.at) == (sample.k, (u, *sample.points[u])),
            "cones": (view.cones, view.turn) == (sample.cones, sample.turn),
            "vertices": list(view.vertices) == within_reach,
            "edges": view.edges == on_short_paths,
            "neighbours": [v.id for v in view.neighbours] == neighbours,
            "lower neighbours": [v.id for v in view.lower] == [v for v in neighbours if v < u],
            "adjacency": [v for v in range(graph.n) if view.adjacent(v)] == neighbours,
        }
        for part, right in is_right.items():
            if not right:
                yield Violation(f"the {h}-view of {u} has the wrong {part}, for {sample}", (u,))
