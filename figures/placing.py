"""Where the points go on the page, and where their labels go."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..arrays.lattice import Array
from .marks import Text, text_width
from .scene import Scene

ROOMY = 40  # points that can all be given room; in a larger set only hidden ones are
MAX_LABELLED = 120  # a larger set is neither labelled nor widened
_APART = 11.0  # points of the page between two vertices
_MAX_ASPECT = 12


@dataclass(frozen=True, eq=False)
class Placement:
    """One piecewise linear map for each axis, shared by the panels so that they compare."""

    units: list[Array]  # each panel's points, to scale within the unit square
    knots: list[Array]
    page: list[Array]  # where the knots go
    positions: list[Array]  # each panel's points on the page
    note: str

    @property
    def size(self) -> tuple[float, float]:
        return float(self.page[0][-1]), float(self.page[1][-1])

    def map(self, unit: Array) -> Array:
        """Beyond the points it goes on at the overall scale."""
        axes = []
        for values, knots, page in zip(unit.T, self.knots, self.page, strict=True):
            beyond = values - np.clip(values, knots[0], knots[-1])
            axes.append(np.interp(values, knots, page) + beyond * max(self.size))
        return np.column_stack(axes)


def distances_to_segments(points: Array, a: Array, b: Array) -> Array:
    """A row for each point, and a column for each segment."""
    along, offset = b - a, points[:, None] - a
    share = (offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=1), 1e-300)
    return np.linalg.norm(offset - np.clip(share, 0, 1)[..., None] * along, axis=2)


def _crowded(scene: Scene, page: Array, flat: float) -> set[tuple[int, int, int]]:
    """(axis, u, v) where u and v need room: they overlap, an edge grazes one of them, or their
    edge climbs less than `flat` and would pass for level.
    """
    xy, found = scene.points.xy.astype(object), set[tuple[int, int, int]]()
    for u, v in combinations(range(len(page)), 2):
        if np.hypot(*(page[u] - page[v])) < (_APART * 0.7 if len(page) <= ROOMY else 1):
            found |= {(0, u, v), (1, u, v)}
    if len(page) > ROOMY:
        return found
    for i, axis in np.argwhere(
        abs(page[scene.edges[:, 0]] - page[scene.edges[:, 1]]) < flat
    ).tolist():
        found.add((axis, *scene.edges[i].tolist()))
    grazing = distances_to_segments(page, page[scene.edges[:, 0]], page[scene.edges[:, 1]]) < 3
    for w, i in np.argwhere(grazing).tolist():
        u, v = scene.edges[i].tolist()
        (ax, ay), (bx, by), (dx, dy) = xy[v] - xy[u], xy[w] - xy[u], abs(page[v] - page[u])
        if ax * by != ay * bx and min(dx, dy) < _APART:
            found |= {(int(dy < dx), u, w), (int(dy < dx), v, w)}
    return found


def place(scenes: Sequence[Scene], width: float, height: float, *, true_scale: bool) -> Placement:
    exact = np.concatenate([scene.points.xy for scene in scenes]).astype(object)
    exact -= exact.min(axis=0)
    extent, cuts = max(1, exact.max()), np.cumsum([len(s.points) for s in scenes])[:-1]
    unit, note = (exact / extent).astype(float), ""
    small = max(len(scene.points) for scene in scenes) <= MAX_LABELLED
    # Ranks come from the exact values, which keeps apart points that floats would merge.
    columns = [np.unique(c, return_inverse=True) for c in (exact if small else unit).T]
    knots = [(values / extent).astype(float) if small else values for values, _ in columns]
    ranks = np.column_stack([rank for _, rank in columns])
    spans = np.maximum(unit.max(axis=0), 1e-300)
    stretch = (
        np.maximum(1, spans.max() / _MAX_ASPECT / spans) if not (small or true_scale) else [1, 1]
    )
    gaps = [np.diff(values) * factor for values, factor in zip(knots, stretch, strict=True)]
    if max(stretch) > 1 and spans.min() > 1e-300:
        note = (
            f"Not to scale: {'xy'[int(np.argmax(stretch))]} is stretched {max(stretch):.3g} times."
        )
    page, positions = list[Array](), list[Array]()
    for _ in range(6):
        scale = min(width / max(gaps[0].sum(), 1e-6), height / max(gaps[1].sum(), 1e-6))
        page = [np.r_[0, np.cumsum(gap)] * scale for gap in gaps]
        positions = np.split(np.column_stack([page[0][ranks[:, 0]], page[1][ranks[:, 1]]]), cuts)
        panels = zip(scenes, positions, np.split(ranks, cuts), strict=True)
        for scene, position, rank in panels if small and not true_scale else ():
            for axis, u, v in _crowded(scene, position, 2.5 if len(scenes) > 1 else 0.05):
                low, high = sorted(rank[[u, v], axis])
                between = gaps[axis][low:high]
                if high > low and (lacking := _APART / scale - between.sum()) > 0:
                    between += lacking / (high - low)
                    note = "Not to scale: tiny gaps in x and y are widened; their order is kept."
    return Placement(np.split(unit, cuts), knots, page, positions, note)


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
