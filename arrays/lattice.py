"""Many exact points, as an integer array over one denominator."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from ..core.errors import InputError
from ..core.points import Point, as_points

Array = NDArray[Any]

NARROW_BITS = 60
NARROW = 1 << NARROW_BITS  # below this, sums and differences of four coordinates fit an int64

_DOUBLE_BITS = 53  # the significant bits of a double
_INT64_DIGITS = 18  # 10**18 is the greatest power of ten in an int64
_GLANCE_ROWS = 100
_HASH_MULTIPLIER = 0x2545F4914F6CDD1D  # odd, with well-mixed bits
_HASH_SHIFT = 29


def magnitude(values: Array) -> int:
    """The greatest absolute value in a non-empty array of whole numbers."""
    return max(int(values.max()), -int(values.min()))


def narrowest(xy: Array) -> Array:
    """Whole numbers as int64 where that is safe, and otherwise as Python ints."""
    if xy.size == 0:
        return xy.astype(np.int64, copy=False)
    # The first rows usually show that it is not safe, which saves a pass over the rest.
    if magnitude(xy[:_GLANCE_ROWS]) >= NARROW or magnitude(xy) >= NARROW:
        return xy.astype(object, copy=False)
    return xy.astype(np.int64, copy=False)


@dataclass(frozen=True, eq=False)
class Lattice(Sequence[Point]):
    """Point i is xy[i] / scale."""

    xy: Array
    scale: int = 1

    def __len__(self) -> int:
        return len(self.xy)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice | Array) -> "Lattice": ...
    def __getitem__(self, index: int | slice | Array) -> "Point | Lattice":
        if isinstance(index, slice | np.ndarray):
            return Lattice(self.xy[index], self.scale)
        x, y = self.xy[index].tolist()
        if self.scale == 1:
            return x, y
        return Fraction(x, self.scale), Fraction(y, self.scale)

    def __iter__(self) -> Iterator[Point]:
        return (self[i] for i in range(len(self)))

    def floats(self) -> Array:
        """The nearest doubles, for drawing and export."""
        if self.scale < 2**_DOUBLE_BITS and self.xy.dtype != object:
            return self.xy / self.scale
        return (self.xy.astype(object) / self.scale).astype(float)

    def first_occurrences(self) -> Array:
        """For each point, the position where it first appears."""
        first = np.arange(len(self))
        hashes = _row_hashes(self.xy)
        ordered = np.sort(hashes)
        shared = ordered[1:][ordered[1:] == ordered[:-1]]
        if shared.size == 0:
            return first
        # Only the points that share a hash are compared exactly.
        suspects = np.flatnonzero(np.isin(hashes, shared))
        rows = zip(suspects.tolist(), self.xy[suspects].tolist(), strict=True)
        seen: dict[tuple[int, int], int] = {}
        first[suspects] = [seen.setdefault((x, y), position) for position, (x, y) in rows]
        return first


def _row_hashes(xy: Array) -> Array:
    """An int64 for each point. Equal points get equal ones, and others rarely do."""
    if xy.dtype == object:
        xy = (xy & (NARROW - 1)).astype(np.int64)
    mixed = xy[:, 0] * _HASH_MULTIPLIER
    return (mixed ^ (mixed >> _HASH_SHIFT)) + xy[:, 1]


def from_array(array: Array) -> Lattice:
    """The exact values of an n × 2 array of integers or floats."""
    if array.dtype.kind in "iu":
        return Lattice(narrowest(np.array(array)))
    finite = np.isfinite(array)
    if not finite.all():
        row = int(np.argmin(finite.all(axis=1)))
        raise InputError(f"point {row}: {array[row].tolist()} is not finite")
    return _from_doubles(array.astype(float, copy=False))


def _from_doubles(doubles: Array) -> Lattice:
    """Finite doubles, scaled by the least power of two that makes them all whole."""
    fraction, exponent = np.frexp(doubles)  # a double is fraction · 2**exponent
    significand = np.ldexp(fraction, _DOUBLE_BITS).astype(np.int64)
    is_zero = significand == 0
    # x & −x keeps only the last set bit of x.
    trailing_zeros = np.frexp((significand & -significand).astype(float))[1] - 1
    trailing_zeros[is_zero] = 0
    last_place = exponent - _DOUBLE_BITS + trailing_zeros  # a double is odd · 2**last_place
    last_place[is_zero] = 0

    shift = max(0, -int(last_place.min()))
    if int(exponent.max()) + shift <= NARROW_BITS:
        xy = np.ldexp(fraction, exponent + shift).astype(np.int64)
    else:
        xy = (significand >> trailing_zeros).astype(object) << (last_place + shift).astype(object)
    return Lattice(xy, 2**shift)


def is_plain_array(points: object) -> bool:
    """Whether `from_array` takes it."""
    return (
        isinstance(points, np.ndarray)
        and points.shape[1:] == (2,)
        and len(points) > 0
        and points.dtype.kind in "iuf"
        and points.dtype.itemsize <= 8
    )


def as_lattice(points: Iterable[Any]) -> Lattice:
    """Any input that the reference takes. Raises InputError on a repeated point."""
    if isinstance(points, Lattice):
        return points
    if isinstance(points, Mapping) and not any(isinstance(key, tuple) for key in points):
        points = _positions(points)
    if isinstance(points, np.ndarray) and is_plain_array(points):
        lattice = from_array(points)
        _refuse_repeats(lattice)
        return lattice
    exact_points = as_points(points)
    scale = math.lcm(*{value.denominator for point in exact_points for value in point})
    rows = [
        [value.numerator * (scale // value.denominator) for value in point]
        for point in exact_points
    ]
    return Lattice(narrowest(np.array(rows, dtype=object)), scale)


def _positions(by_node: Mapping[Any, Any]) -> list[Any]:
    """The points of a dictionary such as NetworkX's `pos`, in the dictionary's order."""
    numbers = range(len(by_node))
    if set(by_node) == set(numbers) and list(by_node) != list(numbers):
        raise InputError(
            "the dictionary's keys number the points in another order than it lists them. "
            "Give a list of the points, in the order of their insertion."
        )
    return list(by_node.values())


def _refuse_repeats(lattice: Lattice) -> None:
    first = lattice.first_occurrences()
    repeats = np.flatnonzero(first != np.arange(len(first)))
    if repeats.size:
        raise InputError(f"point {repeats[0]} repeats point {first[repeats[0]]}")


def from_decimals(digits: Array, powers: Array, negative: Array | bool = False) -> Lattice:
    """The points ±digits · 10**powers, from n × 2 arrays."""
    decimal_places = max(0, -int(powers.min()))
    scale = 10**decimal_places
    scaled_powers = powers + decimal_places
    greatest_power = int(scaled_powers.max())

    # Looking a factor up is quicker than raising ten. The table runs 1, −1, 10, −10, 100, …
    table = np.array(
        [sign * 10**power for power in range(greatest_power + 1) for sign in (1, -1)], dtype=object
    )
    entries = 2 * scaled_powers + np.asarray(negative, np.int8)

    if digits.dtype != object and greatest_power <= _INT64_DIGITS:
        factors = table.astype(np.int64)[entries]
        estimate = np.abs(digits * factors.astype(float)).max()
        if estimate < 0.99 * NARROW:  # the margin covers the rounding of the estimate
            return Lattice(digits.astype(np.int64) * factors, scale)
    return Lattice(narrowest(digits.astype(object) * table[entries]), scale)
