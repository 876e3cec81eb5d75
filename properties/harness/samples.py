"""The point sets on which the harness is checked. They are the same on every run.

Each of the larger ones takes one measure past the round numbers at which code tends to give up.
"""

import math
import random
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

from ...core.cones import Cones
from ..inputs.shapes import Pair
from .directions import rounded_direction
from .sample import Sample

_POINTS = 10
_FEW_POINTS = 8
_GRID_CONES = 2, 3, 4, 6, 8  # on a small grid, each of these meets boundary points or ties
_SCATTERED_CONES = 3, 5, 7
_SMALL_GRID = list(product(range(-2, 3), range(-2, 3)))

# k, an orientation, and its turn. The turns are written out, so that `turn_of` is checked too.
_TURNED: list[tuple[int, Cones, int]] = [
    (2, "bisector-right", 2),
    (3, "bisector-down", 6),
    (3, "bisector-right", 3),
    (4, "boundary-up", 2),
    (5, "boundary-right", 3),
]

_NEAR_TIES = (2, 70), (4, 1100), (5, 130), (1031, 70)  # k, and the bits of a coordinate
_RADIUS = 10**7


def small() -> Iterator[Sample]:
    generator = random.Random(0)
    for k in _GRID_CONES:
        yield Sample(k, generator.sample(_SMALL_GRID, _POINTS))
    wide_grid = list(product(range(-49, 50), range(-49, 50)))
    for k in _SCATTERED_CONES:
        yield Sample(k, generator.sample(wide_grid, _POINTS))
    for k, cones, turn in _TURNED:
        yield Sample(k, generator.sample(_SMALL_GRID, _FEW_POINTS), cones, turn)


def _shaken(points: list[Pair], generator: random.Random) -> list[Pair]:
    return [(x + generator.randint(-2, 2), y + generator.randint(-2, 2)) for x, y in points]


def _along_the_cones(k: int, bits: int, generator: random.Random) -> list[Pair]:
    """Pairs of points on the two boundaries of a cone of the last point, which tie in that cone."""
    i = generator.randrange(k)
    points = []
    for length, side in (3, -2), (5, 2), (7, 6):
        x, y = rounded_direction(4 * i + side, k, bits)
        points.append((length * x, length * y))
        x, y = rounded_direction(4 * i + side + 4, k, bits)
        points.append((length * x, length * y))
    return [*points, (0, 0)]


def near_ties() -> Iterator[Sample]:
    """Ties and boundary points, made huge and then moved by a unit or two."""
    generator = random.Random(0)
    for k, bits in _NEAR_TIES:
        if k in _GRID_CONES:
            grid = generator.sample(list(product(range(-1, 2), repeat=2)), 7)
            points = [(x << bits, y << bits) for x, y in grid]
        else:
            points = _along_the_cones(k, bits, generator)
        yield Sample(k, _shaken(points, generator), name=f"near-ties of {bits} bits")
    tiny = Fraction(1, 3**700)
    speck = [(1 + x * tiny, y * tiny / 2) for x, y in generator.sample(_SMALL_GRID, 6)]
    yield Sample(6, speck, name="points about 3⁻⁷⁰⁰ apart")


def crowd(n: int) -> Sample:
    """Points of a grid that has room for few more, so there are many ties."""
    side = math.isqrt(2 * n)
    points = random.Random(n).sample(list(product(range(side), range(side))), n)
    return Sample(4, points, name=f"{n} points of a grid")


def _ring(count: int, radius: int) -> list[Pair]:
    """Clockwise, so that the order of insertion is not that of the sweep."""
    angles = [1 + math.tau * i / count for i in range(count)]
    return [(round(radius * math.sin(a)), round(radius * math.cos(a))) for a in angles]


def star(spokes: int) -> Sample:
    """A wheel around v₁, less the edges of its rim, which are not in T. One vertex lies outside."""
    rim = _ring(spokes, _RADIUS)
    x, y = rim[-9]
    points = [(0, 0), *rim, (2 * x, 2 * y)]
    edges = [(0, v) for v in range(1, spokes + 1)]
    name = f"a star of {spokes} spokes"
    return Sample(8, points, name=name, probes=(0, spokes + 1), first_edges=edges)


def wheel(spokes: int) -> Sample:
    """v₁ is far away, so the hub's sweep passes many neighbours between two of its children."""
    points = [(-9 * _RADIUS, 9), (0, 0), *_ring(spokes, _RADIUS), (_RADIUS, _RADIUS + 9)]
    probes = 0, 1, spokes + 2
    return Sample(9, points, name=f"a wheel of {spokes} spokes, far from v₁", probes=probes)


def fan(n: int, k: int) -> Sample:
    """A path, and an apex that sees it in a quarter of its cones, each with a lower neighbour."""
    line = [(0, 2 * y) for y in range(n)]
    apex, behind_the_line = (n, n + 1), (-1, 2 * n - 12)
    points = [*line, behind_the_line, apex]
    name = f"a fan over a path of {n} vertices"
    path = list(pairwise(range(n)))
    return Sample(k, points, name=name, probes=(n, n + 1), first_edges=path)
