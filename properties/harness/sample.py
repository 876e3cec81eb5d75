"""A point set, with its cones and its graphs as the checkers' geometry finds them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...arrays.lattice import Array, as_lattice
from ...core.cones import DEFAULT_CONES, Cones
from ...core.graph import Edge, Graph
from ...core.points import Point
from ..checkers.geometry import Geometry


@dataclass
class Sample:
    k: int
    points: Sequence[Point]
    cones: Cones = DEFAULT_CONES
    turn: int = 0
    name: str = ""  # stands in a message for points that are too many or too long
    probes: Sequence[int] = ()  # if there are any, views and single hops are checked only there
    first_edges: Sequence[Edge] = ()  # if there are any, they stand for those of the first points
    _steps: dict[int, Array] = field(default_factory=dict)

    def __str__(self) -> str:
        return f"k = {self.k}, {self.cones} cones, {self.name or f'points {self.points}'}"

    @property
    def n(self) -> int:
        return len(self.points)

    @property
    def probed(self) -> Sequence[int]:
        return self.probes or range(self.n)

    @cached_property
    def _geometry(self) -> Geometry:
        return Geometry(as_lattice(self.points), self.k, self.turn)

    def closest(self, u: int, among: Iterable[int]) -> list[int]:
        """The closest of `among` in each cone of u."""
        others = np.fromiter(among, int)
        others = others[others != u]
        return sorted(self._geometry.closest(u, others).values()) if others.size else []

    def _graph(self, edges: Iterable[Edge]) -> Graph:
        return Graph(self.k, tuple(self.points), tuple(sorted(set(edges))), self.cones)

    @cached_property
    def ordered(self) -> Graph:
        edges = list(self.first_edges)
        last_given = max((u for _, u in edges), default=0)
        for u in range(last_given + 1, self.n):
            edges.extend((v, u) for v in self.closest(u, range(u)))
        return self._graph(edges)

    @cached_property
    def plain(self) -> Graph:
        made = [(u, v) for u in range(self.n) for v in self.closest(u, range(self.n))]
        return self._graph((min(edge), max(edge)) for edge in made)

    def offset(self, u: int, v: int) -> Point:
        (ux, uy), (vx, vy) = self.points[u], self.points[v]
        return vx - ux, vy - uy

    def _step(self, u: int, v: int) -> int:
        """The angle of v from u, rounded up to quarter-cones."""
        if u not in self._steps:
            others = np.delete(np.arange(self.n), u)
            self._steps[u] = self._geometry.steps(u, others)
        return self._steps[u].item(v if v < u else v - 1)

    def cone(self, u: int, v: int) -> int:
        return (self._step(u, v) - self.turn + 1) // 4 % self.k

    def bisector(self, u: int, v: int) -> int:
        """The step of the bisector of the cone of u that holds v."""
        return 4 * self.cone(u, v) + self.turn

    def hides(self, u: int, v: int, w: int) -> bool:
        """v and w share a cone of u, and w is the farther along its bisector."""
        if v == w or self.cone(u, v) != self.cone(u, w):
            return False
        from_bisector = self._step(v, w) - self.bisector(u, v)
        return (from_bisector + self.k - 1) % (4 * self.k) < 2 * self.k


def neighbours_in(graph: Graph) -> list[list[int]]:
    """For each vertex, its neighbours in insertion order."""
    neighbours: list[list[int]] = [[] for _ in graph.points]
    for u, v in sorted([*graph.edges, *((v, u) for u, v in graph.edges)]):
        neighbours[u].append(v)
    return neighbours
