"""A figure in the format that a file's extension names."""

import io
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..files.disk import PathLike, atomic
from .composing import compose
from .marks import Sheet
from .matplotlib_renderer import _paint
from .scene import Scene
from .tikz import tikz

FORMATS = "svg", "pdf", "png", "tex", "tikz"

MAX_IN_NOTEBOOK = 20_000  # edges; a larger graph displays as text


def figure_format(path: PathLike) -> str:
    if (kind := Path(path).suffix.lower()[1:]) not in FORMATS:
        raise InputError(f"{path}: the extension must be one of .{', .'.join(FORMATS)}")
    return kind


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
