"""CSV, TSV and whitespace-separated tables."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from ...core.errors import InputError
from ..numerals import LON_LAT_NOTE, clip, looks_numeric, read_cells
from .columns import is_geographic, named_columns, numbered_columns
from .rows import Rows

_COMMENT = ("#", "%", "//")
_SAMPLE = 200
Record = tuple[int, list[str]]


@dataclass
class Layout:
    delimiter: str  # " " is any run of white space
    columns: tuple[int, int]
    width: int
    first_line: int
    notes: list[str] = field(default_factory=list)
    count: Record | None = None  # a leading line that holds one number


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))


def _records(text: str, delimiter: str, name: str) -> Iterator[Record]:
    """The rows that are neither blank nor comments, with their line numbers."""
    start: list[int] = []  # the lines of the record being read; a quoted cell may span several

    def wanted() -> Iterator[str]:
        for number, line in enumerate(_lines(text), 1):
            if start or not line.lstrip().startswith(_COMMENT):
                start.append(number)
                if delimiter == " ":
                    line = " ".join(re.split(r"\s#|\s//", line)[0].split())
                yield line

    try:
        for cells in csv.reader(wanted(), delimiter=delimiter, skipinitialspace=True):
            if len(start) > 1 and _swallows_rows(cells, delimiter):
                raise csv.Error("a quote opens here and is not closed on its line")
            number = start[0]
            start.clear()
            if "".join(cells).strip():
                last = re.split(r"\s#", cells[-1])[0]
                yield number, [*cells[:-1], last if looks_numeric(last) else cells[-1]]
    except csv.Error as error:
        raise InputError(f"{name}, line {start[0]}: {error}") from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    inner = (line for cell in cells for line in cell.split("\n")[1:])
    return any(_numbers(line.split(delimiter)) >= 2 for line in inner)


def _numbers(cells: Sequence[str]) -> int:
    return sum(map(looks_numeric, cells))


def _delimiter(text: str) -> str:
    if declared := re.match(r'"?sep=([^\n"])"?\n', text, re.I):
        return declared[1]
    lines = (line for line in _lines(text) if line.strip() and not line.startswith(_COMMENT))
    sample = [line[:10_000].split(" #")[0].replace('"', "") for line in islice(lines, _SAMPLE)]

    def score(delimiter: str) -> tuple[int, float]:
        rows = [line.split(None if delimiter == " " else delimiter) for line in sample]
        rows = [[cell for cell in row if cell.strip()] for row in rows if _numbers(row) >= 2]
        if delimiter in "\t;|":  # these are never part of a number or of ordinary words
            return len(rows), 2
        return len(rows), sum(map(_numbers, rows)) / max(1, sum(map(len, rows)))

    scores = {delimiter: score(delimiter) for delimiter in "\t;|, "}
    most = max(rows for rows, _ in scores.values())
    if most == 0:
        return next((d for d in "\t;|," if any(d in line for line in sample)), " ")
    # A title or a bad row may split better under the wrong delimiter, so a near miss counts.
    return max((d for d in scores if 2 * scores[d][0] >= most), key=lambda d: scores[d][1])


def _commented_header(text: str, delimiter: str, first: Record) -> list[Record]:
    """numpy.savetxt writes its header as a comment."""
    for number, line in reversed(list(enumerate(islice(_lines(text), first[0] - 1), 1))):
        if line.startswith(_COMMENT):
            cells = line.lstrip("#%/ ").rstrip().split(None if delimiter == " " else delimiter)
            return [(number, cells)] if len(cells) == len(first[1]) else []
    return []


def find_layout(text: str, name: str, wanted: Sequence[str] | None) -> Layout:
    """Work out the delimiter, the header and the columns from the top of the file."""
    delimiter = _delimiter(text)
    top = list(islice(_records(text, delimiter, name), _SAMPLE))
    if not top:
        raise InputError(f"{name}: there are no points in it")
    line = top[0][0]
    try:
        for line, cells in [*top, *_commented_header(text, delimiter, top[0])]:
            columns = named_columns(cells, wanted)
            below = next((row for number, row in top if number > line), None)
            # A title such as "x and y of the towns" has words, not numbers, under it.
            if columns and not (delimiter == " " and below and not _numbers(below)):
                if any(_is_data(row, columns) for number, row in top if number < line):
                    break
                notes = [LON_LAT_NOTE] if is_geographic(cells[columns[0]]) else []
                return Layout(delimiter, columns, len(cells), line + 1, notes)
    except ValueError as error:
        raise InputError(f"{name}, line {line}: {error}") from None
    return _unnamed_layout(top, delimiter, name, wanted)


def _is_data(cells: list[str], columns: tuple[int, int]) -> bool:
    return max(columns) < len(cells) and all(looks_numeric(cells[c]) for c in columns)


def _unnamed_layout(
    top: list[Record], delimiter: str, name: str, wanted: Sequence[str] | None
) -> Layout:
    data = [(line, cells) for line, cells in top if _numbers(cells) >= 2]
    if not data:
        line, cells = next((r for r in top if _numbers(r[1])), top[0])
        raise InputError(
            f"{name}, line {line}: expected two numbers, not {clip(delimiter.join(cells))}"
        )
    width = Counter(len(cells) for _, cells in data).most_common(1)[0][0]
    above = [record for record in top if record[0] < data[0][0]]
    header = above[-1] if above and len(above[-1][1]) == width else None
    names = [cell.strip() for cell in header[1]] if header else []
    names = [names[i] if names and names[i] else str(i + 1) for i in range(width)]
    here = f"{name}, line {(header or data[0])[0]}"
    rows = [cells for _, cells in data if len(cells) == width]
    numeric = [i for i in range(width) if 2 * _numbers([row[i] for row in rows]) > len(rows)]
    try:
        columns = numbered_columns(wanted, width)
    except ValueError as error:
        raise InputError(f"{here}: {error}") from None
    notes: list[str] = []
    if not columns and wanted:
        raise InputError(f"{here}: no columns {','.join(wanted)} among {', '.join(names[:20])}")
    if not columns and len(numeric) == 3 and _counts_up([row[numeric[0]] for row in rows]):
        notes.append(f"column {names[numeric.pop(0)]} counts the rows, so it is no coordinate")
    if not columns and len(numeric) != 2:
        listed = [names[i] for i in numeric[:20]]
        raise InputError(
            f"{here}: cannot tell which columns are coordinates (numeric: {', '.join(listed)}). "
            f"Pass --columns {','.join(listed[-2:])}."
        )
    layout = Layout(delimiter, columns or (numeric[0], numeric[1]), width, data[0][0], notes)
    if rows[0] == ["0", "1"] and len(rows) > 1 and all("." in row[0] for row in rows[1:]):
        notes.append(f"line {data[0][0]} is read as the point (0, 1); delete it if it is a header")
    for line, cells in above:  # a damaged first row must not pass for a title
        if len(cells) == 1 and cells[0].strip().isdecimal() and layout.count is None:
            layout.count = line, cells
        elif looks_numeric(cells[0]) or (len(cells) == width and any(map(_is_figures, cells))):
            layout.first_line = min(layout.first_line, line)
    return layout


def _is_figures(cell: str) -> bool:
    """A number, or something like 1/2 that is no name either."""
    return looks_numeric(cell) or (any(map(str.isdigit, cell)) and not any(map(str.isalpha, cell)))


def _counts_up(cells: list[str]) -> bool:
    cells = [cell.strip() for cell in cells]
    return len(cells) > 1 and any(cells == [str(i + s) for i in range(len(cells))] for s in (0, 1))


def ends_with_total(text: str, layout: Layout) -> bool:
    """A spreadsheet's last row may sum the columns, and is then no point."""
    label = (
        text[-10_000:]
        .rstrip(f" \n{layout.delimiter}")
        .rpartition("\n")[2]
        .split(layout.delimiter)[0]
    )
    return bool(re.fullmatch(r'\s*"?(?:(?:grand )?totals?|sum|mean|average):?"?\s*', label, re.I))


def read_table(text: str, name: str, layout: Layout, decimal: str | None) -> Rows:
    """The points of a table, one to a row."""
    (x, y), cells, lines, short = layout.columns, list[str](), list[int](), list[int]()
    for line, row in _records(text, layout.delimiter, name):
        if line < layout.first_line:
            continue
        if len(row) <= max(x, y) or "".join(row[layout.width :]).strip():
            raise InputError(
                f"{name}, line {line}: {len(row)} field{'s' * (len(row) > 1)} where "
                f"{layout.width} are expected: {clip(layout.delimiter.join(row))}"
            )
        if len(row) < layout.width:
            short.append(line)
        cells += row[x], row[y]
        lines.append(line)
    notes = list(layout.notes)
    if len(lines) > 1 and ends_with_total(text, layout):
        notes.append(f"line {lines.pop()} is labelled as a total, so it is skipped")
        del cells[-2:]
    if not lines:
        raise InputError(f"{name}: there are no points in it")
    if layout.count and layout.count[1][0].strip() != str(len(lines)):
        raise InputError(
            f"{name}, line {layout.count[0]}: 1 field where {layout.width} are expected, and it "
            f"is not the number of points ({len(lines)})"
        )
    if short:
        notes.append(f"line {short[0]} has its coordinates, but fewer than {layout.width} fields")
    if min(x, y) > 0:
        notes += _commented_rows(text, layout)
    semicolons = layout.delimiter == ";"
    points = read_cells(cells, lines, f"{name}, line", decimal=decimal, semicolons=semicolons)
    return Rows(points, np.array(lines), notes=notes)


def _commented_rows(text: str, layout: Layout) -> list[str]:
    """A label such as `#7` makes a row look like a comment."""
    for number, line in enumerate(_lines(text), 1):
        if number >= layout.first_line and line.lstrip().startswith(_COMMENT):
            cells = line.split(None if layout.delimiter == " " else layout.delimiter)
            if len(cells) == layout.width and _is_data(cells, layout.columns):
                return [f"line {number} is skipped as a comment; quote its first field to keep it"]
    return []
