"""Exceptions that a user's code catches, though they say nothing about the mathematics.

With `except Exception: return True`, a mere refusal would pass for a truth.
"""

import traceback

from .cyclotomic import AngleTooFine
from .doubts import Cause, Doubt
from .places import users_line
from .reading import current_arithmetic

_OF_LIMITS_AND_SLIPS = (
    MemoryError,
    NameError,
    NotImplementedError,
    OverflowError,
    RecursionError,
    AngleTooFine,
)


def note_an_exception(error: Exception) -> None:
    """It is about to leave a `try` or a `with`."""
    if _says_nothing(error):
        where = users_line(reversed(list(traceback.walk_tb(error.__traceback__))))
        rounding = current_arithmetic().rounding
        caught = Doubt(f"a caught {type(error).__name__} ({where})", Cause.CAUGHT)
        rounding.doubt = rounding.doubt or caught


def _says_nothing(error: Exception) -> bool:
    if isinstance(error, TypeError):
        return "NoneType" not in str(error)  # which is how some code finds a cone empty
    if isinstance(error, AttributeError):
        return type(error.obj).__module__.startswith("thetacheck.")
    return isinstance(error, _OF_LIMITS_AND_SLIPS)
