"""The known-failures file, and which of its entries a run needs."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Literal

import msgspec

from ..files.disk import PathLike, read_versioned
from .cases.fixed import fixed_cases
from .cases.tiers import TIERS
from .protocol import Op

_GENERATED_KS = range(2, 361)  # the k for which an entry may name generated cases


class KnownFailure(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """One entry. A misspelt field is refused, since without it the entry would excuse more."""

    case: str  # an id, or a pattern with * and ?
    op: Op | None = None
    check: str | None = None
    reason: str = ""

    def names(self, case_id: str) -> bool:
        return fnmatchcase(case_id, self.case)

    def covers(self, case_id: str, op: Op) -> bool:
        return self.names(case_id) and self.op in (None, op)


class _File(msgspec.Struct):
    format: Literal[1]
    known: list[KnownFailure | str]


def read_known(path: PathLike) -> list[KnownFailure]:
    """The entries of the file. A bare string is an entry with only a `case`."""
    file = read_versioned(path, _File, 'a known-failures file, {"format": 1, "known": [...]}')
    return [KnownFailure(entry) if isinstance(entry, str) else entry for entry in file.known]


class KnownFailureTracker:
    """Excuses the failures of one run, and finds the entries that it had no use for."""

    def __init__(self, entries: Sequence[KnownFailure]) -> None:
        self._entries = entries
        self._judged: set[KnownFailure] = set()  # those that cover something that was judged
        self._used: set[KnownFailure] = set()

    def mark_judged(self, case_id: str, op: Op) -> None:
        self._judged.update(entry for entry in self._entries if entry.covers(case_id, op))

    def excuse(self, case_id: str, op: Op, check: str) -> bool:
        """Whether an entry excuses this failure. Each one that does is marked as used."""
        excusing = [
            entry
            for entry in self._entries
            if entry.covers(case_id, op) and entry.check in (None, check)
        ]
        self._used.update(excusing)
        return bool(excusing)

    def stale(self) -> list[str]:
        """Entries whose cases all passed, and entries for no case that exists."""
        unused = [entry for entry in self._entries if entry not in self._used]
        if self._judged.issuperset(unused):  # spares making every fixed case
            return [entry.case for entry in unused]
        case_ids = _possible_case_ids()
        return [
            entry.case
            for entry in unused
            if entry in self._judged or not any(entry.names(case_id) for case_id in case_ids)
        ]


def _possible_case_ids() -> list[str]:
    """The ids of the fixed cases, and the ways in which a generated case's id can start."""
    fixed = [named.id for named in fixed_cases()]
    generated = [f"{tier}/k{k}/generated-" for tier in TIERS for k in _GENERATED_KS]
    return fixed + generated
