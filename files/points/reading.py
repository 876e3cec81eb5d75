"""Point files of every kind, with repeated points merged."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays.lattice import Array, Lattice, from_array, is_plain_array
from ...core.errors import InputError
from ..disk import PathLike, decode, display_name, read_bytes
from ..limits import MAX_POINTS, MAX_WHOLE_DIGITS
from .columns import numbered_columns
from .json_points import is_json, read_json
from .rows import Rows, Source
from .scanning import scan_table
from .table import find_layout, read_table
from .tsplib import is_tsplib, read_tsplib

_WARNINGS_SHOWN = 10


@dataclass(frozen=True, eq=False)
class PointFile:
    """The distinct points of a file. A point's *number* is its 0-based position in the file."""

    name: str
    points: Lattice
    numbers: Array  # the number of each of `points`
    notes: tuple[str, ...]  # warnings for the user
    _index: Array  # for each number, aliases included, its index in `points`
    _places: Array
    _unit: str
    source: Source | None = None  # the format, and the columns or keys that were read

    def index(self, number: int) -> int:
        """Where the point with this number stands in `points`."""
        if not 0 <= number < len(self._index):
            raise InputError(
                f"{self.name}: there is no vertex {number}. They are 0 to {len(self._index) - 1}, "
                f"the last on {self._unit} {self._places[-1]}."
            )
        return int(self._index[number])

    def place(self, index: int) -> str:
        """Where points[index] stands in the file, such as `line 7`."""
        return f"{self._unit} {self._places[self.numbers[index]]}"


def read_points(
    path: PathLike,
    *,
    columns: Sequence[str] | None = None,
    decimal: str | None = None,
    strict: bool = False,
    data: bytes | None = None,
) -> PointFile:
    """Read a point file exactly; `-` is standard input. Raises InputError, naming the line.

    `columns` are two names, or two numbers from 1. `decimal` is "." or ",". With `strict`, a
    repeated point is an error and not a warning. `data` is the content, if it was read already.
    """
    name = display_name(path)
    if columns is not None:
        columns = [str(column).strip() for column in columns]
        if len(columns) != 2 or columns[0] == columns[1] or not all(columns):
            raise InputError(f"--columns takes two different columns, not {','.join(columns)!r}")
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal takes . or , and not {decimal!r}")
    rows = _rows(read_bytes(path) if data is None else data, name, columns, decimal)
    first = rows.points.first_occurrences()
    kept = first == np.arange(len(first))
    repeats = np.flatnonzero(~kept)
    notes = [f"{name}: {note}" for note in rows.notes]
    for i in repeats[:_WARNINGS_SHOWN]:
        told = f"{name}, {rows.unit} {rows.places[i]}: the point repeats "
        told += f"{rows.unit} {rows.places[first[i]]}"
        if strict:
            raise InputError(f"{told}, which --strict refuses")
        notes.append(f"{told}, so vertex {i} is merged into vertex {first[i]}")
    if len(repeats) > _WARNINGS_SHOWN:
        notes.append(f"{name}: {len(repeats) - _WARNINGS_SHOWN:,} more repeated points are merged")
    points = rows.points[kept] if len(repeats) else rows.points
    index = (np.cumsum(kept) - 1)[first]
    return PointFile(
        name, points, np.flatnonzero(kept), tuple(notes), index, rows.places, rows.unit, rows.source
    )


def _rows(data: bytes, name: str, columns: Sequence[str] | None, decimal: str | None) -> Rows:
    if data.startswith(b"\x93NUMPY") or name.lower().endswith(".npy"):
        return _read_npy(data, name, columns)
    text = decode(data, name)
    if is_json(text) or name.lower().endswith((".json", ".geojson")):
        return read_json(text, name, columns, decimal)
    if text.count("\n") > 2 * MAX_POINTS:
        raise InputError(f"{name}: past the limit of {MAX_POINTS:,} points")
    if is_tsplib(text):
        if columns:
            raise InputError(f"{name}: --columns does not apply to a TSPLIB file")
        return read_tsplib(text, name, decimal)
    if text.lstrip().startswith("("):  # a pair in brackets on each line
        text = re.sub(r"(?m)^[ \t]*\(([^()\n,]+,[^()\n,]+)\),?[ \t]*$", r"\1", text)
    layout = find_layout(text, name, columns)
    return scan_table(text, layout, decimal) or read_table(text, name, layout, decimal)


def _read_npy(data: bytes, name: str, columns: Sequence[str] | None) -> Rows:
    try:
        array = np.lib.format.read_array(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # NumPy raises a dozen kinds on a damaged header
        raise InputError(f"{name}: not a readable .npy array of numbers: {error}") from None
    try:
        if columns and array.ndim == 2:
            if not (picked := numbered_columns(columns, array.shape[1])):
                raise ValueError("an array has no column names; give --columns two numbers")
            array = array[:, picked]
        if not is_plain_array(array):
            raise ValueError(
                f"expected n × 2 integers or floats, not shape {array.shape} of {array.dtype}"
                + ". Pass --columns 1,2." * (array.ndim == 2 and array.shape[1] > 2)
            )
        if len(array) > MAX_POINTS:
            raise ValueError(f"{len(array):,} points are past the limit of {MAX_POINTS:,}")
        points = from_array(array)
        if array.dtype == float and (huge := np.abs(array) >= 10.0**MAX_WHOLE_DIGITS).any():
            row = huge.any(axis=1).argmax()
            raise ValueError(f"point {row}: past the limit of {MAX_WHOLE_DIGITS} digits")
    except ValueError as error:
        raise InputError(f"{name}: {error}") from None
    return Rows(points, np.arange(len(array)), "row")
