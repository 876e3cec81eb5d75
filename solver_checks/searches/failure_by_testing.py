"""`search failure` for a router that is only a function. Finding nothing proves nothing."""

import random
from collections.abc import Iterator
from itertools import count, permutations, zip_longest
from typing import Any

import z3
from msgspec.structs import replace

from ...core.graph import ordered_theta_graph
from ...core.network import Outcome, Router, route
from ...files.witness import Witness
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import SHAPES, Pair
from ...properties.inputs.shrinking import shrink
from ...properties.replay import replay
from ...properties.user_code import router_named
from ..encoding.directions import Rounded
from ..encoding.edges import ordered_edges
from ..encoding.plane import Plane
from ..encoding.terms import differs_from
from ..solving import Prover, Status
from .integer_witness import integer_witness
from .memoryless import search_memoryless
from .query import Answer, Query, Result

DEFAULT_BUDGET = 15.0
_FAILED = Outcome.STUCK, Outcome.LOOP, Outcome.NON_EDGE  # a walk that was cut off might arrive


def _generated(k: int, n: int, seed: int) -> Iterator[list[Pair]]:
    pick = random.Random(seed).randint
    while True:
        yield from (shape(pick, n, k) for shape in SHAPES.values())


def _solver_made(prover: Prover, k: int, n: int, locality: int) -> Iterator[list[Pair]]:
    """A pair that defeats every memoryless router, and then one graph for each edge set."""
    if k > 2 and n >= 2 * locality + 3:
        pair = search_memoryless(Prover(prover.left / 2), Query("memoryless", k, n, locality))
        yield from (graph.points for graph in (pair.witness.graphs if pair.witness else ()))
    if n * n * n * k > 20_000:  # the formula would take longer to build than the budget lasts
        return
    plane, solver = Plane(n, Rounded(k)), z3.SolverFor("QF_LRA")
    edges = [edge for (u, v), edge in ordered_edges(plane).items() if u < v]
    solver.add(plane.facts)
    while prover.check(solver, seconds=0.5) is Status.SAT:
        model: Any = solver.model()
        yield [(round(8 * x), round(8 * y)) for x, y in plane.points(model)]
        solver.add(differs_from(model, edges))


def _witness(router: Router, query: Query, case: Case) -> Witness:
    def fails(case: Case) -> bool:
        graph = ordered_theta_graph(case.points, case.k)
        return route(graph, router, case.source, case.target).outcome in _FAILED

    case = shrink(case, fails, seconds=2)
    witness = Witness(
        format=1, claim="router-fails", k=query.k, graphs=[case.instance], router=query.router
    )
    witness = integer_witness(witness, [case.points], router=router) or witness
    graph = ordered_theta_graph(witness.graphs[0].points, query.k)
    walk = list(route(graph, router, case.source, case.target).walk)  # so that `draw` can show it
    return replace(witness, graphs=[replace(witness.graphs[0], walk=walk)])


def search_by_probing(prover: Prover, query: Query) -> Answer:
    router, k = router_named(query.router or "a"), query.k
    budget = Prover(min(query.budget or DEFAULT_BUDGET, prover.left))
    locality, graphs, cut_off = getattr(router, "locality", 1), 0, 0
    sources = [
        zip_longest(_solver_made(budget, k, n, locality), _generated(k, n, query.seed))
        for n in range(2, query.n + 1)
    ]
    for round_number in count():
        if not sources or budget.left <= 0:
            break
        # Each size gets a turn of several cases, so that small failures are met first.
        for points in filter(None, next(sources[round_number // 8 % len(sources)])):
            graph, graphs = ordered_theta_graph(points, k), graphs + 1
            for s, t in permutations(range(graph.n), 2):
                outcome = route(graph, router, s, t).outcome
                cut_off += outcome is Outcome.HOP_LIMIT
                if outcome in _FAILED:
                    witness = _witness(router, query, Case(k, tuple(points), s, t))
                    if not (replayed := replay(witness, router=router)).ok:
                        detail = "a failure did not come back: the router is not a pure function"
                        return Answer(query=query, result=Result.UNKNOWN, detail=detail)
                    return Answer(
                        query=query,
                        result=Result.FOUND,
                        detail=f"{replayed.message}; shrunk, but a smaller graph may exist",
                        witness=witness,
                        value=len(witness.graphs[0].points),
                    )
                if budget.left <= 0:
                    break
    detail = f"no failure on {graphs:,} generated and solver-made graphs, which proves nothing"
    detail += f"; {cut_off:,} walks were cut off at the hop limit" * bool(cut_off)
    return Answer(query=query, result=Result.UNKNOWN, detail=detail)
