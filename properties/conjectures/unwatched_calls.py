"""A call of any code but the user's: what may go wrong with its arguments and its result."""

import math
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

from .copying import is_a_copy
from .float_arguments import (
    as_given,
    is_a_denial,
    is_tiny,
    keeps_decimals,
    may_be_refused,
    rests_on_a_negative_zero,
)
from .float_operations import is_below_the_range
from .float_values import note_a_test, numbers_in
from .libraries import is_elementary, library_of, module_of, name_of, without_partial
from .library_calls import LibraryCall
from .overflow import note_an_overflow
from .processor import underflow_flag
from .reading import current_arithmetic
from .reals import Real
from .rounding import MARGIN, Rounding, is_inexact

_EXACT_INTEGERS_END = 2**53
_SEE_THE_SIGN_OF_ZERO = {"angle", "arctan2", "atan2", "copysign", "log", "phase", "polar", "sqrt"}
_OF_MATRICES = "numpy.linalg", "scipy.linalg"
_WITHOUT_TOLERANCES = "math", "builtins"


def unwatched_call(
    function: Any, given: tuple[Any, ...], keywords: dict[str, Any], rounding: Rounding
) -> tuple[Any, bool]:
    """The result to go on with, and whether the call may have rounded."""
    module = module_of(function)
    if not keeps_decimals(function, given):
        given = tuple(as_given(each, rounding) for each in given)
        keywords = {name: as_given(each, rounding) for name, each in keywords.items()}
        if module not in _WITHOUT_TOLERANCES and any(map(is_tiny, numbers_in(given))):
            rounding.doubts("a float so small that a library may take it for 0")
    if module.startswith(_OF_MATRICES) and may_be_refused(function, given):
        rounding.doubts("whether a matrix is singular")
    if name_of(function) in _SEE_THE_SIGN_OF_ZERO and rests_on_a_negative_zero(function, given):
        rounding.doubts("the sign of a zero")
    if library := library_of(function):
        given = tuple(map(_as_a_callback, given))
        keywords = {name: _as_a_callback(each) for name, each in keywords.items()}
        call = LibraryCall(library, name_of(function), function, given, keywords)
        result, has_rounded = call.result(rounding)
    elif function is sum and given:
        result = _checked_sum(given, keywords, rounding)
        has_rounded = _may_be_a_rounded_integer(result)
    else:
        underflow_flag().clear()
        result = function(*given, **keywords)
        if is_below_the_range(result) and underflow_flag().is_raised():
            rounding.doubts("an underflow of floats")
        has_rounded = is_elementary(function) or _may_be_a_rounded_integer(result)
    note_an_overflow(function, given, keywords, result, rounding)
    if type(result) is int and any(_has_unknown_digits(each, rounding) for each in given):
        rounding.doubts("the last digits of a large float")
    if is_a_denial(result) and len(given) >= 2:
        sides = (float(each) if isinstance(each, Real) else each for each in given[:2])
        note_a_test(*sides)  # as `isclose` makes one
    return result, has_rounded


def _checked_sum(given: tuple[Any, ...], keywords: dict[str, Any], rounding: Rounding) -> Any:
    """Large terms that cancel take the small ones with them, however they are moved."""
    terms = list(given[0])
    result = sum(terms, *given[1:], **keywords)
    if isinstance(result, float) and math.isfinite(result):
        terms += [*given[1:], *keywords.values()]
        if not math.isclose(result, math.fsum(terms), rel_tol=MARGIN, abs_tol=MARGIN):
            rounding.doubts("a sum of floats that cancel")
    return result


def _as_a_callback(value: Any) -> Any:
    """What the user's function returns to a library is given to it too."""
    function = without_partial(value)
    is_watched = isinstance(function, FunctionType) and is_a_copy(function)
    return partial(_given_back, value) if is_watched else value


def _given_back(function: Any, /, *given: Any, **keywords: Any) -> Any:
    return as_given(function(*given, **keywords), current_arithmetic().rounding)


def _may_be_a_rounded_integer(value: Any) -> bool:
    """Python makes a float of a large integer without the processor's help."""
    is_of_floats = isinstance(value, float) or (type(value) is np.ndarray and value.dtype == float)
    return is_of_floats and bool((abs(np.asarray(value)) >= _EXACT_INTEGERS_END).any())


def _has_unknown_digits(value: Any, rounding: Rounding) -> bool:
    """Before the point. An integer that is made of them looks exact."""
    if not (isinstance(value, float) and 1 / MARGIN < abs(value) < math.inf):
        return False
    return is_inexact(value) or value in rounding.hidden
