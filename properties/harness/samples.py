"""The small graphs on which the harness is checked. They are the same on every run."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from ...arrays.lattice import as_lattice
from ...core.cones import DEFAULT_CONES, Cones
from ...core.graph import Graph, ordered_theta_graph, theta_graph
from ..checkers.geometry import Geometry
from ..inputs.shapes import Pair

_POINTS = 10
_TURNED_POINTS = 8
_GRID_CONES = 2, 3, 4, 6, 8  # on a small grid, each of these meets boundary points or ties
_SCATTERED_CONES = 3, 5, 7

# k, an orientation, and its turn. The turns are written out, so that `turn_of` is checked too.
_TURNED: list[tuple[int, Cones, int]] = [
    (2, "bisector-right", 2),
    (3, "bisector-down", 6),
    (3, "bisector-right", 3),
    (4, "boundary-up", 2),
    (5, "boundary-right", 3),
]


@dataclass
class Sample:
    k: int
    points: list[Pair]
    cones: Cones = DEFAULT_CONES
    turn: int = 0

    def __str__(self) -> str:
        return f"k = {self.k}, {self.cones} cones, points {self.points}"

    @cached_property
    def ordered(self) -> Graph:
        return ordered_theta_graph(self.points, self.k, cones=self.cones)

    @cached_property
    def plain(self) -> Graph:
        return theta_graph(self.points, self.k, cones=self.cones)

    @cached_property
    def geometry(self) -> Geometry:
        return Geometry(as_lattice(self.points), self.k, self.turn)

    @cached_property
    def steps(self) -> dict[Pair, int]:
        """For (u, v), the angle of v from u, rounded up to quarter-cones."""
        angles = {}
        for u in range(len(self.points)):
            others = [v for v in range(len(self.points)) if v != u]
            for v, step in zip(others, self.geometry.steps(u, np.array(others)), strict=True):
                angles[u, v] = int(step)
        return angles

    def cone(self, u: int, v: int) -> int:
        return (self.steps[u, v] - self.turn + 1) // 4 % self.k

    def bisector(self, u: int, v: int) -> int:
        """The step of the bisector of the cone of u that holds v."""
        return 4 * self.cone(u, v) + self.turn

    def hides(self, u: int, v: int, w: int) -> bool:
        """v and w share a cone of u, and w is the farther along its bisector."""
        if v == w or self.cone(u, v) != self.cone(u, w):
            return False
        from_bisector = self.steps[v, w] - self.bisector(u, v)
        return (from_bisector + self.k - 1) % (4 * self.k) < 2 * self.k


def neighbours_of(graph: Graph, u: int) -> list[int]:
    return [v for v in range(graph.n) if (u, v) in graph.edges or (v, u) in graph.edges]


def samples() -> Iterator[Sample]:
    generator = random.Random(0)
    small_grid = list(product(range(-2, 3), range(-2, 3)))
    for k in _GRID_CONES:
        yield Sample(k, generator.sample(small_grid, _POINTS))
    for k in _SCATTERED_CONES:
        yield Sample(k, generator.sample(list(product(range(-49, 50), range(-49, 50))), _POINTS))
    for k, cones, turn in _TURNED:
        yield Sample(k, generator.sample(small_grid, _TURNED_POINTS), cones, turn)
