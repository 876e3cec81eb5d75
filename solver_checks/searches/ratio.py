"""`search ratio` and `search stretch`: the optimiser's best instance, shrunk and replayed."""

import math
import time

from ...hunting.optimiser.objective import Objective
from ...hunting.purity import Watched
from ...hunting.ratios import best_witness, climb, warm_up
from ...hunting.records.shipped import value_of
from ...hunting.records.starts import start_of
from ...hunting.shrinking.small_witness import small_record
from ...properties.replay import replay
from ...properties.user_code.routers import router_named
from ...routers.carrying import NotPure
from ..solving import Disagreement, Prover
from .failure_by_hunting import (
    answer_with_failure,
    instances_tried,
)
from .query import Answer, Query, Result

DEFAULT_BUDGET = 30.0

_SHARE_OF_TIME_LEFT = 0.9  # the rest is for certifying and shrinking


def search_ratio(prover: Prover, query: Query, enough: float = math.inf) -> Answer:
    """The instance with the largest routing ratio or stretch that the optimiser finds.

    It runs for the whole budget, unless it certifies a ratio above `enough`, or meets a message
    that is not delivered. That is then the finding. Raises NotPure.
    """
    router = router_named(query.router or "a") if query.kind.takes_router else None
    if router is not None and query.router in query.users_code:
        router = Watched(router)
    question = query.question
    objective = Objective(query.k, question.kind, router)
    start = start_of(question, query.start, fresh=query.fresh, router=router)
    warm_up(objective)
    seconds = min(query.budget or DEFAULT_BUDGET, _SHARE_OF_TIME_LEFT * prover.left)
    deadline = time.monotonic() + seconds
    records, failure = climb(
        question, objective, lambda: time.monotonic() < deadline, enough, start
    )
    if router is not None and failure is not None:
        return answer_with_failure(router, query, failure)
    witness = best_witness(question, router, records)
    if witness is not None:
        witness = small_record(witness, enough, prover.deadline, router, question.kind)
    if start is not None:
        witness = start.or_better(witness)
    tried = instances_tried(objective)
    if witness is None:
        return Answer(query=query, result=Result.UNKNOWN, detail=f"no ratio to certify: {tried}")
    if start is not None:
        tried += f"; {start.outcome(witness)}"
    replayed = replay(witness, router=router, graph=question.kind)
    if not replayed.ok and isinstance(router, Watched):
        raise NotPure
    if not replayed.ok:
        raise Disagreement(f"the instance does not replay: {replayed.message}")
    detail = f"{replayed.message}, on {len(witness.graphs[0].points)} points ({tried})"
    return Answer(
        query=query, result=Result.FOUND, detail=detail, witness=witness, value=value_of(witness)
    )
