"""The reference's memoryless routers, against their definitions on the whole graph."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product

from ...core.graph import Graph
from ...core.points import Number, Point
from ...core.routers import ROUTERS
from ...core.view import Vertex, view_at
from ..checkers.violation import Violation
from .sample import Sample, neighbours_in

NextHop = Callable[[Sample, Sequence[int], int, int], int | None]  # given u's neighbours, u and t

_BISECTOR_LENGTH = 10**12  # rounding it keeps a multiple of 45° exact, and the rest near enough


def _unhidden(sample: Sample, u: int, among: Sequence[int]) -> int | None:
    """Of some vertices in one cone of u, the one that no other hides."""
    best = None
    for v in among:
        if best is None or sample.hides(u, v, best):
            best = v
    return best


def _theta(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    if t in neighbours:
        return t
    return _unhidden(sample, u, [v for v in neighbours if sample.cone(u, v) == sample.cone(u, t)])


def ordered_theta(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    if t in neighbours:
        return t
    return _unhidden(sample, u, [v for v in neighbours if v < u and sample.hides(u, v, t)])


def distance_squared(sample: Sample, u: int, v: int) -> Number:
    return sum(part * part for part in sample.offset(u, v))


def _greedy(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    return sorted(neighbours, key=lambda v: (distance_squared(sample, v, t), v))[0]


def _two_cone(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    angle = sample.turn * math.pi / (2 * sample.k)
    x, y = round(math.sin(angle) * _BISECTOR_LENGTH), round(math.cos(angle) * _BISECTOR_LENGTH)

    def gap(v: int) -> Point:
        """Along the bisector, and then across it, which is how the cones break a tie."""
        dx, dy = sample.offset(t, v)
        along, across = dx * x + dy * y, dx * y - dy * x
        return max((along, across), (-along, -across))

    return sorted(neighbours, key=lambda v: (gap(v), v))[0]


def _down(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    return neighbours[0] if neighbours[0] < u else None


_MEMORYLESS: dict[str, NextHop] = {
    "theta": _theta,
    "ordered-theta": ordered_theta,
    "greedy": _greedy,
    "two-cone": _two_cone,
    "a-down": _down,
}


def memoryless_hops(sample: Sample, graph: Graph) -> Iterator[Violation]:
    views = {u: view_at(graph, u) for u in sample.probed}
    neighbours = neighbours_in(graph)
    for (name, next_hop), (u, t) in product(_MEMORYLESS.items(), permutations(sample.probed, 2)):
        expected = next_hop(sample, neighbours[u], u, t)
        reply = ROUTERS[name](views[u], Vertex(t, *sample.points[t]), ())
        if reply != (expected, ()):
            message = f"at {u} towards {t}, the router {name} gives {reply} and not {expected}"
            yield Violation(f"{message}, for {sample}", (u, t))
