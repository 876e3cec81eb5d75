"""What to tell the user about a false run that does not count."""

from typing import NamedTuple

from ...properties.conjectures.catching import CAUGHT
from ...properties.conjectures.margin import KEPT


class Cause(NamedTuple):
    name: str
    advice: str


def cause_of(close_call: str) -> Cause:
    if close_call.startswith(CAUGHT):
        return Cause(
            "a caught exception",
            "Catch only the exceptions that you expect, to see what this one says",
        )
    if close_call == KEPT:
        return Cause("a stale memo", "Its keys must tell sets of points apart, and `id` does not")
    return Cause(
        "rounding",
        "Exact arithmetic would settle it: use Python's integers, the words of g, and squares "
        "for roots",
    )


def as_a_warning(close_call: str) -> str:
    return f"it was false, but that may come from {close_call}. {cause_of(close_call).advice}"
