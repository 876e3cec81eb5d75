"""What the vertices' labels say, and where they go."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ..layout.clipping import Rectangle, clip_segments
from ..scene import MAX_LABELLED, MAX_ROOMY, Scene
from ..styles import WHITE
from .curves import distances_to_segments
from .marks import Fills, Text, text_width

# Vertices and labels each keep a box to themselves: a row (x, y, half width, half height).
_VERTEX_PADDING = 0.2
_LABEL_HALF_HEIGHT = 4.5
_LABEL_PADDING = 0.5  # on its left and on its right

# A label may stand at a spot on either of two rings round its vertex.
_DIRECTIONS = 16
_FIRST_DIRECTION = np.pi / 4  # up and to the right, then anticlockwise
_INNER_RING = 0.4  # from the vertex's rim to the label's box
_OUTER_RING = 3  # beyond the inner one

# It takes the free spot that costs least.
_PROBES = np.array([[-0.6, 0], [0, 0], [0.6, 0]])  # on a label, in shares of its half size
_LINE_CLEARANCE = 6  # a line that is closer to a probe costs the difference
_SEGMENTS_PER_ARC = 4  # enough to tell where an arc runs
_OWN_VERTEX_LEAD = 3  # how much nearer it should be to its own vertex than to any other
_AMBIGUITY_COST = 10  # for each point of that lead that it lacks
_LATER_SPOT_COST = 0.05  # so that the first direction and the inner ring are preferred

# In a crowd, it does without a spot that is on a hop or that may be read as another vertex's.
_HOP_CLEARANCE = 4

_BACKING_INSET = 0.5
_BACKING_OPACITY = 0.8


class Obstacles(NamedTuple):
    vertices: Array  # their positions
    radii: Array
    paths: Sequence[Array] = ()
    bold_paths: Sequence[Array] = ()  # those that a label must not hide
    texts: Sequence[Text] = ()


def label_texts(scene: Scene) -> dict[int, str]:
    """By vertex, with s and t first so that they find room.

    Among many points, only those that are pointed out have one. A large graph labels s, t and v₁.
    """
    n = len(scene.points)
    ends = [v for v in (scene.source, scene.target, *scene.names) if v is not None]
    if n > MAX_LABELLED:
        others = [0]
    elif n > MAX_ROOMY and len(scene.focus) > 0:
        others = [
            *scene.cones,
            *(v for pair in scene.triangles for v in pair),
            *scene.focus.tolist(),
        ]
    else:
        others = list(range(n))
    return {v: _label_text(scene, v) for v in (*ends, *others)}


def _label_text(scene: Scene, vertex: int) -> str:
    text = str(vertex if scene.numbers is None else scene.numbers[vertex])
    if scene.is_reordered:
        text += f" ({vertex})"
    if vertex in scene.names:
        return f"{scene.names[vertex]} = {text}"
    if vertex == scene.target:
        return f"t = {text}"
    if vertex == scene.source:
        return f"s = {text}"
    return text


def place_labels(
    labels: dict[int, str], obstacles: Obstacles, frame: Rectangle, is_crowded: bool = False
) -> dict[int, Text]:
    """Beside each vertex, clear of all vertices and labels, and of the paths where that can be.

    A label that finds no room is left out.
    """
    positions = obstacles.vertices
    segments = _segments(obstacles.paths)
    bold_segments = _segments(obstacles.bold_paths)
    half_sides = obstacles.radii + _VERTEX_PADDING
    boxes = list(np.column_stack([positions, half_sides, half_sides]))
    boxes += [np.array([text.x, text.y, *_half_size(text.text)]) for text in obstacles.texts]
    placed = {}
    for vertex, label in labels.items():
        half_size = _half_size(label)
        spots = _spots_round(positions[vertex], half_size + obstacles.radii[vertex])
        free = _are_free(spots, half_size, np.array(boxes))
        free &= frame.holds(spots - half_size) & frame.holds(spots + half_size)
        ambiguity = _ambiguity_costs(spots, positions, vertex)
        if is_crowded and not _is_of_an_end(label):
            to_hops = _distances(spots, half_size, bold_segments).min(axis=(1, 2), initial=np.inf)
            free &= (to_hops >= _HOP_CLEARANCE) & (ambiguity == 0)
        if not free.any():
            continue
        costs = ambiguity + np.arange(len(spots)) * _LATER_SPOT_COST
        costs += _line_costs(spots, half_size, segments)
        costs += _line_costs(spots, half_size, bold_segments)
        x, y = spots[np.argmin(np.where(free, costs, np.inf))]
        boxes.append(np.array([x, y, *half_size]))
        placed[vertex] = Text(x, y, label)
    return placed


def backings(labels: Iterable[Text], paths: Sequence[Array] | None = None) -> Fills:
    """A pale box behind each label that a path runs through, or with no paths behind them all."""
    segments = None if paths is None else _segments(paths)
    boxes = []
    for label in labels:
        centre = np.array([label.x, label.y])
        half_size = _half_size(label.text) - _BACKING_INSET
        box = Rectangle(centre - half_size, centre + half_size)
        if segments is None or clip_segments(segments[:, 0], segments[:, 1], box).kept.any():
            boxes.append(box.outline[:-1])
    return Fills(boxes, WHITE, _BACKING_OPACITY)


def _is_of_an_end(label: str) -> bool:
    return label.startswith(("s =", "t ="))


def _half_size(label: str) -> Array:
    return np.array([text_width(label) / 2 + _LABEL_PADDING, _LABEL_HALF_HEIGHT])


def _segments(paths: Sequence[Array]) -> Array:
    """A few straight pieces (start, end) that follow each path."""
    segments = [np.zeros((0, 2, 2))]
    for path in paths:
        stride = max(1, len(path) // _SEGMENTS_PER_ARC)
        corners = path[::stride]
        segments.append(np.stack([corners[:-1], corners[1:]], axis=1))
    return np.concatenate(segments)


def _spots_round(position: Array, touching: Array) -> Array:
    """Where the centre of a label could be: the inner ring, then the outer.

    `touching` is how far, in x or in y, it is from the vertex when the two touch.
    """
    angles = np.arange(_DIRECTIONS) * 2 * np.pi / _DIRECTIONS + _FIRST_DIRECTION
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    # The inner ring is a rectangle, on which the label's box just clears the vertex.
    inner = rays / (abs(rays) / (touching + _INNER_RING)).max(axis=1)[:, None]
    outer = inner + _OUTER_RING * rays
    return position + np.concatenate([inner, outer])


def _are_free(spots: Array, half_size: Array, boxes: Array) -> Array:
    """For each spot, whether a label there is clear of every box, in x or in y."""
    centres = boxes[:, :2]
    half_sizes = boxes[:, 2:]
    apart = abs(spots[:, None] - centres) >= half_size + half_sizes
    clear_of_box = apart[..., 0] | apart[..., 1]
    return np.all(clear_of_box, axis=1)


def _distances(spots: Array, half_size: Array, segments: Array) -> Array:
    """By spot, probe and segment."""
    probes = (spots[:, None] + _PROBES * half_size).reshape(-1, 2)
    distances = distances_to_segments(probes, segments[:, 0], segments[:, 1])
    return distances.reshape(len(spots), len(_PROBES), len(segments))


def _line_costs(spots: Array, half_size: Array, segments: Array) -> Array:
    """For each spot, how much the lines would run into a label there."""
    return np.maximum(0, _LINE_CLEARANCE - _distances(spots, half_size, segments)).sum(axis=(1, 2))


def _ambiguity_costs(spots: Array, positions: Array, vertex: int) -> Array:
    """For each spot, how easily a label there would be taken for another vertex's."""
    distances = np.linalg.norm(spots[:, None] - positions, axis=2)
    to_own = distances[:, vertex]
    to_nearest_other = np.delete(distances, vertex, axis=1).min(axis=1, initial=np.inf)
    return _AMBIGUITY_COST * np.maximum(0, to_own + _OWN_VERTEX_LEAD - to_nearest_other)
