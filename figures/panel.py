"""The marks of one scene's graph: its edges and hops, its vertices and their labels."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays.lattice import Array
from .curves import arcs_between, arrowheads, chord, distances_to_segments
from .labels import label_texts, place_labels
from .marks import SHADES, STYLES, VERTEX_RADIUS, Dots, Fills, Lines, Mark, Style
from .scene import MAX_LABELLED, MAX_ROOMY, Scene

# Lines and dots shrink with the spacing of the points, which goes as 1/√n.
_LINE_WEIGHT_TIMES_ROOT_N = 14
_MIN_LINE_WEIGHT = 0.16
_MIN_DASH_WEIGHT = 0.5
_RADIUS_TIMES_ROOT_N = 32
_MIN_RADIUS = 0.45
_MAX_OUTLINED = 2000  # vertices

# An edge that runs through a third vertex makes a detour round it.
_ON_EDGE = 0.5  # a vertex's distance from the edge
_LENGTH_PER_DETOUR = 7
_MAX_DETOUR = 22

# A hop bends to its right, clear of the edge beneath it and of the hop back.
_LENGTH_PER_HOP_BEND = 14
_MIN_HOP_BEND = 2.5
_MAX_HOP_BEND = 6
_DOWN_BEND_FACTOR = 2  # A may later backtrack along an edge that it went down
_MIN_LENGTH_FOR_ARROW = 9

_WHITE = "#ffffff"


class Panel(NamedTuple):
    marks: list[Mark]
    labels_left_out: int  # for lack of room


def draw_panel(scene: Scene, positions: Array) -> Panel:
    if len(positions) <= MAX_LABELLED:
        return _small_panel(scene, positions)
    return _large_panel(scene, positions)


def _small_panel(scene: Scene, positions: Array) -> Panel:
    """Lines may bend and carry arrows, and every vertex has a label that avoids them."""
    marks: list[Mark] = []
    for name, pairs in scene.layers.items():
        marks += _curved_layer(name, pairs, positions)
    paths = [path for mark in marks if isinstance(mark, Lines) for path in mark.paths]
    labels = label_texts(scene)
    texts = place_labels(positions, labels, paths)
    return Panel([*marks, _vertices(positions), *texts], len(labels) - len(texts))


def _large_panel(scene: Scene, positions: Array) -> Panel:
    """Lines are straight. The few vertices with labels are white, and only they are avoided."""
    n = len(positions)
    lines = [
        Lines(positions[pairs], _thinned(STYLES[name], n)) for name, pairs in scene.layers.items()
    ]
    labels = label_texts(scene)
    labelled = positions[list(labels)]
    highlights = Dots(labelled, VERTEX_RADIUS, [_WHITE] * len(labelled))
    texts = place_labels(labelled, dict(enumerate(labels.values())), paths=[])
    return Panel([*lines, _vertices(positions), highlights, *texts], len(labels) - len(texts))


def _vertices(positions: Array) -> Dots:
    """Shaded by insertion order."""
    n = len(positions)
    last_shade = len(SHADES) - 1
    last_vertex = max(1, n - 1)
    colours = [SHADES[v * last_shade // last_vertex] for v in range(n)]
    radius = min(VERTEX_RADIUS, max(_MIN_RADIUS, _RADIUS_TIMES_ROOT_N / math.sqrt(n)))
    return Dots(positions, radius, colours, outline=n <= _MAX_OUTLINED)


def _thinned(style: Style, n: int) -> Style:
    """The style as it is drawn among n points."""
    weight = min(1, max(_MIN_LINE_WEIGHT, _LINE_WEIGHT_TIMES_ROOT_N / math.sqrt(n)))
    dash = tuple(length * max(weight, _MIN_DASH_WEIGHT) for length in style.dash)
    return replace(style, width=style.width * weight, dash=dash)


def _curved_layer(name: str, pairs: Array, positions: Array) -> list[Mark]:
    """The lines of one style, and their arrowheads if it has them."""
    style = _thinned(STYLES[name], len(positions))
    starts, ends = positions[pairs.T]
    lengths = np.hypot(*(ends - starts).T)
    bends = _detours(pairs, positions, lengths)
    if style.arrow:
        bends += _hop_bends(name, lengths)
    arcs = arcs_between(starts, ends, bends)
    paths = [chord(arc) if bend == 0 else arc for arc, bend in zip(arcs, bends, strict=True)]
    marks: list[Mark] = [Lines(paths, style)]
    if style.arrow:
        marks.append(Fills(arrowheads(arcs)[lengths > _MIN_LENGTH_FOR_ARROW], style.colour))
    return marks


def _detours(pairs: Array, positions: Array, lengths: Array) -> Array:
    """How far each line bends round a vertex in its way: to the same side in both directions."""
    if len(positions) > MAX_ROOMY:
        return np.zeros(len(pairs))
    starts, ends = positions[pairs.T]
    vertices_on_line = (distances_to_segments(positions, starts, ends) < _ON_EDGE).sum(axis=0)
    meets_third_vertex = vertices_on_line > 2
    sizes = np.minimum(lengths / _LENGTH_PER_DETOUR, _MAX_DETOUR)
    detours = np.where(pairs[:, 0] < pairs[:, 1], sizes, -sizes)
    return np.where(meets_third_vertex, detours, 0.0)


def _hop_bends(name: str, lengths: Array) -> Array:
    bends = np.clip(lengths / _LENGTH_PER_HOP_BEND, _MIN_HOP_BEND, _MAX_HOP_BEND)
    return bends * _DOWN_BEND_FACTOR if name == "down" else bends
