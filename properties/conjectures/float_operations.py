"""Whether one of Python's operators gave what it does in mathematics."""

import math
import numbers
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any

from .float_values import is_a_librarys_number
from .reals import Real
from .rounding import is_from_a_float, is_inexact

_NEVER_CANCEL = operator.mul, operator.truediv, operator.pow
_OF_A_RATIO = "as_integer_ratio", "denominator", "numerator"
_LARGEST_POWER = 64  # that is worked out again


def is_exact(operation: Callable[[Any, Any], Any], first: Any, second: Any, result: float) -> bool:
    """With each float taken as the decimal that it prints as."""
    if isinstance(first, Real) or isinstance(second, Real):
        return False
    if operation is operator.pow and not (
        isinstance(second, int) and abs(second) <= _LARGEST_POWER
    ):
        return False
    with suppress(ValueError, TypeError, ArithmeticError):
        one, other, outcome = (
            Fraction(str(each) if isinstance(each, float) else each)
            for each in (first, second, result)
        )
        return operation(one, other) == outcome
    return False


def is_below_the_range(value: Any) -> bool:
    """Whether it is a float too small for full precision, or zero."""
    return isinstance(value, float | complex) and abs(value) < sys.float_info.min


def has_left_the_range(
    operation: Callable[[Any, Any], Any], first: Any, second: Any, result: Any
) -> bool:
    """Python's own operators overflow and underflow in silence."""
    operands = [each for each in (first, second) if isinstance(each, int | float)]
    if type(result) is not float or any(abs(each) == math.inf for each in operands):
        return False
    keeps_off_zero = operation in _NEVER_CANCEL and 0 not in operands
    return math.isinf(result) or (keeps_off_zero and is_below_the_range(result))


def is_a_formula(value: Any) -> bool:
    """To SymPy, (1 + √3)² does not equal 4 + 2√3."""
    return is_a_librarys_number(value) and not isinstance(value, numbers.Rational)


def shows_binary_digits(number: Any, attribute: str) -> bool:
    """The denominator of `Fraction(1 / 3)` is a power of two, however that float is moved."""
    if attribute not in _OF_A_RATIO:
        return False
    if isinstance(number, float):
        return is_inexact(number)
    if isinstance(number, Real):
        return bool(number._error)
    return isinstance(number, Fraction) and is_from_a_float(number)
