"""What the code gets in place of numbers, a view and the predicates. These are trusted to mean
what the real ones mean. They offer nothing else, so a router cannot look past its neighbours.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from ....core.view import SweepKey, Vertex
from ...encoding.terms import Term, any_of, both
from .. import axioms
from .paths import NotExecutable, Path


@cache
def _term(make: Callable[..., Term], *arguments: Term) -> Term:
    """Hundreds of paths ask for the same few terms, and Z3's operators are slow."""
    return make(*arguments)


def _equal(one: Term, other: Term) -> Term:
    return _term(operator.eq, one, other)


@dataclass(frozen=True, eq=False)
class Number:
    """The number ρ of a vertex. It can be compared, and each comparison is a test of the path."""

    path: Path
    vertex: Term

    def _compare(self, comparison: Callable[[Term, Term], Term], other: object) -> bool:
        if other is None and comparison is operator.eq:
            return False
        return self.path.test(_term(comparison, order_of(self), order_of(other)))

    def __eq__(self, other: object) -> bool:
        return self._compare(operator.eq, other)

    def __lt__(self, other: object) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: object) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: object) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: object) -> bool:
        return self._compare(operator.ge, other)

    def __bool__(self) -> bool:
        return self != 0


def order_of(number: object) -> Term:
    if isinstance(number, Number):
        return _term(axioms.rho, number.vertex)
    if isinstance(number, int):
        return number
    raise NotExecutable(f"{number!r} is no vertex number")


class _Opaque:
    """A value that may be stored and handed to a predicate, and never looked at."""

    def __eq__(self, other: object) -> bool:
        raise NotExecutable("it compares a coordinate, a cone, k or the turn")

    def __bool__(self) -> bool:
        raise NotExecutable("it tests a coordinate, a cone, k or the turn")


@dataclass(frozen=True, eq=False)
class Coordinate(_Opaque):
    vertex: Term
    axis: str


@dataclass(frozen=True, eq=False)
class Cone(_Opaque):
    apex: Term
    cone: Term


def symbolic_vertex(path: Path, vertex: Term) -> Vertex:
    parts: list[Any] = [Number(path, vertex), Coordinate(vertex, "x"), Coordinate(vertex, "y")]
    return Vertex(*parts)


def vertex_at(point: Sequence[object]) -> Term:
    match point:
        case (Coordinate(vertex, "x"), Coordinate(other, "y")) if vertex.eq(other):
            return vertex
    raise NotExecutable("it uses a point that is no vertex")


class Predicates:
    """Those of `core.predicates`, as tests of the path that is being followed."""

    NAMES = "cone", "in_cone", "closer", "in_triangle"

    def __init__(self, path: Path, k: object, turn: object) -> None:
        self._path = path
        self._k = k
        self._turn = turn

    def _require_own_cones(self, k: object, turn: object) -> None:
        if k is not self._k:
            raise NotExecutable("it uses another k than the view's")
        if turn is not self._turn:
            raise NotExecutable("it uses another turn than the view's")

    def cone(self, u: Any, v: Any, k: object, turn: object = 0) -> Cone:
        self._require_own_cones(k, turn)
        apex, other = vertex_at(u), vertex_at(v)
        self._path.requirements.append(_term(operator.ne, apex, other))
        return Cone(apex, _term(axioms.cone, apex, other))

    def in_cone(self, u: Any, v: Any, i: Cone, k: object, turn: object = 0) -> bool:
        self._require_own_cones(k, turn)
        apex, other = vertex_at(u), vertex_at(v)
        same_cone = _equal(_term(axioms.cone, apex, other), i.cone)
        return self._path.test(both(_term(operator.ne, apex, other), same_cone))

    def closer(self, v: Any, w: Any, i: Cone, k: object, turn: object = 0) -> bool:
        self._require_own_cones(k, turn)
        one, other = vertex_at(v), vertex_at(w)
        # The axioms order only the vertices within a cone.
        for end in one, other:
            self._path.requirements.append(_equal(_term(axioms.cone, i.apex, end), i.cone))
        return self._path.test(_term(axioms.closer, i.apex, one, other))

    def in_triangle(self, u: Any, v: Any, w: Any, k: object, turn: object = 0) -> bool:
        i = self.cone(u, v, k, turn)
        return self.in_cone(u, w, i, k, turn) and self.closer(w, v, i, k, turn)


class SymbolicView:
    """The part of `core.View` that a 1-local router needs."""

    def __init__(self, path: Path, at: Term, ring: Sequence[Term], sweep_key: SweepKey) -> None:
        self.k = _Opaque()
        self.turn = _Opaque()
        self.at = symbolic_vertex(path, at)
        self._path = path
        self._ring = [symbolic_vertex(path, neighbour) for neighbour in ring]  # in sweep order
        self._sweep_key = sweep_key

    @property
    def neighbours(self) -> tuple[Vertex, ...]:
        return tuple(sorted(self._ring, key=lambda vertex: vertex.id))

    @property
    def lower(self) -> tuple[Vertex, ...]:
        earlier = [vertex for vertex in self._ring if vertex.id < self.at.id]
        return tuple(sorted(earlier, key=lambda vertex: vertex.id))

    def adjacent(self, number: object) -> bool:
        return self._path.test(any_of(_equal(order_of(v.id), order_of(number)) for v in self._ring))

    def sweep(self, key: SweepKey, after: Any = None) -> Iterator[Vertex]:
        if key is not self._sweep_key:
            raise NotExecutable("it sweeps in another order than its own")
        start = 0 if after is None else [vertex.id for vertex in self._ring].index(after) + 1
        return iter(self._ring[start:])

    def count_candidate(self) -> None:
        """Work is measured on real runs."""
