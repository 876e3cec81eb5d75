"""The options that several searches share."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from . import options
from .options import GRAPH, LIMITS, OUTPUT, QUESTION, option

Ks = Annotated[str, option(GRAPH, "-k K", "The number of cones, or several: 8, 3..12 or 7,9.")]
Ns = Annotated[str, option(GRAPH, "-n N", "The number of vertices, or several: 6, 4..7 or 5,8.")]
Family = Annotated[
    list[str] | None,
    Argument(metavar="FILE", help="A family of graphs, as point files or witnesses."),
]
GridPoints = Annotated[
    str | None,
    option(
        GRAPH, "-n N", "Without files: the family is every order of every N points of the grid."
    ),
]
Grid = Annotated[str, option(GRAPH, "--grid WxH", "The width and the height of that grid.")]
BoundGraph = Annotated[
    options.GraphName,
    option(GRAPH, "--graph GRAPH", "Which graph: ordered, theta, yao or ordered-yao."),
]
States = Annotated[
    int,
    option(
        QUESTION,
        "--states M",
        "How many memory states a router has: 1 is memoryless, and 2 is one bit.",
    ),
]
Router = Annotated[str, option(QUESTION, "--router NAME", options.ROUTER_HELP)]
GraphRouter = Annotated[
    str | None,
    option(QUESTION, "--router NAME", options.ROUTER_HELP, default=options.DEFAULT_ROUTER),
]
Budget = Annotated[
    float,
    option(
        LIMITS, "--budget SECONDS", "How long to look. The result varies with the machine's speed."
    ),
]
ProbeBudget = Annotated[
    float,
    option(
        LIMITS,
        "--budget SECONDS",
        "How long to test a router that the solver cannot see into, such as your own.",
    ),
]
_TIMEOUT = "--timeout SECONDS", "The time limit for each k and n."
Timeout = Annotated[float | None, option(LIMITS, *_TIMEOUT, default="600")]
TimeoutWithBudget = Annotated[float | None, option(LIMITS, *_TIMEOUT, default="600 plus --budget")]
Scheduler = Annotated[
    str | None,
    option(LIMITS, "--scheduler ADDRESS", "Run on this Dask scheduler, not on this machine."),
]
Out = Annotated[
    Path | None,
    option(
        OUTPUT, "--out DIR", "Save each answer and witness here. A second run resumes from them."
    ),
]
