"""From a query to the search that answers it."""

from typing import Any

import msgspec

from ...properties.user_code.loading import start_fingerprint
from ...routers import BUILT_IN
from ...routers.carrying import NotPure
from ...workers.tasks import function_named
from ..encoding.moves import is_encoded
from ..solving import Prover
from .failure import search_failure
from .memoryless import search_memoryless
from .query import DEFAULT_ROUTER, Answer, Query, Result
from .states import search_states


def answer(prover: Prover, query: Query) -> Answer:
    """Run the query's search in this process."""
    return function_named(query.kind.answered_by)(prover, query)


def search_with_any_states(prover: Prover, query: Query) -> Answer:
    search = search_states if query.states > 1 else search_memoryless
    return search(prover, query)


def search_failure_of_any_router(prover: Prover, query: Query) -> Answer:
    """By the solver if it can follow the router, and otherwise by the hunter."""
    built_in = BUILT_IN.get(query.router or DEFAULT_ROUTER)
    if built_in is not None and is_encoded(built_in):
        return search_failure(prover, query)
    from .failure_by_hunting import search_failure_by_hunting  # it loads numba

    return search_failure_by_hunting(prover, query)


def _answer_if_pure(prover: Prover, query: Query) -> Answer:
    try:
        return answer(prover, query)
    except NotPure as error:
        return Answer(query=query, result=Result.UNKNOWN, detail=str(error))


def answer_task(prover: Prover, argument: Any) -> Answer:
    """`answer` for a worker process, which gets the query as plain data."""
    query = msgspec.convert(argument, Query)
    if not query.users_code:
        return answer(prover, query)
    fingerprint = start_fingerprint(query.users_code)
    found = _answer_if_pure(prover, query)
    return msgspec.structs.replace(found, fingerprint=dict(fingerprint) or None)
