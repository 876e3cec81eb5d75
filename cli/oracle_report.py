"""A run of the oracle as an HTML report."""

from pathlib import Path

from ..oracle.report import Report


def write_oracle_report(path: Path, report: Report) -> None:
    from ..figures.report import Section, write_report

    sections = [
        Section(
            name=failure.case,
            verdict=f"{failure.op}: {failure.check}",
            tone="bad",
            summary=failure.message,
            rows=failure.rows(),
            # The rows hold the replay command already.
            witnesses=[] if failure.witness is None else [(failure.witness, "")],
        )
        for failure in report.failures
    ]
    stale = [f"Stale known failure: {entry}" for entry in report.stale]
    advice = [report.advice] if report.advice else []
    summary = ". ".join([*advice, report.summary(), *report.notes, *report.warnings, *stale])
    write_report(path, f"thetacheck oracle: {report.name}", summary, sections)
