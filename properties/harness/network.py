"""Canaries for the network: routers that cheat, stall or spend a known amount, on a path."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from ...core.graph import Graph
from ...core.network import Hop, Memory, Outcome, Router, route
from ...core.view import Vertex, View
from ..checkers.violation import Violation

_PATH = Graph(4, ((0, 0), (1, 9), (2, 18), (3, 27)), ((0, 1), (1, 2), (2, 3)))
_END = 3
_HOP_LIMIT = 5
_MANY = 1100  # words, bits and hops


def _advances(view: View, target: Vertex, memory: Memory) -> Hop:
    return view.at.id + 1, ()


def _jumps(view: View, target: Vertex, memory: Memory) -> Hop:
    return target.id, ()


def _stays(view: View, target: Vertex, memory: Memory) -> Hop:
    return view.at.id, (len(memory),)


def _gives_up(view: View, target: Vertex, memory: Memory) -> Hop:
    return None, ()


def _bounces(view: View, target: Vertex, memory: Memory) -> Hop:
    return 1 - view.at.id, ()


def _bounces_and_counts(view: View, target: Vertex, memory: Memory) -> Hop:
    return 1 - view.at.id, (sum(memory) + 1,)


def _advances_if_short_sighted(view: View, target: Vertex, memory: Memory) -> Hop:
    sees_farther = any(abs(v.id - view.at.id) > 1 for v in view.vertices)
    return None if sees_farther else view.at.id + 1, ()


class _FarSighted:
    """It sees two hops, and tries to take both at once."""

    locality = 2

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return view.vertices[-1].id, ()


_CANARIES: list[tuple[str, Router, Outcome, tuple[int, ...]]] = [
    ("follows the path", _advances, Outcome.DELIVERED, (0, 1, 2, 3)),
    ("jumps to the target", _jumps, Outcome.NON_EDGE, (0,)),
    ("hops to its own vertex", _stays, Outcome.NON_EDGE, (0,)),
    ("gives up", _gives_up, Outcome.STUCK, (0,)),
    ("goes to and fro", _bounces, Outcome.LOOP, (0, 1, 0)),
    ("goes to and fro, and counts", _bounces_and_counts, Outcome.HOP_LIMIT, (0, 1, 0, 1, 0, 1)),
    ("stops if it sees two hops", _advances_if_short_sighted, Outcome.DELIVERED, (0, 1, 2, 3)),
    ("jumps to the end of its 2-view", _FarSighted(), Outcome.NON_EDGE, (0,)),
]


def endings() -> Iterator[Violation]:
    for behaviour, router, outcome, walk in _CANARIES:
        run = route(_PATH, router, 0, _END, max_hops=_HOP_LIMIT)
        expected = outcome, walk, len(walk) - 1, outcome is Outcome.DELIVERED
        if (run.outcome, run.walk, run.hops, run.delivered) != expected:
            yield Violation(
                f"the network reports {run.outcome.value} after {run.walk} for a router that "
                f"{behaviour}, and not {outcome.value} after {walk}"
            )
    yield from _long_loop()
    yield from _wide_view()


def _counts_in_a_circle(view: View, target: Vertex, memory: Memory) -> Hop:
    return 1 - view.at.id, (sum(memory) % _MANY + 1,)


def _long_loop() -> Iterator[Violation]:
    run = route(_PATH, _counts_in_a_circle, 0, _END)
    if (run.outcome, run.hops) != (Outcome.LOOP, _MANY + 1):
        yield Violation(
            f"the network reports {run.outcome.value} after {run.hops} hops for a router whose "
            f"first state comes back after {_MANY} more"
        )


class _ReportsItsView:
    locality = _MANY

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return target.id, (len(view.vertices),)


def _wide_view() -> Iterator[Violation]:
    points = tuple((0, y) for y in range(_MANY + 2))
    path = Graph(4, points, tuple(pairwise(range(len(points)))))
    if route(path, _ReportsItsView(), 0, 1).memories != ((), (_MANY + 1,)):
        yield Violation(f"the network gives the wrong view to a router of locality {_MANY}")


_MEMORIES: list[Memory] = [(), (5,), (None, (-255, Fraction(3, 8))), (0, 1, 2, 4, 8)]


def _by_number(u: Vertex, v: Vertex) -> int:
    return v.id


def _spends(view: View, target: Vertex, memory: Memory) -> Hop:
    """Read the neighbours twice and the lower ones once, and verify two candidates."""
    for _ in (*view.neighbours, *view.sweep(_by_number), *view.lower):
        pass
    view.count_candidate()
    view.count_candidate()
    return view.at.id + 1, _MEMORIES[view.at.id + 1]


def _hoards(view: View, target: Vertex, memory: Memory) -> Hop:
    for _ in range(_MANY):
        view.count_candidate()
    return target.id, (2**_MANY,) * _MANY


def meters() -> Iterator[Violation]:
    run = route(_PATH, _spends, 0, _END)
    hoard = route(_PATH, _hoards, 0, 1)
    measured_and_spent = {
        "memories": (run.memories, tuple(_MEMORIES)),
        "words": (run.words, (0, 1, 3, 5)),
        "bits": (run.bits, (0, 4, 1 + 9 + 6, 1 + 2 + 3 + 4 + 5)),  # each word has a sign
        "candidate verifications": (run.candidates, 2 * 3),
        "neighbours read": (run.work, 2 * (1 + 2 + 2) + (0 + 1 + 1)),
        "many words": (hoard.words, (0, _MANY)),
        "many bits": (hoard.bits, (0, _MANY * (_MANY + 2))),
        "many candidate verifications": (hoard.candidates, _MANY),
    }
    for meter, (measured, spent) in measured_and_spent.items():
        if measured != spent:
            yield Violation(f"the network's meter of {meter} shows {measured}, and not {spent}")
