"""Graphs that declare their nodes, as GraphML, GML, Pajek, DOT and node-link JSON do."""

from array import array
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from ...core.errors import InputError
from .answer import Answer, Hints, vertex_number

_NAME_KEYS = "name", "label", "id"  # where libraries keep a name when they renumber the nodes
_BY_ID = "a node's id is its number"
NODE_KEYS = (*_NAME_KEYS, "x", "y", "pos")


class NamedGraph:
    """It is filled by a reader, and then finds the point of each node."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._indices: dict[str, int] = {}  # by id
        self._places: list[str] = []
        self._attributes: list[Mapping[str, Any]] = []
        self._ends = array("q")

    def add_node(self, node_id: object, attributes: Mapping[str, Any], place: str) -> None:
        self._attributes[self._index(node_id, place)] = attributes

    def add_edge(self, source: object, target: object, place: str) -> None:
        self._ends.extend((self._index(source, place), self._index(target, place)))

    def nodes(self) -> list[tuple[str, Mapping[str, Any]]]:
        """The id and the attributes of each."""
        return list(zip(self._indices, self._attributes, strict=True))

    def _index(self, node_id: object, place: str) -> int:
        index = self._indices.setdefault(str(node_id), len(self._indices))
        if index == len(self._places):
            self._places.append(place)
            self._attributes.append({})
        return index

    def answer(self, hints: Hints) -> Answer:
        """By coordinates if those are the points', or else by names, or else by ids."""
        ends = np.array(self._ends, np.int64).reshape(-1, 2)
        stated = self._stated_numbers(hints)
        matched, means = self._at_points(hints), "their coordinates"
        if matched is None:
            matched, means = self._named_in_point_file(hints), "their names in the point file"
        if matched is not None and not _say_the_same(stated, matched):
            note = f"its nodes are matched to the points by {means}"
            return Answer(np.array(matched, np.int64)[ends], (note,), first=0)
        if stated:
            first, *others = (
                Answer(np.array(each, np.int64)[ends], (note,)) for each, note in stated
            )
            notes = () if first.notes == (_BY_ID,) else first.notes
            return Answer(first.numbers, notes, rivals=() if matched else tuple(others))
        numbers = np.zeros(len(self._indices), np.int64)
        ids = list(self._indices)
        for index in np.unique(ends).tolist():
            numbers[index] = vertex_number(ids[index], self._places[index])
        return Answer(numbers[ends])

    def _names(self) -> list[tuple[str, list[str]]]:
        """Each key that gives every node a name of its own, with those names. The ids come last."""
        found = []
        for key in _NAME_KEYS:
            names = [str(node[key]).strip() for node in self._attributes if key in node]
            if len(set(names)) == len(self._indices):
                found.append((key, names))
        return [*found, ("", list(self._indices))]

    def _stated_numbers(self, hints: Hints) -> list[tuple[list[int], str]]:
        """All the names that could number the points, each with a note."""
        found = []
        for key, names in self._names():
            with suppress(InputError):
                numbers = [vertex_number(name, self._name) for name in names]
                if names == list(self._indices):
                    found.append((numbers, _BY_ID))
                elif all(0 <= number <= hints.n for number in numbers):
                    found.append(
                        (numbers, f"a node's `{key}` is taken for its number, and not its id")
                    )
        return found

    def _named_in_point_file(self, hints: Hints) -> list[int] | None:
        if hints.names is not None:
            number_of = {name: number for number, name in enumerate(hints.names)}
            for _, names in self._names():
                if len(number_of) == hints.n and all(name in number_of for name in names):
                    return [number_of[name] for name in names]
        return None

    def _at_points(self, hints: Hints) -> list[int] | None:
        try:
            places = [(float(x), float(y)) for x, y in map(position_of, self._attributes)]
        except (KeyError, TypeError, ValueError, OverflowError):
            return None
        if hints.coordinates is None or not places or len(set(places)) < len(places):
            return None
        number_at = {(x, y): number for number, (x, y) in enumerate(hints.coordinates().tolist())}
        if len(number_at) < hints.n or not all(place in number_at for place in places):
            return None
        return [number_at[place] for place in places]


def position_of(node: Mapping[str, Any]) -> tuple[Any, Any]:
    """Raises KeyError or ValueError unless it has x and y, itself or in `pos` or `graphics`."""
    position = node.get("pos", node.get("graphics", node)) if "x" not in node else node
    if isinstance(position, str):  # as DOT has it
        position = position.rstrip("!").split(",")
    x, y = (position["x"], position["y"]) if isinstance(position, Mapping) else position
    return x, y


def _say_the_same(stated: list[tuple[list[int], str]], matched: list[int]) -> bool:
    """Whether the answer's own numbers, from 0 or from 1, say the same."""
    return bool(stated) and stated[0][0] in (matched, [number + 1 for number in matched])
