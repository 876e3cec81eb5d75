"""What a conjecture is, and how one is declared."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ...arrays.graph_kinds import GraphKind
from ...core.cones import DEFAULT_CONES, Cones
from ...core.errors import InputError
from ...core.points import at_least
from ...files.names import check_orientation, kind_named

MAX_K = 360
MAX_NAMED = 8  # vertices: every way to name them is tried

_POSITIONAL = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD

Function = Callable[..., Any]


@dataclass(frozen=True, eq=False)
class Conjecture:
    """A function that should be true of every graph of one kind, and all vertices in it."""

    name: str
    function: Function
    kind: GraphKind
    ks: tuple[int, ...]
    cones: Cones
    parameters: tuple[str, ...]  # the names of its vertices

    def __call__(self, *arguments: Any) -> Any:
        """So that one conjecture can use another."""
        return self.function(*arguments)

    @property
    def statement(self) -> str:
        """The first paragraph of its docstring, on one line."""
        return " ".join((inspect.getdoc(self.function) or "").partition("\n\n")[0].split())


def cone_counts(k: int | Iterable[int], kind: GraphKind) -> tuple[int, ...]:
    """Each k once. Raises InputError unless a conjecture about this graph can have them."""
    given = k if isinstance(k, Iterable) and not isinstance(k, str) else [k]
    counts: dict[int, None] = {}
    for each in given:
        count = at_least(2, "k", each)
        if count > MAX_K:
            raise InputError(f"k = {count:,} is past the limit of {MAX_K} for a conjecture")
        kind.require(count)
        counts[count] = None
    if not counts:
        raise InputError("k must be a number, or at least one number")
    return tuple(counts)


def conjecture(
    *, k: int | Iterable[int], graph: str | GraphKind = "ordered", cones: Cones = DEFAULT_CONES
) -> Callable[[Function], Conjecture]:
    """Declare a function of a graph, and of any vertices in it, to be always true.

    >>> @conjecture(graph="theta", k=range(4, 7))
    ... def edges_have_no_direction(g, u, v):
    ...     return g.edge(u, v) == g.edge(v, u)
    >>> edges_have_no_direction.ks
    (4, 5, 6)
    """
    kind = graph if isinstance(graph, GraphKind) else kind_named(graph)
    check_orientation(cones)
    ks = cone_counts(k, kind)

    def declare(function: Function) -> Conjecture:
        parameters = _vertex_names(function)
        return Conjecture(function.__name__, function, kind, ks, cones, parameters)

    return declare


def _vertex_names(function: Function) -> tuple[str, ...]:
    if not inspect.isfunction(function):
        raise InputError(f"a conjecture is a plain function, not {function!r}")
    parameters = inspect.signature(function).parameters.values()
    if not parameters:
        raise InputError(f"{function.__name__} must take the graph as its first parameter")
    for parameter in parameters:
        if parameter.kind not in _POSITIONAL or parameter.default is not parameter.empty:
            raise InputError(
                f"{function.__name__} takes the graph and then vertices, so `{parameter}` cannot "
                "be one of its parameters"
            )
    if len(parameters) - 1 > MAX_NAMED:
        raise InputError(f"{function.__name__} is past the limit of {MAX_NAMED} named vertices")
    return tuple(parameter.name for parameter in parameters)[1:]
