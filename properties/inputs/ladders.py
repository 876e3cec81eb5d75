"""Point sets whose stretch exceeds any given bound, for the graphs that are not spanners."""

import math

from ...files.witness import Instance
from .shapes import Pair, nudged, polar


def zigzag(bound: int) -> Instance:
    """With two cones, only points that are consecutive in y are joined."""
    return Instance([(bound, 1), (0, 2), (0, 0)], 1, 2)


def narrow_v(bound: int) -> Instance:
    """Two dense columns that meet only at the bottom. A point's own column fills its cones."""
    rows = bound * 5 // 4 + 2
    points: list[Pair] = []
    for row in range(rows):
        x = 8 * rows + row
        y = 8 * rows * row
        points += [(-x, y), (x, y)]
    return Instance(nudged(points), len(points) - 2, len(points) - 1)


def _stations(bound: int) -> int:
    """How many points a ladder needs along its rails to exceed the bound."""
    return math.ceil(bound * 1.15) + 4


def ladder(k: int, bound: int) -> Instance:
    """Two rails along a boundary, filled in turn. For θ > 60° a new vertex has both rails in one
    cone, and its own is closer. So only the first rung is an edge.
    """
    stations = _stations(bound)
    points: list[Pair] = []
    for station in range(stations):
        side = (-1) ** station
        x, y = polar(-800 * stations * station, 1, 2 * k)  # along the boundary
        dx, dy = polar(600 * stations + 100 * station, 2 + k, 4 * k)  # across it
        points.append((x + side * dx, y + side * dy))
    return Instance(nudged(points), len(points) - 2, len(points) - 1)


def ladder_of_twins(bound: int) -> Instance:
    """At θ = 60° the ladder's triangles are equilateral, and its inequalities contradict. So each
    station gets a twin, a step late and a little farther out, that the next but one joins.
    """
    stations = _stations(bound)
    widths = [4000 * stations + 200 * station for station in range(stations + 1)]
    points: list[Pair] = []
    twin = None
    x = 0
    for station in range(stations):
        side = (-1) ** station
        points.append((x, side * widths[station]))
        if twin is not None:
            points.append(twin)
        twin = (x, side * (widths[station] + 200))
        x += round((widths[station] + widths[station + 1] + 100) / math.sqrt(3))
    return Instance(nudged(points), len(points) - 2, len(points) - 1)
