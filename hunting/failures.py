"""Messages that the floats say are lost, tried again on the exact graph."""

from collections.abc import Iterator
from contextlib import suppress

from ..arrays.graph_kinds import GraphKind
from ..core.errors import InputError
from ..core.network import Outcome, Router, route
from ..files.witness import Witness, built_by
from ..properties.inputs.case import Case
from ..properties.user_code.routers import RouterCrash
from .optimiser.objective import Objective
from .optimiser.proposals import on_grid
from .question import Question


def confirmed_failures(objective: Objective) -> Iterator[Case]:
    """Those of the undelivered instances that fail on the exact graph too. Each is given once."""
    while objective.router is not None and objective.failures:
        proposal = objective.failures.pop(0)
        case = Case(objective.k, tuple(on_grid(proposal.points)), proposal.source, proposal.target)
        with suppress(InputError):  # rounding merged two points
            if failing_walk(objective.router, objective.kind, case) is not None:
                yield case


def failing_walk(router: Router, kind: GraphKind, case: Case) -> list[int] | None:
    """None if the message arrives, or is cut off and still might. Of a crash, only the source."""
    built = kind.reference_graph(case.points, case.k)
    try:
        run = route(built, router, case.source, case.target)
    except RouterCrash:
        return [case.source]
    return None if run.outcome in (Outcome.DELIVERED, Outcome.HOP_LIMIT) else list(run.walk)


def failure_witness(question: Question, case: Case) -> Witness:
    witness = Witness(
        format=1,
        claim="router-fails",
        k=question.k,
        graphs=[case.instance],
        graph=question.kind.name,
        router=question.router,
    )
    return built_by(question.kind, witness)
