"""A view holds what lies within h hops, and nothing else."""

from collections import deque
from collections.abc import Iterator, Sequence

from ...core.view import Meter, Vertex, view_at
from ..checkers.violation import Violation
from .sample import Sample, neighbours_in

_SWEEP_CLASSES = 7  # the sweep's key is the vertex modulo this, so it has ties


def _hop_distances(neighbours: Sequence[Sequence[int]], source: int) -> dict[int, int]:
    distance = {source: 0}
    waiting = deque([source])
    while waiting:
        u = waiting.popleft()
        for v in neighbours[u]:
            if v not in distance:
                distance[v] = distance[u] + 1
                waiting.append(v)
    return distance


def views(sample: Sample) -> Iterator[Violation]:
    neighbours = neighbours_in(sample.ordered)
    for u in sample.probed:
        yield from _views_of(sample, u, neighbours[u], _hop_distances(neighbours, u))
        yield from _sweeps_of(sample, u, neighbours[u])


def _views_of(
    sample: Sample, u: int, neighbours: list[int], distance: dict[int, int]
) -> Iterator[Violation]:
    graph = sample.ordered
    farthest = max(distance.values())
    for h in sorted({1, 2, max(1, farthest - 1), farthest + 1}):
        view = view_at(graph, u, h)
        within_reach = [(v, *sample.points[v]) for v in range(graph.n) if distance[v] <= h]
        on_short_paths = {(v, w) for v, w in graph.edges if distance[v] < h or distance[w] < h}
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


def _by_class(u: Vertex, v: Vertex) -> int:
    return v.id % _SWEEP_CLASSES


def _sweeps_of(sample: Sample, u: int, neighbours: list[int]) -> Iterator[Violation]:
    """A sweep meets each later neighbour once, wherever it resumes, and each counts as work."""
    ring = [v for key in range(_SWEEP_CLASSES) for v in neighbours if v % _SWEEP_CLASSES == key]
    meter = Meter()
    view = view_at(sample.ordered, u, 1, meter)
    for start in 0, 1, len(ring) // 2, len(ring) - 1, len(ring):
        after = ring[start - 1] if start else None
        meter.work = 0
        met = [v.id for v in view.sweep(_by_class, after)]
        if met != ring[start:] or meter.work != len(met):
            where = f"at {u}, of degree {len(ring)}, a sweep from place {start}"
            yield Violation(f"{where} meets or counts the wrong neighbours, for {sample}", (u,))
