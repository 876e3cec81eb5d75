"""Runs of the real routers, between every source and target, as structures for the statements."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from functools import cache
from itertools import product
from typing import Any

from ....core.network import Router, Run, route
from ....core.routers import BACKTRACKED
from ....routers import BUILT_IN
from .evaluation import Mismatch, Structure
from .graphs import RealGraph, describe, real_graphs
from .sample import Sample


class Move(Enum):
    DOWN = "down"
    HANDOVER = "from v₁ with no memory"
    EXPLORE = "to a first child"
    RESUME = "to a later child"
    LEAVE_LEAF = "back from a leaf"
    LEAVE_INNER = "back from an inner vertex"


def _kind_of_hop(run: Run, hop: int) -> Move:
    before, after = run.memories[hop : hop + 2]
    if not before:
        return Move.HANDOVER if after else Move.DOWN
    resumes = before[3] == BACKTRACKED
    if after[3] == BACKTRACKED:
        return Move.LEAVE_INNER if resumes else Move.LEAVE_LEAF
    return Move.RESUME if resumes else Move.EXPLORE


def _over_time(values: Sequence[Any]) -> Callable[[int], Any]:
    """No statement looks before the start or past the end, so any value will do there."""
    return lambda time: values[min(max(time, 0), len(values) - 1)]


def walk_structure(graph: Structure, name: str, run: Run, target: int) -> Structure:
    if not run.delivered:
        where = f"from {run.walk[0]} to {target} for {graph.name}"
        raise Mismatch(f"the router {name} ends as {run.outcome.value} {where}")
    backtracked = [memory[3:] == (BACKTRACKED,) for memory in run.memories]
    previous = [
        memory[2] if back else 0 for memory, back in zip(run.memories, backtracked, strict=True)
    ]
    meanings = {
        "s": run.walk[0],
        "t": target,
        "hops": run.hops,
        "at": _over_time(run.walk),
        "has_memory": _over_time([bool(memory) for memory in run.memories]),
        "backtracked": _over_time(backtracked),
        "previous": _over_time(previous),
        "pruning": getattr(BUILT_IN[name], "prune", False),
    }
    walk = f"the walk {list(run.walk)} of the router {name} to {target}"
    return graph.extended(walk, meanings, {"Int": range(run.hops + 1)})


def _runs(
    graphs: Sequence[RealGraph], name: str, *, to_root: bool = False
) -> Iterator[tuple[Run, Structure]]:
    router: Router = BUILT_IN[name]
    for real in graphs:
        vertices = range(real.graph.n)
        for source, target in product(vertices, [0] if to_root else vertices):
            run = route(real.graph, router, source, target)
            yield run, walk_structure(real.structure, name, run, target)


def _sample(
    graphs: Sequence[RealGraph], runs: Sequence[tuple[Run, Structure]], kinds: str = ""
) -> Sample:
    hops = sum(run.hops for run, _ in runs)
    description = f"{len(runs):,} runs on {describe(graphs)}, {hops:,} hops in all{kinds}"
    return Sample([real.structure for real in graphs], [case for _, case in runs], description)


def _count_moves(runs: Sequence[tuple[Run, Structure]]) -> str:
    """Raises Mismatch unless each kind of move occurs."""
    counts = Counter(_kind_of_hop(run, hop) for run, _ in runs for hop in range(run.hops))
    for move in Move:
        if counts[move] == 0:
            raise Mismatch(f"no run of the sample has a hop {move.value}")
    return ": " + ", ".join(f"{counts[move]:,} {move.value}" for move in Move)


@cache
def _runs_of_a(seed: int, full_effort: bool) -> list[tuple[Run, Structure]]:
    return list(_runs(real_graphs(seed, full_effort), "a"))


def of_a(seed: int, full_effort: bool) -> Sample:
    runs = _runs_of_a(seed, full_effort)
    return _sample(real_graphs(seed, full_effort), runs, _count_moves(runs))


def of_a_between_two_vertices(seed: int, full_effort: bool) -> Sample:
    runs = [(run, case) for run, case in _runs_of_a(seed, full_effort) if run.hops > 0]
    return _sample(real_graphs(seed, full_effort), runs, _count_moves(runs))


def of_variants(seed: int, full_effort: bool) -> Sample:
    graphs = real_graphs(seed, full_effort)
    runs = [*_runs(graphs, "a-pruned"), *_runs(graphs, "a-down-latest")]
    return _sample(graphs, runs, _count_moves(runs))


def of_ordered_theta_routing(seed: int, full_effort: bool) -> Sample:
    graphs = real_graphs(seed, full_effort)
    return _sample(graphs, list(_runs(graphs, "ordered-theta", to_root=True)))


def of_a_down(seed: int, full_effort: bool) -> Sample:
    graphs = real_graphs(seed, full_effort)
    runs = [*_runs(graphs, "a-down", to_root=True), *_runs(graphs, "a-down-latest", to_root=True)]
    return _sample(graphs, runs)


def of_two_cone_router(seed: int, full_effort: bool) -> Sample:
    graphs = [real for real in real_graphs(seed, full_effort) if real.graph.k == 2]
    return _sample(graphs, list(_runs(graphs, "two-cone")))


def of_predecessor_router(seed: int, full_effort: bool) -> Sample:
    graphs = real_graphs(seed, full_effort)
    return _sample(graphs, list(_runs(graphs, "predecessor")))
