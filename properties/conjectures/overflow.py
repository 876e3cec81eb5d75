"""NumPy's integers wrap round in silence, and a product of many even numbers wraps round to 0.

So a call that gives such integers is made again on Python's, which have no limit.
"""

from collections.abc import Iterator
from contextlib import suppress
from types import ModuleType
from typing import Any

import numpy as np

from .rounding import Rounding


def note_an_overflow(
    function: Any, given: tuple[Any, ...], keywords: dict[str, Any], result: Any, rounding: Rounding
) -> None:
    if not (isinstance(result, np.ndarray | np.generic) and result.dtype.kind in "iu"):
        return
    if rounding.doubt is not None:
        return  # then an exponent may be too large to work with
    owner = getattr(function, "__self__", None)
    converted = getattr(owner, "astype", None)  # arrays and pandas's tables give a copy so
    if converted is None and not isinstance(owner, ModuleType | np.ufunc | None):
        return  # a method such as `pop` must not be called twice
    if any(isinstance(each, Iterator) for each in given):
        return
    is_elementwise = isinstance(function, np.ufunc)
    with suppress(Exception):  # not every function takes Python's integers
        if converted is not None:
            function = getattr(converted(object), function.__name__)
        unlimited = (_unlimited(each, is_elementwise) for each in given)
        options = {name: each for name, each in keywords.items() if name not in ("dtype", "out")}
        if np.max(np.abs(function(*unlimited, **options))) > np.iinfo(result.dtype.name).max:
            rounding.doubts(f"an overflow of {result.dtype}")


def _unlimited(value: Any, is_elementwise: bool) -> Any:
    """Any other plain integer may be a size or an axis."""
    is_an_operand = is_elementwise and isinstance(value, int)
    if is_an_operand or isinstance(value, np.ndarray | np.integer | list | tuple):
        entries = np.asarray(value)
        if entries.dtype.kind in "iu":
            return entries.astype(object)
    return value
