"""Which tier a point set belongs to. A case, and every shrunk form of it, must stay in its tier."""

from collections.abc import Sequence

import numpy as np

from ...arrays.float_geometry import sight
from ...arrays.lattice import Array
from ...core.cones import DEFAULT_CONES, Cones, turn_of
from ...core.predicates import cone, rational_direction, sign_along
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, largest_coordinate
from ..protocol import Tier
from .closest import certain_edges

TIERS: tuple[Tier, ...] = "general", "collinear", "degenerate", "precision"
DEFAULT_TIERS: tuple[Tier, ...] = "general", "collinear"
MAX_CLASSIFIED = 600  # points; finding a tier is quadratic
MAX_FIXED_POINTS = 1040  # in the largest fixed case

# A wide margin is one share of the distance, plus another of the largest coordinate. Either is
# millions of times the rounding error of a double.
SHARE_OF_DISTANCE = 1e-6
SHARE_OF_COORDINATE = 1e-9
_SHORT_COORDINATE = 2**20


def tier_of(points: Sequence[Pair], k: int, cones: Cones = DEFAULT_CONES) -> Tier:
    turn = turn_of(cones, k)
    if not too_close(points, k, turn):
        return tier_of_wide(points, k, cones)
    # Long coordinates can come near a boundary too, which takes more than a tie rule.
    if largest_coordinate(points) < _SHORT_COORDINATE and _has_degeneracy(points, k, turn):
        return "degenerate"
    return "precision"


def tier_of_wide(points: Sequence[Pair], k: int, cones: Cones = DEFAULT_CONES) -> Tier:
    """The tier of points that are known to have wide margins."""
    return "collinear" if _has_shared_ray(points, k, turn_of(cones, k)) else "general"


def tier_of_case(case: Case, cones: Cones = DEFAULT_CONES) -> Tier:
    """A large set is taken to be degenerate, which allows every answer that could be right.

    Up to the size of the oracle's own cases, wide margins are still recognised.
    """
    n = len(case.points)
    if n <= MAX_CLASSIFIED:
        return tier_of(case.points, case.k, cones)
    if n <= MAX_FIXED_POINTS and has_wide_margins(case.points, case.k, cones):
        return tier_of_wide(case.points, case.k, cones)
    return "degenerate"


def is_degenerate(case: Case, tier: Tier, cones: Cones = DEFAULT_CONES) -> bool:
    """Whether the case has boundary points or ties. Only some `precision` cases do."""
    if tier == "precision":
        return _has_degeneracy(case.points, case.k, turn_of(cones, case.k))
    return tier == "degenerate"


def has_wide_margins(points: Sequence[Pair], k: int, cones: Cones = DEFAULT_CONES) -> bool:
    return not too_close(points, k, turn_of(cones, k))


def widened(points: Sequence[Pair], k: int, cones: Cones = DEFAULT_CONES) -> list[Pair]:
    """The points, without those that are in the way of wide margins."""
    while in_the_way := too_close(points, k, turn_of(cones, k)):
        points = [point for v, point in enumerate(points) if v not in in_the_way]
    return list(points)


def too_close(points: Sequence[Pair], k: int, turn: int) -> set[int]:
    """The latest vertex of each near boundary and near tie, in the ordered or the plain graph."""
    xy = np.array(points, np.int64)
    seen = sight(xy[None] - xy[:, None], k, turn)  # v from u, at [u, v]
    margin = SHARE_OF_DISTANCE * seen.distance + SHARE_OF_COORDINATE * float(abs(xy).max())
    np.fill_diagonal(margin, -1)  # no point is too close to itself
    np.fill_diagonal(seen.cone, -1)  # nor is it in a cone of its own
    if len(points) == 2:  # the later one makes the only edge, whatever the earlier one sees
        margin[0, 1] = -1
    apexes, on_boundary = np.nonzero(seen.distance * np.sin(seen.off_boundary) <= margin)
    return set(np.maximum(apexes, on_boundary).tolist()) | _near_ties(seen.cone, seen.depth, margin)


def _near_ties(cones: Array, depth: Array, margin: Array) -> set[int]:
    """The latest of each apex and two points in one cone of it that are almost equally deep."""
    order = np.lexsort((depth, cones))  # each apex's row by cone, and then by depth
    same_cone = np.diff(np.take_along_axis(cones, order, axis=1)) == 0
    gap = np.diff(np.take_along_axis(depth, order, axis=1))
    margin_of_deeper = np.take_along_axis(margin, order, axis=1)[:, 1:]
    apexes, ranks = np.nonzero(same_cone & (gap <= margin_of_deeper))
    nearer = order[apexes, ranks]
    deeper = order[apexes, ranks + 1]
    return set(np.max([apexes, nearer, deeper], axis=0).tolist())


def _has_shared_ray(points: Sequence[Pair], k: int, turn: int) -> bool:
    """Whether a vertex has two neighbours on one ray, or one straight to its right, or nearly."""
    edges = certain_edges(points, k, turn, ordered=True)
    assert edges is not None  # the margins are wide
    us, vs = np.concatenate([edges, edges[:, ::-1]]).T
    xy = np.array(points, np.int64)
    dx, dy = (xy[vs] - xy[us]).T.astype(float)
    from_the_right = np.arctan2(dy, dx)
    if np.any(np.abs(from_the_right) < SHARE_OF_DISTANCE):
        return True
    from_the_right %= 2 * np.pi
    order = np.lexsort((from_the_right, us))
    same_vertex = np.diff(us[order]) == 0
    return bool(np.any(same_vertex & (np.diff(from_the_right[order]) < SHARE_OF_DISTANCE)))


def _has_degeneracy(points: Sequence[Pair], k: int, turn: int) -> bool:
    return any(_sees_degeneracy(apex, points, k, turn) for apex in points)


def _sees_degeneracy(apex: Pair, points: Sequence[Pair], k: int, turn: int) -> bool:
    """Whether the apex meets a boundary point or a tie. The plain graph sees later points too."""
    depths: set[tuple[int, int]] = set()  # a cone, and a projection on its bisector
    for x, y in points:
        if (x, y) == apex:
            continue
        i = cone(apex, (x, y), k, turn)
        # Directions count in steps of π/2k: the bisector is 4i + turn, and its boundary 2 on.
        boundary_normal = 4 * i + turn + 2 - k
        if sign_along(x - apex[0], y - apex[1], boundary_normal, k) == 0:
            return True
        bisector = rational_direction(4 * i + turn, k)
        if bisector:  # integer points cannot tie on an irrational one
            depth = i, x * bisector[0] + y * bisector[1]
            if depth in depths:
                return True
            depths.add(depth)
    return False
