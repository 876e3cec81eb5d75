"""The options that several commands share."""

import re
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Option

DEFAULT_MEMORY_MB = 4096
_MAX_RANGE_LENGTH = 1000
_NUMBER_OR_RANGE = re.compile(r"\s*(?P<first>-?[0-9]{1,9})(?:\.\.(?P<last>[0-9]{1,9}))?\s*")


class GraphKind(StrEnum):
    ORDERED = "ordered"
    THETA = "theta"


class ConesKind(StrEnum):
    BISECTOR_UP = "bisector-up"
    BISECTOR_DOWN = "bisector-down"
    BISECTOR_RIGHT = "bisector-right"
    BOUNDARY_UP = "boundary-up"
    BOUNDARY_RIGHT = "boundary-right"


class BuiltGraphKind(StrEnum):
    """The graphs that can be built. Most searches take only those of `GraphKind`."""

    ORDERED = "ordered"
    THETA = "theta"
    HALF_THETA6 = "half-theta6"

    @property
    def default_router(self) -> str:
        return "a" if self is BuiltGraphKind.ORDERED else self.value


class OrderKind(StrEnum):
    FILE = "file"
    RANDOM = "random"
    LOW_DEGREE = "low-degree"


Json = Annotated[bool, Option("--json", help="Print one JSON object and nothing else.")]
K = Annotated[int, Option("-k", metavar="K", help="The number of cones, 2 or more.")]
Seed = Annotated[int, Option(help="The seed of all random choices.")]
File = Annotated[str, Argument(metavar="FILE", help="A point file, or - for standard input.")]
Graph = Annotated[GraphKind, Option(help="The ordered or the plain Θ-graph.")]
BuiltGraph = Annotated[
    BuiltGraphKind, Option(help="The ordered Θ-graph, the plain one, or the half-Θ₆ graph.")
]
RoutedGraph = Annotated[
    BuiltGraphKind | None,
    Option(help="The graph.  [default: ordered, or the own graph of theta4, theta6, half-theta6]"),
]
Cones = Annotated[ConesKind, Option(help="What cone 0 has along which axis.")]
Order = Annotated[OrderKind, Option(help="The insertion order.")]
Columns = Annotated[
    str | None, Option(metavar="X,Y", help="The coordinate columns: names, or numbers from 1.")
]
Decimal = Annotated[
    str | None, Option(metavar=".|,", help="The decimal mark, where a file is ambiguous.")
]
Strict = Annotated[
    bool, Option("--strict", help="Refuse repeated points and any breach of general position.")
]
Router = Annotated[
    str, Option(metavar="NAME", help="A built-in router (a, theta, greedy, …) or module:function.")
]
GraphRouter = Annotated[
    str | None,
    Option(
        metavar="NAME", help="A built-in or module:function.  [default: a, or the graph's name]"
    ),
]
Locality = Annotated[int, Option(metavar="H", help="How many hops a router sees.")]
Timeout = Annotated[float, Option(metavar="SECONDS", help="The time limit of each query.")]
Jobs = Annotated[int | None, Option(min=1, help="Worker processes.  [default: one per core]")]
MaxMemory = Annotated[int, Option(metavar="MB", help="The memory cap of each worker.")]
Smt2 = Annotated[Path | None, Option(metavar="DIR", help="Export every obligation as SMT-LIB.")]


def graph_for(router: str | None) -> BuiltGraphKind:
    """The graph to take when `--graph` is not given."""
    from ..routers import own_graph

    own = own_graph(router)
    return BuiltGraphKind.ORDERED if own is None else BuiltGraphKind(own.kind)


def describe_cones(k: int, cones: str) -> str:
    """`k = 8`, and the orientation unless it is the default."""
    return f"k = {k}" if cones == ConesKind.BISECTOR_UP else f"k = {k}, {cones} cones"


def parse_numbers(text: str, flag: str) -> list[int]:
    """The numbers in `8`, `3..12` or `3,5,8..10`, in order and without repeats."""
    numbers: list[int] = []
    for part in text.split(","):
        span = _parse_range(part)
        if span is None or not 0 < len(span) <= _MAX_RANGE_LENGTH:
            raise BadParameter(f"{text!r} is not like 8, 3..12 or 3,5,8", param_hint=flag)
        numbers.extend(span)
    return list(dict.fromkeys(numbers))


def _parse_range(text: str) -> range | None:
    match = _NUMBER_OR_RANGE.fullmatch(text)
    if match is None:
        return None
    first = int(match["first"])
    last = first if match["last"] is None else int(match["last"])
    return range(first, last + 1)
