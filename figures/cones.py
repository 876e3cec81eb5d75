"""The cone boundaries and canonical triangles behind a graph, and the room that they take."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays.lattice import Array
from .marks import STYLES, Fills, Lines, Mark
from .placing import Placement
from .scene import Scene

# Lengths on the page.
_POINT_MARGIN = 32.0
_TRIANGLE_MARGIN = 12
_INSET = 8  # cones and triangles stop this far inside the border

# Lengths in the unit square, which both reach well out of it.
_BOUNDARY_LENGTH = 2
_STRIP_HALF_WIDTH = 3

_SAMPLES_PER_SIDE = 60
_OPACITY = 0.25  # of a lone triangle; several are paler, since they overlap
_MIN_OPACITY = 0.06


class Rectangle(NamedTuple):
    """A rectangle on the page."""

    lower_left: Array
    upper_right: Array

    @property
    def size(self) -> Array:
        return self.upper_right - self.lower_left


def panel_border(scenes: Sequence[Scene], placement: Placement) -> Rectangle:
    """The room that each panel takes: the points, and the triangles unless they are huge."""
    outlines = [np.zeros((1, 2))]
    for scene, unit_points in zip(scenes, placement.unit_points, strict=True):
        if scene.k > 2:  # no border holds the strips of k = 2
            outlines += _triangle_outlines(scene, unit_points, placement)
    size = np.array(placement.size)
    max_overhang = size.max()
    reach = np.clip(np.concatenate(outlines), -max_overhang, size + max_overhang)
    return Rectangle(
        lower_left=np.minimum(reach.min(axis=0) - _TRIANGLE_MARGIN, -_POINT_MARGIN),
        upper_right=np.maximum(reach.max(axis=0) + _TRIANGLE_MARGIN, size + _POINT_MARGIN),
    )


def draw_triangles(
    scene: Scene, unit_points: Array, placement: Placement, border: Rectangle
) -> list[Mark]:
    """The scene's canonical triangles, cut to the border."""
    if not scene.triangles:
        return []
    low, high = _inside(border)
    whole = _triangle_outlines(scene, unit_points, placement)
    outlines = [np.clip(outline, low, high) for outline in whole]
    opacity = max(_MIN_OPACITY, _OPACITY / math.sqrt(len(outlines)))
    style = STYLES["triangle"]
    return [Fills(outlines, style.colour, opacity), Lines(outlines, style)]


def draw_cones(
    scene: Scene, unit_points: Array, placement: Placement, border: Rectangle
) -> list[Mark]:
    """The k cone boundaries round each of the scene's apexes, cut to the border."""
    if not scene.cones:
        return []
    low, high = _inside(border)
    boundaries = []
    for u in scene.cones:
        apex = unit_points[u]
        for i in range(scene.k):
            ray = _direction(i + 0.5 + scene.turn / 4, scene.k)
            # The corner on the way has the part near the apex sampled more finely.
            path = _on_page([apex, apex + ray / 2, apex + _BOUNDARY_LENGTH * ray], placement)
            visible = ((path > low) & (path < high)).all(axis=1)
            boundaries.append(path[visible])
    return [Lines(boundaries, STYLES["cone"])]


def _inside(border: Rectangle) -> Rectangle:
    return Rectangle(border.lower_left + _INSET, border.upper_right - _INSET)


def _triangle_outlines(scene: Scene, unit_points: Array, placement: Placement) -> list[Array]:
    outlines = []
    for u, v in scene.triangles:
        heading = scene.cone_of(u, v) + scene.turn / 4
        corners = _triangle_corners(unit_points[u], unit_points[v], heading, scene.k)
        outlines.append(_on_page(corners, placement))
    return outlines


def _triangle_corners(apex: Array, point: Array, heading: float, k: int) -> list[Array]:
    """Once round a cone of the apex, cut off at the point. For k = 2 that is a strip.

    Its bisector lies `heading` cones clockwise from straight up.
    """
    bisector = _direction(heading, k)
    sideways = _direction(heading + k / 4, k)
    depth = float((point - apex) @ bisector)
    base = apex + depth * bisector
    if k == 2:
        across = _STRIP_HALF_WIDTH * sideways
        return [apex, apex - across, base - across, base + across, apex + across, apex]
    across = depth * math.tan(math.pi / k) * sideways
    return [apex, base - across, base + across, apex]


def _direction(cones: float, k: int) -> Array:
    """The unit vector that lies so many cones clockwise from straight up."""
    angle = cones * math.tau / k
    return np.array([math.sin(angle), math.cos(angle)])


def _on_page(corners: Sequence[Array], placement: Placement) -> Array:
    """The path through the corners. Its sides are sampled, since widened gaps bend them."""
    sides = [np.linspace(start, end, _SAMPLES_PER_SIDE) for start, end in pairwise(corners)]
    return placement.to_page(np.concatenate(sides))
