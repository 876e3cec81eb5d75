"""Point files of every kind, with repeated points merged."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays.lattice import Array, Lattice
from ...core.errors import InputError
from ..accounting import refuse_elision
from ..disk import PathLike, decode, display_name, read_bytes
from ..limits import MAX_POINTS
from .formats import read_by_signature
from .npy import is_npy, read_npy
from .ply import is_binary_ply, read_binary_ply
from .printed_points import is_in_brackets, is_no_table, printed_list, read_printed
from .rows import Request, Rows, Source
from .scanning import scan_table
from .table import find_layout, read_table

_WARNINGS_SHOWN = 10
_OFFERED_COLUMNS = re.compile(r"--columns ([\w.]+),([\w.]+?)(?=\.?$|[ ,])")
_ADVICE = re.compile(r"\. (?:Pass|If|Give) .*")


@dataclass(frozen=True, eq=False)
class PointFile:
    """The distinct points of a file. A point's *number* is its 0-based position in the file.

    >>> read_points("examples/points.csv").place(0)
    'line 3'
    """

    name: str
    points: Lattice
    numbers: Array  # the number of each of `points`
    notes: tuple[str, ...]  # warnings for the user
    _index: Array  # for each number, aliases included, its index in `points`
    _places: Array
    _unit: str
    source: Source | None = None  # the format, and the columns or keys that were read
    _names: Sequence[str] | None = None  # for each number, if the file names its nodes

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

    `columns` are two names or two numbers from 1, or else one whose cells are whole points.
    `decimal` is "." or ",". With `strict`, a repeated point is an error and not a warning. `data`
    is the content, if it was read already.

    >>> len(read_points("examples/points.csv").points)
    16
    """
    name = display_name(path)
    if columns is not None:
        columns = [str(column).strip() for column in columns]
        if len(columns) not in (1, 2) or len(set(columns)) < len(columns) or not all(columns):
            raise _bad_columns(columns)
    if decimal not in (None, ".", ","):
        raise InputError(f"--decimal takes . or , and not {decimal!r}")
    rows = _rows(read_bytes(path) if data is None else data, name, columns, decimal)
    return _merge_repeats(rows, name, strict=strict)


def _bad_columns(columns: Sequence[str]) -> InputError:
    return InputError(
        "--columns takes two different columns, or one of a table that holds pairs, "
        f"not {','.join(columns)!r}"
    )


def _merge_repeats(rows: Rows, name: str, *, strict: bool) -> PointFile:
    first = rows.points.first_occurrences()
    kept = first == np.arange(len(first))
    repeats = np.flatnonzero(~kept)
    notes = [f"{name}: {note}" for note in rows.notes]
    for number in repeats[:_WARNINGS_SHOWN]:
        place = f"{rows.unit} {rows.places[number]}"
        first_place = f"{rows.unit} {rows.places[first[number]]}"
        message = f"{name}, {place}: the point repeats {first_place}"
        if strict:
            raise InputError(f"{message}, which --strict refuses")
        notes.append(f"{message}, so vertex {number} is merged into vertex {first[number]}")
    if len(repeats) > _WARNINGS_SHOWN:
        notes.append(f"{name}: {len(repeats) - _WARNINGS_SHOWN:,} more repeated points are merged")
    points = rows.points[kept] if len(repeats) else rows.points
    index = (np.cumsum(kept) - 1)[first]
    return PointFile(
        name,
        points,
        np.flatnonzero(kept),
        tuple(notes),
        index,
        rows.places,
        rows.unit,
        rows.source,
        rows.names,
    )


def _rows(data: bytes, name: str, columns: Sequence[str] | None, decimal: str | None) -> Rows:
    request = Request(name, columns, decimal)
    if columns is not None and len(columns) == 1:
        return _rows_of_one_column(decode(data, name), request, columns[0])
    if is_binary_ply(data):
        return read_binary_ply(data, request)
    if is_npy(data, request):
        return read_npy(data, request)
    if data.startswith(b"%PDF-"):
        raise InputError(
            f"{name}: this file is a PDF. If Ipe made it, convert it with "
            "`ipetoipe -xml drawing.pdf drawing.ipe`."
        )
    text = decode(data, name)
    del data  # a large file should not be held twice
    try:
        return _text_rows(text, request)
    except InputError as error:
        refuse_elision(text, name)
        raise _with_true_advice(error, text, request) from None


def _with_true_advice(error: InputError, text: str, request: Request) -> InputError:
    """The error, without its offer of --columns if the file does not read with those either."""
    offers = [] if request.columns else _OFFERED_COLUMNS.findall(str(error))
    failures = []
    for columns in offers:
        try:
            _text_rows(text, replace(request, columns=columns))
        except InputError as failure:
            failures.append(str(failure).removeprefix(request.name).lstrip(",: "))
        else:
            return error
    if not failures:
        return error
    cause = _ADVICE.sub("", str(error))
    x, y = offers[0]
    return InputError(f"{cause}. Columns {x} and {y} cannot be read either: {failures[0]}")


def _text_rows(text: str, request: Request) -> Rows:
    rows = read_by_signature(text, request)
    if rows is not None:
        return rows
    if text.count("\n") > 2 * MAX_POINTS:
        raise InputError(f"{request.name}: past the limit of {MAX_POINTS:,} points")
    found = printed_list(text, request)
    if found is not None and is_no_table(found):
        return read_printed(found, text, request)
    try:
        return _table_rows(text, request)
    except InputError as error:
        if found is None or not is_in_brackets(found) or "--columns" in str(error):
            raise
    return read_printed(found, text, request)


def _table_rows(text: str, request: Request) -> Rows:
    name, decimal = request.name, request.decimal
    layout = find_layout(text, name, request.columns)
    return scan_table(text, layout, decimal) or read_table(text, name, layout, decimal)


def _rows_of_one_column(text: str, request: Request, column: str) -> Rows:
    try:
        return _table_rows(text, replace(request, columns=[column, column]))
    except InputError as error:
        raise InputError(f"{_bad_columns([column])}: {error}") from None
