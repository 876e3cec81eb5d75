"""A user's own kind of graph: one function, which says when u makes an edge to v."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, cast

from ...arrays.graph_kinds import KINDS, GraphKind, KindName
from ...core.cones import DEFAULT_CONES, Cones
from ...core.errors import InputError
from ...core.graph import Graph
from ...core.points import as_points, at_least, integer_points
from ...fast.progress import Progress, no_progress
from ...files.names import kind_named
from ..inputs.shapes import Pair
from ..user_code.guard import Hung
from ..user_code.watchdog import ADVICE
from .calling import Caller, Misbehaved, NeverReturned
from .doubts import Doubt
from .graph import ConjectureGraph
from .plain import PlainReading
from .rounding import Rounding

Rule = Callable[[Any, int, int], Any]  # (g, u, v) → whether u makes an edge to v
Examine = Callable[[Rule, PlainReading, tuple[int, int], bool], Doubt | None]  # with its answer

MAX_POINTS = 500  # the rule runs for every ordered pair
_MOST_EXAMINED = 2_000  # pairs of one set. No coordinate is rounded, so more seldom show more.


class RuleFailed(Misbehaved, InputError):
    """The rule gave no truth value. The message names it, and the line."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class OwnKind(GraphKind):
    """It has no rule of proof, since nothing is known of what deleting a point does to it."""

    rule: Rule
    running: Callable[[], AbstractContextManager[None]] = nullcontext  # around the rule's calls

    def __call__(self, g: Any, u: int, v: int) -> Any:
        """So that another rule, or a conjecture about the base, can use it."""
        return self.rule(g, u, v)

    def reference_graph(
        self,
        points: Iterable[Any],
        k: int,
        cones: Cones = DEFAULT_CONES,
        progress: Progress = no_progress,
    ) -> Graph:
        """The rule reads the points scaled to integers. Raises InputError."""
        k = at_least(2, "k", k)
        given = as_points(points)
        self.require(k, len(given))
        reading = OwnReading(integer_points(given), self, k, cones)
        edges = []
        with self.running():
            for u in range(reading.n):
                progress("building", u, reading.n)
                edges += [(u, v) for v in range(u + 1, reading.n) if reading.edge(u, v)]
        return Graph(k, given, tuple(edges), cones)


class _NoRounding(Rounding):
    """A graph that rests on rounding would make every verdict about it doubtful."""

    def converted(self, value: Fraction, operation: str) -> Fraction:
        if operation == "a number as text":
            return value
        raise _inexact(operation)

    def tests(self, difference: float, error: float) -> None:
        raise _inexact("a rounded number")


def _inexact(operation: str) -> ArithmeticError:
    return ArithmeticError(
        f"a kind of graph must be exact, and this is {operation}. Square both sides, and write "
        "constants with g.sin, g.cos, g.tan and g.sqrt"
    )


class OwnReading(PlainReading):
    """Its edges come from the rule, which reads the base graph of the same points."""

    def __init__(self, points: Sequence[Pair], kind: OwnKind, k: int, cones: Cones) -> None:
        super().__init__(points, kind, k, cones)
        assert kind.base is not None
        base = PlainReading(points, KINDS[kind.base], k, cones)
        base.rounding = _NoRounding()
        self._base = ConjectureGraph(base)
        self._rule = kind.rule
        self._answers: dict[tuple[int, int], bool] = {}
        self._unexamined: list[tuple[int, int]] = []
        self._doubt: Doubt | None = None
        self._base_kind, self._cones = KINDS[kind.base], cones

    def doubt(self, examine: Examine) -> Doubt | None:
        """A rounding on which an answer of the rule may rest, as in `int(math.pi / THETA)`."""
        pairs, self._unexamined = self._unexamined, []
        if pairs and self._doubt is None:
            base = PlainReading(self.points, self._base_kind, self.k, self._cones)
            found = (examine(self._rule, base, pair, self._answers[pair]) for pair in pairs)
            self._doubt = next(filter(None, found), None)
        return self._doubt

    def _makes(self, u: int, v: int) -> bool:
        if (u, v) not in self._answers:
            self._answers[u, v] = self._ask_the_rule(u, v)
            if len(self._answers) <= _MOST_EXAMINED:
                self._unexamined.append((u, v))
        return self._answers[u, v]

    def _ask_the_rule(self, u: int, v: int) -> bool:
        caller = Caller()
        try:
            try:
                return caller.truth(self._rule, self._base, (u, v))
            except NeverReturned:
                raise
            except Misbehaved:
                return caller.explained_truth(self._rule, self._base, (u, v))
        except NeverReturned as error:
            raise Hung(f"the {self.kind.title}: {error}. {ADVICE}") from None
        except Misbehaved as error:
            raise RuleFailed(f"the {self.kind.title}, for u = {u} and v = {v}: {error}") from None

    def chosen_by(self, u: int) -> list[int]:
        if u not in self._chosen:
            self._chosen[u] = [v for v in range(self.n) if v != u and self._makes(u, v)]
        return self._chosen[u]


def reading_of_points(
    points: Sequence[Pair], kind: GraphKind, k: int, cones: Cones
) -> PlainReading:
    """For any kind of graph."""
    if isinstance(kind, OwnKind):
        return OwnReading(points, kind, k, cones)
    return PlainReading(points, kind, k, cones)


def graph_kind(*, base: KindName = "ordered") -> Callable[[Rule], OwnKind]:
    """Declare a function of (g, u, v) to say when u makes an edge to another vertex v.

    `g` is a conjecture's, for the built-in graph `base` on the same points.

    >>> from thetacheck import build
    >>> @graph_kind(base="yao")
    ... def mutual(g, u, v):
    ...     return g.made(u, v) and g.made(v, u)
    >>> build([(0, 0), (1, 9), (2, 5)], 4, graph=mutual).edges.tolist()
    [[0, 2], [1, 2]]
    """
    built_in = kind_named(base)

    def declare(rule: Rule) -> OwnKind:
        name = _checked_name(rule)
        return OwnKind(
            name=cast(KindName, name),
            title=f"graph {name}",
            summary=(inspect.getdoc(rule) or "").partition("\n")[0],
            base=base,
            by_distance=built_in.by_distance,
            only_k=built_in.only_k,
            max_points=MAX_POINTS,
            router=built_in.router,
            rule=rule,
        )

    return declare


def _checked_name(rule: Rule) -> str:
    if not inspect.isfunction(rule) or not rule.__name__.isidentifier():
        raise InputError(f"a kind of graph is a function with a name, not {rule!r}")
    name = rule.__name__
    if name in KINDS:
        raise InputError(f"{name} is a built-in kind of graph. Give your function another name.")
    try:
        inspect.signature(rule).bind("g", "u", "v")
    except TypeError:
        raise InputError(f"{name} must take three parameters: the graph, u and v") from None
    return name
