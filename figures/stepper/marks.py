"""What a figure points out in a scene, as the plain data that picture.js draws behind the walk."""

from collections.abc import Iterator
from typing import TypedDict

import numpy as np

from ...arrays.lattice import Array
from ...files.disk import encodable
from ..drawing.cones import region_corners
from ..scene import Scene
from ..styles import HALOS

_BAND_WIDTH = 7  # in CSS pixels. Edges become bands, so that none looks like a hop.
_OUTLINE_WIDTH = 1.2
_SHARED_VIEW_COLOUR, _SHARED_VIEW_WIDTH = "#c9c9dc", 17  # the current view has the figure's colour
_PIXELS_PER_POINT_OF_A_HALO = 2
_REACH = 1000  # of a ray or a strip, in lengths of the segment that fixes it


class Outline(TypedDict):
    origin: int
    unit: int
    corners: list[list[float]]  # as complex numbers, with those two vertices at 0 and at 1


class Mark(TypedDict):
    legend: str
    colour: str
    width: float  # of a line, or the diameter of a disc
    is_dotted: bool
    edges: list[int]  # u, v, u, v, …
    outlines: list[Outline]
    vertices: list[int]


def marks_of(scene: Scene) -> list[Mark]:
    """From the back to the front."""
    return [*_bands(scene), *_outlines(scene), *_discs(scene)]


def _mark(legend: str, colour: str, width: float) -> Mark:
    return Mark(
        legend=encodable(legend),
        colour=colour,
        width=width,
        is_dotted=False,
        edges=[],
        outlines=[],
        vertices=[],
    )


def _bands(scene: Scene) -> Iterator[Mark]:
    for name, pairs in scene.layers.items():
        style = scene.style(name)
        is_the_walk = style.arrow and scene.walk is not None
        if name not in scene.marked or is_the_walk:
            continue
        if name == "view":
            mark = _mark(style.legend, _SHARED_VIEW_COLOUR, _SHARED_VIEW_WIDTH)
        elif name == "direct":
            mark = _mark(style.legend, style.colour, _OUTLINE_WIDTH)
            mark["is_dotted"] = True  # it is no edge
        else:
            mark = _mark(style.legend, style.colour, _BAND_WIDTH)
        mark["edges"] = pairs.ravel().tolist()
        yield mark


def _outlines(scene: Scene) -> Iterator[Mark]:
    curves = [] if scene.level_curve is None else [scene.level_curve]
    by_style = {
        "triangle": [_outline(u, v, _region(scene, u, v)) for u, v in scene.triangles],
        "ray": [_outline(u, v, np.array([0, _REACH])) for u, v in scene.rays],
        "level": [_outline(*curve) for curve in curves],
    }
    for name, outlines in by_style.items():
        if outlines:
            style = scene.style(name)
            mark = _mark(style.legend, style.colour, max(_OUTLINE_WIDTH, 2 * style.width))
            mark["outlines"] = outlines
            yield mark


def _outline(origin: int, unit: int, corners: Array) -> Outline:
    pairs = np.column_stack([np.real(corners), np.imag(corners)]).round(6)
    return Outline(origin=int(origin), unit=int(unit), corners=pairs.tolist())


def _region(scene: Scene, u: int, v: int) -> Array:
    """The corners of the triangle or sector from u to v."""
    offset = scene.points.xy[v].astype(object) - scene.points.xy[u].astype(object)
    point = (offset / abs(offset).max()).astype(float)  # the offset may be too large for floats
    corners = np.array(region_corners(scene, u, v, np.zeros(2), point, _REACH))
    return (corners @ [1, 1j]) / complex(*point)


def _discs(scene: Scene) -> Iterator[Mark]:
    for name in HALOS:
        if scene.halos.get(name):
            halo = scene.halo(name)
            mark = _mark(halo.legend, halo.colour, 2 * _PIXELS_PER_POINT_OF_A_HALO * halo.radius)
            mark["vertices"] = [int(v) for v in scene.halos[name]]
            yield mark
