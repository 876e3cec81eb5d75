"""A sheet as SVG, PDF or PNG. Importing this module loads matplotlib, which is slow."""

import io
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ..drawing.marks import Dots, Fills, Lines, Shapes, Sheet, Text

_POINTS_PER_INCH = 72
_DOTS_PER_INCH = 220
_LINES_PER_PATH = 2000  # one path for many lines keeps files small
_TRUETYPE = 42

_SETTINGS: Any = {
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "thetacheck",  # ids are otherwise random
    "pdf.fonttype": _TRUETYPE,
}
_UNDATED_METADATA = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}


def rendered(
    draw: Callable[[Figure], None], inches: tuple[float, float], file_format: str
) -> bytes:
    """The same drawing gives the same bytes."""
    output = io.BytesIO()
    with matplotlib.rc_context(_all_settings()), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a script that the font lacks is set as boxes
        figure = Figure(inches, facecolor="white")
        draw(figure)
        metadata = _UNDATED_METADATA.get(file_format)
        figure.savefig(output, format=file_format, dpi=_DOTS_PER_INCH, metadata=metadata)
    return output.getvalue()


def render_image(sheet: Sheet, file_format: str) -> bytes:
    def draw(figure: Figure) -> None:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, sheet.width), ylim=(0, sheet.height))
        axes.set_axis_off()
        _paint(axes, sheet)

    inches = sheet.width / _POINTS_PER_INCH, sheet.height / _POINTS_PER_INCH
    return rendered(draw, inches, file_format)


def _all_settings() -> Any:
    """Ours, over matplotlib's own defaults, so that a user's style or matplotlibrc has no say."""
    defaults = matplotlib.rcParamsDefault
    # No backend is used, and `rc_context` would not put the user's back.
    return {name: defaults[name] for name in defaults if name != "backend"} | _SETTINGS


def _paint(axes: Axes, sheet: Sheet) -> None:
    for zorder, mark in enumerate(sheet.marks):
        match mark:
            case Lines():
                _paint_lines(axes, mark, zorder)
            case Fills():
                _paint_fills(axes, mark, zorder)
            case Dots():
                _paint_dots(axes, mark, zorder)
            case Text():
                _paint_text(axes, mark, zorder)


def _paint_lines(axes: Axes, lines: Lines, zorder: int) -> None:
    style = lines.style
    look: dict[str, Any] = {"color": style.colour, "linewidth": style.width, "joinstyle": "round"}
    if style.dash:
        dashes = [length / style.width for length in style.dash]  # matplotlib counts line widths
        look.update(linestyle=(0, dashes), capstyle="butt")
    else:
        look.update(linestyle="solid", capstyle="round")
    for start in range(0, len(lines.paths), _LINES_PER_PATH):
        batch = [path for path in lines.paths[start : start + _LINES_PER_PATH] if len(path) > 0]
        if batch:
            axes.add_artist(PathPatch(_joined(batch), fill=False, zorder=zorder, **look))


def _joined(paths: Shapes) -> Path:
    """One path that lifts the pen between the given ones."""
    corners = []
    codes = []
    for path in paths:
        corners += path.tolist()
        codes.append(Path.MOVETO)
        codes += [Path.LINETO] * (len(path) - 1)
    return Path(corners, codes)


def _paint_fills(axes: Axes, fills: Fills, zorder: int) -> None:
    polygons = PolyCollection(
        list(fills.polygons),
        facecolors=fills.colour,
        alpha=fills.opacity,
        linewidths=0,
        zorder=zorder,
    )
    axes.add_collection(polygons)


def _paint_dots(axes: Axes, dots: Dots, zorder: int) -> None:
    xs, ys = dots.centres.T
    diameter = 2 * dots.radius
    axes.scatter(
        xs,
        ys,
        s=diameter**2,
        c=dots.colours,
        edgecolors="black",
        linewidths=dots.outline_width,
        zorder=zorder,
    )


def _paint_text(axes: Axes, text: Text, zorder: int) -> None:
    """It may be a user's text, so it is never read as mathematics or as TeX."""
    printable = "".join(character if character.isprintable() else "?" for character in text.text)
    axes.text(
        text.x,
        text.y,
        printable,
        size=text.size,
        horizontalalignment="center" if text.is_centred else "left",
        verticalalignment="center_baseline",
        parse_math=False,
        usetex=False,
        zorder=zorder,
    )
