"""A conjecture's exact angles, and the exact constants that it makes of them and of rationals."""

import math
import numbers
from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from typing import Any, cast

import numpy as np

from .cosines import CosineSum
from .cyclotomic import LARGEST_DENOMINATOR, AngleTooFine
from .reading import current_arithmetic
from .reals import Real
from .rounding import is_long
from .sums import RootSum

_SMALL_FACTORS = range(2, 32)  # whose squares leave a root, so that equal roots look alike


def _rational(number: Any) -> Fraction | None:
    """None unless it is known to be exact. A float counts as the decimal that it prints as."""
    if isinstance(number, np.generic):
        number = number.item()
    if isinstance(number, float):
        return Fraction(repr(number)) if math.isfinite(number) and not is_long(number) else None
    if isinstance(number, int | Fraction) and not isinstance(number, Real):
        return Fraction(number)
    return None


def _described(number: Any) -> str:
    if isinstance(number, Real):
        return "a length or another real number"
    if isinstance(number, float) and _rational(number) is None:
        return f"the rounded number {number}"
    return "an angle" if isinstance(number, Angle) else repr(number)


def _factor(number: Any) -> Fraction:
    factor = _rational(number)
    if factor is None:
        raise TypeError(
            f"an angle is multiplied or divided only by rationals, and not by {_described(number)}."
            " Write such as 2 * g.theta / 3, or take g.sin, g.cos or g.tan of it first"
        )
    return factor


def _half_turns(angle: Any) -> Fraction:
    """The number 0 is an angle too, as in `sum(angles)` and `angle > 0`."""
    if isinstance(angle, Angle):
        return angle.half_turns
    if _rational(angle) != 0:
        raise TypeError(
            f"an exact angle is needed in place of {_described(angle)}. "
            "Make it of g.theta and g.pi, such as g.theta / 2 or g.pi / 3"
        )
    return Fraction(0)


@total_ordering
@dataclass(frozen=True, eq=False)
class Angle:
    """A rational multiple of π."""

    half_turns: Fraction

    def __add__(self, other: Any) -> "Angle":
        return Angle(self.half_turns + _half_turns(other))

    def __sub__(self, other: Any) -> "Angle":
        return Angle(self.half_turns - _half_turns(other))

    def __rsub__(self, other: Any) -> "Angle":
        return -self + other

    def __mul__(self, factor: Any) -> "Angle":
        return Angle(self.half_turns * _factor(factor))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> Any:
        """The quotient of two angles is a `Fraction`."""
        if isinstance(divisor, Angle):
            return self.half_turns / divisor.half_turns
        return Angle(self.half_turns / _factor(divisor))

    def __floordiv__(self, other: Any) -> int:
        return self.half_turns // _half_turns(other)

    def __mod__(self, other: Any) -> "Angle":
        return Angle(self.half_turns % _half_turns(other))

    def __neg__(self) -> "Angle":
        return Angle(-self.half_turns)

    def __pos__(self) -> "Angle":
        return self

    def __abs__(self) -> "Angle":
        return Angle(abs(self.half_turns))

    def __bool__(self) -> bool:
        return self.half_turns != 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Angle | numbers.Number):
            return NotImplemented
        return self.half_turns == _half_turns(other)

    def __lt__(self, other: Any) -> bool:
        return self.half_turns < _half_turns(other)

    def __hash__(self) -> int:
        if self:
            current_arithmetic().hashes(self.half_turns * math.pi)
        return hash(self.half_turns)

    def __repr__(self) -> str:
        return f"{self.half_turns} π"

    def __float__(self) -> float:
        operation = "an angle as a float, where g.sin, g.cos and g.tan are exact"
        rounding = current_arithmetic().needs_real_points(operation)
        return float(rounding.converted(self.half_turns * Fraction(math.pi), operation))


def _coarse(angle: Any) -> Fraction:
    half_turns = _half_turns(angle)
    if half_turns.denominator > LARGEST_DENOMINATOR // 2:  # a sine may double it
        raise AngleTooFine(
            f"the angle {angle} is too fine to be exact. "
            f"Its denominator may be up to {LARGEST_DENOMINATOR // 2}"
        )
    return half_turns


def sine(angle: Any) -> Real:
    return Real.of(current_arithmetic().exact(CosineSum.sine(_coarse(angle))))


def cosine(angle: Any) -> Real:
    return Real.of(current_arithmetic().exact(CosineSum.cosine(_coarse(angle))))


def tangent(angle: Any) -> Real:
    return cast(Real, sine(angle) / cosine(angle))


def square_root(number: Any) -> Real:
    square = _rational(number)
    if square is None:
        raise TypeError(
            f"g.sqrt takes a rational, such as 3, 0.5 or Fraction(1, 3), and not "
            f"{_described(number)}. Square both sides instead, or use g.distance, g.sin or g.cos"
        )
    if square < 0:
        raise ValueError(f"g.sqrt takes no negative number, such as {number}")
    radicand, outside = square.numerator * square.denominator, Fraction(1, square.denominator)
    if radicand == 0:
        return Real(0)
    for factor in math.isqrt(radicand), *_SMALL_FACTORS:
        while factor > 1 and radicand % factor**2 == 0:
            radicand //= factor**2
            outside *= factor
    return Real.of(current_arithmetic().exact(RootSum([(radicand, outside)])))
