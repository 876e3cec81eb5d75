"""oracle."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options as o
from .printing import emit, leave, progress, say, warn

if TYPE_CHECKING:
    from ..oracle.report import Report


class Tier(StrEnum):
    GENERAL = "general"
    COLLINEAR = "collinear"
    DEGENERATE = "degenerate"
    PRECISION = "precision"


def _save(out: Path, report: "Report") -> None:
    from ..figures.report import Section, write_report

    sections = [
        Section(
            f.case,
            f"{f.op}: {f.check}",
            "bad",
            f.message,
            f.rows(),
            [(f.witness, "")] if f.witness else [],
        )
        for f in report.failures
    ]
    stale = [f"Stale known failure: {entry}" for entry in report.stale]
    summary = ". ".join([report.summary(), *report.notes, *stale])
    write_report(out / "report.html", f"thetacheck oracle: {report.name}", summary, sections)


def oracle(
    command: Annotated[list[str], Argument(metavar="-- COMMAND...", help="The program to judge.")],
    tier: Annotated[
        list[Tier] | None, Option(help="Repeatable.  [default: general, collinear]")
    ] = None,
    exact: Annotated[bool, Option("--exact", help="Demand the reference's own answers.")] = False,
    k: Annotated[
        list[str] | None, Option("-k", metavar="K", help="Only these: 8, 3..12 or 7,9.")
    ] = None,
    points: Annotated[
        list[str] | None, Option(metavar="FILE", help="Add your own points; k is 8 unless -k says.")
    ] = None,
    examples: Annotated[
        int, Option(min=0, max=100_000, help="Generated cases, after the fixed ones.")
    ] = 100,
    seed: o.Seed = 0,
    memory: Annotated[
        int, Option(min=0, metavar="W", help="The integers that a step may carry.")
    ] = 8,
    max_hops: Annotated[
        int | None, Option(min=1, help="The hop budget of step.  [default: 4nk + 100]")
    ] = None,
    timeout: Annotated[float, Option(metavar="SECONDS", help="For each reply.")] = 5,
    shrink_budget: Annotated[
        float, Option(min=0, metavar="SECONDS", help="For all shrinking.")
    ] = 15,
    max_failures: Annotated[int, Option(min=1, help="Stop after this many.")] = 5,
    known_failures: Annotated[
        Path | None, Option(metavar="FILE", help="Failures that do not count.")
    ] = None,
    replay: Annotated[
        list[str] | None, Option(metavar="WITNESS|JSON", help="Judge this input alone.")
    ] = None,
    out: Annotated[
        Path | None,
        Option(metavar="DIR", help="Save report.html and failures; replay those first."),
    ] = None,
    junit: Annotated[Path | None, Option(metavar="FILE", help="Write JUnit XML.")] = None,
    columns: o.Columns = None,
    decimal: o.Decimal = None,
    json: o.Json = False,
) -> None:
    """Judge another implementation, in any language."""
    from ..files.disk import make_folder, write_text
    from ..oracle.cases.saved import read_stored
    from ..oracle.known_failures import read_known
    from ..oracle.report import OracleVerdict
    from ..oracle.run import Plan, judge
    from ..oracle.subjects.process import Program
    from .point_files import read_file

    plan = Plan(
        tiers=list(dict.fromkeys(t.value for t in tier or ())) or Plan.tiers,
        ks=o.numbers(",".join(k), "-k") if k else None,
        exact=exact,
        examples=examples,
        seed=seed,
        memory_words=memory,
        max_hops=max_hops,
        max_failures=max_failures,
        shrink_seconds=shrink_budget,
        files=[read_file(path, columns, decimal) for path in points or ()],
        known=read_known(known_failures) if known_failures else (),
        replay=[case for source in replay or () for case in read_stored(source)],
        out=out and make_folder(out),
        command=command,
    )
    cases = list[str]()
    with progress() as show:

        def on_case(case: str) -> None:
            cases.append(case)
            show(f"{case:48.48}", len(cases), 0)

        report = judge(Program(command, timeout), plan, on_case)
    for entry in report.stale:
        warn(f"{known_failures}: the entry {entry!r} is stale: nothing that it names fails")
    if json:
        emit(report)
    else:
        for text in [*(f"{failure.text()}\n" for failure in report.failures), *report.notes]:
            say(text)
        say(report.summary())
    if junit:
        write_text(junit, report.junit())
    if out:
        _save(out, report)
    leave(
        failed=report.verdict is OracleVerdict.FAIL,
        inconclusive=report.verdict is OracleVerdict.INCONCLUSIVE,
    )
