"""Split from composing.py."""

import numpy as np

from ..arrays.lattice import Array
from .curves import distances_to_segments
from .marks import Text, text_width
from .scale import MAX_LABELLED
from .scene import Scene


def _labels(scene: Scene) -> dict[int, str]:
    n, ends = len(scene.points), {scene.source: "s = ", scene.target: "t = "}
    numbers = np.arange(n) if scene.numbers is None else scene.numbers
    shuffled = bool((np.diff(numbers) < 0).any())
    chosen = [v for v in (scene.source, scene.target) if v is not None]
    chosen += range(n) if n <= MAX_LABELLED else [0]
    return {v: f"{ends.get(v, '')}{numbers[v]}" + f" ({v})" * shuffled for v in chosen}


def place_labels(page: Array, labels: dict[int, str], segments: Array) -> list[Text]:
    """Beside each vertex, clear of all vertices and labels, and of lines where that can be."""
    boxes = [np.array([x, y, 3.2, 3.2]) for x, y in page]  # centre and half-size
    turns = np.arange(16) * np.pi / 8 + np.pi / 4
    rays, placed = np.c_[np.cos(turns), np.sin(turns)], list[Text]()
    for v, label in labels.items():
        half = np.array([text_width(label) / 2 + 0.5, 4.5])
        edge_on = rays / (abs(rays) / (half + 3.4)).max(axis=1)[:, None]
        spots, taken = page[v] + np.concatenate([edge_on, edge_on + 3 * rays]), np.array(boxes)
        free = (abs(spots[:, None] - taken[:, :2]) >= half + taken[:, 2:]).any(axis=2).all(axis=1)
        if free.any():
            probes = (spots[:, None] + np.array([[-0.6, 0], [0, 0], [0.6, 0]]) * half).reshape(
                -1, 2
            )
            near = distances_to_segments(probes, segments[:, 0], segments[:, 1])
            cost = np.maximum(0, 6 - near).sum(axis=1).reshape(-1, 3).sum(axis=1)
            others = np.delete(np.linalg.norm(spots[:, None] - page, axis=2), v, axis=1)
            cost += 10 * np.maximum(
                0, np.linalg.norm(spots - page[v], axis=1) + 3 - others.min(axis=1, initial=1e9)
            )
            spot = spots[np.argmin(np.where(free, cost + np.arange(32) * 0.05, np.inf))]
            boxes.append(np.r_[spot, half])
            placed.append(Text(spot[0], spot[1], label))
    return placed
