"""Where edges and hops run on the page.

An edge is straight, unless it would touch a third vertex. A hop lies on its edge, and the hops
that share an edge lie side by side, each on its own right.
"""

import math
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ...core.graph import Edge
from ..layout.clipping import clip_segments
from ..layout.viewport import Viewport
from ..scene import MAX_ROOMY, Hop, Scene
from ..styles import STYLES, Style
from .curves import ARROW_STEPS, arcs_between, arrowheads, bend_round, chord, shifted_right
from .marks import Fills, Lines, Mark

# Among many points lines get thinner with their spacing, which goes as 1/√n.
_LINE_WEIGHT_TIMES_ROOT_N = 14
_MIN_LINE_WEIGHT = 0.16
_MAX_WEIGHT_AMONG_MANY = 0.68
_MIN_WEIGHT_OF_MARKED = 0.5  # and of any dash

# Lengths on the page.
_LANE_WIDTH = 2.6
_MIN_LENGTH_FOR_ARROW = 16
_ARROW_SPACING = 5.5

_RULER = "direct"  # the style of a line that is no edge, and never bends
_LAYER_OF_STYLE = {"edge": "edges", _RULER: "segment_st", "hop": "walk"}

_Lanes = dict[tuple[str, int, int], float]


class Strokes(NamedTuple):
    marks: list[Mark]
    is_bent: bool  # some edge goes round a vertex
    hops: dict[Hop, Array]  # where each runs, as far as it is in the frame
    arrows: Array  # their centres


def draw_straight(scene: Scene, positions: Array) -> list[Mark]:
    """For a large graph, where a bend or an arrow would be too small to see."""
    return [
        Lines(positions[pairs], _thinned(scene, name), layer=_layer(name))
        for name, pairs in scene.layers.items()
    ]


def draw_strokes(scene: Scene, viewport: Viewport) -> Strokes:
    layers = {name: np.unique(pairs, axis=0) for name, pairs in scene.layers.items()}
    lanes = _lanes(layers)
    bends = _bends(scene, viewport, layers, lanes)
    arrow_centres: list[Array] = []
    marks: list[Mark] = []
    hops: dict[Hop, Array] = {}
    for name, pairs in layers.items():
        style = _thinned(scene, name)
        # Between two remote vertices, it is not known where the line passes.
        known = pairs[~viewport.is_remote[pairs].all(axis=1)]
        # The frame is made smaller by the round cap at the end of a line.
        frame = viewport.frame.grown(-style.width / 2)
        kept, starts, ends = clip_segments(*viewport.positions[known.T], frame=frame)
        shown = known[kept].tolist()
        own_bends = np.zeros(len(shown))
        if name != _RULER:
            own_bends = np.array([bends.get((u, v), 0.0) for u, v in shown])
        offsets = np.array([lanes.get((name, u, v), 0.0) for u, v in shown])
        arcs = shifted_right(arcs_between(starts, ends, own_bends), offsets * _weight(scene))
        paths = [arc if bend else chord(arc) for arc, bend in zip(arcs, own_bends, strict=True)]
        marks.append(Lines(paths, style, layer=_layer(name)))
        if style.arrow:
            hops |= {Hop(name, u, v): path for (u, v), path in zip(shown, paths, strict=True)}
            heads = _arrows_with_room(arcs, math.sqrt(_weight(scene)), viewport, arrow_centres)
            marks.append(Fills(heads, style.colour, layer=_layer(name)))
    return Strokes(marks, any(bends.values()), hops, np.reshape(arrow_centres, (-1, 2)))


def _layer(name: str) -> str:
    return _LAYER_OF_STYLE.get(name, name)


def _weight(scene: Scene) -> float:
    n = len(scene.points)
    if n <= MAX_ROOMY:
        return 1
    by_spacing = _LINE_WEIGHT_TIMES_ROOT_N / math.sqrt(n)
    return min(_MAX_WEIGHT_AMONG_MANY, max(_MIN_LINE_WEIGHT, by_spacing))


def _thinned(scene: Scene, name: str) -> Style:
    """The style as it is drawn among so many points."""
    style = scene.style(name)
    bold_weight = max(_weight(scene), _MIN_WEIGHT_OF_MARKED)
    width = style.width * (bold_weight if name in scene.marked else _weight(scene))
    return replace(style, width=width, dash=tuple(length * bold_weight for length in style.dash))


def _arrows_with_room(arcs: Array, size: float, viewport: Viewport, taken: list[Array]) -> Array:
    """Not on a short hop, in a part that an inset shows, or on another arrow. Adds to `taken`."""
    candidates = np.stack([arrowheads(arcs, size, step) for step in ARROW_STEPS], axis=1)
    wanted = np.linalg.norm(arcs[:, -1] - arcs[:, 0], axis=1) > _MIN_LENGTH_FOR_ARROW
    for _, marker in viewport.markers:
        wanted &= ~marker.holds(candidates[:, 0].mean(axis=1))
    heads = []
    for places in candidates[wanted]:
        for head in places:
            centre = head.mean(axis=0)
            distances = np.linalg.norm(np.reshape(taken, (-1, 2)) - centre, axis=1)
            if (distances >= _ARROW_SPACING * size).all():
                taken.append(centre)
                heads.append(head)
                break
    return np.reshape(heads, (-1, 3, 2))


def _lanes(layers: dict[str, Array]) -> _Lanes:
    """How far to its right each hop lies, by its style and its ends."""
    hops_by_edge: dict[Edge, list[tuple[str, int, int]]] = defaultdict(list)
    for name, pairs in layers.items():
        if STYLES[name].arrow:
            for u, v in pairs.tolist():
                hops_by_edge[min(u, v), max(u, v)].append((name, u, v))
    lanes = {}
    for hops in hops_by_edge.values():
        from_left_to_right = sorted(hops, key=lambda hop: hop[1] < hop[2])
        for lane, (name, u, v) in enumerate(from_left_to_right):
            offset = (lane - (len(hops) - 1) / 2) * _LANE_WIDTH
            lanes[name, u, v] = offset if u < v else -offset
    return lanes


def _bends(
    scene: Scene, viewport: Viewport, layers: dict[str, Array], lanes: _Lanes
) -> dict[Edge, float]:
    """How far the middle of each edge lies to its right, in both of its directions."""
    visible = viewport.visible
    lines = [np.sort(pairs) for name, pairs in layers.items() if name != _RULER]
    if len(scene.points) > MAX_ROOMY or not lines:
        return {}
    half_widths: dict[Edge, float] = defaultdict(float)
    for (_, u, v), offset in lanes.items():
        edge = min(u, v), max(u, v)
        half_widths[edge] = max(half_widths[edge], abs(offset))

    bends = {}
    vertices, radii = viewport.positions[visible], scene.radii[visible]
    edges = np.unique(np.concatenate(lines), axis=0)
    # An edge that leaves an inset stays straight, so that its direction is true.
    for u, v in edges[visible[edges].all(axis=1)].tolist():
        start, end = viewport.positions[[u, v]]
        bends[u, v] = bend_round(vertices, radii + half_widths[u, v], start, end)
        bends[v, u] = -bends[u, v]
    return bends
