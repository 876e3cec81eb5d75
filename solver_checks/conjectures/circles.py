"""Integer points at exactly one distance from a centre, which no search in floats would hit."""

import math
from functools import cache

from ...properties.inputs.shapes import Pair, Pick

# Gaussian primes with different odd norms. Each doubles the number of points on the circle.
_FACTORS = (2, 1), (3, 2), (4, 1), (5, 2), (6, 1), (5, 4), (7, 2), (6, 5)


@cache
def _circle(k: int) -> list[Pair]:
    """In the order of their angles. They are more than 2k, so some cone holds several."""
    points = [(1, 0), (0, 1), (-1, 0), (0, -1)]
    for real, imaginary in _FACTORS:
        if len(points) <= 2 * k:
            points = [
                (x * real - y * turn, x * turn + y * real)
                for x, y in points
                for turn in (imaginary, -imaginary)
            ]
    return sorted(points, key=lambda point: math.atan2(*point))


def equidistant(pick: Pick, n: int, k: int) -> list[Pair]:
    """An arc and its centre. That comes last, so that it sees the arc in an ordered graph too."""
    circle = _circle(k)
    start = pick(0, len(circle) - 1)
    arc = (circle[start:] + circle[:start])[: n - 1]
    return [*arc, (0, 0)]
