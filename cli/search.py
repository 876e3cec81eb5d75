"""search, and its six kinds."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from . import options as o
from .printing import emit, leave, progress, say, warn

if TYPE_CHECKING:
    from ..solver_checks.runner.sweep import SweepEntry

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
Budget = Annotated[float, Option(metavar="SECONDS", help="How long to look.")]
Limit = Annotated[
    float | None,
    Option(
        "--timeout",
        metavar="SECONDS",
        help="The time limit of each query.  [default: 600, plus any budget]",
    ),
]
Probing = Annotated[float, Option(metavar="SECONDS", help="How long to probe a Python router.")]
Family = Annotated[
    list[str] | None, Argument(metavar="[FILE]...", help="Point files or witnesses.")
]
GridPoints = Annotated[
    str | None, Option("-n", metavar="N", help="Without files: all orders of N grid points.")
]
MAX_QUERIES = 10_000


@dataclass(frozen=True)
class _Run:
    timeout: float | None
    jobs: int | None
    max_memory: int
    out: Path | None
    smt2: Path | None
    scheduler: str | None
    json: bool


def _record(swept: "SweepEntry") -> dict[str, Any]:
    from ..properties.checkers.bounds import published

    answer, query = swept.answer, swept.answer.query
    record = {"result": answer.result.value, "search": query.search, "k": query.k, "n": query.n}
    record |= {"value": answer.value, "detail": answer.detail, "seconds": answer.seconds}
    record |= {
        "resumed": swept.resumed,
        "witness_file": swept.witness_file,
        "witness": answer.witness,
    }
    if query.search in ("ratio", "stretch"):
        record["bounds"] = published(query.k, query.graph, query.router)
    return record


def _print(record: dict[str, Any], *, alone: bool) -> None:
    value = f", value {record['value']}" * (record["value"] is not None)
    took = "saved earlier" if record["resumed"] else f"{record['seconds']:.1f} s"
    say(
        f"k = {record['k']}, n = {record['n']}: {record['result']}{value} ({took}): "
        + record["detail"]
    )
    for name, bound in record.get("bounds", {}).items():
        share = f" (reached: {record['value'] / bound:.1%})" if record["value"] else ""
        if record["search"] == "ratio" and "stretch" in name:
            share = " (of shortest paths; it does not bind a router)"
        say(f"  {name}: {bound:.6f}{share}")
    if (witness := record["witness"]) and alone and len(witness.graphs) <= 8:
        for graph in witness.graphs:
            points = " ".join(f"({x},{y})" for x, y in graph.points)
            say(
                "  " + f"from {graph.source} to {graph.target}: " * (witness.table is None) + points
            )
    if witness and witness.table and alone:
        say(f"  The table has {len(witness.table):,} rows; --json or --out gives them.")
    if record["witness_file"]:
        say(f"  witness: {record['witness_file']}")


def _search(kind: Any, ks: str, ns: str, run: _Run, **fields: Any) -> None:
    from ..core.errors import InputError
    from ..solver_checks.runner.sweep import sweep
    from ..solver_checks.runner.tasks import Settings
    from ..solver_checks.searches.query import Query

    grid = [(k, n) for k in o.numbers(ks, "-k") for n in o.numbers(ns, "-n")]
    if len(grid) > MAX_QUERIES:
        raise InputError(f"{len(grid):,} queries are past the limit of {MAX_QUERIES:,}")
    queries, done = [Query(kind, k, n, **fields) for k, n in grid], list[object]()
    timeout = 600 + max(0, fields.get("budget", 0)) if run.timeout is None else run.timeout
    with progress() as report:

        def on_answer(swept: "SweepEntry") -> None:
            done.append(swept)
            report(f"search {kind}", len(done), len(queries))

        report(f"search {kind}", 0, len(queries))
        answers = sweep(
            queries,
            Settings(timeout=timeout, memory_mb=run.max_memory),
            jobs=run.jobs,
            out=run.out,
            smt2=run.smt2,
            scheduler=run.scheduler,
            on_answer=on_answer,
        )
    records = [_record(swept) for swept in answers]
    results = {record["result"] for record in records}
    if run.json:
        overall = next(result for result in ("unknown", "found", "none") if result in results)
        emit(records[0] if len(records) == 1 else {"result": overall, "results": records})
    for record in () if run.json else records:
        _print(record, alone=len(records) == 1)
    leave(failed=any(swept.fault for swept in answers), inconclusive="unknown" in results)


@app.command()
def memoryless(
    k: Ks, n: Ns, locality: o.Locality = 1,
    timeout: Limit = None, jobs: o.Jobs = None, max_memory: o.MaxMemory = 4096, out: Out = None,
    smt2: o.Smt2 = None, scheduler: Scheduler = None, json: o.Json = False,
) -> None:  # fmt: skip
    """Two graphs of N vertices with equal views at s, and no first hop that serves both."""
    run = _Run(timeout, jobs, max_memory, out, smt2, scheduler, json)
    _search("memoryless", k, n, run, locality=locality)


@app.command()
def table(
    k: Ks,
    files: Family = None, n: GridPoints = None,
    grid: Annotated[str, Option(metavar="WxH", help="That grid.")] = "3x3",
    locality: o.Locality = 1, columns: o.Columns = None, decimal: o.Decimal = None,
    timeout: Limit = None, jobs: o.Jobs = None, max_memory: o.MaxMemory = 4096, out: Out = None,
    smt2: o.Smt2 = None, scheduler: Scheduler = None, json: o.Json = False,
) -> None:  # fmt: skip
    """A memoryless table for a family (found), or a minimal family with none (none)."""
    from ..core.errors import InputError
    from .point_files import read_family

    run = _Run(timeout, jobs, max_memory, out, smt2, scheduler, json)
    if files:
        family = read_family(files, columns, decimal)
        _search("table", k, str(max(map(len, family))), run, locality=locality, family=family)
    elif n and (size := re.fullmatch(r"([0-9]{1,4})(?:[xX×]([0-9]{1,4}))?", grid)):
        _search("table", k, n, run, locality=locality, grid=(int(size[1]), int(size[2] or size[1])))
    else:
        raise InputError("give the family: point files, or -n N with a --grid such as 3x3")


@app.command()
def failure(
    k: Ks, n: Ns, router: o.Router = "a",
    budget: Probing = 15, seed: o.Seed = 0,
    timeout: Limit = None, jobs: o.Jobs = None, max_memory: o.MaxMemory = 4096, out: Out = None,
    smt2: o.Smt2 = None, scheduler: Scheduler = None, json: o.Json = False,
) -> None:  # fmt: skip
    """The smallest graph, of up to N vertices, on which a router does not deliver."""
    run = _Run(timeout, jobs, max_memory, out, smt2, scheduler, json)
    _search("failure", k, n, run, router=router, budget=budget, seed=seed)


@app.command()
def hops(
    k: Ks, n: Ns,
    timeout: Limit = None, jobs: o.Jobs = None, max_memory: o.MaxMemory = 4096, out: Out = None,
    smt2: o.Smt2 = None, scheduler: Scheduler = None, json: o.Json = False,
) -> None:  # fmt: skip
    """A's longest walk on N vertices, with a refutation of one hop more."""
    _search("hops", k, n, _Run(timeout, jobs, max_memory, out, smt2, scheduler, json))


@app.command()
def ratio(
    k: Ks, n: Ns, router: o.GraphRouter = None, graph: o.Graph = o.GraphKind.ORDERED,
    budget: Budget = 30, seed: o.Seed = 0,
    timeout: Limit = None, jobs: o.Jobs = None, max_memory: o.MaxMemory = 4096, out: Out = None,
    scheduler: Scheduler = None, json: o.Json = False,
) -> None:  # fmt: skip
    """A large routing ratio on at most N points, certified exactly."""
    run = _Run(timeout, jobs, max_memory, out, None, scheduler, json)
    router = router or graph.router
    _search("ratio", k, n, run, router=router, graph=graph.value, budget=budget, seed=seed)


@app.command()
def stretch(
    k: Ks, n: Ns, graph: o.Graph = o.GraphKind.ORDERED, budget: Budget = 30, seed: o.Seed = 0,
    router: Annotated[str | None, Option(hidden=True)] = None,
    timeout: Limit = None, jobs: o.Jobs = None, max_memory: o.MaxMemory = 4096, out: Out = None,
    scheduler: Scheduler = None, json: o.Json = False,
) -> None:  # fmt: skip
    """A large stretch on at most N points, certified exactly."""
    if router:
        warn("a graph's stretch depends on no router, so --router is ignored")
    run = _Run(timeout, jobs, max_memory, out, None, scheduler, json)
    _search("stretch", k, n, run, graph=graph.value, budget=budget, seed=seed)
