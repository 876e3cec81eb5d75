"""The few shapes that every output format can draw, in points of 1/72 inch, y upwards."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..arrays.lattice import Array


@dataclass(frozen=True)
class Style:
    """Styles that appear together differ in dash or width too, so greyscale tells them apart."""

    legend: str
    colour: str  # the hues are Okabe and Ito's, which survive colour blindness
    width: float
    dash: tuple[float, ...] = ()
    arrow: bool = False


STYLES = {
    "triangle": Style("canonical triangle", "#56B4E9", 0.6),
    "view": Style("shared view", "#F5D58C", 7),
    "cone": Style("cone boundary", "#777777", 0.5, (1.5, 1.5)),
    "edge": Style("edge", "#9A9A9A", 0.7),
    "tree": Style("tree T", "#222222", 1.5),
    "missing": Style("missing edge", "#D55E00", 2, (4, 3)),
    "extra": Style("extra edge", "#0072B2", 2.4),
    "down": Style("down", "#0072B2", 1.3, (4.5, 2), True),
    "explore": Style("explore", "#D55E00", 1.3, (), True),
    "backtrack": Style("backtrack", "#007A59", 1.3, (1.2, 1.6), True),
    "hop": Style("walk", "#D55E00", 1.3, (), True),
    "path": Style("shortest path", "#D55E00", 1.3, (), True),
}


@dataclass(frozen=True, eq=False)
class Lines:
    paths: Sequence[Array] | Array
    style: Style


@dataclass(frozen=True, eq=False)
class Fills:
    polygons: Sequence[Array] | Array
    colour: str
    opacity: float = 1


@dataclass(frozen=True, eq=False)
class Dots:
    centres: Array
    radius: float
    colours: Sequence[str]
    outline: bool = True


@dataclass(frozen=True)
class Text:
    x: float  # of its centre
    y: float
    text: str
    size: float = 8


Mark = Lines | Fills | Dots | Text


def text_width(text: str, size: float = 8) -> float:
    """A generous guess, since each format sets text in its own font."""
    return 0.62 * size * len(text)


@dataclass
class Sheet:
    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)  # from the back to the front
