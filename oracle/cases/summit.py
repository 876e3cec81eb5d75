"""The cases of `--effort full`. Each shape doubles until it is past 2¹⁶ points or degree 2¹².

They are in general position, but too many pairs come near some boundary for any tier's margins.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, nudged
from . import climb_shapes
from .climb_shapes import Canvas
from .limits import Limits
from .named import OracleCase, case_id
from .shapes import pick_from
from .tiers import MAX_FIXED_POINTS

MOST_POINTS = 67_200
MOST_NEIGHBOURS = 4_200

_RADIUS = 2**40
_LEAST_RADIUS = 2**24  # with less, rounding spoils a shape of this size


class Ladder(NamedTuple):
    name: str
    shape: Callable[[Canvas], list[Pair]]
    most_points: int


LADDERS = (
    Ladder("hub", climb_shapes.hub, MOST_NEIGHBOURS),
    Ladder("spread", climb_shapes.spread, MOST_POINTS),
    Ladder("deep", climb_shapes.deep, MOST_POINTS),
)


def rungs(limits: Limits) -> Iterator[tuple[Ladder, int]]:
    """Each ladder with each of its sizes, the smallest first."""
    if limits.coordinate_up_to(_RADIUS) < _LEAST_RADIUS:
        return
    doubling = [MOST_POINTS >> halvings for halvings in reversed(range(6))]
    for n in dict.fromkeys(map(limits.points_up_to, doubling)):
        for ladder in LADDERS:
            if MAX_FIXED_POINTS < n <= ladder.most_points:
                yield ladder, n


def rung_id(ladder: Ladder, n: int, k: int, limits: Limits) -> str:
    return case_id("general", k, f"{ladder.name}-{n}", limits)


def summit_case(ladder: Ladder, n: int, k: int, limits: Limits) -> OracleCase:
    radius = limits.coordinate_up_to(_RADIUS) * 9 // 10  # nudging takes a little room
    canvas = Canvas(pick_from(f"{ladder.name}-{n}/{k}"), n, k, limits.turn(k), radius)
    last, *others = nudged(ladder.shape(canvas)[:n])
    case = Case(k, (*others, last), source=n - 3, target=n - 2)
    targets = "a count or a number that outgrows its type"
    name = rung_id(ladder, n, k, limits)
    return OracleCase(name, "general", case, targets, large=True, has_extreme_messages=True)
