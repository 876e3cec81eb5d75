"""A conjecture's answers on real points. Edges are found when they are first asked for."""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from ...arrays.graph_kinds import GraphKind
from ...core import predicates
from ...core.cones import Cones, turn_of
from ...core.graph import Edge, Graph
from ...core.network import Router, Run, route
from ..inputs.shapes import Pair
from .sums import RootSum


class PlainReading:
    """The points are distinct integers."""

    def __init__(self, points: Sequence[Pair], kind: GraphKind, k: int, cones: Cones) -> None:
        self.points = tuple(points)
        self.k = k
        self.n = len(points)
        self.rounded_constants: set[float] = set()
        self.asked_edges: set[Edge] = set()
        self._kind = kind
        self._cones: Cones = cones
        self._turn = turn_of(cones, k)
        self._chosen: dict[int, list[int]] = {}
        self._hops: dict[int, dict[int, int]] = {}
        self._searches: dict[int, tuple[dict[int, RootSum], list[tuple[RootSum, int]]]] = {}

    def chosen_by(self, u: int) -> list[int]:
        if u not in self._chosen:
            vertices = range(self.n)
            self._chosen[u] = self._kind.chosen_by(self.points, u, vertices, self.k, self._turn)
        return self._chosen[u]

    @cached_property
    def _graph(self) -> Graph:
        edges = {(min(u, v), max(u, v)) for u in range(self.n) for v in self.chosen_by(u)}
        return Graph(self.k, self.points, tuple(sorted(edges)), self._cones)

    def made(self, u: int, v: int) -> bool:
        is_made = v in self.chosen_by(u)
        if is_made:
            self.asked_edges.add((min(u, v), max(u, v)))
        return is_made

    def edge(self, u: int, v: int) -> bool:
        return self.made(u, v) or self.made(v, u)

    def degree(self, u: int) -> int:
        return len(self._graph.neighbours[u])

    def cone(self, u: int, v: int) -> int:
        return predicates.cone(self.points[u], self.points[v], self.k, self._turn)

    def in_triangle(self, u: int, v: int, w: int) -> bool:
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

    def hops(self, u: int, v: int) -> int | None:
        if u not in self._hops:
            hops = self._hops[u] = {u: 0}
            waiting = [u]
            for near in waiting:
                for far in self._graph.neighbours[near]:
                    if far not in hops:
                        hops[far] = hops[near] + 1
                        waiting.append(far)
        return self._hops[u].get(v)

    def path_length(self, u: int, v: int) -> RootSum | None:
        """Dijkstra's algorithm, which goes on from where the last question about u left it."""
        if u not in self._searches:
            self._searches[u] = {}, [(RootSum.constant(0), u)]
        lengths, waiting = self._searches[u]
        while waiting and v not in lengths:
            length, near = heapq.heappop(waiting)
            if near not in lengths:
                lengths[near] = length
                for far in self._graph.neighbours[near]:
                    if far not in lengths:
                        heapq.heappush(waiting, (length + self.distance(near, far), far))
        return lengths.get(v)

    def distance(self, u: int, v: int) -> RootSum:
        return RootSum([(predicates.squared_distance(self.points[u], self.points[v]), 1)])

    def coordinate(self, u: int, axis: int) -> RootSum:
        return RootSum.constant(self.points[u][axis])

    def route(self, router: Router, source: int, target: int) -> Run:
        return route(self._graph, router, source, target)

    def is_positive(self, quantity: RootSum) -> bool:
        return quantity.sign() > 0

    def is_zero(self, quantity: RootSum) -> bool:
        return quantity.sign() == 0

    def approximation(self, quantity: RootSum, operation: str) -> Fraction:
        return quantity.approximation()

    def meets_rounded_constant(self, constant: float) -> None:
        self.rounded_constants.add(constant)
