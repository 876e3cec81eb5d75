"""Long, plain tables, read by a compiled scanner. Anything unusual goes to the full reader."""

import numpy as np

from ...arrays.lattice import from_decimals
from ..numerals import proves_decimal_comma
from .layout import Layout
from .rows import Rows
from .table import ends_with_total, finish, total_note

SCAN_ABOVE = 20_000  # lines


def scan_table(text: str, layout: Layout, decimal: str | None) -> Rows | None:
    """The rows that the full reader would give, or None if it is needed."""
    line_count = text.count("\n") + 1
    if line_count <= SCAN_ABOVE or not layout.delimiter.isascii():
        return None
    from ...fast.text import scan

    body = text
    notes = list(layout.notes)
    if ends_with_total(text, layout):
        body = text.rstrip(f" \n{layout.delimiter}").rpartition("\n")[0]
        notes.append(total_note(body.count("\n") + 2))
    data = np.frombuffer(body.encode(errors="replace") + b"\n", np.uint8)
    delimiter = ord(layout.delimiter)
    x, y = layout.columns
    for mark in _decimal_marks(layout, decimal):
        found = scan(data, layout.first_line, delimiter, ord(mark), x, y, layout.width, line_count)
        if len(found.lines):
            points = from_decimals(found.digits, found.powers, found.negative)
            return finish(Rows(points, found.lines, notes=notes), text, layout, decimal)
    return None


def _decimal_marks(layout: Layout, decimal: str | None) -> list[str]:
    """The marks that leave no doubt, if every coordinate reads under one of them."""
    if decimal is not None:
        marks = [decimal]
    elif layout.delimiter == ";" or _shows_decimal_comma(layout):
        marks = [".", ","]
    else:
        marks = ["."]
    return [mark for mark in marks if mark != layout.delimiter]


def _shows_decimal_comma(layout: Layout) -> bool:
    rows = [row.cells for row in layout.sample if len(row.cells) > max(layout.columns)]
    return any(proves_decimal_comma(row[column]) for row in rows for column in layout.columns)
