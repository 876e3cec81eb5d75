"""`thetacheck oracle`: judging another implementation."""

import traceback
from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options
from .printing import finish, print_json, progress_bar, say, warn

if TYPE_CHECKING:
    from ..oracle.protocol import Subject
    from ..oracle.report import Report
    from ..oracle.run import Plan

_CASE_ID_WIDTH = 48  # fixed, so that the progress bar does not jump about


class Tier(StrEnum):
    GENERAL = "general"
    COLLINEAR = "collinear"
    DEGENERATE = "degenerate"
    PRECISION = "precision"


def oracle(
    command: Annotated[list[str], Argument(metavar="-- COMMAND...", help="The program to judge.")],
    tier: Annotated[
        list[Tier] | None, Option(help="Repeatable.  [default: general, collinear]")
    ] = None,
    exact: Annotated[bool, Option("--exact", help="Demand the reference's own answers.")] = False,
    k: Annotated[
        list[str] | None, Option("-k", metavar="K", help="Only these: 8, 3..12 or 7,9.")
    ] = None,
    cones: Annotated[
        options.ConesKind | None,
        Option(help="What cone 0 has along which axis.  [default: from hello, or bisector-up]"),
    ] = None,
    max_coordinate: Annotated[
        int | None, Option(min=1, help="Send no coordinate of greater magnitude.")
    ] = None,
    max_points: Annotated[int | None, Option(min=1, help="Send no more points.")] = None,
    graph: Annotated[
        list[options.BuiltGraphKind] | None,
        Option(help="What build gives. Repeatable.  [default: from hello]"),
    ] = None,
    step_graph: Annotated[
        list[options.BuiltGraphKind] | None,
        Option(help="What step routes on. Repeatable.  [default: from hello]"),
    ] = None,
    locality: Annotated[
        int | None, Option(min=1, metavar="H", help="How many hops a step sees.")
    ] = None,
    points: Annotated[
        list[str] | None, Option(metavar="FILE", help="Add your own points; k is 8 unless -k says.")
    ] = None,
    examples: Annotated[
        int, Option(min=0, max=100_000, help="Generated cases, after the fixed ones.")
    ] = 100,
    seed: options.Seed = 0,
    memory: Annotated[
        int, Option(min=0, metavar="W", help="The numbers that a step may carry.")
    ] = 8,
    max_hops: Annotated[
        int | None, Option(min=1, help="The hop budget of step.  [default: 4nk + 100]")
    ] = None,
    max_ratio: Annotated[
        float | None, Option(metavar="R", help="The greatest routing ratio of step.")
    ] = None,
    timeout: Annotated[float, Option(metavar="SECONDS", help="For each reply.")] = 5,
    start_timeout: Annotated[float, Option(metavar="SECONDS", help="For the reply to hello.")] = 60,
    shrink_budget: Annotated[
        float, Option(min=0, metavar="SECONDS", help="For all shrinking.")
    ] = 15,
    max_failures: Annotated[int, Option(min=1, help="Stop after this many.")] = 5,
    known_failures: Annotated[
        Path | None, Option(metavar="FILE", help="Failures that do not count.")
    ] = None,
    write_known_failures: Annotated[
        Path | None, Option(metavar="FILE", help="Judge every case, and list the failures here.")
    ] = None,
    replay: Annotated[
        list[str] | None, Option(metavar="WITNESS|JSON", help="Judge this input alone.")
    ] = None,
    out: Annotated[
        Path | None,
        Option(metavar="DIR", help="Save report.html and failures; replay those first."),
    ] = None,
    junit: Annotated[Path | None, Option(metavar="FILE", help="Write JUnit XML.")] = None,
    batch: Annotated[
        bool, Option("--batch", help="Run the command once for each case; it prints edges.")
    ] = False,
    numbered_from: Annotated[
        int, Option(min=0, max=1, metavar="0|1", help="With --batch: its first vertex.")
    ] = 0,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    json: options.Json = False,
) -> None:
    """Judge another implementation, in any language."""
    from msgspec.structs import asdict

    from ..core.errors import InputError
    from ..files.disk import make_folder, refuse_to_overwrite, write_text
    from ..oracle.batch_plan import batch_plan
    from ..oracle.cases.saved import read_stored
    from ..oracle.known_failures import read_known
    from ..oracle.report import OracleVerdict
    from ..oracle.run import Plan
    from ..oracle.subjects.batch import BatchCommand
    from ..oracle.subjects.process import SECONDS_TO_START, Program
    from .input_summary import summarise
    from .oracle_report import write_oracle_report
    from .point_files import read_point_file

    for path in points or ():
        refuse_to_overwrite(path, write_known_failures)
    point_files = [read_point_file(path, columns, decimal, json=json) for path in points or ()]
    plan = Plan(
        tiers=list(dict.fromkeys(chosen.value for chosen in tier)) if tier else Plan.tiers,
        ks=options.parse_numbers(",".join(k), "-k") if k else None,
        cones=None if cones is None else cones.value,
        max_coordinate=max_coordinate,
        max_points=max_points,
        graphs=[chosen.value for chosen in graph] if graph else None,
        step_graphs=[chosen.value for chosen in step_graph] if step_graph else None,
        locality=locality,
        max_ratio=max_ratio,
        timeout=timeout,
        write_known=write_known_failures,
        subject_flags=["--start-timeout", str(start_timeout)]
        if start_timeout > SECONDS_TO_START
        else [],
        exact=exact,
        examples=examples,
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
            _print_report(report)
    finish(
        failed=report.verdict is OracleVerdict.FAIL,
        inconclusive=report.verdict is OracleVerdict.INCONCLUSIVE,
    )


def _judge_subject(subject: "Subject", plan: "Plan") -> "Report":
    from ..core.errors import InputError
    from ..oracle.run import judge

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


def _print_report(report: "Report") -> None:
    if report.advice:
        say(f"advice: {report.advice}\n")
    for failure in report.failures:
        say(f"{failure.text()}\n")
    for note in report.notes:
        say(note)
    say(report.summary())
