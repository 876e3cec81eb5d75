"""`thetacheck oracle`: judging another implementation."""

import traceback
from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from ...arrays.graph_kinds import KINDS
from ..arguments import options
from ..arguments.options import LIMITS, OUTPUT, option
from ..terminal.printing import finish, print_json, progress_bar, warn
from .verify import Effort

if TYPE_CHECKING:
    from ...oracle.protocol import Subject
    from ...oracle.results.report import Report
    from ...oracle.run import Plan

_CASE_ID_WIDTH = 48  # fixed, so that the progress bar does not jump about

_PROGRAM = "Your program (these override its reply to hello)"
_CASES = "The cases"
_DEMANDS = "What counts as a failure"
_BATCH = "A program that only prints edges"


class Tier(StrEnum):
    GENERAL = "general"
    COLLINEAR = "collinear"
    DEGENERATE = "degenerate"
    PRECISION = "precision"


def oracle(
    command: Annotated[
        list[str], Argument(metavar="-- COMMAND", help="The program to judge, and its arguments.")
    ],
    batch: Annotated[
        bool,
        option(
            _BATCH,
            "--batch",
            "Run it once for each case. It reads `x y` lines and prints `u v` lines. "
            "In its arguments, {k} stands for k, and {points} for a file to read "
            "in place of standard input.",
        ),
    ] = False,
    numbered_from: Annotated[
        int,
        option(
            _BATCH,
            "--numbered-from 0|1",
            "The number that it gives to the first point.",
            min=0,
            max=1,
        ),
    ] = 0,
    k: Annotated[
        list[str] | None,
        option(_PROGRAM, "-k K", "The numbers of cones to judge, such as 8, 3..12 or 7,9."),
    ] = None,
    cones: Annotated[
        options.ConesKind | None,
        option(
            _PROGRAM,
            "--cones ORIENTATION",
            options.CONES_HELP,
            default="as declared, or bisector-up",
        ),
    ] = None,
    graph: Annotated[
        list[options.GraphName] | None,
        option(
            _PROGRAM,
            "--graph GRAPH",
            "The graph that it builds: {choices}.",
            default="as declared, or ordered",
        ),
    ] = None,
    step_graph: Annotated[
        list[options.GraphName] | None,
        option(
            _PROGRAM,
            "--step-graph GRAPH",
            "The graph that its router runs on: {choices}.",
            default="as declared, or ordered if it builds that",
        ),
    ] = None,
    locality: Annotated[
        int | None,
        option(
            _PROGRAM,
            "--locality H",
            "How many hops its router sees.",
            default="as declared, or 1",
            min=1,
        ),
    ] = None,
    directed: Annotated[
        bool, option(_PROGRAM, "--directed", "Each edge goes from the vertex that makes it.")
    ] = False,
    max_coordinate: Annotated[
        int | None,
        option(_PROGRAM, "--max-coordinate N", "Send no coordinate of greater magnitude.", min=1),
    ] = None,
    max_points: Annotated[
        int | None, option(_PROGRAM, "--max-points N", "Send no case with more points.", min=1)
    ] = None,
    tier: Annotated[
        list[Tier] | None,
        option(
            _CASES,
            "--tier TIER",
            "How near to ties and cone boundaries they come: {choices}. "
            "See `thetacheck list tiers`.",
            default="general and collinear",
        ),
    ] = None,
    effort: Annotated[
        Effort,
        option(
            _CASES,
            "--effort LEVEL",
            "{choices}, which sends large sizes too and hunts for longer, in ten minutes at most.",
        ),
    ] = Effort.QUICK,
    examples: Annotated[
        int,
        option(
            _CASES,
            "--examples N",
            "How many to generate, after the fixed ones. The hunt for a router's failures "
            "grows with it.",
            min=0,
            max=100_000,
        ),
    ] = 100,
    seed: Annotated[int, option(_CASES, "--seed N", "The seed of the generated ones.")] = 0,
    points: Annotated[
        list[str] | None,
        option(_CASES, "--points FILE", "Add your own points, with k = 8 unless -k is given."),
    ] = None,
    replay: Annotated[
        list[str] | None,
        option(
            _CASES,
            "--replay CASE",
            "Judge only this one: a saved witness, or the JSON that a failure printed.",
        ),
    ] = None,
    exact: Annotated[
        bool,
        option(
            _DEMANDS,
            "--exact",
            "Demand the reference's own answers, even where ties or the paper leave a choice.",
        ),
    ] = False,
    memory: Annotated[
        int,
        option(
            _DEMANDS,
            "--memory WORDS",
            "How many numbers its router may carry from hop to hop.",
            min=0,
        ),
    ] = 8,
    max_hops: Annotated[
        int | None,
        option(
            _DEMANDS,
            "--max-hops N",
            "How many hops its router may take.",
            default="4nk + 100 on n points",
            min=1,
        ),
    ] = None,
    max_ratio: Annotated[
        float | None,
        option(_DEMANDS, "--max-ratio R", "The greatest routing ratio that its router may have."),
    ] = None,
    known_failures: Annotated[
        Path | None,
        option(_DEMANDS, "--known-failures FILE", "Excuse the failures that this file lists."),
    ] = None,
    timeout: Annotated[float, option(LIMITS, "--timeout SECONDS", "The time for each reply.")] = 5,
    start_timeout: Annotated[
        float, option(LIMITS, "--start-timeout SECONDS", "The time for the first reply, to hello.")
    ] = 60,
    shrink_budget: Annotated[
        float,
        option(
            LIMITS, "--shrink-budget SECONDS", "The time for shrinking all the failures.", min=0
        ),
    ] = 15,
    max_failures: Annotated[
        int, option(LIMITS, "--max-failures N", "Stop after N failures.", min=1)
    ] = 5,
    out: Annotated[
        Path | None,
        option(
            OUTPUT,
            "--out DIR",
            "Save report.html and the failing cases, which the next run tries first.",
        ),
    ] = None,
    junit: Annotated[
        Path | None, option(OUTPUT, "--junit FILE", "Save the results as JUnit XML.")
    ] = None,
    write_known_failures: Annotated[
        Path | None,
        option(
            OUTPUT,
            "--write-known-failures FILE",
            "Judge every case, and list the failures for --known-failures.",
        ),
    ] = None,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    json: options.Json = False,
) -> None:
    """Run your program on hard cases, and shrink what fails.

    The program may be in any language. It answers each line of JSON with a line of JSON: first
    `hello`, where it declares what it offers, and then `build` for a graph, `route` for a run of
    algorithm A, `walk` for a run of any router, or `step` for one hop of any local router. With
    --batch it need only print edges. The exit code is 0 for a pass, 1 for a failure, and 3 if
    something could not be decided.

    Examples:
      # theta.py is your program, which answers lines of JSON
      thetacheck oracle -- python3 theta.py
      # print_edges.py is yours too: it takes k, reads points and prints edges
      thetacheck oracle --batch -k 6 --examples 0 -- python3 print_edges.py {k}
    """
    from msgspec.structs import asdict

    from ...core.errors import InputError
    from ...files.disk import make_folder, refuse_to_overwrite, write_text
    from ...files.folders import held_folder
    from ...oracle.asking.batch_plan import batch_plan
    from ...oracle.cases.saved import read_stored
    from ...oracle.results.known_failures import read_known
    from ...oracle.results.report import OracleVerdict
    from ...oracle.run import Plan
    from ...oracle.subjects.batch import BatchCommand
    from ...oracle.subjects.process import SECONDS_TO_START, Program
    from ..arguments.point_files import read_point_file
    from ..reports.oracle_report import write_oracle_report
    from ..results.input_summary import summarise
    from ..results.oracle_output import print_report

    for path in points or ():
        refuse_to_overwrite(path, write_known_failures)
    point_files = [read_point_file(path, columns, decimal, json=json) for path in points or ()]
    plan = Plan(
        tiers=list(dict.fromkeys(chosen.value for chosen in tier)) if tier else Plan.tiers,
        ks=options.parse_numbers(",".join(k), "-k") if k else None,
        cones=None if cones is None else cones.value,
        max_coordinate=max_coordinate,
        max_points=max_points,
        graphs=[KINDS[name] for name in graph or ()],
        step_graphs=[KINDS[name] for name in step_graph or ()],
        locality=locality,
        max_ratio=max_ratio,
        timeout=timeout,
        write_known=write_known_failures,
        subject_flags=["--start-timeout", str(start_timeout)]
        if start_timeout > SECONDS_TO_START
        else [],
        exact=exact,
        examples=examples,
        effort=effort.value,
        directed=directed,
        seed=seed,
        memory_words=memory,
        max_hops=max_hops,
        max_failures=max_failures,
        shrink_seconds=shrink_budget,
        files=point_files,
        known=() if known_failures is None else read_known(known_failures),
        replay=[case for source in replay or () for case in read_stored(source)],
        out=None if out is None else make_folder(out),
        command=command,
    )
    if batch:
        subject = BatchCommand(command, timeout, numbered_from)
        plan = batch_plan(plan, numbered_from)
    elif numbered_from != 0:
        raise InputError("--numbered-from goes with --batch. The protocol counts from 0.")
    else:
        subject = Program(command, timeout, start_timeout)
    with held_folder(out):
        report = _judge_subject(subject, plan)

    try:
        if junit is not None:
            write_text(junit, report.junit())
        if out is not None:
            write_oracle_report(out / "report.html", report)
    finally:  # a full disk must not cost the verdict too
        for warning in report.warnings:
            warn(warning)
        for entry in report.stale:
            warn(f"{known_failures}: the entry {entry!r} is stale: nothing that it names fails")
        if json:
            fields = asdict(report)
            if point_files:
                fields["input"] = [summarise(file) for file in point_files]
            print_json(fields)
        else:
            print_report(report)
    finish(
        failed=report.verdict is OracleVerdict.FAIL,
        inconclusive=report.verdict is OracleVerdict.INCONCLUSIVE,
    )


def _judge_subject(subject: "Subject", plan: "Plan") -> "Report":
    from ...core.errors import InputError
    from ...oracle.run import judge

    with progress_bar() as progress:
        started = count(1)

        def on_case(case_id: str) -> None:
            label = case_id[:_CASE_ID_WIDTH].ljust(_CASE_ID_WIDTH)
            progress(label, next(started), 0)

        try:
            return judge(subject, plan, on_case)
        except (InputError, MemoryError):
            raise
        except Exception:  # Python's own exit code for it would read as `fail`
            traceback.print_exc()
            warn("this is a bug in thetacheck, and says nothing about the program")
            finish(inconclusive=True)
