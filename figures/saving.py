"""A figure in the format that a file's extension names."""

import io
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..files.disk import PathLike, atomic
from .composing import compose
from .marks import Dots, Fills, Lines, Sheet
from .scene import Scene
from .tikz import tikz

FORMATS = "svg", "pdf", "png", "tex", "tikz"
MAX_IN_NOTEBOOK = 20_000  # edges; a larger graph displays as text


def figure_format(path: PathLike) -> str:
    if (kind := Path(path).suffix.lower()[1:]) not in FORMATS:
        raise InputError(f"{path}: the extension must be one of .{', .'.join(FORMATS)}")
    return kind


def _paint(axes: Any, sheet: Sheet) -> None:
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path as Curve

    for depth, mark in enumerate(sheet.marks):
        if isinstance(mark, Lines):
            style = mark.style
            dashes = (0, [d / style.width for d in style.dash]) if style.dash else "solid"
            look = {"fill": False, "color": style.colour, "lw": style.width, "ls": dashes}
            look |= {"capstyle": "butt" if style.dash else "round", "joinstyle": "round"}
            for start in range(
                0, len(mark.paths), 2000
            ):  # one path for many lines keeps files small
                parts = [path for path in mark.paths[start : start + 2000] if len(path)]
                codes = [
                    c for path in parts for c in (Curve.MOVETO, *[Curve.LINETO] * (len(path) - 1))
                ]
                if parts:
                    curve = Curve([point for path in parts for point in path.tolist()], codes)
                    axes.add_artist(PathPatch(curve, zorder=depth, **look))
        elif isinstance(mark, Fills):
            look = {"facecolors": mark.colour, "alpha": mark.opacity, "linewidths": 0}
            axes.add_collection(PolyCollection(list(mark.polygons), zorder=depth, **look))
        elif isinstance(mark, Dots):
            look = {
                "c": mark.colours,
                "edgecolors": "black",
                "linewidths": mark.outline * mark.radius / 6,
            }
            axes.scatter(*mark.centres.T, s=(2 * mark.radius) ** 2, zorder=depth, **look)
        else:
            text = "".join(c if c.isprintable() else "?" for c in mark.text)
            look = {"ha": "center", "va": "center_baseline", "parse_math": False, "usetex": False}
            halo = {"boxstyle": "round,pad=0.05", "fc": "white", "ec": "none", "alpha": 0.75}
            axes.text(mark.x, mark.y, text, size=mark.size, zorder=depth, bbox=halo, **look)


def render(sheet: Sheet, kind: str) -> bytes:
    """The same sheet gives the same bytes."""
    if kind in ("tex", "tikz"):
        return tikz(sheet).encode()
    import matplotlib
    from matplotlib.figure import Figure

    settings: Any = {"svg.fonttype": "none", "svg.hashsalt": "thetacheck", "pdf.fonttype": 42}
    undated = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}.get(kind)
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a script that the font lacks is set as boxes
        figure, out = Figure((sheet.width / 72, sheet.height / 72), facecolor="white"), io.BytesIO()
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, sheet.width), ylim=(0, sheet.height))
        axes.set_axis_off()
        _paint(axes, sheet)
        figure.savefig(out, format=kind, dpi=220, metadata=undated)
    return out.getvalue()


def save_figure(
    scenes: Sequence[Scene], path: PathLike, *, caption: str = "", true_scale: bool = False
) -> None:
    kind = figure_format(path)
    data = render(compose(scenes, caption=caption, true_scale=true_scale), kind)
    with atomic(path) as file:
        file.write(data)


def notebook_svg(scenes: Sequence[Scene]) -> str | None:
    small = all(len(scene.edges) <= MAX_IN_NOTEBOOK for scene in scenes)
    return render(compose(scenes), "svg").decode() if small else None
