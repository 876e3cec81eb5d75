"""The known-failures file."""

from fnmatch import fnmatchcase
from typing import Literal

import msgspec

from ..files.disk import PathLike, read_versioned


class Known(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A misspelt field is refused, since without it the entry would excuse more."""

    case: str  # an id, or a pattern with * and ?
    op: Literal["build", "route", "step"] | None = None
    check: str | None = None
    reason: str = ""

    def covers(self, case: str, op: str) -> bool:
        return fnmatchcase(case, self.case) and self.op in (None, op)


class _File(msgspec.Struct):
    format: Literal[1]
    known: list[Known | str]


def read_known(path: PathLike) -> list[Known]:
    entries = read_versioned(
        path, _File, 'a known-failures file, {"format": 1, "known": [...]}'
    ).known
    return [Known(entry) if isinstance(entry, str) else entry for entry in entries]
