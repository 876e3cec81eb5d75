"""A's walk on a large ordered Θ-graph."""

from dataclasses import dataclass

import numpy as np

from .build import Built
from .compiling import Array, kernel
from .sweep_order import sweep_rings


@dataclass(frozen=True, eq=False)
class Walked:
    walk: Array
    delivered: bool
    candidates: int
    work: int


@kernel
def _lower(n: int, edges: Array, count: bool) -> tuple[Array, Array]:
    """Each vertex's least lower neighbour, and how many it has."""
    least, many = np.zeros(n, np.int32), np.zeros(n, np.int32)
    for i in range(len(edges) - 1, -1, -1):
        least[edges[i, 1]] = edges[i, 0]
        if count:
            many[edges[i, 1]] += 1
    return least, many


@kernel
def _walk(
    starts: Array, ring: Array, parent: Array, least: Array, lower: Array, source: int, target: int
) -> tuple[Array, int, int]:
    """With target −1 it searches all of T."""
    n = len(parent)
    walk, resume = np.empty(3 * n, np.int32), np.empty(n, np.int64)  # resume: by depth
    u, hops, candidates, work, depth = source, 0, 0, 0, 0
    walk[0] = u
    while u and source != target:
        work += lower[u]
        hops, u = hops + 1, least[u]
        walk[hops] = u
    at = starts[0]
    while u != target:
        while at < starts[u + 1] and parent[ring[at]] != u:
            at, candidates = at + 1, candidates + 1
        if at < starts[u + 1]:
            resume[depth], u = at + 1, ring[at]
            at, depth, candidates = starts[u], depth + 1, candidates + 1
        elif u:
            work += lower[u] * (parent[u] != 0)  # a step to v₁ itself reads no neighbour
            u, depth = parent[u], depth - 1
            at = resume[depth]
        else:
            break
        hops += 1
        walk[hops] = u
    return walk[: hops + 1].copy(), candidates, work + candidates


class Walker:
    """Unless `counting`, a sweep passes over the children only, and the counts mean nothing."""

    def __init__(self, xy: Array, built: Built, *, counting: bool = False) -> None:
        n, self._parent = len(xy), built.parent
        self._lower = _lower(n, built.edges, counting)
        edges = built.edges if counting else tree_edges(built)
        self._rings = sweep_rings(xy, edges, both_ways=counting)

    def walk(self, source: int, target: int) -> Walked:
        walk, candidates, work = _walk(*self._rings, self._parent, *self._lower, source, target)
        return Walked(walk, int(walk[-1]) == target, candidates, work)

    def last_found(self) -> int:
        """The vertex that A_up meets last."""
        tour = self.walk(0, -1).walk
        explored = tour[1:][np.diff(tour) > 0]
        return int(explored[-1]) if len(explored) else 0


def tree_edges(built: Built) -> Array:
    """T as rows (parent, child), by child."""
    return np.column_stack([built.parent[1:], np.arange(1, len(built.parent), dtype=np.int32)])
