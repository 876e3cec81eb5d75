"""Which tier a point set belongs to. A case, and every shrunk form of it, must stay in its tier."""

from collections.abc import Sequence

import numpy as np

from ...arrays.lattice import Array
from ...core.graph import ordered_theta_graph
from ...core.predicates import cone, rational_direction, sign_along
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from ..protocol import Tier

TIERS: tuple[Tier, ...] = "general", "collinear", "degenerate", "precision"
DEFAULT_TIERS: tuple[Tier, ...] = "general", "collinear"
MAX_CLASSIFIED = 600  # points; finding a tier is quadratic

# A wide margin is one share of the distance, plus another of the largest coordinate. Either is
# millions of times the rounding error of a double.
_SHARE_OF_DISTANCE = 1e-6
_SHARE_OF_COORDINATE = 1e-9
_SHORT_COORDINATE = 2**20


def tier_of(points: Sequence[Pair], k: int) -> Tier:
    if _too_close(points, k):
        # Long coordinates can come near a boundary too, which takes more than a tie rule.
        largest = max(abs(coordinate) for point in points for coordinate in point)
        if largest < _SHORT_COORDINATE and _has_degeneracy(points, k):
            return "degenerate"
        return "precision"
    return "collinear" if _has_shared_ray(points, k) else "general"


def tier_of_case(case: Case) -> Tier:
    """A large set is taken to be degenerate, which allows every answer that could be right."""
    if len(case.points) > MAX_CLASSIFIED:
        return "degenerate"
    return tier_of(case.points, case.k)


def is_degenerate(case: Case, tier: Tier) -> bool:
    """Whether the case has boundary points or ties. Only some `precision` cases do."""
    if tier == "precision":
        return _has_degeneracy(case.points, case.k)
    return tier == "degenerate"


def widened(points: Sequence[Pair], k: int) -> list[Pair]:
    """The points, without those that are in the way of wide margins."""
    while in_the_way := _too_close(points, k):
        points = [point for v, point in enumerate(points) if v not in in_the_way]
    return list(points)


def _distances_and_angles(points: Sequence[Pair]) -> tuple[Array, Array]:
    """Two n × n arrays: the distance, and the angle clockwise from up, from u to v at [u, v]."""
    xy = np.array(points, np.int64)
    offsets = (xy[None] - xy[:, None]).astype(float)
    dx, dy = offsets[..., 0], offsets[..., 1]
    return np.hypot(dx, dy), np.arctan2(dx, dy)


def _too_close(points: Sequence[Pair], k: int) -> set[int]:
    """The latest vertex of each near boundary and near tie, in the ordered or the plain graph."""
    distance, angle = _distances_and_angles(points)
    largest = float(abs(np.array(points, np.int64)).max())
    margin = _SHARE_OF_DISTANCE * distance + _SHARE_OF_COORDINATE * largest
    np.fill_diagonal(margin, -1)  # no point is too close to itself

    angle_in_cones = angle * k / (2 * np.pi)
    nearest_bisector = np.rint(angle_in_cones)
    angle_from_bisector = np.abs(angle_in_cones - nearest_bisector) * 2 * np.pi / k
    distance_to_boundary = distance * np.sin(np.pi / k - angle_from_bisector)
    apexes, on_boundary = np.nonzero(distance_to_boundary <= margin)

    cones = nearest_bisector % k
    np.fill_diagonal(cones, -1)  # nor is it in a cone of its own
    depth = distance * np.cos(angle_from_bisector)
    return set(np.maximum(apexes, on_boundary).tolist()) | _near_ties(cones, depth, margin)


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


def _has_shared_ray(points: Sequence[Pair], k: int) -> bool:
    """Whether a vertex has two neighbours on one ray, or one straight to its right, or nearly."""
    _, angle = _distances_and_angles(points)
    full_turn = 2 * np.pi
    for u, neighbours in enumerate(ordered_theta_graph(points, k).neighbours):
        from_the_right = (np.pi / 2 - angle[u, list(neighbours)]) % full_turn
        sweep = np.sort(np.concatenate([[0], from_the_right, [full_turn]]))
        if np.diff(sweep).min() < _SHARE_OF_DISTANCE:
            return True
    return False


def _has_degeneracy(points: Sequence[Pair], k: int) -> bool:
    return any(_sees_degeneracy(apex, points, k) for apex in points)


def _sees_degeneracy(apex: Pair, points: Sequence[Pair], k: int) -> bool:
    """Whether the apex meets a boundary point or a tie. The plain graph sees later points too."""
    depths: set[tuple[int, int]] = set()  # a cone, and a projection on its bisector
    for x, y in points:
        if (x, y) == apex:
            continue
        i = cone(apex, (x, y), k)
        # Directions count in steps of π/2k: the bisector is 4i, and its boundary 4i + 2.
        boundary_normal = 4 * i + 2 - k
        if sign_along(x - apex[0], y - apex[1], boundary_normal, k) == 0:
            return True
        bisector = rational_direction(4 * i, k)
        if bisector:  # integer points cannot tie on an irrational one
            depth = i, x * bisector[0] + y * bisector[1]
            if depth in depths:
                return True
            depths.add(depth)
    return False
