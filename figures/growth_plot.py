"""Routing ratios against n, in one panel for each family."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

from .saving import load_matplotlib

_COLUMNS = 3
_PANEL_INCHES = 2.9
_HIGHEST_SHOWN = 1e5  # a curve leaves the top of its panel, and does not flatten the others
_FEW_SIZES = 4  # each then has a tick
_FEW_RATIOS = 1, 2, 5, 10, 20, 50
_COLOURS = "#D55E00", "#0072B2", "#007A59", "#CC79A7", "#E69F00", "#56B4E9", "#000000"
_MARKERS = "osD^vP<>"
_BOUND_DASHES = "--", "-."
_SPREAD: dict[str, Any] = {"linewidth": 5, "alpha": 0.25}


class Reading(NamedTuple):
    """One router at one size. It has no ratios if it delivered nothing."""

    n: int
    mean: float | None
    worst: float | None
    has_losses: bool
    spread: float | None = None  # of a randomised router, about the mean


Curves = Mapping[str, Sequence[Reading]]  # by router


def growth_plot(
    title: str, panels: Mapping[str, Curves], bounds: Mapping[str, float], file_format: str
) -> bytes:
    """`bounds` are drawn across every panel, and named in the legend."""
    load_matplotlib()
    from .renderers.matplotlib_renderer import rendered

    columns = min(_COLUMNS if len(panels) <= _COLUMNS**2 else _COLUMNS + 1, len(panels))
    rows = math.ceil(len(panels) / columns)

    def draw(figure: Any) -> None:
        figure.set_layout_engine("constrained")
        figure.suptitle(_plain(title))
        for number, (family, curves) in enumerate(panels.items(), start=1):
            axes = figure.add_subplot(rows, columns, number, title=_plain(family))
            _draw_panel(axes, curves, bounds)
        routers = list(next(iter(panels.values())))
        readings = [
            each for curves in panels.values() for curve in curves.values() for each in curve
        ]
        _draw_legend(figure, routers, bounds, readings)

    inches = max(columns, 3) * _PANEL_INCHES, rows * _PANEL_INCHES + 1
    return rendered(draw, inches, file_format)


def _plain(text: str) -> str:
    """matplotlib reads what stands between dollar signs as a formula."""
    return "".join(each if each.isprintable() else "?" for each in text).replace("$", r"\$")


def _draw_panel(axes: Any, curves: Curves, bounds: Mapping[str, float]) -> None:
    axes.set(xscale="log", yscale="log", xlabel="points", ylabel="routing ratio")
    ratios = [each.worst for curve in curves.values() for each in curve if each.worst is not None]
    highest = max([*ratios, *bounds.values(), 5])
    sizes = [each.n for curve in curves.values() for each in curve] or [10]
    axes.set(
        xlim=(min(sizes) / 1.5, max(sizes) * 1.5), ylim=(0.85, 1.5 * min(highest, _HIGHEST_SHOWN))
    )
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_formatter("{x:,.0f}")
        axis.set_minor_formatter("")
    if len(set(sizes)) <= _FEW_SIZES:
        axes.set_xticks(sorted(set(sizes)))
    if highest < _FEW_RATIOS[-1]:
        axes.set_yticks([ratio for ratio in _FEW_RATIOS if ratio <= 1.5 * highest])
    for value, dash in zip(bounds.values(), cycle(_BOUND_DASHES)):
        axes.axhline(value, color="#777777", linestyle=dash, linewidth=0.8)
    styled = list(zip(curves.values(), cycle(_COLOURS), cycle(_MARKERS)))
    for curve, colour, marker in reversed(styled):  # the user's routers come first, and lie on top
        ns = [each.n for each in curve]
        worst = [each.worst or math.nan for each in curve]
        axes.plot(ns, worst, color=colour, marker=marker, markersize=4, fillstyle="none")
        means = [each.mean or math.nan for each in curve]
        axes.plot(ns, means, color=colour, linestyle=":", marker=".", markersize=3)
        spread = [each for each in curve if each.mean is not None and each.spread is not None]
        lows = [max(1, (each.mean or 0) - (each.spread or 0)) for each in spread]
        highs = [(each.mean or 0) + (each.spread or 0) for each in spread]
        axes.vlines([each.n for each in spread], lows, highs, color=colour, **_SPREAD)
        above = [each.n for each in curve if (each.worst or 0) > 1.5 * _HIGHEST_SHOWN]
        axes.plot(above, [1.2 * _HIGHEST_SHOWN] * len(above), "^", color=colour, markersize=5)
        lossy = [each for each in curve if each.has_losses]
        heights = [min(each.worst or 1, _HIGHEST_SHOWN) for each in lossy]
        axes.plot([each.n for each in lossy], heights, "x", color=colour, markersize=9)


def _draw_legend(
    figure: Any, routers: Sequence[str], bounds: Mapping[str, float], readings: Sequence[Reading]
) -> None:
    from matplotlib.lines import Line2D

    def key(label: str, colour: str = "#444444", **style: Any) -> tuple[Any, str]:
        return Line2D([], [], color=colour, **style), _plain(label)

    keys = [
        key(router, colour, marker=marker, fillstyle="none")
        for router, colour, marker in zip(routers, cycle(_COLOURS), cycle(_MARKERS))
    ]
    keys += [
        key("worst"),
        key("mean", linestyle=":"),
        key("off the scale", marker="^", linestyle=""),
    ]
    if any(each.spread is not None for each in readings):
        keys.append(key("a standard deviation between runs", **_SPREAD))
    if any(each.has_losses for each in readings):
        keys.append(key("not all delivered", marker="x", linestyle=""))
    for (name, value), dash in zip(bounds.items(), cycle(_BOUND_DASHES)):
        keys.append(key(f"{name} {value:.3f}", "#777777", linestyle=dash, linewidth=0.8))
    figure.legend(*zip(*keys, strict=True), loc="outside lower center", ncols=3, frameon=False)
