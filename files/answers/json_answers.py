"""Edge lists and walks in JSON."""

import json
import re
from dataclasses import replace
from itertools import count
from typing import Any

import msgspec
import numpy as np

from ...arrays.lattice import Array
from ...core.errors import InputError
from .answer import Answer, Hints, end_positions, no_ends_among, vertex_number
from .lines import DIGITS
from .named_nodes import NamedGraph
from .rows import edges_of_lists, edges_of_table, edges_of_unlabelled_lists, padded, walk_of_table

_EDGE_FIELDS = "edges", "links", "adjacency", "neighbours", "neighbors"
_WALK_FIELDS = "walk", "path", "route", "vertices"
_WHITESPACE = b" \t\n"
_PUNCTUATION_TO_SPACES = bytes.maketrans(b"[],", b"   ")

_COMMENT_LINE = re.compile(r"(?m)^[ \t]*(?:#|%|//|```).*")
_LONGEST_EDGE = 10_000  # characters, of a line of JSON Lines

Fields = dict[str, msgspec.Raw]


class _Object(dict[str, Any]):
    """A JSON object that also keeps the values of a repeated key."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.pairs = pairs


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
    if "edges" in fields and "links" in fields:
        raise InputError(f'{name}: it has both "edges" and "links". Keep only one.')
    data = text.encode() if field is None else bytes(fields[field])
    nodes = _decode(bytes(fields["nodes"]), name) if "nodes" in fields else None
    answer = _node_link(nodes, data, name, hints) or _edges(data, name, hints)

    if {"format", "n", "k", "graph"} <= fields.keys():  # as `build` writes it
        answer = replace(answer, first=0)
        if "order" in fields:
            note = "it was built in another order than the file's, which --order and --seed name"
            answer = replace(answer, notes=(note,))
    return answer


def is_json_lines(text: str) -> bool:
    """Whether the first line is an edge as a JSON object."""
    first = _COMMENT_LINE.sub("", text[:_LONGEST_EDGE]).lstrip().partition("\n")[0]
    if not first.startswith("{") or json_fault(first) is not None:
        return False
    fields = _fields(first)
    is_whole_graph = all(map(str.isdecimal, fields)) or not fields.keys().isdisjoint(_EDGE_FIELDS)
    return not is_whole_graph and fields.keys().isdisjoint(_WALK_FIELDS)


def read_json_lines(text: str, name: str, hints: Hints) -> Answer:
    ends = []
    for number, line in enumerate(_COMMENT_LINE.sub("", text).split("\n"), 1):
        if line.strip():
            place = f"{name}, line {number}"
            edge = _decode(line.encode(), place)
            if not isinstance(edge, dict):
                raise InputError(f"{place}: expected an object, as on the first line")
            ends.append(_numbers(_ends(edge, place, hints), place))
    return Answer(np.array(ends, np.int64))


def _node_link(nodes: Any, data: bytes, name: str, hints: Hints) -> Answer | None:
    """None unless the nodes are objects, and the edges are objects or lists of them."""
    if not isinstance(nodes, list) or not all(isinstance(node, dict) for node in nodes):
        return None
    entries = _decode(data, name)
    if not isinstance(entries, list):
        return None
    graph = NamedGraph(name)
    has_ids = all("id" in node for node in nodes)
    ids = [node["id"] for node in nodes] if has_ids else range(len(nodes))
    for number, (node_id, node) in enumerate(zip(ids, nodes, strict=True), 1):
        graph.add_node(node_id, node, f"{name}, node {number}")
    if all(isinstance(entry, dict) for entry in entries):
        for number, entry in enumerate(entries, 1):
            place = f"{name}, edge {number}"
            source, target = map(_id_of, _ends(entry, place, hints))
            graph.add_edge(source, target, place)
    elif hints.adjacency and has_ids and len(entries) == len(nodes):
        for node_id, around in zip(ids, entries, strict=True):
            for neighbour in _items(around, name):
                graph.add_edge(node_id, _id_of(neighbour), name)
    else:
        return None
    return graph.answer(hints)


def _fields(text: str) -> Fields:
    """The fields of an object, each still as text. A list has none."""
    return msgspec.json.decode(text, type=Fields) if text.lstrip().startswith("{") else {}


def _edges(data: bytes, name: str, hints: Hints) -> Answer:
    pairs = None if hints.adjacency else _plain_pairs(data)
    if pairs is not None:
        return edges_of_table(pairs, name, hints)
    value = _decode(data, name)
    if isinstance(value, dict):
        every_list = json.loads(data, object_pairs_hook=_Object)
        lists = [_numbers([u, *_items(around, name)], name) for u, around in every_list.pairs]
        answer = edges_of_lists(lists, name)
        if list(value) != ["0", "1"] or not all(isinstance(item, dict) for item in value.values()):
            return answer
        columns = [[v for v in item.values() if type(v) is int] for item in value.values()]
        return replace(answer, rows=lambda: padded(columns))  # as pandas saves an array

    entries = _items(value, name)
    if all(isinstance(entry, dict) for entry in entries):
        places = (f"{name}, edge {number}" for number in count(1))
        ends = [
            _numbers(_ends(entry, place, hints), place)
            for entry, place in zip(entries, places, strict=False)
        ]
        return Answer(np.array(ends, np.int64).reshape(-1, 2))
    rows = [_items(entry, name) for entry in entries]
    widths = {len(row) for row in rows}
    if hints.columns is not None and not hints.adjacency:
        edges = ({str(position): cell for position, cell in enumerate(row, 1)} for row in rows)
        ends = [_numbers(_ends(edge, name, hints), name) for edge in edges]
        return Answer(np.array(ends, np.int64))
    if hints.adjacency or widths not in ({2}, {3}):
        return edges_of_unlabelled_lists([_numbers(row, name) for row in rows], name, hints)
    if all(type(cell) is int for row in rows for cell in row):
        return edges_of_table(np.array([_numbers(row, name) for row in rows]), name, hints)
    return edges_of_table(np.array([_numbers(row[:2], name) for row in rows]), name, hints)


def _plain_pairs(data: bytes) -> Array | None:
    """A list of pairs of whole numbers, read with no Python object for each. Otherwise None."""
    punctuation = data.translate(None, DIGITS + _WHITESPACE)
    pairs = punctuation.count(b"[") - 1
    if pairs < 1 or punctuation != b"[" + b"[,]," * (pairs - 1) + b"[,]]":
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


def _ends(edge: dict[str, Any], place: str, hints: Hints) -> list[Any]:
    positions = end_positions(list(edge), hints.columns)
    if positions is None:
        raise no_ends_among(list(edge), hints.columns, place)
    values = list(edge.values())
    return [values[position] for position in positions]


def read_json_walk(text: str, name: str, hints: Hints) -> Answer:
    fields = _fields(text)
    field = next((field for field in _WALK_FIELDS if field in fields), None)
    if field is None and text.lstrip().startswith("{"):
        raise InputError(f'{name}: it has no "walk" field. If these are edges, pass --edges.')
    entries = _items(_decode(text.encode() if field is None else bytes(fields[field]), name), name)

    if entries and all(isinstance(entry, list) and len(entry) == 2 for entry in entries):
        return walk_of_table(np.array([_numbers(hop, name) for hop in entries]), name, hints)
    vertices = np.array(_numbers(entries, name), np.int64)
    is_ours = {"delivered", "outcome", "hops", "router"} <= fields.keys()  # as `route` writes it
    return Answer(vertices, first=0 if is_ours else None)
