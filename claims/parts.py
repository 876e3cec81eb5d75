"""The parts of the paper, by which the ledger is grouped."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

NEW_RESULTS = "New results"
_ELSEWHERE = "Elsewhere in the paper"  # for a place that no other part lists

# Parts and places are in the order in which they are shown.
_PLACES = {
    "Introduction and preliminaries": ["Introduction", "Preliminaries"],
    "Known bounds": ["Table 1", "Table 2", "Tables 1 and 2"],
    "No memoryless router delivers": ["Theorem 1, k ≥ 3", "Theorem 1, k = 2", "Theorem 1's proof"],
    "Algorithm A and its tree T": [
        "Theorem 2",
        "Theorem 3",
        "Lemma 5",
        "Lemma 6",
        "Lemma 6's proof",
        "Lemma 7",
        "Lemma 8",
        "Lemma 9",
        "A_up as printed",
        "Lemma 10",
        "Corollary 11",
        "Lemma 12",
        "after Lemma 12",
        "Conclusion",
    ],
    _ELSEWHERE: [],
    NEW_RESULTS: ["new"],
}


class _Placed(Protocol):
    @property
    def place(self) -> str: ...


Placed = TypeVar("Placed", bound=_Placed)


def part_of(place: str) -> str:
    """The heading under which a claim at this place is shown."""
    for part, places in _PLACES.items():
        if place in places:
            return part
    return _ELSEWHERE


def by_part(claims: Iterable[Placed]) -> dict[str, list[Placed]]:
    """Claims or entries under their headings, in order of place. The new results are last."""
    groups: dict[str, list[Placed]] = {part: [] for part in _PLACES}
    for claim in sorted(claims, key=_position_in_part):
        groups[part_of(claim.place)].append(claim)
    return {part: group for part, group in groups.items() if group}


def _position_in_part(claim: _Placed) -> int:
    places = _PLACES[part_of(claim.place)]
    return places.index(claim.place) if claim.place in places else 0
