"""Small cases aimed at single directions: axes, diagonals, and just off a boundary or a tie."""

from collections.abc import Callable, Iterable, Iterator

from ...core.predicates import cone
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from .limits import Limits
from .named import OracleCase, labelled
from .shapes import pick_from, turned
from .tiers import SHARE_OF_DISTANCE, has_wide_margins, widened

COMPASS = {
    "up": (0, 1),
    "up-right": (1, 1),
    "right": (1, 0),
    "down-right": (1, -1),
    "down": (0, -1),
    "down-left": (-1, -1),
    "left": (-1, 0),
    "up-left": (-1, 1),
}
COLUMNS: dict[str, Callable[[int, int], Pair]] = {
    "equal-x": lambda x, y: (x, y),
    "equal-y": lambda x, y: (y, x),
}

_APEX = (0, 0)
_TRIES = 20
_NARROW_RADIUS = 4_000_000  # so that the least wide margin is a few units
_POINTS_IN_COLUMNS = 12


def direction_cases(k: int, limits: Limits) -> Iterator[OracleCase]:
    """Only those that have wide margins with these cones."""
    for name, direction in COMPASS.items():
        tries = _towards(direction, k, limits)
        yield from first_wide(name, tries, k, limits, "a neighbour on an axis or a diagonal")
    for name in COLUMNS:
        yield from column_cases(name, k, limits.points_up_to(_POINTS_IN_COLUMNS), limits)
    for i in k // 2, k - 1:  # angles are largest here, counted from -π or from 0
        tries = _astride_boundary(i, k, limits)
        yield from first_wide(f"boundary-{i}", tries, k, limits, "a tolerance in an angle")
    for name, side in ("first", -1), ("last", 1):
        tries = _almost_tied(side, k, limits)
        yield from first_wide(f"{name}-is-deeper", tries, k, limits, "a tolerance in a projection")


def column_cases(name: str, k: int, n: int, limits: Limits) -> Iterator[OracleCase]:
    """One, unless those columns lie along a boundary."""
    tries = _in_columns(COLUMNS[name], k, n, limits)
    return first_wide(f"{name}-{n}", tries, k, limits, "sorting or hashing by x or y")


def first_wide(
    name: str, tries: Iterable[list[Pair]], k: int, limits: Limits, targets: str
) -> Iterator[OracleCase]:
    """The first try with wide margins, if there is one."""
    for points in tries:
        is_distinct = len(set(points)) == len(points)
        if is_distinct and has_wide_margins(points, k, limits.cones):
            case = Case(k, tuple(points), source=len(points) - 2, target=len(points) - 1)
            yield labelled(name, case, limits, targets)
            return


def _towards(direction: Pair, k: int, limits: Limits) -> Iterator[list[Pair]]:
    """The last point has the first in this direction, and a rival behind it in the same cone.

    The rival gets an edge if the first point is lost, or is put in another cone.
    """
    turn = limits.turn(k)
    length = max(1, limits.coordinate_up_to(200 + 5 * k) // 5)
    neighbour = length * direction[0], length * direction[1]
    if not has_wide_margins([neighbour, _APEX], k, limits.cones):
        return
    i = cone(_APEX, neighbour, k, turn)
    pick = pick_from(f"towards/{k}/{direction}")
    half_width = 1 + 4 * length // k
    for _ in range(_TRIES):
        along_bisector = pick(-half_width, half_width), pick(3 * length, 4 * length)
        [rival] = turned([along_bisector], 4 * i + turn, k)
        if cone(_APEX, rival, k, turn) == i:
            yield [neighbour, rival, _APEX]
    yield [neighbour, _APEX]


def _in_columns(
    place: Callable[[int, int], Pair], k: int, n: int, limits: Limits
) -> Iterator[list[Pair]]:
    """Points in three columns, which `place` may turn into rows.

    A pair in one column ties for a point that sees it from the side, so the tries get thinner.
    """
    height = limits.coordinate_up_to(10_000)
    if n < 2 or not has_wide_margins([place(0, 0), place(0, 1)], k, limits.cones):
        return
    pick = pick_from(f"columns/{k}/{n}")
    width = height
    while True:
        drawn = [(width * pick(-1, 1), pick(-height, height)) for _ in range(n)]
        points = widened([place(x, y) for x, y in dict.fromkeys(drawn)], k, limits.cones)
        columns = {place(x, y)[0] for x, y in points}
        shares_a_column = len(points) > len(columns)
        if shares_a_column and 3 * len(points) >= 2 * n:
            yield points
        if width == 0:
            return
        width //= 4


def _astride_boundary(i: int, k: int, limits: Limits) -> Iterator[list[Pair]]:
    """The last point has one on each side of the clockwise boundary of its cone i."""
    radius = limits.coordinate_up_to(_NARROW_RADIUS) - 1
    for gap in _least_gaps(radius):
        along_boundary = [(-(gap + 1) // 2, radius // 2), (gap, radius)]
        yield [*turned(along_boundary, 4 * i + limits.turn(k) + 2, k), _APEX]


def _almost_tied(side: int, k: int, limits: Limits) -> Iterator[list[Pair]]:
    """The last point has two in one cone, of which the one on `side` is barely the deeper."""
    depth = limits.coordinate_up_to(_NARROW_RADIUS) * 3 // 4
    i = pick_from(f"tie/{k}/{side}")(0, k - 1)
    for gap in _least_gaps(depth):
        left = -(depth // k), depth + (gap if side < 0 else 0)
        right = depth // k, depth + (gap if side > 0 else 0)
        yield [*turned([left, right], 4 * i + limits.turn(k), k), _APEX]


def _least_gaps(distance: int) -> range:
    """From about the least margin that counts as wide at this distance."""
    least = 1 + int(distance * SHARE_OF_DISTANCE)
    return range(least, least + _TRIES)
