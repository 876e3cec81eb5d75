"""The other ways to read an answer whose reading was a guess.

A reading is *whole* if it leaves out no number that could be a vertex.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ...files.answers.answer import Answer, Hints
from ...files.answers.rows import could_be_vertices, counts_rows, holds_no_vertices

_MOST_COLUMNS_PAIRED = 8
_FEWEST_ROWS_OF_A_COLUMN = 3  # fewer numbers count up, or make a walk, too often by chance


class Reading(NamedTuple):
    numbers: Array
    how: str  # a clause such as "columns 2 and 3 are the ends"
    is_whole: bool = True
    first: int | None = None  # the number of the first point, if the reading settles it


def other_readings(answer: Answer, hints: Hints) -> Iterator[Reading]:
    """Each reading that gives edges, or a walk, among the vertices. None is given twice."""
    is_walk = answer.numbers.ndim == 1
    readings = [Reading(rival.numbers, rival.notes[0], is_whole=False) for rival in answer.rivals]
    table = None if answer.rows is None else answer.rows()
    if table is not None and table.size:
        readings += _walks(table, hints) if is_walk else _edge_lists(table, hints)
        readings += _by_coordinates(table, hints, is_walk=is_walk)
    readings += _by_names(answer.numbers, hints)
    seen = [answer.numbers]
    for reading in readings:
        is_new = not any(np.array_equal(reading.numbers, numbers) for numbers in seen)
        if is_new and is_possible(reading.numbers, hints.n):
            seen.append(reading.numbers)
            yield reading._replace(numbers=reading.numbers.astype(np.int64))


def share_impossible(numbers: Array, n: int) -> float:
    """Of the edges or hops, those that no graph on n points has."""
    is_walk = numbers.ndim == 1
    starts, ends = (numbers[:-1], numbers[1:]) if is_walk else numbers.T
    are_possible = could_be_vertices(starts, n) & could_be_vertices(ends, n) & (starts != ends)
    return 1 - float(are_possible.mean()) if len(starts) else 0.0


def is_possible(numbers: Array, n: int) -> bool:
    """Whether some graph on n points has these edges, or this walk."""
    if numbers.size == 0 or not could_be_vertices(numbers, n).all():
        return False
    return share_impossible(numbers, n) == 0 and (numbers.min(), numbers.max()) != (0, n)


def _numbers_in(table: Array) -> Array:
    return table[~np.isnan(table)] if table.dtype.kind == "f" else table.ravel()


def _edge_lists(table: Array, hints: Hints) -> Iterator[Reading]:
    for rows, without_row, is_whole in _without_a_heading(table, hints.n):
        for columns, without_columns in _without_counters(rows):
            for reading in _layouts(rows, columns, hints, has_all_rows=rows is table):
                how = reading.how + without_columns + without_row
                yield reading._replace(how=how, is_whole=is_whole and reading.is_whole)


def _without_a_heading(table: Array, n: int) -> Iterator[tuple[Array, str, bool]]:
    """The rows as they are, and without a first or last one that has sizes, or numbers columns."""
    yield table, "", True
    for place, row, rest in ("first", table[0], table[1:]), ("last", table[-1], table[:-1]):
        numbers = _numbers_in(row)
        if len(rest) and set(numbers.tolist()) <= {n, len(rest)}:
            is_no_edge = len(numbers) != 2 or numbers.max() > n
            yield rest, f", and its {place} row is a count", bool(is_no_edge)
        elif place == "first" and len(numbers) == len(rest) == n and counts_rows(numbers):
            yield rest, ", under a row that numbers the columns", True


def _without_counters(table: Array) -> Iterator[tuple[list[int], str]]:
    """The columns as they are, without an index, and without one that holds the degrees."""
    columns = np.flatnonzero(~np.isnan(table).all(axis=0)).tolist()
    yield columns, ""
    if min(table.shape) < _FEWEST_ROWS_OF_A_COLUMN:
        return
    if columns and counts_rows(table[:, columns[0]]):
        yield columns[1:], ", after an index"
    lengths = (~np.isnan(table)).sum(axis=1)
    for place, column in enumerate(columns[:2]):
        if (table[:, column] == lengths - place - 1).all():
            yield columns[:place] + columns[place + 1 :], ", after their number"


def _layouts(
    rows: Array, columns: list[int], hints: Hints, *, has_all_rows: bool
) -> Iterator[Reading]:
    n = hints.n
    table = rows if len(columns) == rows.shape[1] else rows[:, columns]
    height, width = table.shape
    if width <= _MOST_COLUMNS_PAIRED:
        for u, v in combinations(columns, 2):
            left_out = (rows[:, column] for column in columns if column not in (u, v))
            is_whole = all(holds_no_vertices(each, n) for each in left_out)
            flag = f" (--edge-columns {u + 1},{v + 1})" if has_all_rows else ""
            ends = rows if rows.shape[1] == 2 else rows[:, [u, v]]
            yield Reading(ends, f"columns {u + 1} and {v + 1} are the ends{flag}", is_whole)
    if width > 2:
        yield Reading(_lists(table[:, 0], table[:, 1:]), "each row is a vertex and its neighbours")
    if height == n:
        first = int((table == n).any()) if hints.first is None else hints.first
        yield Reading(_lists(np.arange(n) + first, table), "row i has the neighbours of vertex i")
    if height == width == n and not np.isnan(table).any():
        first = hints.first or 0
        yield Reading(np.argwhere(table) + first, "it is an adjacency matrix", first=first)
    if height == 2:
        yield Reading(table.T, "each column is one edge")
    if 1 in table.shape and table.size % 2 == 0:
        yield Reading(table.reshape(-1, 2), "each two numbers are an edge")


def _lists(vertices: Array, neighbours: Array) -> Array:
    pairs = np.column_stack([vertices.repeat(neighbours.shape[1]), neighbours.ravel()])
    return pairs[~np.isnan(pairs[:, 1])]


def _walks(table: Array, hints: Hints) -> Iterator[Reading]:
    numbers = _numbers_in(table)
    yield Reading(numbers, "all its numbers are the walk")
    counts = [("first", numbers[0], numbers[1:])]
    if numbers.size < table.size or numbers[-1] > hints.n:  # it stands apart, or is no vertex
        counts.append(("last", numbers[-1], numbers[:-1]))
    for place, count, rest in counts:
        if len(rest) > 1 and count in (len(rest), len(rest) - 1):  # vertices, or hops
            yield Reading(rest, f"its {place} number is a count", bool(count > hints.n))
    if len(table) >= _FEWEST_ROWS_OF_A_COLUMN and table.shape[1] <= _MOST_COLUMNS_PAIRED:
        for column, cells in enumerate(table.T):
            if not counts_rows(cells):
                yield Reading(cells, f"column {column + 1} is the walk", is_whole=False)


def _by_coordinates(table: Array, hints: Hints, *, is_walk: bool) -> Iterator[Reading]:
    numbers = _numbers_in(table)
    if hints.coordinates is None or len(numbers) % (2 if is_walk else 4):
        return
    points = hints.coordinates()
    if not all((points == pair).all(axis=1).any() for pair in numbers[:8].reshape(-1, 2)):
        return  # as nearly always, and without a table of all the points
    first = hints.first or 0
    number_at = {(x, y): number for number, (x, y) in enumerate(points.tolist(), first)}
    found = np.array([number_at.get((x, y), -1) for x, y in numbers.reshape(-1, 2).tolist()])
    how = "its numbers are the vertices' coordinates"
    yield Reading(found if is_walk else found.reshape(-1, 2), how, first=first)


def _by_names(numbers: Array, hints: Hints) -> Iterator[Reading]:
    if hints.names is not None and all(map(str.isdecimal, hints.names)):
        first = hints.first or 0
        number_of = {name: number for number, name in enumerate(hints.names, first)}
        found = np.array([number_of.get(str(number), -1) for number in numbers.ravel().tolist()])
        how = "its numbers are the nodes' names in the point file"
        yield Reading(found.reshape(numbers.shape), how, first=first)
