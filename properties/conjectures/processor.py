"""Whether any operation on floats has rounded or underflowed, in Python or in compiled code.

IEEE 754 has the processor keep a flag for each, which stays up until it is cleared.
"""

import ctypes
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

_CANDIDATES = [1 << bit for bit in range(32)]  # a flag's number differs between processors

Division = tuple[float, float]


class Flag(NamedTuple):
    clear: Callable[[], object]
    is_raised: Callable[[], bool]


@cache
def inexact_flag() -> Flag:
    return _found(raised_by=(1.0, 3.0), not_by=(1.0, 4.0))


@cache
def underflow_flag() -> Flag:
    return _found(raised_by=(1e-300, 1e300), not_by=(1.0, 3.0))


def _found(*, raised_by: Division, not_by: Division) -> Flag:
    """Where the C library does not show the flag, it is always raised."""
    with suppress(OSError, AttributeError):
        library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
        for number in _CANDIDATES:
            flag = _flag(library, number)
            if _is_raised_by(flag, raised_by) and not _is_raised_by(flag, not_by):
                return flag
    return Flag(lambda: None, lambda: True)


def _flag(library: ctypes.CDLL, number: int) -> Flag:
    clear, test = library.feclearexcept, library.fetestexcept
    return Flag(lambda: clear(number), lambda: test(number) != 0)


def _is_raised_by(flag: Flag, division: Division) -> bool:
    flag.clear()
    operator.truediv(*division)
    return flag.is_raised()
