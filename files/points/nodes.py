"""What graph formats and dictionaries share: nodes have names, and may state their order."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .rows import Rows


class NodeNames:
    """They take no memory for as long as each is its node's position."""

    def __init__(self) -> None:
        self._count = 0
        self._names: list[str] | None = None

    def add(self, name: object) -> None:
        if self._names is None and str(name) != str(self._count):
            self._names = [str(position) for position in range(self._count)]
        if self._names is not None:
            self._names.append(str(name).strip())
        self._count += 1

    def given_to(self, rows: Rows) -> Rows:
        if self._count != len(rows.points) or self._names is None:
            return rows
        notes = list(rows.notes)
        if all(map(str.isdecimal, self._names)):
            notes.append("the vertices are numbered from 0 as they are read, not by the nodes' ids")
        return replace(rows, names=self._names, notes=notes)


def in_stated_order(rows: Rows, orders: Sequence[object]) -> Rows:
    """The points sorted by their nodes' `order`, if that numbers them from 0 or from 1."""
    if len(orders) != len(rows.points):
        return rows
    try:
        ranks = np.array([float(str(order)) for order in orders])
    except ValueError:
        return rows
    indices = np.argsort(ranks)
    counting = np.arange(len(ranks))
    if not any((ranks[indices] == counting + first).all() for first in (0, 1)):
        note = "the nodes' `order` does not count them, so they are taken in the file's order"
        return replace(rows, notes=[*rows.notes, note])
    if (indices == counting).all():
        return rows
    notes = [*rows.notes, "the nodes are taken, and numbered, by their `order`"]
    names = rows.names and [rows.names[index] for index in indices.tolist()]
    points, places = rows.points[indices], rows.places[indices]
    return replace(rows, points=points, places=places, notes=notes, names=names)
