"""What the vertices' labels say, and where they go."""

from collections.abc import Sequence

import numpy as np

from ..arrays.lattice import Array
from .curves import distances_to_segments
from .marks import Text, text_width
from .scene import MAX_LABELLED, Scene

# Vertices and labels each keep a box to themselves: a row (x, y, half width, half height).
_VERTEX_HALF_SIZE = 3.2
_LABEL_HALF_HEIGHT = 4.5
_LABEL_PADDING = 0.5  # on its left and on its right

# A label may stand at a spot on either of two rings round its vertex.
_DIRECTIONS = 16
_FIRST_DIRECTION = np.pi / 4  # up and to the right, then anticlockwise
_INNER_RING = 3.4  # from the vertex's centre to the label's box
_OUTER_RING = 3  # beyond the inner one

# It takes the free spot that costs least.
_PROBES = np.array([[-0.6, 0], [0, 0], [0.6, 0]])  # on a label, in shares of its half size
_LINE_CLEARANCE = 6  # a line that is closer to a probe costs the difference
_SEGMENTS_PER_ARC = 4  # enough to tell where an arc runs
_OWN_VERTEX_LEAD = 3  # how much nearer it should be to its own vertex than to any other
_AMBIGUITY_COST = 10  # for each point of that lead that it lacks
_LATER_SPOT_COST = 0.05  # so that the first direction and the inner ring are preferred


def label_texts(scene: Scene) -> dict[int, str]:
    """By vertex, with s and t first so that they find room. A large graph labels only v₁ too."""
    n = len(scene.points)
    ends = [v for v in (scene.source, scene.target) if v is not None]
    others = range(n) if n <= MAX_LABELLED else [0]
    return {v: _label_text(scene, v) for v in (*ends, *others)}


def _label_text(scene: Scene, vertex: int) -> str:
    text = str(vertex if scene.numbers is None else scene.numbers[vertex])
    if scene.is_reordered:
        text += f" ({vertex})"
    if vertex == scene.target:
        return f"t = {text}"
    if vertex == scene.source:
        return f"s = {text}"
    return text


def place_labels(positions: Array, labels: dict[int, str], paths: Sequence[Array]) -> list[Text]:
    """Beside each vertex, clear of all vertices and labels, and of the paths where that can be.

    A label that finds no room is left out.
    """
    segments = _segments(paths)
    boxes = [np.array([x, y, _VERTEX_HALF_SIZE, _VERTEX_HALF_SIZE]) for x, y in positions]
    placed = []
    for vertex, label in labels.items():
        half_size = np.array([text_width(label) / 2 + _LABEL_PADDING, _LABEL_HALF_HEIGHT])
        spots = _spots_round(positions[vertex], half_size)
        free = _are_free(spots, half_size, np.array(boxes))
        if not free.any():
            continue
        costs = _line_costs(spots, half_size, segments)
        costs += _ambiguity_costs(spots, positions, vertex)
        costs += np.arange(len(spots)) * _LATER_SPOT_COST
        x, y = spots[np.argmin(np.where(free, costs, np.inf))]
        boxes.append(np.array([x, y, *half_size]))
        placed.append(Text(x, y, label))
    return placed


def _segments(paths: Sequence[Array]) -> Array:
    """A few straight pieces (start, end) that follow each path."""
    segments = [np.zeros((0, 2, 2))]
    for path in paths:
        stride = max(1, len(path) // _SEGMENTS_PER_ARC)
        corners = path[::stride]
        segments.append(np.stack([corners[:-1], corners[1:]], axis=1))
    return np.concatenate(segments)


def _spots_round(position: Array, half_size: Array) -> Array:
    """Where the centre of a label could be: the inner ring, then the outer."""
    angles = np.arange(_DIRECTIONS) * 2 * np.pi / _DIRECTIONS + _FIRST_DIRECTION
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    # The inner ring is a rectangle, on which the label's box just clears the vertex.
    inner = rays / (abs(rays) / (half_size + _INNER_RING)).max(axis=1)[:, None]
    outer = inner + _OUTER_RING * rays
    return position + np.concatenate([inner, outer])


def _are_free(spots: Array, half_size: Array, boxes: Array) -> Array:
    """For each spot, whether a label there is clear of every box, in x or in y."""
    centres = boxes[:, :2]
    half_sizes = boxes[:, 2:]
    apart = abs(spots[:, None] - centres) >= half_size + half_sizes
    clear_of_box = apart[..., 0] | apart[..., 1]
    return np.all(clear_of_box, axis=1)


def _line_costs(spots: Array, half_size: Array, segments: Array) -> Array:
    """For each spot, how much the lines would run into a label there."""
    probes = (spots[:, None] + _PROBES * half_size).reshape(-1, 2)
    distances = distances_to_segments(probes, segments[:, 0], segments[:, 1])
    by_probe = np.maximum(0, _LINE_CLEARANCE - distances).sum(axis=1)
    return by_probe.reshape(-1, len(_PROBES)).sum(axis=1)


def _ambiguity_costs(spots: Array, positions: Array, vertex: int) -> Array:
    """For each spot, how easily a label there would be taken for another vertex's."""
    distances = np.linalg.norm(spots[:, None] - positions, axis=2)
    to_own = distances[:, vertex]
    to_nearest_other = np.delete(distances, vertex, axis=1).min(axis=1, initial=np.inf)
    return _AMBIGUITY_COST * np.maximum(0, to_own + _OWN_VERTEX_LEAD - to_nearest_other)
