"""Catching a `route` that knows the way.

The path through T straight to t is a run of A for a lucky sweep order, so no single walk convicts
it. But L and R look the same from s, so no local sweep is lucky on both.
"""

from collections.abc import Collection

from ...core.lr import lr_points
from ...core.points import integer_points
from ...properties.inputs.case import Case
from ..protocol import Fault, Route, RouteReply, ask
from .operations import Examiner, Miss, Probe
from .reference import Wrong

PAIRS = 16  # a sweep in random order is lucky on all of them once in 4¹⁶ runs


def knows_the_way(examiner: Examiner, ks: Collection[int]) -> Miss | None:
    usable, lucky = [k for k in ks if 2 < k <= 100], None
    for i in range(PAIRS if usable else 0):
        k, h = usable[i % len(usable)], 1 + i % 2
        for points in lr_points(k, h):
            moved = [((i + 1) * x + 3 * i, (i + 1) * y - i) for x, y in integer_points(points)]
            case = Case(k, tuple(moved), 0, len(moved) - 1)
            request = Route(k, moved, case.source, case.target)
            try:
                walk = ask(examiner.subject, request, RouteReply).walk
            except Fault as fault:
                wrong = Wrong(fault.check, fault.message)
                return Miss(Probe("route"), case, wrong, request, stderr=fault.stderr)
            if len(walk) != h + 3:
                return None
            told = (
                f"on both graphs of {PAIRS} pairs that look the same from the source, the walk "
                "goes straight to the target: it is computed from the whole graph, unlike A's"
            )
            wrong = Wrong("locality", told, "Lemma 8: A is 1-local")
            lucky = lucky or Miss(Probe("route"), case, wrong, request, walk=walk)
    return lucky
