"""Checkers of stretch and routing ratio. Floats pick the suspects; integers convict."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from ...arrays.edges import as_edge_array
from ...arrays.lattice import Array
from .bounds import Bound
from .geometry import MARGIN, Geometry
from .violation import Violation

_BITS = 128
NEAREST = 1000


def _length_floor(geometry: Geometry, u: int, v: int) -> int:
    dx, dy = geometry.offsets(u, v).tolist()
    return math.isqrt((dx * dx + dy * dy) << 2 * _BITS)


def certified_ratio(geometry: Geometry, walk: Sequence[int]) -> Fraction:
    """A lower bound on the walk's length over the distance between its ends."""
    length = sum(_length_floor(geometry, u, v) for u, v in pairwise(walk))
    return max(Fraction(1), Fraction(length, _length_floor(geometry, walk[0], walk[-1]) + 1))


def certified_stretch(geometry: Geometry, edges: Any, source: int, target: int) -> Fraction | None:
    """A lower bound on the stretch between two vertices; None if they are not connected.

    This is Dijkstra's algorithm on lengths rounded down. SciPy's works only in floats.
    """
    around = defaultdict[int, list[int]](list)
    for u, v in as_edge_array(edges).tolist():
        around[u].append(v)
        around[v].append(u)
    queue, settled = [(0, source)], set[int]()
    while queue:
        length, u = heapq.heappop(queue)
        if u == target:
            return max(Fraction(1), Fraction(length, _length_floor(geometry, source, target) + 1))
        if u not in settled:
            settled.add(u)
            for v in around[u]:
                heapq.heappush(queue, (length + _length_floor(geometry, u, v), v))
    return None


def _too_long(
    geometry: Geometry, e: Array, bound: Bound, among: Array, sources: Array, targets: Array
) -> Iterator[Violation]:
    """`e` joins only the vertices `among`, which are sorted."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    weights, ends = np.maximum(geometry.distances(*e.T), 1e-300), np.searchsorted(among, e.T)
    matrix = coo_array((weights, (ends[0], ends[1])), shape=(len(among),) * 2).tocsr()
    found = dijkstra(matrix, directed=False, indices=np.searchsorted(among, sources))
    for s, paths in zip(sources.tolist(), found[:, np.searchsorted(among, targets)], strict=True):
        allowed = geometry.distances(s, targets) * float(bound) * (1 - MARGIN)
        for t in targets[paths > allowed].tolist():
            ratio = certified_stretch(geometry, e, s, t)
            if ratio is None:
                yield Violation(f"no short path joins {s} and {t}", (s, t))
            elif ratio > bound.high:
                told = f"{decimal_floor(ratio)}, above the bound {float(bound):.6f}"
                yield Violation(f"the stretch from {s} to {t} is {told}", (s, t))


def stretch(
    geometry: Geometry, edges: Any, bound: Bound, sources: Iterable[int] | None = None
) -> Iterator[Violation]:
    """No shortest path is longer than `bound` times the distance.

    With `sources`, only from each of them to its NEAREST vertices, where stretch is greatest.
    """
    e, everyone = as_edge_array(edges), np.arange(geometry.n)
    if sources is None:
        yield from _too_long(geometry, e, bound, everyone, everyone, everyone)
        return
    e = e[np.argsort(e[:, 0], kind="stable")] if (np.diff(e[:, 0]) < 0).any() else e
    starts = np.searchsorted(e[:, 0], np.arange(geometry.n + 1, dtype=e.dtype))
    for s in sources:
        away = geometry.distances(s, None)
        radius = np.partition(away, nth := min(NEAREST, geometry.n - 1))[nth]
        inside = away <= radius * (float(bound) + 1) / 2 * (1 + MARGIN)  # holds every short path
        among = np.flatnonzero(inside)
        counts = starts[among + 1] - starts[among]
        local = e[
            np.repeat(starts[among] - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        ]
        targets = among[away[among] <= radius]
        yield from _too_long(
            geometry, local[inside[local[:, 1]]], bound, among, np.array([s]), targets
        )


def routing_ratio(geometry: Geometry, walk: Sequence[int], bound: Bound) -> Iterator[Violation]:
    """The walk is no longer than `bound` times the distance between its ends."""
    if (ratio := certified_ratio(geometry, walk)) > bound.high:
        told = f"{decimal_floor(ratio)}, above the bound {float(bound):.6f}"
        ends = walk[0], walk[-1]
        yield Violation(f"the walk from {ends[0]} to {ends[1]} has ratio {told}", ends)


def decimal_floor(ratio: Fraction) -> str:
    """The ratio rounded down to six decimals, so that the text is a lower bound too."""
    whole, part = divmod(math.floor(ratio * 10**6), 10**6)
    return f"{whole}.{part:06d}"
