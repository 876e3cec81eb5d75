"""The numbers of hops and of cones. They take the room that the vertices' labels have left."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ..layout.clipping import Rectangle
from ..layout.viewport import Viewport
from ..scene import Hop, Scene
from ..styles import WHITE
from .cones import bisector_path
from .curves import TINY, distances_to_segments
from .labels import backings
from .marks import Fills, Lines, Mark, Text, in_layer, text_width

_HOP_SIZE = 6
_CONE_SIZE = 7.5
_PADDING = 1.2
_TAG_OUTLINE = 0.6
_MAX_NUMBERS_IN_A_TAG = 3
_SHARES_OF_A_HOP = 0.36, 0.28, 0.44, 0.2, 0.5, 0.14, 0.76, 0.84  # the best first
_CLEAR_OF_ARROWS = 3.5  # a tag that has no room on its hop stands this far from it
_CLEAR_OF_OTHER_HOPS = 5.0
_NEAREST_CONE_NUMBER = 26  # from its apex
_ARC_PER_CONE_NUMBER = 17
_CONE_DISTANCES = 1, 1.3, 1.6, 2, 2.5, 0.8, 0.6, 3, 4  # as multiples of the usual one
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Numbering(NamedTuple):
    marks: list[Mark]
    hops: set[int]  # that have their number
    cones: set[tuple[int, int]]  # the same, as (apex, cone)


class _Room:
    """What is free of a viewport. Each thing in it keeps a box: x, y, half width, half height."""

    def __init__(
        self, viewport: Viewport, discs: Array, radii: Array, texts: Sequence[Text]
    ) -> None:
        self._frame = viewport.frame
        boxes = np.column_stack([discs, radii, radii]).tolist()
        boxes += [[text.x, text.y, *_half_size(text.text, text.size)] for text in texts]
        for _, marker in viewport.markers:  # what lies in there is numbered in its inset
            boxes.append([*(marker.lower_left + marker.size / 2), *(marker.size / 2)])
        self._boxes = np.reshape(boxes, (-1, 4))

    def take_first(self, spots: Array, half_size: Array) -> Array | None:
        """The first of the spots at which a box of this size is free."""
        apart = abs(spots[:, None] - self._boxes[:, :2]) >= half_size + self._boxes[:, 2:]
        free = np.all(np.any(apart, axis=2), axis=1)
        free &= self._frame.holds(spots - half_size) & self._frame.holds(spots + half_size)
        if not free.any():
            return None
        spot = spots[np.argmax(free)]
        self._boxes = np.vstack([self._boxes, [*spot, *half_size]])
        return spot


def draw_numbering(
    scene: Scene,
    viewport: Viewport,
    paths: Mapping[Hop, Array],
    discs: Array,
    radii: Array,
    texts: Sequence[Text],
) -> Numbering:
    """`paths` say where the hops run. No number covers one of the discs or the texts."""
    numbering = Numbering([], set(), set())
    room = _Room(viewport, discs, radii, texts)
    _number_hops(scene, paths, room, numbering)
    _number_cones(scene, viewport, room, numbering)
    return numbering


def _number_hops(
    scene: Scene, paths: Mapping[Hop, Array], room: _Room, numbering: Numbering
) -> None:
    """A tag in the hop's colour, on the hop, or on its right if the edge has several."""
    numbers_of: dict[Hop, list[int]] = defaultdict(list)
    for number, hop in scene.numbered_hops.items():
        if hop in paths:
            numbers_of[hop].append(number)
    # The short hops have the least choice.
    for hop in sorted(numbers_of, key=lambda hop: math.dist(paths[hop][0], paths[hop][-1])):
        numbers = numbers_of[hop]
        text = ", ".join(map(str, numbers[:_MAX_NUMBERS_IN_A_TAG]))
        if len(numbers) > _MAX_NUMBERS_IN_A_TAG:
            text += ", …"
        half_size = _half_size(text, _HOP_SIZE)
        spot = room.take_first(_spots_for(hop, paths, half_size), half_size)
        if spot is None:
            continue
        outline = Rectangle(spot - half_size, spot + half_size).outline
        style = replace(scene.style(hop.style), width=_TAG_OUTLINE, dash=(), arrow=False)
        tag = [Fills([outline[:-1]], WHITE), Lines([outline], style)]
        tag.append(Text(spot[0], spot[1], text, _HOP_SIZE))
        numbering.marks.extend(in_layer("hop_numbers", tag))
        numbering.hops.update(numbers[:_MAX_NUMBERS_IN_A_TAG])


def _spots_for(hop: Hop, paths: Mapping[Hop, Array], half_size: Array) -> Array:
    """The best first: those that touch the hop, and that no hop on another edge comes near."""
    path = paths[hop]
    along = path[-1] - path[0]
    rightwards = np.array([along[1], -along[0]]) / max(np.hypot(*along), TINY)
    on_the_hop = _at_distances(path, np.array(_SHARES_OF_A_HOP) * np.hypot(*along))
    beside = on_the_hop + rightwards * (abs(rightwards) @ half_size)
    elsewhere = [paths[other][[0, -1]] for other in paths if {*other[1:]} != {*hop[1:]}]
    shares_its_edge = len(elsewhere) < len(paths) - 1
    spots = beside if shares_its_edge else np.concatenate([on_the_hop, beside])
    chords = np.reshape(elsewhere, (-1, 2, 2))
    distances = distances_to_segments(spots, chords[:, 0], chords[:, 1])
    clearance = distances.min(axis=1, initial=_CLEAR_OF_OTHER_HOPS + half_size.max())
    aside = rightwards * (abs(rightwards) @ half_size + _CLEAR_OF_ARROWS)
    last_resorts = (
        [on_the_hop + aside] if shares_its_edge else [on_the_hop + aside, on_the_hop - aside]
    )
    return np.concatenate([spots[np.argsort(-clearance, kind="stable")], *last_resorts])


def _number_cones(scene: Scene, viewport: Viewport, room: _Room, numbering: Numbering) -> None:
    """Each on its cone's bisector."""
    usual = max(_NEAREST_CONE_NUMBER, scene.k * _ARC_PER_CONE_NUMBER / math.tau)
    for apex, cone in scene.numbered_cones:
        if not viewport.visible[apex]:
            continue
        text = f"C{cone}".translate(_SUBSCRIPTS)
        bisector = bisector_path(scene, viewport, apex, cone)
        spots = _at_distances(bisector, usual * np.array(_CONE_DISTANCES))
        spot = room.take_first(spots, _half_size(text, _CONE_SIZE))
        if spot is not None:
            label = Text(spot[0], spot[1], text, _CONE_SIZE)
            numbering.marks.extend(in_layer("cone_numbers", [backings([label]), label]))
            numbering.cones.add((apex, cone))


def _at_distances(path: Array, distances: Array) -> Array:
    """The points that lie so far along a path."""
    travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
    return np.column_stack([np.interp(distances, travelled, values) for values in path.T])


def _half_size(text: str, size: float) -> Array:
    return np.array([text_width(text, size) / 2 + _PADDING, size / 2 + _PADDING / 2])
