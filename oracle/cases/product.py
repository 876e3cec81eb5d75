"""Every shape in every insertion order. Each case goes to every operation.

The shapes are read from the tables of the other cases, so a new one joins by being listed there.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from ..protocol import Tier
from .climb import SHAPES_OF_RUNGS, rung_case
from .directions import COLUMNS, column_cases
from .farthest import farthest_pair
from .fixed import families_for, has_default_tier, main_k_of, shaped_case
from .limits import Limits
from .named import OracleCase, case_id
from .sweeps import dense_squares, spirals
from .tiers import DEFAULT_TIERS, MAX_FIXED_POINTS, tier_of, tier_of_wide

# (k, n, limits) → cases of one shape, of which the first is taken. There is none if it
# cannot have wide margins.
Drawing = Callable[[int, int, Limits], Iterable[OracleCase]]

_SIZES = 9, 14, 19, 24, 35  # they take turns, as the values of k do
_LINES = {
    "outwards": 530,  # T has two arms of over 256 vertices, and a search must back out of one
    "left-to-right": MAX_FIXED_POINTS,  # sorted along both axes
}


def _outwards(points: Sequence[Pair]) -> list[Pair]:
    """By distance from the centroid."""
    n = len(points)
    sum_x = sum(x for x, _ in points)
    sum_y = sum(y for _, y in points)
    return sorted(points, key=lambda p: (n * p[0] - sum_x) ** 2 + (n * p[1] - sum_y) ** 2)


ORDERS: Mapping[str, Callable[[Sequence[Pair]], Sequence[Pair]]] = {
    "as-drawn": lambda points: points,
    "backwards": lambda points: points[::-1],
    "left-to-right": sorted,
    "top-down": lambda points: sorted(points, key=lambda p: (-p[1], -p[0])),
    "outwards": _outwards,
    "inwards": lambda points: _outwards(points)[::-1],
}


def product_cases(
    ks_of_operations: Sequence[Sequence[int]], tiers: Collection[Tier], limits: Limits
) -> Iterator[OracleCase]:
    """Each operation gets each shape in each order, for one of the k that it is asked for."""
    cells = product(_drawings(tiers), ORDERS)
    for number, (draw, order) in enumerate(cells):
        n = limits.points_up_to(_SIZES[number % len(_SIZES)])
        for drawn in _one_for_each(ks_of_operations, number, partial(_first, draw, n, limits)):
            yield _in_order(drawn, order, limits)


def line_cases(ks_of_operations: Sequence[Sequence[int]], limits: Limits) -> Iterator[OracleCase]:
    """Large sizes are too dear for a whole product, so they get its cells with the deepest trees.

    Every walk from one end of the line to the other visits all its points.
    """
    main_ks: list[int] = []
    for ks in sorted(filter(None, ks_of_operations), key=len):  # so that one k may serve all
        if set(ks).isdisjoint(main_ks):
            main_ks.append(main_k_of(ks))
    for (order, size), k in product(_LINES.items(), main_ks):
        n = limits.points_up_to(size)
        if n > max(_SIZES):
            yield _in_order(rung_case("deep", k, n, limits), order, limits)


def _drawings(tiers: Collection[Tier]) -> list[Drawing]:
    drawings = [_always(partial(shaped_case, family)) for family in families_for(tiers)]
    if has_default_tier(tiers):
        drawings += [_always(partial(rung_case, name)) for name in SHAPES_OF_RUNGS]
        drawings += [partial(column_cases, name) for name in COLUMNS]
        drawings += [dense_squares, spirals]
    return drawings


def _always(draw: Callable[[int, int, Limits], OracleCase]) -> Drawing:
    return lambda k, n, limits: [draw(k, n, limits)]


def _first(draw: Drawing, n: int, limits: Limits, k: int) -> OracleCase | None:
    return next(iter(draw(k, n, limits)), None)


def _one_for_each(
    ks_of_operations: Sequence[Sequence[int]], start: int, draw: Callable[[int], OracleCase | None]
) -> list[OracleCase]:
    """Operations share a case where they can. Each tries its k in turn, from number `start`."""
    cases: list[OracleCase] = []
    for ks in ks_of_operations:
        if not any(named.case.k in ks for named in cases):
            tries = (draw(ks[(start + later) % len(ks)]) for later in range(len(ks)))
            first = next((named for named in tries if named is not None), None)
            if first is not None:
                cases.append(first)
    return cases


def _in_order(drawn: OracleCase, order: str, limits: Limits) -> OracleCase:
    k = drawn.case.k
    points = tuple(ORDERS[order](drawn.case.points))
    stays_wide = drawn.tier in DEFAULT_TIERS and len(points) > 2  # the order then has no say
    find_tier = tier_of_wide if stays_wide else tier_of
    tier = find_tier(points, k, limits.cones)
    return replace(
        drawn,
        id=case_id(tier, k, f"{drawn.name}-{order}", limits),
        tier=tier,
        case=Case(k, points, *farthest_pair(points)),
        ops=None,
        has_extreme_messages=True,
    )
