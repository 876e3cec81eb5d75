"""Gathering coordinates as they are written, and making them exact a batch at a time."""

import math
from array import array
from collections.abc import Sequence

import numpy as np

from ...arrays.lattice import NARROW, Array, Lattice, from_decimals, magnitude, narrowest
from ...core.errors import InputError
from .. import limits
from ..numerals import read_cells
from .rows import Request, Rows, Source

BATCH = 20_000  # points; a shorter file does not pay for loading the compiled scanner
_MAX_SCALE = 10 ** (limits.MAX_WHOLE_DIGITS + limits.MAX_DECIMALS)


def check_count(count: int, where: str) -> None:
    """Raise InputError if so many points are too many."""
    if count > limits.MAX_POINTS:
        raise InputError(f"{where}: past the limit of {limits.MAX_POINTS:,} points")


class Collector:
    """The points of one file. Only the latest batch is kept as text."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._cells: list[str] = []
        self._lines = array("i")
        self._batches: list[Lattice] = []

    def __len__(self) -> int:
        return len(self._lines)

    def add(self, x: str, y: str, line: int) -> None:
        self._cells += x, y
        self._lines.append(line)
        if len(self._cells) == 2 * BATCH:
            self._convert()

    def rows(self, source: Source, notes: Sequence[str] = ()) -> Rows:
        """All the points. They are placed by line, unless some share one."""
        if not self._lines:
            raise InputError(f"{self._request.name}: there are no points in it")
        if self._cells:
            self._convert()
        points = _joined(self._batches, self._request.name)
        lines = np.array(self._lines)
        if (np.diff(lines) > 0).all():
            return Rows(points, lines, "line", list(notes), source)
        return Rows(points, np.arange(len(lines)), "point", list(notes), source)

    def _convert(self) -> None:
        check_count(len(self), self._request.name)
        batch = None
        if len(self) >= BATCH and self._request.decimal != ",":
            batch = _scanned(self._cells)
        self._batches.append(self._read_slowly() if batch is None else batch)
        self._cells = []

    def _read_slowly(self) -> Lattice:
        name, decimal = self._request.name, self._request.decimal
        first = len(self) - len(self._cells) // 2
        lines = self._lines[first:]
        if len(set(lines)) == len(lines):
            return read_cells(self._cells, lines, f"{name}, line", decimal=decimal)
        if lines[0] == lines[-1]:
            name += f", line {lines[0]}"
        return read_cells(self._cells, range(first, len(self)), f"{name}, point", decimal=decimal)


def _scanned(cells: list[str]) -> Lattice | None:
    """The points x₀, y₀, x₁, y₁, …, or None unless every cell is one plain number."""
    from ...fast.text import scan

    count = len(cells) // 2
    table = ("%s|%s\n" * count) % tuple(cells)
    if table.count("\n") != count:
        return None
    data = np.frombuffer(table.encode(errors="replace"), np.uint8)
    scanned = scan(data, 1, ord("|"), ord("."), 0, 1, 2, count + 1)
    if len(scanned.lines) != count:
        return None
    return from_decimals(scanned.digits, scanned.powers, scanned.negative)


def _joined(batches: list[Lattice], name: str) -> Lattice:
    if len(batches) == 1:
        return batches[0]
    scale = math.lcm(*(batch.scale for batch in batches))
    if scale > _MAX_SCALE:
        raise InputError(f"{name}: the fractions' common denominator is too long. Use decimals.")
    parts = [_multiplied(batch.xy, scale // batch.scale) for batch in batches]
    return Lattice(narrowest(np.concatenate(parts)), scale)


def _multiplied(xy: Array, factor: int) -> Array:
    if factor == 1:
        return xy
    if max(1, magnitude(xy)) * factor >= NARROW:
        return xy.astype(object) * factor
    return xy * factor
