"""CSV, TSV and aligned tables: the full reader, which takes any row or says what is wrong."""

import re

import numpy as np

from ...core.errors import InputError
from ..numerals import clip, read_cells
from .columns import column_label
from .doubts import settle
from .layout import Layout, find_layout
from .records import Record, point_in, records
from .rows import Rows, Source

__all__ = ["find_layout", "read_table"]

_TOTAL = re.compile(r'\s*"?(?:(?:grand )?totals?|sum|mean|average):?"?\s*', re.I)
_FORMATS = {",": "CSV", ";": "CSV", "\t": "TSV"}
_LONGEST_TOTAL_ROW = 10_000
_END_MARK = "999"  # closes the list of customers in some copies of Solomon's instances


def read_table(text: str, name: str, layout: Layout, decimal: str | None) -> Rows:
    """The points of a table, one to a row."""
    cells: list[str] = []
    lines: list[int] = []
    notes = list(layout.notes)
    first_short_line = None
    last_two: list[Record] = []
    for record in records(text, layout.delimiter, name):
        if record.line < layout.first_line:
            continue
        cells += _coordinates(record, name, layout)
        lines.append(record.line)
        last_two = [*last_two[-1:], record]
        if first_short_line is None and len(record.cells) < layout.width:
            first_short_line = record.line
    if not lines:
        raise InputError(f"{name}: there are no points in it")
    if len(lines) > 1 and ends_with_total(text, layout):
        notes.append(total_note(lines.pop()))
        del cells[-2:]
    elif len(lines) > 1 and _is_end_mark(last_two[0], last_two[1], layout):
        notes.append(f"line {lines.pop()} is {_END_MARK} and zeros, so it is taken for an end mark")
        del cells[-2:]
    if first_short_line is not None:
        notes.append(
            f"line {first_short_line} has its coordinates, but fewer than {layout.width} fields"
        )
    semicolons = layout.delimiter == ";"
    points = read_cells(cells, lines, f"{name}, line", decimal=decimal, semicolons=semicolons)
    return finish(Rows(points, np.array(lines), notes=notes), text, layout, decimal)


def finish(rows: Rows, text: str, layout: Layout, decimal: str | None) -> Rows:
    """What both the full reader and the scanner do with the rows that they found."""
    labels = [column_label(layout.names, column) for column in dict.fromkeys(layout.columns)]
    if len(labels) == 1:
        coordinates = f"column {labels[0]}"
    else:
        coordinates = f"columns {labels[0]} and {labels[1]}"
    rows.source = Source(_FORMATS.get(layout.delimiter, "table"), coordinates)
    return settle(rows, text, layout, decimal)


def _coordinates(record: Record, name: str, layout: Layout) -> tuple[str, str]:
    x, y = layout.columns
    row = record.cells
    if len(row) <= max(x, y) or "".join(row[layout.width :]).strip():
        fields = "1 field" if len(row) == 1 else f"{len(row)} fields"
        raise InputError(
            f"{name}, line {record.line}: {fields} where {layout.width} are expected: "
            f"{clip(layout.delimiter.join(row))}"
        )
    if x != y:
        return row[x], row[y]
    point = point_in(row[x])
    if point is None:
        cause = f"{clip(row[x])} is not a WKT point or a pair in brackets"
        raise InputError(f"{name}, line {record.line}: {cause}")
    return point


def ends_with_total(text: str, layout: Layout) -> bool:
    """A spreadsheet's last row may sum the columns, and is then no point."""
    tail = text[-_LONGEST_TOTAL_ROW:].rstrip(f" \n{layout.delimiter}")
    last_row = tail.rpartition("\n")[2]
    return _TOTAL.fullmatch(last_row.split(layout.delimiter)[0]) is not None


def total_note(line: int) -> str:
    return f"line {line} is labelled as a total, so it is skipped"


def _is_end_mark(before: Record, last: Record, layout: Layout) -> bool:
    number, *rest = last.cells
    if min(layout.columns) == 0 or len(rest) < 6 or number != _END_MARK or before.cells[0] == "998":
        return False
    return all(re.fullmatch(r"0(?:\.0*)?", cell) for cell in rest)
