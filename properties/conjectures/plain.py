"""A conjecture's answers on real points. Edges are found when they are first asked for."""

import heapq
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from ...arrays.graph_kinds import GraphKind
from ...core import predicates
from ...core.cones import Cones, turn_of
from ...core.graph import Edge, Graph
from ...core.network import Router, Run
from ...routers.carrying import carry
from ..inputs.shapes import Pair
from .cosines import CosineSum
from .large_sets import LargeSet
from .reading import Reading
from .rounding import Rounding
from .sums import RootSum

MANY_POINTS = 150  # from here on, arrays are quicker than the reference

_Start = tuple[int, bool]  # the first vertex of some paths, and whether they are directed


class PlainReading(Reading):
    """The points are distinct integers."""

    def __init__(self, points: Sequence[Pair], kind: GraphKind, k: int, cones: Cones) -> None:
        super().__init__()
        self.points = tuple(points)
        self.k = k
        self.n = self.size = len(points)
        self.asked_edges: set[Edge] = set()
        self.asked_cones: dict[tuple[int, int], None] = {}  # (apex, a vertex in it), in order
        self.asked_triangles: dict[tuple[int, int], None] = {}
        self.routers: list[Router | None] = []  # of the walks asked about; None for shortest paths
        self.on_comparison: Callable[[Any, Any, bool], None] | None = None
        self.kind = kind
        self._cones: Cones = cones
        self._turn = turn_of(cones, k)
        self._chosen: dict[int, list[int]] = {}
        self._hops: dict[_Start, dict[int, int]] = {}
        self._searches: dict[_Start, tuple[dict[int, RootSum], list[tuple[RootSum, int]]]] = {}

    def on_other_points(self, points: Sequence[Pair]) -> Self:
        return type(self)(points, self.kind, self.k, self._cones)

    def start_run(self) -> None:
        """Forget what earlier runs rounded."""
        self.rounding = Rounding()

    @property
    def extent(self) -> int:
        return max(1, *(max(axis) - min(axis) for axis in zip(*self.points, strict=True)))

    @cached_property
    def _large_set(self) -> LargeSet:
        return LargeSet(self.points, self.kind, self.k, self._turn)

    def chosen_by(self, u: int) -> list[int]:
        if u not in self._chosen and self.n >= MANY_POINTS:
            self._chosen[u] = self._large_set.chosen_by(u)
        if u not in self._chosen:
            vertices = range(self.n)
            self._chosen[u] = self.kind.chosen_by(self.points, u, vertices, self.k, self._turn)
        return self._chosen[u]

    @cached_property
    def _graph(self) -> Graph:
        edges = {(min(u, v), max(u, v)) for u in range(self.n) for v in self.chosen_by(u)}
        return Graph(self.k, self.points, tuple(sorted(edges)), self._cones)

    def _makes(self, u: int, v: int) -> bool:
        return v in self.chosen_by(u)

    def made(self, u: int, v: int) -> bool:
        is_made = self._makes(u, v)
        if is_made:
            self.asked_edges.add((min(u, v), max(u, v)))
        return is_made

    def closest(self, u: int, cone: int) -> int | None:
        for v in self.chosen_by(u):
            if predicates.in_cone(self.points[u], self.points[v], cone, self.k, self._turn):
                self.asked_edges.add((min(u, v), max(u, v)))
                self.asked_cones[u, v] = None
                return v
        return None

    def edge(self, u: int, v: int) -> bool:
        return self.made(u, v) or self.made(v, u)

    def degree(self, u: int) -> int:
        return len(self._graph.neighbours[u])

    def cone(self, u: int, v: int) -> int:
        self.asked_cones[u, v] = None
        return predicates.cone(self.points[u], self.points[v], self.k, self._turn)

    def in_triangle(self, u: int, v: int, w: int) -> bool:
        self.asked_triangles[u, v] = None
        points = self.points
        return predicates.in_triangle(points[u], points[v], points[w], self.k, self._turn)

    def crosses(self, a: int, b: int, c: int, d: int) -> bool:
        side = self._side
        return side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0

    def _side(self, u: int, v: int, w: int) -> int:
        (ux, uy), (vx, vy), (wx, wy) = self.points[u], self.points[v], self.points[w]
        return (vx - ux) * (wy - uy) - (vy - uy) * (wx - ux)

    def connected(self) -> bool:
        return all(self.hops(0, v) is not None for v in range(self.n))

    def _next_after(self, u: int, directed: bool) -> Iterable[int]:
        return self.chosen_by(u) if directed else self._graph.neighbours[u]

    def hops(self, u: int, v: int, directed: bool = False) -> int | None:
        if (u, directed) not in self._hops:
            hops = self._hops[u, directed] = {u: 0}
            waiting = [u]
            for near in waiting:
                for far in self._next_after(near, directed):
                    if far not in hops:
                        hops[far] = hops[near] + 1
                        waiting.append(far)
        return self._hops[u, directed].get(v)

    @cached_property
    def _made_edges(self) -> list[Edge]:
        return [(u, v) for u in range(self.n) for v in self.chosen_by(u)]

    def path_length(self, u: int, v: int, directed: bool = False) -> RootSum | None:
        """Dijkstra's algorithm, which goes on from where the last question about u left it."""
        self._note_router(None)
        lengths, waiting = {}, [(RootSum.constant(0), u)]
        if self.n >= MANY_POINTS:
            edges = self._made_edges if directed else self._graph.edges
            usable = self._large_set.near_shortest_paths(edges, u, v, directed)
        else:
            usable = range(self.n)
            lengths, waiting = self._searches.setdefault((u, directed), (lengths, waiting))
        while waiting and v not in lengths:
            length, near = heapq.heappop(waiting)
            if near not in lengths:
                lengths[near] = length
                for far in self._next_after(near, directed):
                    if far not in lengths and far in usable:
                        heapq.heappush(waiting, (length + self.distance(near, far), far))
        return lengths.get(v)

    def distance(self, u: int, v: int) -> RootSum:
        return RootSum([(predicates.squared_distance(self.points[u], self.points[v]), 1)])

    def depth(self, u: int, v: int) -> CosineSum:
        return self.along(u, v, 4 * self.cone(u, v))

    def along(self, u: int, v: int, j: int) -> CosineSum:
        """The projection of uv on the direction j quarter-cones past the bisector of cone 0."""
        (ux, uy), (vx, vy) = self.points[u], self.points[v]
        angle = Fraction(j + self._turn, 2 * self.k)
        return CosineSum.sine(angle, vx - ux) + CosineSum.cosine(angle, vy - uy)

    def coordinate(self, u: int, axis: int) -> RootSum:
        return RootSum.constant(self.points[u][axis])

    def route(self, router: Router, source: int, target: int) -> Run:
        self._note_router(router)
        return carry(self._graph, router, source, target)

    def _note_router(self, router: Router | None) -> None:
        if not any(router is known for known in self.routers):
            self.routers.append(router)

    def compares(self, first: Any, second: Any, result: bool) -> None:
        if self.on_comparison is not None:
            self.on_comparison(first, second, result)
