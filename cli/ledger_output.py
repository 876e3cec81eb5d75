"""The ledger that `verify` gives: as JSON, as text, and as a folder with a report."""

import shlex
from collections import Counter
from enum import StrEnum
from pathlib import Path

import msgspec

from ..claims import Entry, Verdict
from ..files.disk import write_json
from ..files.witness import write_witness
from .explanation import explanation, witness_lines
from .printing import Cell, Coloured, print_table, say

REPORT_NAME = "report.html"
_REPORT_TITLE = "Local Routing on Ordered Θ-Graphs: the ledger"
_FEW_CLAIMS = 3  # with no more than these, the evidence of every claim is printed


class _Tone(StrEnum):
    """How an entry is shown. The values are the report's style names."""

    GOOD = "good"
    NOTABLE = "notable"  # as expected, and an error in the paper
    BAD = "bad"  # not as expected


_COLOURS = {_Tone.GOOD: "green", _Tone.NOTABLE: "yellow", _Tone.BAD: "red"}


class Ledger(msgspec.Struct, frozen=True, kw_only=True):
    """The format of ledger.json and of `verify --json`."""

    format: int = 1
    ok: bool  # every verdict is as expected
    effort: str
    seed: int
    claims: list[Entry]

    def summary(self) -> str:
        as_expected = sum(map(_is_as_expected, self.claims))
        verdicts = Counter(entry.verdict.value for entry in self.claims)
        counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
        return f"{as_expected} of {len(self.claims)} verdicts are as expected: {counts}."


def make_ledger(entries: list[Entry], effort: str, seed: int) -> Ledger:
    return Ledger(ok=all(map(_is_as_expected, entries)), effort=effort, seed=seed, claims=entries)


def _is_as_expected(entry: Entry) -> bool:
    return not entry.failed and entry.verdict is not Verdict.UNKNOWN


def _tone(entry: Entry) -> _Tone:
    if not _is_as_expected(entry):
        return _Tone.BAD
    if entry.verdict is Verdict.REFUTED:
        return _Tone.NOTABLE
    return _Tone.GOOD


def print_ledger(ledger: Ledger) -> None:
    """Print a row for each claim, and then the evidence of those that call for a closer look."""
    print_table(("claim", "place", "verdict", "scope"), map(_table_row, ledger.claims))
    headings = {_Tone.NOTABLE: "Errors in the paper", _Tone.BAD: "Not as expected"}
    if len(ledger.claims) <= _FEW_CLAIMS:
        headings[_Tone.GOOD] = "Evidence"
    for tone, heading in headings.items():
        entries = [entry for entry in ledger.claims if _tone(entry) is tone]
        if entries:
            say(f"\n{heading}")
        for entry in entries:
            _print_evidence(entry)


def _table_row(entry: Entry) -> list[Cell]:
    verdict = Coloured(entry.verdict.value, _COLOURS[_tone(entry)])
    return [entry.id, entry.place, verdict, entry.scope]


def _print_evidence(entry: Entry) -> None:
    say(f"\n  {entry.id} ({entry.place}): “{entry.statement}” is {entry.verdict.value}")
    for part in entry.evidence.split("; "):
        say(f"    {part}")
    for witness in entry.witnesses:
        for line in witness_lines(witness):
            say(f"    {line}")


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
            tone=_tone(entry).value,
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
