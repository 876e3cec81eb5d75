"""What every reader of answers takes and gives."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from ..messages.spelling import suggestion_for_missing
from ..numerals import clip

NUMBER_LIMIT = 2**53  # so that a vertex survives being read as a double

# What programs call the two ends of an edge, in lower case and without punctuation.
END_NAMES = (
    ("u", "v"),
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("start", "end"),
    ("tail", "head"),
    ("i", "j"),
    ("a", "b"),
    ("v1", "v2"),
    ("id1", "id2"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("fromnodeid", "tonodeid"),
)
_NODE_ID = re.compile(r"\s*[nv]?(-?[0-9]{1,15})(?:\.0*)?\s*")


@dataclass(frozen=True)
class Hints:
    """What is known before an answer is read."""

    n: int  # the points in the point file, repeats included
    first: int | None = None  # the number of the first of them
    columns: Sequence[str] | None = None  # of the two ends: names, or numbers from 1
    adjacency: bool = False  # each row lists the neighbours of one vertex
    names: Sequence[str] | None = None  # of the points, if the point file gives them any
    coordinates: Callable[[], Array] | None = None  # of the points, as doubles


@dataclass(frozen=True, eq=False)
class Answer:
    """Vertices as the file numbers them: m × 2 for edges, and flat for a walk."""

    numbers: Array
    notes: tuple[str, ...] = ()  # each choice that was made in reading it
    first: int | None = None  # the number of the first point, if the format settles it
    # Unless names or the format make the reading certain, `compare` tries others with these:
    rows: Callable[[], Array] | None = None  # all the file's numbers, with NaN for no number
    rivals: tuple["Answer", ...] = ()  # each with one note, which says how it was read


def whole_numbers(values: Array, name: str) -> Array:
    """The values as int64. Raises InputError, naming the first row that has another number."""
    if values.dtype.kind not in "iuf":
        raise InputError(f"{name}: expected numbers of vertices, not values of {values.dtype}")
    if values.dtype.kind == "f":
        values = values.astype(float, copy=False)
        is_vertex = (np.abs(values) < NUMBER_LIMIT) & (values == np.floor(values))
    else:
        is_vertex = (values < NUMBER_LIMIT) & (values > -NUMBER_LIMIT)
    if not is_vertex.all():
        place = np.argwhere(~is_vertex)[0]
        raise InputError(
            f"{name}, entry {place[0] + 1}: {values[tuple(place)]} is not the number of a vertex. "
            "Name each vertex by its position in the point file, not by its coordinates."
        )
    return values.astype(np.int64, copy=False)


def vertex_number(value: Any, place: str) -> int:
    """The number in a node's id, such as 7, 7.0, "7" or "n7"."""
    match = _NODE_ID.fullmatch(str(value))
    if match is None:
        raise InputError(
            f"{place}: {clip(str(value))} is not the number of a vertex. "
            "Name each vertex by its position in the point file."
        )
    return int(match[1])


def is_vertex_name(value: str) -> bool:
    return _NODE_ID.fullmatch(value) is not None


def end_positions(names: Sequence[str], wanted: Sequence[str] | None) -> tuple[int, int] | None:
    """Where the two ends stand among the names of some columns or fields."""
    plain = [_plain(name) for name in names]
    for one, other in END_NAMES if wanted is None else [map(_plain, wanted)]:
        if one in plain and other in plain:
            return plain.index(one), plain.index(other)
    positions = [str(position) for position in range(1, len(names) + 1)]
    if wanted is not None and set(wanted) <= set(positions):
        return positions.index(wanted[0]), positions.index(wanted[1])
    return None


def no_ends_among(names: Sequence[str], wanted: Sequence[str] | None, place: str) -> InputError:
    """The refusal where neither the names nor `--edge-columns` pick two of some fields."""
    among = ", ".join(name[:40] for name in names[:20]) or "none"
    if wanted:
        cause = f"--edge-columns {','.join(wanted)} are not among its fields: {among}."
        return InputError(f"{place}: {cause}{suggestion_for_missing(wanted, names)}")
    advice = " Name two with --edge-columns." if len(names) > 1 else ""
    return InputError(f"{place}: cannot tell which of these fields are the ends: {among}.{advice}")


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()
