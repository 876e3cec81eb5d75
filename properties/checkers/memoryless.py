"""Checkers, with no solver, of what memoryless routers can and cannot do."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from ...core.errors import InputError
from ...core.graph import Graph
from ...core.view import Vertex, view_at
from .violation import Violation

Message = tuple[Graph, int, int]  # with its source and target
MAX_STEPS = 2_000_000


def situation(graph: Graph, at: int, target: int, locality: int) -> Hashable:
    """All that a memoryless router knows: its view and the target."""
    return view_at(graph, at, locality), Vertex(target, *graph.points[target])


def serving_hops(graph: Graph, source: int, target: int) -> set[int]:
    """The first hops from which the target can be reached without coming back to the source."""
    reached, rim = {target}, [target]
    while rim:
        fresh = set(graph.neighbours[rim.pop()]) - reached - {source}
        reached |= fresh
        rim += fresh
    return reached & set(graph.neighbours[source])


def defeats_memoryless(one: Message, other: Message, locality: int) -> Iterator[Violation]:
    """Theorem 1: both sources know the same, and no first hop serves both messages."""
    if one[1] == one[2]:
        yield Violation("the source is the target")
    if situation(*one, locality) != situation(*other, locality):
        yield Violation(f"the {locality}-views at the source, or the targets, differ")
    for v in sorted(serving_hops(*one) & serving_hops(*other)):
        yield Violation(f"the first hop to vertex {v} serves both graphs", (v,))


def some_table_delivers(messages: Sequence[Message], locality: int) -> bool:
    """Whether any table of next hops delivers all the messages. It tries them all."""
    stack: list[tuple[int, tuple[int, ...], Mapping[Hashable, int]]] = [(0, (), {})]
    for _ in range(MAX_STEPS):
        if not stack:
            return False
        i, walk, table = stack.pop()
        if i == len(messages):
            return True
        graph, source, target = messages[i]
        walk = walk or (source,)
        if walk[-1] == target:
            stack.append((i + 1, (), table))
            continue
        key = situation(graph, walk[-1], target, locality)
        for v in [table[key]] if key in table else graph.neighbours[walk[-1]]:
            if v not in walk:
                stack.append((i, (*walk, v), {**table, key: v}))
    raise InputError(f"the family is too large to replay: past the limit of {MAX_STEPS:,} steps")
