"""Tables whose header names the columns that hold vertices. The other columns may hold anything."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from ..accounting import SkippedLines, are_placeholders, has_named_numbers
from ..numerals import clip
from ..printed import HASH
from .answer import Answer, is_vertex_name, vertex_number, whole_numbers
from .lines import NUMBER
from .rows import padded

_LINES_SEARCHED = 20
_CHARACTERS_SEARCHED = 20_000
_DELIMITERS = "\t;,| "
_HAS_NO_DATA = re.compile(rf"""\s*(?:{HASH}.*|```)?|[\s,;|"]*""")
_IS_COMMENT = re.compile(r"\s*(?:#|%|//)")
_LONG = 100_000  # characters; past this, NumPy's reader is tried first

# From the cells of a line to the positions of the wanted columns, if the line is a header.
Chooser = Callable[[list[str]], Sequence[int] | None]


@dataclass(frozen=True)
class _Header:
    line: int
    delimiter: str
    width: int
    columns: Sequence[int]
    is_certain: bool  # its names do more than count the columns


def read_named_columns(text: str, name: str, choose: Chooser) -> Answer | None:
    """The chosen columns, or None if no line near the top is such a header."""
    header = _find_header(text, choose)
    if header is None:
        return None
    *above, _, body = (text if text.endswith("\n") else text + "\n").split("\n", header.line)
    skipped = SkippedLines(name)
    for number, line in enumerate(above, 1):
        if not _HAS_NO_DATA.fullmatch(line) and not _IS_COMMENT.match(line):
            skipped.add(number, line)
    notes = skipped.notes()
    if header.delimiter == " ":
        body = re.sub(r"(?m)^ +| +$", "", body.replace("\t", " "))
    columns = list(header.columns)
    cells = _cells(_first_row(body), header.delimiter)
    lacks_a_name = len(cells) == header.width + 1 and bool(cells[-1].strip())
    if lacks_a_name:
        has_index = _starts_with_an_index(body, header, cells)
        columns = [column + has_index for column in columns]
        unnamed = "the first is taken for an index" if has_index else "the last is ignored"
        notes += (f"its rows have one more column than its header, and {unnamed} (--edge-columns)",)
    table = _read_quickly(body, header.delimiter, columns) if len(body) > _LONG else None
    numbers = (
        _read_rows(body, name, header, columns) if table is None else whole_numbers(table, name)
    )
    if header.is_certain and not lacks_a_name:
        return Answer(numbers, notes)
    return Answer(numbers, notes, rows=lambda: _all_numbers(body, header.delimiter))


def _all_numbers(body: str, delimiter: str) -> Array:
    lines = (line for line in body.split("\n") if not _HAS_NO_DATA.fullmatch(line))
    rows = (_cells(line, delimiter) for line in lines)
    return padded([[float(c) if re.fullmatch(NUMBER, c) else np.nan for c in row] for row in rows])


def _first_row(body: str) -> str:
    return next((line for line in _top_lines(body) if not _HAS_NO_DATA.fullmatch(line)), "")


def _starts_with_an_index(body: str, header: _Header, first_row: list[str]) -> bool:
    """R and pandas leave an index unnamed. No two rows share one."""
    if not all(_is_vertex_cell(first_row[column + 1]) for column in header.columns):
        return False
    if not _is_vertex_cell(first_row[0]):  # a label, such as DIMACS's `e`
        return True
    rows = (line for line in body.split("\n") if not _HAS_NO_DATA.fullmatch(line))
    firsts = [row.partition(header.delimiter)[0] for row in rows]
    return len(set(firsts)) == len(firsts)


def _is_vertex_cell(cell: str) -> bool:
    try:
        _vertex_in_cell(cell, "")
    except InputError:
        return False
    return True


def _top_lines(text: str) -> list[str]:
    return text[:_CHARACTERS_SEARCHED].split("\n")[:_LINES_SEARCHED]


def _find_header(text: str, choose: Chooser) -> _Header | None:
    for number, line in enumerate(_top_lines(text), 1):
        if re.match(r"\s*[0-9]+\b(?![ \t]*[A-Za-z])", line):  # the data have begun
            return None
        if _IS_COMMENT.match(line) or has_named_numbers(line):
            continue
        for delimiter in _DELIMITERS:
            cells = _cells(line.strip(" "), delimiter)
            columns = choose(cells) if len(cells) > 1 else None
            has_numbers = any(cell.strip(":").isdecimal() for cell in cells) and cells[0] != ""
            is_sentence = delimiter == " " and (min(columns or [0]) > 1 or has_numbers)
            if columns is not None and not is_sentence and _has_rows(text, number, delimiter):
                is_certain = len(cells) == len(columns) or not are_placeholders(cells)
                header = _Header(number, delimiter, len(cells), columns, is_certain)
                if _heads_its_rows(text, header, cells):
                    return header
    return None


def _heads_its_rows(text: str, header: _Header, cells: list[str]) -> bool:
    """Not if it has more words than they have cells, nor as `v1 v2` over rows such as itself."""
    below = _first_row("\n".join(_top_lines(text)[header.line :]))
    if header.delimiter == " " and 0 < len(below.split()) <= max(header.columns):
        return False
    is_over_names = not below or re.match(r"""[\s"']*[vn][0-9]""", below) is not None
    return not (is_over_names and all(is_vertex_name(cells[column]) for column in header.columns))


def _has_rows(text: str, header_line: int, delimiter: str) -> bool:
    """Whether the lines below are cells, and not such as `0 -> 1` under `from -> to`."""
    below = "\n".join(_top_lines(text)[header_line:])
    return delimiter != " " or not re.search(r"[>(\[,;]|[0-9] ?--? ?[0-9]", below)


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _read_quickly(body: str, delimiter: str, columns: list[int]) -> Array | None:
    try:
        return np.loadtxt(
            io.BytesIO(body.encode(errors="replace")),
            delimiter=None if delimiter == " " else delimiter,
            usecols=columns,
            quotechar='"',
            comments=None,
            ndmin=2,
            encoding="utf-8",
        )
    except ValueError:
        return None


def _read_rows(body: str, name: str, header: _Header, columns: list[int]) -> Array:
    reader = csv.reader(io.StringIO(body), delimiter=header.delimiter, skipinitialspace=True)
    numbers = []
    try:
        for cells in reader:
            line = header.delimiter.join(cells)
            if _HAS_NO_DATA.fullmatch(line):
                continue
            place = f"{name}, line {header.line + reader.line_num}"
            if len(cells) <= max(columns):
                raise InputError(f"{place}: {clip(line)} has fewer columns than the header")
            numbers += [_vertex_in_cell(cells[column], place) for column in columns]
    except csv.Error as error:
        raise InputError(f"{name}, line {header.line + reader.line_num}: {error}") from None
    return np.array(numbers, np.int64).reshape(-1, len(columns))


def _vertex_in_cell(cell: str, place: str) -> int:
    """A spreadsheet may write 7 as '7, 7,00 or 7.0E+00."""
    cell = re.sub(r",0{1,2}$", "", cell.strip().lstrip("'+"))
    if re.fullmatch(r"[0-9.]+[eE][-+]?[0-9]+", cell) and cell.count(".") < 2 and cell[0] != ".":
        return vertex_number(float(cell), place)
    return vertex_number(cell, place)
