"""What is asked of the bench, and what it finds."""

import msgspec

from ...files.witness import Witness
from ...properties.user_code.loading import is_users_name


class Request(msgspec.Struct, frozen=True, kw_only=True):
    """One router on one family, or on one file."""

    router: str
    family: str
    k: int
    max_points: int
    seed: int
    budget: float  # seconds, after which no larger size is begun
    points: str | None = None  # of a file: whole coordinates, as text since they may be long
    graph: str = "ordered"  # a built-in kind, or the user's `file.py:function`
    runs: int = 8  # of each message, if the router is randomised

    @property
    def users_code(self) -> list[str]:
        """The names of what is the user's."""
        names = [self.router, self.graph]
        if self.points is None:
            names.append(self.family)
        return list(filter(is_users_name, names))


class Row(msgspec.Struct, frozen=True, kw_only=True):
    """One size. The ratios and the hops are of the delivered messages, and None without any."""

    router: str
    family: str
    n: int
    messages: int
    delivered: int
    cut_off: int  # at the hop limit. They might have arrived later.
    mean_ratio: float | None
    worst_ratio: float | None
    mean_hops: float | None
    most_hops: int | None
    words: int  # the most at any hop
    bits: int = 0  # the same
    # A randomised router sends each message several times, and each run counts among `messages`.
    runs: int = 1
    ratio_spread: float | None = None  # the standard deviation between the runs of one message
    hops_spread: float | None = None

    @property
    def lost(self) -> int:
        return self.messages - self.delivered - self.cut_off


class Series(msgspec.Struct, frozen=True):
    rows: list[Row]
    worst: Witness | None = None  # of the largest ratio
    failure: Witness | None = None  # of the first message that was lost
    notes: list[str] = []
    is_complete: bool = True  # its worker did not end early
