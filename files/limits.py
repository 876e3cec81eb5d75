"""The size limits of files and commands."""

from ..core.errors import InputError
from ..core.points import at_least

MAX_K = 10_000
MAX_POINTS = 10_000_000
MAX_POINTS_TIMES_K = 80_000_000
MAX_WHOLE_DIGITS = 300  # so that every length fits a double
MAX_DECIMALS = 400  # enough for the shortest form of every double
MAX_FILE_BYTES = 1 << 30
MAX_WITNESS_POINTS = 5_000  # replay takes quadratic time
FAST_ABOVE = 1100  # points. The reference takes a few seconds here, and compiling takes longer.


def check_size(n: int, k: int) -> None:
    """Raise InputError unless n points with k cones are within the limits."""
    at_least(2, "k", k)
    if k > MAX_K:
        raise InputError(f"k = {k} is past the limit of {MAX_K:,} cones")
    if n > MAX_POINTS:
        raise InputError(f"{n:,} points are past the limit of {MAX_POINTS:,}")
    if n * k > MAX_POINTS_TIMES_K:
        raise InputError(
            f"{n:,} points with k = {k} are past the limit n·k ≤ {MAX_POINTS_TIMES_K:,}"
        )


MAX_STATES = 16  # of a router whose memory is one of a few states
