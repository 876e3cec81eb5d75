"""Why a run does not count, and what the user can do about that."""

from enum import Enum
from typing import NamedTuple


class Cause(Enum):
    ROUNDING = (
        "rounding",
        "Exact arithmetic would settle it: use Python's integers, the words of g, and squares "
        "for roots",
    )
    CAUGHT = (
        "a caught exception",
        "Catch only the exceptions that you expect, to see what this one says",
    )
    IMPURE = (
        "impure code",
        "A conjecture must be pure. A memo's keys must tell sets of points apart, and `id` "
        "does not",
    )
    SLOW = "a slow run", "A watched run is much slower. Raise THETACHECK_PATIENCE"
    UNREHEARSED = (
        "an unwatched constant",
        "If the value is exact, write it out, or read it with json or csv",
    )
    UNWATCHED = "unwatched code", "Call that code directly, or keep floats out of it"

    def __init__(self, in_words: str, advice: str) -> None:
        self.in_words = in_words
        self.advice = advice


class Doubt(NamedTuple):
    text: str  # what may have decided the run, with its line
    cause: Cause = Cause.ROUNDING

    @property
    def warning(self) -> str:
        return f"it was false, but that may come from {self.text}. {self.cause.advice}"
