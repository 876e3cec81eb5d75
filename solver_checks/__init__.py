"""Z3 encodings, proofs, searches, and deciding conjectures."""

from contextlib import nullcontext

from ..arrays.graph_kinds import GraphKind
from ..core.network import Router
from ..files.witness import Witness
from ..properties.user_code.graphs import graph_by_name
from ..properties.user_code.routers import router_by_name
from ..workers.tasks import Settings
from .conjectures.decision import Decision
from .conjectures.library import assert_conjecture, decide
from .searches.kinds import Kind
from .searches.query import Answer, Query, Result
from .sweeps.sweep import sweep

__all__ = ["Answer", "Decision", "Result", "assert_conjecture", "decide", "search"]


def search(
    kind: Kind,
    *,
    k: int,
    n: int,
    locality: int = 1,
    router: str | Router | None = None,
    graph: str | GraphKind = "ordered",
    seed: int = 0,
    budget: float | None = None,
    timeout: float = 600,
    states: int = 1,
    graphs: int | None = None,
    start: Witness | None = None,
    fresh: bool = False,
) -> Answer:
    """One query of `thetacheck search`, run in a worker process. Raises InputError on a bad one.

    `router` is a built-in's name, `module:function`, or any function, of which the worker gets a
    copy. For `ratio` and `stretch`, `graph` may be a `graph_kind`. These two and `adversary` begin
    at the witness `start`, or else at a shipped record unless they are `fresh`.

    >>> search("memoryless", k=8, n=4).result.value
    'none'
    """
    naming_the_router = nullcontext() if router is None else router_by_name(router)
    with naming_the_router as router_name, graph_by_name(graph) as graph_name:
        query = Query(
            kind,
            k,
            n,
            locality,
            router_name,
            graph_name,
            seed,
            budget,
            states=states,
            graphs=graphs,
            start=start,
            fresh=fresh,
        )
        [entry] = sweep([query], Settings(timeout=timeout))
    return entry.answer
