"""A run of the oracle as an HTML report: the failures, and then what was covered."""

from pathlib import Path

from ...figures.report.page import Exhibit, Group, Page, Row, Section, Table
from ...oracle.results.coverage import Reach, as_ranges, maxima
from ...oracle.results.report import FailureRecord, OracleVerdict, Report

_TONES = {
    OracleVerdict.PASS: "good",
    OracleVerdict.INCONCLUSIVE: "notable",
    OracleVerdict.FAIL: "bad",
}
_ROWS_IN_SIGHT = "likely cause", "breaks", "recurs"  # of a failure
_ROWS_SHOWN_OTHERWISE = "problem", "replay"


def write_oracle_report(path: Path, report: Report) -> None:
    from ...figures.report.writing import write_report

    write_report(path, oracle_page(report))


def oracle_page(report: Report) -> Page:
    failures = [_section(number, failure) for number, failure in enumerate(report.failures, 1)]
    return Page(
        title=f"thetacheck oracle: {report.name}",
        summary=_summary(report),
        tone=_TONES[report.verdict],
        notices=_notices(report),
        groups=[Group("failures", "Failures", failures)],
        tables=[_coverage(report), _about_the_run(report)],
    )


def _summary(report: Report) -> str:
    answers = "answer was" if len(report.passed) == 1 else "answers were"
    counts = f"{len(report.passed):,} {answers} right and {len(report.failures):,} wrong"
    if report.known:
        counts += f", besides {len(report.known):,} known to fail"
    if report.verdict is OracleVerdict.PASS:
        return f"Pass: {counts}, which speaks only for what is covered below."
    return f"{report.verdict.value.capitalize()}: {counts}."


def _notices(report: Report) -> list[Row]:
    """What may change how the verdict is read. The notes say why a run is inconclusive."""
    rows = [Row("Advice", report.advice)] if report.advice else []
    rows += [Row("Warning", warning) for warning in report.warnings]
    if report.verdict is OracleVerdict.INCONCLUSIVE:
        rows += [Row("Note", note) for note in report.notes]
    return rows


def _section(number: int, failure: FailureRecord) -> Section:
    texts = dict(failure.rows())
    return Section(
        anchor=f"failure-{number}",
        name=failure.case,
        headline=failure.message,
        verdict="fail",
        tone="bad",
        labels=[f"{failure.op}: {failure.check}"],
        rows=[Row(label.capitalize(), texts[label]) for label in _ROWS_IN_SIGHT if label in texts],
        command=failure.replay,
        exhibits=[] if failure.witness is None else [Exhibit(failure.witness)],
        evidence=[
            Row(label.capitalize(), text)
            for label, text in texts.items()
            if label not in _ROWS_IN_SIGHT + _ROWS_SHOWN_OTHERWISE
        ],
    )


def _coverage(report: Report) -> Table:
    rows = [Row(operation, _reach(reach)) for operation, reach in report.covered.ops.items()]
    if rows:
        caveat = "Each maximum stands alone: the most points need not have come with every k."
        if report.covered.cut_short:
            caveat += " Large cases were left out, for lack of time."
        rows.append(Row("Limits", caveat))
    if rows and report.untried:
        rows.append(Row("Not tried", "; ".join(report.untried)))
    return Table("covered", "What the right answers covered", rows)


def _reach(reach: Reach) -> str:
    return "; ".join([f"k = {as_ranges(reach.k)}", *maxima(reach).values()])


def _about_the_run(report: Report) -> Table:
    rows = [Row("Scope", report.scope), Row("Seed", str(report.seed))]
    if report.verdict is not OracleVerdict.INCONCLUSIVE:
        rows += [Row("Note", note) for note in report.notes]
    if report.known:
        rows.append(Row("Known to fail", ", ".join(report.known)))
    if report.stale:
        rows.append(Row("Stale known failures", ", ".join(report.stale)))
    return Table("run", "This run", rows)
