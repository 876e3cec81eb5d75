"""The ledger as text."""

from ..claims import Entry
from .explanation import witness_lines
from .ledger import Ledger, Tone, tone
from .printing import Cell, Coloured, print_table, say

_FEW_CLAIMS = 3  # with no more than these, the evidence of every claim is printed
_COLOURS = {Tone.GOOD: "green", Tone.NOTABLE: "yellow", Tone.BAD: "red"}


def print_ledger(ledger: Ledger) -> None:
    """Print a row for each claim, and then the evidence of those that call for a closer look."""
    print_table(("claim", "place", "verdict", "scope"), map(_table_row, ledger.claims))
    headings = {Tone.NOTABLE: "Errors in the paper", Tone.BAD: "Not as expected"}
    if len(ledger.claims) <= _FEW_CLAIMS:
        headings[Tone.GOOD] = "Evidence"
    for wanted, heading in headings.items():
        entries = [entry for entry in ledger.claims if tone(entry) is wanted]
        if entries:
            say(f"\n{heading}")
        for entry in entries:
            _print_evidence(entry)


def _table_row(entry: Entry) -> list[Cell]:
    verdict = Coloured(entry.verdict.value, _COLOURS[tone(entry)])
    return [entry.id, entry.place, verdict, entry.scope]


def _print_evidence(entry: Entry) -> None:
    say(f"\n  {entry.id} ({entry.place}): “{entry.statement}” is {entry.verdict.value}")
    for part in entry.evidence.split("; "):
        say(f"    {part}")
    for witness in entry.witnesses:
        for line in witness_lines(witness):
            say(f"    {line}")
