"""Split from composing.py."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ..arrays.lattice import Array
from ..core.predicates import cone
from .marks import STYLES, Fills, Lines, Mark
from .placing import Placement
from .scene import Scene

_MARGIN, _RADIUS = 32.0, 3.0


def _outline(placement: Placement, corners: list[Array]) -> Array:
    """Straight in the plane, so mapped as the points are."""
    sides = [np.linspace(p, q, 60) for p, q in pairwise(corners)]
    return placement.map(np.concatenate(sides))


def _ray(turns: float, k: int) -> Array:
    return np.array([math.sin(turns * math.tau / k), math.cos(turns * math.tau / k)])


def _triangles(scene: Scene, unit: Array, placement: Placement) -> Iterator[Array]:
    k = scene.k
    for u, v in scene.triangles:
        i, apex = cone(scene.points[u], scene.points[v], k), unit[u]
        depth = float((unit[v] - apex) @ _ray(i, k))
        base = apex + depth * _ray(i, k)
        across = (3 if k == 2 else depth * math.tan(math.pi / k)) * _ray(i + k / 4, k)
        far = [base - across, base + across]
        corners = [apex - across, *far, apex + across] if k == 2 else far  # a strip for k = 2
        yield _outline(placement, [apex, *corners, apex])


def _box(scenes: Sequence[Scene], placement: Placement) -> tuple[Array, Array]:
    """The corners of the room that a panel takes, with its triangles unless they are huge."""
    size, panels = np.array(placement.size), zip(scenes, placement.units, strict=True)
    outlines = [t for s, unit in panels if s.k > 2 for t in _triangles(s, unit, placement)]
    reach = np.clip(np.concatenate([np.zeros((1, 2)), *outlines]), -size.max(), size + size.max())
    return np.minimum(reach.min(axis=0) - 12, -_MARGIN), np.maximum(
        reach.max(axis=0) + 12, size + _MARGIN
    )


def _geometry(
    scene: Scene, unit: Array, placement: Placement, box: tuple[Array, Array]
) -> Iterator[Mark]:
    low, high = box[0] + 8, box[1] - 8
    if outlines := [np.clip(t, low, high) for t in _triangles(scene, unit, placement)]:
        yield Fills(outlines, STYLES["triangle"].colour, max(0.06, 0.25 / math.sqrt(len(outlines))))
        yield Lines(outlines, STYLES["triangle"])
    ends = ((unit[u], _ray(i + 0.5, scene.k)) for u in scene.cones for i in range(scene.k))
    if rays := [_outline(placement, [apex, apex + ray / 2, apex + 2 * ray]) for apex, ray in ends]:
        yield Lines([r[((r > low) & (r < high)).all(axis=1)] for r in rays], STYLES["cone"])
