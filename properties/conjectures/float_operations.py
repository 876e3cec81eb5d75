"""Whether one of Python's operators gave what it does in mathematics."""

import math
import numbers
import operator
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any

from .float_values import is_a_librarys_number
from .reals import Real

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


def has_overflowed(first: Any, second: Any, result: Any) -> bool:
    """Python's own products and sums do so in silence."""
    operands = (each for each in (first, second) if isinstance(each, float))
    return type(result) is float and math.isinf(result) and all(map(math.isfinite, operands))


def is_a_formula(value: Any) -> bool:
    """To SymPy, (1 + √3)² does not equal 4 + 2√3."""
    return is_a_librarys_number(value) and not isinstance(value, numbers.Rational)
