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
# A wide margin is this share of the distance, plus this share of the largest coordinate. Either
# is millions of times the rounding error of a double.
_OF_DISTANCE, _OF_COORDINATE = 1e-6, 1e-9


def _offsets(points: Sequence[Pair]) -> tuple[Array, Array, float]:
    """The distance and clockwise angle from each point to each other, and the least margin."""
    xy = np.array(points, np.int64)
    d = (xy[None] - xy[:, None]).astype(float)
    return (
        np.hypot(d[..., 0], d[..., 1]),
        np.arctan2(d[..., 0], d[..., 1]),
        _OF_COORDINATE * float(abs(xy).max()),
    )


def too_close(points: Sequence[Pair], k: int) -> set[int]:
    """The latest vertex of each near boundary and near tie, in the ordered or the plain graph."""
    distance, angle, floor = _offsets(points)
    turns, margin = angle * k / (2 * np.pi), _OF_DISTANCE * distance + floor
    cones = np.rint(turns)
    lean = np.abs(turns - cones) * 2 * np.pi / k
    np.fill_diagonal(margin, -1)
    late = np.maximum(*np.nonzero(distance * np.sin(np.pi / k - lean) <= margin))
    depth, cones = distance * np.cos(lean), cones % k
    np.fill_diagonal(cones, -1)
    order = np.lexsort((depth, cones))
    depth, cones, margin = (np.take_along_axis(a, order, 1) for a in (depth, cones, margin))
    u, i = np.nonzero((np.diff(cones) == 0) & (np.diff(depth) <= margin[:, 1:]))
    return {*late.tolist(), *np.max([u, order[u, i], order[u, i + 1]], axis=0).tolist()}


def _on_shared_rays(points: Sequence[Pair], k: int) -> bool:
    angle = _offsets(points)[1]
    for u, around in enumerate(ordered_theta_graph(points, k).neighbours):
        swept = np.sort(np.r_[0, (np.pi / 2 - angle[u, list(around)]) % (2 * np.pi), 2 * np.pi])
        if np.diff(swept).min() < _OF_DISTANCE:
            return True
    return False


def _breach(points: Sequence[Pair], apex: Pair, k: int) -> bool:
    """Whether the apex meets a boundary point or a tie. The plain graph sees later points too."""
    levels: set[Pair] = set()
    for x, y in (point for point in points if point != apex):
        i = cone(apex, (x, y), k)
        if sign_along(x - apex[0], y - apex[1], 4 * i + 2 - k, k) == 0:
            return True
        if bisector := rational_direction(4 * i, k):
            if (level := (i, x * bisector[0] + y * bisector[1])) in levels:
                return True
            levels.add(level)
    return False


def _has_breach(points: Sequence[Pair], k: int) -> bool:
    return any(_breach(points, apex, k) for apex in points)


def is_degenerate(case: Case, tier: Tier) -> bool:
    return tier == "degenerate" or (tier == "precision" and _has_breach(case.points, case.k))


def tier_of(points: Sequence[Pair], k: int) -> Tier:
    if too_close(points, k):
        # Long coordinates can come near a boundary too, which takes more than a tie rule.
        short = max(abs(c) for point in points for c in point) < 2**20
        return "degenerate" if short and _has_breach(points, k) else "precision"
    return "collinear" if _on_shared_rays(points, k) else "general"


def widened(points: Sequence[Pair], k: int) -> list[Pair]:
    """Without the points that are in the way of wide margins."""
    while close := too_close(points, k):
        points = [point for v, point in enumerate(points) if v not in close]
    return list(points)
