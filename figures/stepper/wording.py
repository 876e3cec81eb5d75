"""Coordinates and memories as text."""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

from ...core.points import Point

MAX_MEMORY_CHARACTERS = 400
_DOUBLE_DIGITS = 17
_MAX_DIGITS = 24
_END_DIGITS = 6  # that a longer number keeps at each end


def point_text(point: Point) -> str:
    return f"({_number_text(point[0])}, {_number_text(point[1])})"


def memory_text(memory: Sequence[Any]) -> str:
    """A long one keeps both its ends, since either may be the top of a stack."""
    if not memory:
        return "empty"
    text = _word_text(memory)
    if len(text) <= MAX_MEMORY_CHARACTERS:
        return text
    half = MAX_MEMORY_CHARACTERS // 2
    return f"{text[:half]} … {text[-half:]} (shortened)"


def memory_text_of_a(memory: Sequence[Any]) -> str:
    """In the paper's notation."""
    if not memory:
        return "empty"
    x, y, previous, state = memory
    came_from = "none" if previous is None else previous
    meaning = "explored" if state else "backtracked"
    return f"v₁ = {point_text((x, y))}, uᵖ = {came_from}, state = {state} ({meaning})"


def _word_text(word: Any) -> str:
    if isinstance(word, list | tuple):
        return f"[{', '.join(map(_word_text, word))}]"
    if isinstance(word, int | Fraction) and not isinstance(word, bool):
        return _number_text(word)
    return str(word)


def _number_text(number: int | Fraction) -> str:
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
