"""The reference's L and R meet the premises of the proofs about them, for large k and h too."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise, product

from ...core.lr import default_epsilon, lr_paths, lr_points
from ...core.points import Number, Point
from ..checkers.violation import Violation
from .directions import convergents, rounded_direction

_CONE_COUNTS = *range(3, 13), 67, 1031, 10**6 + 3, 10**30
_LOCALITIES = *range(1, 10), 17, 70, 270
_HUGE_LOCALITIES = 1100, 10**6, 10**30  # too many points to list, so only ε is checked
_BITS = 700  # of the tangents, which is far more than any of these pairs has
_SLACK_WITHOUT_EPSILON = Fraction(1, 10**6)

_PAIRS: list[tuple[int, int, Fraction | None]] = [  # k, h, and ε if it is not the default
    *product(_CONE_COUNTS, [4], [None]),
    *product([5], _LOCALITIES, [None]),
    *product(_CONE_COUNTS, [1], (Fraction(0), Fraction(1, 10**60))),
]


@cache
def _tangent(steps: int, k: int) -> Fraction:
    """Of so many quarters of θ."""
    return Fraction(*rounded_direction(steps, k, _BITS))


def _before_target(h: int, epsilon: Number, *, printed: bool, is_left: bool) -> list[Point]:
    """Vertex 2i − 1 is i columns to the right, and vertex 2i is i columns to the left."""
    points: list[Point] = []
    for v in range(2 * h + 1):
        column = (v + 1) // 2 if v % 2 else -v // 2
        points.append((Fraction(column, h), -epsilon * (abs(column) if printed else v)))
    points.append((-2 if is_left else 2, -epsilon * (2 * h if printed else 2 * h + 1)))
    return points


def _faults_of_pair(k: int, h: int, given: Fraction | None, *, printed: bool) -> Iterator[str]:
    epsilon = default_epsilon(k, h) if given is None else given
    left, right = lr_points(k, h, printed=printed, epsilon=given)
    for points, is_left in (left, True), (right, False):
        if points[:-1] != _before_target(h, epsilon, printed=printed, is_left=is_left):
            yield "a vertex is out of place"
    x, y = left[-1]
    if x != 0 or right[-1] != left[-1]:
        yield "t is not straight below s in both"
    excess = -y - 2 / _tangent(2, k) - epsilon * (3 * h if printed else 2 * h + 2)
    if excess < 0:
        yield "t is too high"
    if printed and excess >= (epsilon or _SLACK_WITHOUT_EPSILON):
        yield "t is too far below the paper's"


def _pairs_that_are_hard_to_round() -> Iterator[tuple[int, int, Fraction]]:
    """With these ε, the paper's t all but lies on a multiple of ε or of ε/2."""
    for k in 3, 7:
        for (x, _), _ in list(convergents(2, k, 40))[-6:]:
            yield k, 1, Fraction(2, x)
            yield k, 1, Fraction(4, x)


def _stated_path(h: int, *, is_left: bool) -> list[tuple[int, int]]:
    right_arm, left_arm = list(range(1, 2 * h, 2)), list(range(2, 2 * h + 1, 2))
    dead_end, way = (right_arm, left_arm) if is_left else (left_arm, right_arm)
    path = [*reversed(dead_end), 0, *way, 2 * h + 1, 2 * h + 2]
    return sorted((min(hop), max(hop)) for hop in pairwise(path))


def on_l_and_r() -> Iterator[Violation]:
    for k in _CONE_COUNTS:
        tangent = _tangent(1, k)
        for h in *_LOCALITIES, *_HUGE_LOCALITIES:
            if not 0 < 2 * h * default_epsilon(k, h) < tangent:
                yield Violation(f"L and R's ε is not within tan(θ/4)/2h, for k = {k}, h = {h}")
    parameters = [*_PAIRS, *_pairs_that_are_hard_to_round()]
    for (k, h, epsilon), printed in product(parameters, (True, False)):
        for fault in _faults_of_pair(k, h, epsilon, printed=printed):
            name = "printed" if printed else "repaired"
            yield Violation(f"in the {name} L and R, {fault}, for k = {k}, h = {h}")
    for h in _LOCALITIES:
        if lr_paths(h) != (_stated_path(h, is_left=True), _stated_path(h, is_left=False)):
            yield Violation(f"the stated edges of L and R are not the two paths, for h = {h}")
