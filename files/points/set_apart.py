"""Rows at the ends of a table that may be no points: totals in any language, and a header."""

import re

import numpy as np

from ...arrays.lattice import Lattice
from ..numerals import clip, looks_numeric
from .layout import Layout
from .records import is_comment, records
from .rows import Rows

_MOST_SUMMARY_ROWS = 8  # such as a mean, a sum and the extremes
_FEWEST_SUMMED = 5  # a point is the sum or the mean of fewer too often by chance
_MOST_SUMMED = 100_000


def _line(text: str, number: int) -> str:
    """It is found from the end, where most of the lines that are asked for stand."""
    lines_after = text.count("\n") + 1 - number
    return text.rsplit("\n", lines_after + 1)[-lines_after - 1]


def cells_on(text: str, number: int, delimiter: str) -> list[str]:
    row = next(records(_line(text, number), delimiter, ""), None)
    return [] if row is None else [cell.strip() for cell in row.cells]


def rows_set_apart(rows: Rows, text: str, layout: Layout) -> str | None:
    """A warning on the first row that differs from the others as a total or a header would."""
    n = len(rows.points)
    if n < 3:
        return None
    first = int(np.argmax(np.diff(rows.places) > 1)) + 1  # the row after the first gap, or else 1
    line = int(rows.places[first])
    if n - first <= min(first, _MOST_SUMMARY_ROWS) and line > rows.places[first - 1] + 1:
        gap = _line(text, line - 1)
        if is_comment(gap) or not re.search(r"\w", gap):
            return _warning(f"line {line}", "stands after a gap")

    last_lines = rows.places[-min(_MOST_SUMMARY_ROWS, n // 2) :].tolist()
    ends = [(row.line, row.cells) for row in layout.sample[:1]]
    ends += [(line, cells_on(text, line, layout.delimiter)) for line in last_lines]
    middle = [row.cells for row in layout.sample[1:] if row.line < last_lines[0]]
    are_numbers = [all(map(looks_numeric, cells)) for cells in zip(*middle, strict=False)]
    for line, cells in ends:
        for cell, is_number in zip(cells, are_numbers, strict=False):
            if is_number and not looks_numeric(cell):
                return _warning(f"line {line}", f"has {clip(cell)} in a column of numbers")
    return summary_row(rows, is_labelled=not all(are_numbers))


def summary_row(rows: Rows, *, is_labelled: bool) -> str | None:
    """Without labels only a sum counts, since people do put the centre or a corner last."""
    n = len(rows.points)
    for row in range(max(_FEWEST_SUMMED, n - _MOST_SUMMARY_ROWS), n if n <= _MOST_SUMMED else 0):
        if what := _summary_of_those_above(rows.points, row, is_labelled=is_labelled):
            return _warning(f"{rows.unit} {rows.places[row]}", f"is the {what} of those before it")
    return None


def _summary_of_those_above(points: Lattice, row: int, *, is_labelled: bool) -> str | None:
    above, point = points.xy[:row], points.xy[row].astype(object)
    total = above.sum(axis=0, dtype=object)
    if (total == point).all() and total.all():
        return "sum"
    if not is_labelled:
        return None
    least, most = above.min(axis=0).astype(object), above.max(axis=0).astype(object)
    rounding = np.maximum(1, (most - least) // 500)  # twice the error of a rounded mean
    if (2 * abs(total - row * point) <= row * rounding).all() and (most - least > 20).all():
        return "mean"
    below = points.xy[row:].tolist()
    has_both = least.tolist() in below and most.tolist() in below
    return "extreme" if has_both and below[0] in (least.tolist(), most.tolist()) else None


def _warning(place: str, sign: str) -> str:
    return f"{place} {sign}, but is read as a point. Delete it if it is a total or a header."
