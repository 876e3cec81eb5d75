"""`thetacheck search`: a command for each search. `sweeps` runs them and prints the answers."""

import re
from dataclasses import replace
from typing import Annotated

import typer

from ..arguments import options
from ..arguments.options import QUESTION, option
from ..arguments.search_options import (
    BoundGraph,
    Budget,
    Family,
    GraphRouter,
    Grid,
    GridPoints,
    Ks,
    Ns,
    Out,
    ProbeBudget,
    Router,
    Scheduler,
    States,
    Timeout,
    TimeoutWithBudget,
)
from ..arguments.starts import Fresh, Start, start_fields
from ..arguments.usage import Command, Group
from ..terminal.printing import warn
from .sweeps import SweepOptions, run_search

_GRID = re.compile(r"(?P<width>[0-9]{1,4})(?:[xX×](?P<height>[0-9]{1,4}))?")

EVERY_ROUTER = "What no router can do"
_ONE_ROUTER = "What one router does"
_STRETCH = "Stretch"

_HELP = """\
Search for instances, with Z3 or by optimisation.

A search answers `found`, with a witness or a proof; `none`, if it has shown that there is no such
instance; or `unknown`, with exit code 3. -k and -n also take ranges and lists, and then every pair
is asked. `thetacheck search COMMAND --help` describes each search.

Examples:
  # The fewest vertices that defeat every memoryless router
  thetacheck search memoryless -k 8 -n 4..5"""

app = typer.Typer(cls=Group, help=_HELP, no_args_is_help=True, rich_markup_mode=None)


@app.command(cls=Command, rich_help_panel=EVERY_ROUTER)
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
    """Find two graphs that defeat every memoryless router.

    They have N vertices each and equal views at the source, and no first hop serves both. `none`
    means that there is no such pair. With --states M it looks for M + 1 graphs that defeat every
    router with M memory states.

    Examples:
      # Four vertices are too few, and five are enough
      thetacheck search memoryless -k 8 -n 4..5
      # Against routers with one bit
      thetacheck search memoryless -k 4 -n 6 --states 2
    """
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("memoryless", k, n, how_to_run, locality=locality, states=states)


@app.command(cls=Command, rich_help_panel=EVERY_ROUTER)
def table(
    k: Ks,
    files: Family = None,
    n: GridPoints = None,
    grid: Grid = "3x3",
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
    """Find a routing table that serves a family of graphs.

    A table gives the next hop for each view and target. `found` is one that delivers every message
    in every graph of the family. `none` comes with a minimal part of the family that defeats every
    table.

    Examples:
      # Every order of three points on a 2 by 2 grid
      thetacheck search table -k 4 -n 3 --grid 2x2
    """
    from ...core.errors import InputError
    from ..arguments.point_files import read_family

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


@app.command(cls=Command, rich_help_panel=_ONE_ROUTER)
def failure(
    k: Ks,
    n: Ns,
    router: Router = "a",
    budget: ProbeBudget = 15,
    seed: options.Seed = 0,
    timeout: TimeoutWithBudget = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """Find a smallest graph on which a router fails to deliver.

    `none` means that the router delivers on all ordered Θ-graphs of up to N vertices. Your own
    router can only be tested: what is found may not be the smallest, and finding nothing is
    `unknown`.

    Examples:
      thetacheck search failure --router greedy -k 8 -n 6
    """
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("failure", k, n, how_to_run, router=router, budget=budget, seed=seed)


@app.command(cls=Command, rich_help_panel=_ONE_ROUTER)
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
    """Find the longest walk of algorithm A on N vertices.

    It gives a graph with that walk, and refutes a walk of one hop more.

    Examples:
      thetacheck search hops -k 3 -n 7
    """
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("hops", k, n, how_to_run)


@app.command(cls=Command, rich_help_panel=_ONE_ROUTER)
def ratio(
    k: Ks,
    n: Ns,
    router: GraphRouter = None,
    graph: options.RoutedGraph = None,
    start: Start = None,
    fresh: Fresh = False,
    budget: Budget = 30,
    seed: options.Seed = 0,
    timeout: TimeoutWithBudget = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """Find points on which a router takes a long detour.

    The routing ratio is the length of a walk over the distance between its ends. An optimiser looks
    for a large one on at most N points. Its value is checked exactly, and is a lower bound on the
    router's worst case.

    Examples:
      # A short search, which comes near this router's bound of 5/√3
      thetacheck search ratio --router half-theta6 -k 6 -n 8 --budget 1
    """
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json)
    kind = options.graph_for(graph, router)
    router = router or kind.router
    fields = {"budget": budget, "seed": seed, **start_fields(start, fresh)}
    run_search("ratio", k, n, how_to_run, router=router, graph=graph or kind.name, **fields)


@app.command(cls=Command, rich_help_panel=_STRETCH)
def stretch(
    k: Ks,
    n: Ns,
    graph: options.Graph = "ordered",
    start: Start = None,
    fresh: Fresh = False,
    budget: Budget = 30,
    seed: options.Seed = 0,
    router: Annotated[str | None, typer.Option(hidden=True)] = None,
    timeout: TimeoutWithBudget = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """Find points whose graph has a large stretch.

    The stretch is the greatest length of a shortest path over the distance between its ends. An
    optimiser looks for a large one on at most N points. Its value is checked exactly, and is a
    lower bound on the worst case.

    Examples:
      thetacheck search stretch -k 8 -n 6 --budget 0.5
    """
    if router:
        warn("a graph's stretch depends on no router, so --router is ignored")
    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json)
    fields = {"budget": budget, "seed": seed, **start_fields(start, fresh)}
    run_search("stretch", k, n, how_to_run, graph=graph, **fields)


@app.command(cls=Command, rich_help_panel=_STRETCH)
def bound(
    k: Ks,
    graph: BoundGraph = "ordered",
    at_most: Annotated[
        float | None,
        option(QUESTION, "--at-most R", "Answer `unknown` unless the proved bound is at most R."),
    ] = None,
    timeout: Timeout = None,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    out: Out = None,
    smt2: options.Smt2 = None,
    scheduler: Scheduler = None,
    json: options.Json = False,
) -> None:
    """Prove an upper bound on the stretch, for k ≥ 7.

    The bound holds for any number of points. It is on the stretch, but with `--graph theta` on the
    ratio of Θ-routing. With `--graph yao` a potential is found for that k, and --out saves it.

    Examples:
      thetacheck search bound -k 7
    """
    from ...solver_checks.searches.query import EVERY_N

    how_to_run = SweepOptions(timeout, jobs, max_memory, out, scheduler, json, smt2)
    run_search("bound", k, str(EVERY_N), how_to_run, graph=graph, at_most=at_most)
