"""`thetacheck search`: a command for each search. `sweeps` runs them and prints the answers."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from . import options
from .printing import warn
from .sweeps import SweepOptions, run_search

_GRID = re.compile(r"(?P<width>[0-9]{1,4})(?:[xX×](?P<height>[0-9]{1,4}))?")

app = typer.Typer(
    help="Search for instances with Z3, or by optimisation.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

Ks = Annotated[str, Option("-k", metavar="K", help="Cones: 8, or a sweep such as 3..12 or 7,9.")]
Ns = Annotated[str, Option("-n", metavar="N", help="Vertices: likewise.")]
Out = Annotated[
    Path | None, Option(metavar="DIR", help="Save each answer here, and resume from it.")
]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
Budget = Annotated[
    float, Option(metavar="SECONDS", help="How long to look. The result varies with speed.")
]
Timeout = Annotated[
    float | None,
    Option(
        "--timeout",
        metavar="SECONDS",
        help="The time limit of each query.  [default: 600, plus any budget]",
    ),
]
ProbeBudget = Annotated[
    float, Option(metavar="SECONDS", help="How long to probe a Python router. Results vary.")
]
Family = Annotated[
    list[str] | None, Argument(metavar="[FILE]...", help="Point files or witnesses.")
]
GridPoints = Annotated[
    str | None, Option("-n", metavar="N", help="Without files: all orders of N grid points.")
]
States = Annotated[int, Option(metavar="M", help="The routers' memory states. A bit has 2.")]


@app.command()
def memoryless(
    k: Ks,
    n: Ns,
    locality: options.Locality = 1,
    states: States = 1,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """Two graphs of N vertices with equal views at s, and no first hop that serves both.

    With --states M, a family that defeats every router with M memory states.
    """
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("memoryless", k, n, how_to_run, locality=locality, states=states)


@app.command()
def table(
    k: Ks,
    files: Family = None,
    n: GridPoints = None,
    grid: Annotated[str, Option(metavar="WxH", help="That grid.")] = "3x3",
    locality: options.Locality = 1,
    states: States = 1,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """A routing table for a family (found), or a minimal family with none (none)."""
    from ..core.errors import InputError
    from .point_files import read_family

    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    if files:
        family, inputs = read_family(files, columns, decimal, json=json)
        how_to_run = replace(how_to_run, inputs=inputs)
        n = str(max(map(len, family)))
        run_search("table", k, n, how_to_run, locality=locality, states=states, family=family)
        return
    size = _GRID.fullmatch(grid)
    if not n or size is None:
        raise InputError("give the family: point files, or -n N with a --grid such as 3x3")
    width = int(size["width"])
    height = width if size["height"] is None else int(size["height"])
    run_search("table", k, n, how_to_run, locality=locality, states=states, grid=(width, height))


@app.command()
def failure(
    k: Ks,
    n: Ns,
    router: options.Router = "a",
    budget: ProbeBudget = 15,
    seed: options.Seed = 0,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """The smallest graph, of up to N vertices, on which a router does not deliver."""
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("failure", k, n, how_to_run, router=router, budget=budget, seed=seed)


@app.command()
def hops(
    k: Ks,
    n: Ns,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """A's longest walk on N vertices, with a refutation of one hop more."""
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("hops", k, n, how_to_run)


@app.command()
def ratio(
    k: Ks,
    n: Ns,
    router: options.GraphRouter = None,
    graph: options.RoutedGraph = None,
    budget: Budget = 30,
    seed: options.Seed = 0,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """A large routing ratio on at most N points, certified exactly."""
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json)
    graph = graph or options.graph_for(router)
    router = router or graph.default_router
    run_search(
        "ratio", k, n, how_to_run, router=router, graph=graph.value, budget=budget, seed=seed
    )


@app.command()
def stretch(
    k: Ks,
    n: Ns,
    graph: options.Graph = options.GraphKind.ORDERED,
    budget: Budget = 30,
    seed: options.Seed = 0,
    router: Annotated[str | None, Option(hidden=True)] = None,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """A large stretch on at most N points, certified exactly."""
    if router:
        warn("a graph's stretch depends on no router, so --router is ignored")
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json)
    run_search("stretch", k, n, how_to_run, graph=graph.value, budget=budget, seed=seed)


@app.command()
def bound(
    k: Ks,
    graph: options.Graph = options.GraphKind.ORDERED,
    at_most: Annotated[
        float | None, Option(metavar="R", help="Answer unknown unless this bound is proved.")
    ] = None,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """A proved upper bound on the ordered stretch, or on Θ-routing's ratio, for k ≥ 7."""
    from ..solver_checks.searches.query import EVERY_N

    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("bound", k, str(EVERY_N), how_to_run, graph=graph.value, at_most=at_most)
