"""The other readings of a table that show only once all its rows are read."""

import re
from dataclasses import replace

import numpy as np

from ...arrays.lattice import Array, Lattice
from ...core.errors import InputError
from ..accounting import doubt_on_columns
from ..numerals import clip, tidy
from .columns import columns_option
from .layout import Layout, has_numbers_in
from .records import COMMENT_MARKS, is_wkt_point, split_line
from .rows import Rows
from .set_apart import cells_on, rows_set_apart

_COMMENT_LINE = re.compile(r"\n([ \t]*(?:#|%|//).*)")
_FEWEST_EDGES = 3  # fewer rows look like edges too often by chance
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")


def settle(rows: Rows, text: str, layout: Layout, decimal: str | None) -> Rows:
    """The rows without a leading count, and with a warning for each other reading.

    Raises InputError if a leading count is wrong.
    """
    _check_count(rows, layout)
    if layout.may_start_with_count:
        rows = _settle_first_row(rows, layout)
    doubts = [_commented_row(text, layout), rows_set_apart(rows, text, layout)]
    if not layout.is_chosen and not any("--columns" in note for note in layout.notes):
        sample = [row.cells for row in layout.sample if len(row.cells) >= layout.width]
        is_wkt = bool(sample) and is_wkt_point(sample[0][layout.columns[0]])
        doubts.append(doubt_on_columns(layout.names, sample, layout.columns, is_wkt=is_wkt))
    if decimal is None:
        doubts.append(_thousands_mark(rows, text, layout))
    if layout.is_guessed:
        doubts.append(_edge_list(rows, layout))
    if layout.is_guessed and decimal is None:
        doubts.append(_comma_as_delimiter(layout))
    return replace(rows, notes=rows.notes + [doubt for doubt in doubts if doubt is not None])


def _check_count(rows: Rows, layout: Layout) -> None:
    if layout.count is None:
        return
    numbers = [int(cell) for cell in layout.count.cells if cell.strip()]
    n = len(rows.points)
    if numbers[0] != n and numbers != [2, n]:
        fields = "1 field" if len(numbers) == 1 else f"{len(numbers)} fields"
        raise InputError(
            f"{layout.file}, line {layout.count.line}: {fields} where {layout.width} are "
            f"expected, and it is not the number of points ({n})"
        )


def _whole_rows(points: Lattice) -> Array:
    """For each point, whether both coordinates are whole."""
    xy = points.xy if points.scale < 2**62 else points.xy.astype(object)
    return (xy % points.scale == 0).all(axis=1)


def _settle_first_row(rows: Rows, layout: Layout) -> Rows:
    """Two whole numbers may be a point, or `n 2`, `2 n`, or `n m` before n points and m edges."""
    first = layout.sample[0]
    if not all(re.fullmatch("[0-9]{1,18}", cell.strip()) for cell in first.cells):
        return rows
    n, m = map(int, first.cells)
    following = len(rows.points) - 1
    if (n, m) == (2, following):
        n = m
    if n < 2:
        return rows
    if n == following:
        meaning = f"the count of the {n:,} points after it"
    elif n + m == following and _are_vertices(rows.points[n + 1 :], n):
        meaning = f"the counts of {n:,} points and of {m:,} edges after them"
    else:
        return rows
    start = f"line {first.line}: {clip(first.text.strip())}"
    counted = slice(1, n + 1)
    if _whole_rows(rows.points[counted]).any():
        note = (
            f"{start} is read as a point, but may be {meaning}. Keep only the points if it is; "
            "--columns 1,2 confirms that it is a point."
        )
        return replace(rows, notes=[*rows.notes, note])
    note = (
        f"{start} is read as {meaning}, since no point there is two whole numbers. "
        "--columns 1,2 reads every line as a point."
    )
    points, places = rows.points[counted], rows.places[counted]
    return replace(rows, points=points, places=places, notes=[*rows.notes, note])


def _are_vertices(pairs: Lattice, n: int) -> bool:
    if not _whole_rows(pairs).all():
        return False
    return int(pairs.xy.min()) >= 0 and int(pairs.xy.max()) <= n * pairs.scale


def _edge_list(rows: Rows, layout: Layout) -> str | None:
    """Edges use every number from 0 or 1 up, and join no number to itself."""
    ends = rows.points.xy
    if rows.points.scale != 1 or ends.dtype == object or len(ends) < _FEWEST_EDGES:
        return None
    least, greatest = int(ends.min()), int(ends.max())
    if least not in (0, 1) or greatest - least > len(ends) or (ends[:, 0] == ends[:, 1]).any():
        return None
    if not np.bincount(ends.ravel())[least:].all():
        return None
    return (
        f"line {rows.places[0]}: the rows are read as points, but may be the edges of a graph on "
        f"the vertices {least} to {greatest}. {columns_option(layout.names, layout.columns)} "
        "confirms that they are points."
    )


def _comma_as_delimiter(layout: Layout) -> str | None:
    """`1 12,70` may be a label and the point (12, 70)."""
    x, y = layout.columns
    if layout.delimiter not in " \t" or x == y:
        return None
    for with_comma, without in (x, y), (y, x):
        if all("," in r.cells[with_comma] and "," not in r.cells[without] for r in layout.sample):
            first = layout.sample[0]
            return (
                f"line {first.line}: {clip(first.cells[with_comma])} is read as one number, but "
                "may be two. --decimal , confirms a decimal comma; otherwise separate all the "
                "columns alike."
            )
    return None


def _commented_row(text: str, layout: Layout) -> str | None:
    """A label such as `#7` makes a row look like a comment."""
    if min(layout.columns) == 0 or not any(mark in text for mark in COMMENT_MARKS):
        return None
    for match in _COMMENT_LINE.finditer("\n" + text):
        cells = split_line(match[1], layout.delimiter)
        if len(cells) == layout.width and has_numbers_in(cells, layout.columns):
            number = text.count("\n", 0, match.start()) + 1
            return f"line {number} is skipped as a comment; quote its first field to keep it"
    return None


def _thousands_mark(rows: Rows, text: str, layout: Layout) -> str | None:
    """`1.037` among whole numbers may be 1037, where the delimiter leaves both marks free."""
    if layout.delimiter not in ";\t" or 1000 % rows.points.scale:
        return None
    lines = [(row.line, row.cells) for row in layout.sample]
    for line in rows.places[~_whole_rows(rows.points)][:1].tolist():  # perhaps below the sample
        lines.append((line, cells_on(text, line, layout.delimiter)))
    cells = [(line, tidy(row[c])) for line, row in lines for c in layout.columns if c < len(row)]
    marked = [(line, cell) for line, cell in cells if "." in cell or "," in cell]
    if not marked or not all(_THOUSANDS.fullmatch(cell) for _, cell in marked):
        return None
    line, cell = marked[0]
    mark, other = ".," if "." in cell else ",."
    is_usual_mark = mark == ("," if layout.delimiter == ";" else ".")
    if is_usual_mark and len(marked) == len(cells):  # every number has three decimals
        return None
    return (
        f"line {line}: {clip(cell)} is read as a decimal, but may be {cell.replace(mark, '')}. "
        f"--decimal {mark} confirms that, and --decimal {other} reads it as thousands."
    )
