"""The messages that ask most of a router: those that must go farthest, or farthest round."""

import numpy as np

from ...arrays.graph_kinds import GraphKind
from ..cases.climb import MAX_ORDINARY_POINTS
from ..cases.farthest import farthest_pair
from .reference import ReferenceAnswers

Ends = tuple[int, int]  # a source and a target

_MOST_POINTS_BOTH_WAYS = 1000


def extreme_messages(reference: ReferenceAnswers, kind: GraphKind) -> list[Ends]:
    """The case's own, and that between the two farthest vertices.

    If the size allows, there is also the pair of greatest stretch, and each goes both ways.
    """
    case = reference.case
    messages = [(case.source, case.target), farthest_pair(case.points)]
    if reference.n <= MAX_ORDINARY_POINTS:
        u, v = divmod(int(np.argmax(reference.stretches(kind))), reference.n)
        messages.append((u, v))
    if reference.n <= _MOST_POINTS_BOTH_WAYS:
        messages += [(target, source) for source, target in messages]
    return list(dict.fromkeys(messages))
