"""What one run of the oracle is asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..core.cones import Cones
from ..core.errors import InputError
from ..files.limits import check_size
from ..files.points.reading import PointFile
from .cases.saved import SavedCase
from .cases.tiers import DEFAULT_TIERS, TIERS
from .known_failures import KnownFailure
from .protocol import Tier


@dataclass(frozen=True, kw_only=True)
class Plan:
    """The options of a run. Raises InputError on an unknown tier, or a k past the limits."""

    tiers: Sequence[Tier] = DEFAULT_TIERS
    ks: Sequence[int] | None = None
    cones: Cones | None = None  # like the two limits, None leaves it to `hello`
    max_coordinate: int | None = None
    max_points: int | None = None
    exact: bool = False  # demand the reference's own answers
    examples: int = 100  # generated cases
    seed: int = 0
    memory_words: int = 8  # the integers that a step may carry
    max_hops: int | None = None
    max_failures: int = 5
    shrink_seconds: float = 15  # for the whole run
    files: Sequence[PointFile] = ()  # the user's own points
    known: Sequence[KnownFailure] = ()
    replay: Sequence[SavedCase] = ()  # judge these alone
    out: Path | None = None  # where failures are saved, and read back from
    command: Sequence[str] = ()  # for the replay command in a report
    subject_flags: Sequence[str] = ()  # likewise: those that say how to run the command

    def __post_init__(self) -> None:
        for tier in self.tiers:
            if tier not in TIERS:
                raise InputError(f"no tier is called {tier!r}. They are {', '.join(TIERS)}.")
        most_points = max((len(file.points) for file in self.files), default=1)
        for k in self.ks or ():
            check_size(most_points, k)
