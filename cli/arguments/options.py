"""The options that several commands share, and the groups in which `--help` shows options."""

import re
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, BadParameter, Option

from ...arrays.graph_kinds import KINDS, ORDERED, GraphKind

DEFAULT_MEMORY_MB = 4096
_MAX_NUMBERS = 1000
_NUMBER_OR_RANGE = re.compile(r"\s*(?P<first>-?[0-9]{1,9})(?:\.\.(?P<last>[0-9]{1,9}))?\s*")

GRAPH = "The graph"
MESSAGE = "The message"
QUESTION = "The question"
READING = "Reading point files"
LIMITS = "Limits"
OUTPUT = "Output"
LAST_GROUPS = READING, LIMITS, OUTPUT  # a page ends with these


def option(
    group: str, usage: str, help: str, *, default: str | None = None, **settings: Any
) -> Any:
    """A typer option in a group of the help page.

    `usage` is its flags and then any metavar: `-o --out FILE`. `default` says in words what
    happens without it, where the signature's default does not. In `help`, `{choices}` stands for
    the values of an enum.
    """
    words = usage.split()
    flags = [word for word in words if word.startswith("-")]
    metavar = None if words == flags else words[-1]
    return Option(
        *flags,
        metavar=metavar,
        help=help,
        rich_help_panel=group,
        show_default=default or True,
        **settings,
    )


def _graph_names() -> list[str]:
    return list(KINDS)


class ConesKind(StrEnum):
    BISECTOR_UP = "bisector-up"
    BISECTOR_DOWN = "bisector-down"
    BISECTOR_RIGHT = "bisector-right"
    BOUNDARY_UP = "boundary-up"
    BOUNDARY_RIGHT = "boundary-right"


if TYPE_CHECKING:
    GraphName = str
else:
    GraphName = StrEnum("GraphName", {name: name for name in KINDS})


class OrderKind(StrEnum):
    FILE = "file"
    RANDOM = "random"
    LOW_DEGREE = "low-degree"


ROUTER_HELP = (
    "A name from `thetacheck list routers`, or your own file.py:function or module:function."
)
DEFAULT_ROUTER = "the graph's own, such as a on the ordered graph"
DEFAULT_GRAPH = "ordered, but the routers theta4, theta6 and half-theta6 take their own"
CONES_HELP = "What cone 0 has along which axis: {choices}. See `thetacheck list cones`."
POINT_FILE_HELP = (
    "Your points, as text, CSV, TSPLIB, JSON, .npy, Ipe or another common format; "
    "- is standard input."
)
WITNESS_OWN = "a witness's own"
_GRAPH_HELP = "Which graph: {choices}. Your own is file.py:function."

File = Annotated[str, Argument(metavar="FILE", help=POINT_FILE_HELP)]

K = Annotated[int, option(GRAPH, "-k K", "The number of cones, 2 or more.")]
# An enum after the type has the choices of an option that takes other text too.
Graph = Annotated[
    str, GraphName, option(GRAPH, "--graph GRAPH", _GRAPH_HELP, autocompletion=_graph_names)
]
RoutedGraph = Annotated[
    str | None,
    GraphName,
    option(GRAPH, "--graph GRAPH", _GRAPH_HELP, default=DEFAULT_GRAPH, autocompletion=_graph_names),
]
Cones = Annotated[ConesKind, option(GRAPH, "--cones ORIENTATION", CONES_HELP)]
Order = Annotated[
    OrderKind, option(GRAPH, "--order ORDER", "The order in which points are inserted: {choices}.")
]
OrderSeed = Annotated[int, option(GRAPH, "--seed N", "The seed of `--order random`.")]
MessageSeed = Annotated[
    int | None,
    option(
        MESSAGE,
        "--seed N",
        "The seed of a randomised router, and of `--order random`.",
        default="0, or a witness's own",
    ),
]
Seed = Annotated[int, option(QUESTION, "--seed N", "The seed of all random choices.")]

FileOrWitness = Annotated[
    str, Argument(metavar="FILE", help=f"{POINT_FILE_HELP} It may also be a saved witness.")
]
WitnessK = Annotated[
    int | None,
    option(
        GRAPH, "-k K", "The number of cones, 2 or more. A point file needs it.", default=WITNESS_OWN
    ),
]
WitnessCones = Annotated[
    ConesKind | None,
    option(GRAPH, "--cones ORIENTATION", CONES_HELP, default=f"bisector-up, or {WITNESS_OWN}"),
]
Member = Annotated[
    int | None,
    option(GRAPH, "--member I", "Which graph of a witness that has several.", default="0", min=0),
]

Columns = Annotated[
    str | None,
    option(
        READING,
        "--columns X,Y",
        "The columns of the coordinates, by name or by number from 1.",
        default="inferred",
    ),
]
Decimal = Annotated[
    str | None,
    option(READING, "--decimal MARK", "The decimal mark, '.' or ','.", default="inferred"),
]
Strict = Annotated[
    bool, option(READING, "--strict", "Refuse repeated points and any breach of general position.")
]

MessageRouter = Annotated[
    str | None, option(MESSAGE, "--router NAME", ROUTER_HELP, default=DEFAULT_ROUTER)
]
Locality = Annotated[int, option(QUESTION, "--locality H", "How many hops a router sees.")]

Timeout = Annotated[float, option(LIMITS, "--timeout SECONDS", "The time limit of each query.")]
Jobs = Annotated[
    int | None,
    option(LIMITS, "--jobs N", "How many workers run at once.", default="one per core", min=1),
]
MaxMemory = Annotated[int, option(LIMITS, "--max-memory MB", "The memory cap of each worker.")]

CrossCheck = Annotated[
    bool, option(QUESTION, "--cross-check", "Put each question to cvc5 as well as to Z3.")
]
Smt2 = Annotated[
    Path | None, option(OUTPUT, "--smt2 DIR", "Save each question to the solver as SMT-LIB.")
]
Json = Annotated[bool, option(OUTPUT, "--json", "Print one JSON object and nothing else.")]


def graph_for(graph: str | None, router: str | None = None) -> GraphKind:
    """The graph that is named, or else the router's own, or else the ordered one."""
    from ...properties.user_code.graphs import graph_named
    from ...routers import own_graph

    if graph is not None:
        return graph_named(graph)
    own = own_graph(router)
    return ORDERED if own is None else KINDS[own.graph]


def describe_cones(k: int, cones: str) -> str:
    """`k = 8`, and the orientation unless it is the default."""
    return f"k = {k}" if cones == ConesKind.BISECTOR_UP else f"k = {k}, {cones} cones"


def parse_numbers(text: str, flag: str) -> list[int]:
    """The numbers in `8`, `3..12` or `3,5,8..10`, in order and without repeats."""
    numbers: dict[int, None] = {}
    for part in text.split(","):
        span = _parse_range(part)
        if span is None or len(span) == 0:
            raise BadParameter(f"{text!r} is not like 8, 3..12 or 3,5,8", param_hint=flag)
        numbers.update(dict.fromkeys(span[: _MAX_NUMBERS + 1]))
        if len(numbers) > _MAX_NUMBERS:
            message = f"{text!r} is past the limit of {_MAX_NUMBERS:,} values in one run"
            raise BadParameter(message, param_hint=flag)
    return list(numbers)


def _parse_range(text: str) -> range | None:
    match = _NUMBER_OR_RANGE.fullmatch(text)
    if match is None:
        return None
    first = int(match["first"])
    last = first if match["last"] is None else int(match["last"])
    return range(first, last + 1)
