"""Carrying an input from one orientation of the cones to another."""

import math
from collections.abc import Sequence

from ..properties.inputs.shapes import Pair


def turned(points: Sequence[Pair], k: int, turn: int, scale: int) -> list[Pair]:
    """The points, turned clockwise about the origin by `turn` quarter-cones, scaled and rounded."""
    if turn == 0:
        return [(scale * x, scale * y) for x, y in points]
    angle = turn * math.pi / (2 * k)
    cosine, sine = scale * math.cos(angle), scale * math.sin(angle)
    return [(round(x * cosine + y * sine), round(y * cosine - x * sine)) for x, y in points]
