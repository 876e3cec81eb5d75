"""Exact numbers and points as text."""

from decimal import Decimal, localcontext
from fractions import Fraction
from functools import lru_cache

from ...core.points import Point

_DOUBLE_DIGITS = 17
_MAX_DIGITS = 24
_END_DIGITS = 6  # that a longer number keeps at each end


def point_text(point: Point) -> str:
    return f"({number_text(point[0])}, {number_text(point[1])})"


@lru_cache(maxsize=64)  # a memory holds the same point for many hops
def number_text(number: int | Fraction) -> str:
    """A decimal where there is one, and otherwise a quotient. A double has its shortest form."""
    numerator, denominator = Decimal(number.numerator), Decimal(number.denominator)
    if denominator == 1:
        return _shortened(numerator)
    with localcontext(prec=number.numerator.bit_length() + number.denominator.bit_length()):
        quotient = numerator / denominator
    if Fraction(quotient) != number:
        return f"{_shortened(numerator)}/{_shortened(denominator)}"
    if len(quotient.as_tuple().digits) > _DOUBLE_DIGITS and Decimal(float(quotient)) == quotient:
        return repr(float(quotient))
    return _shortened(quotient)


def _shortened(number: Decimal) -> str:
    """A long number keeps its last digits, which tell the points of a cluster apart."""
    plain = f"{number:f}"
    if len(plain) <= _MAX_DIGITS:
        return plain
    digits, _, exponent = f"{number:e}".replace("+", "").partition("e")
    if len(digits) > _MAX_DIGITS - _END_DIGITS:
        digits = f"{digits[:_END_DIGITS]}…{digits[-_END_DIGITS:]}"
    return f"{digits}e{exponent}"
