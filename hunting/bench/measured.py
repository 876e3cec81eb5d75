"""One router on one family: what was asked, what was found, and what they are called."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ...files.witness import Witness
from .growth import Growth, growth_of
from .results import Request, Series

KINDS_OF_WITNESS = "worst", "failure"


@dataclass
class Measured:
    request: Request
    series: Series
    witness_files: dict[str, Path] = field(default_factory=dict)  # by their kinds

    @property
    def growth(self) -> Growth | None:
        """A file has only one size."""
        is_family = self.request.points is None
        return growth_of(self.series.rows) if is_family and self.series.rows else None

    @property
    def witnesses(self) -> dict[str, Witness]:
        """By their kinds."""
        found = zip(KINDS_OF_WITNESS, (self.series.worst, self.series.failure), strict=True)
        return {kind: witness for kind, witness in found if witness is not None}


def short_names(names: Iterable[str]) -> dict[str, str]:
    """Without their folders and modules, where that leaves them distinct."""
    short = {name: re.split(r"[:/\\]", name)[-1] for name in names}
    uses = Counter(short.values())
    return {name: brief if uses[brief] == 1 else name for name, brief in short.items()}
