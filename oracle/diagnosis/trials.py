"""Inputs that tell a known mistake from others which give the same wrong answer on one case."""

import random
from collections.abc import Iterator
from dataclasses import replace

from ...properties.inputs import shapes
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, largest_coordinate
from ..cases.limits import Limits
from ..cases.small import SMALL_CASES
from ..cases.tiers import has_wide_margins, is_degenerate, widened
from ..protocol import INTEGER_LIMIT

_POINTS = 30
_RADII = 6, 12, 25, 50, 1000, 10**6
_FACTORS = 2, 3, 10, 1000
_BITS_OF_NARROW_CASES = 24, 28, 32, 36  # a margin is about 2 to the minus this


def plain_cases(k: int, limits: Limits) -> Iterator[Case]:
    """Wide margins at many scales: what rounds to whole numbers shows only on the smallest."""
    pick = random.Random(k).randint
    n = limits.points_up_to(_POINTS)
    for radius in _RADII:
        drawn = [(pick(-radius, radius), pick(-radius, radius)) for _ in range(n)]
        yield _with_message(k, widened(limits.fitted(list(dict.fromkeys(drawn))), k, limits.cones))
    for case in SMALL_CASES.values():  # each mistake shows on one of these
        if case.k == k and _is_plain(case, limits):
            yield case


def narrow_cases(like: Case, limits: Limits) -> Iterator[Case]:
    """Margins that doubles can decide, and a tolerance cannot. A grid too, if `like` has a tie."""
    k, n = like.k, limits.points_up_to(_POINTS)
    pick = random.Random(k).randint
    point_sets = [shapes.near_boundary(pick, n, k, bits) for bits in _BITS_OF_NARROW_CASES]
    if is_degenerate(like, "precision", limits.cones):
        point_sets.append(shapes.grid(pick, n, k))
    return (_with_message(k, points) for points in point_sets if limits.allow(points))


def enlargements(case: Case, limits: Limits) -> Iterator[Case]:
    """They have the same right answer. Whether a mistake survives them says much about it."""
    for factor in _FACTORS:
        points = tuple((factor * x, factor * y) for x, y in case.points)
        if largest_coordinate(points) < INTEGER_LIMIT and limits.allow(points):
            yield replace(case, points=points)


def _with_message(k: int, points: list[Pair]) -> Case:
    return Case(k, tuple(points), source=len(points) - 1, target=len(points) // 2)


def _is_plain(case: Case, limits: Limits) -> bool:
    return limits.allow(case.points) and has_wide_margins(case.points, case.k, limits.cones)
