"""The test of general position, the cones and the triangles, against the checkers' geometry."""

import math
from collections.abc import Iterator
from itertools import combinations, permutations, product

from ...core.position import Breach, degeneracies, in_general_position
from ...core.predicates import in_cone, in_triangle
from ..checkers.violation import Violation
from .sample import Sample


def _lies_along(sample: Sample, u: int, v: int, step: int, period: int) -> bool:
    """Whether the angle of v from u is `step` quarter-cones, modulo the period.

    Between rational points, only a multiple of 45° can be a whole number of them.
    """
    dx, dy = sample.offset(u, v)
    if dx != 0 and dy != 0 and abs(dx) != abs(dy):
        return False
    eighths = round(math.atan2((dx > 0) - (dx < 0), (dy > 0) - (dy < 0)) * 4 / math.pi)
    return (eighths * sample.k - 2 * step) % (2 * period) == 0


def _breaches_by_angle(sample: Sample) -> set[tuple[Breach, int, int]]:
    """Each kind, with its apex and the last of its vertices."""
    k = sample.k
    found = set()
    for v, u in combinations(range(sample.n), 2):
        cone = sample.cone(u, v)
        if _lies_along(sample, u, v, step=sample.turn + 2, period=4):
            found.add((Breach.BOUNDARY, u, v))
        rivals = (w for w in range(v) if sample.cone(u, w) == cone)
        across = sample.bisector(u, v) + k
        if any(_lies_along(sample, w, v, step=across, period=2 * k) for w in rivals):
            found.add((Breach.TIE, u, v))
    return found


def breaches(sample: Sample) -> Iterator[Violation]:
    expected = _breaches_by_angle(sample)
    reported = {
        (breach.kind, breach.apex, breach.vertices[-1])
        for breach in degeneracies(sample.points, sample.k, cones=sample.cones)
    }
    for kind, apex, vertex in expected ^ reported:
        yield Violation(
            f"the test of general position is wrong about a {kind.value} at vertex {vertex}, "
            f"seen from {apex}, for {sample}",
            (apex, vertex),
        )
    if in_general_position(sample.points, sample.k, cones=sample.cones) != (not expected):
        yield Violation(f"the test of general position is wrong for {sample}")


def cones(sample: Sample) -> Iterator[Violation]:
    points = sample.points
    for (u, v), i in product(permutations(range(sample.n), 2), range(sample.k)):
        if in_cone(points[u], points[v], i, sample.k, sample.turn) != (i == sample.cone(u, v)):
            yield Violation(f"cone {i} of {u} is wrong about {v}, for {sample}", (u, v))


def triangles(sample: Sample) -> Iterator[Violation]:
    points = sample.points
    turn = {"turn": sample.turn} if sample.turn else {}  # a replay relies on the default
    for u, v, w in permutations(range(sample.n), 3):
        inside = in_triangle(points[u], points[v], points[w], sample.k, **turn)
        if inside != sample.hides(u, w, v):
            message = f"the canonical triangle of {u} and {v} is wrong about {w}, for {sample}"
            yield Violation(message, (u, v, w))
