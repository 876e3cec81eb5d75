"""Choosing the coordinates of a table whose header, if any, does not name them."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .columns import (
    Pair,
    are_edge_ends,
    column_label,
    columns_option,
    hinted_columns,
    is_index_name,
    listed,
    named_columns,
    no_coordinates_among,
    numbered_columns,
)
from .headers import counts_up, numeric_columns
from .records import Record, point_in
from .rows import TRANSPOSED


class Guess(NamedTuple):
    columns: Pair  # the same column twice, if it holds whole points
    doubt: str | None = None


def wanted_columns(wanted: Sequence[str], names: Sequence[str], width: int) -> Pair:
    """The columns of `--columns`. Names that are numbers come before positions."""
    columns = named_columns(names, wanted) or numbered_columns(wanted, width)
    if columns is None:
        raise ValueError(
            no_coordinates_among([column_label(names, c) for c in range(width)], wanted)
        )
    return columns


def guess_columns(rows: Sequence[Record], names: Sequence[str]) -> Guess:
    """The only columns that can be the coordinates. Raises ValueError if there is a choice.

    The rows have one width. `names` has a name for each column, or is empty.
    """
    geometry = _geometry_column(rows, names)
    if geometry is not None:
        return Guess((geometry, geometry))
    numeric = numeric_columns(rows)
    if len(numeric) < 2:
        raise ValueError("no two columns hold mostly numbers")
    if [row.cells[0].strip(" :=").casefold() for row in rows] == ["x", "y"]:
        raise ValueError(TRANSPOSED)
    _refuse_edges(rows, names, numeric)
    unindexed = [column for column in numeric if not _is_named_index(rows, names, column)]
    if len(unindexed) == 2:
        return Guess(_in_order(unindexed, names))
    if len(numeric) == 2:
        pair = _in_order(numeric, names)
        index = next(column for column in numeric if column not in unindexed)
        doubt = (
            f"column {column_label(names, index)} looks like an index, but is read as a "
            f"coordinate, since only two columns hold numbers. {columns_option(names, pair)} "
            "confirms that."
        )
        return Guess(pair, doubt)
    guess = _drop_one_column(rows, names, numeric)
    if guess is not None:
        return guess
    if _may_be_transposed(rows, names):
        raise ValueError(TRANSPOSED)
    if len(rows) == 1 and len(numeric) > 3 and not names:
        raise ValueError(
            f"its only row has {len(numeric):,} numbers. Write one point on each line."
        )
    likely = columns_option(names, _likely_pair(rows, names, numeric))
    raise ValueError(
        f"cannot tell which columns are coordinates (numeric: {listed(names, numeric)}). "
        f"Pass {likely}, or another pair."
    )


def _may_be_transposed(rows: Sequence[Record], names: Sequence[str]) -> bool:
    """Whether there are two rows, under no header or one that only numbers the columns."""
    if rows[0].cells == [str(column) for column in range(len(rows[0].cells))]:
        return len(rows) in (2, 3)
    return len(rows) == 2 and all(re.fullmatch(r"|[VX]?\d+", name) for name in names)


def _cells(rows: Sequence[Record], column: int) -> list[str]:
    return [row.cells[column].strip() for row in rows]


def _is_whole(rows: Sequence[Record], column: int) -> bool:
    return all(re.fullmatch("[0-9]{1,18}", cell) for cell in _cells(rows, column))


def _geometry_column(rows: Sequence[Record], names: Sequence[str]) -> int | None:
    columns = range(len(rows[0].cells))
    found = [column for column in columns if any(map(point_in, _cells(rows, column)))]
    if len(found) > 1:
        option = columns_option(names, (found[0], found[0]))
        raise ValueError(
            f"columns {listed(names, found)} all hold points. Pass {option}, or another."
        )
    return found[0] if found else None


def _is_named_index(rows: Sequence[Record], names: Sequence[str], column: int) -> bool:
    if not names or not is_index_name(names[column]):
        return False
    if column > 0 and not names[column].strip():
        return False
    return _is_whole(rows, column)


def _refuse_edges(rows: Sequence[Record], names: Sequence[str], numeric: list[int]) -> None:
    if not names:
        return
    whole = [column for column in numeric if _is_whole(rows, column)]
    for first, second in pairwise(whole):
        # u and v also name coordinates, but in an edge list of ours u < v throughout.
        is_ours = (names[first].strip(), names[second].strip()) == ("u", "v") and all(
            int(row.cells[first]) < int(row.cells[second]) for row in rows
        )
        if is_ours or are_edge_ends(names[first], names[second]):
            raise ValueError(
                f"columns {listed(names, [first, second])} make this a list of edges, not of "
                f"points. Give the point file, or pass {columns_option(names, (first, second))} "
                "if these are coordinates."
            )


def _in_order(columns: Sequence[int], names: Sequence[str]) -> Pair:
    """Two columns as x and y. They stand in that order unless their names say otherwise."""
    first, second = columns
    if names and hinted_columns([names[first], names[second]]) == (1, 0):
        return second, first
    return first, second


def _drop_one_column(
    rows: Sequence[Record], names: Sequence[str], numeric: list[int]
) -> Guess | None:
    """Two of three numeric columns, where the third is of another kind."""
    if len(numeric) != 3:
        return None
    first, _, last = numeric
    is_flat = all(re.fullmatch(r"-?0(?:[.,]0*)?(?:e\+0+)?", cell) for cell in _cells(rows, last))
    with_slashes = [column for column in numeric if "/" in "".join(_cells(rows, column))]
    if counts_up(rows, first):
        dropped, reason, other = first, "counts the rows", numeric[:2]
    elif is_flat and len(rows) > 1:
        dropped, reason, other = last, "starts with zeros only", numeric[1:]
    elif len(with_slashes) == 1:
        dropped, reason = with_slashes[0], "may hold dates or labels"
        other = numeric[1:] if dropped == last else numeric[:2]
    else:
        return None
    pair = _in_order([column for column in numeric if column != dropped], names)
    doubt = (
        f"column {column_label(names, dropped)} {reason}, so it is taken for no coordinate. "
        f"{columns_option(names, pair)} confirms that, and "
        f"{columns_option(names, _in_order(other, names))} reads it as one."
    )
    return Guess(pair, doubt)


def _likely_pair(rows: Sequence[Record], names: Sequence[str], numeric: list[int]) -> Pair:
    """The pair to suggest: by name, or else the first neighbours that vary as coordinates do."""
    hinted = hinted_columns([names[column] for column in numeric]) if names else None
    if hinted:
        return numeric[hinted[0]], numeric[hinted[1]]

    def merit(pair: Pair) -> tuple[int, int, int, bool]:
        no_index = varied = fractional = 0
        for column in pair:
            cells = _cells(rows, column)
            if not counts_up(rows, column) and not _is_named_index(rows, names, column):
                no_index += 1
            if len(set(cells)) > 1:
                varied += 1
            if any("." in cell or "," in cell for cell in cells):
                fractional += 1
        are_named_alike = bool(names) and len(names[pair[0]]) == len(names[pair[1]])
        return no_index, varied, fractional, are_named_alike

    return max(pairwise(numeric), key=merit)
