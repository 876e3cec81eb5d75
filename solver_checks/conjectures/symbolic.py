"""A conjecture's answers on symbolic points. Each comes from a series of questions."""

from collections.abc import Callable, Sequence
from typing import NoReturn

from ...arrays.graph_kinds import GraphKind
from ...core.network import Router
from ...core.points import Number
from ...properties.conjectures.cosines import CosineSum
from ...properties.conjectures.places import here
from ...properties.conjectures.reading import Reading, Stopped
from ...properties.conjectures.sums import RootSum
from .exact_words import advice_on
from .questions import Polynomial, Question, Unknown, along, crossing, length_of, simple_paths


class SymbolicReading(Reading):
    """Vertex v is the symbolic point number `points[v]`. `ask` answers the questions."""

    def __init__(
        self, kind: GraphKind, k: int, points: Sequence[int], ask: Callable[[Question], bool]
    ) -> None:
        super().__init__()
        self.k = k
        self.n = len(points)
        self.obstacle: str | None = None  # the first operation that could not be followed
        self.kind = kind
        self._points = points
        self._ask = ask

    def stop_at(self, operation: str) -> NoReturn:
        """The obstacle is kept here, since a bare `except` would hide the exception."""
        if self.obstacle is None:
            self.obstacle = here(operation)
        raise Stopped

    def _at(self, *vertices: int) -> tuple[int, ...]:
        return tuple(self._points[v] for v in vertices)

    def _pair(self, u: int, v: int) -> tuple[int, ...]:
        return tuple(sorted(self._at(u, v)))

    def _first(self, options: range, question: Callable[[int], Question]) -> int:
        """The first option for which the answer is yes. One is, so the last needs no asking."""
        return next((each for each in options[:-1] if self._ask(question(each))), options[-1])

    def made(self, u: int, v: int) -> bool:
        if self.kind.is_ordered and u < v:
            return False
        return self._ask(Question("made", self._at(u, v)))

    def closest(self, u: int, cone: int) -> int | None:
        if not self.kind.makes_edges_in(cone):
            return None
        for v in range(u if self.kind.is_ordered else self.n):
            if v != u and self._ask(Question("in_cone", self._at(u, v), cone)) and self.made(u, v):
                return v
        return None

    def edge(self, u: int, v: int) -> bool:
        if self.kind.is_ordered:
            return self.made(max(u, v), min(u, v))
        return self._ask(Question("edge", self._pair(u, v)))

    def degree(self, u: int) -> int:
        return self._first(range(self.n), lambda count: Question("has_degree", self._at(u), count))

    def cone(self, u: int, v: int) -> int:
        return self._first(range(self.k), lambda cone: Question("in_cone", self._at(u, v), cone))

    def in_triangle(self, u: int, v: int, w: int) -> bool:
        return self._ask(Question("in_triangle", self._at(u, v, w)))

    def crosses(self, a: int, b: int, c: int, d: int) -> bool:
        return self._ask(crossing(*self._at(a, b, c, d)))

    def connected(self) -> bool:
        return self._ask(Question("connected"))

    def hops(self, u: int, v: int, directed: bool = False) -> int | None:
        def within(hops: int) -> Question:
            if directed:
                return Question("within_directed_hops", self._at(u, v), hops)
            return Question("within_hops", self._pair(u, v), hops)

        fewest = self._first(range(1, self.n + 1), within)
        return None if fewest == self.n else fewest

    def path_length(self, u: int, v: int, directed: bool = False) -> Polynomial | None:
        ends = self._at(u, v) if directed else self._pair(u, v)
        for path in simple_paths(self.n, *ends):
            if self._ask(Question("is_shortest_directed" if directed else "is_shortest", path)):
                return length_of(path)
        return None

    def distance(self, u: int, v: int) -> Polynomial:
        return length_of(self._at(u, v))

    def depth(self, u: int, v: int) -> Polynomial:
        apex, other = self._at(u, v)
        projection = along(4 * self.cone(u, v), apex, other, self.k)
        return Polynomial([((projection,), 1)])

    def coordinate(self, u: int, axis: int) -> Polynomial:
        return Polynomial([((Unknown("y" if axis else "x", self._at(u)),), 1)])

    def constant(self, value: Number) -> Polynomial:
        return Polynomial.constant(value)

    def exact(self, value: CosineSum | RootSum) -> Polynomial:
        return Polynomial.exact(value)

    def takes_rounded(self, number: float) -> NoReturn:
        self.stop_at(f"the rounded constant {number}, {advice_on(number, self.k)}")

    def route(self, router: Router, source: int, target: int) -> NoReturn:
        self.stop_at("g.route")

    def is_positive(self, quantity: Polynomial) -> bool:
        sign = quantity.evident_sign
        if sign is not None:
            return sign > 0
        return self._ask(Question("is_positive", detail=quantity.sorted_terms))

    def is_zero(self, quantity: Polynomial) -> bool:
        sign = quantity.evident_sign
        if sign is not None:
            return sign == 0
        return self._ask(Question("is_zero", detail=quantity.sorted_terms))

    def needs_real_points(self, operation: str) -> NoReturn:
        self.stop_at(operation)


class BoundedPathsReading(SymbolicReading):
    """For a graph with a proved stretch. A path exists, and its length is one more unknown."""

    def path_length(self, u: int, v: int, directed: bool = False) -> Polynomial:
        if directed:
            return Polynomial([((Unknown("directed_path", self._at(u, v)),), 1)])
        return Polynomial([((Unknown("path", self._pair(u, v)),), 1)])
