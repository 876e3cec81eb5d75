"""What one run on real points has rounded, and whether a rounding may have decided something."""

import math
import random
import sys
from bisect import bisect, insort
from contextlib import ExitStack
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeGuard

from .doubts import Cause, Doubt
from .places import here

MARGIN = 1e-9  # relative: ten million times the error of one operation on floats
MARGIN_OF_APPROXIMATIONS = 1e-4  # by iterations that stop at a tolerance
ERROR_NEAR_ZERO = 1e-14  # a sine or a cosine that should be 0 is not
MOST_DIGITS = 12  # a float that needs more was computed, and not typed
_SHORT_DIGITS = 6
_TELLING_DIGITS = 10  # numbers that share so many are taken to stand for one value
_BINARY_TAIL = 2**40  # about MOST_DIGITS digits


def is_long(number: float) -> bool:
    return float(f"{number:.{MOST_DIGITS}g}") != number


def is_typed(number: object) -> TypeGuard[float]:
    """Whether it is a float such as 0.1, which stands for a decimal that it does not equal."""
    if not isinstance(number, float) or not math.isfinite(number) or is_long(number):
        return False
    return Fraction(repr(float(number))) != number


def is_inexact(number: float) -> bool:
    """Whether it was computed or typed as a value that it does not equal."""
    return is_long(number) or is_typed(number)


def is_from_a_float(number: Fraction) -> bool:
    """`Fraction(1 / 3)` has many digits, over a high power of two that is no part of one of ten."""
    numerator, denominator = number.as_integer_ratio()
    if abs(numerator) < _BINARY_TAIL:
        return False
    fives = math.gcd(denominator, 5 ** denominator.bit_length())
    twos_of_tens = 2 ** round(math.log(fives, 5))
    return denominator % (_BINARY_TAIL * twos_of_tens) == 0


@dataclass
class Rounding:
    """The record of a run that moves nothing."""

    first_rounded: str | None = None  # the operation, and its line
    conversions: int = 0  # of an exact number to a float
    doubt: Doubt | None = None  # the first, such as a test that an error could have turned
    floats: list[float] = field(default_factory=list)  # the values of the watched expressions
    differences: list[float] = field(default_factory=list)  # of the sides of each inexact test
    hidden: set[float] = field(default_factory=set)  # which were rounded, though they may be short
    undo: ExitStack = field(default_factory=ExitStack)  # to be closed when the run ends
    _sizes_of_floats: set[str] = field(default_factory=set)
    _sizes_of_others: set[str] = field(default_factory=set)
    _forms: dict[float, object] = field(default_factory=dict)  # of a library's numbers, by value

    def converted(self, value: Fraction, operation: str) -> Fraction:
        """An exact number leaves exact arithmetic. This is the value to go on with."""
        self.conversions += 1
        self.notes(operation)
        return value

    def met(self, number: float, *, may_hide_a_rounding: bool = False) -> float:
        """An expression gave this float. This is the value to go on with."""
        if not math.isfinite(number):
            return number
        self.floats.append(number)
        self._keep_apart(number, self._sizes_of_floats, self._sizes_of_others)
        if may_hide_a_rounding and number != 0:
            self.hidden.add(number)
        is_rounded = may_hide_a_rounding or is_long(number) or number in self.hidden
        return self.rounded(number) if is_rounded else number

    def met_unlike_a_float(self, value: float) -> None:
        """An exact number of about this value, which Python takes for no float, wherever they meet.

        So 0.2 is more than a fifth, and no set of exact lengths holds a rounded one.
        """
        self._keep_apart(value, self._sizes_of_others, self._sizes_of_floats)

    def met_in_a_library(self, number: object, value: float) -> None:
        """To SymPy, a half is not 0.5, and (1 + √3)² is not 4 + 2√3, wherever they meet."""
        self.met_unlike_a_float(value)
        size = round(value, _TELLING_DIGITS)
        first_form = self._forms.setdefault(size, int(size) if size.is_integer() else number)
        if first_form != number:
            self.doubts("two forms of one number, which a library may take for two numbers")

    def _keep_apart(self, value: float, own: set[str], others: set[str]) -> None:
        size = f"{abs(value):.{_TELLING_DIGITS}g}"
        own.add(size)
        if size in others:
            self.doubts("a float beside the exact number that it stands for")

    def rounded(self, number: float) -> float:
        """This float is not quite what it stands for. This is the value to go on with."""
        self.notes("a rounded float")
        return self._moved(number)

    def _moved(self, number: float) -> float:
        return number

    def notes(self, operation: str) -> None:
        """This operation has rounded."""
        if self.first_rounded is None:
            self.first_rounded = here(operation)

    def error_of(self, number: float | Fraction) -> float:
        """A generous bound. After a conversion, even a short float may have been rounded."""
        if isinstance(number, float):
            may_be_rounded = self.conversions > 0 or is_long(number) or number in self.hidden
            is_rounded = math.isfinite(number) and may_be_rounded
        elif isinstance(number, Fraction) and is_from_a_float(number):
            is_rounded = True
        else:  # so long a number may have been made from a float
            is_large = max(map(abs, number.as_integer_ratio())) > 1 / MARGIN
            is_rounded = is_large and self.first_rounded is not None
        if not is_rounded or number == 0:
            return 0.0
        size = float(min(abs(number), sys.float_info.max))
        may_be_noise = isinstance(number, float) and is_long(number)  # of terms of about 1
        return MARGIN * max(size, may_be_noise) + ERROR_NEAR_ZERO

    def tests(self, difference: float, error: float) -> None:
        """Note a test of the sign of a difference that is known only so well."""
        self.differences.append(difference)
        if error != 0 and not abs(difference) > error:
            self.doubts("a comparison of rounded numbers")

    def doubts(self, operation: str, cause: Cause = Cause.ROUNDING) -> None:
        if self.doubt is None:
            self.doubt = Doubt(here(operation), cause)


@dataclass
class Shaking(Rounding):
    """Each rounded number is moved by up to the margin. One run moves equal values alike."""

    seed: int = 0
    extent: int = 1  # of the points
    margin: float = MARGIN  # it grows once the run has used an approximation
    unsteady: str | None = None  # such as a library's call that gave another answer on shaken input
    _shaken: set[float] = field(default_factory=set)  # which stay as they are when read again

    def _share(self, value: Fraction | float) -> float:
        """Between 0.1 and 1 in size, and of either sign."""
        chance = random.Random(hash((self.seed, value)))
        return chance.choice((-1, 1)) * chance.uniform(0.1, 1)

    def _next_to_zero(self) -> float:
        """It is positive, so that a root stays real."""
        return abs(self._share(0)) * 10 * ERROR_NEAR_ZERO * self.extent

    def converted(self, value: Fraction, operation: str) -> Fraction:
        super().converted(value, operation)
        return value * (1 + Fraction(self._share(value) * self.margin))

    def tests(self, difference: float, error: float) -> None:
        """Zeros that rounding left look exact until they are shaken, and then move alike."""
        super().tests(difference, error)
        if difference == 0 and error != 0:
            self.unsteady = self.unsteady or here("a comparison of rounded numbers")

    def _moved(self, number: float) -> float:
        if number not in self._shaken:
            number = number * (1 + self._share(number) * self.margin) or self._next_to_zero()
            self._shaken.update((number, -number))
        return number


@dataclass
class Merging(Rounding):
    """A rounded float becomes the short decimal, or the earlier float, that it nearly is."""

    tolerance: float = MARGIN  # relative
    noise: set[int] = field(default_factory=set)  # the places in `floats` of those that become 0
    _sizes: list[float] = field(default_factory=list)  # of the floats so far, sorted

    def met(self, number: float, *, may_hide_a_rounding: bool = False) -> float:
        is_noise = math.isfinite(number) and len(self.floats) in self.noise
        return super().met(0.0 if is_noise else number, may_hide_a_rounding=may_hide_a_rounding)

    def _moved(self, number: float) -> float:
        size = abs(number)
        if size < self.tolerance:
            return 0.0
        place = bisect(self._sizes, size)
        earlier = self._sizes[max(0, place - 1) : place + 1]
        choices = float(f"{size:.{_SHORT_DIGITS}g}"), *earlier, float(round(size)), size
        merged = next(each for each in choices if abs(each - size) <= self.tolerance * size)
        if merged not in earlier:
            insort(self._sizes, merged)
        return math.copysign(merged, number)
