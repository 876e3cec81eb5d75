"""From rows of numbers to edges, whichever format held the rows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from .answer import Answer, Hints, whole_numbers

_MIN_MATRIX_SIZE = 4  # a smaller square is a table of edges
_MOST_CELLS = 50_000_000


def edges_of_columns(table: Array, name: str) -> Answer:
    return Answer(whole_numbers(table.T, name), ("each column is read as one edge",))


def padded(rows: Sequence[Sequence[float]]) -> Array:
    """Rows of any lengths as one table, with NaN after each. It is empty if it would be huge."""
    width = max(map(len, rows), default=0)
    table = np.full((len(rows), width) if len(rows) * width <= _MOST_CELLS else (0, 0), np.nan)
    for cells, row in zip(table, rows, strict=False):
        cells[: len(row)] = row
    return table


def could_be_vertices(values: Array, n: int) -> Array:
    return (values == np.floor(values)) & (values >= 0) & (values <= n)


def holds_no_vertices(column: Array, n: int) -> bool:
    """Whether it counts the rows, or most of its numbers are no vertices."""
    return counts_rows(column) or 2 * int(could_be_vertices(column, n).sum()) < len(column)


def edges_of_table(table: Array, name: str, hints: Hints, *, is_text: bool = False) -> Answer:
    """One edge a row, perhaps with an index or a weight; one a column; or an adjacency matrix."""
    return replace(_likeliest_edges(table, name, hints, is_text=is_text), rows=lambda: table)


def _likeliest_edges(table: Array, name: str, hints: Hints, *, is_text: bool) -> Answer:
    rows, width = table.shape
    if rows == 0:
        return Answer(np.empty((0, 2), np.int64))
    if hints.columns is not None:
        return Answer(whole_numbers(table[:, _chosen_columns(width, name, hints.columns)], name))
    if width == 2:
        return Answer(whole_numbers(table, name))
    if _is_adjacency_matrix(table, hints.n):
        first = hints.first or 0
        return Answer(np.argwhere(table) + first, ("it is read as an adjacency matrix",), first)

    is_whole = [bool((column == np.floor(column)).all()) for column in table.T]
    if rows == 2 and width > 3 and hints.n > 3 and all(is_whole):  # too few rows to be the edges
        return edges_of_columns(table, name)
    if rows == hints.n and all(is_whole) and (table[:, :3] < 0).any():
        raise InputError(
            f"{name}: with a row for each point and negative entries, it looks like a table of "
            "cones, which is not read. Write one `u v` a line, and leave out the empty cones."
        )
    if width > 2 and all(is_whole[:3]) and counts_rows(table[:, 0]) and not any(is_whole[3:]):
        note = "column 1 is taken for an index, and columns 2 and 3 for the ends (--edge-columns)"
        return Answer(whole_numbers(table[:, 1:3], name), (note,))
    if width == 3 or (width > 3 and not any(is_whole[2:])):
        note = "columns 1 and 2 are taken for the ends, and the rest is ignored (--edge-columns)"
        return Answer(whole_numbers(table[:, :2], name), (note,))
    if width < 2:
        raise InputError(f"{name}: an edge needs two numbers. If this is a walk, pass --walk.")
    way_out = _way_out(table, hints.n, is_text=is_text)
    raise InputError(f"{name}: cannot tell which of {width} columns are the ends. {way_out}")


def _way_out(table: Array, n: int, *, is_text: bool) -> str:
    """A flag only if the whole table is consistent under it."""
    holds_vertices = could_be_vertices(table, n).all(axis=0)
    if len(table) == n:  # a row for each point: any two columns would drop the other neighbours
        if holds_vertices.all() and is_text == counts_rows(table[:, 0]):
            return "If each row lists a vertex's neighbours, pass --adjacency."
    elif holds_vertices.sum() >= 2:
        u, v = np.flatnonzero(holds_vertices)[:2]
        if (table[:, u] != table[:, v]).all():
            return f"If they are the first two that could be, pass --edge-columns {u + 1},{v + 1}."
    return "Write one `u v` a line."


def _chosen_columns(width: int, name: str, columns: Sequence[str]) -> list[int]:
    numbers = [str(number) for number in range(1, width + 1)]
    for column in columns:
        if column not in numbers:
            raise InputError(f"{name}: it has no column {column!r}. They are 1 to {width}.")
    return [numbers.index(column) for column in columns]


def _is_adjacency_matrix(table: Array, n: int) -> bool:
    if n < _MIN_MATRIX_SIZE or table.shape != (n, n):
        return False
    return not table.diagonal().any() and bool((table >= 0).all() and np.isfinite(table).all())


def counts_rows(column: Array) -> bool:
    return len(column) > 1 and column[0] in (0, 1) and bool((np.diff(column) == 1).all())


def edges_of_lists(lists: Sequence[Sequence[float]], name: str) -> Answer:
    """Each list is a vertex and then its neighbours."""
    vertices = np.array([numbers[0] for numbers in lists], float)
    neighbours = np.fromiter(chain.from_iterable(numbers[1:] for numbers in lists), float)
    degrees = np.array([len(numbers) - 1 for numbers in lists], int)
    pairs = whole_numbers(np.column_stack([vertices.repeat(degrees), neighbours]), name)
    return Answer(pairs, ("it is read as lists of neighbours",), rows=lambda: padded(lists))


def edges_of_unlabelled_lists(lists: Sequence[Sequence[int]], name: str, hints: Hints) -> Answer:
    """List i holds the neighbours of the i-th point."""
    if len(lists) != hints.n:
        raise InputError(
            f"{name}: its {len(lists):,} lists are neither pairs, nor one list of neighbours for "
            f"each of the {hints.n:,} points"
        )
    first = hints.first
    if first is None:
        first = 1 if any(hints.n in neighbours for neighbours in lists) else 0
    answer = edges_of_lists([[u, *neighbours] for u, neighbours in enumerate(lists, first)], name)
    return replace(answer, rows=lambda: padded(lists))


def walk_of_table(table: Array, name: str, hints: Hints, *, may_wrap: bool = False) -> Answer:
    """A row or a column of vertices, or one hop a row, among columns that hold no vertices.

    With `may_wrap`, the rows may instead be one list that was cut into lines.
    """
    if table.ndim == 1 or 1 in table.shape:
        return Answer(whole_numbers(table.ravel(), name), rows=lambda: table.reshape(1, -1))
    if table.ndim > 2:
        raise InputError(f"{name}: expected a list of vertices, not shape {table.shape}")
    height, width = table.shape
    live = [c for c in range(width) if not holds_no_vertices(table[:, c], hints.n)]
    for start in range(width - 1):
        starts, ends = table[:, start], table[:, start + 1]
        is_evident = height > 2 or width == 2 or live == [start, start + 1]
        if is_evident and (starts[1:] == ends[:-1]).all() and (width == 2 or start in live):
            walk = whole_numbers(np.append(starts, ends[-1]), name)
            return Answer(walk, ("each row is read as one hop",))

    is_numbered = counts_rows(table[:, 0])
    if width == 2 and is_numbered:
        live = [1]
    elif len(live) > 1:
        live = [column for column in live if _has_its_coordinates(table, column, hints)] or live
    if len(live) == 1 and (height > 2 or is_numbered):
        note = f"column {live[0] + 1} is taken for the walk, since no other could be"
        return Answer(whole_numbers(table[:, live[0]], name), (note,), rows=lambda: table)
    if width == 2:
        row = int(np.argmax(table[1:, 0] != table[:-1, 1])) + 2
        raise InputError(f"{name}: hop {row} does not start where hop {row - 1} ends")
    if may_wrap and not (is_numbered and height > 2):
        note = "its lines are read as one list"
        return Answer(whole_numbers(table.ravel(), name), (note,), rows=lambda: table)
    raise InputError(f"{name}: cannot tell which column is the walk. Give one vertex a line.")


def _has_its_coordinates(table: Array, column: int, hints: Hints) -> bool:
    """Whether the next two columns are the points that this one numbers."""
    if hints.coordinates is None or not could_be_vertices(table[:, column], hints.n).all():
        return False
    points, numbers = hints.coordinates(), table[:, column].astype(np.int64)
    beside = table[:, column + 1 : column + 3]
    return any(np.array_equal(points[(numbers - first) % hints.n], beside) for first in (0, 1))
