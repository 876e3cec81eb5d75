"""Whether any operation on floats has rounded, in Python or in compiled code.

IEEE 754 has the processor keep a flag for that, which stays up until it is cleared.
"""

import ctypes
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

_CANDIDATES = [1 << bit for bit in range(32)]  # the flag's number differs between processors


class InexactFlag(NamedTuple):
    clear: Callable[[], object]
    is_raised: Callable[[], bool]


@cache
def inexact_flag() -> InexactFlag:
    """Where the C library does not show it, it is always raised."""
    with suppress(OSError, AttributeError):
        library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
        for number in _CANDIDATES:
            if _is_the_flag(flag := _flag(library, number)):
                return flag
    return InexactFlag(lambda: None, lambda: True)


def _flag(library: ctypes.CDLL, number: int) -> InexactFlag:
    clear, test = library.feclearexcept, library.fetestexcept
    return InexactFlag(lambda: clear(number), lambda: test(number) != 0)


def _is_the_flag(flag: InexactFlag) -> bool:
    def is_raised_by_a_division(divisor: float) -> bool:
        flag.clear()
        _ = 1.0 / divisor
        return flag.is_raised()

    return is_raised_by_a_division(3.0) and not is_raised_by_a_division(4.0)
