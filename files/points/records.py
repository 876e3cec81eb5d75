"""From the text of a table to its rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...core.errors import InputError
from ..numerals import looks_numeric
from .brackets import HIDDEN_DELIMITER, hide_delimiters

COMMENT_MARKS = ("#", "%", "//")
SAMPLE_ROWS = 200  # the layout is worked out from this many
WKT_POINT = re.compile(
    r"(?:SRID=[0-9]{1,9};)?\bPOINT ?(?:ZM?|M)? ?"
    r"\( *([^\s(),;]+) +([^\s(),;]+)(?: +[^\s(),;]+){0,2} *\)",
    re.I,
)

_PAIR = re.compile(r"[\w.]*[(\[{] *([-+.0-9eE/]+)(?: *[,;] *| +)([-+.0-9eE/]+) *[)\]}]")
_DELIMITERS = "\t;|, "  # a space stands for any run of white space
_UNMISTAKABLE = "\t;|"  # these are never part of a number or of ordinary words
_MARKDOWN_FENCE = re.compile(r"```+ ?[A-Za-z]*\s*")
_MOST_COLUMNS = 20_000
_LONGEST_SAMPLED_LINE = 10_000
_UNQUOTED_WKT_POINT = re.compile(rf"(?<!\S){WKT_POINT.pattern}(?!\S)", re.I)


class Record(NamedTuple):
    """A row that is neither blank nor a comment."""

    line: int
    cells: list[str]
    text: str  # of its first line


def lines_of(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(COMMENT_MARKS)


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of a line, with no regard for quotes."""
    if delimiter == " ":
        line = " ".join(line.split())
    return _restored(hide_delimiters(line, delimiter).split(delimiter), delimiter)


def _restored(cells: list[str], delimiter: str) -> list[str]:
    return [cell.replace(HIDDEN_DELIMITER, delimiter) for cell in cells]


def count_numbers(cells: Sequence[str]) -> int:
    return sum(map(looks_numeric, cells))


def is_wkt_point(cell: str) -> bool:
    return WKT_POINT.fullmatch(cell.strip()) is not None


def point_in(cell: str) -> tuple[str, str] | None:
    """Both coordinates, from WKT or from a pair in brackets."""
    point = WKT_POINT.fullmatch(cell.strip()) or _PAIR.fullmatch(cell.strip())
    return None if point is None else (point[1], point[2])


def holds_point(record: Record) -> bool:
    """Whether the row has the makings of a point, in whichever columns."""
    cells = record.cells
    if count_numbers(cells) >= 2 or any(map(is_wkt_point, cells)):
        return True
    others = [cell for cell in cells if cell.strip() and not point_in(cell)]
    return any(map(point_in, cells)) and (bool(others) or '"' in record.text)


def usual_width(rows: Sequence[Record]) -> int:
    """The commonest number of cells. A tie goes to the later rows, since preambles come first."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def records(text: str, delimiter: str, name: str) -> Iterator[Record]:
    """The rows of a table. Raises InputError on a quote that is never closed."""
    pending: list[tuple[int, str]] = []  # the lines of one row; a quoted cell may span several

    def wanted_lines() -> Iterator[str]:
        for number, line in enumerate(lines_of(text), 1):
            if pending or not (is_comment(line) or _MARKDOWN_FENCE.fullmatch(line)):
                pending.append((number, line))
                spaced = _single_spaced(line) if delimiter == " " else line
                # A later line of a row starts inside quotes, where brackets mean nothing.
                yield hide_delimiters(spaced, delimiter) if len(pending) == 1 else spaced

    try:
        for cells in csv.reader(wanted_lines(), delimiter=delimiter, skipinitialspace=True):
            if len(cells) > _MOST_COLUMNS:
                raise csv.Error(
                    f"{len(cells):,} fields are past the limit of {_MOST_COLUMNS:,} columns. "
                    "Write one point on each line."
                )
            if len(pending) > 1 and _swallows_rows(cells, delimiter):
                raise csv.Error("a quote opens here and is not closed on its line")
            number, line = pending[0]
            pending.clear()
            content = "".join(cells)
            if HIDDEN_DELIMITER in content:
                cells = _restored(cells, delimiter)
            if content.strip():
                cells[-1] = _without_comment(cells[-1])
                yield Record(number, cells, line)
    except csv.Error as error:
        raise InputError(f"{name}, line {pending[0][0]}: {error}") from None


def _single_spaced(line: str) -> str:
    line = " ".join(re.split(r"\s#|\s//", line)[0].split())
    if "(" in line:
        return _UNQUOTED_WKT_POINT.sub(r'"\g<0>"', line)
    return line


def _without_comment(last_cell: str) -> str:
    if "#" not in last_cell:
        return last_cell
    before = re.split(r"\s#", last_cell)[0]
    return before if looks_numeric(before) else last_cell


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    inner_lines = (line for cell in cells for line in cell.split("\n")[1:])
    return any(count_numbers(line.split(delimiter)) >= 2 for line in inner_lines)


class _Fit(NamedTuple):
    rows: int  # that a delimiter splits into two numbers or more
    clarity: float  # the share of numbers among their cells


def find_delimiter(text: str) -> str:
    """The delimiter under which the top of the file reads best as numbers."""
    declared = re.match(r'"?sep=([^\n"])"?\n', text, re.I)
    if declared:
        return declared[1]
    lines = (line for line in lines_of(text) if line.strip() and not is_comment(line))
    sample = [
        line[:_LONGEST_SAMPLED_LINE].split(" #")[0].replace('"', "")
        for line in islice(lines, SAMPLE_ROWS)
    ]
    outside_wkt = WKT_POINT.sub("", "".join(sample))
    present = [mark for mark in _DELIMITERS if mark in outside_wkt or mark == " "]
    fits = {delimiter: _fit(sample, delimiter) for delimiter in present}
    most_rows = max(fit.rows for fit in fits.values())
    if most_rows == 0:
        return present[0]
    # A title or a bad row may split better under the wrong delimiter, so a near miss counts.
    contenders = [delimiter for delimiter in present if 2 * fits[delimiter].rows >= most_rows]
    return max(contenders, key=lambda delimiter: fits[delimiter].clarity)


def _fit(sample: list[str], delimiter: str) -> _Fit:
    rows = numbers = cells = 0
    for line in sample:
        row = split_line(WKT_POINT.sub(f"0{delimiter}0", line), delimiter)
        numbers_in_row = count_numbers(row)
        if numbers_in_row >= 2:
            rows += 1
            numbers += numbers_in_row
            cells += sum(1 for cell in row if cell.strip())
    if delimiter in _UNMISTAKABLE:
        return _Fit(rows, 2)
    return _Fit(rows, numbers / max(1, cells))
