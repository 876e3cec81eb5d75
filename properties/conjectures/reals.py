"""The numbers that a conjecture gets for coordinates and lengths. They compare exactly."""

import math
import numbers
import operator
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np

from .cosines import quotient
from .reading import Quantity, current_arithmetic
from .rounding import is_from_a_float, is_long
from .sums import RootSum

_LARGEST_EXPONENT = 64
_OF_NUMPY = "exp", "log", "log2", "log10", "degrees", "radians"
_TRIGONOMETRIC = "sin", "cos", "tan", "arcsin", "arccos", "arctan", "arctan2"
_HALF = Fraction(1, 2)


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
        other = _as_real(other)
        if other is None:
            return NotImplemented
        return exactly(other, real) if reflected else exactly(real, other)

    return (
        lambda real, other: apply(real, other, reflected=False),
        lambda real, other: apply(real, other, reflected=True),
    )


def _comparison(holds: Callable[["Real", "Real"], bool]) -> Callable[["Real", "Real"], bool]:
    def compare(first: "Real", second: "Real") -> bool:
        result = holds(first, second)
        current_arithmetic().compares(first, second, result)
        return result

    return compare


def _inexact(name: str, operation: Callable[..., Any]) -> Any:
    """An operation on floats. A solver cannot follow it, and a run records it."""

    def apply(*operands: Any) -> Any:
        values = (each._float(name) if isinstance(each, Real) else each for each in operands)
        return operation(*values)

    return apply


class Real(Fraction):
    """A quotient of two quantities, the lower of which is positive, or None for 1.

    It holds nothing of the run that made it, so a copy behaves as the original does. It is a
    `Fraction` only so that `Fraction(x)` and `statistics` take it.
    """

    _top: Quantity
    _bottom: Quantity | None
    _error: float  # a bound on the effect of rounded floats that went into it

    def __new__(cls, numerator: Any = 0, denominator: Any = 1) -> "Real":
        return cls.of(current_arithmetic().constant(Fraction(numerator, denominator)))

    @classmethod
    def of(cls, top: Quantity, bottom: Quantity | None = None, error: float = 0.0) -> "Real":
        real = object.__new__(cls)
        real._top, real._bottom, real._error = top, bottom, error
        return real

    def __reduce__(self) -> Any:
        return Real.of, (self._top, self._bottom, self._error)

    def __copy__(self) -> "Real":
        return self

    def __deepcopy__(self, memo: Any) -> "Real":
        return self

    # Exact, on real and on symbolic points.

    def _plus(self, other: "Real") -> "Real":
        top = _times(self._top, other._bottom) + _times(other._top, self._bottom)
        return Real.of(top, _times(self._bottom, other._bottom), self._error + other._error)

    def _minus(self, other: "Real") -> "Real":
        return self._plus(-other)

    def _multiplied(self, other: "Real") -> "Real":
        error = 0.0
        if self._error or other._error:
            error = self._error * (other._size + other._error) + other._error * self._size
        return Real.of(self._top * other._top, _times(self._bottom, other._bottom), error)

    def _divided(self, other: "Real") -> "Real":
        if other._is_zero():
            raise ZeroDivisionError("division by zero")
        top, bottom = _times(self._top, other._bottom), _times(other._top, self._bottom)
        error = 0.0
        if self._error or other._error:
            divisor = other._size or math.ulp(0)
            error = (self._error + other._error * self._size / divisor) / divisor
        return (
            Real.of(top, bottom, error) if other._is_positive() else Real.of(-top, -bottom, error)
        )

    def _is_positive(self) -> bool:
        self._note_the_test()
        return current_arithmetic().is_positive(self._top)

    def _is_zero(self) -> bool:
        self._note_the_test()
        return current_arithmetic().is_zero(self._top)

    def _note_the_test(self) -> None:
        if self._error:
            rounding = current_arithmetic().needs_real_points("a rounded number")
            rounding.tests(in_floats(self)[0], self._error)

    @property
    def _size(self) -> float:
        """For the error of a product or a quotient."""
        current_arithmetic().needs_real_points("a rounded number")
        return abs(in_floats(self)[0])

    __add__, __radd__ = _arithmetic(operator.add, _plus)
    __sub__, __rsub__ = _arithmetic(operator.sub, _minus)
    __mul__, __rmul__ = _arithmetic(operator.mul, _multiplied)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv, _divided)
    __gt__, __lt__ = _arithmetic(operator.gt, _comparison(lambda a, b: a._minus(b)._is_positive()))
    __le__, __ge__ = _arithmetic(
        operator.le, _comparison(lambda a, b: not a._minus(b)._is_positive())
    )
    __eq__ = _arithmetic(operator.eq, _comparison(lambda a, b: a._minus(b)._is_zero()))[0]

    def __neg__(self) -> "Real":
        return Real.of(-self._top, self._bottom, self._error)

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Real":
        """Near zero an error may turn the sign, but that changes the result by no more."""
        is_negative = current_arithmetic().is_positive(-self._top)
        return -self if is_negative else self

    def __bool__(self) -> bool:
        return not self._is_zero()

    def __pow__(self, exponent: Any) -> Any:
        halves = _halves_in(exponent)
        if halves is None:
            return _any_power(self, exponent)
        if halves % 2 == 1:
            return self._root("a square root") ** halves
        power = self if halves else Real(1)
        for _ in range(abs(halves) // 2 - 1):
            power = power._multiplied(self)
        return power if halves >= 0 else 1 / power

    # Exact on real points. A solver cannot follow these.

    def _as_fraction(self, operation: str) -> Fraction | None:
        """None if it is irrational, or not known exactly."""
        current_arithmetic().needs_real_points(operation)
        return None if self._error else quotient(self._top, self._bottom)

    def _root(self, operation: str) -> Any:
        square = self._as_fraction(operation)
        if square is None or square < 0:
            return self._float(operation) ** 0.5
        return Real.of(RootSum.root_of(square))

    def _floor(self, operation: str) -> int:
        current_arithmetic().needs_real_points(operation)
        whole = round(self._approximation)
        while self._minus(Real(whole + 1))._is_positive():  # only if it is too large to estimate
            whole += max(1, round(self._minus(Real(whole))._approximation))
        while Real(whole)._minus(self)._is_positive():
            whole -= max(1, round(Real(whole)._minus(self)._approximation))
        return whole + self._minus(Real(whole + 1))._is_zero()

    def __floor__(self) -> int:
        return self._floor("floor")

    def __ceil__(self) -> int:
        return -(-self)._floor("ceil")

    def __trunc__(self) -> int:
        size = abs(self)._floor("int")
        return size if size == 0 or self._is_positive() else -size

    __int__ = __trunc__  # pyright: ignore[reportAssignmentType]

    def __round__(self, ndigits: Any = None) -> Any:
        """A half goes to the even neighbour, as in Python."""
        if ndigits is not None:
            unit = Fraction(10) ** -ndigits
            return Real(unit * round(self / unit))
        raised = self._plus(Real(_HALF))
        whole = raised._floor("round")
        return whole - whole % 2 if raised == whole else whole

    def _divmod(self, other: "Real", operation: str) -> tuple[int, "Real"]:
        whole = self._divided(other)._floor(operation)
        return whole, self._minus(Real(whole)._multiplied(other))

    __floordiv__, __rfloordiv__ = _arithmetic(operator.floordiv, lambda a, b: a._divmod(b, "//")[0])
    __mod__, __rmod__ = _arithmetic(operator.mod, lambda a, b: a._divmod(b, "%")[1])
    __divmod__, __rdivmod__ = _arithmetic(divmod, lambda a, b: a._divmod(b, "divmod"))

    def __hash__(self) -> int:
        """Equal irrationals may be written differently, so all of them get one hash."""
        operation = "a number in a set, or as a key"
        exact = self._as_fraction(operation)
        if self._error:  # it may miss a number that it is equal to
            current_arithmetic().needs_real_points(operation).tests(0.0, math.inf)
        if exact is None or exact.denominator.bit_count() > 1:
            with suppress(OverflowError):
                current_arithmetic().hashes(in_floats(self)[0])
        return hash(exact or 0)

    def as_integer_ratio(self) -> tuple[int, int]:
        operation = "a conversion to Fraction"
        exact = self._as_fraction(operation)
        return (self._rounded(operation) if exact is None else exact).as_integer_ratio()

    def is_integer(self) -> bool:
        return self == self._floor("is_integer")

    numerator = _numerator = property(lambda self: self.as_integer_ratio()[0])  # pyright: ignore
    denominator = _denominator = property(lambda self: self.as_integer_ratio()[1])  # pyright: ignore

    def sqrt(self) -> Any:
        """NumPy's functions call an object's method of their name."""
        return self._root("numpy.sqrt")

    def hypot(self, other: Any) -> Any:
        return (self * self + other * other)._root("numpy.hypot")

    # Rounded.

    @property
    def _approximation(self) -> Fraction:
        value = self._top.approximation()
        return value if self._bottom is None else value / self._bottom.approximation()

    def _rounded(self, operation: str) -> Fraction:
        rounding = current_arithmetic().needs_real_points(operation)
        if self._error:  # if errors are all that is left of it, its float means nothing
            self._note_the_test()
        return rounding.converted(self._approximation, operation)

    def _float(self, operation: str) -> float:
        return float(self._rounded(operation))

    def __rpow__(self, base: Any) -> Any:
        return _any_power(base, self)

    __float__ = _inexact("a conversion to float", float)
    __repr__ = __str__ = _inexact("a number as text", repr)
    __format__ = _inexact("a number as text", format)

    def __array_function__(self, function: Any, types: Any, given: Any, keywords: Any) -> Any:
        """`np.isclose` and its like get floats."""
        name = f"numpy.{function.__name__}"

        def as_floats(value: Any) -> Any:
            if isinstance(value, list | tuple):
                return type(value)(map(as_floats, value))
            return value._float(name) if isinstance(value, Real) else value

        keywords = {keyword: as_floats(value) for keyword, value in keywords.items()}
        return function(*as_floats(given), **keywords)


_any_power = _inexact("a power that is no small multiple of a half", operator.pow)

for _name in *_OF_NUMPY, *_TRIGONOMETRIC:
    setattr(Real, _name, _inexact(f"numpy.{_name}", getattr(np, _name)))


def _as_real(number: Any) -> Real | None:
    """Any finite number as a Real. A float counts as the decimal that it prints as."""
    if isinstance(number, Real):
        return number
    arithmetic = current_arithmetic()
    if isinstance(number, float):
        if is_long(number):
            arithmetic.takes_rounded(number)
        return Real.of(
            arithmetic.constant(Fraction(repr(number))), error=arithmetic.error_of(number)
        )
    if isinstance(number, numbers.Integral):
        number = int(number)
    if isinstance(number, Fraction) and is_from_a_float(number):
        arithmetic.takes_rounded(float(number))
    if isinstance(number, int | Fraction):
        return Real.of(arithmetic.constant(number), error=arithmetic.error_of(number))
    if isinstance(number, numbers.Number):  # Python would call it unequal to every Real
        raise TypeError(f"use an int, a float or a Fraction in place of {number!r}")
    return None


def _halves_in(exponent: Any) -> int | None:
    """Twice the exponent, if that is a small whole number."""
    if isinstance(exponent, Real):
        exponent = exponent._as_fraction("a length as an exponent")
    if isinstance(exponent, np.generic):
        exponent = exponent.item()
    if not isinstance(exponent, int | float | Fraction) or not abs(exponent) <= _LARGEST_EXPONENT:
        return None
    return int(2 * exponent) if 2 * exponent % 1 == 0 else None


def _times(first: Quantity | None, second: Quantity | None) -> Quantity:
    if first is None or second is None:
        return second if first is None else first
    return first * second


def in_floats(number: Any) -> tuple[float, float]:
    """Roughly a number of real points, and the sum of the sizes of its terms."""
    if not isinstance(number, Real):
        return float(number), abs(float(number))
    value, size = number._top.in_floats
    divisor = 1 if number._bottom is None else number._bottom.in_floats[0] or math.nan
    return value / divisor, size / divisor
