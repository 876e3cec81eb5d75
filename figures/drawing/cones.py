"""The cone boundaries, rays, triangles and level curves behind a graph, and the room they take."""

import math
from collections.abc import Sequence

import numpy as np

from ...arrays.lattice import Array
from ..layout.clipping import Rectangle, clip_path, clip_polygon
from ..layout.placing import Placement
from ..layout.viewport import Viewport
from ..scene import Scene
from .marks import Fills, Lines, Mark, in_layer

# Lengths on the page.
_POINT_MARGIN = 28.0
_TRIANGLE_MARGIN = 12
_CLEAR_OF_BORDER = 6  # cones and triangles stop this far inside a panel's border

_OPACITY = 0.22  # of a lone triangle; several are paler, since they overlap
_MIN_OPACITY = 0.05
_CHORDS_IN_A_CIRCLE = 120


def panel_border(scenes: Sequence[Scene], placement: Placement) -> Rectangle:
    """The room that each panel takes: the points, and the triangles unless they are huge."""
    size = np.array(placement.size)
    outlines = [np.zeros((1, 2))]
    curves: list[Array] = []
    for panel, scene in enumerate(scenes):
        viewport = placement.viewport(panel, Rectangle(np.zeros(2), size))
        if scene.k > 2 or scene.kind.by_distance:  # no border holds the strips of k = 2
            outlines += _triangle_outlines(scene, viewport)
        curves += _level_curves(scene, viewport)
    max_overhang = size.max() / 2
    triangles = np.clip(np.concatenate(outlines), -max_overhang, size + max_overhang)
    reach = np.concatenate([triangles, *curves])
    return Rectangle(
        lower_left=np.minimum(reach.min(axis=0) - _TRIANGLE_MARGIN, -_POINT_MARGIN),
        upper_right=np.maximum(reach.max(axis=0) + _TRIANGLE_MARGIN, size + _POINT_MARGIN),
    )


def draw_triangles(scene: Scene, viewport: Viewport) -> list[Mark]:
    if not scene.triangles:
        return []
    outlines = _triangle_outlines(scene, viewport)
    insides = [clip_polygon(outline[:-1], _inner_frame(viewport)) for outline in outlines]
    opacity = max(_MIN_OPACITY, _OPACITY / math.sqrt(len(scene.triangles)))
    style = scene.style("triangle")
    fills = Fills([inside for inside in insides if len(inside) > 2], style.colour, opacity)
    return in_layer("triangles", [fills, Lines(_clipped(outlines, viewport), style)])


def draw_cones(scene: Scene, viewport: Viewport) -> list[Mark]:
    """The k cone boundaries round each of the scene's apexes."""
    if not scene.cones:
        return []
    directions = [_direction(i + 0.5 + scene.turn / 4, scene.k) for i in range(scene.k)]
    apexes = [u for u in scene.cones if not viewport.is_remote[u]]
    boundaries = [_ray(viewport, u, direction) for u in apexes for direction in directions]
    return [Lines(_clipped(boundaries, viewport), scene.style("cone"), layer="cones")]


def bisector_path(scene: Scene, viewport: Viewport, apex: int, cone: int) -> Array:
    """On the page, from the apex to beyond the frame."""
    return _ray(viewport, apex, _direction(cone + scene.turn / 4, scene.k))


def draw_rays(scene: Scene, viewport: Viewport) -> list[Mark]:
    if not scene.rays:
        return []
    rays = []
    for apex, through in scene.rays:
        along = viewport.plane[through] - viewport.plane[apex]
        if along.any() and not viewport.is_remote[apex]:
            rays.append(_ray(viewport, apex, along / np.hypot(*along)))
    return [Lines(_clipped(rays, viewport), scene.style("ray"), layer="rays")]


def draw_level_curve(scene: Scene, viewport: Viewport) -> list[Mark]:
    curves = _clipped(_level_curves(scene, viewport), viewport)
    return [Lines(curves, scene.style("level"), layer="level_curve")] if curves else []


def _level_curves(scene: Scene, viewport: Viewport) -> list[Array]:
    curve = scene.level_curve
    if curve is None or viewport.is_remote[[curve.centre, curve.through]].any():
        return []
    centre, through = viewport.plane[[curve.centre, curve.through]] @ [1, 1j]
    corners = centre + (through - centre) * curve.shape
    return [viewport.on_page(list(np.column_stack([corners.real, corners.imag])))]


def _ray(viewport: Viewport, apex: int, direction: Array) -> Array:
    start = viewport.plane[apex]
    return viewport.on_page([start, start + viewport.reach(apex) * direction])


def _inner_frame(viewport: Viewport) -> Rectangle:
    return viewport.frame if viewport.is_inset else viewport.frame.grown(-_CLEAR_OF_BORDER)


def _clipped(paths: Sequence[Array], viewport: Viewport) -> list[Array]:
    return [stretch for path in paths for stretch in clip_path(path, _inner_frame(viewport))]


def _triangle_outlines(scene: Scene, viewport: Viewport) -> list[Array]:
    outlines = []
    for u, v in scene.triangles:
        if viewport.is_remote[u]:  # rounding would decide where its sides pass
            continue
        apex, point = viewport.plane[[u, v]]
        corners = region_corners(scene, u, v, apex, point, viewport.reach(u))
        outlines.append(viewport.on_page(corners))
    return outlines


def region_corners(
    scene: Scene, u: int, v: int, apex: Array, point: Array, reach: float
) -> list[Array]:
    """Once round the triangle or sector from u to v, which are drawn at `apex` and `point`."""
    heading = scene.cone_of(u, v) + scene.turn / 4
    if scene.kind.by_distance:
        return _sector_corners(apex, point, heading, scene.k)
    return _triangle_corners(apex, point, heading, scene.k, reach)


def _triangle_corners(
    apex: Array, point: Array, heading: float, k: int, reach: float
) -> list[Array]:
    """Once round a cone of the apex, cut off at the point.

    Its bisector lies `heading` cones clockwise from straight up. For k = 2 it is a strip, which
    ends at `reach` on each side.
    """
    bisector = _direction(heading, k)
    sideways = _direction(heading + k / 4, k)
    depth = float((point - apex) @ bisector)
    base = apex + depth * bisector
    if k == 2:
        across = reach * sideways
        return [apex, apex - across, base - across, base + across, apex + across, apex]
    across = depth * math.tan(math.pi / k) * sideways
    return [apex, base - across, base + across, apex]


def _sector_corners(apex: Array, point: Array, heading: float, k: int) -> list[Array]:
    """Once round a cone of the apex, cut off by the circle through the point."""
    radius = np.hypot(*(point - apex))
    headings = np.linspace(heading - 0.5, heading + 0.5, 2 + _CHORDS_IN_A_CIRCLE // k)
    return [apex, *(apex + radius * _direction(along, k) for along in headings), apex]


def _direction(cones: float, k: int) -> Array:
    """The unit vector that lies so many cones clockwise from straight up."""
    angle = cones * math.tau / k
    return np.array([math.sin(angle), math.cos(angle)])
