"""The two points of a case that lie farthest apart."""

from collections.abc import Sequence

import numpy as np

from ...arrays.lattice import Array
from ...properties.inputs.shapes import Pair
from .tiers import MAX_FIXED_POINTS

_ROWS_AT_ONCE = 64


def farthest_pair(points: Sequence[Pair]) -> tuple[int, int]:
    """The earlier vertex first. Distances are compared in doubles."""
    xy = np.array(points, np.int64)
    xy = (xy - xy[0]).astype(float)
    candidates = np.arange(len(xy))
    if len(xy) > MAX_FIXED_POINTS:
        from scipy.spatial import ConvexHull

        # QJ shakes the points, without which Qhull refuses those that lie on one line.
        candidates = np.sort(ConvexHull(xy, qhull_options="QJ").vertices)
    xs, ys = xy[candidates].T

    def squared_distances(rows: slice) -> Array:
        return (xs - xs[rows, None]) ** 2 + (ys - ys[rows, None]) ** 2

    blocks = (slice(start, start + _ROWS_AT_ONCE) for start in range(0, len(xs), _ROWS_AT_ONCE))
    first = np.concatenate([squared_distances(rows).max(axis=1) for rows in blocks]).argmax()
    second = squared_distances(slice(first, first + 1)).argmax()
    return int(candidates[first]), int(candidates[second])
