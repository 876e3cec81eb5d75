"""What a library may make of the floats that it is given. Nothing inside it is watched."""

import warnings
from contextlib import suppress
from typing import Any

import numpy as np

from .float_values import numbers_in
from .reals import Real
from .rounding import MARGIN, Rounding, Shaking, is_long, is_typed

_TINY = 1e-7  # NumPy and SciPy take 1e-8 for 0 in places
_NOISE = 1e-15  # what is left of a 0, as in cos(π/2)


def as_given(value: Any, rounding: Rounding) -> Any:
    """Where Python or a library works with 0.1, it does so with a float that is not a tenth."""
    if is_typed(value):
        return type(value)(rounding.rounded(float(value)))
    if type(value) is np.ndarray and value.dtype == float and any(map(is_typed, value.flat)):
        return np.reshape([as_given(item, rounding) for item in value.flat], value.shape)
    return value


def keeps_decimals(function: Any, given: tuple[Any, ...]) -> bool:
    """Whether a call works with 0.1 as a tenth, or only passes it on."""
    only_stores = isinstance(getattr(function, "__self__", None), list | dict)
    has_a_real = any(isinstance(each, Real) for each in given)
    return has_a_real or only_stores or function in (str, float, print)


def is_tiny(number: object) -> bool:
    return isinstance(number, float) and _NOISE < abs(number) < _TINY and is_long(number)


def is_a_denial(result: Any) -> bool:
    is_truth = isinstance(result, bool | np.bool_ | np.ndarray) and np.asarray(result).dtype == bool
    return is_truth and not np.all(result)


def may_be_refused(function: Any, given: tuple[Any, ...]) -> bool:
    """Whether the function refuses a singular matrix, and got one that is so within the margin."""
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        matrix = np.array(given[0], float)
        if not np.linalg.cond(matrix) < 1 / MARGIN:
            try:
                function(np.zeros_like(matrix), *given[1:])
            except np.linalg.LinAlgError:
                return True
    return False


def is_rounded(value: Any) -> bool:
    return any(isinstance(each, float) and is_long(each) for each in numbers_in(value))


def shaken(matrix: Any, rounding: Shaking) -> Any:
    """Each entry by its own share, so that what was singular is no longer."""
    if not isinstance(matrix, np.ndarray | list):
        return matrix
    entries = np.array(matrix, float)
    shares = np.random.default_rng(rounding.seed).uniform(-1, 1, entries.shape)
    return entries * (1 + MARGIN * shares)
