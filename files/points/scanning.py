"""Long, plain tables, read by a compiled scanner. Anything unusual goes to the full reader."""

import numpy as np

from ...arrays.lattice import from_decimals
from .rows import Rows
from .table import Layout, ends_with_total

SCAN_ABOVE = 20_000  # lines


def scan_table(text: str, layout: Layout, decimal: str | None) -> Rows | None:
    lines = text.count("\n") + 1
    if lines <= SCAN_ABOVE or layout.count or not layout.delimiter.isascii():
        return None
    if ends_with_total(text, layout):
        return None
    from ...fast.text import scan

    data = np.frombuffer(text.encode(errors="replace") + b"\n", np.uint8)
    for mark in decimal or (".," if layout.delimiter == ";" else "."):
        marks = ord(layout.delimiter), ord(mark)
        digits, powers, negative, places = scan(
            data, layout.first_line, *marks, *layout.columns, layout.width, lines
        )
        if len(places) and mark != layout.delimiter:
            return Rows(from_decimals(digits, powers, negative), places, notes=list(layout.notes))
    return None
