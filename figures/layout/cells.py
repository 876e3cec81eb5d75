"""One scene as a cell of the sheet: its title, its panel, and its insets beside or below it."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ..drawing.labels import label_texts
from ..drawing.marks import Lines, Mark, Text, in_layer, moved, text_width
from ..drawing.panel import draw_panel
from ..scene import Scene
from ..styles import FRAME
from .clipping import Rectangle
from .insets import Inset
from .sizing import Layout
from .viewport import Viewport

_TITLE_SIZE = 9
_TITLE_HEIGHT = 14
_HEADING_HEIGHT = 12  # of an inset
_GAP = 8  # round an inset
_MAX_WIDTH_WITH_INSETS_BESIDE = 500
_MAX_PLAIN_MAGNIFICATION = 100_000


class Cell(NamedTuple):
    """Its marks hang down from y = 0, centred on x = 0."""

    marks: list[Mark]
    width: float
    height: float
    labels_left_out: int  # for lack of room
    is_bent: bool  # some edge goes round a vertex
    numbers_left_out: int  # of hops and cones, for lack of room


class _Arrangement(NamedTuple):
    """The upper left corners of the panel and of each inset, with the first at (0, 0)."""

    corners: list[Array]
    size: Array


def draw_cell(scene: Scene, number: int, layout: Layout, *, is_alone: bool) -> Cell:
    viewports = [_with_markers(layout.placement.viewport(number, layout.border), None, layout)]
    viewports += [_inset_viewport(scene, inset, layout) for inset in layout.insets]
    panels = [draw_panel(scene, viewport) for viewport in viewports]
    extras = [[], *(_inset_frame(inset) for inset in layout.insets)]
    arrangement = _arrange(layout, may_be_beside=is_alone)
    width, height = arrangement.size.tolist()

    marks: list[Mark] = [Text(0, -_TITLE_HEIGHT + 3, scene.title, _TITLE_SIZE, layer="title")]
    cell_corner = np.array([-width / 2, -_TITLE_HEIGHT])
    for i, corner in enumerate(arrangement.corners):
        offset = cell_corner + corner - _upper_left(viewports[i].frame)
        marks += moved([*panels[i].marks, *extras[i]], offset)

    labelled = set().union(*(panel.labelled for panel in panels))
    numbered_hops = set().union(*(panel.numbering.hops for panel in panels))
    numbered_cones = set().union(*(panel.numbering.cones for panel in panels))
    numbers_wanted = len(scene.numbered_hops) + len(scene.numbered_cones)
    title_width = text_width(scene.title, _TITLE_SIZE) + 2 * _GAP
    return Cell(
        marks,
        width=max(width, title_width),
        height=height + _TITLE_HEIGHT,
        labels_left_out=len(label_texts(scene)) - len(labelled),
        is_bent=any(panel.is_bent for panel in panels),
        numbers_left_out=numbers_wanted - len(numbered_hops) - len(numbered_cones),
    )


def _inset_viewport(scene: Scene, inset: Inset, layout: Layout) -> Viewport:
    positions = inset.window.positions(scene.points.xy)
    viewport = Viewport(positions, inset.window.frame, plane=positions, is_inset=True)
    return _with_markers(viewport, inset, layout)


def _with_markers(viewport: Viewport, shown: Inset | None, layout: Layout) -> Viewport:
    markers = [(inset.letter, inset.marker) for inset in layout.insets if inset.parent is shown]
    return replace(viewport, markers=markers)


def _inset_frame(inset: Inset) -> list[Mark]:
    frame = inset.window.frame
    left, top = _upper_left(frame)
    heading = f"{inset.letter}, {_rounded(inset.magnification)} times as large"
    text = Text(left, top + _HEADING_HEIGHT / 2, heading, is_centred=False)
    return in_layer("insets", [Lines([frame.outline], FRAME), text])


def _rounded(factor: Fraction) -> str:
    """To two digits. It may be too large for a float."""
    text = f"{Decimal(factor.numerator) / factor.denominator:.1e}"
    if factor < _MAX_PLAIN_MAGNIFICATION:
        return f"{float(text):,g}"
    return text.replace("e+", "e")


def _upper_left(frame: Rectangle) -> Array:
    return np.array([frame.lower_left[0], frame.upper_right[1]])


def _arrange(layout: Layout, *, may_be_beside: bool) -> _Arrangement:
    panel = layout.border.size
    if not layout.insets:
        return _Arrangement([np.zeros(2)], panel)
    padding = np.array([_GAP, _GAP + _HEADING_HEIGHT])
    sizes = [inset.window.frame.size + padding for inset in layout.insets]
    beside = _flow(panel, sizes, along=1)
    if may_be_beside and beside.size[0] <= _MAX_WIDTH_WITH_INSETS_BESIDE:
        return beside
    return _flow(panel, sizes, along=0)


def _flow(panel: Array, sizes: list[Array], along: int) -> _Arrangement:
    """The insets in rows below the panel (along x), or in columns on its right (along y)."""
    across = 1 - along
    lines: list[list[Array]] = [[]]
    for size in sizes:
        used = sum(earlier[along] for earlier in lines[-1])
        if lines[-1] and used + size[along] > panel[along] + 2 * _GAP:
            lines.append([])
        lines[-1].append(size)
    lengths = [sum(size[along] for size in line) for line in lines]

    total = panel.copy()
    total[along] = max(panel[along], *lengths)
    corners = [np.zeros(2)]
    corners[0][along] = (total[along] - panel[along]) / 2
    for line, length in zip(lines, lengths, strict=True):
        corner = np.zeros(2)
        corner[along] = (total[along] - length) / 2
        corner[across] = total[across]
        for size in line:
            corners.append(corner + np.array([_GAP / 2, _HEADING_HEIGHT]))
            corner[along] += size[along]
        total[across] += max(size[across] for size in line)
    return _Arrangement([corner * [1, -1] for corner in corners], total)
