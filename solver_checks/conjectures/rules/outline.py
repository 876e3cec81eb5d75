"""A conjecture's run on a set of any size, in outline.

A loop over the vertices runs its body on one vertex, of which nothing is known. That vertex, like
the one that `closest` gives, is either new or one of those that the run knows.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ....arrays.graph_kinds import GraphKind
from ..questions import Polynomial, Question
from ..symbolic import BoundedPathsReading

_MOST_NEW = 4  # the solver would seldom rule out more points
_REMEMBERS = "a loop over the vertices in which one turn changes the next"


class Step(NamedTuple):
    """What only an outline asks. The last two are marks, whose answer changes nothing."""

    name: Literal[
        "before",  # in insertion order
        "has_closest",  # the detail is the cone
        "skips_the_loop",  # if yes, it goes on as if every vertex had passed through the body
        "is_new",  # the vertex that is being given
        "is",  # that vertex is this known one
        "passed",  # the body went on to the next vertex
        "left",  # it ended the loop
    ]
    vertices: tuple[int, ...] = ()
    detail: Any = None


class Asked(NamedTuple):
    """What the body of a loop learns is forgotten after it, so the same thing can be asked anew."""

    what: Question | Step
    scope: tuple[int, ...]  # the number of each loop that it is in

    def is_a_mark(self) -> bool:
        return self.what.name in ("passed", "left")


@dataclass
class _Scope:
    path: tuple[int, ...]
    known: int  # how many vertices are
    loops: int = 0  # that have begun directly in it
    asked: set[Question | Step] = field(default_factory=set)
    closest: dict[tuple[int, int], int | None] = field(default_factory=dict)


class OutlineReading(BoundedPathsReading):
    """The named vertices are 0 to n − 1, in insertion order. Later numbers have no order."""

    def __init__(
        self, kind: GraphKind, k: int, points: Sequence[int], ask: Callable[[Any], bool]
    ) -> None:
        super().__init__(kind, k, points, self._ask_in_scope)
        self.paths_read: set[bool] = set()  # whether directed
        self._ask_explorer = ask
        self._scopes = [_Scope((), known=self.n)]
        self._log: list[Asked] = []
        self._left_loops: list[Asked] = []  # whose marks are yet to be made

    @property
    def is_in_a_loop(self) -> bool:
        return len(self._scopes) > 1

    def _at(self, *vertices: int) -> tuple[int, ...]:
        return tuple(self._points[v] if v < self.n else v for v in vertices)

    def _ask_in_scope(self, what: Question | Step) -> bool:
        if isinstance(what, Question) and any(v >= self._scopes[-1].known for v in what.points):
            self.stop_at("a number that outlives its loop over the vertices")
        scope = next((each for each in self._scopes if what in each.asked), self._scopes[-1])
        scope.asked.add(what)
        return self._put(Asked(what, scope.path))

    def _put(self, asked: Asked) -> bool:
        self.make_marks()
        self._log.append(asked)
        return self._ask_explorer(asked)

    def make_marks(self) -> None:
        """A loop is left when Python drops its iterator, and no exception can be raised there."""
        self._left_loops.sort(key=lambda mark: len(mark.scope))
        while self._left_loops:  # the innermost first
            self._ask_explorer(self._left_loops.pop())

    def is_before(self, u: int, v: int) -> bool:
        if u == v or max(u, v) < self.n:
            return u < v
        return self._ask_in_scope(Step("before", (min(u, v), max(u, v)))) == (u < v)

    def made(self, u: int, v: int) -> bool:
        if self.kind.is_ordered and self.is_before(u, v):
            return False
        return self._ask_in_scope(Question("made", self._at(u, v)))

    def edge(self, u: int, v: int) -> bool:
        return self.made(u, v) or self.made(v, u)

    def path_length(self, u: int, v: int, directed: bool = False) -> Polynomial:
        self.paths_read.add(directed)
        return super().path_length(u, v, directed)

    def closest(self, u: int, cone: int) -> int | None:
        for scope in self._scopes:
            if (u, cone) in scope.closest:
                return scope.closest[u, cone]
        step = Step("has_closest", (u,), cone)
        closest = self._some_vertex(step, but=u) if self._ask_in_scope(step) else None
        self._scopes[-1].closest[u, cone] = closest
        return closest

    def _some_vertex(self, given_by: Step, but: int | None = None) -> int:
        """A new one comes first, so that a run which never stops finding more is soon refused."""
        scope = self._scopes[-1]
        known = [v for v in range(scope.known) if v != but]
        if not self._put(Asked(Step("is_new", detail=given_by), scope.path)) and known:
            for v in known[:-1]:
                if self._put(Asked(Step("is", (v,), given_by), scope.path)):
                    return v
            return known[-1]
        if scope.known - self.n >= _MOST_NEW:
            self.stop_at(f"more than {_MOST_NEW} vertices at once beside the named ones")
        scope.known += 1
        return scope.known - 1

    def loop(self, is_wanted: Callable[[int], bool]) -> Iterator[int]:
        """One vertex, twice: a body that keeps nothing between its turns asks the same again."""
        outer = self._scopes[-1]
        outer.loops += 1
        path = *outer.path, outer.loops
        start = Step("skips_the_loop")
        if self._put(Asked(start, path)):
            return
        turns = []
        depth = len(self._scopes)
        try:
            for _ in range(2):
                self._scopes[depth:] = [_Scope(path, outer.known)]
                began = len(self._log)
                vertex = self._some_vertex(start)
                if is_wanted(vertex):
                    yield vertex
                if len(self._scopes) != depth + 1:
                    self.stop_at("a loop over the vertices that is neither finished nor dropped")
                turns.append(self._log[began:])
        except GeneratorExit:
            self._left_loops.append(Asked(Step("left"), path))
            if turns and self.obstacle is None:
                self.obstacle = _REMEMBERS
            raise
        finally:
            del self._scopes[depth:]
        if turns[0] != turns[1]:
            self.stop_at(_REMEMBERS)
        self._put(Asked(Step("passed"), path))
