"""Many exact points, as an integer array over one denominator."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from ..core.errors import InputError
from ..core.points import Point, as_points

Array = NDArray[Any]

NARROW = 1 << 60  # below this, sums and differences of four coordinates fit an int64


def narrowest(xy: Array) -> Array:
    """Whole numbers as int64 where that is safe, and otherwise as Python ints."""
    parts = xy[:100], xy  # the first rows usually show that it is not
    if xy.size == 0 or all(int(p.min()) > -NARROW and int(p.max()) < NARROW for p in parts):
        return xy.astype(np.int64, copy=False)
    return xy.astype(object, copy=False)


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
        return (x, y) if self.scale == 1 else (Fraction(x, self.scale), Fraction(y, self.scale))

    def __iter__(self) -> Iterator[Point]:
        return (self[i] for i in range(len(self)))

    def floats(self) -> Array:
        """The nearest doubles, for drawing and export."""
        if self.scale < 1 << 53 and self.xy.dtype != object:
            return self.xy / self.scale
        return (self.xy.astype(object) / self.scale).astype(float)

    def first_occurrences(self) -> Array:
        """For each point, the position where it first appears."""
        low = (self.xy & (NARROW - 1)).astype(np.int64) if self.xy.dtype == object else self.xy
        mixed = low[:, 0] * 0x2545F4914F6CDD1D
        mixed = (mixed ^ (mixed >> 29)) + low[:, 1]
        ordered, first = np.sort(mixed), np.arange(len(self))
        if (shared := ordered[1:][ordered[1:] == ordered[:-1]]).size:
            suspects = np.flatnonzero(np.isin(mixed, shared))
            seen: dict[tuple[int, int], int] = {}
            pairs = zip(suspects.tolist(), self.xy[suspects].tolist(), strict=True)
            first[suspects] = [seen.setdefault((x, y), i) for i, (x, y) in pairs]
        return first


def from_array(array: Array) -> Lattice:
    """The exact values of an n × 2 array of integers or floats."""
    if array.dtype.kind in "iu":
        return Lattice(narrowest(np.array(array)))
    finite = np.isfinite(array)
    if not finite.all():
        row = int(np.argmin(finite.all(axis=1)))
        raise InputError(f"point {row}: {array[row].tolist()} is not finite")
    fraction, power = np.frexp(array.astype(float, copy=False))
    digits = np.ldexp(fraction, 53).astype(np.int64)
    zeros = np.frexp((digits & -digits).astype(float))[1] - 1
    zero = digits == 0
    zeros[zero] = 0
    lowest = power - 53 + zeros  # the place of the last set bit
    lowest[zero] = 0
    shift = -min(0, int(lowest.min()))
    if int(power.max()) + shift <= 60:
        return Lattice(np.ldexp(fraction, power + shift).astype(np.int64), 1 << shift)
    return Lattice((digits >> zeros).astype(object) << (lowest + shift).astype(object), 1 << shift)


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
    if isinstance(points, np.ndarray) and is_plain_array(points):
        lattice = from_array(points)
        first = lattice.first_occurrences()
        if (repeats := np.flatnonzero(first != np.arange(len(first)))).size:
            raise InputError(f"point {repeats[0]} repeats point {first[repeats[0]]}")
        return lattice
    given = as_points(points)
    scale = math.lcm(*{c.denominator for point in given for c in point})
    rows = [[c.numerator * (scale // c.denominator) for c in point] for point in given]
    return Lattice(narrowest(np.array(rows, dtype=object)), scale)


def from_decimals(digits: Array, powers: Array, negative: Array | bool = False) -> Lattice:
    """The points ±digits · 10**powers, from n × 2 arrays."""
    places = -min(0, int(powers.min()))
    raised = powers + places
    top = int(raised.max())
    tens = np.array([sign * 10**i for i in range(top + 1) for sign in (1, -1)], dtype=object)
    factors = 2 * raised + negative  # positions in `tens`
    if digits.dtype != object and top <= 18:
        small = tens.astype(np.int64)[factors]
        if np.abs(digits * small.astype(float)).max() < NARROW * 0.99:
            return Lattice(digits.astype(np.int64) * small, 10**places)
    return Lattice(narrowest(digits.astype(object) * tens[factors]), 10**places)
