"""Split from placing.py."""

from itertools import combinations

import numpy as np

from ..arrays.lattice import Array
from .curves import distances_to_segments
from .scene import Scene

ROOMY = 40  # points that can all be given room; in a larger set only hidden ones are

MAX_LABELLED = 120  # a larger set is neither labelled nor widened

_APART = 11.0  # points of the page between two vertices


def _crowded(scene: Scene, page: Array, flat: float) -> set[tuple[int, int, int]]:
    """(axis, u, v) where u and v need room: they overlap, an edge grazes one of them, or their
    edge climbs less than `flat` and would pass for level.
    """
    xy, found = scene.points.xy.astype(object), set[tuple[int, int, int]]()
    for u, v in combinations(range(len(page)), 2):
        if np.hypot(*(page[u] - page[v])) < (_APART * 0.7 if len(page) <= ROOMY else 1):
            found |= {(0, u, v), (1, u, v)}
    if len(page) > ROOMY:
        return found
    for i, axis in np.argwhere(
        abs(page[scene.edges[:, 0]] - page[scene.edges[:, 1]]) < flat
    ).tolist():
        found.add((axis, *scene.edges[i].tolist()))
    grazing = distances_to_segments(page, page[scene.edges[:, 0]], page[scene.edges[:, 1]]) < 3
    for w, i in np.argwhere(grazing).tolist():
        u, v = scene.edges[i].tolist()
        (ax, ay), (bx, by), (dx, dy) = xy[v] - xy[u], xy[w] - xy[u], abs(page[v] - page[u])
        if ax * by != ay * bx and min(dx, dy) < _APART:
            found |= {(int(dy < dx), u, w), (int(dy < dx), v, w)}
    return found
