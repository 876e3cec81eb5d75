"""`thetacheck measure`: routers side by side, on families of growing size."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from ...core.cones import DEFAULT_CONES
from ..arguments import options
from ..arguments.options import GRAPH, LIMITS, OUTPUT, QUESTION, option
from ..arguments.search_options import Scheduler
from ..terminal.printing import finish, print_json, progress_bar, say, say_fitted, say_wrapped

if TYPE_CHECKING:
    from ...hunting import Measurement
    from ..results.input_summary import InputSummary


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
        bool, option(QUESTION, "--alone", "Do not set the graph's own routers beside yours.")
    ] = False,
    family: Annotated[
        list[str] | None,
        option(
            QUESTION,
            "--family NAME",
            "Only these: random, chain, spiral, forks, cliff, dust, fan, lure, hunted, your own "
            "file.py:function; or none.",
            default="all of them",
        ),
    ] = None,
    k: options.K = 8,
    graph: options.Graph = "ordered",
    order: Annotated[
        options.OrderKind,
        option(GRAPH, "--order ORDER", "The order in which your files are inserted: {choices}."),
    ] = options.OrderKind.FILE,
    seed: options.Seed = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    max_points: Annotated[
        int | None,
        option(
            LIMITS,
            "--max-points N",
            "The largest size of a family.",
            default="4096, or 128 on your own kind of graph",
        ),
    ] = None,
    runs: Annotated[
        int, option(LIMITS, "--runs N", "How often a randomised router sends each message.")
    ] = 8,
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

    It runs routers side by side on graphs of growing size, and gives their deliveries, ratios,
    hops and memory. The exit code is 1 if a message is lost.

    Examples:
      # A variant of A, beside A and near, on your points alone
      thetacheck measure points.csv --router a-pruned --family none
    """
    from ...hunting.bench import library
    from ...hunting.bench.measurement import NotSaved
    from ...hunting.bench.saving import PLOT_FILES
    from ..arguments.point_files import GraphOptions, read_point_file
    from ..results.input_summary import summarise

    chosen = GraphOptions(k, options.graph_for(graph), DEFAULT_CONES, order, seed)
    point_sets, inputs = {}, []
    for path in dict.fromkeys(files or []):
        file = read_point_file(path, columns, decimal, json=json)
        inputs.append(summarise(file))
        with progress_bar() as progress:
            point_sets[file.name] = chosen.ordered(file, progress).points
    try:
        with progress_bar() as progress:
            measurement = library.measure(
                router or (),
                k=k,
                graph=graph,
                family=family or None,
                points=point_sets,
                alone=alone,
                max_points=max_points,
                runs=runs,
                seed=seed,
                budget=budget,
                out=out,
                jobs=jobs,
                memory_mb=max_memory,
                scheduler=scheduler,
                progress=progress,
            )
    except NotSaved as error:
        _print(error.measurement, inputs, json=json)
        raise
    _print(measurement, inputs, json=json)
    if not json and out is None:
        say_fitted("For plots, and a witness of each worst case, pass --out DIR.")
    elif not json and out is not None:
        say(f"The plots are {out / PLOT_FILES[0]}, and the witnesses are beside them.")
    finish(failed=measurement.loses_messages, inconclusive=not measurement.is_complete)


def _print(measurement: "Measurement", inputs: "list[InputSummary]", *, json: bool) -> None:
    if json:
        print_json(measurement._as_json() | ({"input": inputs} if inputs else {}))
        return
    table = measurement._as_table()
    for line in table.lines:
        say(line)
    for paragraph in *table.notes, table.key:
        say_wrapped(paragraph)
