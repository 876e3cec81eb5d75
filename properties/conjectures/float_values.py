"""Finding the floats in any value, moving them as a run asks, and noting tests of them."""

import array
import math
import numbers
from collections.abc import Iterator, Sized
from contextlib import contextmanager, suppress
from decimal import Decimal, getcontext
from fractions import Fraction
from itertools import product
from typing import Any, cast

import numpy as np

from .libraries import library_of_objects
from .reading import current_arithmetic
from .reals import Real
from .rounding import MARGIN, MOST_DIGITS, Rounding, is_long, is_typed

_MOST_PAIRS = 100_000  # of numbers, in one comparison of collections
_DEGREE = 6  # of the products of fixed-width integers that must not overflow
EXACT_TYPES = frozenset({bool, int, str, type(None), range, Real})
COLLECTIONS = list, tuple, set, frozenset


def _as_float(value: Decimal) -> float:
    """A long decimal has been rounded, and so must not pass for a short float."""
    is_short = len(value.as_tuple().digits) <= MOST_DIGITS
    return float(value) if is_short else math.nextafter(float(value), math.inf)


def numbers_in(value: Any) -> Iterator[Any]:
    """Those that are no `Real`s, however deep in lists, tuples, sets, dictionaries and arrays."""
    if hasattr(value, "__array__") and not isinstance(value, type):
        value = np.asarray(value).tolist()
    if isinstance(value, COLLECTIONS):
        for item in value:
            yield from numbers_in(item)
    elif isinstance(value, dict):
        yield from numbers_in(list(value.items()))
    elif isinstance(value, complex):
        yield from (value.real, value.imag)
    elif isinstance(value, Decimal):
        yield _as_float(value)
    elif isinstance(value, int | float | Fraction) and not isinstance(value, Real):
        yield value


def is_of_floats(value: Any) -> bool:
    """Whether it is a float, a complex number, or an array of either, in double precision."""
    if type(value) is np.ndarray:
        return value.dtype in (float, complex)
    return isinstance(value, float | complex)


def note_a_test(first: Any, second: Any) -> None:
    """Of the numbers in the same places, or else of each number against each."""
    rounding = current_arithmetic().rounding
    firsts, seconds = list(numbers_in(first)), list(numbers_in(second))
    if len(firsts) == len(seconds) and not isinstance(first, set | frozenset | dict):
        pairs = zip(firsts, seconds, strict=True)
    elif len(firsts) * len(seconds) <= _MOST_PAIRS:
        pairs = product(firsts, seconds)
    else:
        pairs = zip(sorted(firsts), sorted(seconds), strict=False)
    for one, other in pairs:
        error = rounding.error_of(one) + rounding.error_of(other)
        if _is_typed_beside_an_integer(one, other) or _is_typed_beside_an_integer(other, one):
            error += MARGIN * min(abs(one), abs(other))
        if error or isinstance(one, float) or isinstance(other, float):
            with suppress(OverflowError):  # so large an integer is far from any float
                rounding.tests(float(one - other), error)


def _is_typed_beside_an_integer(one: Any, other: Any) -> bool:
    """To Python, 1e23 is less than 10**23."""
    return isinstance(other, int) and is_typed(one)


def _note_a_narrow_type(value: np.ndarray | np.generic, rounding: Rounding) -> None:
    """The margin is too small for single precision, and NumPy's integers wrap round in silence."""
    bits = 8 * value.dtype.itemsize
    if value.dtype in (np.float16, np.float32, np.complex64) or value.dtype.char in "gG":
        rounding.doubts(f"the precision of {value.dtype}")
    elif value.dtype.kind in "iu" and abs(value.astype(float)).max() > 2 ** (bits / _DEGREE):
        rounding.doubts(f"an overflow of {value.dtype}")


def is_a_librarys_number(value: Any) -> bool:
    """Such as an expression of SymPy's. A table is none, even if it has one entry."""
    kind = type(value)
    is_a_number = hasattr(kind, "__float__") and not hasattr(kind, "__len__")
    return is_a_number and library_of_objects(kind) is not None


def _note_an_exact_number(value: Fraction | Decimal, rounding: Rounding) -> None:
    with suppress(ValueError, OverflowError):
        if float(value) != value:
            rounding.met_unlike_a_float(float(value))


def _note_a_librarys_numbers(value: Any, rounding: Rounding) -> None:
    """SymPy's points and matrices hold several."""
    if is_a_librarys_number(value):
        with suppress(TypeError, ValueError, OverflowError):  # it may have a variable
            rounding.met_in_a_library(value, float(value))
    elif library_of_objects(type(value)) == "sympy" and isinstance(value, Sized):
        for item in cast("Any", value):
            _note_a_librarys_numbers(item, rounding)


def with_floats_moved(value: Any, rounding: Rounding) -> Any:
    """With each float in it as the run moves that. It is the same object if none has moved."""
    if type(value) in EXACT_TYPES:
        return value
    if isinstance(value, np.ndarray | np.generic) and value.size > 0:
        _note_a_narrow_type(value, rounding)
    if isinstance(value, array.array) and value.typecode == "f":
        rounding.doubts("single precision")
    if isinstance(value, float):
        moved = rounding.met(float(value))
        return type(value)(moved) if moved != value else value
    _note_a_librarys_numbers(value, rounding)
    if isinstance(value, Fraction):
        _note_an_exact_number(value, rounding)
    if isinstance(value, Decimal):
        if getcontext().prec <= MOST_DIGITS:
            rounding.doubts("the precision of Decimal")
        if not is_long(_as_float(value)):
            _note_an_exact_number(value, rounding)
            return value
        moved = rounding.met(_as_float(value))
        return Decimal(repr(moved)) if moved != _as_float(value) else value
    if isinstance(value, complex):
        return type(value)(complex(rounding.met(value.real), rounding.met(value.imag)))
    if isinstance(value, numbers.Number) and not isinstance(value, numbers.Rational):
        if not isinstance(value, np.generic):  # those were looked at above
            rounding.doubts(f"the rounding of {type(value).__module__.partition('.')[0]}")
        return value
    if type(value) is np.ndarray and value.dtype.kind in "fcO":
        items = value.ravel().tolist()
        moved = with_floats_moved(items, rounding)
        return value if moved is items else np.array(moved, value.dtype).reshape(value.shape)
    if type(value) is dict:
        items = list(value.items())
        moved = with_floats_moved(items, rounding)
        return value if moved is items else dict(moved)
    if type(value) in COLLECTIONS or (isinstance(value, tuple) and hasattr(value, "_make")):
        return _with_items_moved(value, rounding)
    return value


def _with_items_moved(collection: Any, rounding: Rounding) -> Any:
    in_order = list(collection)
    if isinstance(collection, set | frozenset) and all(isinstance(x, float) for x in in_order):
        in_order.sort()  # so that every run meets them alike
    items = [with_floats_moved(item, rounding) for item in in_order]
    if all(new is old for new, old in zip(items, in_order, strict=True)):
        return collection
    return getattr(collection, "_make", type(collection))(items)


@contextmanager
def watching(rounding: Rounding) -> Iterator[None]:
    """For one run. NumPy's warnings about floats that we moved are of no use to anyone."""

    def doubt(fault: str, number: int) -> None:
        rounding.doubts(f"an {fault} in NumPy")

    errors = np.errstate(under="call", over="call", divide="ignore", invalid="ignore", call=doubt)
    with errors, rounding.undo:
        yield
