"""From scenes to a sheet of marks: the panels, their legend and their notes."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays.lattice import Array
from ..core.errors import InputError
from .cones import _box, _geometry
from .labels import _labels
from .legend import _legend
from .marks import Dots, Fills, Lines, Mark, Sheet, Text, text_width
from .panel import _panel
from .placing import Placement, place
from .scene import Scene

MAX_POINTS, MAX_EDGES = 200_000, 1_500_000


def _moved(mark: Mark, by: Array) -> Mark:
    def shift(shapes: Sequence[Array] | Array) -> Sequence[Array] | Array:
        return shapes + by if isinstance(shapes, np.ndarray) else [shape + by for shape in shapes]

    match mark:
        case Lines():
            return replace(mark, paths=shift(mark.paths))
        case Fills():
            return replace(mark, polygons=shift(mark.polygons))
        case Dots():
            return replace(mark, centres=mark.centres + by)
    return replace(mark, x=mark.x + by[0], y=mark.y + by[1])


def check_drawable(points: int, edges: int) -> None:
    if points > MAX_POINTS or edges > MAX_EDGES:
        raise InputError(f"a figure holds up to {MAX_POINTS:,} points and {MAX_EDGES:,} edges")


def placement_for(scenes: Sequence[Scene], *, true_scale: bool = False) -> Placement:
    n = max(len(scene.points) for scene in scenes)
    check_drawable(n, max(len(scene.edges) for scene in scenes))
    width = (
        170 if len(scenes) > 1 else 150 if n < 6 else 260 if n <= 30 else 440 if n <= 2000 else 720
    )
    return place(scenes, width, width * (1 if n <= 2000 else 1.1), true_scale=true_scale)


def compose(scenes: Sequence[Scene], *, caption: str = "", true_scale: bool = False) -> Sheet:
    placement = placement_for(scenes, true_scale=true_scale)
    columns = len(scenes) if len(scenes) < 4 else 2 if len(scenes) == 4 else 3
    titles = max(text_width(scene.title, 9) for scene in scenes)
    box = _box(scenes, placement)
    room = box[1] - box[0]
    cell = np.array([max(room[0], titles, 250 / columns), room[1] + 10])
    width, marks, unplaced = float(cell[0] * columns), list[Mark](), 0
    for i, (scene, page) in enumerate(zip(scenes, placement.positions, strict=True)):
        corner = cell * [i % columns, -(i // columns) - 1]
        panel, lost = _panel(scene, page)
        origin = corner - box[0] + np.array([(cell[0] - room[0]) / 2, 0])
        behind = _geometry(scene, placement.units[i], placement, box)
        marks += (_moved(mark, origin) for mark in (*behind, *panel))
        marks.append(Text(corner[0] + cell[0] / 2, corner[1] + cell[1] - 10, scene.title, 9))
        unplaced += lost
    bottom = -float(cell[1]) * math.ceil(len(scenes) / columns) + 6
    legend, height = _legend(scenes, width)
    marks += (_moved(mark, np.array([0, bottom])) for mark in legend)
    bottom -= height
    shuffled = any("(" in label for scene in scenes for label in _labels(scene).values())
    notes = [
        caption,
        placement.note,
        "Labels are: number in the file (insertion order)." * shuffled,
    ]
    notes.append(f"Labels left out for lack of room: {unplaced}." * bool(unplaced))
    for line in (
        line for note in notes for line in textwrap.wrap(note, int(width / 4.4), max_lines=6)
    ):
        bottom -= 10
        marks.append(Text(width / 2, bottom + 2, line, 7.5))
    return Sheet(width, 8 - bottom, [_moved(mark, np.array([0, 8 - bottom])) for mark in marks])
