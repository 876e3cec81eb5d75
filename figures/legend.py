"""The legend under the panels: a sample and a name for each style that they use."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .curves import arcs_between, arrowheads, chord
from .marks import SHADES, STYLES, VERTEX_RADIUS, Dots, Fills, Lines, Mark, Style, Text, text_width
from .scene import Scene

_ROW_HEIGHT = 13.0
_FIRST_ROW_Y = -7.0
_SIDE_MARGIN = 4

# Along one entry, from its left.
_SAMPLE_LENGTH = 20
_TEXT_START = 25
_WIDTH_WITHOUT_TEXT = 36  # the sample, and the gaps before and after the text
_TEXT_WIDTH_SHARE = 0.88  # these words are narrower than text_width guesses

_DOT_SPACING = 7
_SAMPLE_SHADES = [SHADES[0], SHADES[len(SHADES) // 2], SHADES[-1]]


class Legend(NamedTuple):
    marks: list[Mark]
    height: float


class _Entry(NamedTuple):
    text: str
    style: Style | None  # None for the shades of the vertices

    @property
    def width(self) -> float:
        return _WIDTH_WITHOUT_TEXT + text_width(self.text) * _TEXT_WIDTH_SHARE


def draw_legend(scenes: Sequence[Scene], width: float) -> Legend:
    """Centred rows that hang down from y = 0."""
    rows = _wrapped(_entries(scenes), width - 2 * _SIDE_MARGIN)
    marks: list[Mark] = []
    for i, row in enumerate(rows):
        x = (width - _row_width(row)) / 2 + _SIDE_MARGIN
        y = _FIRST_ROW_Y - _ROW_HEIGHT * i
        for entry in row:
            marks += _draw_entry(entry, x, y)
            x += entry.width
    return Legend(marks, _ROW_HEIGHT * len(rows))


def _entries(scenes: Sequence[Scene]) -> list[_Entry]:
    used: set[str] = set()
    for scene in scenes:
        used.update(scene.layers)
        if scene.cones:
            used.add("cone")
        if scene.triangles:
            used.add("triangle")
    lines = [_Entry(style.legend, style) for name, style in STYLES.items() if name in used]
    return [_Entry("first to last inserted", None), *lines]


def _wrapped(entries: Sequence[_Entry], max_width: float) -> list[list[_Entry]]:
    rows: list[list[_Entry]] = [[]]
    for entry in entries:
        if _row_width(rows[-1]) + entry.width > max_width:
            rows.append([])
        rows[-1].append(entry)
    return rows


def _row_width(row: Sequence[_Entry]) -> float:
    return sum(entry.width for entry in row)


def _draw_entry(entry: _Entry, x: float, y: float) -> list[Mark]:
    sample = _shade_sample(x, y) if entry.style is None else _line_sample(entry.style, x, y)
    text_centre = x + _TEXT_START + (entry.width - _WIDTH_WITHOUT_TEXT) / 2
    return [*sample, Text(text_centre, y, entry.text)]


def _shade_sample(x: float, y: float) -> list[Mark]:
    centres = [[x + VERTEX_RADIUS + _DOT_SPACING * i, y] for i in range(len(_SAMPLE_SHADES))]
    return [Dots(np.array(centres), VERTEX_RADIUS, _SAMPLE_SHADES)]


def _line_sample(style: Style, x: float, y: float) -> list[Mark]:
    end = x + _SAMPLE_LENGTH - style.width / 2  # a round cap reaches past the end
    arcs = arcs_between(np.array([[x, y]]), np.array([[end, y]]), bends=np.zeros(1))
    marks: list[Mark] = [Lines([chord(arcs[0])], style)]
    if style.arrow:
        marks.append(Fills(arrowheads(arcs), style.colour))
    return marks
