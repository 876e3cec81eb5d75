"""The reference's routers, against their definitions on the whole graph."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product
from typing import NamedTuple

from ...core.graph import Graph
from ...core.network import route
from ...core.routers import ROUTERS, spanning_tree
from ...core.view import Vertex, view_at
from ..checkers.violation import Violation
from .samples import Sample, neighbours_of

NextHop = Callable[[Sample, Sequence[int], int, int], int | None]  # given u's neighbours, u and t

_TIE_BREAKING_ANGLE = 1e-6  # on these small integers it acts as the cones' infinitesimal turn


def _unhidden(sample: Sample, u: int, among: Sequence[int]) -> int | None:
    """Of some vertices in one cone of u, the one that no other hides."""
    return next((v for v in among if not any(sample.hides(u, w, v) for w in among)), None)


def _theta(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    if t in neighbours:
        return t
    return _unhidden(sample, u, [v for v in neighbours if sample.cone(u, v) == sample.cone(u, t)])


def _ordered_theta(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    if t in neighbours:
        return t
    return _unhidden(sample, u, [v for v in neighbours if v < u and sample.hides(u, v, t)])


def _distance(sample: Sample, u: int, v: int) -> float:
    """Rounded, so that equal distances between small integer points compare equal."""
    return round(math.dist(sample.points[u], sample.points[v]), 9)


def _greedy(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    return sorted(neighbours, key=lambda v: (_distance(sample, v, t), v))[0]


def _two_cone(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    bisector = sample.turn * math.pi / (2 * sample.k) + _TIE_BREAKING_ANGLE
    heights = [x * math.sin(bisector) + y * math.cos(bisector) for x, y in sample.points]
    return sorted(neighbours, key=lambda v: (round(abs(heights[v] - heights[t]), 10), v))[0]


def _down(sample: Sample, neighbours: Sequence[int], u: int, t: int) -> int | None:
    return neighbours[0] if neighbours[0] < u else None


_MEMORYLESS: dict[str, NextHop] = {
    "theta": _theta,
    "ordered-theta": _ordered_theta,
    "greedy": _greedy,
    "two-cone": _two_cone,
    "a-down": _down,
}


def _hops_on(sample: Sample, graph: Graph) -> Iterator[Violation]:
    views = [view_at(graph, u) for u in range(graph.n)]
    neighbours = [neighbours_of(graph, u) for u in range(graph.n)]
    for (name, next_hop), (u, t) in product(_MEMORYLESS.items(), permutations(range(graph.n), 2)):
        expected = next_hop(sample, neighbours[u], u, t)
        reply = ROUTERS[name](views[u], Vertex(t, *sample.points[t]), ())
        if reply != (expected, ()):
            message = f"at {u} towards {t}, the router {name} gives {reply} and not {expected}"
            yield Violation(f"{message}, for {sample}", (u, t))


def memoryless_hops(sample: Sample) -> Iterator[Violation]:
    yield from _hops_on(sample, sample.ordered)
    yield from _hops_on(sample, sample.plain)


def _angle(sample: Sample, u: int, v: int) -> float:
    (ux, uy), (vx, vy) = sample.points[u], sample.points[v]
    return round(math.atan2(vy - uy, vx - ux) % math.tau, 9)


def _order(sample: Sample, u: int, v: int) -> float:
    return v


class _Variant(NamedTuple):
    sweep: Callable[[Sample, int, int], float] = _angle
    down_by_latest: bool = False
    prunes: bool = False
    stops_at_target: bool = False


_VARIANTS = {
    "a": _Variant(),
    "a-stop": _Variant(stops_at_target=True),
    "a-pruned": _Variant(prunes=True),
    "a-by-order": _Variant(sweep=_order),
    "a-by-distance": _Variant(sweep=_distance),
    "a-down-latest": _Variant(down_by_latest=True),
}


def _walk(sample: Sample, variant: _Variant, source: int, target: int) -> list[int]:
    """Down to v₁, and then a recursive search of T."""
    neighbours = [neighbours_of(sample.ordered, u) for u in range(len(sample.points))]
    parent = {u: _ordered_theta(sample, neighbours[u], u, 0) for u in range(1, len(neighbours))}

    def tour(u: int) -> Iterator[int]:
        yield u
        children = [v for v in parent if parent[v] == u and not (variant.prunes and v > target)]
        for child in sorted(children, key=lambda v: variant.sweep(sample, u, v)):
            yield from tour(child)
            yield u

    down = []
    u = source
    while u != 0:
        down.append(u)
        lower = [v for v in neighbours[u] if v < u]
        u = lower[-1] if variant.down_by_latest else lower[0]
    whole = [*down, *tour(0)]
    arrival = whole.index(target, 0 if variant.stops_at_target else len(down))
    return whole[: arrival + 1]


def tree(sample: Sample) -> Iterator[Violation]:
    graph = sample.ordered
    steps = [(_ordered_theta(sample, neighbours_of(graph, u), u, 0), u) for u in range(1, graph.n)]
    if set(spanning_tree(graph)) != set(steps):
        yield Violation(f"T is not made of the steps of ordered Θ-routing, for {sample}")


def walks_of_a(sample: Sample) -> Iterator[Violation]:
    source = len(sample.points) - 1
    for (name, variant), target in product(_VARIANTS.items(), range(source)):
        expected = _walk(sample, variant, source, target)
        walk = list(route(sample.ordered, ROUTERS[name], source, target).walk)
        if walk != expected:
            message = f"the router {name} walks {walk} and not {expected}, for {sample}"
            yield Violation(message, (source, target))
