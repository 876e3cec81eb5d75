"""Split from composing.py."""

import numpy as np

from ..arrays.lattice import Array


def _arcs(a: Array, b: Array, bend: Array) -> Array:
    """17 points of a curve from each a to its b, bulging `bend` to the right."""
    t, along = np.linspace(0, 1, 17)[:, None], b - a
    right = along[:, ::-1] * [1, -1] / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    return a[:, None] + t * along[:, None] + 4 * t * (1 - t) * (right * bend[:, None])[:, None]


def _heads(arcs: Array, size: float) -> Array:
    tip, along = arcs[:, 10], arcs[:, 10] - arcs[:, 9]
    along = size * along / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    side, tip = 0.42 * along[:, ::-1] * [1, -1], tip + along / 3
    return np.stack([tip, tip - along + side, tip - along - side], axis=1)


def distances_to_segments(points: Array, a: Array, b: Array) -> Array:
    """A row for each point, and a column for each segment."""
    along, offset = b - a, points[:, None] - a
    share = (offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=1), 1e-300)
    return np.linalg.norm(offset - np.clip(share, 0, 1)[..., None] * along, axis=2)
