"""The `g` that a conjecture is given. It is the same on real points and on symbolic ones."""

import math
import operator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any

from ...core.network import Router, Run
from ...files.messages.spelling import unknown_name
from ...routers import BUILT_IN
from ...routers.carrying import require_deterministic
from .angles import Angle, cosine, sine, square_root, tangent
from .reading import Quantity, Reading
from .reals import Real


@dataclass(frozen=True)
class MeasuredRun(Run):
    length: Real | int = 0  # of the walk


class ConjectureGraph:
    """Its answers are Python's own truth values and integers, and `Real`s."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading

    def _vertex(self, given: Any) -> int:
        vertex = operator.index(given)
        if not 0 <= vertex < self._reading.n:
            raise IndexError(f"there is no vertex {vertex}: they are 0 to {self._reading.n - 1}")
        return vertex

    def _real(self, quantity: Quantity) -> Real:
        return Real.of(quantity)

    def _zero(self) -> Real:
        return self._real(self._reading.constant(0))

    @property
    def k(self) -> int:
        return self._reading.k

    @property
    def n(self) -> int:
        return self._reading.n

    @property
    def vertices(self) -> range:
        """In insertion order."""
        return range(self.n)

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """The pairs (u, v) with u < v, sorted."""
        return tuple(pair for pair in combinations(self.vertices, 2) if self._reading.edge(*pair))

    def made(self, u: int, v: int) -> bool:
        """Whether v is the closest vertex in one of u's cones."""
        u, v = self._vertex(u), self._vertex(v)
        return u != v and self._reading.made(u, v)

    def closest(self, u: int, i: int) -> int | None:
        """The vertex that u makes its edge to in cone i, which is taken modulo k.

        A user's kind may make several edges in a cone. It is then the nearest, and the earliest.
        """
        u, cone = self._vertex(u), operator.index(i) % self.k
        if self._reading.kind.is_built_in:
            return self._reading.closest(u, cone)
        made = [v for v in self.vertices if self.made(u, v) and self.cone(u, v) == cone]
        return min(made, key=lambda v: self.distance(u, v), default=None)

    def edge(self, u: int, v: int) -> bool:
        u, v = self._vertex(u), self._vertex(v)
        return u != v and self._reading.edge(u, v)

    def neighbours(self, u: int) -> tuple[int, ...]:
        return tuple(v for v in self.vertices if self.edge(u, v))

    def degree(self, u: int) -> int:
        return self._reading.degree(self._vertex(u))

    def cone(self, u: int, v: int) -> int:
        """The number of the cone of u that holds v."""
        u, v = self._vertex(u), self._vertex(v)
        if u == v:
            raise ValueError("a vertex lies in none of its own cones")
        return self._reading.cone(u, v)

    def in_triangle(self, u: int, v: int, w: int) -> bool:
        """Whether w, another vertex than u and v, lies in the canonical triangle Δuv."""
        u, v, w = self._vertex(u), self._vertex(v), self._vertex(w)
        if u == v:
            raise ValueError("a canonical triangle needs two vertices")
        return w not in (u, v) and self._reading.in_triangle(u, v, w)

    def crosses(self, a: int, b: int, c: int, d: int) -> bool:
        """Whether the segments ab and cd meet in one point, which is an end of neither."""
        ends = [self._vertex(end) for end in (a, b, c, d)]
        return len(set(ends)) == len(ends) and self._reading.crosses(*ends)

    def x(self, u: int) -> Real:
        return self._real(self._reading.coordinate(self._vertex(u), 0))

    def y(self, u: int) -> Real:
        return self._real(self._reading.coordinate(self._vertex(u), 1))

    def distance(self, u: int, v: int) -> Real:
        u, v = self._vertex(u), self._vertex(v)
        return self._zero() if u == v else self._real(self._reading.distance(u, v))

    def depth(self, u: int, v: int) -> Real:
        """The projection of uv on the bisector of the cone of u that holds v."""
        u, v = self._vertex(u), self._vertex(v)
        return self._zero() if u == v else self._real(self._reading.depth(u, v))

    @property
    def theta(self) -> Angle:
        """The angle of a cone."""
        return Angle(Fraction(2, self.k))

    @property
    def pi(self) -> Angle:
        return Angle(Fraction(1))

    def sin(self, angle: Angle) -> Real:
        return sine(angle)

    def cos(self, angle: Angle) -> Real:
        return cosine(angle)

    def tan(self, angle: Angle) -> Real:
        return tangent(angle)

    def sqrt(self, rational: float | Fraction) -> Real:
        return square_root(rational)

    def connected(self) -> bool:
        return self._reading.connected()

    def hops(self, u: int, v: int, directed: bool = False) -> float:
        """The fewest edges on a path, or infinity. A directed edge leaves the vertex making it."""
        u, v = self._vertex(u), self._vertex(v)
        fewest = 0 if u == v else self._reading.hops(u, v, bool(directed))
        return math.inf if fewest is None else fewest

    def path_length(self, u: int, v: int, directed: bool = False) -> Real | float:
        """The length of a shortest path, or infinity."""
        u, v = self._vertex(u), self._vertex(v)
        if u == v:
            return self._zero()
        length = self._reading.path_length(u, v, bool(directed))
        return math.inf if length is None else self._real(length)

    def route(self, router: str | Router, source: int, target: int) -> MeasuredRun:
        """The run of a built-in router, or of a function."""
        if isinstance(router, str):
            if router not in BUILT_IN:
                raise ValueError(unknown_name("router", router, BUILT_IN))
            router = BUILT_IN[router]
        else:
            require_deterministic(router, getattr(router, "__name__", "this"))
        run = self._reading.route(router, self._vertex(source), self._vertex(target))
        length = sum((self.distance(u, v) for u, v in pairwise(run.walk)), self._zero())
        return MeasuredRun(**vars(run), length=length)


def reading_of(graph: ConjectureGraph) -> Reading:
    return graph._reading
