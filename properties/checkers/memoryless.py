"""Checkers, with no solver, of what memoryless routers can and cannot do."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from ...core.errors import InputError
from ...core.graph import Graph
from ...core.view import Vertex, view_at
from .violation import Violation

Message = tuple[Graph, int, int]  # a graph, a source and a target
MAX_STEPS = 2_000_000

_Table = Mapping[Hashable, int]  # the next hop in each situation
_Attempt = tuple[int, tuple[int, ...], _Table]
"""How many messages are delivered, the walk of the next one so far, and the hops chosen."""


def situation(graph: Graph, at: int, target: int, locality: int) -> Hashable:
    """All that a memoryless router knows: its view and the target."""
    return view_at(graph, at, locality), Vertex(target, *graph.points[target])


def serving_hops(graph: Graph, source: int, target: int) -> set[int]:
    """The first hops from which the target can be reached without coming back to the source."""
    reached = {target}
    frontier = [target]
    while frontier:
        new = set(graph.neighbours[frontier.pop()]) - reached - {source}
        reached.update(new)
        frontier.extend(new)
    return reached & set(graph.neighbours[source])


def defeats_memoryless(one: Message, other: Message, locality: int) -> Iterator[Violation]:
    """Theorem 1: both sources know the same, and no first hop serves both messages."""
    _, source, target = one
    if source == target:
        yield Violation("the source is the target")
    if situation(*one, locality) != situation(*other, locality):
        yield Violation(f"the {locality}-views at the source, or the targets, differ")
    for v in sorted(serving_hops(*one) & serving_hops(*other)):
        yield Violation(f"the first hop to vertex {v} serves both graphs", (v,))


def some_table_delivers(messages: Sequence[Message], locality: int) -> bool:
    """Whether any table of next hops delivers all the messages.

    It tries them all by backtracking, and chooses a hop when a walk first meets a situation.
    Raises InputError after MAX_STEPS steps.
    """
    attempts: list[_Attempt] = [(0, (), {})]
    for _ in range(MAX_STEPS):
        if not attempts:
            return False
        delivered, walk, table = attempts.pop()
        if delivered == len(messages):
            return True

        graph, source, target = messages[delivered]
        if not walk:
            walk = (source,)
        u = walk[-1]
        if u == target:
            attempts.append((delivered + 1, (), table))
            continue

        here = situation(graph, u, target, locality)
        choices = [table[here]] if here in table else graph.neighbours[u]
        for v in choices:
            if v not in walk:  # with no memory, a walk that comes back loops for ever
                attempts.append((delivered, (*walk, v), {**table, here: v}))
    raise InputError(f"the family is too large to replay: past the limit of {MAX_STEPS:,} steps")
