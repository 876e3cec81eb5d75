"""A call of a library, inside which nothing is watched.

The processor tells whether it rounded. If so, its result is about the true one for some input near
the given one. So it is called again on shaken input, and only its floats may then be different.
"""

import inspect
import math
import sys
from contextlib import suppress
from types import CodeType
from typing import Any

import numpy as np

from .contents import contents
from .float_arguments import shaken
from .places import here, is_users_class
from .processor import inexact_flag
from .reals import Real
from .rounding import MARGIN_OF_APPROXIMATIONS, Rounding, Shaking

# These of NumPy's only store, order or count, though the processor may say that they round.
_ORDERING = {"argpartition", "argsort", "lexsort", "partition", "sort"}
_OF_SETS = {"intersect1d", "isin", "setdiff1d", "union1d", "unique"}
_EXACT_INSIDE = {"arange", "array", "asarray", *_ORDERING, *_OF_SETS}
_SEEN_THROUGH = sys.stdlib_module_names | {"thetacheck"}  # each of their results rounds but once


def module_of(function: Any) -> str:
    """The part of `heapq` that is written in C counts as `heapq`."""
    owner = type(getattr(function, "__self__", function))
    return str(getattr(function, "__module__", None) or owner.__module__).lstrip("_")


def name_of(function: Any) -> str:
    return getattr(function, "__name__", type(function).__name__)


def is_elementary(function: Any) -> bool:
    """Such a function may round where the processor does not say so."""
    return isinstance(function, np.ufunc) or module_of(function) == math.__name__


def is_opaque(function: Any) -> bool:
    library = module_of(function).partition(".")[0]
    if library in _SEEN_THROUGH or is_elementary(function):
        return False
    if library == np.__name__:
        return name_of(function) not in _EXACT_INSIDE
    return not is_users_class(function if isinstance(function, type) else type(function))


def call_of_a_library(
    function: Any, given: tuple[Any, ...], keywords: dict[str, Any], rounding: Rounding
) -> tuple[Any, bool]:
    """The result to go on with, and whether the call rounded."""
    flag, conversions = inexact_flag(), rounding.conversions
    operation = f"the rounding inside {name_of(function)}"

    def has_rounded() -> bool:
        """Our exact numbers use floats too, as may a function that the library calls."""
        if not flag.is_raised():
            return False
        if rounding.conversions > conversions or _has_a_tolerance(function):
            return True
        return not _runs_other_code((getattr(function, "__self__", None), given, keywords))

    flag.clear()
    try:
        result = function(*given, **keywords)
    except Exception:
        if has_rounded():
            rounding.notes(operation)
            is_shaking = isinstance(rounding, Shaking)
            if is_shaking and _on_shaken_input(function, given, keywords, rounding):
                rounding.unsteady = here(operation)
        raise
    if not has_rounded() or result is None:
        return result, False
    rounding.notes(operation)
    if not isinstance(rounding, Shaking):
        return result, True
    results = _on_shaken_input(function, given, keywords, rounding)
    before = contents(result)
    has_floats = any(isinstance(each, float) for each in before)
    if has_floats and _has_a_tolerance(function):
        rounding.margin = MARGIN_OF_APPROXIMATIONS
    if results:
        is_clear = _but_floats(before) == _but_floats(contents(results[0]))
    else:  # floats are moved as they are read, and those of the points have been
        is_clear = rounding.conversions > 0 or has_floats
    if not is_clear:
        rounding.unsteady = here(operation)
    return results[0] if results else result, True


def _has_a_tolerance(function: Any) -> bool:
    """As `pagerank` and `minimize` do, whose errors are far above those of rounding."""
    code = getattr(inspect.unwrap(function), "__code__", None)
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount] if code else ()
    return any(name.endswith("tol") or name.startswith("eps") for name in parameters)


def _on_shaken_input(
    function: Any, given: tuple[Any, ...], keywords: dict[str, Any], rounding: Shaking
) -> list[Any]:
    """Its result, or nothing if no input can be shaken. Some integers may have to stay such."""
    inputs = [*given, *keywords.values()]
    for of_integers_too in True, False:
        moved = shaken(inputs, rounding.seed, of_integers_too=of_integers_too)
        if any(new is not old for new, old in zip(moved, inputs, strict=True)):
            with suppress(Exception):
                moved_keywords = dict(zip(keywords, moved[len(given) :], strict=True))
                return [function(*moved[: len(given)], **moved_keywords)]
    return []


def _but_floats(items: list[Any]) -> list[Any]:
    return [None if isinstance(each, float | Real) else each for each in items]


def _runs_other_code(inputs: Any) -> bool:
    return any(isinstance(each, Real | CodeType) for each in contents(inputs))
