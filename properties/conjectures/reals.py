"""The numbers that a conjecture gets for coordinates and lengths. They compare exactly."""

import math
import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from .reading import Quantity, Reading

_MOST_DIGITS = 12  # a float that needs more was computed, and not typed
_LARGEST_EXPONENT = 64
_OF_NUMPY = "sqrt", "hypot", "exp", "log", "log2", "degrees", "radians"
_TRIGONOMETRIC = "sin", "cos", "tan", "arcsin", "arccos", "arctan", "arctan2"


def _is_not_finite(number: object) -> bool:
    return isinstance(number, float) and not math.isfinite(number)


def _arithmetic(
    operation: Callable[[Any, Any], Any], exactly: Callable[["Real", "Real"], Any]
) -> tuple[Any, Any]:
    """An operator and its reflection. Beside an infinity, only a number's sign matters."""

    def apply(real: "Real", other: Any, *, reflected: bool) -> Any:
        if isinstance(other, np.generic):
            other = other.item()
        if _is_not_finite(other):
            sign = 1 if real > 0 else -1 if real < 0 else 0
            return operation(other, sign) if reflected else operation(sign, other)
        other = real._like(other)
        if other is None:
            return NotImplemented
        return exactly(other, real) if reflected else exactly(real, other)

    return (
        lambda real, other: apply(real, other, reflected=False),
        lambda real, other: apply(real, other, reflected=True),
    )


def _inexact(name: str, operation: Callable[..., Any]) -> Any:
    """An operation that needs the number's value, and so one that a solver cannot follow."""

    def apply(*operands: Any) -> Any:
        values = (each._value(name) if isinstance(each, Real) else each for each in operands)
        return operation(*values)

    return apply


class Real:
    """A quotient of two quantities. Its denominator is positive, or None for 1."""

    def __init__(self, reading: Reading, numerator: Quantity, denominator: Quantity = None) -> None:
        self._reading = reading
        self._numerator = numerator
        self._denominator = denominator

    def _like(self, number: Any) -> "Real | None":
        """Any finite number as a Real. A float counts as the decimal that it prints as."""
        if isinstance(number, Real):
            return number
        if isinstance(number, float):
            if float(f"{number:.{_MOST_DIGITS}g}") != number:
                self._reading.meets_rounded_constant(number)
            number = Fraction(repr(float(number)))
        elif isinstance(number, numbers.Integral):
            number = int(number)
        elif not isinstance(number, numbers.Number):
            return None
        elif not isinstance(number, Fraction):  # Python would call it unequal to every Real
            raise TypeError(f"use an int, a float or a Fraction in place of {number!r}")
        return Real(self._reading, self._numerator.constant(number))

    def _value(self, operation: str) -> Fraction:
        value = self._reading.approximation(self._numerator, operation)
        if self._denominator is None:
            return value
        return value / self._reading.approximation(self._denominator, operation)

    def _plus(self, other: "Real") -> "Real":
        numerator = _times(self._numerator, other._denominator)
        numerator += _times(other._numerator, self._denominator)
        return Real(self._reading, numerator, _times(self._denominator, other._denominator))

    def _minus(self, other: "Real") -> "Real":
        return self._plus(-other)

    def _multiplied(self, other: "Real") -> "Real":
        denominator = _times(self._denominator, other._denominator)
        return Real(self._reading, self._numerator * other._numerator, denominator)

    def _divided(self, other: "Real") -> "Real":
        if self._reading.is_zero(other._numerator):
            raise ZeroDivisionError("division by zero")
        numerator = _times(self._numerator, other._denominator)
        denominator = _times(other._numerator, self._denominator)
        if self._reading.is_positive(other._numerator):
            return Real(self._reading, numerator, denominator)
        return Real(self._reading, -numerator, -denominator)

    def _is_above(self, other: "Real") -> bool:
        return self._reading.is_positive(self._minus(other)._numerator)

    def _equals(self, other: "Real") -> bool:
        return self._reading.is_zero(self._minus(other)._numerator)

    __add__, __radd__ = _arithmetic(operator.add, _plus)
    __sub__, __rsub__ = _arithmetic(operator.sub, _minus)
    __mul__, __rmul__ = _arithmetic(operator.mul, _multiplied)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv, _divided)
    __gt__, __lt__ = _arithmetic(operator.gt, _is_above)
    __le__, __ge__ = _arithmetic(operator.le, lambda a, b: not a._is_above(b))
    __eq__ = _arithmetic(operator.eq, _equals)[0]

    def __neg__(self) -> "Real":
        return Real(self._reading, -self._numerator, self._denominator)

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Real":
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return not self._reading.is_zero(self._numerator)

    def __pow__(self, exponent: Any) -> Any:
        if not isinstance(exponent, int) or abs(exponent) > _LARGEST_EXPONENT:
            return self._any_power(exponent)
        power = Real(self._reading, self._numerator.constant(1))
        for _ in range(abs(exponent)):
            power = power._multiplied(self)
        return power if exponent >= 0 else 1 / power

    _any_power = _inexact("a power that is no small whole number", operator.pow)
    __rpow__ = _inexact("a power that is no small whole number", lambda b, a: a**b)
    __float__ = _inexact("a conversion to float", float)
    __int__ = _inexact("int", int)
    __trunc__ = _inexact("trunc", math.trunc)
    __floor__ = _inexact("floor", math.floor)
    __ceil__ = _inexact("ceil", math.ceil)
    __round__ = _inexact("round", round)
    __floordiv__ = _inexact("//", operator.floordiv)
    __rfloordiv__ = _inexact("//", lambda b, a: a // b)
    __mod__ = _inexact("%", operator.mod)
    __rmod__ = _inexact("%", lambda b, a: a % b)
    __repr__ = _inexact("a number as text", lambda value: repr(float(value)))
    __format__ = _inexact("a number as text", lambda value, form: format(float(value), form))

    def __hash__(self) -> int:
        """Equal irrationals have different approximations, so all of them get one hash."""
        value = self._value("a number in a set, or as a key")
        return hash(value) if self == value else 0


def _by_numpy(name: str) -> Any:
    function = getattr(np, name)
    return _inexact(f"numpy.{name}", lambda *values: function(*map(float, values)))


for _name in *_OF_NUMPY, *_TRIGONOMETRIC:  # numpy's functions call an object's method of their name
    setattr(Real, _name, _by_numpy(_name))


def _times(first: Quantity | None, second: Quantity | None) -> Quantity:
    if first is None or second is None:
        return second if first is None else first
    return first * second


def in_floats(number: Any) -> tuple[float, float]:
    """Roughly a number of real points, and the sum of the sizes of its terms."""
    if not isinstance(number, Real):
        return float(number), abs(float(number))
    value, size = number._numerator.in_floats
    divisor = 1 if number._denominator is None else number._denominator.in_floats[0]
    return value / divisor, size / divisor
