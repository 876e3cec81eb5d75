"""The small-model rule: when no counterexample on a few points means none at all.

Deleting a point destroys no edge between the others, and changes no cone, distance or relative
order. So most answers rest on a few points, their *reasons*. A counterexample stays one when all
points are deleted but the named vertices and the reasons of its answers.
"""

import time
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from ...solving import Prover
from ..exploring import Explorer, Forest, NotFollowed
from ..trying import Named, Runner
from .opaque import call_with_tokens
from .outline import Asked, OutlineReading
from .reasons import Reasons, RuleDoesNotApply


class SmallModels(NamedTuple):
    """What must have no counterexample."""

    reasons: dict[int, int]  # the most that a failure needs, by its number of named vertices
    points: int  # the most of both together
    paths_read: frozenset[bool]  # whether directed. Their lengths count as unknowns.

    def has(self, n: int, named: Named) -> bool:
        distinct = len(set(named))
        return n - distinct <= self.reasons[distinct]


def _namings_of_all(n: int, parameters: int) -> Iterator[Named]:
    """The ways to give the parameters vertices, in which each of the n vertices is named."""
    return (named for named in product(range(n), repeat=parameters) if len(set(named)) == n)


def small_models(runner: Runner, prover: Prover, seconds: float) -> SmallModels:
    """Raises RuleDoesNotApply or OutOfTime."""
    conjecture = runner.conjecture
    if not conjecture.kind.keeps_edges_on_deletion:
        raise RuleDoesNotApply(
            f"deleting a point may destroy an edge of the {conjecture.kind.title}"
        )
    parameters = len(conjecture.parameters)
    explorer = Explorer(
        conjecture,
        runner.k,
        runner.caller,
        Forest(),
        reading=OutlineReading,
        is_a_mark=Asked.is_a_mark,
    )
    deadline = time.monotonic() + seconds
    paths_read: set[bool] = set()

    def call(reading: Any, named: Sequence[int]) -> bool:
        reading.paths_read = paths_read
        return call_with_tokens(runner.caller, conjecture.function, reading, named)

    try:
        for n in range(parameters + 1):
            for named in _namings_of_all(n, parameters):
                explorer.tree(n, named, deadline, call)
    except NotFollowed as obstacle:
        raise RuleDoesNotApply(f"it uses {obstacle}") from None
    if explorer.forest.has_cut_run:
        raise RuleDoesNotApply("it may go on from vertex to vertex without end")

    counter = Reasons(explorer.paths, prover)
    reasons = {}
    for n, trees in explorer.explored.items():
        counts = [counter.of_a_failure(tree) for tree in set(trees.values())]
        reasons[n] = max(1 - n, *(count or 0 for count in counts))  # no set is empty
    counter.record()
    points = max(n + count for n, count in reasons.items())
    return SmallModels(reasons, points, frozenset(paths_read))
