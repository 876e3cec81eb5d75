"""Catching a `route` that is computed from the whole graph.

The path through T straight to t is a run of A for a lucky sweep order, so no single walk convicts
it. But L and R look the same from s, so no local sweep is lucky on both.
"""

from collections.abc import Collection, Iterator

from ...core.lr import lr_points
from ...core.points import integer_points
from ...properties.checkers.violation import Violation, ViolationError
from ...properties.inputs.case import Case
from ..protocol import Route, RouteReply, Subject, ask
from .operations import ROUTE, FailedRequest

PAIRS = 16  # a sweep in random order is lucky on all of them once in 4¹⁶ runs
_MAX_K = 100

_NOT_LOCAL = Violation(
    f"on both graphs of {PAIRS} pairs that look the same from the source, the walk "
    "goes straight to the target: it is computed from the whole graph, unlike A's",
    check="locality",
    lemma="Lemma 8: A is 1-local",
)


def judge_locality(subject: Subject, ks: Collection[int]) -> FailedRequest | None:
    """Fails a subject whose walk goes straight to the target on both graphs of every pair."""
    first_straight = None
    for case, straight_hops in _look_alike_cases(ks):
        request = Route(case.k, list(case.points), case.source, case.target)
        try:
            walk = ask(subject, request, RouteReply).walk
        except ViolationError as error:
            return FailedRequest(ROUTE, case, request, error.violation, stderr=subject.stderr())
        if len(walk) - 1 != straight_hops:
            return None
        if first_straight is None:
            first_straight = FailedRequest(ROUTE, case, request, _NOT_LOCAL, walk=walk)
    return first_straight


def _look_alike_cases(ks: Collection[int]) -> Iterator[tuple[Case, int]]:
    """L and R of each pair, with the number of hops straight to the target."""
    usable_ks = [k for k in ks if 2 < k <= _MAX_K]
    if not usable_ks:
        return
    for pair in range(PAIRS):
        k = usable_ks[pair % len(usable_ks)]
        h = 1 + pair % 2
        scale = pair + 1  # each pair is scaled and moved, so that no two are the same input
        for points in lr_points(k, h):
            moved = [(scale * x + 3 * pair, scale * y - pair) for x, y in integer_points(points)]
            yield Case(k, tuple(moved), source=0, target=len(moved) - 1), h + 2
