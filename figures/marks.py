"""The few shapes that every output format can draw, and the styles that they are drawn in.

Every length on the page, in this whole package, is in points of 1/72 inch, and y goes upwards.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..arrays.lattice import Array

FONT_SIZE = 8
_CHARACTER_WIDTH = 0.62  # as a share of the font size
_OUTLINES_PER_RADIUS = 6  # a dot's radius is this many times the width of its outline

Shapes = Sequence[Array] | Array  # each shape has a row (x, y) for each of its corners


@dataclass(frozen=True)
class Style:
    """Styles that appear together differ in dash or width too, so greyscale tells them apart."""

    legend: str
    colour: str  # the hues are Okabe and Ito's, which survive colour blindness
    width: float
    dash: tuple[float, ...] = ()  # the lengths of a stroke and of a gap
    arrow: bool = False


# Layers are drawn in this order, from the back to the front.
STYLES = {
    "triangle": Style("canonical triangle", "#56B4E9", width=0.6),
    "view": Style("shared view", "#F5D58C", width=7),
    "cone": Style("cone boundary", "#777777", width=0.5, dash=(1.5, 1.5)),
    "edge": Style("edge", "#9A9A9A", width=0.7),
    "tree": Style("tree T", "#222222", width=1.5),
    "missing": Style("missing edge", "#D55E00", width=2, dash=(4, 3)),
    "extra": Style("extra edge", "#0072B2", width=2.4),
    "down": Style("down", "#0072B2", width=1.3, dash=(4.5, 2), arrow=True),
    "explore": Style("explore", "#D55E00", width=1.3, arrow=True),
    "backtrack": Style("backtrack", "#007A59", width=1.3, dash=(1.2, 1.6), arrow=True),
    "hop": Style("walk", "#D55E00", width=1.3, arrow=True),
    "wrong": Style("wrong hop", "#0072B2", width=2.4, arrow=True),
    "path": Style("shortest path", "#D55E00", width=1.3, arrow=True),
}

VERTEX_RADIUS = 3.0
# From the first vertex inserted to the last.
SHADES = ["#440154", "#472a7a", "#3d4e8a", "#2e6d8e", "#23898e", "#22a785", "#4ec36b", "#a2da37"]


@dataclass(frozen=True, eq=False)
class Lines:
    paths: Shapes
    style: Style


@dataclass(frozen=True, eq=False)
class Fills:
    polygons: Shapes
    colour: str
    opacity: float = 1


@dataclass(frozen=True, eq=False)
class Dots:
    centres: Array
    radius: float
    colours: Sequence[str]
    outline: bool = True

    @property
    def outline_width(self) -> float:
        return self.radius / _OUTLINES_PER_RADIUS if self.outline else 0.0


@dataclass(frozen=True)
class Text:
    x: float  # of its centre
    y: float
    text: str
    size: float = FONT_SIZE


Mark = Lines | Fills | Dots | Text


@dataclass
class Sheet:
    """A whole figure, ready for a renderer. Its lower left corner is (0, 0)."""

    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)  # from the back to the front


def text_width(text: str, size: float = FONT_SIZE) -> float:
    """A generous guess, since each format sets text in its own font."""
    return _CHARACTER_WIDTH * size * len(text)


def moved(marks: Sequence[Mark], offset: Array) -> list[Mark]:
    return [_moved_mark(mark, offset) for mark in marks]


def _moved_mark(mark: Mark, offset: Array) -> Mark:
    match mark:
        case Lines():
            return replace(mark, paths=_moved_shapes(mark.paths, offset))
        case Fills():
            return replace(mark, polygons=_moved_shapes(mark.polygons, offset))
        case Dots():
            return replace(mark, centres=mark.centres + offset)
        case Text():
            return replace(mark, x=mark.x + offset[0], y=mark.y + offset[1])


def _moved_shapes(shapes: Shapes, offset: Array) -> Shapes:
    if isinstance(shapes, Sequence):
        return [shape + offset for shape in shapes]
    return shapes + offset
