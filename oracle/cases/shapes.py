"""The shapes of the oracle's general-purpose cases. Ids rest on their calls of `pick`."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count

from ...core.predicates import unit_vector
from ...properties.inputs import shapes
from ...properties.inputs.shapes import Pair, Pick, Shape

_BITS = 128  # of a unit vector, far more than any coordinate has


def pick_from(seed: str) -> Pick:
    """Integers from SHA-256, which no release of Python can change."""
    counter = count()

    def pick(low: int, high: int) -> int:
        digest = hashlib.sha256(f"{seed}/{next(counter)}".encode()).digest()
        return low + int.from_bytes(digest[:16]) % (high - low + 1)

    return pick


def turned(points: Iterable[Pair], turn: int, k: int, scale: int = 1) -> list[Pair]:
    """The points, turned clockwise about the origin by `turn` quarter-cones, scaled and rounded."""
    sine, cosine = (scale * part for part in _direction(turn % (4 * k), k))
    half = 1 << (_BITS - 1)
    return [
        ((x * cosine + y * sine + half) >> _BITS, (y * cosine - x * sine + half) >> _BITS)
        for x, y in points
    ]


@lru_cache(maxsize=1 << 14)
def _direction(turn: int, k: int) -> Pair:
    """A unit vector in fixed point. Adding angles is far quicker than a new sine for each."""
    if turn <= 1:
        return unit_vector(turn, k, _BITS)
    half = _direction(turn // 2, k)
    return _add_angles(_add_angles(half, half), _direction(turn % 2, k))


def _add_angles(a: Pair, b: Pair) -> Pair:
    """Each angle is given as its sine and cosine."""
    return (a[0] * b[1] + a[1] * b[0]) >> _BITS, (a[1] * b[1] - a[0] * b[0]) >> _BITS


def _turned_grid(pick: Pick, n: int, k: int) -> list[Pair]:
    """A grid keeps its shared rays when it is turned off the boundaries."""
    return [(97 * x + 22 * y, 97 * y - 22 * x) for x, y in shapes.grid(pick, n, k)]


def _spread(pick: Pick, n: int, k: int) -> list[Pair]:
    return shapes.nudged((pick(-(10**5), 10**5), pick(-(10**5), 10**5)) for _ in range(n))


def _rays_apart(pick: Pick, n: int, k: int) -> list[Pair]:
    points = shapes.rays(pick, n, k)
    if pick(0, 1) == 1:
        return points
    return [(31 * x + 7 * y, 31 * y - 7 * x) for x, y in points]


def _convergents(pick: Pick, n: int, k: int, turn: int) -> list[Pair]:
    """Steps along the best rational slopes for a boundary or a tie: closer than doubles see."""
    points = [(0, 0)]
    for _ in range(n - 1):
        one_of_last_three = pick(max(0, len(points) - 3), len(points) - 1)
        x, y = points[one_of_last_three]
        bisector = 4 * pick(0, k - 1) + turn
        wants_tie = pick(0, 2) == 2
        direction = bisector + (k if wants_tie else 2)
        dx, dy = _step_almost_along(pick, direction, k)
        points.append((x + dx, y + dy))
    return shapes.distinct(points)


def _step_almost_along(pick: Pick, direction: int, k: int) -> Pair:
    """A step of up to 2⁴⁷, forwards or backwards."""
    dx, dy = shapes.polar(1 << 200, direction, 4 * k)
    slope = Fraction(abs(dx), abs(dx) + abs(dy)).limit_denominator(1 << pick(32, 46))
    run = slope.numerator
    rise = slope.denominator - slope.numerator
    if dx <= 0:
        run = -run
    if dy <= 0:
        rise = -rise
    sign = 1 if pick(0, 1) == 1 else -1
    if slope.denominator > 2:
        return sign * run, sign * rise
    # The direction is rational, so miss it by a unit or two.
    return (sign * run << 46) + 1, (sign * rise << 46) + 2


@dataclass(frozen=True)
class Family:
    """The cases of one shape."""

    shape: Shape | None  # None for the convergents, which rounding after a turn would spoil
    targets: str
    follows_cones: bool = False  # it is drawn along the default cones, and turns with them

    def draw(self, pick: Pick, n: int, k: int, turn: int) -> list[Pair]:
        if self.shape is None:
            return _convergents(pick, n, k, turn)
        points = self.shape(pick, n, k)
        if self.follows_cones and turn != 0:
            return shapes.distinct(turned(points, turn, k))
        return points


# The shapes with wide margins, and those without. Coordinates stay below 2⁵³.
MILD = {
    "random": Family(_spread, "a wrong cone, projection, order or sweep"),
    "star": Family(
        shapes.star, "a sweep that fails at a vertex of high degree", follows_cones=True
    ),
    "path": Family(shapes.path, "a stack or a trail in memory", follows_cones=True),
    "clusters": Family(shapes.clusters, "a search that stops at a fixed radius"),
    "offset": Family(partial(shapes.offset, bits=22), "v₁ taken for the origin"),
    "near-boundary": Family(
        partial(shapes.near_boundary, bits=12), "cones that are slightly off", follows_cones=True
    ),
    "rays": Family(_rays_apart, "a sweep that resumes from an angle"),
    "turned-grid": Family(_turned_grid, "a sweep that resumes from an angle"),
}
HARSH = {
    "grid": Family(shapes.grid, "boundary points and ties that are lost or joined twice"),
    "axis-rays": Family(shapes.rays, "boundary points that are lost or joined twice"),
    "far-offset": Family(partial(shapes.offset, bits=52), "projecting before subtracting"),
    "on-the-edge": Family(partial(shapes.near_boundary, bits=47), "tolerances", follows_cones=True),
    "convergents": Family(None, "angles and projections in doubles"),
}
