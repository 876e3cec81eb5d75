"""Edge lists and walks in JSON."""

from dataclasses import replace
from typing import Any

import msgspec
import numpy as np

from ...arrays.lattice import Array
from ...arrays.spelling import suggestion_for_missing
from ...core.errors import InputError
from .answer import Answer, Hints, end_positions, vertex_number, whole_numbers
from .lines import DIGITS
from .rows import edges_of_lists, edges_of_table, edges_of_unlabelled_lists, walk_of_table

_EDGE_FIELDS = "edges", "links", "adjacency", "neighbours", "neighbors"
_WALK_FIELDS = "walk", "path", "route", "vertices"
_WHITESPACE = b" \t\n"
_PUNCTUATION_TO_SPACES = bytes.maketrans(b"[],", b"   ")

Fields = dict[str, msgspec.Raw]


def json_fault(text: str) -> str | None:
    """Why the text is not JSON, or None if it is."""
    try:
        msgspec.json.decode(text, type=msgspec.Raw)
    except (msgspec.DecodeError, RecursionError) as error:
        return str(error)
    return None


def read_json_edges(text: str, name: str, hints: Hints) -> Answer:
    fields = _fields(text)
    field = next((field for field in _EDGE_FIELDS if field in fields), None)
    if field is None and not all(map(str.isdecimal, fields)):
        raise InputError(f'{name}: it has no "edges" field. If this is a walk, pass --walk.')
    if field not in (None, "edges", "links"):
        hints = replace(hints, adjacency=True)
    answer = _edges(text.encode() if field is None else bytes(fields[field]), name, hints)

    if {"format", "n", "k", "graph"} <= fields.keys():  # as `build` writes it
        answer = replace(answer, first=0)
        if "order" in fields:
            note = "it was built in another order than the file's, which --order and --seed name"
            answer = replace(answer, notes=(note,))
    return answer


def _fields(text: str) -> Fields:
    """The fields of an object, each still as text. A list has none."""
    return msgspec.json.decode(text, type=Fields) if text.lstrip().startswith("{") else {}


def _edges(data: bytes, name: str, hints: Hints) -> Answer:
    pairs = None if hints.adjacency else _plain_pairs(data)
    if pairs is not None:
        return edges_of_table(pairs, name, hints)
    value = _decode(data, name)
    if isinstance(value, dict):
        lists = [_numbers([u, *_items(around, name)], name) for u, around in value.items()]
        return edges_of_lists(lists, name)

    entries = _items(value, name)
    if all(isinstance(entry, dict) for entry in entries):
        ends = [_ends(entry, f"{name}, edge {i}", hints) for i, entry in enumerate(entries, 1)]
        return Answer(np.array(ends, np.int64).reshape(-1, 2))
    rows = [_items(entry, name) for entry in entries]
    widths = {len(row) for row in rows}
    if hints.adjacency or widths not in ({2}, {3}):
        return edges_of_unlabelled_lists([_numbers(row, name) for row in rows], name, hints)
    if all(type(cell) is int for row in rows for cell in row):
        return edges_of_table(np.array([_numbers(row, name) for row in rows]), name, hints)
    return edges_of_table(np.array([_numbers(row[:2], name) for row in rows]), name, hints)


def _plain_pairs(data: bytes) -> Array | None:
    """A list of pairs of whole numbers, read with no Python object for each. Otherwise None."""
    punctuation = data.translate(None, DIGITS + _WHITESPACE)
    count = punctuation.count(b"[") - 1
    if count < 1 or punctuation != b"[" + b"[,]," * (count - 1) + b"[,]]":
        return None
    return np.fromstring(data.translate(_PUNCTUATION_TO_SPACES), np.int64, sep=" ").reshape(-1, 2)


def _decode(data: bytes, name: str) -> Any:
    try:
        return msgspec.json.decode(data)
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"{name}: not readable JSON: {error}") from None


def _items(value: Any, name: str) -> list[Any]:
    """The items of a list, or the keys of an object. Some languages write [] as null."""
    if value is None:
        return []
    if not isinstance(value, list | dict):
        raise InputError(f"{name}: expected a list, such as [[0, 1], [1, 2]], not a single value")
    return list(value)


def _numbers(values: list[Any], place: str) -> list[int]:
    return [vertex_number(_id_of(value), place) for value in values]


def _id_of(node: Any) -> Any:
    return node.get("id", node) if isinstance(node, dict) else node


def _ends(edge: dict[str, Any], place: str, hints: Hints) -> list[int]:
    positions = end_positions(list(edge), hints.columns)
    if positions is None:
        advice = suggestion_for_missing(hints.columns, edge)
        raise InputError(
            f"{place}: cannot tell which fields are its ends. Pass --edge-columns.{advice}"
        )
    values = list(edge.values())
    return _numbers([values[position] for position in positions], place)


def read_json_walk(text: str, name: str) -> Answer:
    fields = _fields(text)
    field = next((field for field in _WALK_FIELDS if field in fields), None)
    if field is None and text.lstrip().startswith("{"):
        raise InputError(f'{name}: it has no "walk" field. If these are edges, pass --edges.')
    entries = _items(_decode(text.encode() if field is None else bytes(fields[field]), name), name)

    if entries and all(isinstance(entry, list) and len(entry) == 2 for entry in entries):
        return walk_of_table(np.array([_numbers(hop, name) for hop in entries]), name)
    vertices = whole_numbers(np.array(_numbers(entries, name), np.int64), name)
    is_ours = {"delivered", "outcome", "hops", "router"} <= fields.keys()  # as `route` writes it
    return Answer(vertices, first=0 if is_ours else None)
