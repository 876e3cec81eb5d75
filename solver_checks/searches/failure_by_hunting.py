"""Failures of a router that is only a function. Finding none proves nothing."""

import time

from msgspec.structs import replace

from ...arrays.graph_kinds import KINDS, ORDERED
from ...core.network import Router
from ...hunting.failures import confirmed_failures, failing_walk, failure_witness
from ...hunting.hunter.hunter import Hunter
from ...hunting.optimiser.objective import Objective
from ...hunting.purity import Watched
from ...properties.inputs.case import Case
from ...properties.inputs.shrinking import shrink
from ...properties.replay import replay
from ...properties.user_code.routers import router_named
from ...routers.carrying import NotPure
from ..solving import Prover
from .integer_witness import integer_witness
from .query import DEFAULT_ROUTER, Answer, Query, Result

DEFAULT_BUDGET = 15.0  # seconds

_SHRINK_SECONDS = 2


def search_failure_by_hunting(prover: Prover, query: Query) -> Answer:
    """Hunt until a message is not delivered, or the budget is spent. Raises NotPure."""
    router = Watched(router_named(query.router or DEFAULT_ROUTER))
    objective = Objective(query.k, KINDS[query.graph], router)
    if query.n > 1:
        runs = Hunter(objective.evaluate, objective.kind, query.k, query.n, query.seed).hunt()
        next(runs)  # it compiles the kernels, which is not to use up the budget
        deadline = time.monotonic() + min(query.budget or DEFAULT_BUDGET, prover.left)
        for _ in runs:
            case = next(confirmed_failures(objective), None)
            if case is not None:
                return answer_with_failure(router, query, case)
            if time.monotonic() > deadline:
                break
    detail = f"no failure ({instances_tried(objective)}), which proves nothing"
    return Answer(query=query, result=Result.UNKNOWN, detail=detail)


def instances_tried(objective: Objective) -> str:
    tried = f"{objective.tried:,} instances tried"
    if objective.cut_off:
        tried += f", with {objective.cut_off:,} walks cut off at the hop limit"
    return tried


def answer_with_failure(router: Router, query: Query, case: Case) -> Answer:
    """`found`, with a small case, in general position if that can be had. Raises NotPure."""
    question = query.question
    case = shrink(
        case,
        lambda smaller: failing_walk(router, question.kind, smaller) is not None,
        seconds=_SHRINK_SECONDS,
    )
    witness = failure_witness(question, case)
    if query.graph == ORDERED.name:
        witness = integer_witness(witness, [case.points], router=router) or witness
    instance = witness.graphs[0]
    small = Case(case.k, tuple(instance.points), instance.source, instance.target)
    walk = failing_walk(router, question.kind, small)  # so that `draw` can show it
    witness = replace(witness, graphs=[replace(instance, walk=walk)])
    replayed = replay(witness, router=router, graph=question.kind)
    if walk is None or not replayed.ok:
        raise NotPure
    return Answer(
        query=query,
        result=Result.FOUND,
        detail=f"not delivered: {replayed.message}; shrunk, but a smaller graph may exist",
        witness=witness,
        value=None if query.kind.optimises else len(instance.points),
    )
