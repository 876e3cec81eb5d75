"""Where the points go on the page, and where their labels go."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays.lattice import Array
from .scale import _APART, MAX_LABELLED, _crowded
from .scene import Scene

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
