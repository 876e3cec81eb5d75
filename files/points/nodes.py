"""What GraphML and node-link JSON share: nodes may state their place in the insertion order."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .rows import Rows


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
    return replace(rows, points=rows.points[indices], places=rows.places[indices], notes=notes)
