"""The ledger as a folder: ledger.json, the witnesses and a report."""

import shlex
from pathlib import Path

from ..claims import Entry
from ..files.disk import write_json
from ..files.witness import write_witness
from .explanation import explanation
from .ledger import Ledger, tone

REPORT_NAME = "report.html"
_REPORT_TITLE = "Local Routing on Ordered Θ-Graphs: the ledger"


def save_ledger(folder: Path, ledger: Ledger, flags: list[str]) -> None:
    """Write ledger.json, the witnesses and the report. `flags` make `verify` repeat this run."""
    from ..figures.report import Section, write_report

    write_json(folder / "ledger.json", ledger)
    sections = []
    for entry in ledger.claims:
        witnesses_with_commands = []
        for number, witness in enumerate(entry.witnesses, start=1):
            path = folder / _witness_file_name(entry, number)
            write_witness(path, witness)
            command = shlex.join(["thetacheck", "replay", str(path)])
            witnesses_with_commands.append((witness, command))
        section = Section(
            name=entry.id,
            verdict=entry.verdict.value,
            tone=tone(entry).value,
            summary=entry.statement,
            rows=_report_rows(entry, flags),
            witnesses=witnesses_with_commands,
        )
        sections.append(section)
    write_report(folder / REPORT_NAME, _REPORT_TITLE, ledger.summary(), sections)


def _witness_file_name(entry: Entry, number: int) -> str:
    if number == 1:
        return f"{entry.id}.json"
    return f"{entry.id}-{number}.json"


def _report_rows(entry: Entry, flags: list[str]) -> list[tuple[str, str]]:
    rows = [(part.heading.lower(), "\n".join(part.items)) for part in explanation(entry)]
    if entry.verdict is not entry.expected:
        rows.append(("expected", entry.expected.value))
    rows.append(("command", shlex.join(["thetacheck", "verify", "--claim", entry.id, *flags])))
    return rows
