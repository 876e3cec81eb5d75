"""What one run of the oracle is asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..core.errors import InputError
from ..files.limits import check_size
from ..files.points.reading import PointFile
from .cases import saved as stored
from .cases.tiers import DEFAULT_TIERS, TIERS
from .known_failures import Known
from .protocol import Tier


@dataclass(frozen=True, kw_only=True)
class Plan:
    tiers: Sequence[Tier] = DEFAULT_TIERS
    ks: Sequence[int] | None = None
    exact: bool = False
    examples: int = 100
    seed: int = 0
    memory_words: int = 8
    max_hops: int | None = None
    max_failures: int = 5
    shrink_seconds: float = 15  # for the whole run
    files: Sequence[PointFile] = ()
    known: Sequence[Known] = ()
    replay: Sequence[stored.Stored] = ()  # judge these alone
    out: Path | None = None
    command: Sequence[str] = ()  # for the replay command in a report

    def __post_init__(self) -> None:
        for unknown in set(self.tiers) - set(TIERS):
            raise InputError(f"no tier is called {unknown!r}. They are {', '.join(TIERS)}.")
        for k in self.ks or ():
            check_size(max((len(file.points) for file in self.files), default=1), k)
