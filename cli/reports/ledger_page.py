"""What the ledger's report says: the unexpected, the errors and the new results, then the rest."""

import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...claims import Entry, Verdict
from ...claims.ledger import CLAIMS
from ...claims.parts import NEW_RESULTS, by_part, part_of
from ...figures.report.page import Exhibit, Group, Page, Row, Section, Table
from ..results.explanation import explanation
from ..results.ledger import Ledger, Tone, tone
from .illustrations import ILLUSTRATIONS

_TITLE = "Local Routing on Ordered Θ-Graphs: the ledger"
_MAX_CLAIMS_UNFOLDED = 3  # a run of so few has no list to keep short
_LISTED_PARTS = "Derived", "Definitions", "Axioms", "Steps", "Witnesses"  # of an explanation

_MEANINGS = {
    Verdict.PROVED: (
        "Its formal statement was derived from the named axioms by machine, or the machine checked "
        "a potential for each k that is named."
    ),
    Verdict.BOUNDED: "There is no counterexample up to the stated size, over all real coordinates.",
    Verdict.TESTED: "It held on the stated number of generated cases. That is no proof.",
    Verdict.WITNESSED: "An instance with integer points shows that the thing exists.",
    Verdict.REFUTED: "There is a counterexample, or a proof of the opposite.",
    Verdict.UNKNOWN: "Time or memory ran out, or a check went wrong. It never counts as success.",
}

# What the paper has where a new result goes further. The report shows the results in this order.
BEFORE_THE_RESULT = {
    "ordered-stretch-odd": "Table 2 bounds the stretch for odd k by 1 / (1 − 2 sin(θ/2)).",
    "ordered-yao-stretch": "It has no bounds for ordered Yao graphs.",
    "yao-stretch": "It has no bounds for Yao graphs.",
    "routing-exceeds-stretch": "It asks whether a local router with little memory is competitive.",
    "no-one-bit": "No router delivers without memory, and algorithm A does with a few words.",
    "predecessor-delivers": "Algorithm A remembers v₁, the previous vertex and its state.",
    "near-delivers": "Algorithm A tours the whole graph, even for a neighbour's neighbour.",
    "near-not-competitive": "It asks whether a local router with little memory is competitive.",
    "ordered-stretch-lower": "Table 2 leaves a gap between its bounds for k = 7, 11, 15, ….",
    "hop-bound": "Algorithm A takes O(n) hops.",
    "lr-repaired": "Its graphs L and R, which prove Theorem 1, have vertices that are level.",
    "lr-minimal": "Its graphs L and R, which prove Theorem 1, have 2h + 3 vertices each.",
}


class _Sorted(NamedTuple):
    """Each entry is in the first of these that it fits."""

    unexpected: list[Entry]
    errors: list[Entry]
    new: list[Entry]
    others: list[Entry]


def ledger_page(
    ledger: Ledger, exhibits: Mapping[str, Sequence[Exhibit]], flags: Sequence[str]
) -> Page:
    """`exhibits` are by the claim's id. `flags` make `verify` repeat this run."""

    def sections(entries: Sequence[Entry]) -> list[Section]:
        return [_section(entry, exhibits[entry.id], flags) for entry in entries]

    entries = _sort(ledger.claims)
    groups = [
        Group("unexpected", "Not as expected", sections(entries.unexpected)),
        Group("errors", "Errors in the paper", sections(entries.errors)),
        Group("new-results", NEW_RESULTS, sections(entries.new)),
    ]
    folded = len(ledger.claims) > _MAX_CLAIMS_UNFOLDED
    for number, (part, members) in enumerate(by_part(entries.others).items(), start=1):
        groups.append(Group(f"part-{number}", part, sections(members), folded))
    return Page(
        title=_TITLE,
        summary=_summary(ledger, entries),
        tone=Tone.BAD if entries.unexpected else Tone.GOOD,
        groups=groups,
        tables=[_key(), _about_the_run(ledger)],
    )


def _sort(claims: Sequence[Entry]) -> _Sorted:
    entries = _Sorted([], [], [], [])
    for entry in claims:
        if tone(entry) is Tone.BAD:
            entries.unexpected.append(entry)
        elif entry.verdict is Verdict.REFUTED:
            entries.errors.append(entry)
        elif part_of(entry.place) == NEW_RESULTS:
            entries.new.append(entry)
        else:
            entries.others.append(entry)
    ranks = {claim_id: rank for rank, claim_id in enumerate(BEFORE_THE_RESULT)}
    entries.new.sort(key=lambda entry: ranks.get(entry.id, len(ranks)))
    return entries


def _summary(ledger: Ledger, entries: _Sorted) -> str:
    total = len(ledger.claims)
    if total == 1:
        [entry] = ledger.claims
        how = "which is not as expected" if entries.unexpected else "as expected"
        return f"The verdict on {entry.id} is “{entry.verdict.value}”, {how}."
    found = []
    if entries.errors:
        found.append(f"refutes {len(entries.errors)} of the paper's claims")
    if entries.others:
        whose = "" if entries.errors else " of the paper's claims"
        found.append(f"supports {len(entries.others)}{whose}")
    if entries.new:
        results = "result" if len(entries.new) == 1 else "results"
        found.append(f"adds {len(entries.new)} new {results}")
    if not entries.unexpected:
        return f"This run {_joined(found)}; all {total} verdicts are as expected."
    verb = "is" if len(entries.unexpected) == 1 else "are"
    warning = f"{len(entries.unexpected)} of {total} verdicts {verb} not as expected"
    return f"{warning}; otherwise this run {_joined(found)}." if found else f"{warning}."


def _joined(phrases: Sequence[str]) -> str:
    *first, last = phrases
    return f"{', '.join(first)} and {last}" if first else last


def _section(entry: Entry, exhibits: Sequence[Exhibit], flags: Sequence[str]) -> Section:
    is_as_expected = tone(entry) is not Tone.BAD
    headline = entry.statement
    if is_as_expected and entry.erratum is not None:
        headline = entry.erratum.wrong
    # A picture of a result that this run failed to show would pass for support.
    illustrate = ILLUSTRATIONS.get(entry.id) if is_as_expected else None
    parts = explanation(entry)
    if entry.coq:
        flags = [*flags, "--coq"]
    return Section(
        anchor=entry.id,
        name=entry.id,
        headline=headline,
        verdict=entry.verdict.value,
        tone=tone(entry),
        place="" if part_of(entry.place) == NEW_RESULTS else entry.place.partition(", ")[0],
        labels=[_place(entry), entry.qualifier, *(["also in Coq"] if entry.coq else [])],
        rows=_findings(entry) if is_as_expected else _what_went_wrong(entry),
        exhibits=exhibits,
        illustration=None if illustrate is None else illustrate(),
        evidence=[
            Row(part.heading, "\n".join(part.items))
            for part in parts
            if part.heading not in _LISTED_PARTS
        ],
        listings=[part for part in parts if part.heading in _LISTED_PARTS],
        commands=[shlex.join(["thetacheck", "verify", "--claim", entry.id, *flags])],
    )


def _place(entry: Entry) -> str:
    """Less a condition that the qualifier repeats, as in “Theorem 1, k = 2”."""
    place, _, condition = entry.place.partition(", ")
    return place if condition in entry.qualifier else entry.place


def _findings(entry: Entry) -> list[Row]:
    """What the paper says, and what this run showed."""
    if entry.erratum is not None:
        return [
            Row("The claim", f"{entry.statement}."),
            Row("Shown", entry.erratum.shown),
            Row("Repair", entry.erratum.repair),
        ]
    rows = []
    if entry.id in BEFORE_THE_RESULT:
        rows.append(Row("The paper", BEFORE_THE_RESULT[entry.id]))
    if entry.proof is not None:
        return [*rows, Row("Shown", entry.proof.words)]
    if entry.replayed:
        rows.append(Row("In the figure", entry.replayed[0]))
    return [*rows, Row("Scope", entry.scope)]


def _what_went_wrong(entry: Entry) -> list[Row]:
    return [Row("Expected", entry.expected.value), Row("Found", entry.evidence or entry.scope)]


def _key() -> Table:
    rows = [Row(verdict.value, _MEANINGS[verdict]) for verdict in Verdict]
    return Table("key", "What the verdicts mean", rows)


def _about_the_run(ledger: Ledger) -> Table:
    verdicts = Counter(entry.verdict for entry in ledger.claims)
    counts = [f"{verdicts[verdict]} {verdict.value}" for verdict in Verdict if verdict in verdicts]
    rows = [
        Row("Claims", f"{len(ledger.claims)} of {len(CLAIMS)}: {', '.join(counts)}"),
        Row("Effort", ledger.effort),
        Row("Seed", str(ledger.seed)),
    ]
    return Table("run", "This run", rows)
