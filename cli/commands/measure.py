"""`thetacheck measure`: routers side by side, on families of growing size."""

from itertools import count
from pathlib import Path
from typing import Annotated

from typer import Argument

from ...arrays.graph_kinds import ORDERED
from ...core.cones import DEFAULT_CONES
from ...core.errors import InputError
from ...files.messages.spelling import unknown_name
from ..arguments import options
from ..arguments.options import GRAPH, LIMITS, OUTPUT, QUESTION, option
from ..arguments.search_options import Scheduler
from ..terminal.printing import finish, print_json, progress_bar, say, say_fitted

_FEWEST_POINTS = 8
_MOST_POINTS_IN_A_FILE = 200_000
_LEAST_K_FOR_NEAR = 7
_LONGEST_BUDGET = 1e6


def measure(
    files: Annotated[
        list[str] | None,
        Argument(metavar="POINTS", help="Your point files, to run beside the families."),
    ] = None,
    router: Annotated[
        list[str] | None,
        option(QUESTION, "--router NAME", f"{options.ROUTER_HELP} Repeat it for more."),
    ] = None,
    alone: Annotated[
        bool, option(QUESTION, "--alone", "Do not set the routers a and near beside yours.")
    ] = False,
    family: Annotated[
        list[str] | None,
        option(
            QUESTION,
            "--family NAME",
            "Only these: random, chain, spiral, forks, cliff, dust, fan, lure, hunted; or none.",
            default="all of them",
        ),
    ] = None,
    k: options.K = 8,
    order: Annotated[
        options.OrderKind,
        option(GRAPH, "--order ORDER", "The order in which your files are inserted: {choices}."),
    ] = options.OrderKind.FILE,
    seed: options.Seed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    max_points: Annotated[
        int, option(LIMITS, "--max-points N", "The largest size of a family.")
    ] = 4096,
    budget: Annotated[
        float,
        option(LIMITS, "--budget SECONDS", "After so long on a family, begin no larger size."),
    ] = 30,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None, option(OUTPUT, "--out DIR", "Save the plots, the figures and the witnesses.")
    ] = None,
    json: options.Json = False,
) -> None:
    """See whether a router's ratio grows with n.

    It runs routers side by side on ordered Θ-graphs of growing size, and gives their deliveries,
    ratios, hops and memory. The exit code is 1 if a message is lost.

    Examples:
      # A variant of A, beside A and near, on your points alone
      thetacheck measure points.csv --router a-pruned --family none
    """
    from ...files.disk import make_folder
    from ...files.limits import MAX_WITNESS_POINTS
    from ...hunting.bench.batch import SeriesJob
    from ...hunting.bench.results import Request
    from ...solver_checks.searches.query import MAX_K
    from ...workers.jobs import run_jobs
    from ..arguments.point_files import GraphOptions, read_point_file
    from ..results import bench
    from ..results.input_summary import summarise

    chosen = GraphOptions(k, ORDERED, DEFAULT_CONES, order, seed)
    if k > MAX_K:
        raise InputError(f"k = {k:,} is past the limit of {MAX_K} for `measure`")
    if not _FEWEST_POINTS <= max_points <= MAX_WITNESS_POINTS:
        raise InputError(f"--max-points must be from {_FEWEST_POINTS} to {MAX_WITNESS_POINTS:,}")
    if not 0 < budget <= _LONGEST_BUDGET:
        raise InputError(f"--budget must be above 0 and at most 1e6 seconds, not {budget}")
    routers = _routers(router or [], k, alone=alone)
    subjects: dict[str, str | None] = dict.fromkeys(_families(family))
    inputs = []
    for path in dict.fromkeys(files or []):
        file = read_point_file(path, columns, decimal, json=json)
        inputs.append(summarise(file))
        if not 2 <= len(file.points) <= _MOST_POINTS_IN_A_FILE:
            raise InputError(f"{file.name}: `measure` takes 2 to {_MOST_POINTS_IN_A_FILE:,} points")
        with progress_bar() as progress:
            points = chosen.ordered(file, progress).points
        name = f"./{file.name}" if file.name in subjects else file.name
        subjects[name] = " ".join(map(str, points.xy.ravel().tolist()))
    if not subjects:
        raise InputError("there is nothing to measure on: give a point file, or a family")
    folder = None if out is None else make_folder(out)

    requests = [
        Request(
            router=name,
            family=subject,
            k=k,
            max_points=max_points,
            seed=seed,
            budget=budget,
            points=points,
        )
        for subject, points in subjects.items()
        for name in routers
    ]
    with progress_bar() as progress:
        done = count(1)
        progress("measuring", 0, len(requests))
        all_series = run_jobs(
            [SeriesJob(request, max_memory) for request in requests],
            workers=jobs,
            scheduler=scheduler,
            on_outcome=lambda _: progress("measuring", next(done), len(requests)),
        )
    measured = [bench.Measured(*pair) for pair in zip(requests, all_series, strict=True)]
    try:
        if folder is not None:
            bench.save(folder, measured)
    finally:  # a full disk must not cost the figures too
        if json:
            print_json(bench.as_json(measured) | ({"input": inputs} if inputs else {}))
        else:
            bench.print_table(measured)
    if not json and folder is None:
        say_fitted("For plots, and a witness of each worst case, pass --out DIR.")
    elif not json and folder is not None:
        say(f"The plots are {folder / bench.PLOT_FILES[0]}, and the witnesses are beside them.")

    rows = [row for series in all_series for row in series.rows]
    finish(
        failed=any(row.delivered + row.cut_off < row.messages for row in rows),
        inconclusive=any(row.cut_off for row in rows)
        or not all(series.is_complete for series in all_series),
    )


def _routers(given: list[str], k: int, *, alone: bool) -> list[str]:
    """Each once. Raises InputError on one that cannot be loaded."""
    from ...properties.user_code.routers import router_named
    from ...routers import check_cones
    from ...workers.jobs import require_utf8_name

    if alone and not given:
        raise InputError("--alone needs a --router")
    for name in given:
        require_utf8_name(name)
        router_named(name)
        check_cones(name, k)
    beside = [] if alone else ["a", "near"] if k >= _LEAST_K_FOR_NEAR else ["a"]
    return list(dict.fromkeys(name if ":" in name else name.lower() for name in given + beside))


def _families(given: list[str] | None) -> list[str]:
    from ...hunting.bench.families import FAMILIES, HUNTED

    known = [*FAMILIES, HUNTED]
    for name in given or ():
        if name not in (*known, "none"):
            raise InputError(unknown_name("family", name, known))
    return [name for name in known if not given or name in given]
