"""Families of instances that exceed any bound. Replay, not this file, says that they do."""

import math

from ..files.witness import Instance, Witness
from ..properties.inputs.shapes import Pair, nudged, polar

MAX_STRETCH = 1000  # the instances have about two points for each unit of stretch


def detour(bound: int) -> Witness:
    """s and t are neighbours, and A goes by way of a distant v₁."""
    points = [(0, 0), (2 * bound + 8, bound + 2), (2 * bound + 9, bound + 4)]
    instance = Instance(points, 1, 2)
    return Witness(
        format=1, claim="not-competitive", k=8, graphs=[instance], router="a", value=bound
    )


def _zigzag(bound: int) -> Instance:
    """With two cones, only points that are consecutive in y are joined."""
    return Instance([(0, 0), (bound + 2, 1), (0, 2)], 0, 2)


def _narrow_v(bound: int) -> Instance:
    """Two dense columns that meet only at the bottom. A point's own column fills its cones."""
    rows = bound * 5 // 4 + 2
    points = [(side * (8 * rows + i), 8 * rows * i) for i in range(rows) for side in (-1, 1)]
    return Instance(points, 2 * rows - 2, 2 * rows - 1)


def _ladder(k: int, bound: int) -> Instance:
    """Two rails along a boundary, filled in turn. For θ > 60° a new vertex has both rails in one
    cone, and its own is closer. So only the first rung is an edge.
    """
    n = math.ceil(bound * 1.15) + 4
    points: list[Pair] = []
    for j in range(n):
        (x, y), (dx, dy) = polar(-800 * n * j, 1, 2 * k), polar(600 * n + 100 * j, 2 + k, 4 * k)
        points.append((x + (-1) ** j * dx, y + (-1) ** j * dy))
    return Instance(nudged(points), n - 2, n - 1)


def _ladder_of_twins(bound: int) -> Instance:
    """At θ = 60° the ladder's triangles are equilateral, and its inequalities contradict. So each
    station gets a twin, a step late and a little farther out, that the next but one joins.
    """
    n = math.ceil(bound * 1.15) + 4
    points, x, width = list[Pair](), 0, [4000 * n + 200 * j for j in range(n + 1)]
    twin: list[Pair] = []
    for j in range(n):
        points += (x, (-1) ** j * width[j]), *twin
        twin = [(x, (-1) ** j * (width[j] + 200))]
        x += round((width[j] + width[j + 1] + 100) / math.sqrt(3))
    return Instance(nudged(points), 2 * n - 3, 2 * n - 2)


def stretched(bound: int) -> list[Witness]:
    """Θ₂, Θ₃, and the ordered Θ₃ to Θ₆."""
    plain = [(2, _zigzag(bound)), (3, _narrow_v(bound))]
    ordered = [*((k, _ladder(k, bound)) for k in (3, 4, 5)), (6, _ladder_of_twins(bound))]
    return [
        *(
            Witness(format=1, claim="not-spanners", k=k, graphs=[g], graph="theta", value=bound)
            for k, g in plain
        ),
        *(
            Witness(format=1, claim="not-spanners", k=k, graphs=[g], value=bound)
            for k, g in ordered
        ),
    ]
