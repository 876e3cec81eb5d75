"""A's walk on a large ordered Θ-graph."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays.lattice import Array
from .build import Built
from .compiling import as_int64, kernel
from .dominance import NO_VERTEX
from .sweep_order import Adjacency, sweep_rings


@dataclass(frozen=True, eq=False)
class Walked:
    """One message's walk, with the counts of `core.Run`."""

    walk: Array
    delivered: bool
    candidates: int
    work: int


class _LowerNeighbours(NamedTuple):
    """For each vertex, the first of its lower neighbours, and how many it has."""

    first: Array
    counts: Array


class _Cost(NamedTuple):
    """What one phase of A used."""

    hops: int
    candidates: int
    work: int


class Walker:
    """Runs A on one graph, whose rings it sorts once.

    Unless `counting`, a sweep passes over the children only, and the counts mean nothing.
    """

    def __init__(self, xy: Array, built: Built, *, counting: bool = False) -> None:
        self._parent = built.parent
        self._lower = _lower_neighbours(len(xy), built.edges, counting)
        edges = built.edges if counting else tree_edges(built)
        self._rings = sweep_rings(xy, edges, both_ways=counting)

    def walk(self, source: int, target: int) -> Walked:
        """A's walk. With NO_VERTEX as its target, it tours all of T."""
        if source == target:
            return Walked(np.array([source], np.int32), delivered=True, candidates=0, work=0)
        room = np.empty(3 * len(self._parent), np.int32)  # under n hops down, and 2n up
        down = _walk_down(self._lower, source, room)
        up = _walk_up(self._rings, self._parent, self._lower.counts, target, room[down.hops :])
        walk = room[: down.hops + up.hops + 1].copy()
        return Walked(walk, int(walk[-1]) == target, up.candidates, down.work + up.work)

    def last_found(self) -> int:
        """The vertex that A_up meets last."""
        tour = self.walk(0, NO_VERTEX).walk
        explored = tour[1:][np.diff(tour) > 0]  # a child is always later than its parent
        return int(explored[-1]) if len(explored) else 0


def tree_edges(built: Built) -> Array:
    """T as rows (parent, child), by child."""
    children = np.arange(1, len(built.parent), dtype=np.int32)
    return np.column_stack([built.parent[1:], children])


@kernel
def _lower_neighbours(n: int, edges: Array, counting: bool) -> _LowerNeighbours:
    first = np.zeros(n, np.int32)
    counts = np.zeros(n, np.int32)
    for i in range(len(edges) - 1, -1, -1):  # backwards, so the first neighbour is written last
        u, v = edges[i, 0], edges[i, 1]
        first[v] = u
        if counting:
            counts[v] += 1
    return _LowerNeighbours(first, counts)


@kernel
def _walk_down(lower: _LowerNeighbours, source: int, walk: Array) -> _Cost:
    """A_down: write the walk from the source to v₁."""
    u = source
    walk[0] = u
    hops = work = 0
    while u != 0:
        work += lower.counts[u]
        u = lower.first[u]
        hops += 1
        walk[hops] = u
    return _Cost(hops, 0, work)


@kernel
def _walk_up(
    rings: Adjacency, parent: Array, lower_counts: Array, target: int, walk: Array
) -> _Cost:
    """A_up: write the depth-first search of T from v₁, which walk[0] holds, to the target."""
    starts, ends = rings
    resume_at = np.empty(len(parent), np.int64)  # by depth: where that ancestor's sweep goes on
    u = 0
    depth = 0
    place = starts[0]  # in `ends`: the next candidate of u
    hops = candidates = backtrack_work = 0
    while u != target:
        while place < starts[u + 1] and parent[ends[place]] != u:
            candidates += 1
            place += 1
        if place < starts[u + 1]:  # explore this child
            candidates += 1
            resume_at[depth] = place + 1
            depth += 1
            u = as_int64(ends[place])
            place = starts[u]
        elif u != 0:  # backtrack
            if parent[u] != 0:  # a step to v₁ itself reads no neighbour
                backtrack_work += lower_counts[u]
            u = as_int64(parent[u])
            depth -= 1
            place = resume_at[depth]
        else:
            break
        hops += 1
        walk[hops] = u
    return _Cost(hops, candidates, backtrack_work + candidates)
