"""Split from saving.py."""

from typing import Any

from .marks import Dots, Fills, Lines, Sheet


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
