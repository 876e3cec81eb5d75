"""Cases that sweep: through every k, through small coordinates, and round every direction."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, polar
from ..protocol import Op
from .directions import first_wide
from .fixed import main_k_of
from .limits import Limits
from .named import OracleCase, labelled
from .shapes import pick_from, turned
from .spacing import spaced
from .tiers import widened

SWEPT_KS = range(2, 361)

_WHOLE_ANSWERS: tuple[Op, ...] = "build", "route", "walk"  # each is one request
_SHARP_POINTS = 7
_SHARP_RADIUS = 4_000_000
_TRIES = 10
_DENSE_RADII = 4, 16, 32, 64, 128
_DENSE_RADIUS_FOR_EVERY_K = 8
_MOST_DENSE_POINTS = 99
# A key made as x·m + y is the same for two points that differ by (1, −m).
_MULTIPLIERS = sorted(
    {*range(1, 65), *(2**i for i in range(21)), *(10**i for i in range(7)), 97, 101, 127, 131, 257}
)
_MULTIPLIERS_IN_A_CASE = 6
_FEW_POINTS = 40
_COLLISIONS = "keys or hashes that collide"
_SPIRAL_POINTS = 70
_STEPS_IN_A_TURN = 47
_MOST_CONES_FOR_SPIRALS = 8


def sharp_cases(ks: Sequence[int], limits: Limits, *, with_steps: bool) -> Iterator[OracleCase]:
    """For each k, a few points whose graph changes if a cone is a hundredth too wide or narrow."""
    n = limits.points_up_to(_SHARP_POINTS)
    for k in ks if n > 1 else ():
        tries = (_astride_boundaries(k, number, limits)[-n:] for number in range(_TRIES))
        for named in first_wide(f"sharp-{n}", tries, k, limits, "a fault for only some k"):
            yield named if with_steps else replace(named, ops=_WHOLE_ANSWERS)


def _astride_boundaries(k: int, number: int, limits: Limits) -> list[Pair]:
    """The last point has one on each side of three boundaries, two of them of one cone."""
    pick = pick_from(f"sharp/{k}/{number}")
    radius = limits.coordinate_up_to(_SHARP_RADIUS) - 1
    middle = pick(k // 3, 2 * k // 3)
    # The cone whose clockwise boundary it is, the side, and the distance in percent.
    places = [(middle, -1, 95), (k - 1, 1, 85), (k - 1, -1, 70), (middle - 1, -1, 80)]
    places += [(middle, 1, 35), (middle - 1, 1, 55)]
    points = []
    for cone, side, percent in places:
        distance = radius * pick(percent - 4, percent + 4) // 100
        aside = side * (1 + distance * pick(3, 6) // (100 * k))
        points += turned([(aside, distance)], 4 * cone + 2 + limits.turn(k), k)
    return [*points, (0, 0)]


def dense_cases(ks: Sequence[int], limits: Limits) -> Iterator[OracleCase]:
    """Many points on few coordinates, where home-made keys and hashes collide."""
    for k in ks:
        yield from _dense(k, _DENSE_RADIUS_FOR_EVERY_K, limits)
    k = main_k_of(ks)
    for radius in _DENSE_RADII:
        yield from _dense(k, radius, limits)
    for start in range(0, len(_MULTIPLIERS), _MULTIPLIERS_IN_A_CASE):
        yield from _strides(k, _MULTIPLIERS[start : start + _MULTIPLIERS_IN_A_CASE], limits)


def spiral_cases(ks: Sequence[int], limits: Limits) -> Iterator[OracleCase]:
    """A point's closest vertices lie on the last turn, many hops from its nearest one."""
    n = limits.points_up_to(_SPIRAL_POINTS)
    for k in ks:
        if k <= _MOST_CONES_FOR_SPIRALS or k == main_k_of(ks):
            yield from spirals(k, n, limits)


def spirals(k: int, n: int, limits: Limits) -> Iterator[OracleCase]:
    outwards = [polar(10**4 * (i + 10), i + k, _STEPS_IN_A_TURN) for i in range(n)]
    for name, points in ("out", outwards), ("in", outwards[::-1]):
        wide = widened(limits.fitted(points), k, limits.cones)
        yield from _named(f"spiral-{name}", wide, k, limits, "a search along edges")


def dense_squares(k: int, n: int, limits: Limits) -> Iterator[OracleCase]:
    return _dense(k, _DENSE_RADIUS_FOR_EVERY_K, replace(limits, max_points=n))


def _dense(k: int, radius: int, limits: Limits) -> Iterator[OracleCase]:
    """As many as have wide margins: on both sides of 0, and on one."""
    n = limits.points_up_to(_MOST_DENSE_POINTS)
    for name, low, high in ("signed", -radius, radius), ("natural", 0, 2 * radius):
        pick = pick_from(f"dense/{k}/{low}/{high}")
        drawn = [(pick(low, high), pick(low, high)) for _ in range(12 * radius)]
        points = spaced(list(dict.fromkeys(drawn)), n, k, limits.turn(k))
        yield from _named(f"dense-{name}-{radius}", points, k, limits)


def _strides(k: int, multipliers: list[int], limits: Limits) -> Iterator[OracleCase]:
    """For each multiplier, pairs of points with one key, with x or with y as the high part."""
    pick = pick_from(f"strides/{k}/{multipliers[0]}")
    points = []
    for multiplier, is_swapped in product(multipliers, (False, True)):
        high, low = pick(0, 999), pick(0, 999)
        pair = [(high, low + multiplier), (high + 1, low)]
        points += [(y, x) for x, y in pair] if is_swapped else pair
    fitting = [point for point in dict.fromkeys(points) if limits.allow([point])]
    fitting = fitting[: limits.points_up_to(len(fitting))]
    if fitting:
        yield from _named(f"strides-{multipliers[0]}", widened(fitting, k, limits.cones), k, limits)


def _named(
    name: str, points: list[Pair], k: int, limits: Limits, targets: str = _COLLISIONS
) -> Iterator[OracleCase]:
    n = len(points)
    if limits.allow(points):
        case = Case(k, tuple(points), source=n - 1, target=n // 2)
        yield replace(labelled(f"{name}-{n}", case, limits, targets), large=n > _FEW_POINTS)
