"""Judging the edges of a graph."""

import random
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...arrays.edges import missing_from, pair_codes
from ...arrays.lattice import Array
from ...properties.checkers.geometry import Geometry
from ..protocol import Kind
from .reference import MAX_REREAD, Truth, Wrong


def as_edges(edges: Sequence[tuple[int, int]]) -> Array:
    """Distinct sorted rows. An undirected edge may come twice, or from either end."""
    both_ways = np.array(edges, np.int64).reshape(-1, 2)
    code = np.unique(pair_codes(both_ways.min(axis=1), both_ways.max(axis=1)))
    return np.column_stack([code >> 32, code & 0xFFFFFFFF])


def _unexplained(truth: Truth, kind: Kind, actual: Array, differing: Array) -> int | None:
    """A vertex whose edges no reading of the degeneracies gives, if there is one."""
    ordered = kind == "ordered"
    suspects = np.unique(differing[:, 1] if ordered else differing).tolist()
    if truth.n <= MAX_REREAD and not ordered:
        suspects += sorted(set(range(truth.n)) - set(suspects))
    elif len(suspects) > MAX_REREAD:
        truth.sampled, near = (
            True,
            differing[sorted(random.Random(0).sample(range(len(differing)), MAX_REREAD // 2))],
        )
        suspects = np.unique(near[:, 1] if ordered else near).tolist()
    around = defaultdict[int, set[int]](set)
    for u, v in actual[np.isin(actual, suspects).any(axis=1)].tolist():
        around[u].add(v)
        around[v].add(u)
    if truth.resolutions.explain(around, set(suspects), ordered):
        return None
    alone = (u for u in suspects if not truth.resolutions.explain(around, {u}, ordered))
    return next(alone, suspects[0])


def judge_edges(truth: Truth, kind: Kind, edges: Sequence[tuple[int, int]]) -> Wrong | None:
    for u, v in edges:
        if not (0 <= u < truth.n and 0 <= v < truth.n) or u == v:
            return Wrong(
                "edges", f"({u}, {v}) does not join two of the vertices 0 to {truth.n - 1}"
            )
    expected, actual = truth.graph(kind).edges, as_edges(edges)
    missing, extra = (
        expected[missing_from(actual, expected)],
        actual[missing_from(expected, actual)],
    )
    if not len(differing := np.concatenate([missing, extra])):
        return None
    candidates, note = np.arange(len(differing)), ""
    if truth.lenient:
        if (vertex := _unexplained(truth, kind, actual, differing)) is None:
            return None
        note = ". No reading of the boundaries and ties gives these edges"
        at = np.flatnonzero((differing[:, 1:] if kind == "ordered" else differing) == vertex)
        candidates = at // (1 if kind == "ordered" else 2) if len(at) else candidates
    first = int(candidates[np.argmin(pair_codes(*differing[candidates].T[::-1]))])
    (v, u), geometry = differing[first].tolist(), Geometry(truth.points, truth.case.k)
    among = np.arange(u) if kind == "ordered" else np.delete(np.arange(truth.n), u)
    cone = int(geometry.cones(u, [v])[0])
    closest = geometry.closest(u, among)[cone]
    if first < len(missing) and closest != v:  # in the plain graph, the other end makes it
        u, v, closest, cone = v, u, u, int(geometry.cones(v, [u])[0])
    told = f"edge ({min(u, v)}, {max(u, v)}) is {'missing' if first < len(missing) else 'extra'}"
    earlier = "earlier " * (kind == "ordered")
    why = f"the closest {earlier}vertex in cone {cone} of vertex {u} is {closest}"
    return Wrong("edges", f"{told}: {why}{note}", f"the definition of the {kind} graph")
