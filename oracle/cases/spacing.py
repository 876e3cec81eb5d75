"""Choosing many points with wide margins, at far less cost than finding their tier."""

from collections.abc import Sequence

import numpy as np

from ...properties.inputs.shapes import Pair, largest_coordinate
from .tiers import SHARE_OF_COORDINATE, SHARE_OF_DISTANCE


def spaced(candidates: Sequence[Pair], n: int, k: int, turn: int) -> list[Pair]:
    """Up to n of the candidates, in order, each clear of the lines through those before it.

    The lines run along the boundaries and across the bisectors. The clearance is the margin
    for the greatest distance, so no apex sees a near boundary or a near tie.
    """
    xy = np.array(candidates, float)
    diameter = np.hypot(*np.ptp(xy, axis=0))
    margin = SHARE_OF_DISTANCE * diameter + SHARE_OF_COORDINATE * largest_coordinate(candidates)
    # In quarter-cones. They repeat with each cone, and opposite rays add a half cone for odd k.
    first_lines = np.array([[turn + 2], [turn + k]])
    period = 2 if k % 2 == 1 else 4

    kept: list[Pair] = []
    kept_xy = np.empty((2, n))
    for candidate, point in zip(candidates, xy, strict=True):
        dx, dy = kept_xy[:, : len(kept)] - point[:, None]
        periods = (np.arctan2(dx, dy) * (2 * k / np.pi) - first_lines) / period
        angle_to_line = np.abs(periods - np.rint(periods)).min(axis=0) * (period * np.pi / (2 * k))
        if (np.sqrt(dx * dx + dy * dy) * np.sin(angle_to_line) > margin).all():
            kept_xy[:, len(kept)] = point
            kept.append(candidate)
            if len(kept) == n:
                break
    return kept
