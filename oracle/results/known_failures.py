"""The known-failures file, and which of its entries a run needs."""

import glob
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cache
from typing import Literal, Self

import msgspec

from ...arrays.graph_kinds import KindName
from ...core.errors import InputError
from ...files.disk import PathLike, encode_json, read_versioned, write_text
from ...files.messages.spelling import suggestion
from ..cases.fixed import fixed_cases
from ..cases.product import ORDERS
from ..cases.tiers import TIERS
from ..judges.operations import Operation
from ..protocol import Op

_MAX_TYPOS_SOUGHT = 5  # each is compared with thousands of ids
# Cases that only some options bring, or too many to list. An entry for one is never called lost.
_DEPENDS_ON_THE_RUN = re.compile(
    r"/(hunt|sharp-|dense-|strides-|spiral-|record-|ladder-"
    r"|look-alike-pair-|three-arms-|(hub|spread|deep)-[0-9]{2,}00)"
    f"|-({'|'.join(ORDERS)})"
)
_GENERATED_KS = range(2, 361)  # the k for which an entry may name generated cases


class KnownFailure(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """One entry. A misspelt field is refused, since without it the entry would excuse more."""

    case: str  # an id, or a pattern with * and ?
    op: Op | None = None
    check: str | None = None
    reason: str = ""
    graph: KindName | None = None

    @classmethod
    def exactly(cls, case_id: str, operation: Operation, check: str, reason: str) -> Self:
        """The entry that excuses this failure and no other."""
        return cls(glob.escape(case_id), operation.op, check, reason, operation.graph.name)

    @property
    def is_pattern(self) -> bool:
        return glob.escape(self.case) != self.case

    def names(self, case_id: str) -> bool:
        return fnmatchcase(case_id, self.case)

    def is_for(self, operation: Operation) -> bool:
        return self.op in (None, operation.op) and self.graph in (None, operation.graph.name)


class _File(msgspec.Struct):
    format: Literal[1]
    known: list[KnownFailure | str]


def read_known(path: PathLike) -> list[KnownFailure]:
    """The entries of the file. A bare string is an entry with only a `case`."""
    file = read_versioned(path, _File, 'a known-failures file, {"format": 1, "known": [...]}')
    return as_known(file.known)


def as_known(entries: Iterable[object]) -> list[KnownFailure]:
    """Entries that are given as a file has them. Raises InputError on a malformed one."""
    try:
        checked = msgspec.convert(list(entries), list[KnownFailure | str])
    except msgspec.ValidationError as error:
        raise InputError(f"not a list of known failures: {error}") from None
    return [KnownFailure(entry) if isinstance(entry, str) else entry for entry in checked]


def write_known(path: PathLike, entries: Iterable[KnownFailure]) -> None:
    """One entry a line, sorted, so that two baselines compare well."""
    lines = sorted({encode_json(entry).decode() for entry in entries})
    write_text(path, '{"format":1,"known":[\n' + ",\n".join(lines) + "\n]}\n")


class KnownFailureTracker:
    """Excuses the failures of one run, and finds the entries that it had no use for."""

    def __init__(self, entries: Sequence[KnownFailure]) -> None:
        self._entries = entries
        self._patterns = [entry for entry in entries if entry.is_pattern]
        self._by_id: dict[str, list[KnownFailure]] = defaultdict(list)  # a baseline has thousands
        for entry in entries:
            if not entry.is_pattern:
                self._by_id[entry.case].append(entry)
        self._existing: set[KnownFailure] = set()  # those that name a case of this run
        self._judged: set[KnownFailure] = set()  # those that cover something that was judged
        self._used: set[KnownFailure] = set()

    def _naming(self, case_id: str) -> list[KnownFailure]:
        matching = [entry for entry in self._patterns if entry.names(case_id)]
        return self._by_id.get(case_id, []) + matching

    def mark_existing(self, case_id: str) -> None:
        self._existing.update(self._naming(case_id))

    def mark_judged(self, case_id: str, operation: Operation) -> None:
        self.mark_existing(case_id)
        self._judged.update(entry for entry in self._naming(case_id) if entry.is_for(operation))

    def excuse(self, case_id: str, operation: Operation, check: str) -> KnownFailure | None:
        """An entry that excuses this failure. Each one that does is marked as used."""
        excusing = [
            entry
            for entry in self._naming(case_id)
            if entry.is_for(operation) and entry.check in (None, check)
        ]
        self._used.update(excusing)
        return excusing[0] if excusing else None

    def stale(self) -> list[str]:
        """Entries whose cases all passed, and entries for no case that exists."""
        unused = [entry for entry in self._entries if entry not in self._used]
        lost = set(self._lost())
        return [entry.case for entry in unused if entry in self._judged or entry in lost]

    def typos(self) -> list[str]:
        """A warning for each of the first entries that name no case, but come near to one."""
        lost = [entry.case for entry in self._lost() if not entry.is_pattern]
        warnings = []
        for case in lost[:_MAX_TYPOS_SOUGHT]:
            advice = suggestion(case, _possible_case_ids())
            if advice:
                warnings.append(f"the known failure {case!r} names no case.{advice}")
        return warnings

    def _lost(self) -> list[KnownFailure]:
        seen = self._used | self._existing
        unseen = [entry for entry in self._entries if entry not in seen]
        unseen = [entry for entry in unseen if not _DEPENDS_ON_THE_RUN.search(entry.case)]
        case_ids = _possible_case_ids() if unseen else []  # spares making every fixed case
        return [entry for entry in unseen if not any(entry.names(name) for name in case_ids)]


@cache
def _possible_case_ids() -> list[str]:
    """The ids of the fixed cases, and the ways in which a generated case's id can start."""
    fixed = [named.id for named in fixed_cases()]
    generated = [f"{tier}/k{k}/generated-" for tier in TIERS for k in _GENERATED_KS]
    return fixed + generated
