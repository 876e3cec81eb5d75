"""The greatest ratio that a checker came across. It is for showing, and decides nothing."""

from dataclasses import dataclass

import numpy as np

from ...arrays.lattice import Array

_LEAST_DISTANCE = 1e-250  # in the unit of `Geometry.distances`; a ratio to less could overflow


@dataclass
class WorstRatio:
    ratio: float = 0.0
    ends: tuple[int, int] | None = None  # None until a ratio is noted
    count: int = 0  # of the ratios noted
    left_out: int = 0  # pairs too close for floats, beside the extent of the points

    def note(self, ratio: float, source: int, target: int, *, count: int = 1) -> None:
        """Note one ratio, or the greatest of `count`."""
        self.count += count
        if ratio > self.ratio:
            self.ratio = ratio
            self.ends = source, target

    def note_lengths(self, source: int, targets: Array, lengths: Array, distances: Array) -> None:
        """Note a path to each target, from its length and the distance between its ends."""
        measurable = np.flatnonzero(distances > _LEAST_DISTANCE)
        self.left_out += int(np.count_nonzero(targets != source)) - len(measurable)
        if len(measurable) > 0:
            ratios = lengths[measurable] / distances[measurable]
            target = int(targets[measurable[ratios.argmax()]])
            self.note(float(ratios.max()), source, target, count=len(measurable))
