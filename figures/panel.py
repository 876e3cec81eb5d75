"""Split from composing.py."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..arrays.lattice import Array
from .cones import _RADIUS
from .curves import _arcs, _heads, distances_to_segments
from .labels import _labels, place_labels
from .marks import STYLES, Dots, Fills, Lines, Mark
from .scale import MAX_LABELLED, ROOMY
from .scene import Scene

_SHADES = ["#440154", "#472a7a", "#3d4e8a", "#2e6d8e", "#23898e", "#22a785", "#4ec36b", "#a2da37"]


def _connections(page: Array, name: str, pairs: Array) -> Iterator[Mark]:
    style, n = STYLES[name], len(page)
    thin = min(1, max(0.16, 14 / math.sqrt(n)))
    style = replace(
        style, width=style.width * thin, dash=tuple(d * max(thin, 0.5) for d in style.dash)
    )
    a, b = page[pairs[:, 0]], page[pairs[:, 1]]
    if n > MAX_LABELLED:
        yield Lines(np.stack([a, b], axis=1), style)
        return
    # An edge that runs through a third vertex bends round it.
    through = (distances_to_segments(page, a, b) < 0.5).sum(axis=0) > (2 if n <= ROOMY else n)
    length = np.hypot(*(b - a).T)
    bend = through * np.minimum(length / 7, 22) * np.where(pairs[:, 0] < pairs[:, 1], 1, -1)
    if style.arrow:
        bend += np.clip(length / 14, 2.5, 6) * (2 if name == "down" else 1)
    arcs = _arcs(a, b, bend)
    yield Lines(
        [arc if curved else arc[::16] for arc, curved in zip(arcs, bend, strict=True)], style
    )
    if style.arrow:
        yield Fills(_heads(arcs, 6)[length > 9], style.colour)


def _layers(scene: Scene) -> dict[str, Array]:
    named = {"edge": scene.edges, "tree": scene.tree, **scene.marked}
    present = ((name, named.get(name)) for name in STYLES)
    return {name: pairs for name, pairs in present if pairs is not None and len(pairs)}


def _panel(scene: Scene, page: Array) -> tuple[list[Mark], int]:
    """The marks, and how many labels found no room."""
    n, marks = len(page), list[Mark]()
    for name, pairs in _layers(scene).items():
        marks += _connections(page, name, pairs)
    colours = [_SHADES[v * (len(_SHADES) - 1) // max(1, n - 1)] for v in range(n)]
    marks.append(Dots(page, min(_RADIUS, max(0.45, 32 / math.sqrt(n))), colours, n <= 2000))
    labels = _labels(scene)
    if n > MAX_LABELLED:
        named = page[list(labels)]
        marks.append(Dots(named, _RADIUS, ["#ffffff"] * len(named)))
        page, labels = named, dict(enumerate(labels.values()))
    paths = [
        path
        for mark in marks
        if isinstance(mark, Lines) and n <= MAX_LABELLED
        for path in mark.paths
    ]
    steps = [path[:: max(1, len(path) // 4)] for path in paths]
    segments = np.concatenate(
        [np.zeros((0, 2, 2)), *(np.stack([p[:-1], p[1:]], axis=1) for p in steps)]
    )
    texts = place_labels(page, labels, segments)
    return [*marks, *texts], len(labels) - len(texts)
