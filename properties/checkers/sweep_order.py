"""The order in which A_up's sweep meets neighbours, in the checkers' own geometry."""

from functools import cmp_to_key

import numpy as np

from ...arrays.lattice import Array
from .geometry import MARGIN, UNDERFLOW, Geometry

_Row = tuple[int, int, int, int]  # dx, dy, the vertex v, and the position of the pair


def sweep_order(geometry: Geometry, us: Array, vs: Array) -> Array:
    """The positions that sort pairs by u, then counter-clockwise from the right, then by v.

    Floats sort them first. Each run of nearly equal angles is then sorted again, exactly.
    """
    offsets = geometry.offsets(us, vs)
    dx, dy = offsets.T
    below = (dy < 0) | ((dy == 0) & (dx < 0))
    angles = _angles_in_half_plane(geometry.vectors(us, vs), offsets, below)
    half_planes = 2 * us.astype(np.int64) + below  # the upper and lower one of each u, in turn

    order = np.argsort(angles)
    order = order[np.argsort(half_planes[order], kind="stable")]

    near_next = (np.diff(half_planes[order]) == 0) & (np.diff(angles[order]) < MARGIN)
    run_ends = np.flatnonzero(np.diff(np.concatenate([[False], near_next, [False]])))
    for first, last in run_ends.reshape(-1, 2).tolist():
        run = order[first : last + 1]
        order[first : last + 1] = _sorted_exactly(run, offsets, vs)
    return order


def _angles_in_half_plane(vectors: Array, offsets: Array, below: Array) -> Array:
    """The counter-clockwise angle of each vector from where its half-plane starts."""
    for i in np.flatnonzero(abs(vectors).max(axis=1) < UNDERFLOW):
        vectors[i] = offsets[i] / max(1, abs(offsets[i]).max())  # only the direction matters
    x, y = vectors.T
    return np.arctan2(np.abs(y), np.where(below, -x, x))


def _sorted_exactly(positions: Array, offsets: Array, vs: Array) -> list[int]:
    """The positions of pairs that share a u and a half-plane, in sweep order."""
    dx, dy = offsets[positions].T.tolist()
    rows = zip(dx, dy, vs[positions].tolist(), positions.tolist(), strict=True)
    return [position for _, _, _, position in sorted(rows, key=cmp_to_key(_compare))]


def _compare(one: _Row, other: _Row) -> int:
    """Negative if `one` comes first."""
    x, y, v, _ = one
    other_x, other_y, other_v, _ = other
    clockwise_turn = y * other_x - x * other_y
    if clockwise_turn != 0:
        return clockwise_turn
    return v - other_v
