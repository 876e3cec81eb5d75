"""From scenes to a sheet of marks: a grid of panels, with the legend and the notes under it."""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.errors import InputError
from .cones import draw_cones, draw_triangles, panel_border
from .legend import draw_legend
from .marks import Mark, Sheet, Text, moved, text_width
from .panel import draw_panel
from .placing import Placement, place
from .scene import Scene

MAX_POINTS = 200_000
MAX_EDGES = 1_500_000


class _Room(NamedTuple):
    """The most that the points of one panel may take."""

    width: float
    height: float


_ROOM_BY_MAX_POINTS = {
    5: _Room(150, 150),
    30: _Room(260, 260),
    2000: _Room(440, 440),
    MAX_POINTS: _Room(720, 720 * 1.1),
}
_ROOM_BESIDE_OTHERS = _Room(170, 170)

_MAX_COLUMNS = 3
_MIN_SHEET_WIDTH = 250
_BOTTOM_MARGIN = 8
_TITLE_SIZE = 9
_TITLE_HEIGHT = 10
_LEGEND_OVERLAP = 6  # with the empty margin of the panels above it

_NOTE_SIZE = 7.5
_NOTE_CHARACTER_WIDTH = 4.4
_NOTE_LINE_HEIGHT = 10
_NOTE_RISE = 2  # of the text's centre, above the bottom of its line
_MAX_LINES_PER_NOTE = 6


class _Panels(NamedTuple):
    """All the panels with their titles, hanging down from y = 0."""

    marks: list[Mark]
    width: float
    height: float
    labels_left_out: int


def check_drawable(points: int, edges: int) -> None:
    if points > MAX_POINTS or edges > MAX_EDGES:
        raise InputError(f"a figure holds up to {MAX_POINTS:,} points and {MAX_EDGES:,} edges")


def placement_for(scenes: Sequence[Scene], *, true_scale: bool = False) -> Placement:
    """The points on a page of a size that suits them. Raises InputError if they are too many."""
    n = max(len(scene.points) for scene in scenes)
    check_drawable(n, max(len(scene.edges) for scene in scenes))
    if len(scenes) > 1:
        room = _ROOM_BESIDE_OTHERS
    else:
        room = next(room for limit, room in _ROOM_BY_MAX_POINTS.items() if n <= limit)
    return place(scenes, room.width, room.height, true_scale=true_scale)


def compose(scenes: Sequence[Scene], *, caption: str = "", true_scale: bool = False) -> Sheet:
    """The whole figure. It is laid out downwards from y = 0, then lifted onto the sheet."""
    placement = placement_for(scenes, true_scale=true_scale)
    panels = _draw_panels(scenes, placement)
    width = panels.width
    bottom = _LEGEND_OVERLAP - panels.height

    legend = draw_legend(scenes, width)
    marks = [*panels.marks, *moved(legend.marks, np.array([0, bottom]))]
    bottom -= legend.height

    notes = [caption, placement.note, *_label_notes(scenes, panels.labels_left_out)]
    for line in _wrapped(notes, width):
        bottom -= _NOTE_LINE_HEIGHT
        marks.append(Text(width / 2, bottom + _NOTE_RISE, line, _NOTE_SIZE))

    height = _BOTTOM_MARGIN - bottom
    return Sheet(width, height, moved(marks, np.array([0, height])))


def _draw_panels(scenes: Sequence[Scene], placement: Placement) -> _Panels:
    """Each panel is centred in a cell of a grid, under its title."""
    columns = _column_count(len(scenes))
    border = panel_border(scenes, placement)
    border_width, border_height = border.size.tolist()
    title_width = max(text_width(scene.title, _TITLE_SIZE) for scene in scenes)
    cell_width = max(border_width, title_width, _MIN_SHEET_WIDTH / columns)
    cell_height = border_height + _TITLE_HEIGHT
    centring = np.array([(cell_width - border_width) / 2, 0])

    marks: list[Mark] = []
    labels_left_out = 0
    for i, scene in enumerate(scenes):
        row, column = divmod(i, columns)
        left = cell_width * column
        bottom = -cell_height * (row + 1)
        origin = np.array([left, bottom]) - border.lower_left + centring

        triangles = draw_triangles(scene, placement.unit_points[i], placement, border)
        cones = draw_cones(scene, placement.unit_points[i], placement, border)
        panel = draw_panel(scene, placement.positions[i])
        marks += moved([*triangles, *cones, *panel.marks], origin)
        title_y = bottom + cell_height - _TITLE_HEIGHT
        marks.append(Text(left + cell_width / 2, title_y, scene.title, _TITLE_SIZE))
        labels_left_out += panel.labels_left_out

    rows = math.ceil(len(scenes) / columns)
    return _Panels(marks, cell_width * columns, cell_height * rows, labels_left_out)


def _column_count(panels: int) -> int:
    if panels == 4:  # a square, so that none is alone in its row
        return 2
    return min(panels, _MAX_COLUMNS)


def _label_notes(scenes: Sequence[Scene], labels_left_out: int) -> list[str]:
    notes = []
    if any(scene.is_reordered for scene in scenes):
        notes.append("Labels are: number in the file (insertion order).")
    if labels_left_out > 0:
        notes.append(f"Labels left out for lack of room: {labels_left_out}.")
    return notes


def _wrapped(notes: Sequence[str], width: float) -> list[str]:
    """The lines of all the notes. An empty note has none."""
    characters = int(width / _NOTE_CHARACTER_WIDTH)
    lines = []
    for note in notes:
        lines += textwrap.wrap(note, characters, max_lines=_MAX_LINES_PER_NOTE)
    return lines
